#include "models/chips/u4930b/output.h"

#include "models/blocks/chroma/baseband_decoder.h"
#include "models/blocks/control_law.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

/* The datasheet gives the ends and the nominal point of each control; its curves are lost, so
 * straight lines are assumed. */
static const double NOMINAL_SWING_V = U4930B_NOMINAL_WHITE_V - U4930B_NOMINAL_BLACK_V;
static const law_point SWING_V[] = {{0, 0.0605}, {58, 2.0}, {127, 3.4}}; /* for 0.7 V in */
static const law_point SATURATION[] = {{0, 0.00544}, {1, 0.1366}, {72, 1}, {127, 1.72}};
static const double BRIGHTNESS_SPAN_V = 2, CUT_OFF_SPAN_V = 2, DRIVE_SPAN_DB = 6;
static const double MUTE_GAIN = 0.01;
static const double BEAM_START_V = 3.6, BEAM_END_V = 2.2, BEAM_LEAST_GAIN = 0.05;
static const double PEAK_LIMIT[] = {1.2, 1.5}; /* of the nominal swing */

static const double ACL_OPEN_V = 4, ACL_OHMS = 20e3; /* assumed */

static const rgb_output_figures FIGURES = {
    .output_pins = {U4930B_PIN_R_OUT, U4930B_PIN_G_OUT, U4930B_PIN_B_OUT},
    .insert_pins = {U4930B_PIN_R_IN, U4930B_PIN_G_IN, U4930B_PIN_B_IN},
    .difference_pins = {U4930B_PIN_BY_IN, U4930B_PIN_RY_IN},
    .key_pin = U4930B_PIN_INSERT,
    /* The delay line doubles what the decoder gave. */
    .input_per_difference = {2 * BASEBAND_BY_PER_CB, 2 * BASEBAND_RY_PER_CR},
    .difference_bandwidth_hz = 4e6,
    .insert_bandwidth_hz = 10e6,
    /* Assumed. The keys switch midway between the datasheet's windows. */
    .insert_key = {0.6, 0.6, 40e-9, 40e-9},
    .black_key = {3.5, 3.5, 40e-9, 40e-9},
    .blanking_v = 0.5,
    .ceiling_v = 7.5,
};

void u4930b_output_init(u4930b_output *stage, sample_clock clock)
{
    rgb_output_init(&stage->rgb, &FIGURES, clock);
}

void u4930b_output_configure(u4930b_output *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    rgb_output_controls controls = {
        .contrast = LAW_AT(SWING_V, field[U4930B_CONTRAST]) / 0.7,
        .video_gain = field[U4930B_VMUT] ? MUTE_GAIN : 1,
        .saturation = LAW_AT(SATURATION, field[U4930B_SATURATION]),
        .drive = {from_db(DRIVE_SPAN_DB * (field[U4930B_R_DRIVE] - 30) / 63), 1,
                  from_db(DRIVE_SPAN_DB * (field[U4930B_B_DRIVE] - 30) / 63)},
        .peak_limit_v = PEAK_LIMIT[field[U4930B_PACL]] * NOMINAL_SWING_V,
    };
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        controls.black_v[channel] =
            U4930B_NOMINAL_BLACK_V + BRIGHTNESS_SPAN_V * (field[U4930B_BRIGHTNESS] - 71) / 127 +
            CUT_OFF_SPAN_V * (field[U4930B_R_CUT_OFF + channel] - 128) / 255;
    }
    rgb_output_set(&stage->rgb, &controls);
}

void u4930b_output_update(u4930b_output *stage, const circuit_port *port, const line_timing *line)
{
    rgb_output *rgb = &stage->rgb;
    rgb_output_update(rgb, port, line);
    if (port->pins->pin[U4930B_PIN_ACL].forced) {
        const double volts =
            pin_loaded(port->pins, U4930B_PIN_ACL, ACL_OPEN_V * rgb->peak_gain, ACL_OHMS);
        rgb->peak_gain = clamp(volts / ACL_OPEN_V, 0, 1);
    }
    const double limiting =
        clamp((BEAM_START_V - stage->beam_v) / (BEAM_START_V - BEAM_END_V), 0, 1);
    rgb_output_limit(rgb, rgb->peak_gain * (1 - (1 - BEAM_LEAST_GAIN) * limiting));
}

void u4930b_output_run(u4930b_output *stage, const circuit_port *port, const span *now,
                       const float *luma, wave blanking)
{
    rgb_output_run(&stage->rgb, port, now, luma, blanking);
    stage->beam_v = wave_at(pin_read(port->pins, U4930B_PIN_BEAM_LIMIT), now->count - 1);
    pin_feed(port->pins, U4930B_PIN_ACL, wave_level(ACL_OPEN_V * stage->rgb.peak_gain));
}
