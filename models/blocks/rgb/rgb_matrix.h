/* From Y, Cb and Cr to the RGB pins: hue, saturation, matrix, drive, cut-off, clipping, blanking.
 */
#ifndef MODELS_BLOCKS_RGB_RGB_MATRIX_H
#define MODELS_BLOCKS_RGB_RGB_MATRIX_H

#include "models/blocks/video/video_kernels.h"
#include "sim/pins.h"

enum {
    RGB_RED,
    RGB_GREEN,
    RGB_BLUE,
    RGB_CHANNELS
};

/* As datasheets give it: gains against B-Y, and demodulation angles from the B-Y axis. */
typedef struct {
    double red_gain, red_deg;
    double green_gain, green_deg;
} color_axes;

typedef struct {
    color_axes axes;
    double hue_deg;
    double luma_gain;
    double color_gain; /* 1 is true saturation when luma_gain is 1 */
    double cb_offset_v, cr_offset_v;
    double drive[RGB_CHANNELS];
    double black_v[RGB_CHANNELS];
    double floor_v;
    double ceiling_v[RGB_CHANNELS];
} rgb_controls;

typedef struct {
    matrix_row rows[RGB_CHANNELS]; /* each from Y, Cb and Cr */
} rgb_matrix;

void rgb_matrix_set(rgb_matrix *matrix, const rgb_controls *controls);

void rgb_matrix_run(const rgb_matrix *matrix, const span *now, float *const rgb[RGB_CHANNELS],
                    const float *const y_cb_cr[3]);

/* Takes the outputs to `level_v` as far as `blanking`, from 0 to 1, says. */
void rgb_blank(const span *now, float *const rgb[RGB_CHANNELS], wave blanking, double level_v);

/* The part of a span for which the outputs need computing. After it they are fully blanked, or else
 * nobody reads them. Only what keeps no state may be cut down to it. */
span rgb_lit_part(const span *now, const pin_bank *pins, const int outputs[RGB_CHANNELS],
                  wave blanking);
/* The same, whether or not anybody reads the outputs. */
span rgb_unblanked_part(const span *now, wave blanking);
/* Completes outputs that were computed for `lit` alone. */
void rgb_blank_rest(const span *now, const span *lit, pin_bank *pins,
                    const int outputs[RGB_CHANNELS], double level_v);

#endif
