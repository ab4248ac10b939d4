#include "models/chips/tb1261f/if.h"

#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "models/chips/tb1261f/sound.h"
#include "sim/array.h"

#define SYNC_TIP_V 2.8        /* vsync_n, vsync_p */
#define VCO_RANGE_HZ 1.7e6    /* fph_p, fpl_p, fhh_p, fhl_p */
#define NYQUIST_S 0.25e-6     /* assumed: the slope of the usual SAW filter */
#define SECOND_SOUND_HZ 242e3 /* of two-carrier stereo, above the first */

static const if_stage_figures figures = {
    .pins =
        {
            .picture_in = TB1261F_PIN_IF_IN,
            .split_sound_in = TB1261F_PIN_FIRST_SIF_IN,
            .second_if_in = TB1261F_PIN_SIF_IN,
            .second_if_out = TB1261F_PIN_SIF_OUT,
            .video_out = TB1261F_PIN_IF_DET_OUT,
            .audio_out = TB1261F_PIN_AUDIO_OUT,
            .rf_agc_out = TB1261F_PIN_RF_AGC,
            .agc_filter = TB1261F_PIN_IF_AGC,
            .pll_filter = TB1261F_PIN_LOOP_FILTER,
            .vco_center_filter = TB1261F_PIN_PIF_FILTER,
            .fm_filter = TB1261F_PIN_FM_FILTER,
            .dc_feedback_filter = TB1261F_PIN_DC_NF,
        },
    .picture =
        {
            /* vin_min_p is 3 dB below the range, and 2.3 dB below the crest of its 30 % AM. The
             * other end and the voltages are assumed. */
            .agc =
                {.weakest_dbuv = 47.3, .strongest_dbuv = 115, .weakest_v = 4, .strongest_v = 1.3},
            .overload_dbuv = 105,       /* vin_max_p */
            .differential_gain = 0.017, /* dg, less the input stage's share */
            .noise_v = 3.4e-3,          /* sn_p, before weighting */
            .lowest_v = 2.0,            /* assumed */
            .highest_v = 6.8,
        },
    .mixer =
        {
            /* vin_min_s1 and vin_max_s1 lie 3 dB outside the range. The voltages are assumed. */
            .agc = {.weakest_dbuv = 43, .strongest_dbuv = 107, .weakest_v = 4, .strongest_v = 1.3},
            .output_dbuv = TB1261F_SECOND_IF_DBUV,
        },
    .sound = {.bias_v = TB1261F_AUDIO_BIAS_V, .swing_v = 3.9}, /* the swing is assumed */
    .vco_center_v = 2.2,                                       /* v69 */
    .vco_hz_per_v = 3e6,                                       /* beta_pif */
    .fm_center_v = 4.5,                                        /* v4 */
    .fm_hz_per_v = 100e3,                                      /* assumed */
    .second_if_bias_v = 2.0,                                   /* v71 */
    .rf_agc_low_v = 0.1,                                       /* vagc_min */
    .rf_agc_high_v = 9.0,                                      /* vagc_max */
};

static const double vco_centers_hz[] = {45.75e6, 39.5e6, 38.9e6, 38.0e6, 34.2e6, 33.9e6};

void tb1261f_if_init(tb1261f_if *self, sample_clock clock, bool in_front)
{
    self->in_front = in_front;
    if_stage_init(&self->stage, &figures, clock);
}

static carrier_pll_settings pll_settings(const uint8_t *field)
{
    /* The two undefined codes are assumed to leave the VCO at its lowest. */
    const size_t last = COUNT_OF(vco_centers_hz) - 1;
    const size_t code = field[TB1261F_PIF_FREQ];
    const double center_hz = vco_centers_hz[code < last ? code : last];
    /* The two lowest IFs are for L', whose sidebands lie above the carrier. */
    const double nyquist_s = center_hz < 35e6 ? NYQUIST_S : -NYQUIST_S;
    return (carrier_pll_settings){
        .center_hz = center_hz,
        .range_hz = VCO_RANGE_HZ,
        .gain = (field[TB1261F_PLL_S] ? 2.0 : 1.0) / (field[TB1261F_PIF_PLL_U] ? 3 : 1),
        .nyquist_s = field[TB1261F_BUZZ_R] ? 0 : nyquist_s,
        .halts_in_overmodulation = field[TB1261F_OVER_MOD],
        .recenters = field[TB1261F_VCO_M],
    };
}

/* The step of the tuning, and the place and depth of the second trap, are assumed. The equalisers
 * are part of the trap, and go when it does. */
static video_filter_shape video_filter_settings(const uint8_t *field)
{
    static const double gains_db[] = {0, 1, -3, -2};
    static const double advances_s[] = {0, 60e-9, 90e-9, 120e-9};
    video_filter_shape shape = {.bandwidth_hz = 8e6}; /* fdet_p */
    if (field[TB1261F_S_TRAP]) {
        const double sound_hz = tb1261f_sound_carrier_hz(field);
        const double hz = sound_hz * (1 + 0.01 * (field[TB1261F_S_TRAP] - 4));
        const double q = 3 + 2 * field[TB1261F_STRAP_Q];
        shape.traps[0] = (sound_trap){hz, q, 0.06}; /* with the second, the row `strap` */
        shape.traps[1] = (sound_trap){hz + SECOND_SOUND_HZ, field[TB1261F_S2_Q] ? 3 : q, 0.5};
        shape.chroma_hz = 0.8 * sound_hz;
        shape.chroma_gain_db = gains_db[field[TB1261F_STRAP_HP_LP]];
        shape.chroma_advance_s = advances_s[field[TB1261F_STRAP_GD]];
    }
    return shape;
}

