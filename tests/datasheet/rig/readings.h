/* The readings that most methods take, and searches written as loops. */
#ifndef TESTS_DATASHEET_RIG_READINGS_H
#define TESTS_DATASHEET_RIG_READINGS_H

#include "tests/datasheet/rig/signals.h"

/* For the many rows that take a control at its ends and its centre, with `i` from 0 to 2. */
extern const char *const min_cen_max[3];
#define MIN_CEN_MAX(i, max) (((i) * (max) + 1) / 2)

/* An amplitude ratio in decibels, no lower than -120, and back. */
double db(double ratio);
double undb(double decibels);
/* Of a sine with that peak voltage. */
double dbuv(double peak_v);

/* Lets a few lines pass, then records one line of the picture from 0H. */
jungle_trace look(rig *r, int pin);
traces look_pins(rig *r, const int *pins);
#define LOOK(r, ...) look_pins(r, (const int[]){__VA_ARGS__, 0})

/* Parts of a trace, in microseconds. */
jungle_trace gate(jungle_trace line, double from_us, double to_us);
double mean(jungle_trace line, double from_us, double to_us);
/* The middle of a bar of BARS or RAINBOW, counted from 0, allowing about 1 us of delay. */
double bar(jungle_trace line, int index);
double rainbow_bar(jungle_trace line, int index);
/* When a step between the two times passes `share` of its height, in seconds from the line's 0H. */
double step_time(jungle_trace line, double from_us, double to_us, double share);

/* These take a look() and read the picture period. */
double dc(rig *r, int pin);
double pp(rig *r, int pin);
double swing(rig *r, int pin); /* the height of a STEP */
double sine_vpp(rig *r, int pin, double hz);
/* The output's response to a RAINBOW: its peak amplitude and, as phase_deg, the hue at its crest.
 */
jungle_tone axis(rig *r, int pin);

/* These retune the sine that is being fed to `in`, and read it at `out`. */
double gain_at(rig *r, int in, int out, double hz);
double peak_hz(rig *r, int in, int out, double from_hz, double to_hz);
/* Where, on the way to `to_hz`, the gain is 3 dB below that at `reference_hz`. */
double corner_hz(rig *r, int in, int out, double reference_hz, double to_hz);

/* Where the response to a RAMP leaves the response without the effect under test. */
typedef struct {
    double at;    /* as a share of the ramp's height */
    double slope; /* in the part that is bent, as a ratio to the plain slope */
} knee;

/* The bent part includes the shares `from` to `to` of the ramp. `delay_s` is the path's. */
knee find_knee(jungle_trace bent, jungle_trace plain, double from, double to, double delay_s);

/* The instruments' searches, turned inside out:
 *
 *     search s = threshold(0, 3, 0.01);
 *     while (trying(&s)) {
 *         hold(r, 20, s.at);
 *         s.reading = dc(r, 14) < 3;
 *     }
 *
 * leaves the answer in s.at, or NAN if there is none. */
typedef struct {
    double at;
    double reading; /* true or false for a threshold; the response for a summit */

    bool is_summit;
    double from, to, resolution;
    int tried, replayed;
    double readings[104];
} search;

search threshold(double from, double to, double resolution);
search summit(double from, double to, double resolution);
bool trying(search *s);

/* A threshold with hysteresis, such as a killer's or a loop's, approached from `from` without ever
 * having passed it. `tips` applies a setting, waits, and tells whether the state has changed. */
double tipping_point(const rig *r, bool (*tips)(rig *r, double setting), double from, double to,
                     double resolution);

#endif
