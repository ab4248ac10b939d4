#include "models/chips/tb1254n/output.h"

#include "models/blocks/control_law.h"
#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/pins.h"

static const int OUTPUT_PINS[RGB_CHANNELS] = {TB1254N_PIN_R_OUT, TB1254N_PIN_G_OUT,
                                              TB1254N_PIN_B_OUT};

/* The TB1261F's. */
static const law_point UNI_COLOR[] = {
    {0, 0.724}, {TB1254N_NEUTRAL_UNI_COLOR, TB1254N_NEUTRAL_GAIN}, {127, 5.43}};
static const law_point BRIGHTNESS_V[] = {{0, 1.4}, {64, TB1254N_NEUTRAL_BLACK_V}, {127, 3.4}};
static const law_point COLOR[] = {{0, 0}, {64, 1.5}, {127, 3.06}};
static const law_point CUT_OFF_V[] = {{0, -0.65}, {128, 0}, {255, 0.65}};
static const law_point BLUE_DRIVE[] = {{0, 0.473}, {64, 1}, {127, 1.585}};
static const color_axes PAL_AXES = {0.55, 90, 0.33, 240};
static const color_axes NTSC_AXES[] = {{0.79, 105, 0.28, 246}, {0.78, 104, 0.33, 237}};
static const double BLANKING_V = 0.6, WHITE_LIMIT_V = 4.24, MUTE_V = -0.48, CEILING_V = 8.6;
static const double LIMITER_START_V = 5.9, LIMITER_END_V = 4.5, LEAST_LIMITED_GAIN = 0.133;
static const double ABL_LATER_V[] = {0, 0.16, 0.23, 0.26}, ABL_DROP_V[] = {0.22, 0.35, 0.52, 0.67};
static const double TEXT_GAIN = 4.07;
static const fast_switch_design KEY = {0.72, 2.02, 40e-9, 40e-9};

/* Assumed. A disc is coded with the equations of BT.601, so DVD is taken to undo them exactly. */
static const color_axes DVD_AXES = {0.562, 90, 0.346, 235.8};
static const law_point SUB_CONTRAST_DB[] = {{0, -2.9}, {8, 0}, {15, 2.5}};

void tb1254n_output_init(tb1254n_output *stage, sample_clock clock)
{
    stage->abcl_v = LIMITER_START_V;
    fast_switch_init(&stage->key, &KEY, clock);
    for (int gun = 0; gun < RGB_CHANNELS; gun++) {
        video_clamp_init(&stage->text[gun], clock);
    }
}

static color_axes axes_for(jungle_color system, int phase)
{
    if (system != JUNGLE_COLOR_NTSC && system != JUNGLE_COLOR_NTSC_443) {
        return PAL_AXES;
    }
    return phase < TB1254N_DVD_PHASE ? NTSC_AXES[phase] : DVD_AXES;
}

/* `at_end` times the share of its range that a limiter has used. */
static double limited(const tb1254n_output *stage, double start_v, double at_end)
{
    return at_end * clamp((start_v - stage->abcl_v) / (start_v - LIMITER_END_V), 0, 1);
}

