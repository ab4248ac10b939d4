#include "tests/scan/test_set.h"

enum {
    EHT_PIN = 28,
    ABCL_PIN = 31
};

/* Of the box on the face, in pixels. Each array is for its top, middle and bottom. */
typedef struct {
    double top, bottom;
    double width[3], center[3];
} outline;

static test_set warm;
static outline neutral;

static outline outline_of(const test_set *set)
{
    outline box = {.top = set_box_row(set, false), .bottom = set_box_row(set, true)};
    for (int i = 0; i < 3; i++) {
        const int y = (int)(box.top + 4 + i * (box.bottom - box.top - 8) / 2);
        const double left = set_edge(set, y, false);
        const double right = set_edge(set, y, true);
        box.width[i] = right - left;
        box.center[i] = 0.5 * (left + right);
    }
    return box;
}

static void show_with(test_set *set, const char *field, int value)
{
    set_copy(set, &warm);
    set_write(set, field, value);
    set_run_to(set, 1.01);
}

/* How the box differs from its neutral self. */
static outline change_with(const char *field, int value)
{
    test_set set;
    show_with(&set, field, value);
    outline box = outline_of(&set);
    set_close(&set);
    box.top -= neutral.top;
    box.bottom -= neutral.bottom;
    for (int i = 0; i < 3; i++) {
        box.width[i] -= neutral.width[i];
        box.center[i] -= neutral.center[i];
    }
    return box;
}

static int warm_up(void **state)
{
    (void)state;
    set_open(&warm, (transmission){0}, (jungle_board_options){.picture = JUNGLE_PICTURE_TUBE}, 5);
    set_run_to(&warm, -0.1);
    neutral = change_with("v_size", 64);
    return 0;
}

static int cool_down(void **state)
{
    (void)state;
    set_close(&warm);
    return 0;
}

static void assert_true_to_shape(const outline *box, double rows, double picture_rows)
{
    for (int i = 0; i < 3; i++) {
        assert_near(box->width[i], box->width[1], 2.5); /* the EHT sags on the way down */
        assert_near(box->center[i], 511.5, 1);
    }
    assert_near(0.5 * (box->top + box->bottom), 383.5, 2.5);
    assert_near(box->width[1], (BOX_RIGHT - BOX_LEFT) / 702.0 * 1024 / 0.94, 5);
    assert_near(box->bottom - box->top, rows / picture_rows * 768 / 0.94, 5);
}

static void the_neutral_picture_is_square_and_central(void **state)
{
    (void)state;
    assert_true_to_shape(&neutral, 576 - 2 * BOX_TOP, 576);
    test_set set;
    set_open(&set, (transmission){.is_60_hz = true},
             (jungle_board_options){.picture = JUNGLE_PICTURE_TUBE}, 5);
    set_run_to(&set, 1.01);
    const outline box = outline_of(&set);
    assert_true_to_shape(&box, 480 - 2 * BOX_TOP, 486);
    set_close(&set);
}

static void vertical_fields_do_their_jobs(void **state)
{
    (void)state;
    outline box = change_with("v_size", 32);
    assert_near(box.top, 77, 3);
    assert_near(box.bottom, -77, 3);
    box = change_with("v_cent", 40);
    assert_near(box.top, 26, 2);
    assert_near(box.bottom, 26, 2);
    box = change_with("v_phase", 8);
    assert_near(box.top, -23, 2);
    box = change_with("v_linearity", 15);
    assert_near(box.top, 31, 3);
    assert_near(box.bottom, 31, 3);
    box = change_with("v_s_corr", 0);
    assert_near(box.top, 44, 3);
    assert_near(box.bottom, -44, 3);
}

