/* The modulated channel against the figures of ITU-R BT.470, by an ideal receiver. */
#include "tests/generator/signal.h"

#include <sndfile.h>
#include <unistd.h>

#define RATE_HZ 27e6

typedef struct {
    const char *name;
    double blanking[2], white[2]; /* limits, as shares of the peak carrier */
    double sound_hz, sound_db, deviation_hz, emphasis_s;
} system_figures;

static const system_figures systems[] = {
    {"b", {0.725, 0.775}, {0.1, 0.126}, 5.5e6, -13, 50e3, 50e-6},
    {"g", {0.725, 0.775}, {0.1, 0.126}, 5.5e6, -13, 50e3, 50e-6},
    {"i", {0.74, 0.78}, {0.18, 0.22}, 5.9996e6, -10, 50e3, 50e-6},
    {"d", {0.725, 0.775}, {0.1, 0.15}, 6.5e6, -10, 50e3, 50e-6},
    {"k", {0.725, 0.775}, {0.1, 0.15}, 6.5e6, -10, 50e3, 50e-6},
    {"m", {0.725, 0.775}, {0.1, 0.15}, 4.5e6, -10, 25e3, 75e-6},
    {"n", {0.725, 0.775}, {0.1, 0.15}, 4.5e6, -10, 25e3, 75e-6},
    {"l", {0.28, 0.32}, {0.99, 1.01}, 6.5e6, -10, 0, 0},
    {"l1", {0.28, 0.32}, {0.99, 1.01}, 6.5e6, -10, 0, 0},
};

/* The component at a frequency, which may be negative, under a Hann window. */
static phasor component(recording made, size_t first, size_t count, double hz)
{
    phasor sum = {0, 0};
    for (size_t i = first; i < first + count; i++) {
        const double weight = (1 - cosine((double)(i - first) / (double)count)) / (double)count;
        const phasor sample = {made.planes[0][i] * weight, made.planes[1][i] * weight};
        sum = phasor_add(sum, phasor_multiply(sample, phasor_at(-hz * (double)i / made.rate_hz)));
    }
    return sum;
}

static double size_on_line(recording made, double from_us, double to_us, double hz)
{
    const jungle_trace trace = part(made, 0, 30, from_us, to_us);
    return phasor_magnitude(
        component(made, (size_t)(trace.samples - made.planes[0]), trace.count, hz));
}

enum {
    HOP = 108, /* samples from one of the receiver's to the next */
    AUDIO_COUNT = 1000
};

/* 4 ms of a carrier's size and frequency offset, from 4.2 ms of signal. */
typedef struct {
    float size[AUDIO_COUNT], hz[AUDIO_COUNT];
} demodulated;

static demodulated demodulate(recording made, double carrier_hz)
{
    demodulated out;
    phasor before = component(made, 0, HOP, carrier_hz);
    for (size_t i = 0; i < AUDIO_COUNT; i++) {
        const phasor now = component(made, (i + 1) * HOP, HOP, carrier_hz);
        out.size[i] = (float)phasor_magnitude(now);
        out.hz[i] = (float)(angle_of(phasor_divide(now, before)) * RATE_HZ / HOP);
        before = now;
    }
    return out;
}

static jungle_tone heard(const float *audio, double hz)
{
    return jungle_measure_tone((jungle_trace){audio, AUDIO_COUNT, RATE_HZ / HOP}, hz);
}

static void vision_levels_are_standard(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const system_figures *s = &systems[i];
        const recording made =
            record(RATE_HZ, 2, "flat,color=white,chroma=0,sound=0,system=%s", s->name);
        if (s->deviation_hz > 0) {
            assert_near(level(made, 30, 1.5, 3.2), 1, 0.005);
        } else {
            assert_between(level(made, 30, 1.5, 3.2), 0.01, 0.06);
        }
        assert_between(level(made, 15, 15, 55), s->blanking[0], s->blanking[1]);
        assert_between(level(made, 30, 15, 55), s->white[0], s->white[1]);
        assert_near(jungle_measure_level(part(made, 1, 30, 15, 55)).mean, 0, 1e-5);
        assert_near(
            crossing(made, 15, (level(made, 15, 15, 55) + level(made, 15, 1.5, 3.2)) / 2, -0.5), 0,
            0.01);
        discard(made);
    }
}

static void the_lower_sideband_is_a_vestige(void **state)
{
    (void)state;
    const double whole_size = 0.21 * 0.875 / 2;
    const recording made = record(RATE_HZ, 2, "multiburst,system=b,sound=0");
    const double packets_hz[] = {0.5e6, 1e6, 2e6, 4e6, 4.8e6, 5.8e6};
    for (int i = 0; i < 6; i++) {
        const double us = 11.5 + 52.0 * (i + 1) / 7;
        const double upper = size_on_line(made, us + 0.5, us + 4.5, packets_hz[i]) / whole_size;
        const double lower = size_on_line(made, us + 0.5, us + 4.5, -packets_hz[i]) / whole_size;
        assert_near(upper, i < 5, 0.04);
        assert_near(lower, i == 0 ? 1 : i == 1 ? 0.65 : 0, i == 1 ? 0.1 : 0.03);
    }
    discard(made);
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const recording red =
            record(RATE_HZ, 2, "flat,color=red,standard=pal-n,sound=0,system=%s", systems[i].name);
        const double upper = size_on_line(red, 15, 55, 3582056);
        const double depth = systems[i].deviation_hz == 0 ? 0.975
                             : *systems[i].name == 'i'    ? 0.8
                                                          : 0.875;
        assert_near(upper / (0.4426 * depth / 2), 1, 0.015);
        assert_between(to_db(size_on_line(red, 15, 55, -3582056) / upper), -200, -42);
        discard(red);
    }
}

