#include "models/chips/ta1298an/aperture.h"

#include "models/blocks/control_law.h"
#include "models/blocks/luma/sharpener.h"
#include "models/blocks/sync/pulse.h"
#include "models/blocks/video/enhancer_kernels.h"
#include "models/blocks/video/video_kernels.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

#include <float.h>

/* The upper bit of apacon_peak_f0 chooses between the bands for normal and double scan. */
typedef struct {
    double vsm_peak_hz, vsm_db, vsm_limiter_db;
    double steepening; /* the most; fitted to tsrtl and tsrth */
} band_figures;

/* The datasheet's. */
static const double PEAK_HZ[] = {0, 4.2e6, 3.3e6, 2.5e6, 0, 14.5e6, 11.9e6, 8.1e6};
static const band_figures BANDS[2] = {{9e6, 14, 5, 6}, {16e6, 13, 4.6, 2.2}};
static const double DELAY_CYCLES = 0.72; /* of the peak: ty2rl and ty2rh, less ty2rd */
static const law_point PEAK_GAIN[] = {{0, 0.03}, {22, 1}, {64, 2.82}, {127, 5.62}};
static const law_point NOISE_LEFT[] = {{0, 0.03}, {31, 0.78}}; /* gyl to gyhx */
static const double VSM_DB[] = {0, -6, -9, -49};
static const double VSM_FIRST_PHASE_S = -40e-9, VSM_PHASE_STEP_S = 20e-9, VSM_SIDE_LOSS = 0.29;
static const float VSM_REST_V = 3.6F, VSM_UP_V = 0.69F, VSM_DOWN_V = 0.67F;
static const fast_switch_design VSM_MUTE = {0.75, 0.75, 50e-9, 20e-9};

/* Assumed. */
static const double STEEPENING_SHARES[] = {1, 0.5, 0.25, 0};
static const float NOISE_LIMIT_V = 0.015F, VSM_SWING_V = 2.5F;
static const double VSM_LEAST_DELAY_S = 110e-9; /* which its filter needs */
static const double PICTURE_MIDDLE = 37.0 / 64, PICTURE_HALF_WIDTH = 26.0 / 64;

void ta1298an_aperture_init(ta1298an_aperture *stage, sample_clock clock)
{
    trace_init(&stage->input, FIR_MAX_REACH);
    fast_switch_init(&stage->vsm_mute, &VSM_MUTE, clock);
}

static void set_detail_gain(ta1298an_aperture *stage, const uint8_t *field)
{
    const int code = field[TA1298AN_SHARPNESS];
    if (field[TA1298AN_YNR]) {
        stage->detail_gain = (float)(LAW_AT(NOISE_LEFT, code >> 2) - 1);
        stage->detail_limit_v = NOISE_LIMIT_V;
    } else {
        stage->detail_gain = (float)(LAW_AT(PEAK_GAIN, code) - 1);
        /* Softening is a plain filter. */
        stage->detail_limit_v = stage->detail_gain > 0 ? TA1298AN_DETAIL_LIMIT_V : FLT_MAX;
    }
}

static void set_vsm(ta1298an_aperture *stage, const circuit_port *port, const band_figures *band)
{
    const uint8_t *field = port->field;
    const double delay_s = greater(stage->delay_ticks / port->clock.hz, VSM_LEAST_DELAY_S) +
                           VSM_FIRST_PHASE_S + VSM_PHASE_STEP_S * field[TA1298AN_VSM_PHASE];
    if (delay_s != stage->vsm_delay_s || band->vsm_peak_hz != stage->vsm_peak_hz) {
        stage->vsm_delay_s = delay_s;
        stage->vsm_peak_hz = band->vsm_peak_hz;
        slope_filter_design(&stage->vsm_filter, band->vsm_peak_hz, delay_s, port->clock);
    }
    stage->vsm_gain = (float)from_db(band->vsm_db + VSM_DB[field[TA1298AN_VSM_GAIN]] +
                                     (field[TA1298AN_VM_LMT] ? band->vsm_limiter_db : 0));
}

