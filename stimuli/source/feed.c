#include "stimuli/source/feed.h"

#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_BLOCK_TICKS = 2048,
    BLOCK_SAMPLES = 4096, /* about as many as one block of ticks may take in */
    MAX_PHASE_BITS = 8,
    TABLE_VALUES = 1 << 15,
    RUNS_ROOM = POLYPHASE_RUNS * POLYPHASE_RUN_MAX, /* more than any other block and its taps */
    HELD_SAMPLES = RUNS_ROOM + 3 * KERNEL_SLACK
};

/* With this window, a filter falls from flat to -60 dB over TRANSITION_TAPS / taps of the input
 * rate. Captures with little room above their signal get 16 taps all the same, and the rest 12. */
static const double KAISER_BETA = 6;
static const double TRANSITION_TAPS = 3.84;
static const double NARROW_TRANSITION = 0.24, WIDE_TRANSITION = 0.32;
/* The widest video at each field rate, and the highest sound carrier with its sidebands. */
static const double VIDEO_50_HZ = 6e6, VIDEO_60_HZ = 4.8e6, SOUND_EDGE_HZ = 6.75e6;
/* A channel is resampled about its middle, so that it fits the narrowest rate that can hold it. */
static const double CHANNEL_MIDDLE_HZ = 2.75e6;
static const double CHANNEL_REACH_HZ = 4.3e6;

struct feed {
    _Alignas(64) float table[TABLE_VALUES];
    _Alignas(64) float held[2][HELD_SAMPLES];
    _Alignas(64) float block[2][RUNS_ROOM + KERNEL_SLACK];
    feed_setup setup;
    const sample_kernels *samples;
    const filter_kernels *filters;
    bool paired; /* it has two planes */
    word_scale scales[2];
    bool resamples;
    polyphase_shape shape;
    polyphase_run run; /* zeros if the rate has none */
    uint64_t step;
    int block_ticks;
    uint32_t to_middle, from_middle; /* oscillator steps, a sample and a tick */

    uint64_t position; /* in `held`, with 32 fractional bits */
    int held_count;
    int64_t samples_read, ticks_made;
    bool drained;
    int block_at, block_count;
};

_Static_assert((int)POLYPHASE_RUN_TABLE_VALUES <= TABLE_VALUES, "a run's table fits");

/* The share of the capture's rate that lies between its signal and the signal's image. */
static double spare_band(const capture_identity *identity)
{
    if (identity->modulated) {
        return greater(1 - 2 * CHANNEL_REACH_HZ / identity->rate_hz, NARROW_TRANSITION / 3);
    }
    const signal_reading *signal = &identity->signal;
    const bool is_60_hz =
        identity->has_sync && timing_field_hz(&signal->timing, signal->rate_hz) == 60;
    return greater(1 - 2 * (is_60_hz ? VIDEO_60_HZ : VIDEO_50_HZ) / identity->rate_hz,
                   NARROW_TRANSITION);
}

static void design_resampler(feed *self)
{
    const double ratio = self->setup.identity->rate_hz / self->setup.clock_hz;
    /* The lower half of the clock's band is kept clear of aliases; the chips filter out the rest.
     */
    const double transition =
        lesser(lesser(spare_band(self->setup.identity), WIDE_TRANSITION), 0.5 / ratio);
    const int taps = 4 * (int)ceil(TRANSITION_TAPS / 4 / transition - 1e-9);
    const double cutoff = 0.5 / greater(ratio, 1);
    self->resamples = ratio != 1;
    self->step = (uint64_t)floor(ratio * 0x1p32 + 0.5);
    self->run = self->resamples ? polyphase_find_run(self->step, taps) : (polyphase_run){0};
    if (self->run.outputs > 0) {
        self->shape = (polyphase_shape){taps, POLYPHASE_RUN_PHASE_BITS};
        self->block_ticks = POLYPHASE_RUNS * self->run.outputs;
        polyphase_design_run(self->table, self->run, cutoff, KAISER_BETA);
        return;
    }
    self->shape.taps = (taps + POLYPHASE_TAP_GROUP - 1) & -POLYPHASE_TAP_GROUP;
    self->shape.phase_bits = MAX_PHASE_BITS;
    while (self->shape.taps << self->shape.phase_bits > TABLE_VALUES) {
        self->shape.phase_bits--;
    }
    self->block_ticks = (int)clamp(BLOCK_SAMPLES / ratio, 1, MAX_BLOCK_TICKS);
    if (self->resamples) {
        polyphase_design(self->table, self->shape, cutoff, KAISER_BETA);
    }
}