static void sound_has_its_carrier_level_and_deviation(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const system_figures *s = &systems[i];
        for (int khz = 1; khz <= 10; khz += 9) {
            const recording made =
                record(RATE_HZ, 4.2,
                       "flat,color=black,setup=0,sync=0,chroma=0,volume=0.25,tone=%dk,system=%s",
                       khz, s->name);
            const demodulated sound = demodulate(made, s->sound_hz);
            const jungle_tone am = heard(sound.size, khz * 1e3);
            const jungle_tone fm = heard(sound.hz, khz * 1e3);
            const double lift = phasor_magnitude((phasor){1, TWO_PI * khz * 1e3 * s->emphasis_s});
            assert_near(to_db(am.offset), s->sound_db, 0.1);
            assert_near(am.amplitude / am.offset, s->deviation_hz > 0 ? 0 : 0.25, 0.003);
            assert_near(fm.offset, 0, 5);
            assert_near(fm.amplitude, 0.25 * s->deviation_hz * lift, 0.01 * fm.amplitude + 1);
            assert_between(fm.residue_rms, 0, 0.003 * fm.amplitude + 5);
            discard(made);
        }
    }
}

static void second_carriers_sit_beside_the_first(void **state)
{
    (void)state;
    const char *const quiet = "flat,color=black,sync=0,chroma=0,system=b";
    recording made = record(RATE_HZ, 4.2, "%s,second=a2,second-tone=2k", quiet);
    const recording plain = record(RATE_HZ, 4.2, "%s", quiet);
    const recording keyed = record(RATE_HZ, 4.2, "%s,second=nicam", quiet);
    for (size_t i = 0; i < 2 * made.count; i++) {
        made.planes[i % 2][i / 2] -= plain.planes[i % 2][i / 2];
        keyed.planes[i % 2][i / 2] -= plain.planes[i % 2][i / 2];
    }
    const demodulated second = demodulate(made, 5742187.5);
    assert_near(to_db(heard(second.size, 2e3).offset), -20, 0.1);
    assert_near(heard(second.hz, 2e3).amplitude, 25e3 * 1.181, 200);
    assert_near(heard(second.hz, 54687.5).amplitude, 2500, 350);

    assert_near(to_db(sqrt(2) * jungle_measure_level(whole(keyed, 0)).rms), -20, 0.4);
    const double inside = phasor_magnitude(component(keyed, 0, keyed.count, 5.87e6));
    assert_between(to_db(phasor_magnitude(component(keyed, 0, keyed.count, 5.5e6)) / inside), -200,
                   -25);
    discard(made);
    discard(plain);
    discard(keyed);
}

static void sound_comes_from_a_file_which_repeats(void **state)
{
    (void)state;
    char path[] = BUILD_DIR "/gen sound XXXXXX";
    SF_INFO info = {.samplerate = 44100, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open_fd(mkstemp(path), SFM_WRITE, &info, SF_TRUE);
    assert_non_null(file);
    for (int i = 0; i < 63; i++) {
        assert_int_equal(
            sf_writef_float(file, (float[]){(float)sine(i / 21.0), i == 5 ? NAN : 0}, 1), 1);
    }
    assert_int_equal(sf_close(file), 0);
    char spec[512];
    (void)snprintf(spec, sizeof spec, "flat,color=black,sync=0,chroma=0,system=b,audio=%s", path);
    jungle_generator *generator =
        open_or_fail((jungle_generator_options){.spec = spec, .first_sample = -50000});
    discard(take(generator, 100000));
    jungle_generator *copy = jungle_generator_copy(generator, NULL);
    const recording made = take(generator, 120000);
    const recording again = take(copy, 120000);
    assert_same(made, again);
    const demodulated sound = demodulate(made, 5.5e6);
    assert_near(heard(sound.hz, 2100).amplitude, 12.5e3 * 1.198, 100);
    assert_between(heard(sound.hz, 2100).residue_rms, 0, 50);
    discard(made);
    discard(again);
    jungle_generator_close(generator);
    jungle_generator_close(copy);
    assert_int_equal(unlink(path), 0);
}

static void tuning_level_noise_and_ghost_act_on_the_channel(void **state)
{
    (void)state;
    const recording off = record(20e6, 2, "flat,system=i,tuning=-300k,level=-20,tone=0");
    assert_near(size_on_line(off, 15, 55, -300e3), 0.1 * (0.76 - 0.56 * 128 / 255), 2e-4);
    assert_near(size_on_line(off, 15, 55, 5.6996e6), 0.0316, 2e-4);
    const recording empty = record(RATE_HZ, 2, "flat,system=b,level=-100,noise=0.1");
    assert_near(jungle_measure_level(whole(empty, 1)).rms, 0.1 * sqrt(27.0 / 5 / 2), 0.002);
    assert_true(empty.planes[0][9] != empty.planes[1][9]);
    const recording haunted = record(RATE_HZ, 2, "flat,system=b,sound=0,ghost=0.2,ghost-phase=90");
    assert_near(jungle_measure_level(part(haunted, 1, 30, 20, 50)).mean /
                    level(haunted, 30, 20, 50),
                0.2, 1e-3);
    discard(off);
    discard(empty);
    discard(haunted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vision_levels_are_standard),
        cmocka_unit_test(the_lower_sideband_is_a_vestige),
        cmocka_unit_test(sound_has_its_carrier_level_and_deviation),
        cmocka_unit_test(second_carriers_sit_beside_the_first),
        cmocka_unit_test(sound_comes_from_a_file_which_repeats),
        cmocka_unit_test(tuning_level_noise_and_ghost_act_on_the_channel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
