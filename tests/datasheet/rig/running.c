/* Time on a rig: its sync generator, and running the board with or without the recorder. */
#include "tests/datasheet/rig/state.h"

#include <math.h>

enum {
    /* Half-lines after the broad pulses begin, and before they do, that every chip unblanks. */
    CLEAR_AFTER_HALVES = 64,
    CLEAR_BEFORE_HALVES = 20
};

void scan(rig *r, double line_hz, double field_lines)
{
    if (!(line_hz >= 10e3 && line_hz <= 100e3 && field_lines >= 100 && field_lines <= 2000)) {
        fatal("cannot scan %g lines at %g Hz; give 100 to 2000 lines at 10 to 100 kHz", field_lines,
              line_hz);
    }
    r->next_line_ticks = r->now.clock_hz / line_hz;
    r->next_field_halves = (int)lround(2 * field_lines);
    if (r->now.tick == 0) {
        r->now.line_ticks = r->next_line_ticks;
        r->now.field_halves = r->next_field_halves;
    }
}

void scan_525(rig *r)
{
    scan(r, LINE_525_HZ, 262.5);
}

double line_s(const rig *r)
{
    return r->next_line_ticks / r->now.clock_hz;
}

double field_s(const rig *r)
{
    return line_s(r) * r->next_field_halves / 2;
}

static int64_t ticks_left_in_line(const rig *r)
{
    return first_tick_from(r->now.zero_h + r->now.line_ticks) - r->now.tick;
}

static void begin_next_line(rig *r)
{
    stretch *now = &r->now;
    now->zero_h += now->line_ticks;
    now->line++;
    now->line_ticks = r->next_line_ticks;
    now->half += 2;
    if (now->half >= now->field_halves) {
        now->half -= now->field_halves;
    }
    /* A field that is already too old for its new length ends at its old one. */
    if (now->half + 12 < r->next_field_halves && now->half + 12 < now->field_halves) {
        now->field_halves = r->next_field_halves;
    }
}

static void note_transfer(void *context, const jungle_transfer *transfer)
{
    ((rig *)context)->last_transfer = *transfer;
}

static void run_stretch(rig *r, const jungle_probe *probes, size_t probe_count)
{
    static float planes[MOST_SOURCES][2][LONGEST_STRETCH];
    jungle_drive drives[MOST_SOURCES];
    jungle_io io = {.drives = drives,
                    .probes = probes,
                    .probe_count = probe_count,
                    .context = r,
                    .on_transfer = note_transfer};
    for (int i = 0; i < MOST_SOURCES; i++) {
        const source *from = &r->sources[i];
        if (!from->fill) {
            continue;
        }
        float *quadrature = from->is_envelope ? planes[i][1] : NULL;
        from->fill(from->state, &r->now, planes[i][0], quadrature);
        if (from->pin == SOCKET) {
            io.signal[0] = planes[i][0];
            io.signal[1] = quadrature;
        } else {
            drives[io.drive_count++] =
                (jungle_drive){from->pin, planes[i][0], quadrature, from->center_hz};
        }
    }
    jungle_error error;
    if (!jungle_board_run(r->board, &io, (size_t)r->now.count, &error)) {
        fatal("%s", error.message);
    }
}

static void advance(rig *r, int64_t ticks, jungle_probe *probes, size_t probe_count)
{
    while (ticks > 0) {
        const int64_t left = ticks_left_in_line(r);
        const int64_t count = ticks < left ? ticks : left;
        r->now.count = count < LONGEST_STRETCH ? (int)count : LONGEST_STRETCH;
        run_stretch(r, probes, probe_count);
        for (size_t i = 0; i < probe_count; i++) {
            probes[i].samples += r->now.count;
        }
        r->now.tick += r->now.count;
        ticks -= r->now.count;
        if (r->now.count == left) {
            begin_next_line(r);
        }
    }
}

static int64_t ticks_in(const rig *r, double seconds)
{
    if (!(seconds >= 0 && seconds < 100)) {
        fatal("cannot run for %g s; check the reading that this time came from", seconds);
    }
    return llround(seconds * r->now.clock_hz);
}

void run(rig *r, double seconds)
{
    advance(r, ticks_in(r, seconds), NULL, 0);
}

void run_lines(rig *r, int lines)
{
    run(r, lines * line_s(r));
}

void run_fields(rig *r, double fields)
{
    run(r, fields * field_s(r));
}

static void run_to_zero_h(rig *r)
{
    if (r->now.tick != first_tick_from(r->now.zero_h)) {
        advance(r, ticks_left_in_line(r), NULL, 0);
    }
}

/* The broad pulses begin on line 1 of 625, and on line 4 of 525. */
static int frame_line(const stretch *now)
{
    const bool second_field = now->half % 2 == 1 && now->field_halves % 2 == 1;
    const int from_broad = (now->half + (second_field ? now->field_halves : 0)) / 2;
    const int lines = now->field_halves % 2 == 1 ? now->field_halves : now->field_halves / 2;
    return (from_broad + (has_525_shape(now) ? 3 : 0)) % lines + 1;
}

void run_to_line(rig *r, int line)
{
    run_to_zero_h(r);
    for (int lines = 0; frame_line(&r->now) != line; lines++) {
        if (lines > 3 * r->next_field_halves) {
            fatal("the scan has no line %d; give one within the frame", line);
        }
        advance(r, ticks_left_in_line(r), NULL, 0);
    }
}

void run_to_picture(rig *r, int lines)
{
    const int room = r->next_field_halves - CLEAR_AFTER_HALVES - CLEAR_BEFORE_HALVES - 2;
    if (2 * lines > room) {
        fatal("a field has no %d lines of picture; ask for %d or fewer", lines, room / 2);
    }
    run_to_zero_h(r);
    while (r->now.half < CLEAR_AFTER_HALVES ||
           r->now.half + 2 * lines + CLEAR_BEFORE_HALVES > r->now.field_halves) {
        advance(r, ticks_left_in_line(r), NULL, 0);
    }
}

traces record_pins(rig *r, double seconds, const int *pins)
{
    const int64_t ticks = ticks_in(r, seconds);
    traces taken = {0};
    jungle_probe probes[MOST_TRACES];
    size_t count = 0;
    for (; pins[count] != 0; count++) {
        if (count == MOST_TRACES) {
            fatal("the recorder has %d channels; record fewer pins", MOST_TRACES);
        }
        recording *tape = allocate(sizeof *tape + (size_t)ticks * sizeof(float));
        tape->older = r->recordings;
        r->recordings = tape;
        probes[count] = (jungle_probe){pins[count], tape->samples, NULL};
        taken.of[count] = (jungle_trace){tape->samples, (size_t)ticks, r->now.clock_hz};
    }
    advance(r, ticks, probes, count);
    return taken;
}

jungle_trace record(rig *r, int pin, double seconds)
{
    return RECORD(r, seconds, pin).of[0];
}
