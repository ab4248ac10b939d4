/* The TB1261F's board on the generator's channels, good and bad. */
#include "sim/array.h"
#include "tests/if/viewing.h"

#include <math.h>
#include <stdio.h>

/* From power-on, which is quicker than a run-in where colour does not matter. */
static viewing *tune_in(const char *input, double clock_hz, double seconds)
{
    viewing *seen = viewing_open((jungle_player_options){.source = {.input = input, .cold = true},
                                                         .board.clock_hz = clock_hz});
    viewing_run(seen, seconds);
    return seen;
}

static void expect_tone(viewing *seen, double purity_db)
{
    viewing_run(seen, 0.04);
    const jungle_tone tone = viewing_tone(seen, 1000);
    assert_near(tone.amplitude, 0.5, 0.01);
    assert_between(tone_purity_db(tone), purity_db, 70);
}

static void every_system_gives_picture_and_sound(void **state)
{
    (void)state;
    static const char *const systems[] = {"b", "i", "k", "m", "n", "l", "l1"};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        char input[40];
        snprintf(input, sizeof input, "gen:bars,system=%s", systems[i]);
        viewing *seen = viewing_open((jungle_player_options){.source.input = input});
        expect_tone(seen, 44);
        assert_int_equal(seen->audio_count, 0.04 * JUNGLE_AUDIO_HZ);
        viewing_run(seen, 0.005);
        assert_between(viewing_bars_error(seen), 0, 14);
        assert_int_equal(viewing_status(seen, "aft_w"), 1);
        assert_int_equal(viewing_status(seen, "station_det"), systems[i][0] != 'l');
        viewing_close(seen);
    }
}

static void other_clocks_receive_alike(void **state)
{
    (void)state;
    static const double clocks_hz[] = {18e6, 40e6, 108e6};
    for (size_t i = 0; i < COUNT_OF(clocks_hz); i++) {
        viewing *seen = tune_in("gen:bars,system=b,chroma=0", clocks_hz[i], 0.1);
        expect_tone(seen, 44);
        assert_near(color_luma(viewing_bar(seen, 0, 0.5)), 255, 4);
        assert_near(color_luma(viewing_bar(seen, 3, 0.5)), 112, 5);
        viewing_close(seen);
    }
}

/* A channel that is too high makes an IF that is too low, except in L'. */
static void aft_says_which_way(void **state)
{
    (void)state;
    static const struct {
        const char *input;
        int below, inside;
    } cases[] = {
        {"gen:card,system=b,tuning=300k", 1, 0},  {"gen:card,system=b,tuning=-300k", 0, 0},
        {"gen:card,system=m,tuning=100k", 1, 1},  {"gen:card,system=l,tuning=-300k", 0, 0},
        {"gen:card,system=l1,tuning=300k", 0, 0}, {"gen:card,system=b,tuning=1.3M", 1, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        viewing *seen = tune_in(cases[i].input, 0, 0.05);
        assert_int_equal(viewing_status(seen, "if_lock"), 1);
        assert_int_equal(viewing_status(seen, "aft_c"), cases[i].below);
        assert_int_equal(viewing_status(seen, "aft_w"), cases[i].inside);
        viewing_close(seen);
    }
}

static void a_second_carrier_does_no_harm(void **state)
{
    (void)state;
    static const char *const inputs[] = {
        "gen:bars,system=b,second=nicam", "gen:bars,system=i,second=nicam",
        "gen:bars,system=l,second=nicam", "gen:bars,system=b,second=a2"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        viewing *seen = tune_in(inputs[i], 0, 0.16);
        expect_tone(seen, 42);
        viewing_close(seen);
    }
}

/* The r.m.s. noise of green, from neighbouring lines of a field in the middle of the picture. */
static double grain(const viewing *seen)
{
    double squares = 0;
    for (int y = 200; y < 250; y++) {
        for (int x = 100; x < 600; x++) {
            const int step =
                image_pixel(&seen->picture, x, y)[1] - image_pixel(&seen->picture, x, y + 2)[1];
            squares += step * step;
        }
    }
    return sqrt(squares / (50 * 500) / 2);
}

static void the_agc_levels_and_the_tuner_snows(void **state)
{
    (void)state;
    static const struct {
        const char *input;
        double least_grain, most_grain;
        int rf_agc_low;
    } cases[] = {
        {"gen:flat,system=b,chroma=0,level=20", 0.3, 2, 1},
        {"gen:flat,system=l,chroma=0,level=20", 0.3, 2, 1},
        {"gen:flat,system=b,chroma=0", 0.3, 2, 0},
        {"gen:flat,system=b,chroma=0,level=-28", 8, 20, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        viewing *seen = viewing_open((jungle_player_options){.source.input = cases[i].input});
        viewing_run(seen, 0.045);
        assert_near(color_luma(viewing_bar(seen, 4, 0.5)), 128, 9);
        assert_between(grain(seen), cases[i].least_grain, cases[i].most_grain);
        assert_int_equal(viewing_status(seen, "rf_agc"), cases[i].rf_agc_low);
        viewing_close(seen);
    }
}

static void an_empty_channel_gives_snow_and_hiss(void **state)
{
    (void)state;
    viewing *seen = tune_in("gen:flat,system=b,level=-100", 0, 0.12);
    viewing_run(seen, 0.04);
    assert_between(grain(seen), 40, 128);
    assert_between(viewing_tone(seen, 1000).residue_rms, 0.05, 0.5);
    assert_int_equal(viewing_status(seen, "if_lock"), 0);
    assert_int_equal(viewing_status(seen, "station_det"), 0);
    viewing_close(seen);
}

/* What the picture leaves in a silent sound channel: its `amplitude` is the whistle of the lines.
 */
static jungle_tone buzz(const char *field, int value)
{
    viewing *seen = viewing_open(
        (jungle_player_options){.source = {.input = "gen:bars,system=b,tone=0", .cold = true}});
    viewing_set(seen, field, value);
    viewing_run(seen, 0.15);
    viewing_run(seen, 0.04);
    const jungle_tone whistle = viewing_tone(seen, 15625);
    viewing_close(seen);
    return whistle;
}

static void buzz_is_low_and_lower_with_its_reducer(void **state)
{
    (void)state;
    const jungle_tone reduced = buzz("buzz_r", 0);
    assert_between(reduced.residue_rms, 0, 2e-3);
    assert_between(buzz("spl_int", 0).residue_rms, 0, 2e-3);
    assert_between(buzz("buzz_r", 1).amplitude / reduced.amplitude, 3, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_system_gives_picture_and_sound),
        cmocka_unit_test(other_clocks_receive_alike),
        cmocka_unit_test(aft_says_which_way),
        cmocka_unit_test(a_second_carrier_does_no_harm),
        cmocka_unit_test(the_agc_levels_and_the_tuner_snows),
        cmocka_unit_test(an_empty_channel_gives_snow_and_hiss),
        cmocka_unit_test(buzz_is_low_and_lower_with_its_reducer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
