/* Rendering the run-in. Every value is a function of its tick alone, and most are filled in bulk,
 * because the first picture waits for all of it. */
#include "stimuli/source/run_in.h"

enum {
    BLOCK_TICKS = 4096
};

/* In seconds after 0H, from BT.470. */
static const double SYNC_S = 4.7e-6;
static const double EDGE_S = 0.3e-6;
static const double BURST_EDGE_S = 0.5e-6;
static const double PICTURE_FROM_S = 10.5e-6;
static const double FRONT_PORCH_S = 1.5e-6;
static const double SECAM_BLUE_SHARE = 0.78; /* of the red carrier, through the bell filter */
static const double SECAM_IDENT_SHARE = 2.4;

typedef struct {
    const run_in *plan;
    const sample_kernels *kernels;
    int64_t first;
    int count;
    float *luma, *chroma; /* the same array for composite video */
    _Alignas(64) float shape[BLOCK_TICKS + KERNEL_SLACK];
} canvas;

/* An event with smooth edges that are half-way at `from` and `to`, in ticks. */
typedef struct {
    double from, to, edge;
} event;

static int index_of(const canvas *page, double tick)
{
    return (int)clamp(ceil(tick) - (double)page->first, 0, page->count);
}

static float rise(double share)
{
    const double x = clamp(share + 0.5, 0, 1);
    return (float)(x * x * (3 - 2 * x));
}

/* Adds `page->shape`, which starts at `begin`, under the event's envelope. */
static void add_shape(canvas *page, float *plane, event when, int begin, int end)
{
    const int risen = index_of(page, when.from + when.edge / 2);
    const int falling = index_of(page, when.to - when.edge / 2);
    const double pace = 1 / when.edge;
    for (int i = begin; i < risen; i++) {
        page->shape[i - begin] *= rise(((double)(page->first + i) - when.from) * pace);
    }
    for (int i = falling > begin ? falling : begin; i < end; i++) {
        page->shape[i - begin] *= rise((when.to - (double)(page->first + i)) * pace);
    }
    for (int i = begin; i < end; i++) {
        plane[i] += page->shape[i - begin];
    }
}

/* A tone of amplitude * cos(2 pi (cycles tick + phase)); with no cycles, a level. */
static void add_event(canvas *page, float *plane, event when, double amplitude, double cycles,
                      double phase)
{
    const int begin = index_of(page, when.from - when.edge / 2);
    const int end = index_of(page, when.to + when.edge / 2);
    if (begin >= end) {
        return;
    }
    if (cycles == 0) {
        page->kernels->fill(page->shape, (float)amplitude, end - begin);
    } else {
        const uint32_t step = phase_from_turns(cycles);
        const oscillator wave = {
            phase_from_turns(phase + 0.25) + step * (uint32_t)(page->first + begin), step};
        page->kernels->tone(page->shape, wave, (float)amplitude, 0, end - begin);
    }
    add_shape(page, plane, when, begin, end);
}

static void add_chroma(canvas *page, double start, int64_t line, int64_t into_field)
{
    const run_in *plan = page->plan;
    const color_reading *color = &plan->color;
    const double hz = plan->clock_hz;
    const bool even = line % 2 == 0;
    event when = {start + 5.6e-6 * hz, start + plan->timing.opening_period - FRONT_PORCH_S * hz,
                  BURST_EDGE_S * hz};
    if (color->system != JUNGLE_COLOR_SECAM) {
        const double from_s = color->swing == 0                     ? 5.3e-6
                              : color->system == JUNGLE_COLOR_PAL_M ? 5.8e-6
                                                                    : 5.6e-6;
        when.from = start + from_s * hz;
        when.to = when.from + (color->nominal_hz > 4e6 ? 10 : 9) * hz / color->nominal_hz;
        add_event(page, page->chroma, when, color->amplitude, color->hz / hz,
                  color->phase + (even ? color->swing : -color->swing));
        return;
    }
    const bool red = even == color->red_on_even;
    if (into_field >= 43) {
        /* The carrier's phase is reversed on every third line, which keeps its pattern faint. */
        add_event(page, page->chroma, when, color->amplitude * (red ? 1 : SECAM_BLUE_SHARE),
                  (red ? SECAM_RED_HZ : SECAM_BLUE_HZ) / hz, line % 3 ? 0 : 0.5);
    } else if (color->has_field_ident && into_field >= 12 && into_field < 30) {
        when.from = start + PICTURE_FROM_S * hz;
        add_event(page, page->chroma, when, color->amplitude * SECAM_IDENT_SHARE,
                  (red ? SECAM_RED_IDENT_HZ : SECAM_BLUE_IDENT_HZ) / hz, 0);
    }
}

