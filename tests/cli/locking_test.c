/* A set locks as a circuit does, and fails as one. */
#include "sim/array.h"
#include "tests/support/chips.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <stdlib.h>

/* Without colour, a little of the subcarrier still tints the edges. */
static const double GREY = 3;
static const double BARS = 120;

static void expect_report(const char *arguments, const char *condition)
{
    shell_ok("jungle decode --chip $CHIP %s -o x.png --report x.json && jq -e '%s' x.json || ! jq "
             "-c 'del(.input)' x.json",
             arguments, condition);
}

static void the_first_frame_is_warm(void **state)
{
    (void)state;
    expect_report("gen:bars --frames 1", ".h_lock and .color == \"pal\" and .field_hz == 50");
    assert_between(picture_colorfulness("x.png"), BARS, 255);
}

static void from_cold_lock_and_colour_take_several_fields(void **state)
{
    (void)state;
    expect_report("gen:bars --cold --start 7ms --fields --frames 30 -o cold%02d.png",
                  ".h_lock and .color == \"pal\"");
    assert_between(picture_colorfulness("cold00.png"), 0, GREY);
    assert_between(picture_colorfulness("cold01.png"), 0, BARS / 2);
    assert_between(picture_colorfulness("cold29.png"), BARS, 255);
}

/* Where the ramp falls from white to black on one row. */
static int darkest_step(const char *path, int row)
{
    rgb_image picture = picture_load(path);
    int place = 0;
    double steepest = 0;
    for (int x = 0; x + 16 <= picture.width; x++) {
        const double fall = picture_mean(&picture, x, row, 8, 1).at[1] -
                            picture_mean(&picture, x + 8, row, 8, 1).at[1];
        place = fall > steepest ? x : place;
        steepest = fall > steepest ? fall : steepest;
    }
    image_free(&picture);
    return place;
}

static void without_sync_the_picture_runs_free(void **state)
{
    (void)state;
    const outcome run =
        shell_ok("jungle decode --chip $CHIP gen:flat,color=000000,sync=0,burst=0 --frames 3 "
                 "--report x.json && jq -e '.frames == 3 and (.h_lock | not)' x.json");
    assert_contains(run.err, "no sync");
    const outcome silence = shell_ok("head -c 2000000 /dev/zero | jungle decode - --format s16 "
                                     "--rate 27M --chip $CHIP -o x.png");
    assert_contains(silence.err, "no sync");
    assert_int_equal(count_lines(silence.err), 1);
    /* A clamp lets any signal's lowest part pass for sync, so this one is kept small. */
    expect_report("gen:ramp,sync=0,burst=0,line-rate=10,level=-20 --frames 2",
                  "(.h_lock | not) and .color == \"none\"");
    assert_true(abs(darkest_step("x.png", 100) - darkest_step("x.png", 300)) > 20);
}

static void without_burst_the_killer_acts(void **state)
{
    (void)state;
    expect_report("gen:bars,burst=0 --frames 4", ".h_lock and .color == \"none\"");
    assert_between(picture_colorfulness("x.png"), 0, GREY);
    expect_report("gen:bars,standard=ntsc,burst=0 --frames 4",
                  ".h_lock and .color == \"none\" and .field_hz == 60");
    assert_between(picture_colorfulness("x.png"), 0, GREY);
}

static void the_crystal_follows_only_a_small_error(void **state)
{
    (void)state;
    expect_report("gen:bars,subcarrier=150 --frames 2", ".color == \"pal\"");
    expect_report("gen:bars,subcarrier=3k --frames 6", ".h_lock and .color == \"none\"");
    assert_between(picture_colorfulness("x.png"), 0, GREY);
    expect_report("gen:bars,standard=ntsc,subcarrier=-3k --frames 6",
                  ".h_lock and .color == \"none\"");
    assert_between(picture_colorfulness("x.png"), 0, GREY);
}

static void the_tube_shows_the_bars(void **state)
{
    (void)state;
    shell_ok("jungle decode --chip $CHIP gen:bars --frames 1 --picture tube -o x.png");
    rgb_image face = picture_load("x.png");
    for (int bar = 1; bar < 7; bar++) {
        const mean_color color =
            picture_mean(&face, face.width * (2 * bar + 1) / 16 - 4, face.height / 2 - 20, 8, 40);
        const bool lit[3] = {bar % 4 < 2, bar < 4, bar % 2 == 0};
        for (int c = 0; c < 3; c++) {
            assert_between(color.at[c], lit[c] ? 110 : 0, lit[c] ? 230 : 60);
        }
    }
    image_free(&face);
}

int main(void)
{
    if (!have_tool("jq")) {
        return EXIT_SKIPPED;
    }
    struct CMUnitTest tests[] = {cmocka_unit_test(the_first_frame_is_warm),
                                 cmocka_unit_test(from_cold_lock_and_colour_take_several_fields),
                                 cmocka_unit_test(without_sync_the_picture_runs_free),
                                 cmocka_unit_test(without_burst_the_killer_acts),
                                 cmocka_unit_test(the_crystal_follows_only_a_small_error),
                                 cmocka_unit_test(the_tube_shows_the_bars)};
    const int failed = scratch_enter(NULL) || run_for_each_chip(tests, COUNT_OF(tests));
    return scratch_leave(NULL) || failed;
}
