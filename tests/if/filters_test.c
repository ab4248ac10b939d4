/* The shape of the board's SAW filters, and the length of the detector's filter. */
#include "jungle/board.h"
#include "models/blocks/pif/levels.h"
#include "models/blocks/pif/pif.h"
#include "sim/array.h"
#include "tests/support/check.h"

enum {
    TICKS = 4096,
    SOUND_PIN = 75,
    PICTURE_PIN = 79
};

/* From a tone at the socket to an IF pin, against the tuner's 101 dBuV. */
static double gain_db(jungle_system system, double clock_hz, int pin, double hz)
{
    static float in[2][TICKS];
    static float out[2][TICKS];
    for (int i = 0; i < TICKS; i++) {
        in[0][i] = (float)cosine(hz * i / clock_hz);
        in[1][i] = (float)sine(hz * i / clock_hz);
    }
    jungle_board *board = jungle_board_open(
        &(jungle_board_options){
            .clock_hz = clock_hz, .signal = JUNGLE_SIGNAL_IF, .system = system, .bare = true},
        NULL);
    const jungle_io io = {
        .signal = {in[0], in[1]}, .probes = &(jungle_probe){pin, out[0], out[1]}, .probe_count = 1};
    assert_true(jungle_board_run(board, &io, TICKS, NULL));
    jungle_board_close(board);
    double power = 0;
    for (int i = TICKS / 2; i < TICKS; i++) {
        power += out[0][i] * out[0][i] + out[1][i] * out[1][i];
    }
    return dbuv_from_peak_v(sqrt(power / (TICKS / 2.0))) - 101;
}

static void picture_filter_has_slope_shelf_and_stop_bands(void **state)
{
    (void)state;
    static const double clocks_hz[] = {18e6, 27e6, 54e6};
    static const struct {
        double hz, low_db, high_db;
    } mask[] = {
        {-8e6, -99, -40},  {-7e6, -99, -40},   {-1.5e6, -99, -40}, {-0.5e6, -18, -15},
        {0, -6.1, -5.9},   {0.5e6, -2, -1},    {1.5e6, -0.3, 0.3}, {4.43e6, -0.7, 0.3},
        {5.5e6, -21, -18}, {5.85e6, -21, -19}, {7e6, -99, -40},    {8e6, -99, -40},
    };
    for (size_t clock = 0; clock < COUNT_OF(clocks_hz); clock++) {
        for (size_t i = 0; i < COUNT_OF(mask); i++) {
            assert_between(gain_db(JUNGLE_SYSTEM_B, clocks_hz[clock], PICTURE_PIN, mask[i].hz),
                           mask[i].low_db, mask[i].high_db);
        }
    }
}

static void sound_filter_passes_the_sound_alone(void **state)
{
    (void)state;
    assert_near(gain_db(JUNGLE_SYSTEM_L, 27e6, SOUND_PIN, 6.5e6), 0, 0.3);
    assert_between(gain_db(JUNGLE_SYSTEM_L, 27e6, SOUND_PIN, 4.4e6), -99, -40);
    assert_between(gain_db(JUNGLE_SYSTEM_L, 27e6, SOUND_PIN, 0), -99, -50);
}

/* A longer one would read samples that the block does not keep. */
static void the_sharpest_trap_fits_the_detectors_history(void **state)
{
    (void)state;
    const video_filter_shape sharpest = {
        8e6, {{4.365e6, 9, 0.06}, {4.607e6, 9, 0.5}}, 3.6e6, 1, 120e-9};
    for (int megahertz = 18; megahertz <= 108; megahertz += 3) {
        for (int shift = 0; shift <= (megahertz >= 27); shift++) {
            fir filter;
            video_filter_design(&filter, &sharpest, megahertz * 1e6, shift);
            assert_between(fir_reach(&filter), 1,
                           PIF_HISTORY_S * megahertz * 1e6 / (1 << shift) - 1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(picture_filter_has_slope_shelf_and_stop_bands),
        cmocka_unit_test(sound_filter_passes_the_sound_alone),
        cmocka_unit_test(the_sharpest_trap_fits_the_detectors_history),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
