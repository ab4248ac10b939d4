/* Signals that a real set shows, and some that it does not. */
#include "tests/scan/test_set.h"

#include <math.h>

enum {
    RUN_IN_FIELDS = 5
};

static void assert_box_stands(const test_set *set, double pixels)
{
    const int height = set->sent.is_60_hz ? 480 : 576;
    assert_true(jungle_board_reception(set->board).h_lock);
    assert_int_equal(set_last_info(set)->height, height);
    assert_int_equal(set_box_row(set, false), BOX_TOP);
    assert_int_equal(set_box_row(set, true), height - 1 - BOX_TOP);
    for (int y = BOX_TOP; y < height - BOX_TOP; y++) {
        assert_near(set_edge(set, y, false), BOX_LEFT, pixels);
    }
}

static void check_shown(transmission sent, double pixels)
{
    test_set set;
    set_open(&set, sent, (jungle_board_options){0}, RUN_IN_FIELDS);
    set_run_to(&set, 1);
    set_flush(&set);
    assert_box_stands(&set, pixels);
    set_close(&set);
}

static void shows_240p_and_288p(void **state)
{
    (void)state;
    check_shown((transmission){.console = true}, 0.6);
    check_shown((transmission){.console = true, .is_60_hz = true}, 0.6);
}

static void shows_any_gain_and_offset(void **state)
{
    (void)state;
    check_shown((transmission){.gain = 0.5, .offset_v = 3}, 0.6);
    check_shown((transmission){.gain = 2, .offset_v = -5, .is_60_hz = true}, 0.6);
}

static void shows_shallow_sync_beside_120_percent_white(void **state)
{
    (void)state;
    check_shown((transmission){.sync_v = 0.06, .white_v = 0.84}, 0.6);
}

static void shows_copy_protection_and_teletext(void **state)
{
    (void)state;
    check_shown((transmission){.copy_protection = true, .is_60_hz = true}, 0.6);
    check_shown((transmission){.teletext = true}, 0.6);
}

static void shows_a_tape(void **state)
{
    (void)state;
    check_shown((transmission){.wobble_us = 2, .head_switch_us = 6}, 2);
    check_shown((transmission){.head_switch_us = -10, .is_60_hz = true}, 2);
}

static void holds_in_noise(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){.noise_v = 0.2}, (jungle_board_options){0}, RUN_IN_FIELDS);
    double squares = 0;
    for (int line = 0; line < 1250; line++) {
        set_run_to(&set, (line + 0.5) / 625);
        const jungle_scan scan = jungle_board_scan(set.board);
        const double error_s = (scan.zero_h_tick - line * 1728) / set.clock_hz;
        assert_true(jungle_board_reception(set.board).h_lock);
        assert_int_equal(scan.line, line % 625 + 1);
        squares += error_s * error_s;
    }
    assert_between(sqrt(squares / 1250), 0, 74e-9); /* a pixel, at 15 dB of signal to noise */
    set_close(&set);
}

static void holds_through_a_scene_cut_with_ac_coupling(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){.coupling_s = 3e-3}, (jungle_board_options){0}, RUN_IN_FIELDS);
    set_run_to(&set, 0.25);
    set_retune(&set, (transmission){.coupling_s = 3e-3, .gain = 1.6, .white_v = 0.5});
    set_run_to(&set, 1);
    set_flush(&set);
    assert_box_stands(&set, 1.5);
    set_close(&set);
}

static void locks_again_after_noise_and_loses_no_time(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){0}, (jungle_board_options){0}, RUN_IN_FIELDS);
    set_run_to(&set, 0.3);
    set_retune(&set, (transmission){.gain = 1e-9, .noise_v = 0.4});
    set_run_to(&set, 2.8);
    assert_false(jungle_board_reception(set.board).h_lock);
    set_retune(&set, (transmission){0});
    set_run_to(&set, 6);
    set_flush(&set);
    assert_int_equal(set.frames, 6);
    assert_near((double)set_last_info(&set)->tick, 5.0 * (double)set.frame_ticks, 1728);
    assert_box_stands(&set, 0.6);
    set_close(&set);
}

static void locks_after_silence_and_from_cold(void **state)
{
    (void)state;
    test_set set;
    const transmission sent = {.is_60_hz = true, .start_line = 100.3};
    set_open(&set, (transmission){.is_60_hz = true, .gain = 1e-9}, (jungle_board_options){0}, 0);
    set_run_to(&set, 1.5);
    assert_false(jungle_board_reception(set.board).h_lock);
    assert_int_equal(jungle_board_reception(set.board).field_hz, 50);
    set_retune(&set, sent);
    set_run_to(&set, 5.5);
    assert_box_stands(&set, 0.6);
    set_close(&set);
}

static void runs_free_without_sync(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){.no_sync = true, .is_60_hz = true}, (jungle_board_options){0}, 0);
    set_run_to(&set, 3.7);
    assert_false(jungle_board_reception(set.board).h_lock);
    assert_int_equal(set.frames, 3);
    assert_near((double)(set.info[2].tick - set.info[1].tick), 625 * 1728, 100);
    set_close(&set);
}

static void does_not_take_a_black_stripe_for_sync(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){.no_sync = true, .stripe = true}, (jungle_board_options){0}, 2);
    for (int step = 0; step < 20; step++) {
        set_run_to(&set, 0.05 * step);
        assert_false(jungle_board_reception(set.board).h_lock);
    }
    set_retune(&set, (transmission){.stripe = true});
    set_run_to(&set, 4.2);
    assert_box_stands(&set, 0.6);
    set_close(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shows_240p_and_288p),
        cmocka_unit_test(shows_any_gain_and_offset),
        cmocka_unit_test(shows_shallow_sync_beside_120_percent_white),
        cmocka_unit_test(shows_copy_protection_and_teletext),
        cmocka_unit_test(shows_a_tape),
        cmocka_unit_test(holds_in_noise),
        cmocka_unit_test(holds_through_a_scene_cut_with_ac_coupling),
        cmocka_unit_test(locks_again_after_noise_and_loses_no_time),
        cmocka_unit_test(locks_after_silence_and_from_cold),
        cmocka_unit_test(runs_free_without_sync),
        cmocka_unit_test(does_not_take_a_black_stripe_for_sync),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
