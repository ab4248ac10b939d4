/* The registers and the instruments, in the real window. */
#include "tests/viewer/desk.h"

#include "frontends/viewer/ui/theme.h"
#include "sim/array.h"

#include <math.h>

#define YELLOW_BAR 0xBFBF00U
#define SECOND_TRACE 0xFF7A8AU
#define THIRD_TRACE 0x5CE68AU
#define VECTOR_DOT 0xD8FFEEU

static box picture(void)
{
    return box_inset(desk_layout(false).pictures[0], 8, 8);
}

static bool shows_bars(box area)
{
    return shows_color(within(area, 0.19F, 0.5F), YELLOW_BAR);
}

static bool shows_grey_bars(box area)
{
    cut_top(&area, 40); /* where a busy machine is told that it is too slow */
    return shows_color(within(area, 0.19F, 0.5F), 0xA9A9A9U) && most_colorful(area) < 24;
}

static box scope_screen(void)
{
    const box card = desk_layout(false).scope;
    return (box){card.x + 226, card.y + 38, card.w - 234, card.h - 60};
}

static void select_field(const char *name)
{
    press("slash");
    type_text(name);
    press("Return");
}

/* The lit row of the list, which is a third of the way along its slider. */
static point selected_slider(void)
{
    const box side = desk_layout(false).sidebar;
    box row = {side.x + 10, side.y + 72, 3, 1};
    while (row.y < side.y + side.h &&
           !is_near(pixel_at((int)row.x, (int)row.y), COLOR_SELECTED, 1)) {
        row.y++;
    }
    return (point){side.x + 200, row.y < side.y + side.h ? row.y + 11 : NAN};
}

static void dragging_the_colour_slider_to_zero_gives_grey(void **state)
{
    (void)state;
    desk_open("gen:bars");
    await(shows_bars(picture()));
    select_field("saturation");
    await(selected_slider().y < 170);
    const point knob = selected_slider();
    drag(knob, (point){knob.x - 150, knob.y});
    await(shows_grey_bars(picture()));

    press("ctrl+r");
    await(shows_bars(picture()));
    press("q");
    await(desk_exit_status() >= 0);
    assert_int_equal(desk_exit_status(), 0);
}

static void a_write_shows_while_paused_and_crosses_the_bus(void **state)
{
    (void)state;
    const box side = desk_layout(false).sidebar;
    const box transfers = {side.x, side.y + 70, side.w, 200};
    desk_open("gen:bars --paused");
    await(shows_bars(picture()) && title_has("paused at 0.03"));
    select_field("color");
    press("Home 3");
    await(shows_grey_bars(picture()));
    await(isnan(selected_slider().y) && count_color(transfers, COLOR_CHANGED) > 20);
    assert_true(title_has("paused at 0.03"));

    press("1 Delete 3");
    await(shows_bars(picture()) && count_color(transfers, COLOR_CHANGED) == 0);
}

static void a_dark_picture_is_explained(void **state)
{
    (void)state;
    desk_open("gen:bars --paused --set rgb_mute=1");
    await(count_color(picture(), COLOR_CHANGED) > 100 && !shows_bars(picture()));
    select_field("rgb_mute");
    press("Left");
    await(count_color(picture(), COLOR_CHANGED) == 0 && shows_bars(picture()));
}

static void a_preset_is_saved_and_loaded(void **state)
{
    (void)state;
    desk_open("gen:bars --paused");
    select_field("color");
    press("Home Right ctrl+s Return");
    await(file_has("tb1261f.preset", "\ncolor = 1 "));
    press("Right ctrl+s Return Escape ctrl+r");
    await(shows_bars(picture()));
    assert_true(file_has("tb1261f.preset", "\ncolor = 1 "));
    press("ctrl+l Return");
    await(shows_grey_bars(picture()));
}

/* Over the field that follows the trigger, the third trace moves one way in equal steps. */
static bool shows_ramp(void)
{
    float heights[4];
    for (int i = 0; i < 4; i++) {
        heights[i] = height_of_color(scope_screen(), 0.16F + 0.1F * (float)i, THIRD_TRACE);
    }
    const float step = (heights[3] - heights[0]) / 3;
    const float next_field = height_of_color(scope_screen(), 0.56F, THIRD_TRACE);
    return fabsf(step) > 3 && fabsf(heights[1] - heights[0] - step) < 2 &&
           fabsf(heights[2] - heights[1] - step) < 2 && fabsf(next_field - heights[0]) < 2;
}

static void one_key_puts_the_ramp_on_the_scope(void **state)
{
    (void)state;
    desk_open("gen:flat");
    await(!isnan(height_of_color(scope_screen(), 0.4F, THIRD_TRACE)));
    assert_false(shows_ramp());
    press("d");
    await(shows_ramp());
    press("space v");
    await(title_has("paused") && !shows_ramp());
    press("d");
    await(shows_ramp());
}

