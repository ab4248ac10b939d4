/* Each kernel does what its header says, and each vector form gives the bits of the C form. */
#include "sim/array.h"
#include "sim/dsp/kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    HISTORY = 256,
    ROOM = 2048 + KERNEL_SLACK,
    RESULTS = 40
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
    k->tone(next(all, n), WAVE, 2, 1, n);
    float *re = next(all, n);
    k->rotate(re, next(all, n), a, b, WAVE, 0.9F, n);
    k->discriminate(next(all, n), a, b, n);
    k->add_noise(next(all, n), 3, 0xFFFFFFF0U, 1, n);
    float *codes = next(all, n);
    k->scale(codes, a, 100, 128, n);
    k->pack_rgb(all->bytes, codes, a, b, n);
    f->filter(next(all, n), a, &filters[0], n);
    f->filter(next(all, n), a,
              &(fir){.delay = 1, .count = 5, .sparse = true, .taps = {0.2F, 0, 0.7F, 0, 0.1F}}, n);
    for (int shift = 1; shift <= DECIMATE_MAX_SHIFT; shift++) {
        float *first = next(all, n);
        f->decimate((float *[]){first, next(all, n)}, a, filters, 2, shift, n);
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

static void decimation_keeps_every_nth_output(void **state)
{
    (void)state;
    float all[ROOM];
    float some[ROOM];
    filter_kernels_c.filter(all, a, &filters[0], 1600);
    for (int shift = 1; shift <= DECIMATE_MAX_SHIFT; shift++) {
        filter_kernels_c.decimate((float *[]){some}, a, filters, 1, shift, 100);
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
    static float tone[ALL];
    static float plain[ALL];
    static float vector[ALL];
    sample_kernels_c.tone(tone, (oscillator){0, 1U << 30}, 1, 0, ALL);
    for (size_t r = 0; r < COUNT_OF(RATES_HZ); r++) {
        const uint64_t step = (uint64_t)(RATES_HZ[r] / 27e6 * 0x1p32 + 0.5);
        const polyphase_run run = polyphase_find_run(step);
        const uint64_t position = 0x3456789A + (uint64_t)polyphase_run_centering(run, step);
        const int count = POLYPHASE_RUNS * run.outputs;
        assert_true(count > 0);
        filter_kernels_c.resample_runs(plain, tone, tables[0], run, position, step);
        for (int i = 0; i < count; i++) {
            const double at = polyphase_lead(SHAPES[0]) + 0x1p-32 * (0x3456789A + i * (double)step);
            assert_near(plain[i], sine(0.25 * at), 3.2e-3); /* a row of the table */
        }
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
            if (jungle_cpu_available(cpu)) {
                memset(vector, 0, sizeof vector);
                filter_kernels_for(cpu)->resample_runs(vector, tone, tables[0], run, position,
                                                       step);
                assert_memory_equal(plain, vector, (size_t)count * sizeof(float));
            }
        }
    }
    assert_int_equal(polyphase_find_run((uint64_t)3 << 32).outputs, 0);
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
        cmocka_unit_test(decimation_keeps_every_nth_output),
        cmocka_unit_test(rate_changes_keep_a_tone_and_its_timing),
        cmocka_unit_test(runs_resample_as_single_outputs_do),
        cmocka_unit_test(the_discriminator_reads_an_oscillator_s_frequency),
        cmocka_unit_test(samples_that_are_not_finite_become_zero),
        cmocka_unit_test(noise_has_its_stated_spread_and_is_white),
    };
    return cmocka_run_group_tests(tests, make_inputs, NULL);
}
