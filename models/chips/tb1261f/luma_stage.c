#include "models/chips/tb1261f/luma_stage.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/control_law.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "models/chips/tb1261f/switch_stage.h"
#include "sim/array.h"

/* The datasheet's typical figures. */
static const double V_PER_IRE = 0.007;
static const double DELAY_S = 440e-9, SECAM_DELAY_S = 680e-9, DELAY_STEP_S = 40e-9;
static const double BANDWIDTH_HZ = 8e6;
static const double TRAP_DB = -27.5;
static const double Y_OUT_DB = 5.5;
static const double PEAKING_HZ = 3.7e6;
/* -13, +4.5 and +9 dB with the coring and shoot balance of power-on. Flat at 17 is assumed. */
static const law_point PEAK_GAIN[] = {{0, 0.224}, {17, 1}, {32, 1.92}, {63, 3.29}};
static const double CORE_V = 0.0225; /* gives gcor */
static const double STRETCH_START_IRE[] = {0, 25, 34, 43};
static const double STRETCH_SLOPE = 1.3;
static const double GAMMA_KNEE_IRE[] = {0, 85, 77, 70};
static const double GAMMA_DB = -5;
static const double DC_GAIN[] = {1.15, 0.90, 1.00, 1.08};
static const double VM_PEAK_HZ = 3.5e6, VM_DC_V = 3.2;
static const double VM_DB[] = {-9, -4, 0.5, -22.5};
static const double VM_LEAD_S[] = {150e-9, 90e-9};

/* Assumed. SECAM's carrier roams, so it has a trap on either side. */
static const double TRAP_Q = 1.3;
static const double SECAM_TRAP_HZ[2] = {4.08e6, 4.55e6};
static const double SHOOT_STEP_S = 8e-9;
static const double DETECTION_STOP_V = 0.7;
static const double DETECTOR_REST_V = 2.0, DETECTOR_GAIN = 2, DETECTOR_OHMS = 20e3;

enum {
    SHOOT_CODES = 8
};

static double skew_s(int shoot_balance)
{
    return (shoot_balance - SHOOT_CODES / 2.0) * SHOOT_STEP_S;
}

void tb1261f_luma_init(tb1261f_luma *stage, sample_clock clock)
{
    sharpener_init(&stage->sharpness, TB1261F_SHARPENER_DELAY_S, clock);
    const double delay_s = stage->sharpness.delay_ticks / clock.hz;
    double reach = stage->sharpness.delay_ticks;
    for (size_t code = 0; code < COUNT_OF(VM_LEAD_S); code++) {
        slope_filter_design(&stage->vm_filters[code], VM_PEAK_HZ, delay_s - VM_LEAD_S[code], clock);
        reach = greater(reach, fir_reach(&stage->vm_filters[code]));
    }
    for (int code = 0; code < SHOOT_CODES; code++) {
        fir detail;
        detail_filter_design(&detail, PEAKING_HZ, delay_s + skew_s(code), clock);
        reach = greater(reach, fir_reach(&detail));
    }
    stage->reach_ticks = (int)reach;
}

static void set_trap(tb1261f_luma *stage, const circuit_port *port, jungle_color tuning)
{
    const bool secam = tuning == JUNGLE_COLOR_SECAM;
    trap_delay_controls controls = {
        .delay_s =
            (secam ? SECAM_DELAY_S : DELAY_S) + (port->field[TB1261F_Y_DL] - 3) * DELAY_STEP_S,
        .bandwidth_hz = BANDWIDTH_HZ,
        .trap_q = TRAP_Q,
        .trap_depth = from_db(TRAP_DB),
    };
    if (port->field[TB1261F_C_TRAP]) {
        controls.trap_hz[0] = secam ? SECAM_TRAP_HZ[0] : subcarrier_hz(tuning);
        controls.trap_hz[1] = secam ? SECAM_TRAP_HZ[1] : 0;
    }
    trap_delay_set(&stage->trap, &controls, port->clock);
}

static void set_curve(tb1261f_luma *stage, const uint8_t *field)
{
    const int stretch = field[TB1261F_BLACK_STRETCH];
    const int gamma = field[TB1261F_Y_GAMMA_POINT];
    luma_curve_set(&stage->curve, &(luma_curve_controls){
                                      .stretch_start_v = STRETCH_START_IRE[stretch] * V_PER_IRE,
                                      .stretch_slope = stretch ? STRETCH_SLOPE : 1,
                                      .gamma_knee_v = GAMMA_KNEE_IRE[gamma] * V_PER_IRE,
                                      .gamma_slope = gamma ? from_db(GAMMA_DB) : 1,
                                      .dc_gain = DC_GAIN[field[TB1261F_DC_RESTORE]],
                                  });
}

