/* What a board makes of a channel depends neither on how the run is cut, nor on the kernels, nor on
 * probes, nor on being copied, nor on help from a second thread. */
#include "jungle/board.h"
#include "jungle/generator.h"
#include "jungle/instruments.h"
#include "sim/array.h"
#include "tests/support/check.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum {
    TICKS = 700001, /* long enough for the firmware's set-up, and for the loops to lock after it */
    RUN_IN_TICKS = 100003,
    MOST_SAMPLES = 2000,
    VIDEO_PIN = 68,
    RED_PIN = 12,
    WRITE_TICK = 400007
};

typedef struct {
    float video[TICKS];
    float audio[MOST_SAMPLES];
    size_t audio_count;
} outcome;

static float channel[2][TICKS];
static float unread[3][TICKS];

static void keep_audio(void *context, const float *samples, size_t count)
{
    outcome *result = context;
    assert_true(result->audio_count + count <= MOST_SAMPLES);
    memcpy(result->audio + result->audio_count, samples, count * sizeof *samples);
    result->audio_count += count;
}

/* If `disturbed`, in ragged calls, with more probes now and then, and on a copy from half way. */
static void receive(outcome *result, jungle_board_options options, bool disturbed)
{
    static const size_t lengths[] = {1, 1, 2, 3, 127, 1, 1025, 64, 4099, 17, 2048};
    memset(result, 0, sizeof *result);
    jungle_board *board = jungle_board_open(&options, NULL);
    assert_non_null(board);
    assert_true(jungle_board_set(board, "rf_agc", 20, JUNGLE_NOW, JUNGLE_WRITER_USER, NULL));
    for (size_t done = 0, call = 0; done < TICKS; call++) {
        size_t ticks = disturbed ? lengths[call % COUNT_OF(lengths)] : TICKS;
        ticks = ticks < TICKS - done ? ticks : TICKS - done;
        const jungle_probe probes[] = {{VIDEO_PIN, result->video + done, NULL},
                                       {71, unread[0], NULL},
                                       {75, unread[1], unread[2]}};
        const jungle_io io = {.signal = {channel[0] + done, channel[1] + done},
                              .probes = probes,
                              .probe_count = call % 3 ? COUNT_OF(probes) : 1,
                              .context = result,
                              .on_audio = keep_audio};
        assert_true(jungle_board_run(board, &io, ticks, NULL));
        done += ticks;
        if (call == 500) {
            jungle_board *copy = jungle_board_copy(board, NULL);
            jungle_board_close(board);
            board = copy;
        }
    }
    jungle_board_close(board);
}

typedef struct {
    jungle_board *board;
    atomic_bool over;
} assistant;

static void *assist(void *context)
{
    assistant *helper = context;
    while (!helper->over) {
        jungle_board_assist(helper->board);
    }
    return NULL;
}

/* Probes only behind the IF, which may then run ahead. A write to the IF lands on the way. */
static void watch(outcome *result, const jungle_board_options *options, bool hands_off,
                  bool assisted)
{
    memset(result, 0, sizeof *result);
    assistant helper = {.board = jungle_board_open(options, NULL)};
    assert_non_null(helper.board);
    assert_true(jungle_board_set(helper.board, "rf_agc", 20, WRITE_TICK, JUNGLE_WRITER_USER, NULL));
    pthread_t thread;
    if (assisted) {
        assert_int_equal(pthread_create(&thread, NULL, assist, &helper), 0);
    }
    const jungle_io io = {.signal = {channel[0], channel[1]},
                          .probes = &(jungle_probe){RED_PIN, result->video, NULL},
                          .probe_count = 1,
                          .context = result,
                          .on_audio = keep_audio,
                          .hands_off = hands_off};
    assert_true(jungle_board_run(helper.board, &io, TICKS, NULL));
    helper.over = true;
    if (assisted) {
        pthread_join(thread, NULL);
    }
    jungle_board_close(helper.board);
}

static void compare_runs(const char *spec, double clock_hz)
{
    static outcome plain;
    static outcome other;
    jungle_generator *generator =
        jungle_generator_open(&(jungle_generator_options){.spec = spec, .rate_hz = clock_hz}, NULL);
    assert_non_null(generator);
    assert_true(
        jungle_generator_read(generator, (float *const[]){channel[0], channel[1]}, TICKS, NULL));
    jungle_board_options options = {.clock_hz = clock_hz,
                                    .cpu = JUNGLE_CPU_C,
                                    .signal = JUNGLE_SIGNAL_IF,
                                    .system = jungle_generator_describe(generator)->system,
                                    .run_in_ticks = RUN_IN_TICKS};
    jungle_generator_close(generator);

    receive(&plain, options, false);
    assert_near((double)plain.audio_count, (TICKS - RUN_IN_TICKS) / clock_hz * JUNGLE_AUDIO_HZ, 1);
    assert_true(plain.video[TICKS - 1] != plain.video[TICKS - 2]);
    for (; jungle_cpu_name(options.cpu); options.cpu++) {
        if (jungle_cpu_available(options.cpu)) {
            receive(&other, options, true);
            assert_memory_equal(&plain, &other, sizeof plain);
        }
    }

    options.cpu = JUNGLE_CPU_BEST;
    watch(&plain, &options, false, false);
    assert_true(jungle_measure_level((jungle_trace){plain.video, TICKS, clock_hz}).peak_to_peak >
                1);
    for (int assisted = 0; assisted < 2; assisted++) {
        watch(&other, &options, true, assisted);
        assert_memory_equal(&plain, &other, sizeof plain);
    }
}

static void with_intercarrier_fm(void **state)
{
    (void)state;
    compare_runs("card,system=b,tuning=500k", 27e6);
}

static void with_split_carrier_am(void **state)
{
    (void)state;
    compare_runs("card,system=l1", 27e6);
}

static void with_the_if_at_the_full_rate(void **state)
{
    (void)state;
    compare_runs("card,system=l", 18e6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_intercarrier_fm),
        cmocka_unit_test(with_split_carrier_am),
        cmocka_unit_test(with_the_if_at_the_full_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
