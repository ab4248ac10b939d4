/* The TB1261F's sync and deflection: the time base, and pins 28, 33, 37, 39 to 43, 46 and 47.
 *
 * The flyback of a span answers that span's line drive, so a board calls, in this order:
 * tb1261f_scan_drive, display_deflect, tb1261f_scan_run with the rest of the chip, display_run. */
#ifndef MODELS_CHIPS_TB1261F_SCAN_H
#define MODELS_CHIPS_TB1261F_SCAN_H

#include "models/blocks/deflection/geometry.h"
#include "models/blocks/deflection/line_drive.h"
#include "models/blocks/deflection/sawtooth.h"
#include "models/blocks/sync/timebase.h"

/* What the bus sets, other than in the time base. */
typedef struct {
    count_window picture_blanking[2];
    bool side_blanking, line_stopped, non_interlaced, show_stop_pulse, h_correction;
    double noise_threshold_vpp;
    sawtooth_settings sawtooth;
    double ramp_half_swing_v;
    vertical_shape vertical;
    east_west_shape east_west;
    line_phase_shape line_phase;
    double v_eht_per_v, h_eht_a_per_v;
} tb1261f_scan_settings;

typedef struct {
    tb1261f_scan_settings settings;
    bool noisy;
    double eht_sag_v;
    double v_out_v[2], east_west_a[2]; /* at this half line's clock and the next */
    pulse_train gate, hd, stop_pulse, side_blanking, vd, v_pulse, v_blanking;
    line_drive drive;
    sawtooth ramp;
    timebase base;
    span_buffer blanking_room;
} tb1261f_scan;

void tb1261f_scan_init(tb1261f_scan *scan, sample_clock clock);
void tb1261f_scan_configure(tb1261f_scan *scan, const circuit_port *port);
/* Call at every update of the chip, whoever asked for it, before the blocks that read the timing.
 */
circuit_schedule tb1261f_scan_update(tb1261f_scan *scan, const circuit_port *port);

static inline const line_timing *tb1261f_scan_timing(const tb1261f_scan *scan)
{
    return &scan->base.timing;
}

/* Puts H OUT. */
void tb1261f_scan_drive(tb1261f_scan *scan, const circuit_port *port, const span *now);
/* `video` is what the input switch selected, in volts at any offset. Returns the line and field
 * blanking for the RGB outputs, 0 in the picture and 1 outside, valid until the next span. */
wave tb1261f_scan_run(tb1261f_scan *scan, const circuit_port *port, const span *now, wave video);

/* h_lock, v_freq, v_std and noise, by TB1261F_STATUS_ index; 0 for any other. */
int tb1261f_scan_status(const tb1261f_scan *scan, int index);

#endif
