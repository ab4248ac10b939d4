/* The sweep and the tube, in each vector form against the plain C one. */
#include "models/parts/tube_kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    ROOM = 2 * SWEEP_PIXELS + SWEEP_HALVING_TAPS + 2 * KERNEL_SLACK
};

typedef struct {
    pixel_row row;
    uint8_t packed[3 * SWEEP_PIXELS + KERNEL_SLACK];
    float light[3][TUBE_WIDTH + 2 + KERNEL_SLACK];
    lit_line lines[2];
    uint8_t rgb[3 * TUBE_WIDTH + KERNEL_SLACK];
} results;

static void randomise(float *values, int count, uint32_t *seed, float low, float high)
{
    for (int i = 0; i < count; i++) {
        *seed = *seed * 1664525U + 1013904223U;
        values[i] = low + (high - low) * (float)(*seed >> 8) * 0x1p-24F;
    }
}

static void make_row(results *out, jungle_cpu cpu, int cut, uint32_t *seed)
{
    const sweep_kernels *kernels = sweep_kernels_for(cpu);
    static const sweep_filter filter = {{310, -1207, 2650, 10011, 6100, -1900, 500, -80}};
    static int16_t words[3][ROOM];
    for (int gun = 0; gun < 3; gun++) {
        float volts[ROOM];
        randomise(volts, ROOM, seed, 0, 6);
        volts[cut / 2] = 100;
        kernels->digitise(words[gun], volts, 2000, -1000, cut);
        kernels->digitise(words[gun] + cut, volts + cut, 2000, -1000,
                          2 * SWEEP_PIXELS + SWEEP_HALVING_TAPS - cut);
        assert_int_equal(words[gun][cut / 2], INT16_MAX);
        kernels->halve(out->row.gun[gun], words[gun], &filter, SWEEP_PIXELS);
    }
    kernels->halve_to_rgb(out->packed, (const int16_t *const[]){words[0], words[1], words[2]},
                          &filter, SWEEP_PIXELS);
    for (int x = 0; x < SWEEP_PIXELS; x++) {
        assert_near(out->packed[3 * x + 2], clamp(out->row.gun[2][x], 0, 255), 0.51);
    }
}

static void run_kernels(results *out, jungle_cpu cpu, int count, double step)
{
    const tube_kernels *kernels = tube_kernels_for(cpu);
    float *const light[3] = {out->light[0] + 1, out->light[1] + 1, out->light[2] + 1};
    uint32_t seed = (uint32_t)count;
    memset(out, 0, sizeof *out);
    for (int pass = 0; pass < 4; pass++) {
        make_row(out, cpu, count | 1, &seed);
        kernels->emit(light, &out->row, 0x17654F, (uint32_t)(step * (1 << STRETCH_BITS)), count);
        for (int gun = 0; gun < 3; gun++) {
            memset(light[gun] + count, 0, KERNEL_SLACK * sizeof(float));
            kernels->excite(out->lines[pass % 2].gun[gun], light[gun], 0.3F);
        }
    }
    kernels->expose(out->rgb, (const lit_line *const[]){&out->lines[0], &out->lines[1]},
                    (const float[]){0.2F, 0.9F}, 2);
    memset(out->rgb + 3 * TUBE_WIDTH, 0, KERNEL_SLACK);
}

static void vector_kernels_match_the_c_ones(void **state)
{
    (void)state;
    static results expected;
    static results got;
    const int counts[] = {1, 15, 33, 701, 1023};
    const double steps[] = {0.5, 0.93, 0.32, 1, 0.644};
    for (int i = 0; i < 5; i++) {
        run_kernels(&expected, JUNGLE_CPU_C, counts[i], steps[i]);
        for (int cpu = JUNGLE_CPU_AVX2; cpu <= JUNGLE_CPU_NEON; cpu++) {
            if (jungle_cpu_available((jungle_cpu)cpu)) {
                run_kernels(&got, (jungle_cpu)cpu, counts[i], steps[i]);
                assert_memory_equal(&got, &expected, sizeof got);
            }
        }
    }
}

static void a_stretched_ramp_stays_straight(void **state)
{
    (void)state;
    static results out;
    float *const light[3] = {out.light[0], out.light[1], out.light[2]};
    for (int x = 0; x < SWEEP_PIXELS; x++) {
        out.row.gun[1][x] = (float)x;
    }
    tube_kernels_for(JUNGLE_CPU_C)
        ->emit(light, &out.row, 2 << STRETCH_BITS, 5 << (STRETCH_BITS - 3), 100);
    for (int x = 0; x < 100; x++) {
        assert_near(sqrtf(light[1][x]), 2 + x * 5 / 8.0, 1e-4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_kernels_match_the_c_ones),
        cmocka_unit_test(a_stretched_ramp_stays_straight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
