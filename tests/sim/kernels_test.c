/* Each kernel does what its header says, and each vector form gives the bits of the C form. */
#include "sim/array.h"
#include "sim/dsp/kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    HISTORY = 256,
    ROOM = 2048 + KERNEL_SLACK,
    RESULTS = 48
};

static const int LENGTHS[] = {1, 2, 3, 7, 15, 16, 17, 31, 63, 64, 65, 100, 127};
static const polyphase_shape SHAPES[] = {{16, 9}, {48, 7}};
static const oscillator WAVE = {0x12345678, 0x2A09E667};

static float noise[2][HISTORY + ROOM];
static const float *const a = noise[0] + HISTORY;
static const float *const b = noise[1] + HISTORY;
static float tables[2][16 << 9];
static fir filters[2] = {{.delay = 3, .count = 29}, {.delay = 0, .count = 200}};

static int make_inputs(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 2; i++) {
        sample_kernels_c.add_noise(noise[i], i, 0, 1, HISTORY + ROOM);
        sample_kernels_c.add_noise(filters[i].taps, 7 + i, 0, 0.1F, filters[i].count);
        polyphase_design(tables[i], SHAPES[i], 0.5, 7);
    }
    return 0;
}

typedef struct {
    float values[RESULTS][ROOM];
    int counts[RESULTS];
    int used;
    uint8_t bytes[3 * ROOM];
} results;

static float *next(results *all, int count)
{
    assert_true(all->used < RESULTS);
    all->counts[all->used] = count;
    return all->values[all->used++];
}

static void run_every_kernel(results *all, jungle_cpu cpu, int n)
{
    const sample_kernels *k = sample_kernels_for(cpu);
    const filter_kernels *f = filter_kernels_for(cpu);
    memset(all, 0, sizeof *all);
    k->fill(next(all, n), -0.0F, n);
    k->copy(next(all, n + 1), a, n);
    k->ramp(next(all, n), 1, 0.3F, 5, n);
    k->scale(next(all, n), a, 1.7F, 0.3F, n);
    k->scale_clip(next(all, n), a, 1.7F, 0.3F, -1, 1, n);
    k->mix(next(all, n), a, 0.3F, b, -0.7F, 2, n);
    k->multiply(next(all, n), a, b, n);
    k->maximum(next(all, n), a, b, n);
    k->compare(next(all, n), a, 0.1F, 2, 3, n);
    k->admit(next(all, n), a, 1, n);
    *next(all, 1) = (float)(k->find(a, 2, true, n) + 1000 * k->find(a, -2, false, n));
    *next(all, 1) = (float)k->within(a, 2.5F, (n + 15) & ~15);
    k->interleave(next(all, 2 * n), a, b, n);
    k->tone(next(all, n), WAVE, 2, 1, n);
    float *re = next(all, n);
    k->rotate(re, next(all, n), a, b, WAVE, 0.9F, n);
    re = next(all, n);
    k->copy(re, a, n);
    k->modulate(re, next(all, n), WAVE, (oscillator){7, 0x31415926}, 0.3F, n);
    *next(all, 1) = k->weigh(a, 0.1F, n);
    k->discriminate(next(all, n), a, b, n);
    k->add_noise(next(all, n), 3, 0xFFFFFFF0U, 1, n);
    float *codes = next(all, n);
    k->scale(codes, a, 100, 128, n);
    k->pack_rgb(all->bytes, codes, a, b, n);
    f->filter(next(all, n), a, &filters[0], n);
    f->filter_scaled(next(all, n), a, &filters[1], 1.3F, -0.2F, n);
    f->filter_onto(next(all, n), b, a, &filters[1], n);
    f->filter(next(all, n), a,
              &(fir){.delay = 1, .count = 5, .sparse = true, .taps = {0.2F, 0, 0.7F, 0, 0.1F}}, n);
    for (int shift = 1; shift <= DECIMATE_MAX_SHIFT; shift++) {
        f->decimate(next(all, n), a, &filters[0], shift, n);
        f->decimate(next(all, n), a, &filters[1], shift, n);
        f->interpolate(next(all, n << shift), a, shift, n);
    }
    for (int i = 0; i < 2; i++) {
        f->resample(next(all, n), a, tables[i], SHAPES[i], 0x3456789A, 0xA8265E01, n);
        /* These have code of their own. Any table will do to compare forms. */
        f->resample(next(all, n), a, tables[0], (polyphase_shape){16 << i, 8}, 0, 0x17B425ED1, n);
    }
}