static void horizontal_fields_do_their_jobs(void **state)
{
    (void)state;
    outline box = change_with("h_size", 63);
    assert_near(box.width[1], -70, 3);
    box = change_with("ew_para", 0); /* the tube's own pincushion */
    assert_near(box.width[0], 29, 3);
    assert_near(box.width[1], 0, 0.5);
    assert_near(box.width[2], 29, 3);
    box = change_with("ew_corner_top", 31);
    assert_near(box.width[0], 24, 4);
    assert_near(box.width[2], 0, 0.5);
    box = change_with("ew_corner_bottom", 0);
    assert_near(box.width[0], 0, 0.5);
    assert_near(box.width[2], -17, 3);
    box = change_with("ew_trape", 0);
    assert_near(box.width[0] - box.width[2], 23, 3);
    box = change_with("h_bow", 7);
    assert_near(box.center[1] - 0.5 * (box.center[0] + box.center[2]), -4.9, 1);
    box = change_with("h_par", 7);
    assert_near(box.center[0] - box.center[2], 6.4, 1);
}

static void vertical_stop_draws_one_bright_line(void **state)
{
    (void)state;
    test_set set;
    show_with(&set, "v_size", 0);
    assert_int_equal(set_pixel(&set, 512, 384), 255);
    assert_in_range(set_box_row(&set, false), 380, 383);
    assert_in_range(set_box_row(&set, true), 384, 387);
    set_close(&set);
}

static double line_contrast(const test_set *set)
{
    int least = 255;
    int most = 0;
    for (int y = 370; y < 400; y++) {
        const int code = set_pixel(set, 512, y);
        least = code < least ? code : least;
        most = code > most ? code : most;
    }
    return (double)least / most;
}

static void scan_lines_show_most_without_interlace(void **state)
{
    (void)state;
    test_set set;
    show_with(&set, "mode_312_313", 0);
    assert_between(line_contrast(&set), 0.75, 0.92);
    set_close(&set);
    show_with(&set, "mode_312_313", 1);
    assert_between(line_contrast(&set), 0.4, 0.6);
    set_close(&set);
}

static void the_phosphor_glows_on(void **state)
{
    (void)state;
    test_set set;
    show_with(&set, "v_size", 64);
    set_write(&set, "y_mute", 1);
    set_run_to(&set, 2.01);
    assert_in_range(set_pixel(&set, 512, 384), 10, 20);
    set_run_to(&set, 4.01);
    assert_int_equal(set_pixel(&set, 512, 384), 0);
    set_close(&set);
}

static void beam_current_loads_the_limiter_and_the_eht(void **state)
{
    (void)state;
    test_set set;
    test_set corrected;
    set_copy(&set, &warm);
    set_retune(&set, (transmission){.gain = 2});
    set_run_to(&set, 1.9);
    set_copy(&corrected, &set);
    set_run_to(&set, 3.25);
    assert_between(set_probe(&set, ABCL_PIN), 5.6, 5.9);
    assert_between(set_probe(&set, EHT_PIN), 4, 5.2);
    const outline swollen = outline_of(&set);
    assert_between(swollen.width[1] - neutral.width[1], 3, 12);

    set_write(&corrected, "h_eht", 7);
    set_write(&corrected, "v_eht", 7);
    set_run_to(&corrected, 3.25);
    const outline steady = outline_of(&corrected);
    assert_between(swollen.width[1] - steady.width[1], 5, 14);
    assert_between(swollen.bottom - steady.bottom, 4, 10);
    set_close(&set);
    set_close(&corrected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_neutral_picture_is_square_and_central),
        cmocka_unit_test(vertical_fields_do_their_jobs),
        cmocka_unit_test(horizontal_fields_do_their_jobs),
        cmocka_unit_test(vertical_stop_draws_one_bright_line),
        cmocka_unit_test(scan_lines_show_most_without_interlace),
        cmocka_unit_test(the_phosphor_glows_on),
        cmocka_unit_test(beam_current_loads_the_limiter_and_the_eht),
    };
    return cmocka_run_group_tests(tests, warm_up, cool_down);
}
