/* The M52778SP's board on the generator's channels. */
#include "sim/array.h"
#include "tests/if/viewing.h"

#include <stdio.h>

static viewing *tune_in(const char *input, jungle_board_options board)
{
    board.chip = "m52778sp";
    return viewing_open((jungle_player_options){.source.input = input, .board = board});
}

static void expect_reception(viewing *seen, double tone_amplitude)
{
    viewing_run(seen, 0.045);
    const jungle_tone tone = viewing_tone(seen, 1000);
    print_message("bars within %.1f/255, tone %.3f, the rest %.1f dB below\n",
                  viewing_bars_error(seen), tone.amplitude, tone_purity_db(tone));
    assert_between(viewing_bars_error(seen), 0, 18);
    assert_near(tone.amplitude, tone_amplitude, 0.01);
    if (tone_amplitude > 0) {
        assert_between(tone_purity_db(tone), 40, 70);
    }
    viewing_close(seen);
}

/* Systems L and L' have AM sound, for which the chip has no detector. */
static void every_system_gives_a_picture_and_fm_gives_sound(void **state)
{
    (void)state;
    static const char *const systems[] = {"b", "i", "k", "m", "l", "l1"};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        char input[40];
        (void)snprintf(input, sizeof input, "gen:bars,system=%s", systems[i]);
        expect_reception(tune_in(input, (jungle_board_options){0}), systems[i][0] == 'l' ? 0 : 0.5);
    }
}

static void other_clocks_receive_alike(void **state)
{
    (void)state;
    expect_reception(tune_in("gen:bars,system=b", (jungle_board_options){.clock_hz = 18e6}), 0.5);
    expect_reception(tune_in("gen:bars,system=b", (jungle_board_options){.clock_hz = 60e6}), 0.5);
}

static void the_firmware_follows_the_chip_to_another_address(void **state)
{
    (void)state;
    expect_reception(tune_in("gen:bars,system=b", (jungle_board_options){.bus_address = 0x8A}),
                     0.5);
}

static void the_rf_agc_tames_a_strong_channel(void **state)
{
    (void)state;
    expect_reception(tune_in("gen:bars,system=b,level=20", (jungle_board_options){0}), 0.5);
}

static void the_first_of_two_sound_carriers_is_heard(void **state)
{
    (void)state;
    expect_reception(tune_in("gen:bars,system=b,second=a2", (jungle_board_options){0}), 0.5);
    expect_reception(tune_in("gen:bars,system=i,second=nicam", (jungle_board_options){0}), 0.5);
}

/* The tuner inverts, so a channel that is too high makes a carrier that is too low. */
static void aft_says_which_way(void **state)
{
    (void)state;
    for (int side = -1; side <= 1; side += 2) {
        viewing *seen =
            tune_in(side > 0 ? "gen:bars,system=b,tuning=300k" : "gen:bars,system=b,tuning=-300k",
                    (jungle_board_options){0});
        viewing_run(seen, 0.04);
        assert_int_equal(viewing_status(seen, "aft"), side > 0 ? 0 : 3);
        assert_near(viewing_tone(seen, 1000).amplitude, 0.5, 0.01);
        viewing_close(seen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_system_gives_a_picture_and_fm_gives_sound),
        cmocka_unit_test(other_clocks_receive_alike),
        cmocka_unit_test(the_firmware_follows_the_chip_to_another_address),
        cmocka_unit_test(the_rf_agc_tames_a_strong_channel),
        cmocka_unit_test(the_first_of_two_sound_carriers_is_heard),
        cmocka_unit_test(aft_says_which_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
