#include "models/chips/ta1298an/deflection.h"

#include "models/blocks/sync/comparator.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

/* The datasheet's. Pairs are for 50 and 60 Hz, and times are after 0H. The figures that showed the
 * reference edges are lost; these places agree with every row and put the gate on the burst. */
static const double DETECTOR_S[2] = {2.8e-6, 2.56e-6}; /* sph2, sph3 */
static const double HD_S = 3.7e-6, HD_WIDTH_S = 0.9e-6, GATE_WIDTH_S = 2.1e-6;
static const double CLAMP_S = 6.6e-6, CLAMP_WIDTH_S = 1.2e-6;
static const double LINE_BLANKING_S = -1.1e-6, LINE_BLANKING_WIDTH_S[2] = {11e-6, 10.4e-6};
static const double POSITION_STEP_S = 0.2e-6, CURVE_S_PER_V = 1.25e-6;
/* After the countdown's clock, which comes 28 us into vertical sync. */
static const double FIELD_BLANKING_S = 20e-6, RGB_BLANKING_S = 18e-6;
static const double FIELD_BLANKING_LINES[2] = {23, 21}, RGB_BLANKING_LINES[2] = {19, 17};
static const double SANDCASTLE_FIELD_V = 2.5, SANDCASTLE_LINE_V = 4.2, SANDCASTLE_GATE_V = 7.8;
static const double HD_V = 4.8, VP_V = 5;
static const double DOUBLE_SCAN_V = 8.7, BLANKING_THRESHOLD_V = 1.1, BLANKING_A = 300e-6;
static const float CLAMP_THRESHOLD_V = 3.6F, STOP_ON_17_V = 1.1F, STOP_ON_24_V = 1.0F;
/* In half lines. */
static const int SHORTEST_FIELD = 449, LONGEST_FIELD = 706, LONGEST_FORCED_60_FIELD = 594;
static const int FREE_FIELDS[] = {525, 526, 625, 626};

/* Assumed. */
static const double VP_LINES = 8, OUTPUT_OHMS = 1e3, CURVE_RANGE_V = 3, SYNC_OUT_V = 5;
static const double SLICE_SHARES[2] = {0.5, 0.35}; /* by test2 */
static const double NOISY_VPP = 0.1, NOISE_SHARE_PER_LINE = 1.0 / 256;
static const double PICTURE_FROM = 13.0 / 64, PICTURE_TO = 60.0 / 64;
static const double SIDE_PANEL = 6.0 / 64; /* what a 4:3 picture leaves of a 16:9 line */
/* The detectors keep clear of the empty lines beside field blanking. */
static const count_window NO_PICTURE[2] = {{14, 56}, {14, 48}};

static const timebase_desc TIME_BASE = {
    .separator = {.slice_share = 0.5, .delay_s = 0.3e-6},
    .afc =
        {
            .lowest_hz = 15000, /* fhmin, fhmax and beta_h; the rest is assumed */
            .highest_hz = 16700,
            .hz_per_v = 2300,
            .proportional = 0.3,
            .integral = 0.028,
            .filter_pin = TA1298AN_PIN_AFC,
            .center_v = 7.5,
            .center_hz = 15734,
            .filter_ohms = 10e3,
            .ripple_v = 0.4,
        },
    .sync_pin = TA1298AN_PIN_SYNC_OUT,
};

static const line_drive_desc LINE_DRIVE = {
    .low_v = 0.15,
    .high_v = 3.0,
    .high_share = 0.405,
    .rises_to_fire = true,
    .threshold_v = TA1298AN_FLYBACK_THRESHOLD_V,
    .resting_lead_s = 6.7e-6, /* the leads are assumed */
    .greatest_lead_s = 14e-6,
};

void ta1298an_deflection_init(ta1298an_deflection *stage, sample_clock clock)
{
    timebase_init(&stage->base, &TIME_BASE, clock);
    line_drive_init(&stage->drive, &LINE_DRIVE, clock);
    stage->curve_v = TA1298AN_CURVE_REST_V;
}

static countdown_settings countdown_of(int mode)
{
    if (mode >= 4) {
        const int length = FREE_FIELDS[mode - 4];
        return (countdown_settings){.free_run = {length, length},
                                    .rate = mode < 6 ? FIELD_RATE_60 : FIELD_RATE_50};
    }
    const int longest = mode >= 2 ? LONGEST_FORCED_60_FIELD : LONGEST_FIELD;
    return (countdown_settings){
        .shortest = SHORTEST_FIELD,
        .longest = longest,
        .free_run = {longest, longest},
        .longest_60_hz = 576,
        .standard_slack = 2,
        .rate = mode >= 2 ? FIELD_RATE_60 : FIELD_RATE_AUTO_OR_50,
        .direct = mode & 1,
    };
}