static pif_settings picture_settings(const uint8_t *field)
{
    /* vdet_p_n and vdet_p_p at code 1; the step is read off the axis of the lost graph. */
    const double video_vpp = 2.1 + 0.1 * field[TB1261F_PIF_DET_LEV];
    pif_settings settings = {
        .muted = field[TB1261F_RF_AGC] == 0,
        .no_carrier_v = SYNC_TIP_V + video_vpp / 0.875,
        .crest_v = SYNC_TIP_V,
        .agc_speed = AGC_FAST,
        .pll = pll_settings(field),
        .filter = video_filter_settings(field),
    };
    if (field[TB1261F_L_SECAM]) {
        settings.crest_v = SYNC_TIP_V + video_vpp;
        settings.no_carrier_v = settings.crest_v - video_vpp / 0.97;
        settings.agc_speed = field[TB1261F_L_AGC] ? AGC_FAST : AGC_SLOW;
        /* Assumed: it keeps blanking, 30 +- 2 % of the crest, from rising in a picture with no
         * white. */
        settings.black_limit = field[TB1261F_L_AGC_LIM] ? 0 : 0.32;
    }
    return settings;
}

void tb1261f_if_configure(tb1261f_if *self, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const if_stage_settings settings = {
        .picture = picture_settings(field),
        .sound = tb1261f_sound_settings(field),
        .source = field[TB1261F_SPL_INT] ? SOUND_FROM_DETECTOR : SOUND_FROM_MIXER,
        .external_second_if = field[TB1261F_SIF_IN],
        .agc_on_feedback_filter = field[TB1261F_L_SECAM],
        /* vdly_min to vdly_max, of which the input stage's compression makes the last 2 dB. */
        .take_over_dbuv = 70 + 38.0 * (field[TB1261F_RF_AGC] - 1) / 62,
        /* Assumed: the adjusting mode makes a comparator of the output. */
        .rf_agc_v_per_db = field[TB1261F_RFAGC_ADJ] ? 10 : 0.5,
    };
    if_stage_configure(&self->stage, port, &settings);
    self->aft_window_hz = field[TB1261F_AFT_S] ? 50e3 : 200e3; /* faftw_* */
    self->vco_undefined = field[TB1261F_PIF_FREQ] >= COUNT_OF(vco_centers_hz);
}

void tb1261f_if_update(tb1261f_if *self, const circuit_port *port, const line_timing *timing)
{
    if (!self->in_front) {
        if_stage_update(&self->stage, port, timing);
    } else if (timing->event == LINE_MIDDLE) {
        pif_gate(&self->stage.picture, port->tick, timing);
    }
}

static size_t memory_slot(int64_t tick)
{
    return (size_t)((uint64_t)tick / FRONT_STEP_TICKS % TB1261F_IF_MEMORY_STEPS);
}

double tb1261f_if_weakness(const tb1261f_if *self, int64_t tick)
{
    return self->in_front ? self->weakness[memory_slot(tick - 1)] : self->stage.weakness;
}

bool tb1261f_if_needs_timing(const tb1261f_if *self)
{
    return self->stage.settings.picture.black_limit > 0;
}

void tb1261f_if_run(tb1261f_if *self, const circuit_port *port, const span *now)
{
    if (self->in_front && now->tick % FRONT_STEP_TICKS == 0) {
        if_stage_follow_filters(&self->stage, port);
        self->weakness[memory_slot(now->tick)] = self->stage.weakness;
    }
    if_stage_run_picture(&self->stage, port, now);
    if_stage_run_sound(&self->stage, port, now);
}

int tb1261f_if_status(const tb1261f_if *self, int index)
{
    const carrier_pll *pll = &self->stage.picture.pll;
    const sound_detector *detector = &self->stage.sound.detector;
    switch (index) {
    case TB1261F_STATUS_IF_LOCK:
        return carrier_pll_locked(pll);
    case TB1261F_STATUS_AFT_C:
        return pll->mean_offset_hz < 0;
    case TB1261F_STATUS_AFT_W:
        return carrier_pll_locked(pll) && fabs(pll->mean_offset_hz) < self->aft_window_hz;
    case TB1261F_STATUS_RF_AGC:
        return self->stage.rf_agc_v < figures.rf_agc_high_v / 2; /* assumed */
    case TB1261F_STATUS_SOUND_DEV:
        return detector->deviated;
    case TB1261F_STATUS_STATION_DET:
        return sound_detector_locked(detector);
    case TB1261F_STATUS_PVCO_ERR:
        return self->vco_undefined; /* assumed */
    default:
        return -1;
    }
}

void tb1261f_if_status_read(tb1261f_if *self, int index)
{
    if (index == TB1261F_STATUS_SOUND_DEV) {
        self->stage.sound.detector.deviated = false;
    }
}

bool tb1261f_if_reads_split(const tb1261f_if *self)
{
    return self->stage.settings.source == SOUND_FROM_MIXER;
}
