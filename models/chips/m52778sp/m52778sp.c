#include "models/chips/m52778sp/m52778sp.h"

#include "models/chips/m52778sp/fields.h"
#include "models/chips/m52778sp/pins.h"

static const double TINT_TURNS = 45.0 / 360;               /* tint_control_1 and _2 */
static const double IDENTIFIED_V = 3.7;                    /* killer_filter_dc */
static const double KILLED_V = 2.5, CHROMA_FILTER_Q = 1.4; /* assumed */

static const baseband_decoder_figures DECODER = {
    .output_pins = {M52778SP_PIN_BY_OUT, M52778SP_PIN_RY_OUT},
    .reference_pin = M52778SP_PIN_SECAM_REF,
    .apc_pin = M52778SP_PIN_CHROMA_APC,
    /* The datasheet's. */
    .reference_v = {1.4, 4},
    .apc_rest_v = 3,
    /* Assumed, and near the U4930B's. The methods need the ACC to hold from -20 to +6 dB, and the
     * killer to have acted by -40 dB. */
    .output_black_v = 2.4,
    .reference_vpp = 0.3,
    .answer_a = 120e-6,
    .low_pass_hz = 1.4e6,
    .acc_least_vpp = 0.025,
    .acc_most_vpp = 0.9,
    .kill_vpp = 3.6e-3,
    .revive_vpp = 4.5e-3,
    .pull_hz = 600,
};

void m52778sp_init(m52778sp *chip, sample_clock clock)
{
    m52778sp_if_init(&chip->radio, clock);
    m52778sp_video_init(&chip->video, clock);
    m52778sp_deflection_init(&chip->deflection, clock);
    m52778sp_output_init(&chip->output, clock);
    baseband_decoder_init(&chip->decoder, &DECODER, M52778SP_VIDEO_DELAY_S, clock);
}

void m52778sp_configure(m52778sp *chip, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const baseband_decoder_controls chroma = {
        .searches = field[M52778SP_SYSTEM_AUTO],
        .standard_code = field[M52778SP_SYSTEM_SET],
        .filter_q = CHROMA_FILTER_Q,
        .tint_turns = centered_control(field[M52778SP_TINT_CONT], M52778SP_TRUE_TINT, 127,
                                       -TINT_TURNS, TINT_TURNS),
    };
    m52778sp_if_configure(&chip->radio, port);
    m52778sp_deflection_configure(&chip->deflection, port);
    baseband_decoder_set(&chip->decoder, port, &chroma);
    m52778sp_video_configure(&chip->video, port, baseband_decoder_standard(&chip->decoder));
    m52778sp_output_configure(&chip->output, port);
}

circuit_schedule m52778sp_update(m52778sp *chip, const circuit_port *port)
{
    const circuit_schedule schedule = m52778sp_deflection_update(&chip->deflection, port);
    const line_timing *line = &chip->deflection.base.timing;
    if (line->event == LINE_MIDDLE) {
        m52778sp_if_update(&chip->radio, port, line);
    } else if (line->event == LINE_AFTER_BURST) {
        m52778sp_video_update(&chip->video, port, line);
        baseband_decoder_update(&chip->decoder, port, line);
        m52778sp_output_update(&chip->output, port, line);
    }
    if (line->field_began) {
        m52778sp_video_configure(&chip->video, port, baseband_decoder_standard(&chip->decoder));
    }
    return schedule;
}

void m52778sp_run_inputs(m52778sp *chip, const circuit_port *port, const span *now)
{
    const double charge = (double)chip->decoder.qam.killer.good_fields / KILLER_CHARGE_FIELDS;
    baseband_decoder_run(&chip->decoder, port, now, m52778sp_video_switch(&chip->video, port, now));
    pin_put(port->pins, M52778SP_PIN_KILLER,
            wave_level(KILLED_V + (IDENTIFIED_V - KILLED_V) * charge));
}

void m52778sp_run_picture(m52778sp *chip, const circuit_port *port, const span *now, wave blanking)
{
    m52778sp_output_run(&chip->output, port, now, m52778sp_video_luma(&chip->video, port, now),
                        blanking);
}

int m52778sp_status(const m52778sp *chip, int index)
{
    const int standard = baseband_decoder_code(&chip->decoder);
    switch (index) {
    case M52778SP_STATUS_FIELD_FREQUENCY:
        return chip->deflection.base.timing.is_60_hz;
    case M52778SP_STATUS_COINCIDENCE:
        return chip->deflection.base.timing.h_lock;
    case M52778SP_STATUS_AFT:
        return m52778sp_aft_code(&chip->radio);
    case M52778SP_STATUS_CHROMA_FSC:
        return (standard & STANDARD_358) != 0;
    case M52778SP_STATUS_NTSC:
        return (standard & STANDARD_NTSC) != 0;
    case M52778SP_STATUS_SECAM:
        return (standard & STANDARD_SECAM) != 0;
    default:
        return baseband_decoder_identified(&chip->decoder);
    }
}
