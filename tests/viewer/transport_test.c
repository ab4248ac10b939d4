/* Inputs, the transport, sound and the window itself. */
#include "tests/viewer/desk.h"

#include "frontends/viewer/ui/theme.h"
#include "frontends/writers/image.h"
#include "jungle/instruments.h"
#include "sim/array.h"

#include <stdlib.h>

#define RED 0xC00000U
#define BLUE 0x0000C0U
#define RAW "--format s16 --rate 13.5M"

static bool picture_is(uint32_t color)
{
    return shows_color(box_middle(desk_layout(false).pictures[0]), color);
}

static void record(const char *path, uint32_t color, int frames)
{
    shell_ok("jungle gen flat,color=%06X --rate 13.5M --frames %d -o %s", color, frames, path);
}

/* 0.16 s of red and then as much of blue. */
static void record_red_then_blue(void)
{
    record("red.s16", RED, 4);
    record("blue.s16", BLUE, 4);
    shell_ok("cat red.s16 blue.s16 > both.s16");
}

static void a_file_plays_to_its_end_and_can_be_wound(void **state)
{
    (void)state;
    const box transport = desk_layout(false).transport;
    record_red_then_blue();
    desk_open("both.s16 " RAW);
    await(title_has("ended at 0.32 s") && picture_is(BLUE));
    press("comma");
    await(title_has("paused at 0.30 s"));
    press("0");
    await(title_has("paused at 0.03 s") && picture_is(RED));
    press("period period");
    await(title_has("paused at 0.07 s"));
    click(within(transport, 0.8F, 0.5F));
    await(title_has("paused at 0.2") && picture_is(BLUE));

    press("l space");
    await(!title_has(" at ") && picture_is(RED));
    await(picture_is(BLUE));
    press("l");
    await(title_has("ended at 0.32 s"));
}

static void a_step_moves_the_card_and_a_pause_holds_it(void **state)
{
    (void)state;
    const box picture = desk_layout(false).pictures[0];
    const box bottom = {picture.x, picture.y + 0.85F * picture.h, picture.w, 4};
    desk_open("gen:card --paused");
    await(title_has("paused at 0.03 s") && most_colorful(bottom) > 100);
    const uint32_t first = fingerprint(picture);
    press("period");
    await(title_has("paused at 0.05 s") && fingerprint(picture) != first);
    press("comma");
    await(title_has("paused at 0.03 s") && fingerprint(picture) == first);
}

static void a_dropped_file_plays_and_a_bad_one_is_refused(void **state)
{
    (void)state;
    const box monitor = desk_layout(false).monitor;
    record("one-frame.wav", RED, 1);
    shell_ok(": > empty.wav");
    desk_open("gen:flat,color=0000C0");
    drop_file("empty.wav");
    await(count_color(monitor, COLOR_ALARM) > 200 && picture_is(BLUE));
    drop_file("one-frame.wav");
    await(title_has("one-frame.wav (ended") && picture_is(RED));

    /* The end of even so short a capture still answers to the registers. */
    press("slash c o l o r Return Home");
    await(picture_is(0x393939U));
}

static void a_pipe_plays_and_its_stalling_is_told(void **state)
{
    (void)state;
    const box corner = {desk_layout(false).pictures[0].x, desk_layout(false).pictures[0].y, 200,
                        40};
    record_red_then_blue();
    shell_ok("mkfifo live go");
    desk_open_after("(cat red.s16 red.s16 red.s16 red.s16; cat go;"
                    "cat blue.s16 blue.s16 blue.s16; exec sleep 300) > live 2>&1 & exec",
                    "- " RAW " < live");
    await(picture_is(RED) && count_color(corner, COLOR_CHANGED) > 100);
    shell_ok(": > go");
    await(picture_is(BLUE));
    press("q");
    await(desk_exit_status() >= 0);
    assert_int_equal(desk_exit_status(), 0);
}

static void a_pipe_is_read_only_a_little_ahead(void **state)
{
    (void)state;
    const double bytes_per_s = 2 * 13.5e6;
    record("red.s16", RED, 4);
    desk_open_after("while cat red.s16; do :; done | tee taken |", "- --paused " RAW);
    press("--repeat 40 period");
    await(title_has("paused at 0.83 s"));
    const double taken_s = strtod(shell_ok("wc -c < taken").out, NULL) / bytes_per_s;
    assert_between(taken_s - 0.826, 0, 0.1);
}

