/* The oscilloscope. Each channel has a lane of its own, and is scaled to it unless set by hand. */
#include "frontends/viewer/panels/panels.h"

#include "sim/array.h"
#include "sim/dsp/maths.h"

#include <stdio.h>

enum {
    ROWS = 8 /* divisions from top to bottom */
};

typedef struct {
    double low, high;
} extent;

static const argb channel_colors[SCOPE_CHANNELS] = {0xFFFFE066U, 0xFFFF7A8AU, 0xFF5CE68AU,
                                                    0xFF62B8FFU};

static const char *unit_of(const jungle_pin *pin)
{
    return pin->unit == JUNGLE_UNIT_AMPERES ? "A" : "V";
}

static bool has_trace(const viewer *v, int channel)
{
    const sweep_trace *trace = &v->readout.trace;
    return trace->complete && trace->setup.pins[channel] &&
           trace->setup.pins[channel] == v->wishes.scope.pins[channel];
}

static extent extent_of(const sweep_trace *trace, int channel, int from, int to)
{
    extent range = {INFINITY, -INFINITY};
    for (int bin = from; bin < to; bin++) {
        range.low = lesser(range.low, trace->low[channel][bin]);
        range.high = greater(range.high, trace->high[channel][bin]);
    }
    return range;
}

static bool is_gun(const jungle_pin *pin)
{
    return pin->use == JUNGLE_USE_RED || pin->use == JUNGLE_USE_GREEN ||
           pin->use == JUNGLE_USE_BLUE;
}

/* Red, green and blue are there to be compared, so they are scaled alike. */
static extent shared_extent(const viewer *v, int channel, extent own)
{
    const sweep_trace *trace = &v->readout.trace;
    for (int other = 0; is_gun(trace->setup.pins[channel]) && other < SCOPE_CHANNELS; other++) {
        if (has_trace(v, other) && is_gun(trace->setup.pins[other])) {
            const extent range = extent_of(trace, other, 0, trace->bins);
            own = (extent){lesser(own.low, range.low), greater(own.high, range.high)};
        }
    }
    return own;
}

/* Finer than the steps of the knob, so that a trace fills most of its lane. */
static double round_scale_up(double per_division)
{
    static const double series[] = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
    const double decade = pow(10, floor(log10(per_division)));
    for (size_t i = 0; i < COUNT_OF(series); i++) {
        if (series[i] * decade >= per_division) {
            return series[i] * decade;
        }
    }
    return 10 * decade;
}

/* The scale and the position move only when they must, or a change of size could not be seen. */
static void auto_set(channel_scale *scale, const jungle_pin *pin, extent range, double lane_rows)
{
    const double least = pin->unit == JUNGLE_UNIT_AMPERES    ? 10e-6
                         : pin->unit == JUNGLE_UNIT_ENVELOPE ? 10e-6
                                                             : 10e-3;
    const double needed = greater((range.high - range.low) / lane_rows, least);
    const double before = scale->per_division;
    const bool is_new = scale->pin != pin;
    if (is_new || (!scale->manual && (needed > before || needed < before / 2.5))) {
        scale->per_division = round_scale_up(1.1 * needed);
        scale->manual = false;
        scale->pin = pin;
    }
    const double middle = (range.low + range.high) / 2;
    if (is_new || before != scale->per_division ||
        fabs(middle - scale->middle) > 0.15 * lane_rows * scale->per_division) {
        scale->middle = middle;
    }
}

/* The trace at a place between two bins. */
static double between(const sweep_trace *trace, int channel, double place)
{
    const int bin = (int)place;
    const float *low = &trace->low[channel][bin];
    const float *high = &trace->high[channel][bin];
    const double part = place - bin;
    return ((low[0] + high[0]) * (1 - part) + (low[1] + high[1]) * part) / 2;
}