/* Whether a channel with its picture carrier at 0 Hz lies where the resampler's response is flat,
 * which saves turning it there and back. A capture wider than the clock needs the filter centred,
 * to keep its other channels from aliasing. */
static bool passes_in_place(const feed *self)
{
    const double rate_hz = self->setup.identity->rate_hz;
    return rate_hz < self->setup.clock_hz &&
           SOUND_EDGE_HZ <= 0.5 * (1 - TRANSITION_TAPS / self->shape.taps) * rate_hz;
}

static bool is_real_if(const feed_setup *setup)
{
    return setup->identity->modulated && !setup->input->format.complex;
}

static word_scale scale_of(const feed_setup *setup, int plane)
{
    /* Half of a real carrier is at the negative frequency, which the SAW filter removes. */
    double gain = setup->levels.gain * (is_real_if(setup) ? 2 : 1);
    gain *= plane == 1 && setup->identity->channel.mirrored ? -1 : 1;
    return (word_scale){(float)gain, (float)(-setup->levels.zero[plane] * gain),
                        setup->levels.limit_v};
}

feed *feed_open(const feed_setup *setup, jungle_error *error)
{
    feed *self = aligned_alloc(_Alignof(feed), sizeof *self);
    if (!self) {
        error_set(error, "out of memory; close other programs");
        return NULL;
    }
    memset(self, 0, sizeof *self);
    const capture_identity *identity = setup->identity;
    self->setup = *setup;
    self->samples = sample_kernels_for(setup->cpu);
    self->filters = filter_kernels_for(setup->cpu);
    self->paired = identity->modulated || setup->input->has_chroma;
    self->scales[0] = scale_of(setup, 0);
    self->scales[1] = scale_of(setup, 1);
    design_resampler(self);
    const double carrier_hz =
        identity->channel.mirrored ? -identity->carrier_hz : identity->carrier_hz;
    const double middle_hz = self->resamples && !passes_in_place(self) ? CHANNEL_MIDDLE_HZ : 0;
    self->to_middle = phase_from_turns(-(carrier_hz + middle_hz) / identity->rate_hz);
    self->from_middle = phase_from_turns(middle_hz / setup->clock_hz);
    return self;
}

void feed_close(feed *self)
{
    free(self);
}

int64_t feed_ticks(const feed *self, int64_t samples)
{
    return (int64_t)lesser(
        ceil((double)samples * self->setup.clock_hz / self->setup.identity->rate_hz - 1e-3),
        0x1p62);
}

static bool take(feed *self, float *const planes[2], int wanted, int *count, jungle_error *error)
{
    size_t got = 0;
    if (!self->drained && !capture_read_scaled(self->setup.input, planes, self->scales,
                                               (size_t)wanted, &got, error)) {
        return false;
    }
    *count = (int)got;
    if (is_real_if(&self->setup)) {
        self->samples->fill(planes[1], 0, *count);
    }
    if (self->setup.identity->modulated && self->to_middle != 0) {
        const oscillator wave = {self->to_middle * (uint32_t)self->samples_read, self->to_middle};
        self->samples->rotate(planes[0], planes[1], planes[0], planes[1], wave, 1, *count);
    }
    self->drained = *count < wanted;
    self->samples_read += *count;
    return true;
}

/* Makes `held` hold `needed` samples. Beyond either end of the capture, its last value stands. */
static bool hold(feed *self, int needed, jungle_error *error)
{
    const bool opening = self->samples_read == 0;
    float *const to[2] = {self->held[0] + self->held_count, self->held[1] + self->held_count};
    int count = 0;
    if (needed > self->held_count && !take(self, to, needed - self->held_count, &count, error)) {
        return false;
    }
    for (int p = 0; p <= self->paired; p++) {
        for (int i = 0; opening && i < self->held_count; i++) {
            self->held[p][i] = to[p][0];
        }
        for (int i = self->held_count + count; i < needed; i++) {
            self->held[p][i] = self->held[p][i > 0 ? i - 1 : 0];
        }
    }
    self->held_count = needed > self->held_count ? needed : self->held_count;
    return true;
}

