/* From the TB1261F's sync and deflection fields to the figures of its circuits. Names in quotation
 * marks are rows of the datasheet's limits. */
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/scan.h"

enum {
    AFC_THIRD = 1,
    AFC_TRIPLE_IN_BLANKING,
    AFC_OFF,
    TEST_STOP_PULSE = 0x08
};

static const double FIELD_IN_PLACES =
    2 * 625.0 / 588; /* the sweep, from -1 to 1, is a little less */

static countdown_settings vertical_mode(const uint8_t *field)
{
    /* "fvpaul" to "fvp60h", and "tv312_5" to "tv263". */
    static const struct {
        field_rate_mode rate;
        int shortest, longest, forced;
    } modes[] = {
        {FIELD_RATE_AUTO, 449, 689, 0}, {FIELD_RATE_50, 549, 689, 0},
        {FIELD_RATE_60, 449, 589, 0},   {FIELD_RATE_AUTO_OR_50, 449, 689, 0},
        {FIELD_RATE_50, 0, 0, 625},     {FIELD_RATE_60, 0, 0, 525},
        {FIELD_RATE_50, 0, 0, 626},     {FIELD_RATE_60, 0, 0, 526},
    };
    const int code = field[TB1261F_V_FREQ];
    const int forced = modes[code].forced;
    return (countdown_settings){
        .shortest = modes[code].shortest,
        .longest = modes[code].longest,
        .free_run = {forced ? forced : FIELD_50_HZ, forced ? forced : FIELD_60_HZ},
        .longest_60_hz = 576, /* assumed, from the TA1298AN */
        .rate = modes[code].rate,
        .direct = field[TB1261F_F_SYNC],
    };
}

static timebase_settings time_base(const uint8_t *field)
{
    const int afc = field[TB1261F_AFC_GAIN];
    const double gain = afc == AFC_OFF ? 0 : afc == AFC_THIRD ? 1.0 / 3 : 1;
    return (timebase_settings){
        .free_hz = {15625, 15734},
        .afc_gain = gain,
        .afc_gain_in_v_blanking = afc == AFC_TRIPLE_IN_BLANKING ? 3 : gain,
        .gated = field[TB1261F_SYNC_GATE],
        .fixed_hz = afc == AFC_OFF ? 4433618.75 / 288 : 0, /* "fhafcoff" */
        .vertical = vertical_mode(field),
        .afc_idle = {{10, 12}, {10, 12}},    /* lines 309 to 7, and 262 to 10 */
        .gate_masked = {{12, 12}, {12, 12}}, /* lines 308 to 7, and 261 to 10 */
        .v_blanking = {{2, 42}, {6, 30}},    /* from line 625 for 22 H, and from line 1 for 18 H */
    };
}

static void set_blanking(tb1261f_scan *scan, const uint8_t *field)
{
    const int top = field[TB1261F_V_BLK_TOP];
    for (int rate = 0; rate < 2; rate++) {
        count_window window = scan->base.settings.v_blanking[rate];
        window.before += 8 * field[TB1261F_V_BLK_BOTTOM];
        /* At 60 Hz the bus table runs two lines beyond "w60vblk", which holds for code 0 alone. */
        window.after += 4 * top + (rate == 1 && top > 0 ? 4 : 0);
        scan->settings.picture_blanking[rate] = window;
    }
    scan->settings.side_blanking = field[TB1261F_H_SIDE_BLK];
}

static void set_vertical(tb1261f_scan_settings *settings, const uint8_t *field)
{
    const int size = field[TB1261F_V_SIZE];
    /* Assumed: the supply, as a reference, stands 2 % above the internal one. */
    const double reference = size == 0 ? 0 : field[TB1261F_V_RAMP_REF] ? 1 : 1.02;
    settings->non_interlaced = field[TB1261F_MODE_312_313];
    settings->sawtooth = (sawtooth_settings){
        .retrace = 4,
        .sweep_start = {37, 29}, /* assumed: the middle of the sweep is that of the picture */
        .agc_share = field[TB1261F_V_AGC] ? 0.6 : 0.2,
        .delay = 2 * field[TB1261F_V_PHASE],
    };
    settings->ramp_half_swing_v = reference * 1.67 / 2;
    settings->vertical = (vertical_shape){
        .center = 5 + 2 * centered_control(field[TB1261F_V_CENT], 32, 63, -0.12, 0.12),
        .half_swing = reference * (1 + centered_control(size - 1, 63, 126, -0.47, 0.52)),
        .linearity = centered_control(field[TB1261F_V_LINEARITY], 8, 15, -0.125, 0.125),
        .s_correction = centered_control(field[TB1261F_V_S_CORR], 8, 15, 0.23, -0.17),
    };
    settings->v_eht_per_v = 0.09 / 5 * field[TB1261F_V_EHT] / 7; /* "dveht", 5 V below rest */
}

static void set_horizontal(tb1261f_scan_settings *settings, const uint8_t *field)
{
    settings->east_west = (east_west_shape){
        .width = 700e-6 * (63 - field[TB1261F_H_SIZE]) / 63,
        .parabola = 480e-6 * field[TB1261F_EW_PARA] / 127,
        .corner_top = centered_control(field[TB1261F_EW_CORNER_TOP], 16, 31, 240e-6, -350e-6),
        .corner_bottom = centered_control(field[TB1261F_EW_CORNER_BOTTOM], 16, 31, 240e-6, -350e-6),
        .apex = FIELD_IN_PLACES * centered_control(field[TB1261F_EW_TRAPE], 32, 63, -0.07, 0.03),
    };
    settings->h_eht_a_per_v = 170e-6 / 5 * field[TB1261F_H_EHT] / 7; /* "vewdc_eht" */
    settings->line_phase = (line_phase_shape){
        .phase_s = 6.8e-6 * (field[TB1261F_H_PHASE] - 16) / 31,
        .bow_s = centered_control(field[TB1261F_H_BOW], 4, 7, -550e-9, 400e-9),
        .parallelogram_s = centered_control(field[TB1261F_H_PAR], 4, 7, -250e-9, 200e-9),
    };
    settings->h_correction = !field[TB1261F_SIF_IN]; /* they share a pin */
    settings->line_stopped =
        field[TB1261F_H_STOP] && field[TB1261F_Y_MUTE] && field[TB1261F_RGB_MUTE];
}

void tb1261f_scan_configure(tb1261f_scan *scan, const circuit_port *port)
{
    const uint8_t *field = port->field;
    scan->base.settings = time_base(field);
    set_blanking(scan, field);
    set_vertical(&scan->settings, field);
    set_horizontal(&scan->settings, field);
    scan->settings.show_stop_pulse = field[TB1261F_TEST] == TEST_STOP_PULSE;
    /* "vndet3" and "vndet15"; equal ratios between them are assumed. */
    scan->settings.noise_threshold_vpp =
        0.025 * power(0.280 / 0.025, (field[TB1261F_NOISE_DET] - 3) / 12.0);
}
