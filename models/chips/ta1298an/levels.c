#include "models/chips/ta1298an/levels.h"

#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

#define IRE 0.007

/* The datasheet's. */
static const double INPUT_BIAS_V = 6.3;
static const float INPUT_CEILING_V = 1.0F; /* dr53 */
static const double APL_REST_V = 5, PEAK_REST_V = 5.8, MONITOR_GAIN = 2;
static const double STRETCH_GAIN = 1.4, DETECT_V[2] = {0.02, 0}; /* gbs; vb3 and vb by bdl */
static const double START_V = 22 * IRE, START_RANGE_V = 34 * IRE, START_PER_APL_V = 46 * IRE;
static const double CORRECTION_V = 7 * IRE;
static const double GAMMA_POINT_V[2] = {100 * IRE, 95 * IRE};
static const double GAMMA_SLOPES[] = {1, 0.75, 0.575, 0.473};
static const double RESTORATION_RANGE = 0.3, RESTORATION_LAST_POINT = 0.47;
static const double RESTORATION_LIMITS[] = {0.99, 0.87, 0.75, 0.63};
/* Codes 1, 2 and 4 are given, and the others are their sums. */
static const double DYNAMIC_ABL_POINTS_V[] = {0, 0.05, 0.11, 0.16, 0.24, 0.29, 0.35, 0.40};
static const double DYNAMIC_ABL_SLOPE = 0.295 / 2; /* sdamax, which is at pin 49 */

/* Assumed. Black is caught within lines and let go over fields. */
static const float INPUT_FLOOR_V = -0.5F;
static const double APL_SHARE_PER_LINE = 1.0 / 300;
static const double ATTACK_PER_LINE = 0.1, RELEASE_PER_LINE = 1.0 / 600, STRETCH_PER_V = 0.5;
static const double PEAK_SPAN_V = 1, FILTER_OHMS = 20e3;
/* A hold on pin 49 through this much stands for taking its capacitor off. */
static const float OPEN_OHMS = 1e6F;

enum {
    DETECTOR_STRIDE = 32
};

void ta1298an_levels_init(ta1298an_levels *stage)
{
    stage->input = keyed_clamp_at(INPUT_BIAS_V);
    stage->abcl_v = TA1298AN_ABCL_OPEN_V;
}

static double dynamic_abl_v(const ta1298an_levels *stage, const uint8_t *field)
{
    const double threshold_v =
        TA1298AN_ABCL_OPEN_V - DYNAMIC_ABL_POINTS_V[field[TA1298AN_DYNAMIC_ABL_POINT]];
    return greater(threshold_v - stage->abcl_v, 0) * DYNAMIC_ABL_SLOPE *
           field[TA1298AN_DYNAMIC_ABL_GAIN] / 7;
}

static double restoration_v(const ta1298an_levels *stage, const uint8_t *field)
{
    const double point = RESTORATION_LAST_POINT * field[TA1298AN_DC_RESTORATION_POINT] / 7;
    const double apl = clamp(stage->apl, point, RESTORATION_LIMITS[field[TA1298AN_DC_REST_LIMIT]]);
    return (apl - point) * 100 * IRE * RESTORATION_RANGE * field[TA1298AN_DC_RESTORATION_RATE] / 7;
}

void ta1298an_levels_configure(ta1298an_levels *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const double correction_v = field[TA1298AN_BLC] ? clamp(stage->darkest_v, 0, CORRECTION_V) : 0;
    stage->curve = (knee_curve){
        .input_offset = (float)(-correction_v - dynamic_abl_v(stage, field)),
        .low_knee =
            (float)(START_V + START_RANGE_V * field[TA1298AN_BLACK_STRETCH_POINT] / 7 +
                    START_PER_APL_V * clamp(stage->apl, 0, 1) * field[TA1298AN_APL_VS_BSP] / 3),
        .low_extra_slope = field[TA1298AN_BSG] ? 0 : (float)((STRETCH_GAIN - 1) * stage->stretch),
        .high_knee = (float)GAMMA_POINT_V[field[TA1298AN_Y_GAMMA_PNT]],
        .high_extra_slope = (float)(GAMMA_SLOPES[field[TA1298AN_Y_GAMMA_CURVE]] - 1),
        .output_offset = (float)restoration_v(stage, field),
    };
}

