/* With every enhancer at work, the pictures and pins do not depend on how a run is cut, on what is
 * probed, or on whether the board has been copied. */
#include "jungle/board.h"
#include "jungle/generator.h"
#include "sim/array.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    TICKS = 4200000,
    MOST_TICKS = 5000,
    MOST_PINS = 64,
    COPY_TICK = 3000000
};

typedef struct {
    const char *spec;
    bool double_scan;
    jungle_picture picture;
} scenario;

typedef struct {
    uint64_t pictures, pins[MOST_PINS];
    int frames;
} digest;

static const struct {
    const char *field;
    int value;
} ENHANCERS[] = {
    {"bsg", 0},
    {"blc", 1},
    {"apl_vs_bsp", 2},
    {"y_gamma_curve", 2},
    {"dc_restoration_rate", 4},
    {"sharpness", 90},
    {"shr_tracking", 1},
    {"cde", 2},
    {"flesh", 1},
    {"color_gamma", 1},
    {"yout_gamma", 1},
    {"hi_brt", 1},
    {"color", 110},
    {"abl_gain", 4},
    {"dynamic_abl_gain", 4},
    {"acb_sw", 1},
    {"vsm_pb", 1},
    {"tof_f0", 3},
    {"color_system", 0},
};

static uint64_t mixed(uint64_t hash, uint32_t word)
{
    return (hash ^ word) * 0x100000001B3U;
}

static void digest_frame(void *context, const jungle_frame *frame)
{
    digest *sums = context;
    sums->frames++;
    for (int i = 0; i < 3 * frame->width * frame->height; i++) {
        sums->pictures = mixed(sums->pictures, frame->rgb[i]);
    }
}

static jungle_board *open_board(const scenario *test)
{
    jungle_board *board = jungle_board_open(
        &(jungle_board_options){.chip = "ta1298an", .picture = test->picture}, NULL);
    assert_non_null(board);
    for (size_t i = 0; i < COUNT_OF(ENHANCERS); i++) {
        assert_true(jungle_board_set(board, ENHANCERS[i].field, ENHANCERS[i].value, JUNGLE_NOW,
                                     JUNGLE_WRITER_USER, NULL));
    }
    if (test->double_scan) {
        assert_true(jungle_board_hold(board, 23, 9, 0, NULL));
    }
    return board;
}

/* The video also works half-tone and the analogue RGB key, and is what they insert. */
static void run_block(jungle_board *board, jungle_generator *generator, size_t count, bool probing,
                      digest *sums)
{
    static float video[MOST_TICKS];
    static float key[MOST_TICKS];
    static float probed[MOST_PINS][MOST_TICKS];
    assert_true(jungle_generator_read(generator, (float *const[]){video, NULL}, count, NULL));
    for (size_t i = 0; i < count; i++) {
        key[i] = 1.3F * video[i];
    }
    const jungle_chip *chip = jungle_board_chip(board);
    const jungle_drive drives[] = {
        {.pin = 32, .samples = key}, {.pin = 35, .samples = video}, {.pin = 47, .samples = video}};
    jungle_probe probes[MOST_PINS];
    for (size_t i = 0; i < chip->pin_count; i++) {
        probes[i] = (jungle_probe){.pin = chip->pins[i].number, .samples = probed[i]};
    }
    const jungle_io io = {.signal = {video},
                          .drives = drives,
                          .drive_count = COUNT_OF(drives),
                          .probes = probes,
                          .probe_count = probing ? chip->pin_count : 0,
                          .context = sums,
                          .on_frame = digest_frame};
    assert_true(jungle_board_run(board, &io, count, NULL));
    for (size_t pin = 0; pin < io.probe_count; pin++) {
        for (size_t i = 0; i < count; i++) {
            uint32_t word;
            memcpy(&word, &probed[pin][i], sizeof word);
            sums->pins[pin] = mixed(sums->pins[pin], word);
        }
    }
}

static digest play(const scenario *test, bool ragged, bool probing)
{
    digest sums = {0};
    jungle_generator *generator =
        jungle_generator_open(&(jungle_generator_options){.spec = test->spec}, NULL);
    assert_non_null(generator);
    jungle_board *board = open_board(test);
    uint32_t random = 1;
    for (size_t done = 0, count = 0; done < TICKS; done += count) {
        random = random * 1664525 + 1013904223;
        count = ragged ? 1 + (random >> 16) % (random & 0x100 ? 20 : 700) : MOST_TICKS;
        count = count < TICKS - done ? count : TICKS - done;
        run_block(board, generator, count, probing, &sums);
        if (ragged && done < COPY_TICK && done + count >= COPY_TICK) {
            jungle_board *copy = jungle_board_copy(board, NULL);
            jungle_board_close(board);
            board = copy;
        }
    }
    assert_int_equal(jungle_board_reception(board).color, JUNGLE_COLOR_NTSC);
    jungle_board_close(board);
    jungle_generator_close(generator);
    return sums;
}

static void check_scenario(const scenario *test)
{
    const digest whole = play(test, false, true);
    const digest ragged = play(test, true, true);
    assert_true(whole.frames >= 3);
    assert_int_equal(ragged.pictures, whole.pictures);
    assert_int_equal(play(test, false, false).pictures, whole.pictures);
    const jungle_chip *chip = jungle_chip_find("ta1298an", NULL);
    for (size_t i = 0; i < chip->pin_count; i++) {
        if (ragged.pins[i] != whole.pins[i]) {
            fail_msg("pin %d depends on how the run is cut", chip->pins[i].number);
        }
    }
}

static void normal_scan_on_the_tube(void **state)
{
    (void)state;
    check_scenario(&(scenario){"card,standard=ntsc,noise=0.02", false, JUNGLE_PICTURE_TUBE});
}

static void double_scan(void **state)
{
    (void)state;
    check_scenario(&(scenario){"card,standard=ntsc,line-rate=60", true, JUNGLE_PICTURE_RASTER});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(normal_scan_on_the_tube),
        cmocka_unit_test(double_scan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
