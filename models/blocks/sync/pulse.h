/* Pulses on pins, with their edges placed to a fraction of a tick.
 *
 * An edge is a ramp of two ticks, so a straight line between the samples either side of half height
 * gives its time exactly. It must therefore be scheduled more than a tick ahead. */
#ifndef MODELS_BLOCKS_SYNC_PULSE_H
#define MODELS_BLOCKS_SYNC_PULSE_H

#include "sim/pins.h"

typedef struct {
    double from_ticks, to_ticks;
} pulse;

/* The latest pulse may be scheduled while the one before is still under way. Zeroed, it is off. */
typedef struct {
    pulse earlier, latest;
} pulse_train;

static inline void pulse_add(pulse_train *train, double from_ticks, double to_ticks)
{
    train->earlier = train->latest;
    train->latest = (pulse){from_ticks, to_ticks};
}

/* For a gate whose length is not known when it opens. Does nothing if it is in that state. */
void pulse_switch(pulse_train *train, bool on, double at_ticks);

static inline bool pulse_is_clear_of(pulse one, const span *now)
{
    return one.to_ticks < (double)(now->tick - 1) ||
           one.from_ticks >= (double)(now->tick + now->count);
}

static inline bool pulse_train_is_clear_of(const pulse_train *train, const span *now)
{
    return pulse_is_clear_of(train->earlier, now) && pulse_is_clear_of(train->latest, now);
}

/* What the next two do where the train is not clear of the span. */
wave pulse_draw(const pulse_train *train, const span *now, double off, double on,
                span_buffer *room);
wave pulse_lay_over(wave signal, const pulse_train *train, double high, const span *now,
                    span_buffer *room);

/* The train over one span: a level if it has no edge there, otherwise an array in `room`. */
static inline wave pulse_wave(const pulse_train *train, const span *now, double off, double on,
                              span_buffer *room)
{
    return pulse_train_is_clear_of(train, now) ? wave_level(off)
                                               : pulse_draw(train, now, off, on, room);
}

/* The signal with a train of pulses laid over it, each reaching `high` from 0. */
static inline wave pulse_overlay(wave signal, const pulse_train *train, double high,
                                 const span *now, span_buffer *room)
{
    return pulse_train_is_clear_of(train, now) ? signal
                                               : pulse_lay_over(signal, train, high, now, room);
}

enum {
    STENCIL_FLAT_TICKS = SPAN_MAX_TICKS + 2 * KERNEL_SLACK
};

/* For a train that is drawn on every line between the same two levels: one long pulse, of which a
 * span with one edge is a slice. Only that edge has to be drawn. */
typedef struct {
    double off, on;
    float at[3 * STENCIL_FLAT_TICKS];
    span_buffer room;
} pulse_stencil;

void pulse_stencil_init(pulse_stencil *stencil, double off, double on);
/* As pulse_wave(). */
wave pulse_stencil_wave(pulse_stencil *stencil, const pulse_train *train, const span *now);

/* The higher of two signals, as where pulses share a pin. `room` may hold either of them. */
wave wave_greater(wave a, wave b, const span *now, span_buffer *room);
/* The signal, held at or below `ceiling`. */
wave wave_capped(wave signal, double ceiling, const span *now, span_buffer *room);

#endif
