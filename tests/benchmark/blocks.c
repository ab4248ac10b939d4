/* The linker puts a stopwatch around each function named below (ld's --wrap; CMakeLists.txt reads
 * the names from here), so the models carry no timing code. */
#include "tests/benchmark/blocks.h"

#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "models/blocks/chroma/secam_decoder.h"
#include "models/blocks/luma/luma_curve.h"
#include "models/blocks/luma/sharpener.h"
#include "models/blocks/luma/trap_delay.h"
#include "models/blocks/pif/pif.h"
#include "models/blocks/rgb/rgb_matrix.h"
#include "models/blocks/sif/sif.h"
#include "models/blocks/sync/timebase.h"
#include "models/blocks/video/pin_trace.h"
#include "models/parts/delay_line.h"
#include "models/parts/display.h"
#include "models/parts/saw.h"
#include "models/parts/yc_separator.h"
#include "stimuli/source/lend.h"

#include <time.h>

/* The wrappers have no context to carry this in. */
static struct {
    block current;
    int64_t since_ns;
    double lap_ns; /* what reading the clock adds to each lap */
    double spent_ns[BLOCK_COUNT];
} watch;

/* Returns the block that was running. */
static block switch_to(block next)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const int64_t now_ns = (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
    const block was = watch.current;
    watch.spent_ns[was] += (double)(now_ns - watch.since_ns) - watch.lap_ns;
    watch.since_ns = now_ns;
    watch.current = next;
    return was;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker's names */
#define TIME_VOID(name, which, parameters, ...)                                                    \
    __typeof__(name) __real_##name, __wrap_##name;                                                 \
    void __wrap_##name parameters                                                                  \
    {                                                                                              \
        const block outer = switch_to(which);                                                      \
        __real_##name(__VA_ARGS__);                                                                \
        switch_to(outer);                                                                          \
    }

#define TIME_RESULT(name, which, type, parameters, ...)                                            \
    __typeof__(name) __real_##name, __wrap_##name;                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        const block outer = switch_to(which);                                                      \
        type result = __real_##name(__VA_ARGS__);                                                  \
        switch_to(outer);                                                                          \
        return result;                                                                             \
    }

TIME_RESULT(jungle_source_read, BLOCK_SOURCE, bool,
            (jungle_source * source, float *const planes[2], size_t ticks, size_t *count,
             jungle_error *error),
            source, planes, ticks, count, error)
TIME_RESULT(source_lend, BLOCK_SOURCE, bool,
            (jungle_source * source, float *planes[2], size_t *count, jungle_error *error), source,
            planes, count, error)
TIME_VOID(tuner_run, BLOCK_TUNER, (tuner * self, const span *now, const wave in[2]), self, now, in)
TIME_RESULT(saw_run, BLOCK_SAW, envelope_wave,
            (saw * self, const span *now, const tuner *in, bool every_tick), self, now, in,
            every_tick)
TIME_RESULT(pif_run, BLOCK_PIF, wave,
            (pif * self, const span *now, envelope_wave in, span_buffer *room), self, now, in, room)
TIME_RESULT(sif_run, BLOCK_SIF, wave,
            (sif * self, const span *now, second_if in, span_buffer *room), self, now, in, room)
TIME_VOID(pin_trace_record, BLOCK_INPUTS, (pin_trace * self, const span *now, wave in), self, now,
          in)
TIME_VOID(yc_separator_run, BLOCK_INPUTS,
          (yc_separator * self, const span *now, const wave in[2], wave out[2]), self, now, in, out)
TIME_VOID(timebase_run, BLOCK_SYNC,
          (timebase * self, const circuit_port *port, const span *now, wave in), self, port, now,
          in)
TIME_RESULT(timebase_update, BLOCK_SYNC, int64_t, (timebase * self, const circuit_port *port), self,
            port)
TIME_VOID(trap_delay_run, BLOCK_TRAP,
          (const trap_delay *self, const span *now, float *out, const float *in, double offset_v),
          self, now, out, in, offset_v)
TIME_VOID(luma_curve_run, BLOCK_LUMA, (luma_curve * self, const span *now, float *luma), self, now,
          luma)
TIME_RESULT(sharpener_run, BLOCK_LUMA, const float *,
            (const sharpener *self, const span *now, span_buffer *room), self, now, room)
