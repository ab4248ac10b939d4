#include "models/chips/ta1298an/output.h"

#include "models/blocks/control_law.h"
#include "models/blocks/video/bandwidth.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/levels.h"
#include "models/chips/ta1298an/pins.h"

#include <float.h>

static const int OUTPUT_PINS[RGB_CHANNELS] = {TA1298AN_PIN_R_OUT, TA1298AN_PIN_G_OUT,
                                              TA1298AN_PIN_B_OUT};
static const int HOLD_PINS[RGB_CHANNELS] = {TA1298AN_PIN_R_HOLD, TA1298AN_PIN_G_HOLD,
                                            TA1298AN_PIN_B_HOLD};

/* Two knees, as shares of 100 IRE, and the slopes below and above them. */
typedef struct {
    double low_knee, low_slope, high_knee, high_slope;
} gamma_figures;

/* The datasheet's. */
static const law_point CONTRAST[] = {{0, 0.144}, {64, 0.565}, {127, 1}};
static const law_point SUB_CONTRAST[] = {{0, 0.684}, {16, 1}, {31, 1.334}};
static const law_point DRIVE[] = {{0, 0.562}, {64, 1}, {127, 1.388}};
static const law_point CUT_OFF_V[] = {{0, -0.5}, {128, 0}, {255, 0.5}};
static const double BRIGHTNESS_STEP_V = 1.7 / 255;
static const double WHITE_V = 2.3, WHITE_SLICE_V[] = {2.95, 2.5}, BLUE_BACK_V = 1.3;
static const double BLANKING_V = 0.8, BANDWIDTH_HZ = 30e6;
static const gamma_figures LUMA_GAMMA = {0.52, 1.303, 0.71, 0.7};
static const gamma_figures RGB_GAMMA = {0.60, 1.209, 0.78, 0.724};
static const double ABL_POINTS_V[] = {0.15, 0.08, -0.02, -0.12, -0.22, -0.31, -0.39, -0.45};
static const double ABL_DROPS_V[] = {0, 0.04, 0.19, 0.35, 0.51, 0.68, 0.85, 0.92};
static const double ABL_DROPS_AT_V = 1.75; /* below the first point */
/* By volts of overload. The middle points are acl1 and acl2, and the line through them goes on. */
static const law_point ACL[] = {{0.137, 1}, {0.5, 0.668}, {1, 0.211}, {1.08, 0.14}};
static const fast_switch_design HALF_TONE = {0.85, 0.85, 15e-9, 20e-9};

/* Assumed. */
static const double HOLD_REST_V = 4, HOLD_OHMS = 100e3;

double ta1298an_contrast(int code)
{
    return LAW_AT(CONTRAST, code);
}

void ta1298an_output_init(ta1298an_output *stage, sample_clock clock)
{
    stage->abcl_v = TA1298AN_ABCL_OPEN_V;
    fast_switch_init(&stage->half_tone, &HALF_TONE, clock);
    ta1298an_insertion_init(&stage->insertion, clock);
    if (clock.hz > 2 * BANDWIDTH_HZ) {
        stage->bandwidth_delay_s = bandwidth_design(&stage->bandwidth, BANDWIDTH_HZ, clock);
        for (int channel = 0; channel < RGB_CHANNELS; channel++) {
            trace_init(&stage->unfiltered[channel], stage->bandwidth.count);
        }
    }
}

/* For a signal that has 100 IRE at `swing_v` above `black_v`. Black stays where it is. */
static knee_curve gamma_curve(const gamma_figures *gamma, double black_v, double swing_v)
{
    return (knee_curve){
        .low_knee = (float)(black_v + gamma->low_knee * swing_v),
        .low_extra_slope = (float)(gamma->low_slope - 1),
        .high_knee = (float)(black_v + gamma->high_knee * swing_v),
        .high_extra_slope = (float)(gamma->high_slope - 1),
        .output_offset = (float)((gamma->low_slope - 1) * gamma->low_knee * swing_v),
    };
}

