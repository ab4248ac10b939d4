/* A picture encoded by hacktv, which shares nothing with our generator, comes back as it went in.
 */
#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "tests/support/chips.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#include <stdio.h>
#include <string.h>

/* The picture is eight bands: four of flat colours, a luma edge, a chroma edge, a slanting edge,
 * and a grey that steps with each frame. */
enum {
    BAND_LUMA_EDGE = 4,
    BAND_CHROMA_EDGE,
    BAND_SLANT,
    BAND_COUNTER,
    BANDS,
    PATCHES = 4, /* wide, since hacktv's SECAM takes several microseconds to settle after an edge */
    WIDTH = 720,
    CLIP_FRAMES = 5,
    DECODED_FRAMES = 3,
    SLANT = 4, /* pixels a row */
    COUNTER_STEP = 40
};

static const uint8_t COLORS[BAND_LUMA_EDGE][PATCHES][3] = {
    {{255, 255, 255}, {191, 191, 0}, {0, 191, 191}, {0, 191, 0}},
    {{191, 0, 191}, {191, 0, 0}, {0, 0, 191}, {0, 0, 0}},
    {{64, 64, 64}, {200, 150, 120}, {90, 120, 160}, {90, 110, 60}},
    {{128, 128, 128}, {210, 130, 50}, {100, 60, 130}, {191, 191, 191}}};
static const uint8_t EQUAL_LUMA[2][3] = {{168, 108, 128}, {88, 149, 128}};

typedef struct {
    const char *mode, *color; /* as hacktv and the report name it */
    int height;
    double left_us, width_us; /* hacktv's active line */
    double tolerance;         /* of the default chip */
} tv_standard;

static const tv_standard PAL = {"pal", "pal", 576, 10.40, 51.95, 10};
static const tv_standard SECAM = {"secam", "secam", 576, 10.40, 51.95, 14};
static const tv_standard NTSC = {"ntsc", "ntsc", 480, 9.20, 52.90, 10};
static const tv_standard PAL_M = {"525pal", "pal-m", 480, 9.20, 52.80, 28};
static const double OTHER_CHIPS_TOLERANCE = 18;

static void paint(uint8_t *pixel, int x, int y, int height, int frame)
{
    const int band = y * BANDS / height;
    if (band < BAND_LUMA_EDGE) {
        memcpy(pixel, COLORS[band][x * PATCHES / WIDTH], 3);
    } else if (band == BAND_CHROMA_EDGE) {
        memcpy(pixel, EQUAL_LUMA[x >= WIDTH / 2], 3);
    } else if (band == BAND_COUNTER) {
        memset(pixel, COUNTER_STEP * (frame + 2), 3);
    } else {
        const int edge =
            band == BAND_SLANT ? 150 + SLANT * (y - BAND_SLANT * height / BANDS) : WIDTH / 2;
        memset(pixel, x >= edge ? 192 : 64, 3);
    }
}

static void make_clip(int height)
{
    FILE *file = fopen("clip.rgb", "wb");
    assert_non_null(file);
    for (int i = 0; i < CLIP_FRAMES * height * WIDTH; i++) {
        uint8_t pixel[3];
        paint(pixel, i % WIDTH, i / WIDTH % height, height, i / WIDTH / height);
        (void)fwrite(pixel, 1, 3, file);
    }
    assert_int_equal(fclose(file), 0);
    shell_ok("ffmpeg -v error -f rawvideo -pix_fmt rgb24 -s %dx%d -r %s -i clip.rgb -c:v ffv1 "
             "-pix_fmt bgr0 clip%d.nut",
             WIDTH, height, height == 576 ? "25" : "30000/1001", height);
}

static void encode(const tv_standard *standard, int rate)
{
    if (shell("test -e clip%d.nut", standard->height).status != 0) {
        make_clip(standard->height);
    }
    shell_ok(
        "file=%s-%d.s16; test -e $file || hacktv -m %s -s %d -G 1 -o file:$file ffmpeg:clip%d.nut",
        standard->mode, rate, standard->mode, rate, standard->height);
}

/* hacktv's own hues are right only at some rates. */
static void encode_and_resample(const tv_standard *standard, int rate)
{
    encode(standard, 27000000);
    shell_ok("sox -V1 -D -t s16 -c 1 -r 27000000 %s-27000000.s16 -t s16 -r %d %s-%d.s16 vol 0.8",
             standard->mode, rate, standard->mode, rate);
}

/* Where a point of the picture belongs in the BT.601 window, in pixels. */
static double place_of(const tv_standard *standard, double share)
{
    return (standard->left_us + share * standard->width_us) * 13.5 -
           (standard->height == 576 ? 132 : 122);
}

static int middle_of(const rgb_image *picture, int band)
{
    return (2 * band + 1) * picture->height / (2 * BANDS);
}

static double worst_color_error(const tv_standard *standard, const rgb_image *picture)
{
    double worst = 0;
    for (int i = 0; i < BAND_LUMA_EDGE * PATCHES; i++) {
        const uint8_t *sent = COLORS[i / PATCHES][i % PATCHES];
        const int x = (int)place_of(standard, (i % PATCHES + 0.5) / PATCHES);
        const mean_color seen =
            picture_mean(picture, x - 12, middle_of(picture, i / PATCHES) - 16, 24, 32);
        worst = greater(worst, color_distance(seen, (mean_color){{sent[0], sent[1], sent[2]}}));
    }
    return worst;
}

