#include "models/chips/tb1254n/tb1254n.h"

#include "models/chips/tb1254n/fields.h"

static const double AFT_WINDOW_HZ = 200e3; /* the TB1261F's wide one */

void tb1254n_init(tb1254n *chip, sample_clock clock)
{
    tb1254n_if_init(&chip->radio, clock);
    tb1254n_deflection_init(&chip->deflection, clock);
    tb1254n_luminance_init(&chip->luminance, clock);
    tb1254n_color_init(&chip->color, clock);
    tb1254n_output_init(&chip->output, clock);
}

static void follow_tuning(tb1254n *chip, const circuit_port *port)
{
    tb1254n_luminance_configure(&chip->luminance, port, chip->color.decoder.tuning);
    tb1254n_output_configure(&chip->output, port, chip->color.decoder.tuning);
}

void tb1254n_configure(tb1254n *chip, const circuit_port *port)
{
    tb1254n_if_configure(&chip->radio, port);
    tb1254n_color_configure(&chip->color, port);
    follow_tuning(chip, port);
}

circuit_schedule tb1254n_update(tb1254n *chip, const circuit_port *port)
{
    const circuit_schedule schedule = tb1254n_deflection_update(&chip->deflection, port);
    const line_timing *line = &chip->deflection.base.timing;
    if_stage_update(&chip->radio.stage, port, line);
    tb1254n_color_update(&chip->color, port, line);
    if (chip->color.decoder.tuning != chip->output.tuning) {
        follow_tuning(chip, port);
    }
    if (line->event == LINE_AFTER_BURST) {
        tb1254n_luminance_update(&chip->luminance, port, line);
        tb1254n_output_update(&chip->output, port, line);
    }
    return schedule;
}

void tb1254n_run_picture(tb1254n *chip, const circuit_port *port, const span *now)
{
    const wave blanking = tb1254n_deflection_run(&chip->deflection, port, now);
    const float *y_cb_cr[3] = {tb1254n_luminance_run(&chip->luminance, port, now)};
    const span lit = tb1254n_output_lit_part(port, now, blanking);
    tb1254n_color_run(&chip->color, port, now, &lit, y_cb_cr + 1);
    tb1254n_output_run(&chip->output, port, now, &lit, y_cb_cr, blanking);
}

int tb1254n_status(const tb1254n *chip, int index)
{
    static const int color_codes[] = {
        [JUNGLE_COLOR_PAL] = 1,  [JUNGLE_COLOR_PAL_M] = 2,    [JUNGLE_COLOR_PAL_N] = 3,
        [JUNGLE_COLOR_NTSC] = 4, [JUNGLE_COLOR_NTSC_443] = 5, [JUNGLE_COLOR_SECAM] = 6};
    const bool if_lock = carrier_pll_locked(&chip->radio.stage.picture.pll);
    const double mistuning_hz = tb1254n_if_mistuning_hz(&chip->radio);
    const jungle_reception reception = tb1254n_reception(chip);
    const int status[TB1254N_STATUS_COUNT] = {
        [TB1254N_STATUS_IF_LOCK] = if_lock,
        [TB1254N_STATUS_AFT_C] = mistuning_hz < 0,
        [TB1254N_STATUS_AFT_W] = if_lock && fabs(mistuning_hz) < AFT_WINDOW_HZ,
        [TB1254N_STATUS_H_LOCK] = reception.h_lock,
        [TB1254N_STATUS_V_FREQ] = reception.field_hz == 60,
        [TB1254N_STATUS_COLOR_SYSTEM] = color_codes[reception.color],
    };
    return status[index];
}

jungle_reception tb1254n_reception(const tb1254n *chip)
{
    const line_timing *line = &chip->deflection.base.timing;
    return (jungle_reception){line->h_lock, line->is_60_hz ? 60 : 50,
                              multi_decoder_found(&chip->color.decoder)};
}
