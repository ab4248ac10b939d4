#include "tests/scan/test_set.h"

enum {
    RUN_IN_FIELDS = 4
};

static void decode(test_set *set, transmission sent, jungle_board_options options, double frames)
{
    set_open(set, sent, options, RUN_IN_FIELDS);
    set_run_to(set, frames);
    set_flush(set);
}

static void one_frame_in_gives_one_whole_frame_in_its_window(void **state)
{
    (void)state;
    const double clocks_hz[] = {27e6, 27e6, 18e6, 40.5e6};
    for (int i = 0; i < 4; i++) {
        test_set set;
        decode(&set, (transmission){.is_60_hz = i % 2},
               (jungle_board_options){.clock_hz = clocks_hz[i]}, 1);
        const jungle_frame *info = set_last_info(&set);
        assert_int_equal(set.frames, 1);
        assert_int_equal(info->width, 720);
        assert_int_equal(info->height, i % 2 ? 480 : 576);
        assert_int_equal(info->field_hz, i % 2 ? 60 : 50);
        assert_true(info->interlaced && !info->bottom_field_first && !info->partial);
        assert_int_equal(set_box_row(&set, false), BOX_TOP);
        assert_int_equal(set_box_row(&set, true), info->height - 1 - BOX_TOP);
        assert_near(set_edge(&set, 200, false), BOX_LEFT, 0.6);
        assert_near(set_edge(&set, 201, true), BOX_RIGHT, 0.6);
        assert_near(set_pixel(&set, 360, 200), BOX_CODE, 1);
        for (int x = 0; x < BOX_LEFT - 12; x++) {
            assert_in_range(set_pixel(&set, x, 200), 0, 1);
        }
        set_close(&set);
    }
}

static void a_pedestal_is_taken_off(void **state)
{
    (void)state;
    test_set set;
    decode(&set, (transmission){0}, (jungle_board_options){.pedestal = JUNGLE_PEDESTAL_7_5}, 1);
    assert_near(set_pixel(&set, 360, 200), 255 * (60 - 7.5) / 92.5, 1);
    set_close(&set);
}

static void a_capture_may_start_anywhere(void **state)
{
    (void)state;
    test_set set;
    decode(&set, (transmission){.start_line = 9.6}, (jungle_board_options){0}, 0.99);
    assert_int_equal(set.frames, 1);
    assert_true(set.info[0].bottom_field_first && !set.info[0].partial);
    for (int y = BOX_TOP; y < 576 - BOX_TOP; y++) {
        assert_near(set_pixel(&set, 360, y), BOX_CODE, 1);
    }
    set_close(&set);
}

static void what_the_input_does_not_reach_is_black(void **state)
{
    (void)state;
    test_set set;
    decode(&set, (transmission){0}, (jungle_board_options){0}, 1.25);
    assert_int_equal(set.frames, 2);
    assert_true(!set.info[0].partial && set.info[1].partial);
    assert_near(set_pixel(&set, 360, 100), BOX_CODE, 1);
    assert_int_equal(set_pixel(&set, 360, 101), 0);
    assert_int_equal(set_pixel(&set, 360, 400), 0);
    set_close(&set);

    decode(&set, (transmission){0}, (jungle_board_options){0}, 1e-5);
    assert_int_equal(set.frames, 1);
    assert_true(set.info[0].partial);
    assert_int_equal(set_box_row(&set, false), -1);
    set_close(&set);
}

static void fields_are_doubled_in_their_own_place(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){0}, (jungle_board_options){.fields = true}, RUN_IN_FIELDS);
    for (int field = 0; field < 2; field++) {
        set_run_to(&set, 0.51 + 0.5 * field);
        assert_int_equal(set.frames, field + 1);
        assert_false(set_last_info(&set)->interlaced);
        assert_int_equal(set_box_row(&set, false), BOX_TOP + field);
        for (int y = BOX_TOP + field; y < 576 - BOX_TOP; y++) {
            assert_near(set_pixel(&set, 360, y), BOX_CODE, 1);
        }
    }
    set_close(&set);
}

static void the_line_phase_moves_it_and_frames_outlast_the_line_drive(void **state)
{
    (void)state;
    test_set set;
    set_open(&set, (transmission){0}, (jungle_board_options){0}, RUN_IN_FIELDS);
    set_write(&set, "h_phase", 26);
    set_run_to(&set, 1.01);
    assert_near(set_edge(&set, 200, false), BOX_LEFT - 10 * 6.8 / 31 * 13.5, 0.6);
    set_write(&set, "y_mute", 1);
    set_write(&set, "rgb_mute", 1);
    set_write(&set, "h_stop", 1);
    set_run_to(&set, 3.01);
    assert_int_equal(set.frames, 3);
    assert_int_equal(set_box_row(&set, false), -1);
    set_close(&set);
}

static uint64_t hash_of(const test_set *warm, size_t block)
{
    test_set set;
    set_copy(&set, warm);
    set.block = block;
    set_run_to(&set, 0.6);
    set_flush(&set);
    const uint64_t hash = set.hash;
    set_close(&set);
    return hash;
}

static void neither_picture_depends_on_blocks_or_kernels(void **state)
{
    (void)state;
    const transmission sent = {.wobble_us = 1, .noise_v = 0.02, .white_v = 0.7};
    for (int picture = JUNGLE_PICTURE_RASTER; picture <= JUNGLE_PICTURE_TUBE; picture++) {
        uint64_t expected = 0;
        for (int cpu = JUNGLE_CPU_BEST; cpu <= JUNGLE_CPU_C; cpu++) {
            test_set warm;
            const jungle_board_options options = {.picture = (jungle_picture)picture,
                                                  .cpu = (jungle_cpu)cpu};
            set_open(&warm, sent, options, 0);
            set_write(&warm, "h_side_blk", 1);
            set_run_to(&warm, 0.4);
            const uint64_t hash = hash_of(&warm, 8192);
            if (cpu == JUNGLE_CPU_BEST) {
                expected = hash;
                assert_true(hash_of(&warm, 1) == expected && hash_of(&warm, 77) == expected);
            }
            assert_true(hash == expected && hash != 0);
            set_close(&warm);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_frame_in_gives_one_whole_frame_in_its_window),
        cmocka_unit_test(a_pedestal_is_taken_off),
        cmocka_unit_test(a_capture_may_start_anywhere),
        cmocka_unit_test(what_the_input_does_not_reach_is_black),
        cmocka_unit_test(fields_are_doubled_in_their_own_place),
        cmocka_unit_test(the_line_phase_moves_it_and_frames_outlast_the_line_drive),
        cmocka_unit_test(neither_picture_depends_on_blocks_or_kernels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
