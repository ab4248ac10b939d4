/* What `jungle decode` writes, read back by other programs. */
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <stdlib.h>

#define PROBE "ffprobe -v error -count_frames -of csv=p=0 -show_entries "

static void all_picture_formats_hold_the_same_frames(void **state)
{
    (void)state;
    shell_ok("jungle decode gen:card --frames 3 -o x.png -o 'é %%03d.png' -o x.rgb -o x.y4m -o - "
             "--hashes x.txt >pipe.y4m");
    shell_ok("cmp x.y4m pipe.y4m && cmp x.png 'é 002.png' && ! cmp -s x.png 'é 001.png' && test ! "
             "-e 'é 003.png'");
    shell_ok("ffmpeg -v error -i 'é %%03d.png' -f rawvideo -pix_fmt rgb24 - | cmp - x.rgb");
    shell_ok(
        "sed -n 's/^0 //p' x.txt | grep -qFf - <(head -c $((720 * 576 * 3)) x.rgb | xxhsum -H3)");
    assert_string_equal(
        shell_ok(
            PROBE
            "stream=width,height,sample_aspect_ratio,field_order,r_frame_rate,nb_read_frames x.y4m")
            .out,
        "720,576,12:11,tt,25/1,3\n");
    shell_ok("ffmpeg -v error -i x.y4m -vf 'select=eq(n\\,2)' -frames 1 back.png");
    rgb_image direct = picture_load("x.png");
    rgb_image back = picture_load("back.png");
    for (int i = 0; i < 36 * 36; i++) {
        const int x = i % 36 * 20;
        const int y = i / 36 * 16;
        assert_between(
            color_distance(picture_mean(&direct, x, y, 1, 1), picture_mean(&back, x, y, 1, 1)), 0,
            2);
    }
    image_free(&direct);
    image_free(&back);
}

static void a_stream_keeps_the_geometry_of_its_source(void **state)
{
    (void)state;
    shell_ok("jungle decode gen:bars,standard=ntsc --cold --frames 8 -o cold.y4m");
    assert_string_equal(
        shell_ok(PROBE "stream=width,height,field_order,r_frame_rate,nb_read_frames cold.y4m").out,
        "720,480,bb,30000/1001,8\n");
    shell_ok("jungle decode gen:bars --fields --frames 3 -o fields.y4m");
    assert_string_equal(
        shell_ok(PROBE "stream=height,field_order,r_frame_rate,nb_read_frames fields.y4m").out,
        "576,progressive,50/1,3\n");
}

static void a_part_frame_is_filled_with_black(void **state)
{
    (void)state;
    shell_ok(
        "jungle decode gen:flat,color=ffffff --frames 2 --probe cvbs1_in=white.wav -o whole.png && "
        "sox -V1 white.wav -t f32 long.f32 trim 0 0.05 && head -c $((4 * 270000)) long.f32 "
        ">short.f32");
    shell_ok("jungle decode long.f32 --rate 27M -o long.png -o long%%d.png && jungle decode "
             "short.f32 --rate 27M -o short.png");
    shell_ok("cmp long.png long0.png && test -e long1.png && test ! -e long2.png");
    rgb_image part = picture_load("short.png");
    assert_between(picture_mean(&part, 100, 50, 500, 1).at[1] +
                       picture_mean(&part, 100, 51, 500, 1).at[1],
                   230, 255);
    assert_near(picture_mean(&part, 0, 400, 720, 176).at[1], 0, 0);
    image_free(&part);
}

static void the_report_is_the_chips_view(void **state)
{
    (void)state;
    shell_ok("jungle decode gen:bars,standard=pal-m --frames 2 --report - | jq -e '.chip == "
             "\"tb1261f\" and .frames == 2 and .width == 720 and "
             ".height == 480 and .h_lock == true and .field_hz == 60 and .color == \"pal-m\" and "
             "(.status | has(\"v_freq\")) and .input.signal == \"cvbs\"'");
}

static void sound_is_as_long_as_the_picture(void **state)
{
    (void)state;
    assert_string_equal(shell_ok("jungle decode gen:bars,system=i --frames 3 --audio i.wav && soxi "
                                 "-s i.wav && soxi -r i.wav")
                            .out,
                        "5760\n48000\n");
    assert_near(
        strtod(shell_ok("sox i.wav -n stat 2>&1 | sed -n 's/Rough *frequency://p'").out, NULL),
        1000, 30);
    assert_near(
        strtod(shell_ok("sox i.wav -n trim 5712s stat 2>&1 | sed -n 's/Maximum amplitude://p'").out,
               NULL),
        0.5, 0.1);
    assert_string_equal(
        shell_ok(
            "jungle decode gen:bars,system=m --frames 5 --fields --audio m.flac && soxi -s m.flac")
            .out,
        "4004\n");
    assert_contains(shell_ok("jungle decode gen:bars --frames 1 --audio silent.wav").err,
                    "no sound");
    assert_string_equal(shell_ok("soxi -s silent.wav").out, "1920\n");
}