TIME_VOID(qam_decoder_run, BLOCK_QAM,
          (qam_decoder * self, const span *now, const float *in, float *cb, float *cr), self, now,
          in, cb, cr)
TIME_VOID(secam_decoder_run, BLOCK_SECAM,
          (secam_decoder * self, const span *now, const float *in, float *cb, float *cr), self, now,
          in, cb, cr)
TIME_VOID(chroma_delay_run, BLOCK_DELAY, (chroma_delay * self, const span *now), self, now)
TIME_VOID(delay_line_run, BLOCK_DELAY,
          (delay_line * self, const span *now, const wave first[DELAY_LINE_CHANNELS],
           const wave second[DELAY_LINE_CHANNELS], wave out[DELAY_LINE_CHANNELS]),
          self, now, first, second, out)
TIME_RESULT(span_interpolate, BLOCK_DELAY, const float *,
            (const span *now, const float *slow, span_buffer *room), now, slow, room)
TIME_VOID(rgb_matrix_run, BLOCK_MATRIX,
          (const rgb_matrix *self, const span *now, float *const rgb[RGB_CHANNELS],
           const float *const in[3]),
          self, now, rgb, in)
TIME_VOID(display_run, BLOCK_DISPLAY, (display * self, const circuit_port *port, const span *now),
          self, port, now)
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */

const char *block_name(block which)
{
    static const char *const NAMES[BLOCK_COUNT] = {
        [BLOCK_SOURCE] = "source",
        [BLOCK_TUNER] = "tuner",
        [BLOCK_SAW] = "SAW filter",
        [BLOCK_PIF] = "picture IF",
        [BLOCK_SIF] = "sound IF",
        [BLOCK_INPUTS] = "video inputs",
        [BLOCK_SYNC] = "sync and time base",
        [BLOCK_TRAP] = "luma trap and delay",
        [BLOCK_LUMA] = "luma shaping",
        [BLOCK_QAM] = "PAL and NTSC decoder",
        [BLOCK_SECAM] = "SECAM decoder",
        [BLOCK_DELAY] = "1H line, interpolation",
        [BLOCK_MATRIX] = "RGB matrix",
        [BLOCK_DISPLAY] = "raster or tube",
        [BLOCK_REST] = "the rest",
    };
    return NAMES[which];
}

static void calibrate(void)
{
    enum {
        TRIALS = 100,
        LAPS = 100
    };
    double least_ns = INFINITY;
    watch.lap_ns = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        switch_to(BLOCK_REST);
        watch.spent_ns[BLOCK_REST] = 0;
        for (int lap = 0; lap < LAPS; lap++) {
            switch_to(BLOCK_REST);
        }
        least_ns = lesser(least_ns, watch.spent_ns[BLOCK_REST] / LAPS);
    }
    watch.lap_ns = least_ns;
}

typedef struct {
    double *ns_a_tick;
    int64_t last_tick;
} tally;

static void end_frame(void *context, const jungle_frame *frame)
{
    tally *costs = context;
    for (int i = 0; i < BLOCK_COUNT; i++) {
        if (frame->number > 0) { /* the first has the run-in */
            costs->ns_a_tick[i] = lesser(
                costs->ns_a_tick[i], watch.spent_ns[i] / (double)(frame->tick - costs->last_tick));
        }
        watch.spent_ns[i] = 0;
    }
    costs->last_tick = frame->tick;
}

static void drop_sound(void *context, const float *samples, size_t count)
{
    (void)context;
    (void)samples;
    (void)count;
}

bool blocks_time(const jungle_player_options *options, double ns_a_tick[BLOCK_COUNT],
                 jungle_error *error)
{
    jungle_player *player = jungle_player_open(options, error);
    if (!player) {
        return false;
    }
    for (int i = 0; i < BLOCK_COUNT; i++) {
        ns_a_tick[i] = INFINITY;
    }
    tally costs = {.ns_a_tick = ns_a_tick};
    const jungle_sinks sinks = {.context = &costs, .on_frame = end_frame, .on_audio = drop_sound};
    calibrate();
    const bool played = jungle_player_run(player, &sinks, INT64_MAX, error);
    jungle_player_close(player);
    return played;
}
