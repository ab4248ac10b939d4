/* The warm start: black with sync and burst, made to end in phase with the opening of a signal, so
 * that a set is locked and in colour when that begins. */
#ifndef STIMULI_SOURCE_RUN_IN_H
#define STIMULI_SOURCE_RUN_IN_H

#include "stimuli/survey/color.h"

/* 22 fields at 50 Hz: the slowest search through the colour systems takes 19. */
#define RUN_IN_S 0.44

/* A carrier is `at_zero` times exp(j 2 pi cycles tick). */
typedef struct {
    phasor at_zero;
    double cycles;
} carrier_wave;

typedef struct {
    jungle_signal signal;
    double clock_hz;
    jungle_cpu cpu;
    bool has_sync; /* without it the run-in rests at `rest` */
    double rest[2];
    raster_timing timing;
    color_reading color;
    carrier_wave picture, sound;
} run_in;

/* `opening` is the start of the signal at the clock, SURVEY_LINES long if it lasts; its second
 * plane is as `signal` says. `plan` must have its first three members set. */
bool run_in_plan(run_in *plan, const signal_view *opening, double period_ticks,
                 jungle_system system, jungle_error *error);

/* Ticks are negative. The planes need no slack. */
void run_in_render(const run_in *plan, float *const planes[2], int64_t first_tick, size_t count);

#endif
