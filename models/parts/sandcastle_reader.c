#include "models/parts/sandcastle_reader.h"

/* Moments of a line, as shares of it. */
static const double BURST_OVER = 8.0 / 64, PICTURE_FROM = 16.0 / 64, PICTURE_TO = 48.0 / 64;
static const double NOMINAL_LINE_S = 64e-6, PERIOD_RANGE = 0.06;

void sandcastle_reader_init(sandcastle_reader *reader, const sandcastle_desc *desc,
                            sample_clock clock)
{
    *reader = (sandcastle_reader){
        .desc = *desc,
        .clock_hz = clock.hz,
        .comparator = {.threshold = (float)desc->gate_threshold_v, .rising = true},
        .timing = {.period_ticks = NOMINAL_LINE_S * clock.hz, .h_lock = true},
    };
}

void sandcastle_reader_run(sandcastle_reader *reader, const span *now, wave sandcastle)
{
    int index = 0;
    while (edge_next(&reader->comparator, sandcastle, now, &index, &reader->gate_ticks)) {
        reader->gate_seen = true;
    }
    reader->level_v = wave_at(sandcastle, now->count - 1);
}

static void begin_line(sandcastle_reader *reader, double zero_h_ticks)
{
    line_timing *timing = &reader->timing;
    const double period_ticks = zero_h_ticks - timing->zero_h_ticks;
    if (fabs(period_ticks / (NOMINAL_LINE_S * reader->clock_hz) - 1) < PERIOD_RANGE) {
        timing->period_ticks = period_ticks;
    }
    timing->event = LINE_AFTER_BURST;
    timing->zero_h_ticks = zero_h_ticks;
    timing->field_began = reader->field_pending;
    reader->field_pending = false;
    reader->gate_seen = false;
    reader->line_ended = false;
}

const line_timing *sandcastle_reader_update(sandcastle_reader *reader, int64_t tick)
{
    line_timing *timing = &reader->timing;
    const double next_zero_h = reader->gate_seen
                                   ? reader->gate_ticks - reader->desc.gate_s * reader->clock_hz
                                   : timing->zero_h_ticks + timing->period_ticks;
    const double place = ((double)tick - timing->zero_h_ticks) / timing->period_ticks;
    timing->event = LINE_NO_EVENT;
    timing->field_began = false;
    if ((double)tick >= next_zero_h + BURST_OVER * timing->period_ticks) {
        begin_line(reader, next_zero_h);
    } else if (place > PICTURE_FROM && place < PICTURE_TO) {
        const bool blanked = reader->level_v > reader->desc.field_threshold_v;
        reader->field_pending |= blanked && !timing->v_blanking;
        timing->v_blanking = blanked;
    } else if (place >= PICTURE_TO && !reader->line_ended) {
        reader->line_ended = true;
        timing->event = LINE_END;
    }
    return timing;
}
