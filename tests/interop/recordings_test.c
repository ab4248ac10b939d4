/* Public recordings come out locked and in colour, like another decoder's pictures of them. */
#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "tests/support/chips.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    BLOCKS = 16 /* across, and down */
};

/* Where ld-chroma-decoder's picture lies in ours. */
typedef struct {
    double rate_hz;
    int first_sample; /* after 0H */
    int window_start; /* of ours, in samples of 13.5 MHz */
    int rows_above;   /* ours */
} reference_crop;

static const reference_crop PAL_CROP = {17734475, 182, 132, 0};
static const reference_crop NTSC_CROP = {14318182, 134, 122, 4};

static void decode(const char *file, const char *options, const char *condition)
{
    shell_ok("jungle decode \"$RECORDINGS/%s\" %s --chip $CHIP -o x.png --report x.json && jq -e "
             "'.h_lock and %s' x.json || ! jq -c 'del(.input)' x.json",
             file, options, condition);
}

static int to_reference(const reference_crop *crop, int x)
{
    return (int)((x + crop->window_start) * crop->rate_hz / 13.5e6 + 0.5) - crop->first_sample;
}

/* The reference takes its black from a file's metadata, and a set takes it from the signal. */
static mean_color without_lift(mean_color color, double black)
{
    for (int c = 0; c < 3; c++) {
        color.at[c] = greater(0, (color.at[c] - black) * 255 / (255 - black));
    }
    return color;
}

/* The mean, over a grid of blocks, of the worst channel's difference. */
static double distance_from(const char *name, const reference_crop *crop, double reference_black)
{
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/expected/%s.png", getenv("RECORDINGS"), name);
    rgb_image reference = picture_load(path);
    rgb_image ours = picture_load("x.png");
    const int width = 42;
    const int height = (ours.height - 32) / BLOCKS;
    double sum = 0;
    for (int i = 0; i < BLOCKS * BLOCKS; i++) {
        const int x = 24 + i % BLOCKS * width;
        const int y = 8 + i / BLOCKS * height;
        const int left = to_reference(crop, x);
        const mean_color theirs = picture_mean(&reference, left, y + crop->rows_above,
                                               to_reference(crop, x + width) - left, height);
        sum += color_distance(picture_mean(&ours, x, y, width, height),
                              without_lift(theirs, reference_black));
    }
    image_free(&reference);
    image_free(&ours);
    print_message("%s: %.1f/255 from the reference\n", name, sum / (BLOCKS * BLOCKS));
    return sum / (BLOCKS * BLOCKS);
}

/* The reference has no ACC, so it differs by as much as a recording's burst is off. */
static const double LIKENESS = 18;
/* Read from the black bars of that reference. */
static const double SVIDEO_REFERENCE_BLACK = 35;

static void pal_composite(void **state)
{
    (void)state;
    decode("pal_composite.tbc", "", ".color == \"pal\" and .frames == 1 and .height == 576");
    assert_between(distance_from("pal_composite", &PAL_CROP, 0), 0, LIKENESS);
}

static void ntsc_composite(void **state)
{
    (void)state;
    decode("ntsc_composite.tbc", "", ".color == \"ntsc\" and .frames == 1 and .height == 480");
    assert_between(distance_from("ntsc_composite", &NTSC_CROP, 0), 0, LIKENESS);
}

static void pal_svideo(void **state)
{
    (void)state;
    decode("pal_svideo.tbc", "", ".color == \"pal\" and .frames == 1 and .input.signal == \"yc\"");
    assert_between(distance_from("pal_svideo", &PAL_CROP, SVIDEO_REFERENCE_BLACK), 0, LIKENESS);
}

static void a_pattern_generators_bars(void **state)
{
    (void)state;
    decode("ntsc_tpg21_bars.s16", "--rate 14318182", ".color == \"ntsc\" and .field_hz == 60");
    rgb_image picture = picture_load("x.png");
    for (int bar = 1; bar < 7; bar++) {
        const mean_color sent = {{bar % 4 < 2 ? 191 : 0, bar < 4 ? 191 : 0, bar % 2 ? 0 : 191}};
        assert_between(color_distance(picture_mean(&picture, 42 + 88 * bar, 100, 24, 100), sent), 0,
                       LIKENESS);
    }
    image_free(&picture);
}

static void a_noisy_disc_that_starts_anywhere(void **state)
{
    (void)state;
    decode("ntsc_laserdisc_turtle.u16", "--rate 14318182",
           ".color == \"ntsc\" and .field_hz == 60");
    assert_between(picture_colorfulness("x.png"), 20, 255);
}

/* Where the luma falls most steeply between two columns. */
static int steepest_fall(const rgb_image *picture, int y, int from, int to)
{
    int place = from;
    double steepest = 0;
    for (int x = from; x < to; x++) {
        const double fall = color_luma(picture_mean(picture, x - 8, y, 8, 4)) -
                            color_luma(picture_mean(picture, x, y, 8, 4));
        place = fall > steepest ? x : place;
        steepest = greater(fall, steepest);
    }
    return place;
}

/* A line rate 0.1 % off would slide the picture by 0.86 pixels with every line. */
static void wobbling_bars_stand_straight(void **state)
{
    (void)state;
    decode("ntsc_laserdisc_bars_wobble.u16", "--rate 28636364", ".field_hz == 60");
    rgb_image picture = picture_load("x.png");
    double left = picture.width;
    double right = 0;
    for (int y = 20; y < 300; y += 4) {
        const int edge = steepest_fall(&picture, y, 560, 680);
        left = lesser(left, edge);
        right = greater(right, edge);
    }
    image_free(&picture);
    print_message("the edge lies from %.0f to %.0f\n", left, right);
    assert_between(right - left, 0, 4);
}

int main(void)
{
    if (!have_recordings() || !have_tool("jq")) {
        return EXIT_SKIPPED;
    }
    struct CMUnitTest tests[] = {cmocka_unit_test(pal_composite),
                                 cmocka_unit_test(ntsc_composite),
                                 cmocka_unit_test(pal_svideo),
                                 cmocka_unit_test(a_pattern_generators_bars),
                                 cmocka_unit_test(a_noisy_disc_that_starts_anywhere),
                                 cmocka_unit_test(wobbling_bars_stand_straight)};
    const int failed = scratch_enter(NULL) || run_for_each_chip(tests, COUNT_OF(tests));
    return scratch_leave(NULL) || failed;
}