static void resample_plane(const feed *self, float *out, int plane)
{
    if (self->run.outputs == 0) {
        self->filters->resample(out, self->held[plane], self->table, self->shape, self->position,
                                self->step, self->block_ticks);
        return;
    }
    const int64_t centered =
        (int64_t)self->position + polyphase_run_centering(self->run, self->step);
    self->filters->resample_runs(out, self->held[plane], self->table, self->run,
                                 centered > 0 ? (uint64_t)centered : 0, self->step);
}

static bool resample_block(feed *self, float *const out[2], jungle_error *error)
{
    const uint64_t last = self->position + self->step * (uint64_t)(self->block_ticks - 1);
    /* The last of the runs may have slipped into the next sample. */
    if (!hold(self, (int)(last >> 32) + self->shape.taps + (self->run.outputs > 0), error)) {
        return false;
    }
    const int64_t left =
        self->drained ? feed_ticks(self, self->samples_read) - self->ticks_made : INT32_MAX;
    self->block_count = left < self->block_ticks ? (int)(left > 0 ? left : 0) : self->block_ticks;
    const uint64_t next = last + self->step;
    const int spent = (int)(next >> 32);
    self->held_count -= spent;
    for (int p = 0; p <= self->paired; p++) {
        resample_plane(self, out[p], p);
        memmove(self->held[p], self->held[p] + spent, (size_t)self->held_count * sizeof(float));
    }
    self->position = next & UINT32_MAX;
    if (self->setup.identity->modulated && self->from_middle != 0) {
        const oscillator wave = {self->from_middle * (uint32_t)self->ticks_made, self->from_middle};
        self->samples->rotate(out[0], out[1], out[0], out[1], wave, 1, self->block_count);
    }
    self->ticks_made += self->block_count;
    return true;
}

bool feed_start(feed *self, int64_t sample, jungle_error *error)
{
    self->position = 0;
    self->held_count = polyphase_lead(self->shape);
    self->samples_read = self->ticks_made = 0;
    self->block_at = self->block_count = 0;
    self->drained = false;
    return capture_seek(self->setup.input, sample, error);
}

static bool make_block(feed *self, float *const out[2], jungle_error *error)
{
    self->block_at = self->block_count = 0;
    return self->resamples ? resample_block(self, out, error)
                           : take(self, out, self->block_ticks, &self->block_count, error);
}

bool feed_lend(feed *self, float *planes[2], size_t *count, jungle_error *error)
{
    float *const block[2] = {self->block[0], self->block[1]};
    if (self->block_at == self->block_count && !make_block(self, block, error)) {
        return false;
    }
    planes[0] = block[0] + self->block_at;
    planes[1] = self->paired ? block[1] + self->block_at : NULL;
    *count = (size_t)(self->block_count - self->block_at);
    self->block_at = self->block_count;
    return true;
}

bool feed_read(feed *self, float *const planes[2], size_t ticks, size_t *count, jungle_error *error)
{
    float *const block[2] = {self->block[0], self->block[1]};
    for (*count = 0; *count < ticks;) {
        float *const rest[2] = {planes[0] + *count, self->paired ? planes[1] + *count : NULL};
        const bool empty = self->block_at == self->block_count;
        const bool in_place = empty && ticks - *count >= (size_t)self->block_ticks + KERNEL_SLACK;
        if (empty && !make_block(self, in_place ? rest : block, error)) {
            return false;
        }
        if (self->block_count == 0) {
            break;
        }
        const size_t ready = (size_t)(self->block_count - self->block_at);
        const size_t part = ready < ticks - *count ? ready : ticks - *count;
        for (int p = 0; p <= self->paired && !in_place; p++) {
            self->samples->copy(rest[p], block[p] + self->block_at, (int)part);
        }
        self->block_at += (int)part;
        *count += part;
    }
    return true;
}