static void vector_forms_match_plain_c(void **state)
{
    (void)state;
    static results plain;
    static results vector;
    for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
        for (size_t i = 0; i < COUNT_OF(LENGTHS) && jungle_cpu_available(cpu); i++) {
            run_every_kernel(&plain, JUNGLE_CPU_C, LENGTHS[i]);
            run_every_kernel(&vector, cpu, LENGTHS[i]);
            for (int r = 0; r < plain.used; r++) {
                assert_memory_equal(plain.values[r], vector.values[r],
                                    (size_t)plain.counts[r] * sizeof(float));
            }
            assert_memory_equal(plain.bytes, vector.bytes, 3 * (size_t)LENGTHS[i]);
        }
    }
}

/* Each length has its own split into chunks, rows and columns. */
static void filters_of_every_length_sum_their_taps(void **state)
{
    (void)state;
    for (int count = 1; count <= 90; count++) {
        fir filter = {.delay = count % 5, .count = count};
        memcpy(filter.taps, filters[1].taps, (size_t)count * sizeof *filter.taps);
        float plain[2][ROOM];
        filter_kernels_c.filter(plain[0], a, &filter, 100);
        filter_kernels_c.decimate(plain[1], a, &filter, 2, 25);
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += (double)filter.taps[k] * a[96 - filter.delay - k];
        }
        assert_near(plain[0][96], sum, 1e-6);
        assert_near(plain[1][24], sum, 1e-6);
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
            float vector[ROOM];
            if (jungle_cpu_available(cpu)) {
                filter_kernels_for(cpu)->filter(vector, a, &filter, 100);
                assert_memory_equal(vector, plain[0], 100 * sizeof *vector);
                filter_kernels_for(cpu)->decimate(vector, a, &filter, 2, 25);
                assert_memory_equal(vector, plain[1], 25 * sizeof *vector);
            }
        }
    }
}

/* Each sum lies a hair from half-way between two floats, where rounding twice goes wrong. */
static void the_c_form_rounds_a_multiply_add_once(void **state)
{
    (void)state;
    static const struct {
        float in, gain, offset, result;
    } CASES[] = {
        {0x1.000002p0F, 0x1.fffffcp-25F, 0x1.000002p0F, 0x1.000002p0F},
        {0x1.001p0F, 0x1.001p0F, 0x1p-80F, 0x1.002002p0F},
        {0x1.001p0F, 0x1.001p0F, 0, 0x1.002p0F},
        {0x1.000002p-75F, 0x1.fffffcp-76F, 0x1.000004p-127F, 0x1.000004p-127F},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        float out = 0;
        sample_kernels_c.scale(&out, &CASES[i].in, CASES[i].gain, CASES[i].offset, 1);
        assert_memory_equal(&out, &CASES[i].result, sizeof out);
    }
}

static void decimation_keeps_every_nth_output(void **state)
{
    (void)state;
    float all[ROOM];
    float some[ROOM];
    filter_kernels_c.filter(all, a, &filters[0], 1600);
    for (int shift = 1; shift <= DECIMATE_MAX_SHIFT; shift++) {
        filter_kernels_c.decimate(some, a, filters, shift, 100);
        for (int i = 0; i < 100; i++) {
            assert_near(some[i], all[i << shift], 1e-6); /* they add in different orders */
        }
    }
}

static void rate_changes_keep_a_tone_and_its_timing(void **state)
{
    (void)state;
    float tone[ROOM];
    float out[ROOM];
    sample_kernels_c.tone(tone, (oscillator){0, phase_from_turns(0.01)}, 1, 0, 400);
    for (int shift = 1; shift <= DECIMATE_MAX_SHIFT; shift++) {
        filter_kernels_c.interpolate(out, tone + 2, shift, 100);
        for (int i = 0; i < 100 << shift; i++) {
            assert_near(out[i], sine(0.01 * (2 - 1.5 + (double)i / (1 << shift))), 1e-3);
        }
    }
    sample_kernels_c.tone(tone, (oscillator){0, phase_from_turns(0.25)}, 1, 0, 400);
    filter_kernels_c.resample(out, tone, tables[0], SHAPES[0], 0, 0xA8265E01, 400);
    for (int i = 0; i < 400; i++) {
        const double at = polyphase_lead(SHAPES[0]) + i * 0x1p-32 * 0xA8265E01;
        assert_near(out[i], sine(0.25 * at), 2.5e-3);
    }
}

