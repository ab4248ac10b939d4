/* The bench's own generator, held to the broadcast standards. */
#include "tests/support/check.h"

#include <stdlib.h>

#include "tests/datasheet/bench.h"
#include "tests/datasheet/rig/oscillator.h"
#include "tests/datasheet/rig/video.h"

enum {
    LINE_TICKS = 1728
};

/* A line of the first field of 625, played in two parts. The next call overwrites it. */
static jungle_trace play(video signal, int line)
{
    static float samples[LINE_TICKS];
    size_t size = 0;
    drawn_video *drawn = draw_video(signal, 27e6, &size);
    const int start = (line - 1) * LINE_TICKS;
    stretch now = {27e6, start, 700, start, LINE_TICKS, line - 1, 2 * (line - 1), 625};
    play_video(drawn, &now, samples, NULL);
    now.tick += 700;
    now.count = LINE_TICKS - 700;
    play_video(drawn, &now, samples + 700, NULL);
    free(drawn);
    return (jungle_trace){samples, LINE_TICKS, 27e6};
}

static void sync_has_its_three_widths(void **state)
{
    (void)state;
    static const struct {
        int line;
        double first_us, second_us;
    } cases[] = {{1, 27.3, 59.3}, {3, 27.3, 34.35}, {5, 2.35, 34.35}, {313, 2.35, 59.3}};
    for (int i = 0; i < COUNT(cases); i++) {
        const jungle_trace line = play((video){0}, cases[i].line);
        assert_near(jungle_measure_edge(line, -0.15, JUNGLE_EDGE_RISING, 1e-6) * 1e6,
                    cases[i].first_us, 0.002);
        assert_near(jungle_measure_edge(line, -0.15, JUNGLE_EDGE_RISING, 33e-6) * 1e6,
                    cases[i].second_us, 0.002);
    }
    const jungle_trace line = play((video){.pattern = STEP, .luma_v = 0.7}, 100);
    assert_near(line.samples[0], -0.15, 1e-6);
    assert_near(step_time(line, 3, 6, 0.5), 4.7e-6, 2e-9);
    assert_near(step_time(line, 30, 40, 0.5), 36e-6, 2e-9);
}

/* Of the tone in part of a line, against the subcarrier's B-Y axis. */
static double hue_of(jungle_trace line, int number, double from_us, double to_us)
{
    const double turns = PAL_HZ * ((number - 1) * 64 + from_us) * 1e-6;
    const double phase_deg = jungle_measure_tone(gate(line, from_us, to_us), PAL_HZ).phase_deg;
    return remainder(phase_deg + 90 - 360 * turns, 360);
}

static void pal_bars_swing_about_b_y(void **state)
{
    (void)state;
    const video bars = {
        .pattern = BARS, .luma_v = 0.7, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3};
    for (int number = 101; number <= 102; number++) {
        const double sign = number == 101 ? 1 : -1;
        const jungle_trace line = play(bars, number);
        const jungle_tone red = jungle_measure_tone(gate(line, 43, 47), PAL_HZ);
        assert_near(red.offset, 0.157, 0.001);
        assert_near(2 * red.amplitude, 0.664, 0.002);
        assert_near(hue_of(line, number, 43, 47), sign * 103.4, 0.2);
        assert_near(hue_of(line, number, 6, 7.5), sign * 135, 0.2);
    }
}

static void secam_has_its_rest_frequencies_and_bell(void **state)
{
    (void)state;
    const video bars = {
        .pattern = BARS, .luma_v = 0.7, .color = JUNGLE_COLOR_SECAM, .burst_vpp = 0.2145};
    jungle_trace line = play(bars, 101);
    assert_near(jungle_measure_frequency(gate(line, 6.5, 10)), 4.40625e6, 2e3);
    assert_near(2 * jungle_measure_tone(gate(line, 6.5, 10), 4.40625e6).amplitude, 0.2145, 0.002);
    assert_near(jungle_measure_frequency(gate(line, 45, 47.7)), 4.40625e6 - 280e3, 8e3);
    line = play(bars, 102);
    assert_near(2 * jungle_measure_tone(gate(line, 6.5, 10), 4.25e6).amplitude, 0.167, 0.002);
    assert_near(jungle_measure_frequency(gate(line, 51, 53.7)), 4.25e6 + 230e3, 8e3);
}

static void oscillator_is_pure(void **state)
{
    (void)state;
    for (int i = -1000; i <= 1000; i++) {
        assert_near(sine_at(phase_of(i / 800.0)), sin(2 * M_PI * i / 800), 3e-7);
    }
}

static void knee_is_found_on_a_ramp(void **state)
{
    (void)state;
    static float bent[LINE_TICKS];
    const jungle_trace plain = play((video){.pattern = RAMP, .luma_v = 1}, 100);
    for (int i = 0; i < LINE_TICKS; i++) {
        bent[i] = fminf(plain.samples[i], 0.35F + plain.samples[i] / 2);
    }
    const knee found = find_knee((jungle_trace){bent, LINE_TICKS, 27e6}, plain, 0.8, 0.95, 0);
    assert_near(found.at, 0.7, 0.002);
    assert_near(found.slope, 0.5, 0.002);
}

static void searches_run_as_loops(void **state)
{
    (void)state;
    search s = threshold(3, 0, 1e-3);
    while (trying(&s)) {
        s.reading = s.at > 0.72;
    }
    assert_near(s.at, 0.72, 1e-3);
    for (s = threshold(1, 2, 1e-3); trying(&s);) {
        s.reading = s.at > 0.72;
    }
    assert_true(isnan(s.at));
    for (s = summit(0, 10, 1e-3); trying(&s);) {
        s.reading = -fabs(s.at - 3.7);
    }
    assert_near(s.at, 3.7, 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sync_has_its_three_widths),
        cmocka_unit_test(pal_bars_swing_about_b_y),
        cmocka_unit_test(secam_has_its_rest_frequencies_and_bell),
        cmocka_unit_test(oscillator_is_pure),
        cmocka_unit_test(knee_is_found_on_a_ramp),
        cmocka_unit_test(searches_run_as_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
