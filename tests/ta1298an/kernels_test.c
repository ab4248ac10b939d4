/* The enhancers' kernels do what their header says, and each vector form gives the C form's bits.
 */
#include "models/blocks/video/enhancer_kernels.h"
#include "sim/array.h"
#include "sim/dsp/kernels.h"
#include "tests/support/check.h"

enum {
    REACH = 5,
    ROOM = 128 + KERNEL_SLACK,
    RESULTS = 3
};

static void enhance_noise(float out[RESULTS][ROOM], jungle_cpu cpu, int count)
{
    float signal[REACH + ROOM + REACH] = {0};
    float detail[ROOM] = {0};
    sample_kernels_c.add_noise(signal, 1, 0, 1, 128 + 2 * REACH);
    sample_kernels_c.add_noise(detail, 2, 0, 1, 128);
    const enhancer_kernels *k = enhancer_kernels_for(cpu);
    k->steepen(out[0], signal + REACH, detail, 1.3F, REACH, count);
    k->add_limited(out[1], signal, detail, 0.6F, -1.7F, count);
    k->draw_to_axis(out[2], signal, detail, 0.4F, 0.52F, count);
}

static void vector_forms_match_c(void **state)
{
    (void)state;
    for (int count = 1; count < 128; count += 7) {
        float plain[RESULTS][ROOM];
        float wide[RESULTS][ROOM];
        enhance_noise(plain, JUNGLE_CPU_C, count);
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
            if (jungle_cpu_available(cpu)) {
                enhance_noise(wide, cpu, count);
                assert_memory_equal(wide[0], plain[0], (size_t)count * sizeof(float));
                assert_memory_equal(wide[1], plain[1], (size_t)count * sizeof(float));
                assert_memory_equal(wide[2], plain[2], (size_t)count * sizeof(float));
            }
        }
    }
}

static void a_steepened_edge_stays_between_its_ends(void **state)
{
    (void)state;
    const float edge[ROOM] = {0, 0, 0.25F, 0.5F, 0.75F, 1, 1};
    const float detail[ROOM] = {-1, -1, 0, 0.01F, 1};
    const float expected[] = {0, 0, 0.5F, 0.85F, 1};
    float out[ROOM];
    enhancer_kernels_c.steepen(out, edge + 1, detail, 10, 1, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_near(out[i], expected[i], 1e-6);
    }
}

static void only_hues_near_the_positive_axis_are_drawn(void **state)
{
    (void)state;
    const float across[ROOM] = {0.2F, -0.6F, 0.9F, 0.2F};
    const float along[ROOM] = {1, 1, 1, -1};
    const float expected[] = {0.1F, -0.5F, 0.9F, 0.2F};
    float out[ROOM];
    enhancer_kernels_c.draw_to_axis(out, across, along, 0.4F, 0.5F, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_near(out[i], expected[i], 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(a_steepened_edge_stays_between_its_ends),
        cmocka_unit_test(only_hues_near_the_positive_axis_are_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
