#include "models/chips/ta1298an/ta1298an.h"

#include "models/blocks/chroma/subcarrier.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

static const float REFERENCE_PERIOD_V = 4.8F;              /* on pin 17, as high as its HD pulse */
static const double SENSE_LOW_V = 0.2, SENSE_HIGH_V = 2.5; /* for ik_in; assumed */

void ta1298an_init(ta1298an *chip, sample_clock clock)
{
    ta1298an_deflection_init(&chip->deflection, clock);
    ta1298an_y1_init(&chip->y1, clock);
    ta1298an_decoder_init(&chip->decoder, clock);
    ta1298an_levels_init(&chip->levels);
    ta1298an_aperture_init(&chip->aperture, clock);
    ta1298an_color_init(&chip->color, clock);
    ta1298an_output_init(&chip->output, clock);
}

void ta1298an_configure(ta1298an *chip, const circuit_port *port)
{
    ta1298an_deflection_configure(&chip->deflection, port);
    ta1298an_decoder_configure(&chip->decoder, port);
    ta1298an_y1_configure(&chip->y1, port, ta1298an_decoder_color(&chip->decoder));
    ta1298an_levels_configure(&chip->levels, port);
    ta1298an_aperture_configure(&chip->aperture, port, chip->output.bandwidth_delay_s);
    ta1298an_color_configure(&chip->color, port);
    ta1298an_output_configure(&chip->output, port, &chip->color);
}

circuit_schedule ta1298an_update(ta1298an *chip, const circuit_port *port)
{
    const circuit_schedule schedule = ta1298an_deflection_update(&chip->deflection, port);
    const line_timing *line = &chip->deflection.base.timing;
    if (line->v_retrace) {
        ta1298an_self_check_end_field(&chip->self_check);
    }
    if (line->event != LINE_AFTER_BURST) {
        return schedule;
    }
    video_clamp_update(&chip->y1.input, line, port->tick);
    ta1298an_decoder_update(&chip->decoder, port, line);
    if (line->field_began) {
        ta1298an_y1_configure(&chip->y1, port, ta1298an_decoder_color(&chip->decoder));
    }
    ta1298an_color_update(&chip->color, port, chip->output.contrast);
    ta1298an_output_update(&chip->output, port, &chip->color);
    ta1298an_levels_update(&chip->levels, port, chip->output.abcl_v);
    return schedule;
}

void ta1298an_run_decoder(ta1298an *chip, const circuit_port *port, const span *now,
                          ta1298an_pulses *pulses)
{
    ta1298an_deflection_run(&chip->deflection, port, now, pulses);
    ta1298an_y1_run(&chip->y1, port, now);
    ta1298an_decoder_run(&chip->decoder, port, now);
}

static wave run_cutoff_loop(ta1298an *chip, const circuit_port *port, const span *now, wave flyback,
                            span_buffer *room)
{
    pin_bank *pins = port->pins;
    wave reference = wave_level(0);
    if (port->field[TA1298AN_ACB_SW]) {
        span_buffer spare;
        const wave retrace = ta1298an_deflection_retrace(&chip->deflection, now, flyback, &spare);
        reference = auto_cutoff_run(&chip->output.cutoff, now, retrace, flyback,
                                    (float)TA1298AN_FLYBACK_THRESHOLD_V, room);
        pins->pin[TA1298AN_PIN_IK_IN].probed |= auto_cutoff_senses(&chip->output.cutoff, now);
    }
    if (port->field[TA1298AN_HD_OUT] && pin_probed(pins, TA1298AN_PIN_HD_OUT)) {
        float *out = pin_output(pins, TA1298AN_PIN_HD_OUT);
        now->samples->compare(out, wave_samples(reference, now, &pins->room[TA1298AN_PIN_HD_OUT]),
                              0.5F, 0, REFERENCE_PERIOD_V, now->count);
    }
    return reference;
}

