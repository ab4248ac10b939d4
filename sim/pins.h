/* A chip's pins during one span. Chips and parts meet here and nowhere else. */
#ifndef SIM_PINS_H
#define SIM_PINS_H

#include "sim/span.h"

enum {
    PIN_LIMIT = 81, /* above the highest pin number of any package */
    WAVE_EDGE_TICKS = 2
};

/* A signal over one span. Most pins rest at a level, which costs nothing to pass on. It is kept
 * small enough to travel in registers. */
typedef struct {
    const float *samples; /* with KERNEL_SLACK; NULL if the signal stays at `level` */
    float level;
    /* If not 0, the samples are known to be flat but for one edge, which spares a search for it.
     * It lies in the WAVE_EDGE_TICKS from this index, and at least one more sample follows. */
    int edge;
} wave;

/* What an IF pin carries: a complex envelope, or nothing if `samples` is NULL. */
typedef struct {
    const float *samples, *quadrature; /* the latter is NULL if it stays at 0 */
    double center_hz;                  /* the frequency around which it is taken */
    /* A narrow one may come at the span's even ticks alone. The two above are then only for probes,
     * and hold nothing unless there is one. */
    const float *halved[2];
} envelope_wave;

typedef struct {
    wave signal;
    bool forced;  /* held or driven from outside, in place of what the board feeds it */
    bool probed;  /* somebody reads it, so it must be computed */
    float source; /* the level at which it was last forced */
    float ohms;   /* the resistance through which */
} pin_state;

typedef struct {
    pin_state pin[PIN_LIMIT];
    /* Each is valid while the pin's signal is its real part. */
    envelope_wave envelope[PIN_LIMIT];
    wave slow[PIN_LIMIT]; /* see pin_put_slow() */
    bool attended;        /* the caller holds, drives or probes some pin */
    span_buffer room[PIN_LIMIT];
} pin_bank;

static inline wave wave_level(double level)
{
    return (wave){.level = (float)level};
}

static inline wave wave_of(const float *samples)
{
    return (wave){.samples = samples};
}

/* For samples that are flat before `edge`, and again WAVE_EDGE_TICKS later. */
static inline wave wave_stepped(const float *samples, int edge, const span *now)
{
    const bool inside = edge > 0 && edge + WAVE_EDGE_TICKS < now->count;
    return (wave){.samples = samples, .edge = inside ? edge : 0};
}

static inline float wave_at(wave signal, int index)
{
    return signal.samples ? signal.samples[index] : signal.level;
}

/* The first sample from `from` on that is above (or not above) the threshold; the span's length if
 * there is none. */
static inline int wave_find(wave signal, float threshold, bool above, const span *now, int from)
{
    if (!signal.samples) {
        return (signal.level > threshold) == above ? from : now->count;
    }
    if (!signal.edge) {
        return from +
               now->samples->find(signal.samples + from, threshold, above, now->count - from);
    }
    for (int i = from; i < now->count; i = i < signal.edge ? signal.edge : i + 1) {
        if ((signal.samples[i] > threshold) == above) {
            return i;
        }
        if (i >= signal.edge + WAVE_EDGE_TICKS) {
            break;
        }
    }
    return now->count;
}

/* The signal as an array; a level is written out in `room`. */
static inline const float *wave_samples(wave signal, const span *now, span_buffer *room)
{
    if (signal.samples) {
        return signal.samples;
    }
    now->samples->fill(room->at, signal.level, now->count);
    return room->at;
}

static inline wave pin_read(const pin_bank *pins, int number)
{
    return pins->pin[number].signal;
}

/* The board's connection to an input, made anew for each span. It yields to a hold or a drive. */
static inline void pin_feed(pin_bank *pins, int number, wave signal)
{
    if (!pins->pin[number].forced) {
        pins->pin[number].signal = signal;
    }
}

/* The chip's output, put anew for each span. */
static inline void pin_put(pin_bank *pins, int number, wave signal)
{
    pins->pin[number].signal = signal;
}

static inline envelope_wave pin_read_envelope(const pin_bank *pins, int number)
{
    const float *samples = pins->pin[number].signal.samples;
    return samples && samples == pins->envelope[number].samples
               ? pins->envelope[number]
               : (envelope_wave){.samples = samples};
}

static inline void pin_put_envelope(pin_bank *pins, int number, envelope_wave signal)
{
    pin_put(pins, number, wave_of(signal.samples));
    pins->envelope[number] = signal;
}

static inline void pin_feed_envelope(pin_bank *pins, int number, envelope_wave signal)
{
    if (!pins->pin[number].forced) {
        pin_put_envelope(pins, number, signal);
    }
}

/* Puts an array on an output and returns it to be filled. */
static inline float *pin_output(pin_bank *pins, int number)
{
    pin_put(pins, number, wave_of(pins->room[number].at));
    return pins->room[number].at;
}

/* Only what keeps no state may be skipped when this is false: probing must not change a result. */
static inline bool pin_probed(const pin_bank *pins, int number)
{
    return pins->pin[number].probed;
}

/* An output that is made at the slow rate, as span_interpolate() takes it, for a part that reads it
 * so. It is brought up to the clock only for a probe. */
static inline void pin_put_slow(pin_bank *pins, int number, const span *now, wave slow)
{
    pins->slow[number] = slow;
    if (!slow.samples) {
        pin_put(pins, number, slow);
    } else if (pin_probed(pins, number)) {
        pin_put(pins, number, wave_of(span_interpolate(now, slow.samples, &pins->room[number])));
    }
}

static inline wave pin_read_slow(const pin_bank *pins, int number)
{
    return pins->slow[number];
}

/* Between spans: the voltage on a pin that the chip would put at `own_v` through `own_ohms`, given
 * whatever holds or drives it. */
static inline double pin_loaded(const pin_bank *pins, int number, double own_v, double own_ohms)
{
    const pin_state *pin = &pins->pin[number];
    if (!pin->forced) {
        return own_v;
    }
    return pin->source + (own_v - pin->source) * pin->ohms / (pin->ohms + own_ohms);
}

#endif