void tb1261f_luma_configure(tb1261f_luma *stage, const circuit_port *port, jungle_color tuning)
{
    const uint8_t *field = port->field;
    set_trap(stage, port, tuning);
    set_curve(stage, field);
    stage->vm_gain = from_db(VM_DB[field[TB1261F_VM_G]]);
    sharpener_set(&stage->sharpness,
                  &(sharpener_controls){
                      .peak_hz = PEAKING_HZ,
                      .peak_gain = LAW_AT(PEAK_GAIN, field[TB1261F_SHARPNESS]),
                      .core_v = field[TB1261F_CORING] ? 0 : CORE_V,
                      .skew_s = skew_s(field[TB1261F_SHOOT_BALANCE]),
                  },
                  port->clock);
}

static double detector_volts(double level_v)
{
    return DETECTOR_REST_V + DETECTOR_GAIN * level_v;
}

static void obey_detector_pin(const circuit_port *port, int pin, double *level_v)
{
    if (port->pins->pin[pin].forced) {
        const double volts = pin_loaded(port->pins, pin, detector_volts(*level_v), DETECTOR_OHMS);
        *level_v = (volts - DETECTOR_REST_V) / DETECTOR_GAIN;
    }
}

void tb1261f_luma_update(tb1261f_luma *stage, const circuit_port *port, const line_timing *line)
{
    if (line->event == LINE_AFTER_BURST) {
        const double darkest_v = stage->curve.darkest_v;
        const pin_state *stop = &port->pins->pin[TB1261F_PIN_HD_OUT];
        luma_curve_update(&stage->curve, line);
        if (stop->forced && stop->source < DETECTION_STOP_V) {
            stage->curve.darkest_v = darkest_v;
        }
        obey_detector_pin(port, TB1261F_PIN_BLACK_DET, &stage->curve.darkest_v);
        obey_detector_pin(port, TB1261F_PIN_DC_RESTORE, &stage->curve.mean_v);
        luma_curve_set(&stage->curve, &stage->curve.controls);
    }
}

float *tb1261f_luma_trap(tb1261f_luma *stage, const circuit_port *port, const span *now,
                         const span *lit, const video_clamp *video)
{
    float *luma = sharpener_input(&stage->sharpness, now);
    const float *in = video_clamp_samples(video);
    /* The next span looks back into this one's end. */
    const int tail = (now->count - stage->reach_ticks) & ~15;
    if (tail <= lit->count || port->pins->attended ||
        picture_meter_reads(&stage->curve.meter, now)) {
        trap_delay_run(&stage->trap, now, luma, in, -video->black_v);
    } else {
        const span end = span_head(now, now->count - tail);
        trap_delay_run(&stage->trap, lit, luma, in, -video->black_v);
        trap_delay_run(&stage->trap, &end, luma + tail, in + tail, -video->black_v);
    }
    if (!port->field[TB1261F_Y_MON_OUT] && pin_probed(port->pins, TB1261F_PIN_Y_MON_OUT)) {
        tb1261f_put_monitor(port, now, luma, 0, from_db(Y_OUT_DB));
    }
    return luma;
}

/* It is muted wherever text or half-tone is keyed in. */
static void put_vm(const tb1261f_luma *stage, const circuit_port *port, const span *now,
                   wave text_share)
{
    span_buffer gain;
    now->samples->compare(gain.at, wave_samples(text_share, now, &gain), 0, (float)stage->vm_gain,
                          0, now->count);
    float *out = pin_output(port->pins, TB1261F_PIN_VM_OUT);
    now->filters->filter(out, trace_now(&stage->sharpness.input),
                         &stage->vm_filters[port->field[TB1261F_VM_P]], now->count);
    now->samples->multiply(out, out, gain.at, now->count);
    now->samples->scale(out, out, 1, (float)VM_DC_V, now->count);
}

const float *tb1261f_luma_shape(tb1261f_luma *stage, const circuit_port *port, const span *now,
                                float *luma, wave text_share)
{
    luma_curve_run(&stage->curve, now, luma);
    pin_feed(port->pins, TB1261F_PIN_BLACK_DET, wave_level(detector_volts(stage->curve.darkest_v)));
    pin_feed(port->pins, TB1261F_PIN_DC_RESTORE, wave_level(detector_volts(stage->curve.mean_v)));
    if (pin_probed(port->pins, TB1261F_PIN_VM_OUT)) {
        put_vm(stage, port, now, text_share);
    }
    return sharpener_run(&stage->sharpness, now, &stage->sharpened);
}