void ta1298an_run_picture(ta1298an *chip, const circuit_port *port, const span *now,
                          const ta1298an_pulses *pulses)
{
    const float *signals[3];
    span_buffer room;
    ta1298an_levels_run(&chip->levels, port, now, pulses,
                        ta1298an_aperture_input(&chip->aperture, now));
    signals[0] = ta1298an_aperture_run(&chip->aperture, now);
    ta1298an_aperture_run_vsm(&chip->aperture, port, now, &chip->deflection.base.timing,
                              chip->deflection.double_scan);
    ta1298an_color_run(&chip->color, port, now, pulses, &chip->aperture, &signals[1]);
    ta1298an_output_run(&chip->output, port, now, pulses, signals,
                        run_cutoff_loop(chip, port, now, pulses->flyback, &room));
    ta1298an_self_check_run(&chip->self_check, port->pins, now);
}

void ta1298an_sense(ta1298an *chip, const circuit_port *port, const span *now)
{
    if (port->field[TA1298AN_ACB_SW]) {
        auto_cutoff_sense(&chip->output.cutoff, now, pin_read(port->pins, TA1298AN_PIN_IK_IN));
    }
}

static int color_code(jungle_color color)
{
    if (color == JUNGLE_COLOR_NONE) {
        return TA1298AN_FOUND_NONE;
    }
    if (color == JUNGLE_COLOR_SECAM) {
        return TA1298AN_FOUND_SECAM;
    }
    return is_pal(color) ? TA1298AN_FOUND_PAL : TA1298AN_FOUND_NTSC;
}

static bool is_good(const ta1298an *chip, int pin)
{
    return ta1298an_self_check_good(&chip->self_check, pin);
}

int ta1298an_status(const ta1298an *chip, int index)
{
    const timebase *base = &chip->deflection.base;
    switch (index) {
    case TA1298AN_STATUS_PORSET:
        return chip->status_was_read;
    case TA1298AN_STATUS_COLOR_SYSTEM:
        return color_code(ta1298an_decoder_color(&chip->decoder));
    case TA1298AN_STATUS_XTAL:
        return ta1298an_decoder_crystal(&chip->decoder);
    case TA1298AN_STATUS_V_FREQ:
        return base->timing.is_60_hz;
    case TA1298AN_STATUS_V_STD:
        return base->vertical.standard;
    case TA1298AN_STATUS_H_LOCK:
        return !base->timing.h_lock;
    case TA1298AN_STATUS_N_DET:
        return ta1298an_deflection_noisy(&chip->deflection);
    case TA1298AN_STATUS_RGBOUT:
        return is_good(chip, TA1298AN_PIN_R_OUT) && is_good(chip, TA1298AN_PIN_G_OUT) &&
               is_good(chip, TA1298AN_PIN_B_OUT);
    case TA1298AN_STATUS_Y1_IN:
        return base->separator.presence > 0;
    case TA1298AN_STATUS_IQ_IN:
        return is_good(chip, TA1298AN_PIN_UQ_IN) || is_good(chip, TA1298AN_PIN_VI_IN);
    case TA1298AN_STATUS_Y2_IN:
        return is_good(chip, TA1298AN_PIN_Y2_IN);
    case TA1298AN_STATUS_H_OUT:
        return is_good(chip, TA1298AN_PIN_H_OUT);
    case TA1298AN_STATUS_VP_OUT:
        return is_good(chip, TA1298AN_PIN_VP_OUT);
    case TA1298AN_STATUS_IK_IN:
        return auto_cutoff_answered(&chip->output.cutoff, SENSE_LOW_V, SENSE_HIGH_V);
    default:
        return 0;
    }
}

jungle_reception ta1298an_reception(const ta1298an *chip)
{
    const line_timing *line = &chip->deflection.base.timing;
    return (jungle_reception){
        .h_lock = line->h_lock,
        .field_hz = line->is_60_hz ? 60 : 50,
        .color = ta1298an_decoder_color(&chip->decoder),
    };
}
