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
    float dealt[2][ROOM], halved[2][ROOM], noisy[3][ROOM];
    step_means means[3];
} outputs;

static struct {
    float signal[4][HISTORY + ROOM];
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
    for (uint32_t i = 0; i < 4; i++) {
        randomize(inputs.signal[i], HISTORY + ROOM, i);
    }
    for (uint32_t i = 0; i < 2; i++) {
        randomize(i ? inputs.halving.im : inputs.halving.re, HALVING_TAPS, 20 + i);
        randomize(i ? inputs.sound.im : inputs.sound.re, SOUND_COARSE_TAPS, 30 + i);
    }
    return 0;
}

static envelope_out pair(float rows[2][ROOM])
{
    return (envelope_out){rows[0], rows[1]};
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
    const envelope_in b = {inputs.signal[2] + HISTORY, inputs.signal[3] + HISTORY};
    memset(out, 0, sizeof *out);
    detector->mix(out->mixed[0], out->mixed[1], a.re, a.im, (if_amplifier){3, 0.9F},
                  (oscillator){0x12345678, 0x2A09E667}, n);
    detector->amplify(out->video, a.re, &(output_stage){1, 2, 0.1F, -0.5F, 2}, n);
    for (int i = 0; i < 3; i++) {
        detector->average(&out->means[i], a.re + n, a.im + n, 16 << i);
    }
    for (int shift = 0; shift < 2; shift++) {
        sound_kernels_for(cpu)->select(out->selected[shift], out->selected[2 + shift], a.re + n,
                                       &inputs.sound, shift, 32);
    }
    envelope->deal(out->dealt[0], out->dealt[1], a.re, n);
    envelope->halve(pair(out->halved), a, b, &inputs.halving, n);
    envelope->amplify(pair(out->noisy), out->noisy[2], a, (const float[]){0.7F, -0.7F},
                      (envelope_noise){0xFFFFFFF0U, 1}, n);
    trim(out->mixed, 2, n);
    trim(&out->video, 1, n);
    trim(out->dealt, 2, n);
    trim(out->halved, 2, n);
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

static void tuner_noise_is_white_with_the_stated_size(void **state)
{
    (void)state;
    enum {
        COUNT = 100000
    };
    static float re[COUNT];
    static float im[COUNT];
    static float both[COUNT];
    envelope_kernels_c.amplify((envelope_out){re, im}, both, (envelope_in){re, im},
                               (const float[]){1, 1}, (envelope_noise){5, 2}, COUNT);
    double power = 0;
    double across = 0;
    double along = 0;
    for (int i = 1; i < COUNT; i++) {
        power += (re[i] * re[i] + im[i] * im[i]) / (2.0 * COUNT);
        across += re[i] * im[i] / (double)COUNT;
        along += re[i] * re[i - 1] / (double)COUNT;
    }
    assert_near(power, 4, 0.05);
    assert_near(across, 0, 0.05);
    assert_near(along, 0, 0.05);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(tuner_noise_is_white_with_the_stated_size),
    };
    return cmocka_run_group_tests(tests, make_inputs, NULL);
}