static void trace_show(viewer *v, box screen, int channel, box lane)
{
    const float lane_y = box_middle(lane).y;
    canvas *page = &v->ui.page;
    const sweep_trace *trace = &v->readout.trace;
    const channel_scale *scale = &v->channels[channel];
    const pixel_box at = canvas_pixels(page, screen);
    const double gain = (double)(at.bottom - at.top) / ROWS / scale->per_division;
    const double zero = lane_y * page->scale + scale->middle * gain;
    const double bins_per_pixel = trace->width_bins / (at.right - at.left);
    const float pen = 0.85F * page->scale;
    const argb color = channel_colors[channel];

    for (int x = at.left; x < at.right; x++) {
        const double from = trace->left_bin + (x - at.left) * bins_per_pixel;
        const double to = from + bins_per_pixel;
        const double ends[] = {between(trace, channel, from), between(trace, channel, to)};
        const extent range = extent_of(trace, channel, (int)from + 1, (int)to + 1);
        const float top = (float)(zero - gain * greater(range.high, greater(ends[0], ends[1])));
        const float bottom = (float)(zero - gain * lesser(range.low, lesser(ends[0], ends[1])));
        /* As on a tube, the trace is faint where the spot moves fast and bright where it turns. */
        if (bottom - top > 4 * pen) {
            draw_column(page, x, top, bottom, with_alpha(color, 0.5F));
            draw_column(page, x, top - pen, top + pen, with_alpha(color, 0.7F));
            draw_column(page, x, bottom - pen, bottom + pen, with_alpha(color, 0.7F));
        } else {
            draw_column(page, x, top - pen, bottom + pen, color);
        }
    }
    const float ground = (float)zero / page->scale;
    if (fabsf(ground - lane_y) < lane.h / 2) {
        draw_triangle(page, (point){screen.x, ground - 4}, (point){screen.x, ground + 4},
                      (point){screen.x + 6, ground}, color);
    }
}

static void graticule_show(viewer *v, box screen, box labels)
{
    ui *u = &v->ui;
    const sweep_trace *trace = &v->readout.trace;
    const double division_s = (trace->complete ? trace->setup : v->wishes.scope).division_s;
    const float width = screen.w / SCOPE_DIVISIONS;
    draw_framed(&u->page, screen, 2, COLOR_SCREEN, COLOR_EDGE);
    for (int row = 1; row < ROWS; row++) {
        draw_across(&u->page, screen.x, screen.y + screen.h * (float)row / ROWS, screen.w,
                    COLOR_GRID);
    }
    for (int column = 1; column < SCOPE_DIVISIONS; column++) {
        char text[24];
        const float x = screen.x + width * (float)column;
        draw_down(&u->page, x, screen.y, screen.h, column == 1 ? COLOR_AXIS : COLOR_GRID);
        if (column % 2 == 1 || width > 56) {
            ui_print(u, (box){x - 30, labels.y, 60, labels.h},
                     (text_style){FACE_MONO_SMALL, COLOR_DIM, ALIGN_CENTER}, "%s",
                     with_prefix(text, sizeof text, (column - 1) * division_s, 3, "s"));
        }
    }
    const float trigger = screen.x + width;
    draw_triangle(&u->page, (point){trigger - 4, screen.y}, (point){trigger + 5, screen.y},
                  (point){trigger + 0.5F, screen.y + 6}, COLOR_DIM);
}

static void pin_chooser(viewer *v, box area, int channel)
{
    ui *u = &v->ui;
    const jungle_chip *chip = focused_chip(v);
    const jungle_pin *pin = v->wishes.scope.pins[channel];
    char label[64] = "off";
    if (pin) {
        snprintf(label, sizeof label, "%d  %s", pin->number, pin->name);
    }
    if (ui_dropdown(u, area, label, pin ? channel_colors[channel] : COLOR_FAINT)) {
        ui_menu_add(u, !pin, "off");
        for (size_t i = 0; i < chip->pin_count; i++) {
            const jungle_pin *each = &chip->pins[i];
            ui_menu_add(u, pin && each->number == pin->number, "%d  %s", each->number, each->name);
        }
    }
    ui_tip(u, area, pin ? pin->summary : "Probe a pin");
    const int picked = ui_menu_pick(u, area);
    if (picked >= 0) {
        v->wishes.scope.pins[channel] = picked > 0 ? &chip->pins[picked - 1] : NULL;
        v->probes = PROBES_CHOSEN;
    }
}