static void a_slow_machine_is_told_so(void **state)
{
    (void)state;
    desk_open("gen:flat,signal=if --clock 108M --cpu c --cold --compare tb1261f");
    await(count_color(desk_layout(true).pictures[0], COLOR_CHANGED) > 500);
}

/* The strongest 1 kHz in any 5 ms of what the sound device was given. */
static double loudest_tone(const char *path)
{
    float samples[JUNGLE_AUDIO_HZ / 200];
    double loudest = 0;
    FILE *file = fopen(path, "rb");
    while (file && fread(samples, sizeof samples, 1, file) == 1) {
        const jungle_trace trace = {samples, COUNT_OF(samples), JUNGLE_AUDIO_HZ};
        const jungle_tone tone = jungle_measure_tone(trace, 1000);
        loudest = tone.residue_rms < 0.02 && tone.amplitude > loudest ? tone.amplitude : loudest;
    }
    if (file) {
        fclose(file);
    }
    return loudest;
}

static void the_tone_reaches_the_sound_device(void **state)
{
    (void)state;
    desk_open_after("SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=heard.f32 exec", "");
    await(loudest_tone("heard.f32") > 0.2);
    assert_between(loudest_tone("heard.f32"), 0.2, 0.3);
}

static void it_plays_on_with_no_sound_device(void **state)
{
    (void)state;
    desk_open_after("SDL_AUDIODRIVER=none exec", "gen:flat,color=C00000,signal=if");
    await(picture_is(RED));
    assert_string_equal(shell_ok("cat said").out, "");
}

static void screenshots_take_the_first_free_name(void **state)
{
    (void)state;
    rgb_image image = {0};
    shell_ok("echo precious > jungle-0001.png");
    desk_open("gen:flat,color=C00000 --paused");
    await(picture_is(RED));
    press("s");
    await(png_load(&image, "jungle-0002.png", NULL));
    assert_int_equal(image.width, 720);
    assert_near(image.rgb[3 * (720 * 288 + 360)], 0xC0, 12);
    press("shift+s");
    await(png_load(&image, "jungle-0003.png", NULL));
    assert_int_equal(image.width, DESK_WIDTH);
    image_free(&image);
    assert_true(file_has("jungle-0001.png", "precious"));
}

static void the_help_the_bare_picture_and_resizing(void **state)
{
    (void)state;
    desk_open("gen:flat,color=C00000 --paused");
    await(picture_is(RED));
    press("h");
    await(!picture_is(RED));
    press("Escape");
    await(picture_is(RED));

    /* At 4:3, the picture fills 960 of the 1280 pixels. */
    press("Tab");
    await(shows_color((point){1080, 360}, RED) && pixel_at(1125, 360) == 0);
    shell_ok("xdotool windowsize %lu 800 600", desk_window());
    await(shows_color((point){40, 300}, RED) && shows_color((point){760, 560}, RED));
}

static void frames_ends_the_run(void **state)
{
    (void)state;
    shell_ok("timeout 120 jungle gen:bars --frames 3");
}

static void what_is_missing_is_named(void **state)
{
    (void)state;
    shell_refused("jungle decode", "env -u DISPLAY timeout 120 jungle");
    shell_refused("DejaVu", "JUNGLE_FONTS=. timeout 120 jungle");
    shell_refused("absent.wav", "timeout 120 jungle absent.wav");
    shell_refused("color", "timeout 120 jungle --set colour=1");
    shell_refused("800x450", "timeout 120 jungle --size 10x10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_file_plays_to_its_end_and_can_be_wound, desk_clear),
        cmocka_unit_test_teardown(a_step_moves_the_card_and_a_pause_holds_it, desk_clear),
        cmocka_unit_test_teardown(a_dropped_file_plays_and_a_bad_one_is_refused, desk_clear),
        cmocka_unit_test_teardown(a_pipe_plays_and_its_stalling_is_told, desk_clear),
        cmocka_unit_test_teardown(a_pipe_is_read_only_a_little_ahead, desk_clear),
        cmocka_unit_test_teardown(a_slow_machine_is_told_so, desk_clear),
        cmocka_unit_test_teardown(the_tone_reaches_the_sound_device, desk_clear),
        cmocka_unit_test_teardown(it_plays_on_with_no_sound_device, desk_clear),
        cmocka_unit_test_teardown(screenshots_take_the_first_free_name, desk_clear),
        cmocka_unit_test_teardown(the_help_the_bare_picture_and_resizing, desk_clear),
        cmocka_unit_test(frames_ends_the_run),
        cmocka_unit_test(what_is_missing_is_named),
    };
    return desk_run("transport", tests, COUNT_OF(tests));
}
