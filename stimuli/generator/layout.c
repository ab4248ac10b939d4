#include "stimuli/generator/layout.h"

#include "stimuli/generator/modulator.h"

int gen_format_lines(const gen_format *format)
{
    return format->standard->scan->lines - format->progressive;
}

/* `half` counts half lines from the start of line 1. */
static gen_pulse pulse_of(const gen_format *format, int half)
{
    const gen_scan *scan = format->standard->scan;
    const int field_halves = gen_format_lines(format);
    const int since_first = (half - scan->first_broad + scan->pulses + field_halves) % field_halves;
    const int since_broad = since_first - scan->pulses;
    const gen_pulse plain = half % 2 ? PULSE_NONE : PULSE_LINE;
    if (format->simple_vsync) {
        const int last = 5; /* three lines */
        if (since_broad < 0 || since_broad > last) {
            return plain;
        }
        return since_broad == 0      ? PULSE_LONG_BEGINS
               : since_broad == last ? PULSE_LONG_ENDS
                                     : PULSE_LONG_GOES_ON;
    }
    if (since_first >= 3 * scan->pulses) {
        return plain;
    }
    return since_first / scan->pulses == 1 ? PULSE_BROAD : PULSE_EQUALISING;
}

static gen_active active_of(const gen_format *format, int number, bool second_field)
{
    const gen_scan *scan = format->standard->scan;
    const int first = scan->first_active + (second_field ? scan->lines : 0);
    const int last = scan->last_active[second_field];
    const int half = 2 * (number - 1);
    const bool early = half >= first && half <= last;
    const bool late = half + 1 >= first && half + 1 <= last;
    if (format->progressive) {
        /* The shorter field's equalising pulses start half a line sooner. */
        return late && half + 1 < last ? ACTIVE_WHOLE : ACTIVE_NONE;
    }
    return (gen_active)((early ? ACTIVE_FIRST_HALF : 0) | (late ? ACTIVE_SECOND_HALF : 0));
}

/* PAL moves its burst blanking from field to field, so that every field's bursts begin and end
 * with the one at +135 degrees. */
static bool has_burst(const gen_format *format, const gen_layout *line)
{
    static const int spans_625[2][2] = {{6, 310}, {319, 622}};
    static const int spans_525[2][2] = {{11, 262}, {273, 525}};
    const jungle_color color = format->standard->color;
    if (line->pulses[0] != PULSE_LINE) {
        return false;
    }
    if (color == JUNGLE_COLOR_NTSC || color == JUNGLE_COLOR_NTSC_443 || format->progressive) {
        return true;
    }
    const int *span =
        (format->standard->scan->lines == 625 ? spans_625 : spans_525)[line->field & 1];
    return line->number >= span[0] + line->alternate && line->number <= span[1] - line->alternate;
}

gen_layout gen_layout_of(const gen_format *format, int64_t line)
{
    const gen_scan *scan = format->standard->scan;
    const int period = format->progressive ? scan->lines / 2 : scan->lines;
    const int64_t periods = gen_floor_divide(line, period);
    const int index = (int)(line - periods * period);
    const bool second_field = index > scan->lines / 2;
    const int row = 2 * (index + 1 - scan->row_line[second_field]) + second_field;
    const int last_row = scan->rows - 2 + second_field;
    const int in_field = index + 1 - (second_field ? 313 : 0);

    gen_layout layout = {
        .field = format->progressive ? periods : 2 * periods + second_field,
        .number = index + 1,
        .pulses = {pulse_of(format, 2 * index), pulse_of(format, 2 * index + 1)},
        .active = active_of(format, index + 1, second_field),
        /* 525 lines have a few more than 480 rows; those repeat the nearest. */
        .row = row < 0 ? second_field : (row > last_row ? last_row : row),
        /* PAL-M counts its lines from the broad pulses, three later than here. */
        .alternate = (line + (scan->lines == 525)) & 1,
        .field_ident = in_field >= 7 && in_field <= 15,
    };
    layout.burst = has_burst(format, &layout);
    return layout;
}
