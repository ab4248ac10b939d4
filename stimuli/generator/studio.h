/* Baseband video at STUDIO_HZ, made a line at a time. A line depends on nothing before it. */
#ifndef STIMULI_GENERATOR_STUDIO_H
#define STIMULI_GENERATOR_STUDIO_H

#include "stimuli/generator/picture.h"
#include "stimuli/generator/secam_coder.h"
#include "stimuli/generator/timebase.h"

enum {
    STUDIO_MAX_SPAN = 3 * LINE_MAX_SAMPLES,
    STUDIO_WINDOW = 8 * LINE_MAX_SAMPLES
};

typedef struct {
    /* The newest lines: composite, or luma and chroma. */
    _Alignas(64) float window[2][STUDIO_WINDOW + 2 * KERNEL_SLACK];
    float chroma[LINE_ROOM];
    float pulses[PULSE_KINDS][2][LINE_ROOM]; /* from 0 to 1, at the start of each half line */
    float gates[ACTIVE_KINDS][LINE_ROOM];
    float burst[LINE_ROOM];
    gen_secam secam;
    int64_t window_start;
    int window_count;

    gen_kernels kernels;
    gen_format format;
    gen_timebase timebase;
    bool separate; /* Y/C */
    double sync_v, black_v, span_v, chroma_gain, burst_v;
    double subcarrier_hz;
    double hum_v, hum_hz;
    double dropout_chance; /* on each line */
    uint32_t seed;
} gen_studio;

void gen_studio_init(gen_studio *studio, const gen_settings *settings, const gen_timebase *timebase,
                     const gen_kernels *kernels);

/* Points `planes` at the volts from a position on; at most STUDIO_MAX_SPAN of them. */
bool gen_studio_fetch(gen_studio *studio, gen_picture *picture, int64_t position, int count,
                      const float *planes[2], jungle_error *error);

#endif