/* The stretch grows until its output's darkest part comes down to the detector's level, so what
 * the correction has already taken off is not stretched again. */
static void detect_black(ta1298an_levels *stage, const uint8_t *field, double darkest_v)
{
    const knee_curve *curve = &stage->curve;
    const double shifted_v = darkest_v + curve->input_offset;
    const double stretched_v =
        shifted_v + lesser(shifted_v - curve->low_knee, 0) * curve->low_extra_slope;
    const double step = STRETCH_PER_V * (stretched_v - DETECT_V[field[TA1298AN_BDL]]);
    stage->stretch = clamp(stage->stretch + clamp(step, -ATTACK_PER_LINE, RELEASE_PER_LINE), 0, 1);
    stage->darkest_v = approach(stage->darkest_v, darkest_v,
                                darkest_v < stage->darkest_v ? ATTACK_PER_LINE : RELEASE_PER_LINE);
}

static bool apl_is_open(const pin_bank *pins)
{
    return pins->pin[TA1298AN_PIN_APL].forced && pins->pin[TA1298AN_PIN_APL].ohms >= OPEN_OHMS;
}

static double black_peak_v(const ta1298an_levels *stage)
{
    return PEAK_REST_V - PEAK_SPAN_V * stage->stretch;
}

static void obey_holds(ta1298an_levels *stage, const pin_bank *pins)
{
    if (pins->pin[TA1298AN_PIN_APL].forced && !apl_is_open(pins)) {
        stage->apl =
            pin_loaded(pins, TA1298AN_PIN_APL, APL_REST_V + stage->apl, FILTER_OHMS) - APL_REST_V;
    }
    if (pins->pin[TA1298AN_PIN_BLACK_PEAK].forced) {
        const double volts =
            pin_loaded(pins, TA1298AN_PIN_BLACK_PEAK, black_peak_v(stage), FILTER_OHMS);
        stage->stretch = clamp((PEAK_REST_V - volts) / PEAK_SPAN_V, 0, 1);
    }
}

void ta1298an_levels_update(ta1298an_levels *stage, const circuit_port *port, double abcl_v)
{
    keyed_clamp_update(&stage->input);
    if (stage->picture.count > 0) {
        const double mean_v = stage->picture.sum_v / stage->picture.count;
        stage->apl = approach(stage->apl, mean_v / (100 * IRE), APL_SHARE_PER_LINE);
    }
    if (stage->black_peak.count > 0) {
        detect_black(stage, port->field, stage->black_peak.low_v);
    }
    stage->picture = (level_tally){0};
    stage->black_peak = (level_tally){0};
    stage->abcl_v = abcl_v;
    obey_holds(stage, port->pins);
    ta1298an_levels_configure(stage, port);
}

void ta1298an_levels_run(ta1298an_levels *stage, const circuit_port *port, const span *now,
                         const ta1298an_pulses *pulses, float *out)
{
    pin_bank *pins = port->pins;
    span_buffer room;
    const wave in =
        keyed_clamp_run(&stage->input, pins, TA1298AN_PIN_Y2_IN, now, &pulses->clamp, 1);
    const float gain = port->field[TA1298AN_Y_MUTE];
    now->samples->scale_clip(out, wave_samples(in, now, &room), gain,
                             (float)(-gain * stage->input.black_v), INPUT_FLOOR_V, INPUT_CEILING_V,
                             now->count);
    level_tally_run(&stage->picture, now, wave_of(out), &pulses->picture, DETECTOR_STRIDE);
    level_tally_run(&stage->black_peak, now, wave_of(out), &pulses->black_peak, DETECTOR_STRIDE);
    if (!knee_curve_is_straight(&stage->curve)) {
        video_kernels_for(now->clock.cpu)->bend(out, out, &stage->curve, now->count);
    }
    pin_feed(pins, TA1298AN_PIN_BLACK_PEAK, wave_level(black_peak_v(stage)));
    pin_feed(pins, TA1298AN_PIN_APL, wave_level(APL_REST_V + stage->apl));
    if (apl_is_open(pins)) {
        now->samples->scale(pin_output(pins, TA1298AN_PIN_APL), out, (float)MONITOR_GAIN,
                            (float)(APL_REST_V - MONITOR_GAIN * stage->curve.output_offset),
                            now->count);
    }
}