static void read_scan_mode(ta1298an_deflection *stage, const pin_bank *pins)
{
    stage->double_scan =
        pin_loaded(pins, TA1298AN_PIN_H_OUT, LINE_DRIVE.high_v, OUTPUT_OHMS) > DOUBLE_SCAN_V;
}

void ta1298an_deflection_configure(ta1298an_deflection *stage, const circuit_port *port)
{
    const int mode = port->field[TA1298AN_VERTICAL_FREQUENCY];
    timebase_settings *settings = &stage->base.settings;
    *settings = (timebase_settings){
        .free_hz = {15625, 15734},
        .afc_gain = 1,
        .afc_gain_in_v_blanking = 1,
        .vertical = countdown_of(mode),
        .afc_idle = {{10, 12}, {10, 12}}, /* these windows are assumed */
        .gate_masked = {{6, 12}, {8, 14}},
        .v_blanking = {{6, 44}, {6, 36}},
    };
    if (mode >= 4) {
        settings->fixed_hz = settings->free_hz[mode < 6];
    }
    stage->base.separator.desc.slice_share = SLICE_SHARES[port->field[TA1298AN_TEST2]];
    read_scan_mode(stage, port->pins);
}

static void add_timed(pulse_train *train, double from_ticks, double width_ticks)
{
    pulse_add(train, from_ticks, from_ticks + width_ticks);
}

static void begin_field(ta1298an_deflection *stage, const circuit_port *port)
{
    const timebase *base = &stage->base;
    const double line = base->timing.period_ticks;
    const bool rate = base->timing.is_60_hz;
    add_timed(&stage->field_blanking, base->clock_ticks + FIELD_BLANKING_S * port->clock.hz,
              FIELD_BLANKING_LINES[rate] * line);
    add_timed(&stage->rgb_blanking, base->clock_ticks + RGB_BLANKING_S * port->clock.hz,
              RGB_BLANKING_LINES[rate] * line);
    add_timed(&stage->vp, base->output_ticks + port->field[TA1298AN_VERTICAL_POSITION] * line,
              VP_LINES * line);
}

static keying open_between(double from_ticks, double to_ticks)
{
    return (keying){.from_tick = (int64_t)ceil(from_ticks), .to_tick = (int64_t)ceil(to_ticks)};
}

static void prepare_line(ta1298an_deflection *stage, double clock_hz)
{
    timebase *base = &stage->base;
    const double zero_h = timebase_next_zero_h(base);
    const bool rate = base->timing.is_60_hz;
    add_timed(&stage->line_blanking, zero_h + LINE_BLANKING_S * clock_hz,
              LINE_BLANKING_WIDTH_S[rate] * clock_hz);
    add_timed(&stage->hd, zero_h + HD_S * clock_hz, HD_WIDTH_S * clock_hz);
    add_timed(&stage->gate, zero_h + TA1298AN_GATE_S * clock_hz, GATE_WIDTH_S * clock_hz);
    if (timebase_gate_due(base)) {
        stage->own.clamp = open_between(zero_h + CLAMP_S * clock_hz,
                                        zero_h + (CLAMP_S + CLAMP_WIDTH_S) * clock_hz);
    }
    base->detector_ticks = DETECTOR_S[rate] * clock_hz;
}

static void begin_line(ta1298an_deflection *stage, const circuit_port *port)
{
    const timebase *base = &stage->base;
    const line_timing *line = &base->timing;
    const double curve_v =
        clamp(stage->curve_v - TA1298AN_CURVE_REST_V, -CURVE_RANGE_V, CURVE_RANGE_V);
    line_drive_update(&stage->drive, line,
                      TA1298AN_FLYBACK_S + CURVE_S_PER_V * curve_v +
                          POSITION_STEP_S * (port->field[TA1298AN_HORIZONTAL_POSITION] - 16),
                      stage->double_scan);
    stage->noise_vpp = approach(
        stage->noise_vpp, separator_noise_vpp(&base->separator, line->zero_h_ticks, port->tick),
        NOISE_SHARE_PER_LINE);
    if (!countdown_within(&base->vertical, NO_PICTURE[line->is_60_hz])) {
        const double from = line->zero_h_ticks + PICTURE_FROM * line->period_ticks;
        const double to = line->zero_h_ticks + PICTURE_TO * line->period_ticks;
        const double side = port->field[TA1298AN_BS_ARE] ? 0 : SIDE_PANEL * line->period_ticks;
        stage->own.picture = open_between(from, to);
        stage->own.black_peak = open_between(from + side, to - side);
    }
}

circuit_schedule ta1298an_deflection_update(ta1298an_deflection *stage, const circuit_port *port)
{
    const int64_t next_tick = timebase_update(&stage->base, port);
    const line_timing *line = &stage->base.timing;
    read_scan_mode(stage, port->pins);
    if (line->v_retrace) {
        begin_field(stage, port);
    }
    if (line->event == LINE_AFTER_BURST) {
        begin_line(stage, port);
    } else if (line->event == LINE_END) {
        prepare_line(stage, port->clock.hz);
    }
    return (circuit_schedule){.next_tick = next_tick, .vertical_flyback = line->v_retrace};
}

