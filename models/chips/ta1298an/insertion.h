/* The two sets of RGB inputs that are keyed into the picture: analogue RGB, and over it the OSD. */
#ifndef MODELS_CHIPS_TA1298AN_INSERTION_H
#define MODELS_CHIPS_TA1298AN_INSERTION_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/video/fast_switch.h"
#include "models/chips/ta1298an/deflection.h"

/* Below black, for every source (vbps). */
#define TA1298AN_BLACK_SLICE_V 0.24

/* What the output amplifiers do with whichever source is selected. */
typedef struct {
    double drive[RGB_CHANNELS], black_v[RGB_CHANNELS];
} ta1298an_guns;

typedef struct {
    keyed_clamp inputs[RGB_CHANNELS];
    fast_switch key;
    double gain, brightness_v, white_slice_v;
} ta1298an_rgb_source;

typedef struct {
    ta1298an_rgb_source text, osd;
    level_tally osd_key;
    int osd_lines; /* in a row that were all OSD, up to a screenful */
} ta1298an_insertion;

void ta1298an_insertion_init(ta1298an_insertion *stage, sample_clock clock);
/* `overload_v` is how far pin 45 has been pulled down. */
void ta1298an_insertion_configure(ta1298an_insertion *stage, const uint8_t *field,
                                  double overload_v);
/* At LINE_AFTER_BURST. */
void ta1298an_insertion_update(ta1298an_insertion *stage);
void ta1298an_insertion_run(ta1298an_insertion *stage, pin_bank *pins, const span *now,
                            const ta1298an_pulses *pulses, const ta1298an_guns *guns,
                            float *const rgb[RGB_CHANNELS]);

#endif
