#include "models/chips/tb1261f/rgb_stage.h"

#include "models/blocks/control_law.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"

static const int OUTPUT_PINS[RGB_CHANNELS] = {TB1261F_PIN_R_OUT, TB1261F_PIN_G_OUT,
                                              TB1261F_PIN_B_OUT};
static const int TEXT_PINS[RGB_CHANNELS] = {TB1261F_PIN_EXT_R_IN, TB1261F_PIN_EXT_G_IN,
                                            TB1261F_PIN_EXT_B_IN};

/* The datasheet's typical figures. */
static const law_point CONTRAST_GAIN[] = {
    {0, 0.724}, {64, 3.09}, {TB1261F_NEUTRAL_CONTRAST, TB1261F_NEUTRAL_GAIN}, {127, 5.43}};
static const law_point BLACK_V[] = {{0, 1.4}, {64, TB1261F_NEUTRAL_BLACK_V}, {127, 3.4}};
/* The black adjustment rows make the centre code 1.5 times true saturation. */
static const law_point SATURATION[] = {{0, 0}, {64, 1.5}, {127, 3.06}};
static const law_point HUE_DEG[] = {{0, -35}, {64, 0}, {127, 35}};
static const law_point CUTOFF_V[] = {{0, -0.65}, {128, 0}, {255, 0.65}};
static const law_point DRIVE[] = {{0, 0.473}, {64, 1}, {127, 1.585}};
static const color_axes AXES[] = {
    {0.55, 90, 0.33, 240}, {0.78, 90, 0.33, 240}, {0.79, 105, 0.28, 246}, {0.78, 104, 0.33, 237}};
static const double BLANKING_V = 0.6;
static const double WHITE_LIMIT_V = 4.24;      /* above black */
static const double MUTE_BELOW_BLACK_V = 0.48; /* vrgbmr */
static const double BLUE_BACK_INPUT_V = 0.324; /* vbb */
static const double ABCL_START_V = 5.9, ABCL_END_V = 4.5, ACL_LEAST_GAIN = 0.133;
static const double ABL_START_SHIFT_V[] = {0, -0.16, -0.23, -0.26};
static const double ABL_FULL_V[] = {-0.22, -0.35, -0.52, -0.67};
static const double TEXT_GAIN = 4.07, TEXT_BELOW_PICTURE_V = 0.1, TEXT_RANGE_V = 1.0;
static const fast_switch_design TEXT_KEY = {
    .half_v = 0.72, .full_v = 2.02, .delay_s = 40e-9, .transition_s = 40e-9};

/* Assumed. */
static const double OUTPUT_CEILING_V = 8.6; /* under the 9 V supply */
static const knee_curve RED_GAMMA = {.high_knee = 0.14F, .high_extra_slope = -0.4F};

void tb1261f_rgb_init(tb1261f_rgb *stage, sample_clock clock)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_init(&stage->text[channel], clock);
    }
    fast_switch_init(&stage->text_key, &TEXT_KEY, clock);
    stage->abcl_v = ABCL_START_V;
}

/* How far the beam limiter has gone, from 0 to 1. */
static double limiting(double abcl_v, double start_v)
{
    return clamp((start_v - abcl_v) / (start_v - ABCL_END_V), 0, 1);
}

static void set_levels(tb1261f_rgb *stage, const uint8_t *field)
{
    const double acl = 1 - (1 - ACL_LEAST_GAIN) * limiting(stage->abcl_v, ABCL_START_V);
    const double abl_v =
        ABL_FULL_V[field[TB1261F_ABL_G]] *
        limiting(stage->abcl_v, ABCL_START_V + ABL_START_SHIFT_V[field[TB1261F_ABL_SP]]);
    const double gain = LAW_AT(CONTRAST_GAIN, field[TB1261F_CONTRAST]) * acl;
    const double black_v = LAW_AT(BLACK_V, field[TB1261F_BRIGHT]) + abl_v;
    const double text_black_v =
        (field[TB1261F_BRT_ON_RGB] ? TB1261F_NEUTRAL_BLACK_V : black_v) - TEXT_BELOW_PICTURE_V;
    const bool muted = field[TB1261F_RGB_MUTE];
    const bool blue = field[TB1261F_BLUE_BACK] && !muted;
    const bool picture = !muted && !blue;

    rgb_controls controls = {
        .axes = AXES[field[TB1261F_DEMO_P]],
        .hue_deg = LAW_AT(HUE_DEG, field[TB1261F_TINT]),
        .luma_gain = picture && !field[TB1261F_Y_MUTE] ? gain : 0,
        .color_gain = picture ? gain * LAW_AT(SATURATION, field[TB1261F_COLOR]) : 0,
        .cb_offset_v = stage->cb_offset_v,
        .cr_offset_v = stage->cr_offset_v,
        .drive = {1, 1, LAW_AT(DRIVE, field[TB1261F_B_DRIVE])},
        .floor_v = BLANKING_V,
    };
    controls.drive[field[TB1261F_DRIVE_REF] ? RGB_RED : RGB_GREEN] =
        LAW_AT(DRIVE, field[TB1261F_RG_DRIVE]);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const double cutoff_v = LAW_AT(CUTOFF_V, field[TB1261F_R_CUTOFF + channel]);
        const double drive = controls.drive[channel];
        controls.black_v[channel] = black_v + cutoff_v - (muted ? MUTE_BELOW_BLACK_V : 0);
        controls.ceiling_v[channel] =
            field[TB1261F_WPS]
                ? OUTPUT_CEILING_V
                : lesser(black_v + cutoff_v + WHITE_LIMIT_V * drive, OUTPUT_CEILING_V);
        stage->text_gain[channel] = muted ? 0 : TEXT_GAIN * drive;
        stage->text_black_v[channel] = muted ? controls.black_v[channel] : text_black_v + cutoff_v;
    }
    if (blue) {
        controls.black_v[RGB_BLUE] += BLUE_BACK_INPUT_V * gain * controls.drive[RGB_BLUE];
    }
    rgb_matrix_set(&stage->matrix, &controls);
}