void tb1254n_output_configure(tb1254n_output *stage, const circuit_port *port, jungle_color tuning)
{
    const uint8_t *field = port->field;
    const double on = !field[TB1254N_RGB_MUTE];
    const double gain = on * LAW_AT(UNI_COLOR, field[TB1254N_UNI_COLOR]) *
                        (1 - limited(stage, LIMITER_START_V, 1 - LEAST_LIMITED_GAIN));
    const double black_v =
        LAW_AT(BRIGHTNESS_V, field[TB1254N_BRIGHTNESS]) + (1 - on) * MUTE_V -
        limited(stage, LIMITER_START_V - ABL_LATER_V[field[TB1254N_ABL_START_POINT]],
                ABL_DROP_V[field[TB1254N_ABL_GAIN]]);
    const double trim = from_db(LAW_AT(SUB_CONTRAST_DB, field[TB1254N_SUB_CONTRAST]));
    rgb_controls controls = {
        .axes = axes_for(tuning, field[TB1254N_NTSC_PHASE]),
        .luma_gain = field[TB1254N_Y_MUTE] ? 0 : gain * trim,
        .color_gain = gain * LAW_AT(COLOR, field[TB1254N_COLOR]),
        .drive = {1, 1, LAW_AT(BLUE_DRIVE, field[TB1254N_B_DRIVE])},
        .floor_v = BLANKING_V,
    };
    for (int gun = 0; gun < RGB_CHANNELS; gun++) {
        controls.black_v[gun] = black_v + LAW_AT(CUT_OFF_V, field[TB1254N_R_CUT_OFF + gun]);
        const double suppressed_v = controls.black_v[gun] + WHITE_LIMIT_V * controls.drive[gun];
        controls.ceiling_v[gun] = field[TB1254N_WPS] ? CEILING_V : lesser(suppressed_v, CEILING_V);
        stage->text_gain[gun] = (float)(on * TEXT_GAIN * controls.drive[gun]);
        stage->text_black_v[gun] = (float)controls.black_v[gun];
    }
    rgb_matrix_set(&stage->matrix, &controls);
    stage->tuning = tuning;
    stage->key.full_v = (float)(field[TB1254N_YSM_MODE] ? KEY.half_v : KEY.full_v);
}

void tb1254n_output_update(tb1254n_output *stage, const circuit_port *port, const line_timing *line)
{
    const pin_state *limiter = &port->pins->pin[TB1254N_PIN_ABCL_IN];
    const double was_v = stage->abcl_v;
    stage->abcl_v =
        lesser(limiter->forced ? limiter->source : limiter->signal.level, LIMITER_START_V);
    if (stage->abcl_v != was_v) {
        tb1254n_output_configure(stage, port, stage->tuning);
    }
    for (int gun = 0; gun < RGB_CHANNELS; gun++) {
        video_clamp_update(&stage->text[gun], line, port->tick);
    }
}

static void key_in_text(const tb1254n_output *stage, const span *now, int gun, float *picture,
                        const float *share)
{
    span_buffer text;
    const float gain = stage->text_gain[gun];
    now->samples->scale_clip(text.at, video_clamp_samples(&stage->text[gun]), gain,
                             (float)(stage->text_black_v[gun] - gain * stage->text[gun].black_v),
                             (float)BLANKING_V, (float)CEILING_V, now->count);
    video_kernels_for(now->clock.cpu)->crossfade(picture, picture, text.at, share, now->count);
}

span tb1254n_output_lit_part(const circuit_port *port, const span *now, wave blanking)
{
    return rgb_lit_part(now, port->pins, OUTPUT_PINS, blanking);
}

void tb1254n_output_run(tb1254n_output *stage, const circuit_port *port, const span *now,
                        const span *lit, const float *const y_cb_cr[3], wave blanking)
{
    pin_bank *pins = port->pins;
    float *const rgb[] = {pin_output(pins, TB1254N_PIN_R_OUT), pin_output(pins, TB1254N_PIN_G_OUT),
                          pin_output(pins, TB1254N_PIN_B_OUT)};
    rgb_matrix_run(&stage->matrix, lit, rgb, y_cb_cr);

    span_buffer room;
    const wave share = fast_switch_run(&stage->key, now, pin_read(pins, TB1254N_PIN_YS_YM), &room);
    for (int gun = 0; gun < RGB_CHANNELS; gun++) {
        video_clamp_run(&stage->text[gun], now, pin_read(pins, TB1254N_PIN_EXT_R_IN + gun));
        if (share.samples || share.level != 0) {
            key_in_text(stage, lit, gun, rgb[gun], wave_samples(share, now, &room));
        }
    }
    rgb_blank(lit, rgb, blanking, BLANKING_V);
    rgb_blank_rest(now, lit, pins, OUTPUT_PINS, BLANKING_V);
}