static void set_guns(ta1298an_output *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    ta1298an_guns *guns = &stage->guns;
    const double shared = LAW_AT(DRIVE, field[TA1298AN_G_R_DRIVE]);
    guns->drive[RGB_RED] = field[TA1298AN_DR_SW] ? shared : 1;
    guns->drive[RGB_GREEN] = field[TA1298AN_DR_SW] ? 1 : shared;
    guns->drive[RGB_BLUE] = LAW_AT(DRIVE, field[TA1298AN_B_DRIVE]);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        double *offset_v = &stage->cutoff.guns[channel].offset_v;
        if (!field[TA1298AN_ACB_SW]) {
            *offset_v = LAW_AT(CUT_OFF_V, field[TA1298AN_R_CUT_OFF + channel]);
        }
        if (port->pins->pin[HOLD_PINS[channel]].forced) {
            *offset_v =
                pin_loaded(port->pins, HOLD_PINS[channel], HOLD_REST_V + *offset_v, HOLD_OHMS) -
                HOLD_REST_V;
        }
        guns->black_v[channel] = TA1298AN_BLACK_V + *offset_v;
    }
}

static double brightness_v(const ta1298an_output *stage, const uint8_t *field)
{
    const double below_v =
        TA1298AN_ABCL_OPEN_V + ABL_POINTS_V[field[TA1298AN_ABL_POINT]] - stage->abcl_v;
    return BRIGHTNESS_STEP_V * (field[TA1298AN_BRIGHTNESS] - 128) -
           greater(below_v, 0) * ABL_DROPS_V[field[TA1298AN_ABL_GAIN]] / ABL_DROPS_AT_V;
}

static void hide_picture(rgb_matrix *matrix, bool blue_back)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        matrix_row *row = &matrix->rows[channel];
        if (blue_back && channel == RGB_BLUE) {
            row->low += (float)(TA1298AN_BLACK_SLICE_V + BLUE_BACK_V);
        }
        row->high = row->low;
    }
}

void ta1298an_output_configure(ta1298an_output *stage, const circuit_port *port,
                               const ta1298an_color *color)
{
    const uint8_t *field = port->field;
    const double overload_v = TA1298AN_ABCL_OPEN_V - stage->abcl_v;
    stage->contrast = ta1298an_contrast(field[TA1298AN_UNI_COLOR]) * LAW_AT(ACL, overload_v);
    const double luma_gain =
        stage->contrast * TA1298AN_LUMA_GAIN * LAW_AT(SUB_CONTRAST, field[TA1298AN_SUB_CONTRAST]);
    stage->limiter_gain = color->limiter_gain;
    const double color_gain = stage->contrast * stage->limiter_gain;
    const double lift_v = brightness_v(stage, field);
    stage->luma_gamma = gamma_curve(&LUMA_GAMMA, 0, WHITE_V / luma_gain);
    set_guns(stage, port);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const double drive = stage->guns.drive[channel];
        const double black_v = stage->guns.black_v[channel];
        const phasor axis = phasor_scale(color->axes[channel], drive * color_gain);
        stage->matrix.rows[channel] = (matrix_row){
            .gains = {(float)(drive * luma_gain), (float)axis.re, (float)axis.im},
            .offset = (float)(black_v + drive * lift_v),
            .low = (float)(black_v - TA1298AN_BLACK_SLICE_V),
            .high = (float)(black_v + WHITE_SLICE_V[field[TA1298AN_WPS_L]]),
        };
    }
    if (field[TA1298AN_P_MUTE] || field[TA1298AN_BB_SW]) {
        hide_picture(&stage->matrix, field[TA1298AN_BB_SW]);
    }
    ta1298an_insertion_configure(&stage->insertion, field, overload_v);
}

void ta1298an_output_update(ta1298an_output *stage, const circuit_port *port,
                            const ta1298an_color *color)
{
    double target_v[RGB_CHANNELS];
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        target_v[channel] =
            TA1298AN_SENSE_V + LAW_AT(CUT_OFF_V, port->field[TA1298AN_R_CUT_OFF + channel]);
    }
    auto_cutoff_update(&stage->cutoff, target_v);
    const int osd_lines = stage->insertion.osd_lines;
    ta1298an_insertion_update(&stage->insertion);
    if (port->pins->attended || port->field[TA1298AN_ACB_SW] ||
        stage->abcl_v != stage->sensed_abcl_v || stage->limiter_gain != color->limiter_gain ||
        stage->insertion.osd_lines != osd_lines) {
        stage->abcl_v = stage->sensed_abcl_v;
        ta1298an_output_configure(stage, port, color);
    }
}

