/* The parts of the viewer that need no window. */
#include "tests/support/check.h"

#include "frontends/viewer/panels/panels.h"
#include "frontends/viewer/rig/spec.h"
#include "sim/array.h"
#include "sim/dsp/maths.h"

#include <stdlib.h>

static void the_spectrum_reads_a_tone_at_its_level(void **state)
{
    (void)state;
    static analyser meter;
    static spectrum result;
    static float samples[2][SPECTRUM_POINTS];
    const int middle = SPECTRUM_POINTS / 2;
    for (int i = 0; i < SPECTRUM_POINTS; i++) {
        samples[0][i] = (float)(0.1 * cosine(300.0 * i / SPECTRUM_POINTS));
        samples[1][i] = (float)(0.1 * sine(300.0 * i / SPECTRUM_POINTS));
    }
    const float *const planes[2] = {samples[0], samples[1]};
    analyser_init(&meter);
    analyser_add(&meter, planes, JUNGLE_SIGNAL_IF);
    analyser_read(&meter, &result);
    assert_near(result.db[middle + 300], -20, 0.1);
    assert_between(result.db[middle - 300], -200, -100);
    assert_between(result.db[middle + 310], -200, -100);

    analyser_add(&meter, planes, JUNGLE_SIGNAL_CVBS);
    analyser_read(&meter, &result);
    assert_near(result.db[middle + 300], -20, 0.1);
}

static void release_grey(reel *film, uint8_t level, double due_s)
{
    const uint8_t rgb[3] = {level, level, level};
    reel_develop(film, &(jungle_frame){.width = 1, .height = 1, .rgb = rgb});
    reel_release(film, due_s);
}

static void the_reel_gives_the_newest_picture_that_is_due(void **state)
{
    (void)state;
    reel film;
    shot shown = {0};
    reel_init(&film);
    for (int i = 1; i <= REEL_PICTURES + 2; i++) {
        release_grey(&film, (uint8_t)i, i);
    }
    assert_false(reel_take(&film, 2.5, &shown));
    assert_true(reel_take(&film, 4.5, &shown));
    assert_int_equal(shown.pixels[0], 0xFF040404U);
    assert_near(reel_next_due_s(&film), 5, 0);

    release_grey(&film, 0x77, 0);
    assert_true(reel_take(&film, 100, &shown));
    assert_int_equal(shown.pixels[0], 0xFF777777U);
    free(shown.pixels);
    reel_free(&film);
}

static void a_specification_keeps_one_value_a_key(void **state)
{
    (void)state;
    char spec[64] = "gen:card,ghost-delay=3,ghost=0.1,signal=if";
    spec_set(spec, sizeof spec, "ghost", "0.5");
    spec_set(spec, sizeof spec, "pattern", "crosshatch");
    spec_set(spec, sizeof spec, "signal", NULL);
    assert_string_equal(spec, "gen:crosshatch,ghost-delay=3,ghost=0.5");
    spec_set(spec, sizeof spec, "audio", "a-name-too-long-for-the-room.wav");
    assert_string_equal(spec, "gen:crosshatch,ghost-delay=3,ghost=0.5");
}

static bool overlap(box a, box b)
{
    return a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
}

static void panels_never_overlap_and_pictures_stay_four_by_three(void **state)
{
    (void)state;
    static const int sizes[][3] = {{800, 450, 1},   {1280, 720, 1}, {1920, 1080, 1},
                                   {1024, 768, 1},  {900, 1600, 1}, {3440, 1440, 1},
                                   {2560, 1440, 2}, {3840, 2160, 2}};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const int *size = sizes[i / 2];
        const float scale = layout_scale(size[0], size[1], (float)size[2]);
        const box window = {0, 0, (float)size[0] / scale, (float)size[1] / scale};
        const layout plan = layout_of(window, (layout_choices){.comparing = i % 2});
        const box panels[] = {plan.top_bar, plan.pictures[0], plan.pictures[1], plan.transport,
                              plan.scope,   plan.vectorscope, plan.sidebar};
        assert_true(window.w >= 1280 && window.h >= 720);
        assert_true(size[2] == 1 || scale >= 2);
        assert_near(plan.pictures[0].w / plan.pictures[0].h, 4.0 / 3, 1e-3);
        for (size_t a = 0; a < COUNT_OF(panels); a++) {
            for (size_t b = 0; b < a; b++) {
                assert_false(overlap(panels[a], panels[b]));
            }
        }
    }
}

static void figures_take_the_prefix_that_suits_them(void **state)
{
    (void)state;
    char text[24];
    assert_string_equal(with_prefix(text, sizeof text, 0, 3, "V"), "0 V");
    assert_string_equal(with_prefix(text, sizeof text, -0.3, 3, "V"), "-300 mV");
    assert_string_equal(with_prefix(text, sizeof text, 0.99996, 3, "V"), "1 V");
    assert_string_equal(with_prefix(text, sizeof text, step_1_2_5(10e-6, -2), 3, "s"), "2 µs");
    assert_string_equal(with_prefix(text, sizeof text, 999.9e3, 3, "Hz"), "1 MHz");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_spectrum_reads_a_tone_at_its_level),
        cmocka_unit_test(the_reel_gives_the_newest_picture_that_is_due),
        cmocka_unit_test(a_specification_keeps_one_value_a_key),
        cmocka_unit_test(panels_never_overlap_and_pictures_stay_four_by_three),
        cmocka_unit_test(figures_take_the_prefix_that_suits_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