void ta1298an_deflection_drive(ta1298an_deflection *stage, const circuit_port *port,
                               const span *now)
{
    pin_feed(port->pins, TA1298AN_PIN_H_OUT, line_drive_output(&stage->drive, now));
}

/* What is being put into a pin that is also an output. */
static wave from_outside(const pin_bank *pins, int pin)
{
    return pins->pin[pin].forced ? pin_read(pins, pin) : wave_level(0);
}

static void choose_keys(const ta1298an_deflection *stage, const pin_bank *pins,
                        ta1298an_pulses *pulses)
{
    if (stage->double_scan) {
        const wave external = pin_read(pins, TA1298AN_PIN_CURVE);
        pulses->clamp = (keying){0, INT64_MAX, external, CLAMP_THRESHOLD_V, true};
        pulses->picture = (keying){0, INT64_MAX, external, STOP_ON_24_V, false};
        pulses->black_peak = pulses->picture;
    } else {
        *pulses = stage->own;
        pulses->black_peak.control = from_outside(pins, TA1298AN_PIN_HD_OUT);
        pulses->black_peak.threshold = STOP_ON_17_V;
    }
}

static wave output_blanking(ta1298an_deflection *stage, const circuit_port *port, const span *now,
                            wave flyback)
{
    span_buffer *room = &stage->blanking_room;
    wave blanking = port->field[TA1298AN_H_BLK]
                        ? wave_level(0)
                        : wave_above(flyback, BLANKING_THRESHOLD_V, now, room);
    if (!port->field[TA1298AN_V_BLK]) {
        blanking = pulse_overlay(blanking, &stage->rgb_blanking, 1, now, room);
    }
    const pin_state *vp = &port->pins->pin[TA1298AN_PIN_VP_OUT];
    if (vp->forced) {
        span_buffer spare;
        const wave external =
            wave_above(vp->signal, BLANKING_A * (vp->ohms + OUTPUT_OHMS), now, &spare);
        blanking = wave_greater(blanking, external, now, room);
    }
    return blanking;
}

static void put_pulses(const ta1298an_deflection *stage, const circuit_port *port, const span *now)
{
    pin_bank *pins = port->pins;
    span_buffer *room = &pins->room[TA1298AN_PIN_SANDCASTLE];
    wave castle = pulse_wave(&stage->line_blanking, now, 0, SANDCASTLE_LINE_V, room);
    castle = pulse_overlay(castle, &stage->field_blanking, SANDCASTLE_FIELD_V, now, room);
    pin_put(pins, TA1298AN_PIN_SANDCASTLE,
            pulse_overlay(castle, &stage->gate, SANDCASTLE_GATE_V, now, room));
    pin_put(pins, TA1298AN_PIN_VP_OUT,
            pulse_wave(&stage->vp, now, 0, port->field[TA1298AN_V_OFF] ? 0 : VP_V,
                       &pins->room[TA1298AN_PIN_VP_OUT]));
    if (pin_probed(pins, TA1298AN_PIN_HD_OUT)) {
        pin_put(pins, TA1298AN_PIN_HD_OUT,
                pulse_wave(&stage->hd, now, 0, HD_V, &pins->room[TA1298AN_PIN_HD_OUT]));
    }
    if (pin_probed(pins, TA1298AN_PIN_SYNC_OUT)) {
        float *sync = pin_output(pins, TA1298AN_PIN_SYNC_OUT);
        separator_output(&stage->base.separator, now, sync);
        now->samples->scale(sync, sync, (float)SYNC_OUT_V, 0, now->count);
    }
}

void ta1298an_deflection_run(ta1298an_deflection *stage, const circuit_port *port, const span *now,
                             ta1298an_pulses *pulses)
{
    pin_bank *pins = port->pins;
    timebase_run(&stage->base, port, now, pin_read(pins, TA1298AN_PIN_Y1_IN));
    choose_keys(stage, pins, pulses);
    pulses->flyback = pin_read(pins, TA1298AN_PIN_FLYBACK);
    pulses->blanking = output_blanking(stage, port, now, pulses->flyback);
    line_drive_sense(&stage->drive, now, pulses->flyback);
    stage->curve_v = wave_at(pin_read(pins, TA1298AN_PIN_CURVE), now->count - 1);
    put_pulses(stage, port, now);
}

wave ta1298an_deflection_retrace(const ta1298an_deflection *stage, const span *now, wave flyback,
                                 span_buffer *room)
{
    const wave external = wave_above(flyback, BLANKING_THRESHOLD_V, now, room);
    return stage->double_scan ? external
                              : pulse_overlay(external, &stage->rgb_blanking, 1, now, room);
}

bool ta1298an_deflection_noisy(const ta1298an_deflection *stage)
{
    return stage->noise_vpp > NOISY_VPP;
}
