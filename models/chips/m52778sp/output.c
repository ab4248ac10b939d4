#include "models/chips/m52778sp/output.h"

#include "models/blocks/chroma/baseband_decoder.h"
#include "models/blocks/control_law.h"
#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/pins.h"

static const double FULL_CONTRAST_V = 2.9; /* on pin 26, from the method GYmax1 */

/* Every limit of this stage is lost. These are assumed, and are near the U4930B's. */
static const law_point WHITE_SWING_V[] = {
    {0, 0.06}, {M52778SP_TRUE_CONTRAST, M52778SP_WHITE_V - M52778SP_BLACK_V}, {127, 3.4}};
static const law_point SATURATION[] = {{0, 0.005}, {M52778SP_TRUE_COLOR, 1}, {127, 2}};
static const double BRIGHT_STEP_V = 2.0 / 127, CUT_OFF_STEP_V = 1.0 / 255, DRIVE_STEP_DB = 6.0 / 63;
static const double LOWEST_PEAK_V = 1.6, PEAK_STEP_V = 0.2;
static const double MUTE_GAIN = 0.005;
static const double CONTRAST_OHMS = 20e3, LEAST_CONTRAST = 0.03;

static const rgb_output_figures FIGURES = {
    .output_pins = {M52778SP_PIN_R_OUT, M52778SP_PIN_G_OUT, M52778SP_PIN_B_OUT},
    .insert_pins = {M52778SP_PIN_R_IN, M52778SP_PIN_G_IN, M52778SP_PIN_B_IN},
    .difference_pins = {M52778SP_PIN_BY_IN, M52778SP_PIN_RY_IN},
    .key_pin = M52778SP_PIN_FAST_BLANKING,
    .input_per_difference = {2 * BASEBAND_BY_PER_CB, 2 * BASEBAND_RY_PER_CR},
    .insert_bandwidth_hz = 9e6,
    .insert_key = {0.7, 0.7, 40e-9, 40e-9},
    .blanking_v = 0.3,
    .ceiling_v = 7.2,
};

void m52778sp_output_init(m52778sp_output *stage, sample_clock clock)
{
    rgb_output_init(&stage->rgb, &FIGURES, clock);
    stage->divider_v = stage->contrast_v = M52778SP_CONTRAST_OPEN_V;
}

void m52778sp_output_configure(m52778sp_output *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const int peak_level = 8 * field[M52778SP_PEAK_ACL_MSB] + field[M52778SP_PEAK_ACL_LSB];
    const double bright_v = BRIGHT_STEP_V * (field[M52778SP_BRIGHT_CONT] - M52778SP_TRUE_BRIGHT);
    rgb_output_controls controls = {
        .contrast = LAW_AT(WHITE_SWING_V, field[M52778SP_CONTRAST_CONT]) / 0.7,
        .video_gain = field[M52778SP_VIDEO_MUTE] ? MUTE_GAIN : 1,
        .saturation = LAW_AT(SATURATION, field[M52778SP_COLOR_CONT]),
        .drive = {from_db(DRIVE_STEP_DB * (field[M52778SP_DRIVE_R] - 32)), 1,
                  from_db(DRIVE_STEP_DB * (field[M52778SP_DRIVE_B] - 32))},
        .peak_limit_v = LOWEST_PEAK_V + PEAK_STEP_V * peak_level,
    };
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const int cut_off = field[M52778SP_CUT_OFF_R + channel] - M52778SP_TRUE_CUT_OFF;
        controls.black_v[channel] = M52778SP_BLACK_V + bright_v + CUT_OFF_STEP_V * cut_off;
    }
    rgb_output_set(&stage->rgb, &controls);
}

void m52778sp_output_update(m52778sp_output *stage, const circuit_port *port,
                            const line_timing *line)
{
    rgb_output_update(&stage->rgb, port, line);
    stage->contrast_v = pin_loaded(port->pins, M52778SP_PIN_CONTRAST,
                                   stage->divider_v * stage->rgb.peak_gain, CONTRAST_OHMS);
    rgb_output_limit(&stage->rgb, clamp(stage->contrast_v / FULL_CONTRAST_V, LEAST_CONTRAST, 1));
}

void m52778sp_output_run(m52778sp_output *stage, const circuit_port *port, const span *now,
                         const float *luma, wave blanking)
{
    const pin_state *pin = &port->pins->pin[M52778SP_PIN_CONTRAST];
    stage->divider_v =
        pin->forced ? M52778SP_CONTRAST_OPEN_V : wave_at(pin->signal, now->count - 1);
    pin_put(port->pins, M52778SP_PIN_CONTRAST, wave_level(stage->contrast_v));
    rgb_output_run(&stage->rgb, port, now, luma, blanking);
}