static void add_half_line(canvas *page, int64_t half_line)
{
    const run_in *plan = page->plan;
    const raster_timing *timing = &plan->timing;
    const vertical_sync *vertical = &timing->vertical;
    const double hz = plan->clock_hz;
    const double half = timing->opening_period / 2;
    const double start = timing->origin + (double)half_line * half;
    const int64_t field = vertical->found ? vertical->field_length : INT32_MAX;
    const int64_t into =
        vertical->found ? ((half_line - vertical->start) % field + field) % field : field / 2;
    event pulse_time = {start, start + SYNC_S * hz, EDGE_S * hz};
    if (into < vertical->length) {
        const bool serrated = vertical->pulses * (into + 1) / vertical->length >
                              vertical->pulses * into / vertical->length;
        pulse_time.to = start + half - (serrated ? SYNC_S * hz : 0);
    } else if (vertical->equalised &&
               (into < 2 * vertical->length || into >= field - vertical->length)) {
        pulse_time.to = start + SYNC_S / 2 * hz;
    } else if (half_line % 2 != 0) {
        return;
    } else if (plan->color.system != JUNGLE_COLOR_NONE) {
        add_chroma(page, start, half_line / 2, into);
    }
    add_event(page, page->luma, pulse_time, timing->sync, 0, 0);
    /* Positive modulation has its AGC on peak white, which test lines supply when the picture is
     * dark. */
    if (plan->signal == JUNGLE_SIGNAL_IF && timing->sync < 0 && into >= 32 && into < 40) {
        const event bar = {start + 12e-6 * hz, start + 2 * half - 4e-6 * hz, EDGE_S * hz};
        add_event(page, page->luma, bar, greater(timing->peak, 0), 0, 0);
    }
}

static oscillator oscillator_of(carrier_wave wave, int64_t tick)
{
    const uint32_t step = phase_from_turns(wave.cycles);
    return (oscillator){phase_from_turns(angle_of(wave.at_zero)) + step * (uint32_t)tick, step};
}

static void render_block(canvas *page, float *first, float *second)
{
    const run_in *plan = page->plan;
    const raster_timing *timing = &plan->timing;
    const bool modulated = plan->signal == JUNGLE_SIGNAL_IF;
    const double rest = modulated ? phasor_magnitude(plan->picture.at_zero) : plan->rest[0];
    page->kernels->fill(first, (float)(plan->has_sync ? timing->opening_blank : rest), page->count);
    if (plan->signal == JUNGLE_SIGNAL_YC) {
        page->kernels->fill(second, (float)plan->rest[1], page->count);
    }
    page->luma = first;
    page->chroma = plan->signal == JUNGLE_SIGNAL_YC ? second : first;
    if (plan->has_sync) {
        const double half = timing->opening_period / 2;
        const int64_t from = (int64_t)floor(((double)page->first - timing->origin) / half) - 1;
        const int64_t to =
            (int64_t)floor(((double)(page->first + page->count) - timing->origin) / half) + 1;
        for (int64_t half_line = from; half_line <= to; half_line++) {
            add_half_line(page, half_line);
        }
    }
    if (modulated) {
        /* Both sidebands are sent; after the SAW filter that is the same as a vestigial one. */
        page->kernels->modulate(first, second, oscillator_of(plan->picture, page->first),
                                oscillator_of(plan->sound, page->first),
                                (float)phasor_magnitude(plan->sound.at_zero), page->count);
    }
}

void run_in_render(const run_in *plan, float *const planes[2], int64_t first_tick, size_t count)
{
    _Alignas(64) float block[2][BLOCK_TICKS + KERNEL_SLACK];
    canvas page;
    page.plan = plan;
    page.kernels = sample_kernels_for(plan->cpu);
    for (size_t done = 0; done < count; done += (size_t)page.count) {
        page.first = first_tick + (int64_t)done;
        page.count = count - done < BLOCK_TICKS ? (int)(count - done) : BLOCK_TICKS;
        if (count - done >= BLOCK_TICKS + KERNEL_SLACK) {
            render_block(&page, planes[0] + done,
                         plan->signal == JUNGLE_SIGNAL_CVBS ? NULL : planes[1] + done);
            continue;
        }
        render_block(&page, block[0], block[1]);
        for (int p = 0; p < (plan->signal == JUNGLE_SIGNAL_CVBS ? 1 : 2); p++) {
            page.kernels->copy(planes[p] + done, block[p], page.count);
        }
    }
}
