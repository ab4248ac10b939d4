#include "models/chips/u4930b/u4930b.h"

#include "models/chips/u4930b/fields.h"

void u4930b_init(u4930b *chip, sample_clock clock)
{
    u4930b_selector_init(&chip->selector, clock);
    u4930b_deflection_init(&chip->deflection, clock);
    u4930b_luminance_init(&chip->luminance, clock);
    u4930b_output_init(&chip->output, clock);
    baseband_decoder_init(&chip->decoder, &u4930b_decoder_figures,
                          U4930B_VIDEO_DELAY_S - chip->output.rgb.difference_delay_s, clock);
}

void u4930b_configure(u4930b *chip, const circuit_port *port)
{
    u4930b_deflection_configure(&chip->deflection, port);
    u4930b_decoder_configure(&chip->decoder, port);
    u4930b_luminance_configure(&chip->luminance, port, baseband_decoder_standard(&chip->decoder));
    u4930b_output_configure(&chip->output, port);
}

circuit_schedule u4930b_update(u4930b *chip, const circuit_port *port)
{
    const circuit_schedule schedule = u4930b_deflection_update(&chip->deflection, port);
    const line_timing *line = &chip->deflection.base.timing;
    if (line->event != LINE_AFTER_BURST) {
        return schedule;
    }
    u4930b_selector_update(&chip->selector, port, line);
    baseband_decoder_update(&chip->decoder, port, line);
    if (line->field_began) {
        u4930b_luminance_configure(&chip->luminance, port,
                                   baseband_decoder_standard(&chip->decoder));
    }
    u4930b_luminance_update(&chip->luminance, port, line);
    u4930b_output_update(&chip->output, port, line);
    return schedule;
}

void u4930b_run_picture(u4930b *chip, const circuit_port *port, const span *now, wave blanking)
{
    const float *luma = u4930b_luminance_run(&chip->luminance, port, now,
                                             u4930b_selector_luma(&chip->selector, port));
    u4930b_output_run(&chip->output, port, now, luma, blanking);
}

int u4930b_status(const u4930b *chip, int index)
{
    const line_timing *line = &chip->deflection.base.timing;
    switch (index) {
    case U4930B_STATUS_FIELD_60HZ:
        return line->is_60_hz;
    case U4930B_STATUS_MUTE:
        return !line->h_lock;
    case U4930B_STATUS_COLOR_STANDARD:
        return baseband_decoder_code(&chip->decoder);
    case U4930B_STATUS_STID:
        return baseband_decoder_identified(&chip->decoder);
    default:
        return 0;
    }
}

jungle_reception u4930b_reception(const u4930b *chip)
{
    return baseband_decoder_reception(&chip->decoder, &chip->deflection.base.timing);
}
