#include "models/chips/tb1261f/tb1261f.h"

#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "sim/array.h"

/* By the code of the status field. */
static const jungle_color STATUS_COLORS[] = {
    JUNGLE_COLOR_NONE, JUNGLE_COLOR_PAL,      JUNGLE_COLOR_PAL_M, JUNGLE_COLOR_PAL_N,
    JUNGLE_COLOR_NTSC, JUNGLE_COLOR_NTSC_443, JUNGLE_COLOR_SECAM, JUNGLE_COLOR_NONE};

static const struct {
    int pin;
    tb1261f_field field;
} DACS[] = {{TB1261F_PIN_DAC1, TB1261F_DAC1},
            {TB1261F_PIN_DAC2, TB1261F_DAC2},
            {TB1261F_PIN_DAC3, TB1261F_DAC3}};
/* Assumed: an open collector, with a pull-up to 5 V. */
static const double DAC_V[] = {5, 0.2};

void tb1261f_init(tb1261f *chip, sample_clock clock, bool if_in_front)
{
    tb1261f_if_init(&chip->radio, clock, if_in_front);
    tb1261f_scan_init(&chip->scan, clock);
    tb1261f_switch_init(&chip->inputs, clock);
    tb1261f_chroma_init(&chip->chroma, clock);
    tb1261f_component_init(&chip->component, TB1261F_SHARPENER_DELAY_S, clock);
    tb1261f_luma_init(&chip->luma, clock);
    tb1261f_rgb_init(&chip->rgb, clock);
}

void tb1261f_configure(tb1261f *chip, const circuit_port *port)
{
    tb1261f_if_configure(&chip->radio, port);
    tb1261f_scan_configure(&chip->scan, port);
    tb1261f_switch_configure(&chip->inputs, port);
    tb1261f_chroma_configure(&chip->chroma, port);
    tb1261f_luma_configure(&chip->luma, port, chip->chroma.decoder.tuning);
    tb1261f_rgb_configure(&chip->rgb, port, chip->chroma.cb_offset_v, chip->chroma.cr_offset_v);
}

circuit_schedule tb1261f_update(tb1261f *chip, const circuit_port *port)
{
    const circuit_schedule schedule = tb1261f_scan_update(&chip->scan, port);
    const line_timing *line = tb1261f_scan_timing(&chip->scan);
    const jungle_color tuning = chip->chroma.decoder.tuning;
    tb1261f_if_update(&chip->radio, port, line);
    if (line->field_began) {
        chip->chroma.rf_weakness = tb1261f_if_weakness(&chip->radio, port->tick);
    }
    tb1261f_chroma_update(&chip->chroma, port, line);
    if (chip->chroma.decoder.tuning != tuning) {
        tb1261f_luma_configure(&chip->luma, port, chip->chroma.decoder.tuning);
    }
    if (line->event == LINE_AFTER_BURST) {
        tb1261f_switch_update(&chip->inputs, port, line);
        tb1261f_component_update(&chip->component, port, line);
        tb1261f_luma_update(&chip->luma, port, line);
        tb1261f_rgb_update(&chip->rgb, port, line);
    }
    return schedule;
}

void tb1261f_run_video(tb1261f *chip, const circuit_port *port, const span *now)
{
    tb1261f_switch_run(&chip->inputs, port, now);
    tb1261f_component_run(&chip->component, port, now);
    const video_clamp *video = tb1261f_switch_video(&chip->inputs);
    const wave blanking =
        tb1261f_scan_run(&chip->scan, port, now, wave_of(video_clamp_samples(video)));
    const wave text_share = tb1261f_rgb_key(&chip->rgb, port, now);

    const span lit = tb1261f_rgb_lit_part(port, now, blanking);
    float *luma = tb1261f_luma_trap(&chip->luma, port, now, &lit, video);
    tb1261f_component_luma(&chip->component, &chip->inputs, port, now, luma);
    tb1261f_chroma_run(&chip->chroma, port, now, tb1261f_switch_chroma(&chip->inputs));
    /* The matrix works in place, in memory that is still in the cache. */
    span_buffer *rooms = port->pins->room;
    const float *y_cb_cr[3] = {
        tb1261f_luma_shape(&chip->luma, port, now, luma, text_share),
        tb1261f_chroma_output(&chip->chroma, &lit, CHROMA_CB, &rooms[TB1261F_PIN_G_OUT]),
        tb1261f_chroma_output(&chip->chroma, &lit, CHROMA_CR, &rooms[TB1261F_PIN_B_OUT]),
    };
    tb1261f_component_color(&chip->component, &chip->inputs, port, now, y_cb_cr + 1);
    tb1261f_rgb_run(&chip->rgb, port, now, &lit, y_cb_cr, text_share, blanking);

    for (size_t i = 0; i < COUNT_OF(DACS); i++) {
        pin_put(port->pins, DACS[i].pin, wave_level(DAC_V[port->field[DACS[i].field]]));
    }
}

jungle_color tb1261f_status_color(int code)
{
    return STATUS_COLORS[code];
}

static int color_code(jungle_color color)
{
    int code = 0;
    while (STATUS_COLORS[code] != color) {
        code++;
    }
    return code;
}

int tb1261f_status(const tb1261f *chip, int index)
{
    const int radio = tb1261f_if_status(&chip->radio, index);
    if (radio >= 0) {
        return radio;
    }
    switch (index) {
    case TB1261F_STATUS_COLOR_SYSTEM:
        return color_code(multi_decoder_found(&chip->chroma.decoder));
    case TB1261F_STATUS_C_IN_DC:
        return tb1261f_switch_chroma_grounded(&chip->inputs);
    default:
        return tb1261f_scan_status(&chip->scan, index);
    }
}

jungle_reception tb1261f_reception(const tb1261f *chip)
{
    return (jungle_reception){
        .h_lock = tb1261f_scan_status(&chip->scan, TB1261F_STATUS_H_LOCK),
        .field_hz = tb1261f_scan_status(&chip->scan, TB1261F_STATUS_V_FREQ) ? 60 : 50,
        .color = multi_decoder_found(&chip->chroma.decoder),
    };
}
