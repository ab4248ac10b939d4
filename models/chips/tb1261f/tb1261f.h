/* Toshiba TB1261F and TB1262F: IF, video switch, PAL/NTSC/SECAM decoder, RGB and deflection. The
 * two differ only in which IF settings the maker guarantees.
 *
 *   79 IF --> if --> 68            65 audio
 *   61 55 44 58 --> switch --+--> luma trap --> component --> luma shape --+--> rgb --> 12 13 14
 *                            +--> chroma -----> (55-57, 44, 48, 49) -------+    (20-23 text)
 *                            +--> scan --> 39 H, 47 V, 33 E-W
 *
 * Fields and pins are in fields.c and pins.c, and the assumptions in docs/chips/tb1261f.md. */
#ifndef MODELS_CHIPS_TB1261F_TB1261F_H
#define MODELS_CHIPS_TB1261F_TB1261F_H

#include "models/chips/tb1261f/chroma_stage.h"
#include "models/chips/tb1261f/component_stage.h"
#include "models/chips/tb1261f/if.h"
#include "models/chips/tb1261f/luma_stage.h"
#include "models/chips/tb1261f/rgb_stage.h"
#include "models/chips/tb1261f/scan.h"
#include "models/chips/tb1261f/switch_stage.h"

/* From a video input to the RGB outputs, in PAL. */
#define TB1261F_VIDEO_DELAY_S 680e-9

typedef struct {
    tb1261f_if radio; /* the board runs it, because its output comes back over a wire */
    tb1261f_scan scan;
    tb1261f_switch inputs;
    tb1261f_chroma chroma;
    tb1261f_component component;
    tb1261f_luma luma;
    tb1261f_rgb rgb;
} tb1261f;

/* `chip` must be zeroed. `if_in_front` says that the board runs `radio` as its circuit_front. */
void tb1261f_init(tb1261f *chip, sample_clock clock, bool if_in_front);
void tb1261f_configure(tb1261f *chip, const circuit_port *port);
circuit_schedule tb1261f_update(tb1261f *chip, const circuit_port *port);
/* Everything from the video inputs on. See scan.h for what must come before it in a span. */
void tb1261f_run_video(tb1261f *chip, const circuit_port *port, const span *now);

int tb1261f_status(const tb1261f *chip, int index);
jungle_reception tb1261f_reception(const tb1261f *chip);
/* The system that a code of the color_system status field stands for. */
jungle_color tb1261f_status_color(int code);

#endif
