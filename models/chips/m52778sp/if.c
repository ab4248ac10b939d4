#include "models/chips/m52778sp/if.h"

#include "models/blocks/control_law.h"
#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/pins.h"

/* The datasheet's. The levels of pin 52 are read as those of its 87.5 % video signal, the one depth
 * with which they agree with vdc_neg and vdc_pos. */
static const double SYNC_TIP_V[2] = {2.3, 2.6}, WHITE_V[2] = {4.5, 4.4}, VIDEO_DEPTH = 0.875;
static const double AFT_LOW_V = 0.2, AFT_CENTER_V = 4, AFT_HIGH_V = 7.7;
static const double VCO_PEAK_V = 0.285 / 2;
static const double AUDIO_SWING_VPP = 4.1;
static const law_point BYPASS_V[] = {{5e6, 2}, {5.5e6, 2.3}, {6e6, 2.6}, {6.5e6, 3}, {7e6, 3.4}};

/* Assumed. */
static const double VCO_STEP_HZ = 40e3, VCO_RANGE_HZ = 1.5e6;
static const double AFT_V_PER_HZ = 20e-6, AFT_WINDOW_V = 2;
static const double REDUCED_VIDEO_DB = -2;
static const double COUPLING_SHARE_PER_LINE = 1.0 / 256; /* 10 Hz */
static const law_point VOLUME_DB[] = {{0, -70}, {16, -40}, {64, -12}, {127, 0}};

/* By sif_45_60. The outputs give fm_direct_pal and fm_direct_ntsc at 400 Hz; the bands are assumed.
 * `bypass_shift_hz` is how far the 4.5 MHz mode moves the oscillator. */
static const struct {
    double lowest_hz, highest_hz, half_width_hz, bypass_shift_hz;
    double deviation_hz, de_emphasis_s, full_v;
} SOUND_MODES[] = {
    {5.25e6, 6.75e6, 190e3, 0, 50e3, 50e-6, 0.9835},
    {4.25e6, 4.75e6, 110e3, 1e6, 25e3, 75e-6, 1.065},
};

/* The voltages are the datasheet's. The other limits are lost, and are near the TB1261F's. */
static const if_stage_figures FIGURES = {
    .pins =
        {
            .picture_in = M52778SP_PIN_VIF_IN,
            .second_if_in = M52778SP_PIN_LIMITER_IN,
            .video_out = M52778SP_PIN_VIDEO_OUT,
            .audio_out = M52778SP_PIN_FM_DIRECT_OUT,
            .rf_agc_out = M52778SP_PIN_RF_AGC,
            .agc_filter = M52778SP_PIN_IF_AGC,
            .pll_filter = M52778SP_PIN_VIDEO_APC,
        },
    .picture =
        {
            .agc =
                {.weakest_dbuv = 50, .strongest_dbuv = 115, .weakest_v = 4.6, .strongest_v = 1.9},
            .overload_dbuv = 106,
            .differential_gain = 0.02,
            .noise_v = 3e-3,
            .lowest_v = 1.5,
            .highest_v = 5.5,
        },
    /* It has no split-carrier mixer, but the block's must have a range. */
    .mixer.agc = {.weakest_dbuv = 0, .strongest_dbuv = 1, .weakest_v = 1},
    .sound = {.bias_v = 2.4, .swing_v = 2.2},
    .vco_center_v = 3,
    .vco_hz_per_v = 3e6,
    .fm_hz_per_v = 1.5e6,
    .rf_agc_low_v = 0.1,
    .rf_agc_high_v = 7.8,
};

double m52778sp_carrier_swing_v(bool positive)
{
    return (WHITE_V[positive] - SYNC_TIP_V[positive]) / VIDEO_DEPTH;
}

double m52778sp_full_audio_v(bool is_45_mhz)
{
    return SOUND_MODES[is_45_mhz].full_v;
}

void m52778sp_if_init(m52778sp_if *self, sample_clock clock)
{
    if_stage_init(&self->stage, &FIGURES, clock);
    carrier_finder_init(&self->finder, clock);
}

static pif_settings picture_settings(const uint8_t *field)
{
    const bool positive = field[M52778SP_POS_NEG];
    const double swing_v = m52778sp_carrier_swing_v(positive) * (positive ? 1 : -1);
    const double no_carrier_v = (positive ? WHITE_V[1] : SYNC_TIP_V[0]) - swing_v;
    const double gain = field[M52778SP_VIDEO_OUT_GAIN] ? from_db(REDUCED_VIDEO_DB) : 1;
    return (pif_settings){
        .no_carrier_v = no_carrier_v,
        .crest_v = no_carrier_v + gain * swing_v,
        .agc_speed = positive ? AGC_SLOW : AGC_FAST, /* if_agc_charge_pos is a tenth of _neg */
        .pll = {.center_hz = M52778SP_VCO_HZ + VCO_STEP_HZ * (field[M52778SP_VCO_ADJ] - 32),
                .range_hz = VCO_RANGE_HZ,
                .gain = 1},
        .filter = {.bandwidth_hz = 8e6},
    };
}

static sif_settings sound_settings(int mode, double carrier_hz)
{
    return (sif_settings){
        .carrier_hz = carrier_hz,
        .half_width_hz = SOUND_MODES[mode].half_width_hz,
        .detector = {.modulation = SOUND_FM,
                     .full_v = SOUND_MODES[mode].full_v,
                     .deviation_hz = SOUND_MODES[mode].deviation_hz,
                     .de_emphasis_s = SOUND_MODES[mode].de_emphasis_s,
                     .noise_db = -60,
                     .distortion = 0.003,
                     .limiting_dbuv = 45,
                     .range_hz = 200e3,
                     .feedback_hz = 5},
    };
}