/* Both directions, with runs that are no multiple of four and phases that slip. */
static void runs_resample_as_single_outputs_do(void **state)
{
    (void)state;
    static const double RATES_HZ[] = {20e6,           17734475, 4 * 315e6 / 88,
                                      8 * 315e6 / 88, 17734375, 54e6};
    enum {
        ALL = POLYPHASE_RUNS * POLYPHASE_RUN_MAX + KERNEL_SLACK
    };
    static const int TAPS[] = {12, 16};
    static float table[POLYPHASE_RUN_TABLE_VALUES];
    static float tone[ALL];
    static float plain[ALL];
    static float vector[ALL];
    sample_kernels_c.tone(tone, (oscillator){0, 1U << 30}, 1, 0, ALL);
    for (size_t r = 0; r < 2 * COUNT_OF(RATES_HZ); r++) {
        const uint64_t step = (uint64_t)(RATES_HZ[r / 2] / 27e6 * 0x1p32 + 0.5);
        const polyphase_run run = polyphase_find_run(step, TAPS[r % 2]);
        const uint64_t position = 0x3456789A + (uint64_t)polyphase_run_centering(run, step);
        const int count = POLYPHASE_RUNS * run.outputs;
        assert_true(count > 0);
        polyphase_design_run(table, run, 0.5, 7);
        filter_kernels_c.resample_runs(plain, tone, table, run, position, step);
        for (int i = 0; i < count; i++) {
            const double at = run.taps / 2.0 - 1 + 0x1p-32 * (0x3456789A + i * (double)step);
            assert_near(plain[i], sine(0.25 * at), 3.2e-3); /* a row of the table */
        }
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
            if (jungle_cpu_available(cpu)) {
                memset(vector, 0, sizeof vector);
                filter_kernels_for(cpu)->resample_runs(vector, tone, table, run, position, step);
                assert_memory_equal(plain, vector, (size_t)count * sizeof(float));
            }
        }
    }
    assert_int_equal(polyphase_find_run((uint64_t)3 << 32, 16).outputs, 0);
}

static void the_discriminator_reads_an_oscillator_s_frequency(void **state)
{
    (void)state;
    float re[ROOM];
    float im[ROOM];
    for (int step = -49; step < 50; step++) {
        float turns[ROOM];
        sample_kernels_c.fill(re, 1, 100);
        sample_kernels_c.fill(im, 0, 100);
        sample_kernels_c.rotate(re, im, re, im, (oscillator){9, phase_from_turns(step * 0.01)}, 1,
                                100);
        sample_kernels_c.discriminate(turns, re + 1, im + 1, 99);
        for (int i = 0; i < 99; i++) {
            assert_near(im[i], sine(step * 0.01 * i), 2e-6);
            assert_near(turns[i], step * 0.01, 1e-6);
        }
    }
}

static void samples_that_are_not_finite_become_zero(void **state)
{
    (void)state;
    const float wild[] = {NAN, INFINITY, -INFINITY, 1e30F, -0.5F};
    const float tame[] = {0, 0, 0, 20, -0.5F};
    for (jungle_cpu cpu = JUNGLE_CPU_C; cpu <= JUNGLE_CPU_NEON; cpu++) {
        float out[ROOM];
        if (jungle_cpu_available(cpu)) {
            sample_kernels_for(cpu)->admit(out, wild, 20, COUNT_OF(wild));
            assert_memory_equal(out, tame, sizeof tame);
            for (size_t i = 0; i < COUNT_OF(wild); i++) {
                sample_kernels_for(cpu)->fill(out, -20, 64);
                out[37] = wild[i];
                assert_int_equal(sample_kernels_for(cpu)->within(out, 20, 64), wild[i] == tame[i]);
            }
        }
    }
}

static void noise_has_its_stated_spread_and_is_white(void **state)
{
    (void)state;
    double energy = 0;
    double neighbours = 0;
    double seeds = 0;
    for (int i = 0; i < 2048; i++) {
        energy += a[i] * a[i];
        neighbours += a[i] * a[i - 1];
        seeds += a[i] * b[i];
    }
    assert_near(energy / 2048, 1, 0.08);
    assert_near(neighbours / 2048, 0, 0.07);
    assert_near(seeds / 2048, 0, 0.07);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_plain_c),
        cmocka_unit_test(filters_of_every_length_sum_their_taps),
        cmocka_unit_test(the_c_form_rounds_a_multiply_add_once),
        cmocka_unit_test(decimation_keeps_every_nth_output),
        cmocka_unit_test(rate_changes_keep_a_tone_and_its_timing),
        cmocka_unit_test(runs_resample_as_single_outputs_do),
        cmocka_unit_test(the_discriminator_reads_an_oscillator_s_frequency),
        cmocka_unit_test(samples_that_are_not_finite_become_zero),
        cmocka_unit_test(noise_has_its_stated_spread_and_is_white),
    };
    return cmocka_run_group_tests(tests, make_inputs, NULL);
}