static void probes_agree_in_every_format(void **state)
{
    (void)state;
    shell_ok("jungle decode gen:bars --frames 1 --fields --probe pin12=r.wav --probe "
             "h_out,12=r.csv --probe h_out=h.vcd");
    assert_string_equal(shell_ok(PROBE "stream=codec_name,sample_rate,channels r.wav").out,
                        "pcm_f32le,27000000,1\n");
    shell_ok("head -n 1 r.csv | grep -qx 'time_s,pin[0-9]*_v,pin12_v' && grep -q 'var real' h.vcd");
    const double from_csv =
        strtod(shell_ok("grep '^0.01002000000,' r.csv | cut -d, -f3").out, NULL);
    const double from_wav = strtod(shell_ok("ffmpeg -v error -i r.wav -c copy -f f32le r.f32 && od "
                                            "-An -tf4 -j $((4 * 270540)) -N4 r.f32")
                                       .out,
                                   NULL);
    assert_between(from_csv, 1.5, 6);
    assert_near(from_wav, from_csv, 1e-6);
}

static void a_timed_write_lands_in_mid_field(void **state)
{
    (void)state;
    shell_ok("jungle decode gen:flat,color=c04040 --frames 1 --fields --set color=0@10ms -o "
             "split.png --save-preset split.preset");
    rgb_image split = picture_load("split.png");
    /* 10 ms is line 157, which is row 268 of a doubled field. */
    const mean_color above = picture_mean(&split, 300, 260, 100, 4);
    const mean_color below = picture_mean(&split, 300, 274, 100, 4);
    assert_between(above.at[0] - above.at[1], 110, 145);
    assert_between(below.at[0] - below.at[1], -10, 10);
    image_free(&split);
    assert_contains(
        shell_ok("jungle decode gen:bars --frames 1 --preset split.preset -o grey.png").err,
        "color");
    assert_between(picture_colorfulness("grey.png"), 0, 10);
    assert_contains(shell_ok("jungle decode gen:bars --frames 1 --set tint=3@1s -o late.png").err,
                    "ended before 1 bus transfer");
}

static void any_number_of_writes_may_wait(void **state)
{
    (void)state;
    const outcome run =
        shell_ok("jungle decode gen:bars --frames 8 --save-preset - $(for i in $(seq 600 -1 1); do "
                 "echo --set tint=$((i %% 128))@$((i * 500))us; done)");
    assert_contains(run.out, "tint = 88");
    assert_string_equal(run.err, "");
}

static void a_pin_follows_a_level_or_a_file(void **state)
{
    (void)state;
    shell_ok(
        "jungle decode gen:bars --frames 1 --pin ys_ym=3 --pin ext_r_in=gen:ramp --probe "
        "ys_ym,ext_r_in=pins.wav -o osd.png && "
        "jungle decode gen:bars --frames 1 --pin ys_ym=3 --hashes held.txt && "
        "printf 'time,volts\\n' >step.csv && seq 0 999 | awk '{ print $1 * 1e-5 \",\" ($1 < 500 ? "
        "0 : 3) }' >>step.csv && "
        "jungle decode gen:flat,color=ffffff --frames 1 --fields --pin ys_ym=step.csv -o step.png");
    rgb_image step = picture_load("step.png");
    assert_between(picture_mean(&step, 300, 80, 100, 10).at[1], 240, 255);
    assert_between(picture_mean(&step, 300, 130, 100, 440).at[1], 0, 30);
    image_free(&step);
    rgb_image osd = picture_load("osd.png");
    assert_true(picture_mean(&osd, 600, 200, 20, 20).at[0] >
                picture_mean(&osd, 200, 200, 20, 20).at[0] + 50);
    image_free(&osd);
}

static void progress_shows_only_on_a_terminal(void **state)
{
    (void)state;
    const char *slowly = "jungle decode gen:bars --frames 3 -o - | { sleep 1; cat >/dev/null; }";
    assert_string_equal(shell_ok("%s", slowly).err, "");
    assert_contains(shell_ok("script -qec '%s' /dev/null", slowly).out, "of 3 frames");
}

int main(void)
{
    if (!have_tool("ffprobe") || !have_tool("sox") || !have_tool("jq") || !have_tool("xxhsum")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_picture_formats_hold_the_same_frames),
                                       cmocka_unit_test(a_stream_keeps_the_geometry_of_its_source),
                                       cmocka_unit_test(a_part_frame_is_filled_with_black),
                                       cmocka_unit_test(the_report_is_the_chips_view),
                                       cmocka_unit_test(sound_is_as_long_as_the_picture),
                                       cmocka_unit_test(probes_agree_in_every_format),
                                       cmocka_unit_test(a_timed_write_lands_in_mid_field),
                                       cmocka_unit_test(any_number_of_writes_may_wait),
                                       cmocka_unit_test(a_pin_follows_a_level_or_a_file),
                                       cmocka_unit_test(progress_shows_only_on_a_terminal)};
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