static void follow_loops(m52778sp_if *self, const uint8_t *field)
{
    const double error_hz = field[M52778SP_DEFEAT] ? 0 : self->stage.picture.pll.mean_offset_hz;
    self->aft_v = clamp(AFT_CENTER_V - AFT_V_PER_HZ * error_hz, AFT_LOW_V, AFT_HIGH_V);
    self->bypass_v =
        LAW_AT(BYPASS_V, self->finder.carrier_hz + self->stage.sound.detector.feedback_hz +
                             SOUND_MODES[field[M52778SP_SIF_45_60]].bypass_shift_hz);
}

void m52778sp_if_configure(m52778sp_if *self, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const int mode = field[M52778SP_SIF_45_60];
    carrier_finder_set_band(&self->finder, SOUND_MODES[mode].lowest_hz,
                            SOUND_MODES[mode].highest_hz);
    const if_stage_settings settings = {
        .picture = picture_settings(field),
        .sound = sound_settings(mode, self->finder.carrier_hz),
        .external_second_if = true,
        .take_over_dbuv = 70 + 38.0 * field[M52778SP_DELAY_ADJ] / 63, /* assumed, as is the slope */
        .rf_agc_v_per_db = 0.7,
    };
    if_stage_configure(&self->stage, port, &settings);
    self->volume = from_db(LAW_AT(VOLUME_DB, field[M52778SP_AUDIO_ATT]));
    follow_loops(self, field);
}

void m52778sp_if_update(m52778sp_if *self, const circuit_port *port, const line_timing *timing)
{
    if_stage_update(&self->stage, port, timing);
    if (carrier_finder_update(&self->finder, &self->stage.sound.detector, port->clock)) {
        m52778sp_if_configure(self, port);
    }
    self->coupling_v = approach(self->coupling_v, self->external_v, COUPLING_SHARE_PER_LINE);
    follow_loops(self, port->field);
}

static void put_vco(const vco_track *track, pin_bank *pins, const span *now)
{
    const oscillator center = envelope_center(M52778SP_VCO_HZ, now->clock.hz, now->tick);
    const uint32_t quarter_turn = 1U << 30;
    float *re = pins->room[M52778SP_PIN_VCO].at;
    float *im = pins->room[M52778SP_PIN_VCO + 1].at;
    for (int run = 0, done = 0; run < track->count; done += track->runs[run++].ticks) {
        const oscillator beat = beat_with(center, done, track->runs[run].wave);
        const int ticks = track->runs[run].ticks;
        now->samples->tone(re + done, (oscillator){beat.phase + quarter_turn, beat.step},
                           (float)VCO_PEAK_V, 0, ticks);
        now->samples->tone(im + done, beat, (float)-VCO_PEAK_V, 0, ticks);
    }
    pin_put_envelope(
        pins, M52778SP_PIN_VCO,
        (envelope_wave){.samples = re, .quadrature = im, .center_hz = M52778SP_VCO_HZ});
}

void m52778sp_if_run_picture(m52778sp_if *self, const circuit_port *port, const span *now)
{
    if_stage_run_picture(&self->stage, port, now);
    pin_put(port->pins, M52778SP_PIN_AFT_OUT, wave_level(self->aft_v));
    if (pin_probed(port->pins, M52778SP_PIN_VCO)) {
        put_vco(&self->stage.picture.track, port->pins, now);
    }
}

static void put_audio(pin_bank *pins, const span *now, wave source, double bias_v, double volume)
{
    const float gain = (float)volume;
    const float offset_v = (float)(M52778SP_AUDIO_BIAS_V - volume * bias_v);
    const float low_v = (float)(M52778SP_AUDIO_BIAS_V - AUDIO_SWING_VPP / 2);
    const float high_v = (float)(M52778SP_AUDIO_BIAS_V + AUDIO_SWING_VPP / 2);
    if (source.samples) {
        now->samples->scale_clip(pin_output(pins, M52778SP_PIN_AUDIO_OUT), source.samples, gain,
                                 offset_v, low_v, high_v, now->count);
    } else {
        pin_put(pins, M52778SP_PIN_AUDIO_OUT,
                wave_level(clamp(source.level * gain + offset_v, low_v, high_v)));
    }
}

void m52778sp_if_run_sound(m52778sp_if *self, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    const wave external = pin_read(pins, M52778SP_PIN_EXT_AUDIO_IN);
    carrier_finder_run(&self->finder, now, pin_read(pins, M52778SP_PIN_LIMITER_IN));
    if_stage_run_sound(&self->stage, port, now);
    pin_put(pins, M52778SP_PIN_AUDIO_BYPASS, wave_level(self->bypass_v));
    self->external_v = wave_at(external, now->count - 1);
    if (port->field[M52778SP_AUDIO_SW]) {
        put_audio(pins, now, external, self->coupling_v, self->volume);
    } else {
        put_audio(pins, now, pin_read(pins, M52778SP_PIN_FM_DIRECT_OUT), FIGURES.sound.bias_v,
                  self->volume);
    }
}

/* Three comparators on the AFT voltage. */
int m52778sp_aft_code(const m52778sp_if *self)
{
    const double fall_v = AFT_CENTER_V - self->aft_v;
    return (fall_v > -AFT_WINDOW_V) + (fall_v > 0) + (fall_v > AFT_WINDOW_V);
}
