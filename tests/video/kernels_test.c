/* The video kernels do what their header says, and each vector form gives the bits of the C form.
 */
#include "models/blocks/video/video_kernels.h"
#include "sim/array.h"
#include "sim/dsp/kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    HISTORY = 64,
    ROOM = 128 + KERNEL_SLACK,
    RESULTS = 12
};

static const knee_curve CURVE = {-0.1F, -0.5F, 0.3F, 0.5F, -0.4F, 0.2F};
static const matrix_row ROWS[3] = {
    {{1, 0.2F, -0.3F}, 0.1F, -1, 1}, {{0.5F, 2, 0}, 0, -9, 9}, {{0, 0, 1}, 2, 0, 2.5F}};
static const float WEIGHTS[3] = {0.5F, 0.3F, 0.2F};

static void run_every_kernel(float out[RESULTS][ROOM], jungle_cpu cpu, int count)
{
    static float noise[3][HISTORY + ROOM];
    memset(noise, 0, sizeof noise);
    for (uint32_t i = 0; i < 3; i++) {
        sample_kernels_c.add_noise(noise[i], i, 0, 1, HISTORY + 128);
    }
    const float *const in[3] = {noise[0] + HISTORY, noise[1] + HISTORY, noise[2] + HISTORY};
    const video_kernels *k = video_kernels_for(cpu);
    k->bend(out[0], in[0], &CURVE, count);
    k->add_cored(out[1], in[0], in[1], 0.3F, 1.7F, count);
    k->comb(out[2], in[0], 37, WEIGHTS, count);
    k->crossfade(out[3], in[0], in[1], in[2], count);
    k->fade_to_level(out[4], in[0], 0.6F, in[2], count);
    k->matrix((float *const[]){out[5], out[6], out[7]}, in, ROWS, count);
    k->bend(out[8], in[0], &(knee_curve){.input_offset = 0.1F, .output_offset = -0.3F}, count);
    k->matrix((float *const[]){out[9], out[10], out[11]}, in, ROWS, count);
    k->blank((float *const[]){out[9], out[10], out[11]}, 0.6F, in[2], count);
}

static void vector_forms_match_c(void **state)
{
    (void)state;
    static const int LENGTHS[] = {1, 3, 15, 16, 17, 63, 100, 127};
    static float expected[RESULTS][ROOM];
    static float actual[RESULTS][ROOM];
    for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
        for (size_t i = 0; i < COUNT_OF(LENGTHS) && jungle_cpu_available(cpu); i++) {
            run_every_kernel(expected, JUNGLE_CPU_C, LENGTHS[i]);
            run_every_kernel(actual, cpu, LENGTHS[i]);
            for (int result = 0; result < RESULTS; result++) {
                assert_memory_equal(actual[result], expected[result],
                                    (size_t)LENGTHS[i] * sizeof(float));
            }
        }
    }
}

static void curve_bends_at_its_knees(void **state)
{
    (void)state;
    float levels[ROOM] = {-0.9F, 0.1F, 1.1F};
    video_kernels_c.bend(levels, levels, &CURVE, 3);
    assert_near(levels[0], -1 - 0.5 * 0.3 + 0.2, 1e-6);
    assert_near(levels[1], 0.2, 1e-6);
    assert_near(levels[2], 1 - 0.5 * 0.4 + 0.2, 1e-6);
}

static void coring_ignores_small_detail(void **state)
{
    (void)state;
    float levels[ROOM] = {1, 1, 1};
    const float detail[ROOM] = {0.2F, 0.5F, -0.5F};
    video_kernels_c.add_cored(levels, levels, detail, 0.3F, 2, 3);
    assert_near(levels[0], 1, 0);
    assert_near(levels[1], 1.4, 1e-6);
    assert_near(levels[2], 0.6, 1e-6);
}

/* A key that rests is skipped, so its ends must give the very same bits. */
static void crossfade_is_exact_at_its_ends(void **state)
{
    (void)state;
    const float a[ROOM] = {0.1F, 0.1F};
    const float b[ROOM] = {7.3F, 7.3F};
    const float share[ROOM] = {0, 1};
    float out[ROOM];
    video_kernels_c.crossfade(out, a, b, share, 2);
    assert_near(out[0], a[0], 0);
    assert_near(out[1], b[1], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(curve_bends_at_its_knees),
        cmocka_unit_test(coring_ignores_small_detail),
        cmocka_unit_test(crossfade_is_exact_at_its_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
