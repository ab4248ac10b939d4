/* The TA1298AN's board and firmware, as a user meets them. */
#include "tests/support/picture.h"
#include "tests/support/shell.h"

static rgb_image decode(const char *options)
{
    shell_ok("jungle decode --chip ta1298an --frames 1 -o out.png %s", options);
    return picture_load("out.png");
}

/* The greatest difference between the two pictures' means over squares of `size`, inside a margin.
 */
static double difference(const char *one, const char *other, int size)
{
    rgb_image a = decode(one);
    rgb_image b = decode(other);
    assert_int_equal(a.height, b.height);
    double worst = 0;
    for (int y = 16; y + size < a.height - 16; y += size) {
        for (int x = 32; x + size < a.width - 32; x += size) {
            const double distance = color_distance(picture_mean(&a, x, y, size, size),
                                                   picture_mean(&b, x, y, size, size));
            worst = distance > worst ? distance : worst;
        }
    }
    image_free(&a);
    image_free(&b);
    return worst;
}

/* A line or a pixel out of place would move a square's mean by 20 or more. */
static void double_scan_gives_the_same_picture(void **state)
{
    (void)state;
    assert_between(difference("gen:card --clock 54M", "gen:card --clock 54M --pin 23=9", 8), 0, 12);
    assert_between(difference("gen:card,standard=ntsc", "gen:card,standard=ntsc --pin 23=9", 8), 0,
                   12);
}

static void automatic_cutoff_has_settled_by_the_first_frame(void **state)
{
    (void)state;
    assert_between(difference("gen:steps", "gen:steps --set acb_sw=1", 16), 0, 1);
}

static void setting_sharpness_turns_the_aperture_on_in_place(void **state)
{
    (void)state;
    assert_between(difference("gen:card", "gen:card --set sharpness=22", 8), 0, 12);
    assert_between(difference("gen:card", "gen:card --set sharpness=127", 1), 40, 255);
}

/* No bar but yellow and red lies near the I axis. */
static void flesh_correction_brings_iq_demodulation_with_true_hues(void **state)
{
    (void)state;
    rgb_image plain = decode("gen:bars,standard=ntsc");
    rgb_image drawn = decode("gen:bars,standard=ntsc --set flesh=1");
    for (int bar = 0; bar < 8; bar++) {
        const double distance = color_distance(picture_mean(&plain, 40 + 88 * bar, 100, 24, 24),
                                               picture_mean(&drawn, 40 + 88 * bar, 100, 24, 24));
        if (bar == 5) {
            assert_between(distance, 15, 80);
        } else if (bar != 1) {
            assert_between(distance, 0, 10);
        }
    }
    image_free(&plain);
    image_free(&drawn);
}

static void stopping_the_vertical_pulse_collapses_the_tube(void **state)
{
    (void)state;
    rgb_image face = decode("gen:flat --picture tube --set v_off=1");
    assert_between(color_luma(picture_mean(&face, 400, 100, 200, 200)), 0, 1);
    assert_between(color_luma(picture_mean(&face, 400, 383, 200, 2)), 200, 255);
    image_free(&face);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(double_scan_gives_the_same_picture),
        cmocka_unit_test(automatic_cutoff_has_settled_by_the_first_frame),
        cmocka_unit_test(setting_sharpness_turns_the_aperture_on_in_place),
        cmocka_unit_test(flesh_correction_brings_iq_demodulation_with_true_hues),
        cmocka_unit_test(stopping_the_vertical_pulse_collapses_the_tube),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
