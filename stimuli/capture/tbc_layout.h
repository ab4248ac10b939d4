/* The geometry of a .tbc file, from its metadata or, with none, from its samples. */
#ifndef STIMULI_CAPTURE_TBC_LAYOUT_H
#define STIMULI_CAPTURE_TBC_LAYOUT_H

#include "stimuli/capture/capture.h"

enum {
    TBC_MAX_WIDTH = 8192,
    TBC_625_HEIGHT = 313,
    TBC_525_HEIGHT = 263
};

typedef struct {
    int width, height;
    bool subcarrier_locked;
    double white; /* as a 16-bit code; 0 if unknown */
} tbc_layout;

bool tbc_find_layout(capture *input, const char *path, tbc_layout *layout, jungle_error *error);

#endif