void ta1298an_aperture_configure(ta1298an_aperture *stage, const circuit_port *port, double later_s)
{
    const uint8_t *field = port->field;
    const double clock_hz = port->clock.hz;
    const double peak_hz = PEAK_HZ[field[TA1298AN_APACON_PEAK_F0]];
    const band_figures *band = &BANDS[field[TA1298AN_APACON_PEAK_F0] >> 2];
    const double delay_s =
        TA1298AN_Y2_DELAY_S - later_s + (peak_hz > 0 ? DELAY_CYCLES / peak_hz : 0);
    stage->delay_ticks = (int)(delay_s * clock_hz + 0.5);
    if (peak_hz > 0 && peak_hz != stage->peak_hz) {
        detail_filter_design(&stage->detail_filter, peak_hz, stage->delay_ticks / clock_hz,
                             port->clock);
        stage->reach_ticks = (int)(0.5 * clock_hz / peak_hz + 0.5);
    }
    stage->peak_hz = peak_hz;
    stage->steepening = (float)(band->steepening * STEEPENING_SHARES[field[TA1298AN_SHR_TRACKING]]);
    set_detail_gain(stage, field);
    set_vsm(stage, port, band);
}

const float *ta1298an_aperture_run(ta1298an_aperture *stage, const span *now)
{
    const enhancer_kernels *kernels = enhancer_kernels_for(now->clock.cpu);
    const float *luma = trace_now(&stage->input) - stage->delay_ticks;
    if (stage->peak_hz == 0) {
        return luma;
    }
    now->filters->filter(stage->detail.at, trace_now(&stage->input), &stage->detail_filter,
                         now->count);
    if (stage->steepening > 0) {
        kernels->steepen(stage->out.at, luma, stage->detail.at, stage->steepening,
                         stage->reach_ticks, now->count);
        luma = stage->out.at;
    }
    kernels->add_limited(stage->out.at, luma, stage->detail.at, stage->detail_limit_v,
                         stage->detail_gain, now->count);
    return stage->out.at;
}

static void weaken_at_the_sides(float *vsm, const span *now, const line_timing *line, int sweeps)
{
    for (int i = 0; i < now->count; i++) {
        const double lines = ((double)(now->tick + i) - line->zero_h_ticks) / line->period_ticks;
        const double across = wrap_turns(sweeps * lines - PICTURE_MIDDLE) / PICTURE_HALF_WIDTH;
        vsm[i] *= (float)(1 - VSM_SIDE_LOSS * across * across);
    }
}

void ta1298an_aperture_run_vsm(ta1298an_aperture *stage, const circuit_port *port, const span *now,
                               const line_timing *line, bool double_scan)
{
    pin_bank *pins = port->pins;
    span_buffer rooms[2];
    const wave keys = wave_greater(pin_read(pins, TA1298AN_PIN_YS1),
                                   pin_read(pins, TA1298AN_PIN_YS2), now, &rooms[0]);
    const wave muted = fast_switch_run(&stage->vsm_mute, now, keys, &rooms[1]);
    if (!pin_probed(pins, TA1298AN_PIN_VSM_OUT)) {
        return;
    }
    const bool limited = port->field[TA1298AN_VM_LMT];
    float *out = pin_output(pins, TA1298AN_PIN_VSM_OUT);
    now->filters->filter(out, trace_now(&stage->input), &stage->vsm_filter, now->count);
    if (port->field[TA1298AN_VSM_PB]) {
        weaken_at_the_sides(out, now, line, double_scan ? 2 : 1);
    }
    now->samples->scale_clip(out, out, stage->vsm_gain, VSM_REST_V,
                             VSM_REST_V - (limited ? VSM_DOWN_V : VSM_SWING_V),
                             VSM_REST_V + (limited ? VSM_UP_V : VSM_SWING_V), now->count);
    video_kernels_for(now->clock.cpu)
        ->fade_to_level(out, out, VSM_REST_V, wave_samples(muted, now, &rooms[0]), now->count);
}
