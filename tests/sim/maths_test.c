#include "sim/dsp/fir.h"
#include "sim/dsp/response.h"
#include "tests/support/check.h"

static void elementary_functions_agree_with_libm(void **state)
{
    (void)state;
    for (int i = -500; i <= 500; i++) {
        const double x = i * 0.0137;
        assert_near(sine(x), sin(TWO_PI * x), 1e-14);
        assert_near(cosine(x), cos(TWO_PI * x), 1e-14);
        assert_near(exponential(x) / exp(x), 1, 1e-14);
        assert_near(logarithm(exp(x)), x, 1e-14);
        assert_near(angle_of((phasor){3 * cos(x), 3 * sin(x)}), wrap_turns(x / TWO_PI), 1e-14);
    }
    assert_near(from_db(-20), 0.1, 1e-14);
    assert_near(to_db(1000), 60, 1e-12);
    assert_int_equal(phase_from_turns(-0.25), 0xC0000000U);
}

static phasor trap(const void *circuit, double hz)
{
    (void)circuit;
    const phasor notch = response_notch(hz, 4.43e6, 1.5, 0.05);
    return phasor_scale(phasor_multiply(notch, response_delay(hz, 440e-9)),
                        response_taper(hz, 5e6, 9e6));
}

static void a_design_follows_its_circuit_at_any_rate(void **state)
{
    (void)state;
    for (int mhz = 18; mhz <= 108; mhz += 9) {
        fir filter;
        fir_design(&filter, &(fir_spec){.response = trap, .rate_hz = mhz * 1e6, .tolerance = 3e-4});
        assert_true(filter.count < FIR_MAX_REACH);
        for (int step = 0; step < 30; step++) {
            const double hz = step * 0.25e6;
            phasor error = phasor_scale(trap(NULL, hz), -1);
            for (int k = 0; k < filter.count; k++) {
                const phasor turn = phasor_at(-hz * (filter.delay + k) / (mhz * 1e6));
                error = phasor_add(error, phasor_scale(turn, filter.taps[k]));
            }
            assert_between(phasor_magnitude(error), 0, step ? 0.01 : 1e-6);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elementary_functions_agree_with_libm),
        cmocka_unit_test(a_design_follows_its_circuit_at_any_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