/* How much higher red is, on the scope, in the right half of the line than in the left. */
static float red_rise(void)
{
    return height_of_color(scope_screen(), 0.6F, SECOND_TRACE) -
           height_of_color(scope_screen(), 0.33F, SECOND_TRACE);
}

static void clicking_the_picture_picks_the_line(void **state)
{
    (void)state;
    /* White in two opposite quarters. */
    shell_ok("{ printf 'YUV4MPEG2 W4 H4 F25:1 C444\\nFRAME\\n"
             "\\353\\353\\20\\20\\353\\353\\20\\20\\20\\20\\353\\353\\20\\20\\353\\353';"
             "head -c 32 /dev/zero | tr '\\0' '\\200'; } > quarters.y4m");
    desk_open("gen:quarters.y4m --paused");
    click(within(picture(), 0.5F, 0.8F));
    await(red_rise() > 10);
    click(within(picture(), 0.5F, 0.2F));
    await(red_rise() < -10);
}

static void bars_land_in_the_vectorscope_boxes(void **state)
{
    (void)state;
    box face = box_inset(desk_layout(false).vectorscope, GAP, GAP);
    cut_top(&face, 22);
    const float radius = fminf(face.w, face.h) / 2 - 6;
    /* 75 % red has U = -0.11 and V = 0.461, and the rim is at 0.67. */
    const box red = {box_middle(face).x - radius * 0.11F / 0.67F - 5,
                     box_middle(face).y - radius * 0.461F / 0.67F - 5, 10, 10};
    desk_open("gen:bars --paused");
    await(count_color(red, VECTOR_DOT) > 0);
    select_field("color");
    press("Home");
    await(count_color(red, VECTOR_DOT) == 0 && shows_grey_bars(picture()));
}

static void two_sets_have_their_own_registers(void **state)
{
    (void)state;
    const layout plan = desk_layout(true);
    desk_open("gen:bars --paused --compare tb1261f");
    await(shows_bars(plan.pictures[0]) && shows_bars(plan.pictures[1]));
    press("x");
    select_field("color");
    press("Home");
    await(shows_grey_bars(box_inset(plan.pictures[1], 8, 8)) && shows_bars(plan.pictures[0]));
    press("b");
    await(shows_bars(picture()));
}

static void the_signal_panel_changes_the_transmission(void **state)
{
    (void)state;
    const box bar = desk_layout(false).top_bar;
    desk_open("gen:card,signal=if");
    await(count_color(bar, COLOR_ACCENT) > 20);
    press("p");
    await(shows_bars(picture()));
    const int red_in_the_logo = count_color(bar, COLOR_ALARM);

    /* With the level at its least and the noise at its most, the lamp for the line lock turns red.
     */
    press("2 Down Down Down Down Down End Down Home");
    await(count_color(bar, COLOR_ALARM) > red_in_the_logo + 10 && !shows_bars(picture()));
    press("Delete Up Delete");
    await(count_color(bar, COLOR_ALARM) == red_in_the_logo && shows_bars(picture()));
}

static void the_chip_and_the_picture_change_without_a_restart(void **state)
{
    (void)state;
    desk_open("gen:bars --paused");
    await(shows_bars(picture()) && title_has("tb1261f"));
    const uint32_t raster = fingerprint(picture());
    press("t");
    await(fingerprint(picture()) != raster && most_colorful(picture()) > 100);
    press("t");
    await(fingerprint(picture()) == raster);
    press("c");
    await(!title_has("tb1261f") && shows_bars(picture()));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(dragging_the_colour_slider_to_zero_gives_grey, desk_clear),
        cmocka_unit_test_teardown(a_write_shows_while_paused_and_crosses_the_bus, desk_clear),
        cmocka_unit_test_teardown(a_dark_picture_is_explained, desk_clear),
        cmocka_unit_test_teardown(a_preset_is_saved_and_loaded, desk_clear),
        cmocka_unit_test_teardown(one_key_puts_the_ramp_on_the_scope, desk_clear),
        cmocka_unit_test_teardown(clicking_the_picture_picks_the_line, desk_clear),
        cmocka_unit_test_teardown(bars_land_in_the_vectorscope_boxes, desk_clear),
        cmocka_unit_test_teardown(two_sets_have_their_own_registers, desk_clear),
        cmocka_unit_test_teardown(the_signal_panel_changes_the_transmission, desk_clear),
        cmocka_unit_test_teardown(the_chip_and_the_picture_change_without_a_restart, desk_clear),
    };
    return desk_run("bench", tests, COUNT_OF(tests));
}
