#include "models/chips/u4930b/decoder.h"

#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

/* The datasheet's. */
static const double CORRECTION_HZ = 0.3e6, TINT_TURNS = 45.0 / 360;
/* Assumed. With the low-pass, it leaves the colour difference its 0.8 MHz with either crystal. */
static const double FILTER_Q = 1.4;

const baseband_decoder_figures u4930b_decoder_figures = {
    .output_pins = {U4930B_PIN_BY_OUT, U4930B_PIN_RY_OUT},
    .reference_pin = U4930B_PIN_SECAM_REF,
    .apc_pin = U4930B_PIN_APC,
    /* The datasheet's. */
    .output_black_v = 2.4,
    .reference_v = {1.5, 4.4},
    .reference_vpp = 0.3,
    .answer_a = 120e-6,
    .kill_vpp = 1.69e-3, /* 45 dB below the nominal burst */
    .pull_hz = 600,
    /* Assumed. */
    .apc_rest_v = 2.5,
    .low_pass_hz = 1.55e6,
    .acc_least_vpp = 0.025,
    .acc_most_vpp = 0.9,
    .revive_vpp = 2.2e-3,
};

void u4930b_decoder_configure(baseband_decoder *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const baseband_decoder_controls controls = {
        .searches = field[U4930B_AUTO],
        .standard_code = field[U4930B_COLOR_STANDARD],
        .filter_offset_hz = field[U4930B_BPFC] ? 0 : CORRECTION_HZ,
        .filter_q = field[U4930B_BPFD] ? 0 : FILTER_Q,
        .tint_turns = TINT_TURNS * (field[U4930B_TINT] - 64) / 64,
    };
    baseband_decoder_set(stage, port, &controls);
}
