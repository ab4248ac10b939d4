/* How a set's line output stage and tube connect to the TB1261F. */
#ifndef MODELS_CHIPS_TB1261F_SCAN_DISPLAY_H
#define MODELS_CHIPS_TB1261F_SCAN_DISPLAY_H

#include "models/parts/display.h"

/* The arguments are the video path's, at the firmware's set-up; see display_desc. */
display_desc tb1261f_display(double black_v, double white_v, double video_delay_s);

#endif