static double green_over_red(mean_color color)
{
    return color.at[1] - color.at[0];
}

/* Where `level` first rises half-way from its value on the left to that on the right. */
static double find_edge(const rgb_image *picture, int y, int rows, double (*level)(mean_color))
{
    const double half = (level(picture_mean(picture, 70, y, 40, rows)) +
                         level(picture_mean(picture, 610, y, 40, rows))) /
                        2;
    double before = level(picture_mean(picture, 110, y, 1, rows));
    for (int x = 111; x < 610; x++) {
        const double now = level(picture_mean(picture, x, y, 1, rows));
        if (now >= half) {
            return x - (now - half) / (now - before);
        }
        before = now;
    }
    return NAN;
}

static void check_edges(const tv_standard *standard, const rgb_image *picture)
{
    const double luma_edge =
        find_edge(picture, middle_of(picture, BAND_LUMA_EDGE) - 16, 32, color_luma);
    const double chroma_edge =
        find_edge(picture, middle_of(picture, BAND_CHROMA_EDGE) - 16, 32, green_over_red);
    print_message("  edge %+.2f, colour %+.2f pixels\n", luma_edge - place_of(standard, 0.5),
                  chroma_edge - luma_edge);
    assert_near(luma_edge, place_of(standard, 0.5), 2);
    assert_near(chroma_edge, luma_edge, 2);
}

/* Swapped fields would make the slanting edge step back on every other row. */
static void check_fields(const rgb_image *picture, int frame)
{
    const int slant = middle_of(picture, BAND_SLANT);
    for (int y = slant; y < slant + 8; y++) {
        assert_near(find_edge(picture, y + 1, 1, color_luma) - find_edge(picture, y, 1, color_luma),
                    SLANT, SLANT - 1);
    }
    for (int field = 0; field < 2; field++) {
        const mean_color grey =
            picture_mean(picture, 200, middle_of(picture, BAND_COUNTER) + field, 300, 1);
        assert_near(color_luma(grey), COUNTER_STEP * (frame + 2), COUNTER_STEP / 2.0);
    }
}

static void check(const jungle_chip *chip, const tv_standard *standard, int rate)
{
    shell_ok("jungle decode --chip $CHIP %s-%d.s16 --rate %d --frames %d -o %%d.png --report - | "
             "jq -e '.h_lock and .color == \"%s\" and .height == %d'",
             standard->mode, rate, rate, DECODED_FRAMES, standard->color, standard->height);
    for (int frame = 0; frame < DECODED_FRAMES; frame++) {
        char path[16];
        (void)snprintf(path, sizeof path, "%d.png", frame);
        rgb_image picture = picture_load(path);
        const double error = worst_color_error(standard, &picture);
        if (frame == 0) {
            print_message("%s at %d: colours within %.1f/255\n", standard->mode, rate, error);
            check_edges(standard, &picture);
        }
        assert_between(error, 0,
                       is_default_chip(chip) ? standard->tolerance : OTHER_CHIPS_TOLERANCE);
        check_fields(&picture, frame);
        image_free(&picture);
    }
}

/* Every chip gets 27 MS/s. The lists end with 0. */
static void check_rates(const jungle_chip *chip, const tv_standard *standard, const int *native,
                        const int *resampled)
{
    encode(standard, 27000000);
    check(chip, standard, 27000000);
    for (; is_default_chip(chip) && *native; native++) {
        encode(standard, *native);
        check(chip, standard, *native);
    }
    for (; is_default_chip(chip) && *resampled; resampled++) {
        encode_and_resample(standard, *resampled);
        check(chip, standard, *resampled);
    }
}

static void pal(void **state)
{
    check_rates(*state, &PAL, (const int[]){13500000, 20250000, 40000000, 0},
                (const int[]){17734475, 0});
}

static void ntsc(void **state)
{
    check_rates(*state, &NTSC, (const int[]){13500000, 14318182, 28636364, 0},
                (const int[]){40000000, 0});
}

static void secam(void **state)
{
    check_rates(*state, &SECAM, (const int[]){18000000, 0}, (const int[]){13500000, 40000000, 0});
}

static void pal_m(void **state)
{
    if (is_default_chip(*state)) {
        check_rates(*state, &PAL_M, (const int[]){18000000, 0},
                    (const int[]){13500000, 40000000, 0});
    }
}

int main(void)
{
    if (!have_tool("hacktv") || !have_tool("ffmpeg") || !have_tool("sox") || !have_tool("jq")) {
        return EXIT_SKIPPED;
    }
    struct CMUnitTest tests[] = {cmocka_unit_test(pal), cmocka_unit_test(ntsc),
                                 cmocka_unit_test(secam), cmocka_unit_test(pal_m)};
    const int failed = scratch_enter(NULL) || run_for_each_chip(tests, COUNT_OF(tests));
    return scratch_leave(NULL) || failed;
}