static void channel_show(viewer *v, box area, int channel, extent range)
{
    ui *u = &v->ui;
    channel_scale *scale = &v->channels[channel];
    box row = cut_top(&area, 22);
    pin_chooser(v, cut_left(&row, 118), channel);
    if (!has_trace(v, channel) || !scale->pin) {
        return;
    }
    char text[2][24];
    const char *unit = unit_of(scale->pin);
    cut_left(&row, 4);
    const int steps = ui_stepper(
        u, row, with_prefix(text[0], sizeof text[0], scale->per_division, 3, unit), "A division");
    if (steps != 0) {
        scale->per_division = clamp(step_1_2_5(scale->per_division, -steps), 1e-6, 50);
        scale->manual = true;
    }
    ui_print(u, box_inset(cut_top(&area, 18), 7, 0),
             (text_style){FACE_MONO_SMALL, COLOR_DIM, ALIGN_LEFT}, "%s to %s",
             with_prefix(text[0], sizeof text[0], range.low, 3, unit),
             with_prefix(text[1], sizeof text[1], range.high, 3, unit));
}

static void controls_show(viewer *v, box row)
{
    static const char *const triggers[] = {"Line", "Field"};
    ui *u = &v->ui;
    const sweep_setup *setup = &v->wishes.scope;
    char text[32];
    char figure[24];
    snprintf(text, sizeof text, "%s/div",
             with_prefix(figure, sizeof figure, setup->division_s, 3, "s"));
    step_timebase(v, -ui_stepper(u, cut_right(&row, 108), text, "Timebase (- and +)"));
    cut_right(&row, 6);
    if (setup->trigger == TRIGGER_LINE) {
        snprintf(text, sizeof text, "line %d", setup->line);
        const int steps = ui_stepper(u, cut_right(&row, 92), text, "Or click the picture");
        if (steps != 0) {
            pick_line(v, setup->line + steps);
        }
    } else {
        ui_print(u, cut_right(&row, 92), (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_CENTER},
                 "every field");
    }
    cut_right(&row, 6);
    int trigger = (int)setup->trigger;
    ui_segments(u, cut_right(&row, 92), triggers, 2, &trigger);
    choose_trigger(v, (trigger_kind)trigger);
    cut_right(&row, 16);
    if (ui_button(u, cut_right(&row, 80), "Deflection", v->probes == PROBES_DEFLECTION,
                  "H OUT, sandcastle, ramp and east-west (D)")) {
        choose_probes(v, PROBES_DEFLECTION);
    }
    cut_right(&row, 4);
    if (ui_button(u, cut_right(&row, 52), "Video", v->probes == PROBES_VIDEO,
                  "Video in, and red, green and blue out (V)")) {
        choose_probes(v, PROBES_VIDEO);
    }
    cut_left(&row, 6);
    ui_heading(u, &row, "Oscilloscope");
}

void scope_show(viewer *v, box area)
{
    ui *u = &v->ui;
    ui_card(u, area);
    area = box_inset(area, GAP, GAP);
    controls_show(v, cut_top(&area, CONTROL_HEIGHT));
    cut_top(&area, 6);
    const box labels = cut_bottom(&area, 12);
    cut_bottom(&area, 2);
    box column = cut_left(&area, 210);
    cut_left(&area, GAP);
    graticule_show(v, area, labels);
    step_timebase(v, -ui_wheel(u, area));

    int lanes = 0;
    for (int channel = 0; channel < SCOPE_CHANNELS; channel++) {
        lanes += v->wishes.scope.pins[channel] != NULL;
    }
    for (int channel = 0, lane = 0; channel < SCOPE_CHANNELS; channel++) {
        extent range = {0, 0};
        if (has_trace(v, channel)) {
            range = extent_of(&v->readout.trace, channel, 0, v->readout.trace.bins);
            auto_set(&v->channels[channel], v->wishes.scope.pins[channel],
                     shared_extent(v, channel, range), (double)ROWS / lanes);
            const pixel_box clip = canvas_clip(&u->page, box_inset(area, 1, 1));
            if (canvas_shows(&u->page, area)) {
                const float height = area.h / (float)lanes;
                trace_show(v, area, channel,
                           (box){area.x, area.y + (float)lane * height, area.w, height});
            }
            u->page.clip = clip;
        }
        lane += v->wishes.scope.pins[channel] != NULL;
        const box slot = cut_top(&column, area.h / SCOPE_CHANNELS);
        channel_show(v, box_inset(slot, 0, (slot.h - 40) / 2), channel, range);
    }
}
