/* The vertical countdown: a counter of half lines that vertical sync resets, and the 50/60 Hz
 * detector. Every length here is in half lines, so a standard field is 625 or 525. */
#ifndef MODELS_BLOCKS_SYNC_COUNTDOWN_H
#define MODELS_BLOCKS_SYNC_COUNTDOWN_H

#include <stdbool.h>

enum {
    FIELD_50_HZ = 625,
    FIELD_60_HZ = 525
};

typedef enum {
    FIELD_RATE_AUTO,       /* as last received */
    FIELD_RATE_AUTO_OR_50, /* as received, and 50 Hz with no sync */
    FIELD_RATE_50,
    FIELD_RATE_60
} field_rate_mode;

typedef struct {
    int shortest, longest; /* the fields that it pulls in; 0 and 0 for none */
    int free_run[2];       /* with no sync, at 50 and 60 Hz */
    int longest_60_hz;     /* any longer field is 50 Hz */
    int standard_slack;    /* how far off a field may be and still be reported as standard */
    field_rate_mode rate;
    bool direct; /* it never narrows its window to the standard count */
} countdown_settings;

typedef struct {
    int count;       /* since the last reset */
    int since_pulse; /* since the last vertical sync, accepted or not */
    int length;      /* of the last field that was pulled in */
    int confidence;  /* from fields of exactly the standard length */
    bool was_broad;
    bool locked, standard, is_60_hz;
    bool was_reset; /* by this clock */
    bool new_field; /* so too, unless the reset only corrected a field that had just begun */
} countdown;

void countdown_init(countdown *counter);
void countdown_clock(countdown *counter, const countdown_settings *settings, bool broad_pulse);

/* A stretch of lines around the reset. */
typedef struct {
    int before, after;
} count_window;

static inline int countdown_standard(const countdown *counter)
{
    return counter->is_60_hz ? FIELD_60_HZ : FIELD_50_HZ;
}

static inline bool countdown_within(const countdown *counter, count_window window)
{
    return counter->count < window.after ||
           (window.before > 0 && counter->count >= countdown_standard(counter) - window.before);
}

#endif
