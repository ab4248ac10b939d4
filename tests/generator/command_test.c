/* `jungle gen`, as a user runs it. */
#include "tests/support/shell.h"

#include <stdlib.h>

#define WHITE "jungle gen flat,color=white --frames 1 --rate 4M "

/* The sample 30 us into line 100, as `od` shows it. */
static double white_sample(const char *path, const char *type, int bytes)
{
    return strtod(
        shell_ok("od -An -t%s -j%d -N%d %s", type, (99 * 256 + 120) * bytes, bytes, path).out,
        NULL);
}

static void raw_formats_have_their_size_and_scale(void **state)
{
    (void)state;
    static const struct {
        const char *path, *type;
        int bytes;
        double white, tolerance;
    } formats[] = {
        {"x.u8", "u1", 1, 218, 0},     {"x.s8", "d1", 1, 90, 0},
        {"x.u16", "u2", 2, 55706, 9},  {"x.raw", "d2", 2, 22938, 9},
        {"x.f32", "f4", 4, 0.7, 3e-4}, {"x.s32", "d4", 4, 0.7 * 0x1p31, 6e5},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const outcome size =
            shell_ok(WHITE "-o %s && stat -c %%s %s", formats[i].path, formats[i].path);
        assert_int_equal(strtol(size.out, NULL, 10), 160000 * formats[i].bytes);
        assert_string_equal(size.err, "");
        assert_near(white_sample(formats[i].path, formats[i].type, formats[i].bytes),
                    formats[i].white, formats[i].tolerance);
    }
    shell_ok(WHITE "--format u8 -o - | cmp - x.u8");
    assert_contains(shell_ok(WHITE "--volts 0.5 -o x.u8").err, "clips");
    assert_near(white_sample("x.u8", "u1", 1), 255, 0);
}

static void containers_hold_the_same_samples(void **state)
{
    (void)state;
    if (!have_tool("ffmpeg")) {
        skip();
    }
    shell_ok("for x in s16 wav w64 flac; do " WHITE "-o x.$x || exit; done");
    shell_ok(
        "for x in wav w64 flac; do ffmpeg -v error -i x.$x -f s16le - | cmp - x.s16 || exit; done");
    /* That chunk holds the time of day, so that equal signals would differ. */
    shell_ok(WHITE "--format f32 -o float.wav && ! grep -q PEAK float.wav");
    assert_string_equal(shell_ok("for x in wav flac; do ffprobe -v error -show_entries "
                                 "stream=sample_rate -of csv=p=0 x.$x; done")
                            .out,
                        "4000000\n4000\n");
    shell_ok("for x in cs16 wav; do jungle gen bars --system i --rate 14M --frames 1 -o iq.$x || "
             "exit; done;"
             "ffmpeg -v error -i iq.wav -f s16le - | cmp - iq.cs16");
}

static void options_are_keys_by_another_name(void **state)
{
    (void)state;
    shell_ok("cmp <(jungle gen bars --standard ntsc --system m --carrier 2M --frames 1 -o -) "
             "<(jungle gen gen:bars system=m tuning=2M --frames 1 --cpu c -o -)");
    shell_ok("jungle gen ramp --frames 2 -o two.u8 && jungle gen ramp --start 40ms --frames 1 "
             "--format u8 -o - | cmp - two.u8 0 1080000");
    shell_ok("jungle gen bars --frames 1 -o y.s16 --chroma c.s16 && jungle gen bars,chroma=0 "
             "--frames 1 -o - | cmp - y.s16 && ! cmp -s y.s16 c.s16");
    assert_contains(shell_ok("jungle gen --list").out, "ghost-delay");
}

static void video_comes_through_a_pipe(void **state)
{
    (void)state;
    write_text("clip.y4m", "YUV4MPEG2 W1 H1 F25:1 Cmono\nFRAME\n0FRAME\nz");
    shell_ok(
        "cat clip.y4m | jungle gen file=- --rate 4M --frames 3 -o piped.u8 && "
        "jungle gen clip.y4m --rate 4M --frames 3 -o read.u8 && cmp -n 320000 piped.u8 read.u8");
    /* The pipe holds its last frame, where the file starts again. */
    assert_int_equal(shell("cmp -s piped.u8 read.u8").status, 1);
}

static void a_run_that_cannot_start_destroys_nothing(void **state)
{
    (void)state;
    write_text("kept.s16", "kept");
    write_text("clip.y4m", "YUV4MPEG2 W1 H1 F25:1 Cmono\nFRAME\n0");
    shell_refused("-o FILE", "jungle gen bars");
    shell_refused("no pattern", "jungle gen barz -o kept.s16");
    shell_refused("no sample format", "jungle gen --format s24 -o kept.s16");
    shell_refused("add --system", "jungle gen --format cs16 -o kept.s16");
    shell_refused("fold the channel", "jungle gen --system b -o kept.s16");
    shell_refused("two files", "jungle gen bars,signal=yc -o kept.s16");
    shell_refused("two files", "jungle gen bars -o kept.s16 --chroma ./kept.s16");
    shell_refused("folder", "jungle gen bars -o kept.s16 --chroma no/c.s16");
    shell_refused("cannot hold", "jungle gen --format f32 -o new.flac");
    shell_refused("jungle decode", "jungle gen -o new.png");
    shell_refused("also an input", "ln clip.y4m same.s16; jungle gen clip.y4m -o same.s16");
    assert_string_equal(shell_ok("cat kept.s16; test -s clip.y4m -a ! -e new.flac").out, "kept");
    shell_refused("space", "jungle gen bars -o /dev/full");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(raw_formats_have_their_size_and_scale),
        cmocka_unit_test(containers_hold_the_same_samples),
        cmocka_unit_test(options_are_keys_by_another_name),
        cmocka_unit_test(video_comes_through_a_pipe),
        cmocka_unit_test(a_run_that_cannot_start_destroys_nothing),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