/* Half-tone and RGB gamma lie between the matrix and its slices. */
static void shape_picture(const ta1298an_output *stage, const span *now,
                          float *const rgb[RGB_CHANNELS], const float *const in[3], wave half_tone,
                          bool gamma)
{
    const video_kernels *kernels = video_kernels_for(now->clock.cpu);
    rgb_matrix unsliced = stage->matrix;
    span_buffer fade;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        unsliced.rows[channel].low = -FLT_MAX;
        unsliced.rows[channel].high = FLT_MAX;
    }
    rgb_matrix_run(&unsliced, now, rgb, in);
    now->samples->scale(fade.at, wave_samples(half_tone, now, &fade), 0.5F, 0, now->count);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const matrix_row *row = &stage->matrix.rows[channel];
        kernels->fade_to_level(rgb[channel], rgb[channel], row->offset, fade.at, now->count);
        if (gamma) {
            const knee_curve curve = gamma_curve(&RGB_GAMMA, stage->guns.black_v[channel],
                                                 WHITE_V * stage->guns.drive[channel]);
            kernels->bend(rgb[channel], rgb[channel], &curve, now->count);
        }
        now->samples->scale_clip(rgb[channel], rgb[channel], 1, 0, row->low, row->high, now->count);
    }
}

static void make_picture(ta1298an_output *stage, const circuit_port *port, const span *now,
                         const span *lit, float *const rgb[RGB_CHANNELS], const float *const in[3])
{
    const uint8_t *field = port->field;
    span_buffer luma;
    span_buffer room;
    const float *signals[3] = {in[0], in[1], in[2]};
    if (field[TA1298AN_YOUT_GAMMA]) {
        video_kernels_for(now->clock.cpu)->bend(luma.at, in[0], &stage->luma_gamma, lit->count);
        signals[0] = luma.at;
    }
    const wave keyed =
        fast_switch_run(&stage->half_tone, now, pin_read(port->pins, TA1298AN_PIN_YM), &room);
    const wave half_tone = field[TA1298AN_YM_SW] ? wave_level(1) : keyed;
    if (half_tone.samples || half_tone.level != 0 || field[TA1298AN_RGB_GAMMA]) {
        shape_picture(stage, lit, rgb, signals, half_tone, field[TA1298AN_RGB_GAMMA]);
    } else {
        rgb_matrix_run(&stage->matrix, lit, rgb, signals);
    }
}

/* The other two guns are blanked meanwhile, so that the current is this one's alone. */
static void insert_references(const ta1298an_guns *guns, const span *now,
                              float *const rgb[RGB_CHANNELS], const float *reference)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const double level_v = guns->black_v[channel] + TA1298AN_REFERENCE_V;
        for (int i = 0; i < now->count; i++) {
            if (reference[i] > 0) {
                rgb[channel][i] = (float)((int)reference[i] == channel + 1 ? level_v : BLANKING_V);
            }
        }
    }
}

void ta1298an_output_run(ta1298an_output *stage, const circuit_port *port, const span *now,
                         const ta1298an_pulses *pulses, const float *const in[3], wave reference)
{
    pin_bank *pins = port->pins;
    const bool filtered = stage->bandwidth_delay_s > 0;
    const int only = port->field[TA1298AN_RGB_OUT_MODE];
    float *rgb[RGB_CHANNELS];
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        rgb[channel] = filtered ? trace_begin(&stage->unfiltered[channel], now->count)
                                : pin_output(pins, OUTPUT_PINS[channel]);
    }
    const span lit = rgb_unblanked_part(now, pulses->blanking);
    make_picture(stage, port, now, &lit, rgb, in);
    ta1298an_insertion_run(&stage->insertion, pins, now, pulses, &stage->guns, rgb);
    if (reference.samples) {
        insert_references(&stage->guns, now, rgb, reference.samples);
    }
    rgb_blank(&lit, rgb, pulses->blanking, BLANKING_V);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        now->samples->fill(rgb[channel] + lit.count, (float)BLANKING_V, now->count - lit.count);
        if (only && only != channel + 1) {
            pin_put(pins, OUTPUT_PINS[channel], wave_level(BLANKING_V));
        } else if (filtered) {
            now->filters->filter(pin_output(pins, OUTPUT_PINS[channel]), rgb[channel],
                                 &stage->bandwidth, now->count);
        }
        pin_feed(pins, HOLD_PINS[channel],
                 wave_level(HOLD_REST_V + stage->cutoff.guns[channel].offset_v));
    }
    stage->sensed_abcl_v = wave_at(pin_read(pins, TA1298AN_PIN_ABCL), now->count - 1);
}
