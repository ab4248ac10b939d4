/* The line oscillator with its AFC loop, and the coincidence detector that reports lock. */
#ifndef MODELS_BLOCKS_SYNC_LINE_AFC_H
#define MODELS_BLOCKS_SYNC_LINE_AFC_H

#include "models/blocks/sync/separator.h"

typedef struct {
    double lowest_hz, highest_hz;
    /* Of a phase error, the share that is taken out in one line, and the share that is added to the
     * period for good. */
    double proportional, integral;
    int filter_pin;
    double center_v, center_hz; /* a point on the oscillator's control curve */
    double hz_per_v;            /* its slope, with sign */
    double filter_ohms;         /* what a source on that pin works against */
    double ripple_v;            /* the detector's current across the filter's resistor */
} line_afc_desc;

typedef struct {
    double free_hz;  /* where it runs with no sync */
    double gain;     /* of the detector, against the normal; 0 holds the frequency */
    bool gated;      /* while locked, it ignores pulses that are not on time */
    double fixed_hz; /* above 0, a divider stands in for the oscillator */
} line_afc_settings;

typedef struct {
    line_afc_desc desc;
    double clock_hz;
    double stored_hz; /* the charge on the filter's capacitor */
    double control_v;
    double period_ticks;
    double last_error_lines; /* NAN if the line before had no pulse */
    int coincidences;
    bool on_time; /* this line's pulse was */
    bool locked;
} line_afc;

void line_afc_init(line_afc *afc, const line_afc_desc *desc, sample_clock clock);
/* Once a line: sets the period that lies ahead. */
void line_afc_update(line_afc *afc, const line_afc_settings *settings, sync_pulse taken,
                     const pin_bank *pins);

#endif
