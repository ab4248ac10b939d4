#include "tests/support/check.h"

#include <math.h>

#include "jungle/instruments.h"

enum {
    COUNT = 27000
};

static const double RATE_HZ = 27e6;
static float samples[COUNT];
static const jungle_trace WHOLE = {samples, COUNT, 27e6};

static void fill(double level)
{
    for (int i = 0; i < COUNT; i++) {
        samples[i] = (float)level;
    }
}

static void add_tone(double amplitude, double hz, double phase_deg)
{
    for (int i = 0; i < COUNT; i++) {
        samples[i] += (float)(amplitude * cos(2 * M_PI * (hz * i / RATE_HZ + phase_deg / 360)));
    }
}

/* From 1 to 5 V, with straight edges that take 200 ns and pass 3 V at the stated times. */
static void make_pulses(double first_s, double period_s, double width_s)
{
    for (int i = 0; i < COUNT; i++) {
        const double from_centre_s = remainder(i / RATE_HZ - first_s - width_s / 2, period_s);
        const double share = 0.5 + (width_s / 2 - fabs(from_centre_s)) / 200e-9;
        samples[i] = (float)(1 + 4 * fmin(fmax(share, 0), 1));
    }
}

static void part_is_cut_to_the_trace(void **state)
{
    (void)state;
    const jungle_trace part = jungle_trace_part(WHOLE, 10e-6, 30e-6);
    assert_ptr_equal(part.samples, samples + 270);
    assert_int_equal(part.count, 540);
    assert_int_equal(jungle_trace_part(WHOLE, -1, INFINITY).count, COUNT);
    assert_int_equal(jungle_trace_part(WHOLE, 2, 3).count, 0);
    assert_int_equal(jungle_trace_part(WHOLE, 30e-6, 10e-6).count, 0);
    assert_int_equal(jungle_trace_part(WHOLE, NAN, 1).count, 0);
}

static void level_of_a_sine(void **state)
{
    (void)state;
    fill(2.5);
    add_tone(0.5, 10e3, 0);
    const jungle_level level = jungle_measure_level(WHOLE);
    assert_near(level.mean, 2.5, 1e-6);
    assert_near(level.low, 2, 1e-6);
    assert_near(level.high, 3, 1e-6);
    assert_near(level.peak_to_peak, 1, 1e-6);
    assert_near(level.rms, 0.5 / sqrt(2), 1e-6);
}

static void tone_is_exact_for_any_length(void **state)
{
    (void)state;
    const double hz[] = {700, 100e3, 4433618.75, 13e6};
    for (int i = 0; i < 4; i++) {
        fill(3);
        add_tone(0.25, hz[i], 80 * i - 130);
        const jungle_tone tone = jungle_measure_tone(WHOLE, hz[i]);
        assert_near(tone.amplitude, 0.25, 1e-6);
        assert_near(tone.phase_deg, 80 * i - 130, 1e-3);
        assert_near(tone.offset, 3, 1e-6);
        assert_between(tone.residue_rms, 0, 1e-6);
    }
}

static void tone_rejects_its_neighbour(void **state)
{
    (void)state;
    fill(0);
    add_tone(1, 1e6, 20);
    for (int beats = 16; beats < 24; beats++) {
        const jungle_tone tone = jungle_measure_tone(WHOLE, 1e6 + beats * 500);
        assert_between(tone.amplitude, 0, 1e-3);
        assert_near(tone.residue_rms, sqrt(0.5), 1e-3);
    }
}

static void phase_wraps(void **state)
{
    (void)state;
    fill(0);
    add_tone(1, 1e6, 170);
    const jungle_trace later = {samples + 3, COUNT - 3, RATE_HZ};
    assert_near(jungle_measure_phase(later, WHOLE, 1e6), 40, 1e-3);
    assert_near(jungle_measure_phase(WHOLE, later, 1e6), -40, 1e-3);
}

static void distortion_counts_harmonics_only(void **state)
{
    (void)state;
    fill(4);
    add_tone(1, 4300, 10);
    assert_between(jungle_measure_distortion(WHOLE, 4300), 0, 1e-6);
    add_tone(0.003, 2 * 4300, 50);
    add_tone(0.004, 5 * 4300, 0);
    add_tone(0.1, 300e3, 0);
    assert_near(jungle_measure_distortion(WHOLE, 4300), 0.005, 1e-4);
}

static void frequency_of_a_subcarrier_and_of_pulses(void **state)
{
    (void)state;
    fill(2.7);
    add_tone(0.3, 4433619 + 37, 0);
    assert_near(jungle_measure_frequency(WHOLE), 4433619 + 37, 0.2);
    make_pulses(5e-6, 63.556e-6, 4.7e-6);
    assert_near(jungle_measure_frequency(WHOLE), 1 / 63.556e-6, 0.01);
}

static void ripple_does_not_trigger_the_counter(void **state)
{
    (void)state;
    fill(0);
    add_tone(1, 20e3, 0);
    add_tone(0.2, 3e6, 0);
    assert_near(jungle_measure_frequency(WHOLE), 20e3, 20);
}

