/* Each vector form of the IF's kernels gives the bits of the C form. */
#include "models/blocks/pif/detector_kernels.h"
#include "models/blocks/sif/sound_kernels.h"
#include "models/parts/envelope_kernels.h"
#include "sim/array.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    HISTORY = 256,
    ROOM = 1024 + KERNEL_SLACK
};

/* The outputs of each kernel, cleared beyond their ends so that the whole can be compared. */
typedef struct {
    float mixed[2][ROOM], video[ROOM], selected[4][ROOM];
    float halved[3][ROOM], noisy[3][ROOM];
    step_means means[3];
} outputs;

static struct {
    float signal[2][HISTORY + ROOM];
    halving_taps halving;
    sound_taps sound;
} inputs;

static void randomize(float *values, size_t count, uint32_t seed)
{
    sample_kernels_c.add_noise(values, seed, 0, 0.3F, (int)count);
}

static int make_inputs(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 2; i++) {
        randomize(inputs.signal[i], HISTORY + ROOM, i);
    }
    for (uint32_t i = 0; i < 2; i++) {
        randomize(i ? inputs.halving.im : inputs.halving.re, HALVING_TAPS, 20 + i);
        randomize(i ? inputs.sound.im : inputs.sound.re, SOUND_COARSE_TAPS, 30 + i);
    }
    return 0;
}

static envelope_out trio(float rows[3][ROOM])
{
    return (envelope_out){rows[0], rows[1], rows[2]};
}

static void trim(float (*rows)[ROOM], int row_count, int count)
{
    for (int row = 0; row < row_count; row++) {
        memset(rows[row] + count, 0, (size_t)(ROOM - count) * sizeof(float));
    }
}

static void run_kernels(outputs *out, jungle_cpu cpu, int n)
{
    const detector_kernels *detector = detector_kernels_for(cpu);
    const envelope_kernels *envelope = envelope_kernels_for(cpu);
    const envelope_in a = {inputs.signal[0] + HISTORY, inputs.signal[1] + HISTORY};
    const envelope_amplifier amplifier = {{0.7F, -0.7F}, 1, 0xFFFFFFF0U};
    memset(out, 0, sizeof *out);
    detector->mix(out->mixed[0], out->mixed[1], a.re, a.im, (if_amplifier){3, 0.9F},
                  (oscillator){0x12345678, 0x2A09E667}, n);
    detector->amplify(out->video, a.re, &(output_stage){1, 2, 0.1F, -0.5F, 2, 0.1F}, 0xFFFFFFF0U,
                      n);
    for (int i = 0; i < 3; i++) {
        detector->average(&out->means[i], a.re + n, a.im + n, 16 << i);
    }
    for (int shift = 0; shift < 2; shift++) {
        sound_kernels_for(cpu)->select(out->selected[shift], out->selected[2 + shift], a.re + n,
                                       &inputs.sound, shift, 32);
    }
    envelope->select_and_amplify(trio(out->halved), a, &inputs.halving, amplifier, n);
    envelope->amplify(trio(out->noisy), a, amplifier, n);
    trim(out->mixed, 2, n);
    trim(&out->video, 1, n);
    trim(out->halved, 3, n);
    trim(out->noisy, 3, n);
}

static void vector_forms_match_c(void **state)
{
    (void)state;
    static const int lengths[] = {1, 2, 7, 15, 16, 17, 31, 63, 64, 65, 100, 257};
    static outputs plain;
    static outputs vector;
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        run_kernels(&plain, JUNGLE_CPU_C, lengths[i]);
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; jungle_cpu_name(cpu); cpu++) {
            if (jungle_cpu_available(cpu)) {
                run_kernels(&vector, cpu, lengths[i]);
                assert_memory_equal(&plain, &vector, sizeof plain);
            }
        }
    }
}

static double correlation(const float *a, const float *b, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += (double)a[i] * b[i];
    }
    return sum / count;
}

static void noise_is_white_with_the_stated_size(void **state)
{
    (void)state;
    enum {
        COUNT = 100000,
        LAGS = 8
    };
    static float noise[3][COUNT];
    static float sum[COUNT];
    envelope_kernels_c.amplify((envelope_out){noise[0], noise[1], sum},
                               (envelope_in){noise[0], noise[1]},
                               (envelope_amplifier){{1, 1}, 2, 5}, COUNT);
    detector_kernels_c.amplify(noise[2], noise[2], &(output_stage){.noise_rms = 2}, 5, COUNT);
    assert_near(correlation(noise[0], noise[1], COUNT), 0, 0.05);
    for (size_t i = 0; i < COUNT_OF(noise); i++) {
        for (int lag = 0; lag < LAGS; lag++) {
            assert_near(correlation(noise[i], noise[i] + lag, COUNT - lag), lag ? 0 : 4, 0.05);
        }
    }
}

static void selection_is_a_complex_filter_at_every_other_sample(void **state)
{
    (void)state;
    static float out[3][ROOM];
    const envelope_in in = {inputs.signal[0] + HISTORY, inputs.signal[1] + HISTORY};
    const halving_taps *taps = &inputs.halving;
    envelope_kernels_c.select_and_amplify(trio(out), in, taps,
                                          (envelope_amplifier){.gains = {2, -2}}, 9);
    double re = 0;
    double im = 0;
    for (int k = 0; k < HALVING_TAPS; k++) {
        re += taps->re[k] * in.re[16 - k] - taps->im[k] * in.im[16 - k];
        im += taps->re[k] * in.im[16 - k] + taps->im[k] * in.re[16 - k];
    }
    assert_near(out[0][8], 2 * re, 1e-6);
    assert_near(out[1][8], -2 * im, 1e-6);
    assert_near(out[2][8], 2 * (re - im), 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(noise_is_white_with_the_stated_size),
        cmocka_unit_test(selection_is_a_complex_filter_at_every_other_sample),
    };
    return cmocka_run_group_tests(tests, make_inputs, NULL);
}
