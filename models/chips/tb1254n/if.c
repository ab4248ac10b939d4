/* The figures are the TB1261F's unless they are said to be assumed. */
#include "models/chips/tb1254n/if.h"

#include "models/blocks/control_law.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"

static const double IF_HZ[] = {45.75e6, 39.5e6, 38.9e6, 38.0e6, 34.2e6, 33.9e6, 33.9e6, 33.9e6};
static const double SOUND_HZ[] = {5.5e6, 6.0e6, 6.5e6, 4.5e6};
static const double SYNC_TIP_V = 2.8;
static const law_point DELAY_POINT_DBUV[] = {{1, 70}, {63, 108}};

/* Assumed. */
static const double UNALIGNED_VCO_HZ = 39.5e6; /* where the tolerance of its coil leaves it */
static const law_point VOLUME_DB[] = {{0, -80}, {16, -45}, {64, -15}, {127, 0}};

static const if_stage_figures FIGURES = {
    .pins = {.picture_in = TB1254N_PIN_IF_IN,
             .second_if_in = TB1254N_PIN_SIF_IN,
             .video_out = TB1254N_PIN_IF_DET_OUT,
             .audio_out = TB1254N_PIN_DE_EMPHASIS,
             .rf_agc_out = TB1254N_PIN_RF_AGC,
             .agc_filter = TB1254N_PIN_IF_AGC,
             .pll_filter = TB1254N_PIN_LOOP_FILTER},
    .picture = {.agc = {47.3, 115, 4, 1.3},
                .overload_dbuv = 105,
                .differential_gain = 0.017,
                .noise_v = 3.4e-3,
                .lowest_v = 2.0,
                .highest_v = 6.8},
    .sound = {.bias_v = TB1254N_AUDIO_BIAS_V, .swing_v = 3.9},
    .vco_center_v = 2.2,
    .vco_hz_per_v = 3e6,
    .fm_hz_per_v = 100e3,
    .rf_agc_low_v = 0.1,
    .rf_agc_high_v = 9.0,
};

void tb1254n_if_init(tb1254n_if *radio, sample_clock clock)
{
    if_stage_init(&radio->stage, &FIGURES, clock);
    radio->vco_hz = UNALIGNED_VCO_HZ;
}

static sif_settings sound_settings(double carrier_hz)
{
    const bool system_m = carrier_hz < 5e6;
    return (sif_settings){
        .carrier_hz = carrier_hz,
        .half_width_hz = system_m ? 110e3 : 190e3,
        .detector = {.modulation = SOUND_FM,
                     .full_v = TB1254N_AUDIO_FULL_V,
                     .noise_db = system_m ? -58 : -60,
                     .distortion = 0.003,
                     .deviation_hz = system_m ? 25e3 : 50e3,
                     .limiting_dbuv = system_m || carrier_hz > 6e6 ? 45 : 40,
                     .range_hz = system_m ? 140e3 : 200e3,
                     .de_emphasis_s = system_m ? 75e-6 : 50e-6,
                     .feedback_hz = 2},
    };
}

void tb1254n_if_configure(tb1254n_if *radio, const circuit_port *port)
{
    const uint8_t *field = port->field;
    radio->aft_center_hz = IF_HZ[field[TB1254N_PIF_FREQ]];
    if (radio->alignment_requested && !field[TB1254N_VCO_ADJ_REQ]) {
        radio->vco_hz = radio->aft_center_hz;
    }
    radio->alignment_requested = field[TB1254N_VCO_ADJ_REQ];
    radio->volume = (float)from_db(LAW_AT(VOLUME_DB, field[TB1254N_AUDIO_ATT]));

    const if_stage_settings settings = {
        .picture = {.muted = field[TB1254N_RF_AGC] == 0,
                    .no_carrier_v = SYNC_TIP_V + TB1254N_VIDEO_VPP / 0.875,
                    .crest_v = SYNC_TIP_V,
                    .pll = {.center_hz = radio->vco_hz,
                            .range_hz = 1.7e6,
                            .gain = 1,
                            .nyquist_s = -0.25e-6},
                    .filter = {.bandwidth_hz = 8e6}},
        .sound = sound_settings(SOUND_HZ[field[TB1254N_SIF_FREQ]]),
        .external_second_if = true,
        .take_over_dbuv = LAW_AT(DELAY_POINT_DBUV, field[TB1254N_RF_AGC]),
        .rf_agc_v_per_db = 0.5,
    };
    if_stage_configure(&radio->stage, port, &settings);
}

void tb1254n_if_run_sound(tb1254n_if *radio, const circuit_port *port, const span *now)
{
    if_stage_run_sound(&radio->stage, port, now);
    const wave audio = pin_read(port->pins, TB1254N_PIN_DE_EMPHASIS);
    if (audio.samples) {
        now->samples->scale(pin_output(port->pins, TB1254N_PIN_AUDIO_OUT), audio.samples,
                            radio->volume, (float)(TB1254N_AUDIO_BIAS_V * (1 - radio->volume)),
                            now->count);
    } else {
        pin_put(port->pins, TB1254N_PIN_AUDIO_OUT, audio);
    }
}

double tb1254n_if_mistuning_hz(const tb1254n_if *radio)
{
    const carrier_pll *pll = &radio->stage.picture.pll;
    return carrier_pll_locked(pll) ? radio->vco_hz + pll->mean_offset_hz - radio->aft_center_hz : 0;
}
