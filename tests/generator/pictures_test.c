/* The test card, and pictures from PNG and Y4M files. */
#include "tests/generator/signal.h"
#include "tests/support/shell.h"

#include <png.h>

#define PAL_HZ 4433618.75

static void write_png(const char *path, const uint8_t *rgba, uint32_t width, uint32_t height)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
    assert_true(png_image_write_to_file(&image, path, 0, rgba, 0, NULL));
}

static void pixels_land_on_their_bt601_lines_and_times(void **state)
{
    (void)state;
    static const struct {
        const char *standard;
        uint32_t rows;
        int line, first_pixel;
    } scans[] = {{"pal", 576, 336 + 50, 132}, {"ntsc,setup=0", 480, 286 + 50, 122}};
    for (size_t i = 0; i < COUNT_OF(scans); i++) {
        uint8_t *rgba = calloc((size_t)720 * 576, 4);
        memset(rgba + (size_t)4 * (101 * 720 + 200), 255, (size_t)4 * 100);
        write_png("a, b%s.png", rgba, 720, scans[i].rows);
        free(rgba);
        const recording made =
            record(27e6, 26, "a, b%%s.png,signal=yc,standard=%s", scans[i].standard);
        for (int line = 30; line < 400; line++) {
            assert_int_equal(jungle_measure_level(part(made, 0, line, 11, 62)).high > 0.01,
                             line == scans[i].line);
        }
        assert_near(crossing(made, scans[i].line, 0.354, 11) * 13.5, scans[i].first_pixel + 199.5,
                    0.05);
        assert_near(crossing(made, scans[i].line, 0.354, 28) * 13.5, scans[i].first_pixel + 299.5,
                    0.05);
        discard(made);
    }
}

static void assert_color(recording made, int line, const char *color, double volts)
{
    const recording flat = record(27e6, 3, "flat,signal=yc,color=%s", color);
    const phasor expected = chroma_at(flat, 1, 31, 20, 50, PAL_HZ);
    const phasor chroma = chroma_at(made, 1, line, 20, 50, PAL_HZ);
    assert_near(level(made, line, 20, 50), level(flat, 31, 20, 50), volts);
    assert_near(chroma.re, expected.re, volts);
    assert_near(chroma.im, line % 2 ? expected.im : -expected.im, volts);
    discard(flat);
}

static void a_png_of_any_size_keeps_its_colour(void **state)
{
    (void)state;
    const uint32_t sizes[][2] = {{1, 1}, {16384, 3}, {3, 16384}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const size_t pixels = (size_t)sizes[i][0] * sizes[i][1];
        uint8_t *rgba = malloc(4 * pixels);
        for (size_t p = 0; p < pixels; p++) {
            memcpy(rgba + 4 * p, (uint8_t[]){0xC0, 0x40, 0x80, 0xFF}, 4);
        }
        write_png("flat.png", rgba, sizes[i][0], sizes[i][1]);
        free(rgba);
        const recording made = record(27e6, 3, "file=flat.png,signal=yc");
        assert_color(made, 31, "c04080", 2e-4);
        discard(made);
    }
}

/* Red, then blue, in studio range. */
static void write_clip(const char *header, size_t chroma_bytes)
{
    static const int codes[2][3] = {{81, 90, 240}, {41, 240, 110}};
    FILE *file = fopen("clip.y4m", "wb");
    assert_non_null(file);
    (void)fprintf(file, "YUV4MPEG2 W5 H3 %s\n", header);
    for (int frame = 0; frame < 2; frame++) {
        (void)fputs("FRAME\n", file);
        for (size_t i = 0; i < 15 + 2 * chroma_bytes; i++) {
            (void)fputc(codes[frame][i < 15 ? 0 : 1 + (i - 15) / chroma_bytes], file);
        }
    }
    assert_int_equal(fclose(file), 0);
}

static void video_plays_at_its_own_rate_and_repeats(void **state)
{
    (void)state;
    const struct {
        const char *header;
        size_t chroma_bytes;
    } kinds[] = {{"F50:1", 6}, {"F50:1 Ip A1:1 C422", 9}, {"F100:2 C444 XYSCSS=444", 15}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        write_clip(kinds[i].header, kinds[i].chroma_bytes);
        const recording made = record(27e6, 44, "clip.y4m,signal=yc");
        assert_color(made, 31, "red", 0.003);
        assert_color(made, 400, "blue", 0.003);
        assert_color(made, 660, "red", 0.003);
        discard(made);
    }
}

static void assert_refused(const char *spec, const char *words)
{
    jungle_error error;
    assert_null(jungle_generator_open(&(jungle_generator_options){.spec = spec}, &error));
    assert_contains(error.message, words);
    assert_contains(error.message, "; ");
}

static void damaged_files_are_refused(void **state)
{
    (void)state;
    write_clip("F25:1 C420p10", 6);
    assert_refused("clip.y4m", "not 8-bit");
    write_clip("F25:0", 6);
    assert_refused("clip.y4m", "no frame rate");
    write_clip("F25:1 W99999999999", 6);
    assert_refused("clip.y4m", "99999999999 by 3");
    write_clip("F25:1 W500", 6);
    assert_refused("clip.y4m", "no whole frame");
    write_text("empty.png", "");
    assert_refused("empty.png", "as a picture");
    write_png("whole.png", (const uint8_t[16]){0}, 2, 2);
    shell_ok("head -c -24 whole.png > cut.png");
    assert_refused("cut.png", "as a picture");

    write_clip("F50:1", 6);
    shell_ok("printf %%033d 0 >> clip.y4m");
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = "clip.y4m", .first_sample = 1200000});
    jungle_error error;
    assert_false(jungle_generator_read(generator, (float *[]){(float[1]){0}, NULL}, 1, &error));
    assert_contains(error.message, "frame 2 of clip.y4m is damaged");
    jungle_generator_close(generator);
}

static void the_card_has_true_bars_and_moves(void **state)
{
    (void)state;
    const recording made = record(27e6, 60, "card,signal=yc");
    /* Its green bar is the fourth, just left of centre. */
    assert_near(level(made, 201, 33.3, 35.7), 0.307, 0.002);
    assert_near(360 * angle_of(chroma_at(made, 1, 201, 33.3, 35.7, PAL_HZ)), 240.7 - 360, 0.5);
    int moved = 0;
    for (int line = 24; line < 310; line++) {
        const jungle_trace now = part(made, 0, line, 11, 62);
        moved += memcmp(now.samples, now.samples + 1080000, now.count * sizeof(float)) != 0;
    }
    assert_in_range(moved, 25, 70);
    discard(made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_land_on_their_bt601_lines_and_times),
        cmocka_unit_test(a_png_of_any_size_keeps_its_colour),
        cmocka_unit_test(video_plays_at_its_own_rate_and_repeats),
        cmocka_unit_test(damaged_files_are_refused),
        cmocka_unit_test(the_card_has_true_bars_and_moves),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
