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

/* 16 taps with this window fall from flat to -60 dB over TRANSITION of the input rate. */
static const double KAISER_BETA = 6;
static const double TRANSITION = 0.24;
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
    int planes;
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

static void design_resampler(feed *self)
{
    const capture_identity *identity = self->setup.identity;
    const double ratio = identity->rate_hz / self->setup.clock_hz;
    /* The lower half of the clock's band is kept clear of aliases; the chips filter out the rest.
     */
    double transition = lesser(TRANSITION, 0.5 / ratio);
    if (identity->modulated) {
        transition = lesser(transition,
                            greater(1 - 2 * CHANNEL_REACH_HZ / identity->rate_hz, TRANSITION / 3));
    }
    self->shape.taps = POLYPHASE_TAP_GROUP * (int)ceil(TRANSITION / transition - 1e-9);
    self->shape.phase_bits = MAX_PHASE_BITS;
    while (self->shape.taps << self->shape.phase_bits > TABLE_VALUES) {
        self->shape.phase_bits--;
    }
    self->resamples = ratio != 1;
    self->step = (uint64_t)floor(ratio * 0x1p32 + 0.5);
    self->block_ticks = (int)clamp(BLOCK_SAMPLES / ratio, 1, MAX_BLOCK_TICKS);
    if (self->resamples && self->shape.taps == POLYPHASE_TAP_GROUP) {
        self->run = polyphase_find_run(self->step);
    }
    if (self->run.outputs > 0) {
        self->shape = POLYPHASE_RUN_SHAPE;
        self->block_ticks = POLYPHASE_RUNS * self->run.outputs;
    }
    if (self->resamples) {
        polyphase_design(self->table, self->shape, 0.5 / greater(ratio, 1), KAISER_BETA);
    }
}

/* Whether a channel with its picture carrier at 0 Hz lies where the resampler's response is flat,
 * which saves turning it there and back. A capture wider than the clock needs the filter centred,
 * to keep its other channels from aliasing. */
static bool passes_in_place(const feed *self)
{
    const double rate_hz = self->setup.identity->rate_hz;
    const double transition = TRANSITION * POLYPHASE_TAP_GROUP / self->shape.taps;
    return rate_hz < self->setup.clock_hz &&
           CHANNEL_MIDDLE_HZ + CHANNEL_REACH_HZ <= 0.5 * (1 - transition) * rate_hz;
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
    self->planes = identity->modulated || setup->input->has_chroma ? 2 : 1;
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

static void level(const feed *self, float *const planes[2], int count)
{
    const feed_setup *setup = &self->setup;
    const bool real_if = setup->identity->modulated && !setup->input->format.complex;
    for (int p = 0; p < 2 && p < self->planes; p++) {
        /* Half of a real carrier is at the negative frequency, which the SAW filter removes. */
        double gain = setup->levels.gain * (real_if ? 2 : 1);
        gain *= p == 1 && setup->identity->channel.mirrored ? -1 : 1;
        if (p == 1 && real_if) {
            self->samples->fill(planes[p], 0, count);
        } else {
            self->samples->scale_clip(planes[p], planes[p], (float)gain,
                                      (float)(-setup->levels.zero[p] * gain),
                                      -setup->levels.limit_v, setup->levels.limit_v, count);
        }
    }
    if (setup->identity->modulated && self->to_middle != 0) {
        const oscillator wave = {self->to_middle * (uint32_t)self->samples_read, self->to_middle};
        self->samples->rotate(planes[0], planes[1], planes[0], planes[1], wave, 1, count);
    }
}

static bool take(feed *self, float *const planes[2], int wanted, int *count, jungle_error *error)
{
    size_t got = 0;
    if (!self->drained && !capture_read(self->setup.input, planes, (size_t)wanted, &got, error)) {
        return false;
    }
    *count = (int)got;
    level(self, planes, *count);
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
    for (int p = 0; p < self->planes; p++) {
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

static void resample_plane(feed *self, int plane)
{
    if (self->run.outputs == 0) {
        self->filters->resample(self->block[plane], self->held[plane], self->table, self->shape,
                                self->position, self->step, self->block_ticks);
        return;
    }
    const int64_t centered =
        (int64_t)self->position + polyphase_run_centering(self->run, self->step);
    self->filters->resample_runs(self->block[plane], self->held[plane], self->table, self->run,
                                 centered > 0 ? (uint64_t)centered : 0, self->step);
}

static bool resample_block(feed *self, jungle_error *error)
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
    for (int p = 0; p < self->planes; p++) {
        resample_plane(self, p);
        memmove(self->held[p], self->held[p] + spent, (size_t)self->held_count * sizeof(float));
    }
    self->position = next & UINT32_MAX;
    if (self->setup.identity->modulated && self->from_middle != 0) {
        const oscillator wave = {self->from_middle * (uint32_t)self->ticks_made, self->from_middle};
        self->samples->rotate(self->block[0], self->block[1], self->block[0], self->block[1], wave,
                              1, self->block_count);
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

bool feed_read(feed *self, float *const planes[2], size_t ticks, size_t *count, jungle_error *error)
{
    for (*count = 0; *count < ticks;) {
        if (self->block_at == self->block_count) {
            float *const block[2] = {self->block[0], self->block[1]};
            self->block_at = self->block_count = 0;
            if (self->resamples ? !resample_block(self, error)
                                : !take(self, block, MAX_BLOCK_TICKS, &self->block_count, error)) {
                return false;
            }
            if (self->block_count == 0) {
                break;
            }
        }
        const size_t ready = (size_t)(self->block_count - self->block_at);
        const size_t part = ready < ticks - *count ? ready : ticks - *count;
        for (int p = 0; p < self->planes; p++) {
            self->samples->copy(planes[p] + *count, self->block[p] + self->block_at, (int)part);
        }
        self->block_at += (int)part;
        *count += part;
    }
    return true;
}