static void edges_fall_between_samples(void **state)
{
    (void)state;
    make_pulses(5.01e-6, 64e-6, 26.02e-6);
    assert_near(jungle_measure_edge(WHOLE, 3, JUNGLE_EDGE_RISING, 0), 5.01e-6, 1e-12);
    assert_near(jungle_measure_edge(WHOLE, 3, JUNGLE_EDGE_FALLING, 0), 31.03e-6, 1e-12);
    assert_near(jungle_measure_edge(WHOLE, 3, JUNGLE_EDGE_EITHER, 5.011e-6), 31.03e-6, 1e-12);
    assert_near(jungle_measure_edge(WHOLE, 3, JUNGLE_EDGE_RISING, 6e-6), 69.01e-6, 1e-12);

    const jungle_trace fall = jungle_trace_part(WHOLE, 30e-6, 32e-6);
    assert_near(jungle_measure_step(fall, 0.5), 1.03e-6, 1e-12);
    assert_near(jungle_measure_step(fall, 0.8) - jungle_measure_step(fall, 0.2), 120e-9, 1e-12);

    const jungle_pulses pulses = jungle_measure_pulses(jungle_trace_part(WHOLE, 10e-6, 1), 3);
    assert_int_equal(pulses.count, 15);
    assert_near(pulses.first_s, 59.01e-6, 1e-12);
    assert_near(pulses.period_s, 64e-6, 1e-12);
    assert_near(pulses.width_s, 26.02e-6, 1e-12);
}

static void crest_falls_between_samples(void **state)
{
    (void)state;
    fill(0);
    add_tone(1, 1e6, -100);
    assert_near(jungle_measure_crest(jungle_trace_part(WHOLE, 0, 1e-6)), 1e-6 * 100 / 360, 1e-10);
}

static void assert_unreadable(jungle_trace trace)
{
    assert_true(isnan(jungle_measure_frequency(trace)));
    assert_true(isnan(jungle_measure_edge(trace, 1, JUNGLE_EDGE_EITHER, 0)));
    assert_true(isnan(jungle_measure_step(trace, 0.5)));
    assert_true(isnan(jungle_measure_crest(trace)));
    assert_true(isnan(jungle_measure_pulses(trace, 1).period_s));
    assert_true(isnan(jungle_measure_distortion(trace, 1e5)));
}

static void what_is_not_there_reads_nan(void **state)
{
    (void)state;
    const jungle_trace empty = {NULL, 0, RATE_HZ};
    assert_unreadable(empty);
    assert_true(isnan(jungle_measure_level(empty).mean));
    assert_true(isnan(jungle_measure_tone(empty, 1e3).amplitude));
    fill(0);
    assert_unreadable(WHOLE);
    assert_true(isnan(jungle_measure_tone(WHOLE, 0).amplitude));
    assert_true(isnan(jungle_measure_tone(WHOLE, 14e6).amplitude));
    samples[7] = NAN;
    assert_unreadable(WHOLE);
    assert_true(isnan(jungle_measure_level(WHOLE).high));
    assert_true(isnan(jungle_measure_tone(WHOLE, 1e5).amplitude));
}

static bool is_above(void *context, double setting)
{
    return setting > *(const double *)context;
}

static double hill(void *context, double setting)
{
    return -fabs(setting - *(const double *)context);
}

static void searches_run_either_way(void **state)
{
    (void)state;
    for (int i = 0; i < 10; i++) {
        double target = 0.03 + 0.5 * i;
        assert_near(jungle_search_threshold(is_above, &target, 0, 5, 1e-3), target, 1e-3);
        assert_near(jungle_search_threshold(is_above, &target, 5, 0, 0), target, 1e-12);
        assert_true(isnan(jungle_search_threshold(is_above, &target, 6, 9, 1e-3)));
        assert_near(jungle_search_peak(hill, &target, 0, 5, 1e-3), target, 1e-3);
        assert_near(jungle_search_peak(hill, &target, 5, 0, 1e-3), target, 1e-3);
    }
    double lost = NAN;
    assert_true(isnan(jungle_search_peak(hill, &lost, 0, 5, 1e-3)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(part_is_cut_to_the_trace),
        cmocka_unit_test(level_of_a_sine),
        cmocka_unit_test(tone_is_exact_for_any_length),
        cmocka_unit_test(tone_rejects_its_neighbour),
        cmocka_unit_test(phase_wraps),
        cmocka_unit_test(distortion_counts_harmonics_only),
        cmocka_unit_test(frequency_of_a_subcarrier_and_of_pulses),
        cmocka_unit_test(ripple_does_not_trigger_the_counter),
        cmocka_unit_test(edges_fall_between_samples),
        cmocka_unit_test(crest_falls_between_samples),
        cmocka_unit_test(what_is_not_there_reads_nan),
        cmocka_unit_test(searches_run_either_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