void tb1261f_rgb_configure(tb1261f_rgb *stage, const circuit_port *port, double cb_offset_v,
                           double cr_offset_v)
{
    stage->cb_offset_v = cb_offset_v;
    stage->cr_offset_v = cr_offset_v;
    set_levels(stage, port->field);
}

void tb1261f_rgb_update(tb1261f_rgb *stage, const circuit_port *port, const line_timing *line)
{
    if (line->event != LINE_AFTER_BURST) {
        return;
    }
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_update(&stage->text[channel], line, port->tick);
    }
    const pin_state *pin = &port->pins->pin[TB1261F_PIN_ABCL_IN];
    const double abcl_v = lesser(pin->forced ? pin->source : pin->signal.level, ABCL_START_V);
    if (abcl_v != stage->abcl_v) {
        stage->abcl_v = abcl_v;
        set_levels(stage, port->field);
    }
}

wave tb1261f_rgb_key(tb1261f_rgb *stage, const circuit_port *port, const span *now)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_run(&stage->text[channel], now, pin_read(port->pins, TEXT_PINS[channel]));
    }
    return fast_switch_run(&stage->text_key, now, pin_read(port->pins, TB1261F_PIN_YS_YM),
                           &stage->key_room);
}

static void insert_text(const tb1261f_rgb *stage, const span *now, float *const rgb[RGB_CHANNELS],
                        wave text_share)
{
    span_buffer share_room;
    span_buffer text;
    const float *share = wave_samples(text_share, now, &share_room);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const double gain = stage->text_gain[channel];
        const double black_v = stage->text_black_v[channel];
        now->samples->scale_clip(text.at, video_clamp_samples(&stage->text[channel]), (float)gain,
                                 (float)(black_v - gain * stage->text[channel].black_v),
                                 (float)BLANKING_V, (float)(black_v + gain * TEXT_RANGE_V),
                                 now->count);
        video_kernels_for(now->clock.cpu)
            ->crossfade(rgb[channel], rgb[channel], text.at, share, now->count);
    }
}

/* Colour gamma bends R-Y for the red output alone. */
static void bend_red(const tb1261f_rgb *stage, const span *now, float *red,
                     const float *const y_cb_cr[3])
{
    span_buffer cr;
    span_buffer unused;
    video_kernels_for(now->clock.cpu)->bend(cr.at, y_cb_cr[2], &RED_GAMMA, now->count);
    rgb_matrix_run(&stage->matrix, now, (float *const[]){red, unused.at, unused.at},
                   (const float *const[]){y_cb_cr[0], y_cb_cr[1], cr.at});
}

span tb1261f_rgb_lit_part(const circuit_port *port, const span *now, wave blanking)
{
    return rgb_lit_part(now, port->pins, OUTPUT_PINS,
                        port->field[TB1261F_BLK_SW] ? wave_level(0) : blanking);
}

void tb1261f_rgb_run(const tb1261f_rgb *stage, const circuit_port *port, const span *now,
                     const span *lit, const float *const y_cb_cr[3], wave text_share, wave blanking)
{
    float *rgb[RGB_CHANNELS];
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        rgb[channel] = pin_output(port->pins, OUTPUT_PINS[channel]);
    }
    if (port->field[TB1261F_COL_GAMMA]) {
        span_buffer unused;
        bend_red(stage, lit, rgb[RGB_RED], y_cb_cr);
        rgb_matrix_run(&stage->matrix, lit,
                       (float *const[]){unused.at, rgb[RGB_GREEN], rgb[RGB_BLUE]}, y_cb_cr);
    } else {
        rgb_matrix_run(&stage->matrix, lit, rgb, y_cb_cr);
    }
    if (text_share.samples || text_share.level != 0) {
        insert_text(stage, lit, rgb, text_share);
    }
    if (!port->field[TB1261F_BLK_SW]) {
        rgb_blank(lit, rgb, blanking, BLANKING_V);
    }
    rgb_blank_rest(now, lit, port->pins, OUTPUT_PINS, BLANKING_V);
}
