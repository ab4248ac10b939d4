/* The chroma kernels do what their header says, and each vector form gives the bits of the C form.
 */
#include "models/blocks/chroma/chroma_kernels.h"
#include "sim/array.h"
#include "sim/dsp/kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    LONGEST = 127,
    ROOM = LAG_HISTORY + LONGEST + KERNEL_SLACK
};

typedef enum {
    U,
    V,
    LAGGED,
    PARTIAL,
    DEMODULATED,
    RESULTS
} result;

static const float GAINS[2][2] = {{0.9F, -0.2F}, {0.3F, 1.1F}};
static const float LAG_GAIN = 0.3F;
static const float LAG_POLE = 0.93F;
static const fm_output STAGE = {.gain = 2, .offset = 0.1F, .limit = 1.5F, .per_power = 4};

static float noise[3][ROOM]; /* after a silent history */

static void run_every_kernel(float out[RESULTS][ROOM], jungle_cpu cpu, int count)
{
    memset(noise, 0, sizeof noise);
    memset(out, 0, RESULTS * sizeof *out);
    const float *in[3];
    for (uint32_t i = 0; i < 3; i++) {
        sample_kernels_c.add_noise(noise[i] + LAG_HISTORY, i, 0, 1, LONGEST);
        in[i] = noise[i] + LAG_HISTORY;
    }
    const chroma_kernels *k = chroma_kernels_for(cpu);
    k->mix_axes((float *const[]){out[U] + LAG_HISTORY, out[V] + LAG_HISTORY}, in[0], in[1], GAINS,
                count);
    k->lag(out[LAGGED] + LAG_HISTORY, out[PARTIAL] + LAG_HISTORY, in[0], LAG_GAIN, LAG_POLE, count);
    k->demodulate_fm(out[DEMODULATED] + LAG_HISTORY, in[0], in[1], in[2], STAGE, count);
}

static void vector_forms_match_c(void **state)
{
    (void)state;
    static const int LENGTHS[] = {1, 3, 15, 16, 17, 63, 100, LONGEST};
    static float expected[RESULTS][ROOM];
    static float actual[RESULTS][ROOM];
    for (jungle_cpu cpu = JUNGLE_CPU_AVX2; jungle_cpu_name(cpu); cpu++) {
        for (size_t i = 0; i < COUNT_OF(LENGTHS) && jungle_cpu_available(cpu); i++) {
            run_every_kernel(expected, JUNGLE_CPU_C, LENGTHS[i]);
            run_every_kernel(actual, cpu, LENGTHS[i]);
            for (int each = 0; each < RESULTS; each++) {
                assert_memory_equal(actual[each], expected[each],
                                    (size_t)(LAG_HISTORY + LENGTHS[i]) * sizeof(float));
            }
        }
    }
}

static void lag_follows_the_plain_recursion(void **state)
{
    (void)state;
    static float out[RESULTS][ROOM];
    run_every_kernel(out, JUNGLE_CPU_C, LONGEST);
    double level = 0;
    for (int i = LAG_HISTORY; i < LAG_HISTORY + LONGEST; i++) {
        level = noise[0][i] * LAG_GAIN + level * LAG_POLE;
        assert_near(out[LAGGED][i], level, 1e-5);
    }
}

static void demodulator_smooths_limits_and_fades(void **state)
{
    (void)state;
    const float turns[ROOM] = {0, 0, 0.4F, 0, 0, 9, 9, 9};
    const float re[ROOM] = {1, 1, 1, 1, 1, 0.25F};
    const float im[ROOM] = {0};
    float out[ROOM];
    chroma_kernels_c.demodulate_fm(out, turns + 2, re, im, STAGE, 6);
    assert_near(out[0], 0.3, 1e-6);
    assert_near(out[1], 0.5, 1e-6);
    assert_near(out[2], 0.3, 1e-6);
    assert_near(out[4], 1.5, 1e-6);
    assert_near(out[5], 1.5 / 4, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(lag_follows_the_plain_recursion),
        cmocka_unit_test(demodulator_smooths_limits_and_fades),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
