/* The generator beside hacktv, an independent encoder, on the same flat colour. */
#include "tests/generator/signal.h"
#include "tests/support/shell.h"

#define RATE_HZ 27e6
#define COLOR "c04080"

enum {
    COUNT = 1080000
};

static recording from_hacktv(const char *mode, bool iq, double line_us)
{
    const size_t values = (size_t)COUNT << iq;
    (void)shell(
        "hacktv -m %s -s 27000000 -G 1 %s -o file:- ffmpeg:clip.mkv | head -c %zu > out.s16", mode,
        iq ? "--filter --nonicam" : "", 2 * values);
    const recording made = {
        {calloc(COUNT, sizeof(float)), calloc(COUNT, sizeof(float))}, COUNT, RATE_HZ, line_us};
    FILE *file = fopen("out.s16", "rb");
    assert_non_null(file);
    for (size_t i = 0; i < values; i++) {
        int16_t code = 0;
        assert_int_equal(fread(&code, sizeof code, 1, file), 1);
        made.planes[i & iq][i >> iq] = (float)code / 32767;
    }
    assert_int_equal(fclose(file), 0);
    return made;
}

static int make_clip(void **state)
{
    return scratch_enter(state) ||
           shell("ffmpeg -v error -f lavfi -i color=0x" COLOR
                 ":s=64x48:r=25,format=rgb24 -t 0.4 -c:v ffv1 -pix_fmt bgr0 clip.mkv")
               .status;
}

static void assert_same_pulses(recording ours, recording theirs, int lines)
{
    for (int half = 2; half < 2 * lines; half++) {
        const int line = 1 + half / 2;
        const double us = half % 2 * ours.line_us / 2;
        const bool pulse = level(ours, line, us + 0.5, us + 1.5) < -0.2;
        assert_int_equal(level(theirs, line, us + 0.5, us + 1.5) < -0.2, pulse);
        if (pulse) {
            assert_near(crossing(ours, line, -0.147, us + 1),
                        crossing(theirs, line, -0.147, us + 1), 0.06);
        }
    }
}

static void quadrature_standards_agree(void **state)
{
    (void)state;
    static const struct {
        const char *ours, *theirs;
        int lines;
        double hz;
        double white; /* hacktv gives PAL-M the levels of 625 lines */
    } pairs[] = {{"pal", "pal", 625, 4433618.75, 1},
                 {"ntsc", "ntsc", 525, 315e6 / 88, 1},
                 {"pal-m,setup=0", "525pal", 525, 3575611.888, 0.98}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const recording ours =
            record(RATE_HZ, 40, "flat,color=" COLOR ",standard=%s", pairs[i].ours);
        const recording theirs = from_hacktv(pairs[i].theirs, false, ours.line_us);
        assert_same_pulses(ours, theirs, pairs[i].lines);
        assert_near(pairs[i].white * level(ours, 100, 15, 55), level(theirs, 100, 15, 55), 0.002);
        /* Either may start PAL's alternation on either line, so each pair of lines is summed. */
        double hues[2] = {0};
        double sizes[2] = {0};
        for (int n = 0; n < 4; n++) {
            const recording made = n / 2 ? theirs : ours;
            const phasor chroma = chroma_at(made, 0, 100 + n % 2, 15, 55, pairs[i].hz);
            const double hue = angle_of(
                phasor_divide(chroma, chroma_at(made, 0, 100 + n % 2, 6.4, 7.4, pairs[i].hz)));
            hues[n / 2] += 180 * (i == 1 ? hue : fabs(hue));
            sizes[n / 2] += phasor_magnitude(chroma) / 2;
        }
        assert_near(hues[0], hues[1], 0.5);
        assert_near(pairs[i].white * sizes[0], sizes[1], 0.002);
        discard(ours);
        discard(theirs);
    }
}

static void secam_agrees(void **state)
{
    (void)state;
    const recording ours = record(RATE_HZ, 40, "flat,color=" COLOR ",standard=secam");
    const recording theirs = from_hacktv("secam", false, 64);
    assert_same_pulses(ours, theirs, 625);

    for (int line = 100; line < 102; line++) {
        const jungle_trace a = part(ours, 0, line, 20, 55);
        const jungle_trace b = part(theirs, 0, line, 20, 55);
        assert_near(jungle_measure_frequency(a), jungle_measure_frequency(b), 1500);
        assert_near(jungle_measure_level(a).rms / jungle_measure_level(b).rms, 1, 0.04);
        assert_near(jungle_measure_level(a).mean, jungle_measure_level(b).mean, 0.003);
    }
    discard(ours);
    discard(theirs);
}

static void modulation_depths_agree(void **state)
{
    (void)state;
    const char *const systems[] = {"i", "m", "l"};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const recording ours = record(RATE_HZ, 8, "flat,color=" COLOR ",system=%s", systems[i]);
        const recording theirs = from_hacktv(systems[i], true, ours.line_us);
        /* As shares of the blanking level, since hacktv scales its output to leave room for sound.
         */
        const double our_blanking = level(ours, 17, 15, 55);
        const double their_blanking = level(theirs, 17, 15, 55);
        assert_near(level(ours, 100, 15, 55) / our_blanking,
                    level(theirs, 100, 15, 55) / their_blanking, i == 2 ? 0.1 : 0.01);
        discard(ours);
        discard(theirs);
    }
}

int main(void)
{
    if (!have_tool("hacktv") || !have_tool("ffmpeg")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quadrature_standards_agree),
        cmocka_unit_test(secam_agrees),
        cmocka_unit_test(modulation_depths_agree),
    };
    return cmocka_run_group_tests(tests, make_clip, scratch_leave);
}
