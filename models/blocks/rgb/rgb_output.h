/* An RGB output stage that takes its colour differences from a baseband delay line: clamped inputs,
 * matrix, insertion of external RGB, the detector of a peak limiter, and blanking. */
#ifndef MODELS_BLOCKS_RGB_RGB_OUTPUT_H
#define MODELS_BLOCKS_RGB_RGB_OUTPUT_H

#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/video/clamp.h"
#include "models/blocks/video/fast_switch.h"
#include "models/blocks/video/keyed.h"
#include "models/blocks/video/picture_meter.h"
#include "sim/circuit.h"

typedef struct {
    int output_pins[RGB_CHANNELS], insert_pins[RGB_CHANNELS];
    int difference_pins[2]; /* -(B-Y), -(R-Y) */
    int key_pin;
    double input_per_difference[2]; /* volts on those pins for a volt of Cb and of Cr */
    double difference_bandwidth_hz; /* 0 if it is too wide to matter */
    double insert_bandwidth_hz;
    fast_switch_design insert_key;
    fast_switch_design black_key; /* a higher level on the same pin; all zeros if there is none */
    double blanking_v, ceiling_v;
} rgb_output_figures;

typedef struct {
    double contrast;   /* the gain of picture and inserted RGB alike */
    double video_gain; /* of the picture besides, for a mute */
    double saturation; /* 1 is true */
    double drive[RGB_CHANNELS], black_v[RGB_CHANNELS];
    double peak_limit_v; /* above black */
} rgb_output_controls;

typedef struct {
    const rgb_output_figures *figures;
    rgb_output_controls controls;
    keying porch;
    keyed_clamp difference[2];
    trace difference_ends[2]; /* for the filter */
    fir difference_filter;
    double difference_delay_s;
    video_clamp insert[RGB_CHANNELS];
    fir insert_filter;
    fast_switch insert_key, black_key;

    picture_meter peaks[RGB_CHANNELS];
    double peak_gain; /* falls while an output is over the limit, and creeps back to 1 */
    double limiter_gain;

    rgb_matrix nominal; /* before the limiters, and with unclamped inputs */
    rgb_matrix matrix;
} rgb_output;

/* `stage` must be zeroed, and `figures` must outlive it. */
void rgb_output_init(rgb_output *stage, const rgb_output_figures *figures, sample_clock clock);
void rgb_output_set(rgb_output *stage, const rgb_output_controls *controls);
/* At LINE_AFTER_BURST: moves the clamps and `peak_gain`. */
void rgb_output_update(rgb_output *stage, const circuit_port *port, const line_timing *line);
/* After each update: what the chip's limiters, from `peak_gain` and its pins, leave of contrast. */
void rgb_output_limit(rgb_output *stage, double gain);
/* `luma` has black at 0 V. */
void rgb_output_run(rgb_output *stage, const circuit_port *port, const span *now, const float *luma,
                    wave blanking);

#endif
