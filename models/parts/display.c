#include "models/parts/display.h"

#include "models/parts/tube.h"

static const double PIXEL_HZ = 13.5e6;
/* Longer than any field of a countdown that is running, even as it changes its phase. */
static const double FIELD_TIMEOUT_S = 0.036;

/* BT.601, at 50 and 60 Hz. */
typedef struct {
    int field_hz, height;
    int picture_lines;
    int first_pixel;     /* after 0H */
    int first_half_line; /* line 23, from the start of vertical sync */
    double line_s;
    double white_v; /* 100 IRE at the input */
} window;

static const window WINDOWS[2] = {
    {50, 576, 576, 132, 44, 64e-6, 0.7},
    {60, 480, 486, 122, 38, 63.556e-6, 1 / 1.4},
};

static const window *window_of(const display *screen)
{
    return &WINDOWS[screen->frame.is_60_hz];
}

static double pixel_hz(const display *screen)
{
    return screen->desc.double_scan ? 2 * PIXEL_HZ : PIXEL_HZ;
}

static bool has_tube(const display *screen)
{
    return screen->picture == JUNGLE_PICTURE_TUBE;
}

size_t display_memory_size(const jungle_board_options *options)
{
    if (options->picture == JUNGLE_PICTURE_NONE) {
        return 0;
    }
    return options->picture == JUNGLE_PICTURE_TUBE ? sizeof(tube) : sizeof(raster);
}

static void set_levels(display *screen)
{
    const jungle_color color = screen->reception.color;
    const bool pedestal = screen->pedestal == JUNGLE_PEDESTAL_AUTO
                              ? color == JUNGLE_COLOR_NTSC || color == JUNGLE_COLOR_PAL_M
                              : screen->pedestal == JUNGLE_PEDESTAL_7_5;
    const display_desc *desc = &screen->desc;
    const double swing_v = (desc->white_v - desc->black_v) * window_of(screen)->white_v / 0.7;
    sweep_set_levels(&screen->beam, desc->black_v + (pedestal ? 0.075 * swing_v : 0),
                     desc->black_v + swing_v);
}

void display_init(display *screen, const display_desc *desc, const jungle_board_options *options,
                  sample_clock clock)
{
    memset(screen, 0, sizeof *screen);
    screen->desc = *desc;
    screen->clock = clock;
    screen->picture = options->picture;
    screen->fields = options->fields;
    screen->pedestal = options->pedestal;
    screen->run_in_ticks = options->run_in_ticks;
    screen->field_timer.threshold = (float)desc->field.threshold_v;
    screen->field_timer.rising = desc->field.rising;
    screen->field_deadline = (int64_t)(FIELD_TIMEOUT_S * clock.hz);
    screen->frame.first_parity = -1;
    screen->frame.began_ticks = (double)options->run_in_ticks;
    line_output_init(&screen->line, &desc->line, clock);
    beam_load_init(&screen->load, desc->black_v, desc->white_v, clock);
    sweep_init(&screen->beam, clock, pixel_hz(screen));
    set_levels(screen);
}

void display_update(display *screen, jungle_reception reception)
{
    screen->reception = reception;
    screen->abcl_v = beam_sense_v(&screen->desc.abcl, screen->load.limiter_load);
    screen->eht_v = beam_sense_v(&screen->desc.eht, screen->load.eht_load);
}

void display_deflect(display *screen, const circuit_port *port, const span *now)
{
    const display_desc *desc = &screen->desc;
    line_output_run(&screen->line, port->pins, now);
    if (desc->abcl.pin) {
        pin_feed(port->pins, desc->abcl.pin, wave_level(screen->abcl_v));
    }
    if (desc->eht.pin) {
        pin_feed(port->pins, desc->eht.pin, wave_level(screen->eht_v));
    }
    /* A raster takes nothing from the run-in, but the tube's beam loads its supply all the time. */
    if (has_tube(screen) || (screen->picture == JUNGLE_PICTURE_RASTER &&
                             now->tick + now->count > screen->run_in_ticks)) {
        for (int gun = 0; gun < 3; gun++) {
            port->pins->pin[desc->rgb_pins[gun]].probed = true;
        }
    }
    if (has_tube(screen)) {
        /* The yoke reads these, so the chip must compute them. */
        port->pins->pin[desc->yoke.vertical_pin].probed = true;
        port->pins->pin[desc->yoke.east_west_pin].probed = true;
    }
}

static void forget_rows(display_frame *frame)
{
    memset(frame->drawn, 0, sizeof frame->drawn);
    frame->rows_drawn = 0;
}

static void develop(const display *screen, const circuit_port *port, jungle_frame *finished)
{
    const window *shape = window_of(screen);
    if (has_tube(screen)) {
        tube *face = port->picture_memory;
        tube_photograph(face, shape->picture_lines, screen->clock.cpu);
        finished->width = TUBE_WIDTH;
        finished->height = TUBE_HEIGHT;
        finished->rgb = face->rgb;
        return;
    }
    raster *flat = port->picture_memory;
    raster_complete(flat, screen->frame.drawn, shape->height, screen->fields);
    finished->width = SWEEP_PIXELS;
    finished->height = shape->height;
    finished->interlaced = !screen->fields;
    finished->bottom_field_first = !screen->fields && screen->frame.first_parity == 1;
    finished->rgb = flat->rgb;
}

static void hand_over(display *screen, const circuit_port *port, bool partial)
{
    display_frame *frame = &screen->frame;
    if (port->io->on_frame) {
        jungle_frame finished = {
            .number = frame->number,
            .tick = (int64_t)frame->began_ticks - screen->run_in_ticks,
            .field_hz = window_of(screen)->field_hz,
            .partial = partial,
        };
        develop(screen, port, &finished);
        port->io->on_frame(port->io->context, &finished);
    }
    frame->number++;
    forget_rows(frame);
}

static void begin_frame(display *screen, double at_ticks)
{
    display_frame *frame = &screen->frame;
    const bool is_60_hz = screen->reception.field_hz == 60;
    /* Rows from before the first field stay, for an input that ends before it gets back to them. */
    if (is_60_hz != frame->is_60_hz || screen->fields) {
        forget_rows(frame);
    }
    frame->is_60_hz = is_60_hz;
    frame->open = at_ticks >= (double)screen->run_in_ticks;
    frame->began_ticks = greater(at_ticks, (double)screen->run_in_ticks);
    frame->in_second_field = false;
    frame->first_parity = -1;
}

static void begin_field(display *screen, const circuit_port *port, double at_ticks)
{
    display_frame *frame = &screen->frame;
    sweep_abandon(&screen->beam);
    if (frame->open && !frame->in_second_field && !screen->fields) {
        frame->in_second_field = true;
    } else {
        if (frame->open) {
            hand_over(screen, port, false);
        }
        begin_frame(screen, at_ticks);
    }
    if (has_tube(screen)) {
        tube_begin_field(port->picture_memory, screen->desc.double_scan);
    }
    screen->field_ticks = at_ticks;
    screen->counting = false;
    set_levels(screen);
}

/* The first line of a field is placed by its time, and the rest are counted from it. */
static int count_row(display *screen)
{
    const window *shape = window_of(screen);
    display_frame *frame = &screen->frame;
    if (screen->counting) {
        screen->half_line += screen->desc.double_scan ? 1 : 2;
    } else {
        const double since_s = (screen->flyback_ticks - screen->field_ticks) / screen->clock.hz -
                               screen->desc.flyback_phase_s;
        screen->half_line =
            (int)floor(2 * (since_s / shape->line_s + screen->desc.field.lines) + 0.5);
        screen->counting = true;
    }
    const int row = screen->half_line - shape->first_half_line;
    if (screen->desc.double_scan) {
        /* Every field sweeps every row; an interlaced frame takes them from each in turn. */
        const bool woven = !screen->fields && !has_tube(screen);
        return woven && (row & 1) != (frame->in_second_field || !frame->open) ? -1 : row;
    }
    if (!frame->in_second_field) {
        frame->first_parity = row & 1;
        return row;
    }
    /* Two fields that the tube would lay on each other still get rows of their own. */
    return (row & 1) == frame->first_parity ? row ^ 1 : row;
}

static void finish_line(display *screen, const circuit_port *port)
{
    display_frame *frame = &screen->frame;
    const jungle_cpu cpu = screen->clock.cpu;
    if (has_tube(screen)) {
        pixel_row pixels;
        sweep_finish(&screen->beam, cpu, &pixels);
        tube_draw(port->picture_memory, &pixels, screen->row, screen->place, cpu);
    } else {
        sweep_finish_rgb(&screen->beam, cpu, raster_row(port->picture_memory, screen->row));
    }
    frame->rows_drawn += !frame->drawn[screen->row];
    frame->drawn[screen->row] = true;
}

static double first_pixel_ticks(const display *screen, double flyback_ticks)
{
    const double after_s = window_of(screen)->first_pixel / pixel_hz(screen) +
                           screen->desc.video_delay_s - screen->desc.flyback_phase_s;
    return flyback_ticks + after_s * screen->clock.hz;
}

static void begin_line(display *screen, const circuit_port *port, const span *now, int index,
                       double flyback_ticks)
{
    const int64_t tick = now->tick + index;
    if (sweep_under_way(&screen->beam)) {
        finish_line(screen, port);
    }
    screen->flyback_ticks = flyback_ticks;
    screen->row = count_row(screen);
    const double first_ticks = first_pixel_ticks(screen, flyback_ticks);
    if (tick >= screen->run_in_ticks && tick == sweep_first_tick(&screen->beam, first_ticks) &&
        screen->row >= 0 && screen->row < window_of(screen)->height) {
        sweep_begin(&screen->beam, first_ticks);
        if (!has_tube(screen)) {
            raster_expect(port->picture_memory, screen->row);
        }
    }
    if (has_tube(screen)) {
        screen->place =
            yoke_place(&screen->desc.yoke, port->pins, index, beam_load_growth(&screen->load));
    }
}

static void record(display *screen, const circuit_port *port, const span *now, int from, int to)
{
    const int *pins = screen->desc.rgb_pins;
    const wave rgb[3] = {pin_read(port->pins, pins[0]), pin_read(port->pins, pins[1]),
                         pin_read(port->pins, pins[2])};
    if (has_tube(screen)) {
        beam_load_run(&screen->load, now, rgb, from, to);
    }
    if (sweep_under_way(&screen->beam) && sweep_record(&screen->beam, now, rgb, from, to)) {
        finish_line(screen, port);
    }
}

/* Takes the picture from one sample of the span to before another, with no field starting there. */
static void scan_lines(display *screen, const circuit_port *port, const span *now, int from, int to)
{
    const pulse flybacks[] = {screen->line.flyback.earlier, screen->line.flyback.latest};
    for (int i = 0; i < 2; i++) {
        if (flybacks[i].from_ticks <= screen->flyback_ticks) {
            continue;
        }
        const double first_ticks = first_pixel_ticks(screen, flybacks[i].from_ticks);
        const int64_t due = sweep_first_tick(&screen->beam, first_ticks) - now->tick;
        const int start = (int)(due > from ? due : from);
        if (start < to) {
            record(screen, port, now, from, start);
            begin_line(screen, port, now, start, flybacks[i].from_ticks);
            from = start;
        }
    }
    record(screen, port, now, from, to);
}

void display_run(display *screen, const circuit_port *port, const span *now)
{
    if (screen->picture == JUNGLE_PICTURE_NONE) {
        return;
    }
    const wave field_pulse = pin_read(port->pins, screen->desc.field.pin);
    int done = 0;
    int index = 0;
    double at_ticks = 0;
    for (bool edge = true; edge;) {
        edge = edge_next(&screen->field_timer, field_pulse, now, &index, &at_ticks);
        if (screen->field_deadline < now->tick + index) {
            /* The vertical has stopped, but time goes on. */
            const int due = (int)(screen->field_deadline - now->tick);
            scan_lines(screen, port, now, done, due);
            begin_field(screen, port, (double)screen->field_deadline);
            screen->field_deadline += (int64_t)(screen->clock.hz / window_of(screen)->field_hz);
            done = due;
        }
        scan_lines(screen, port, now, done, index);
        done = index;
        if (edge) {
            begin_field(screen, port, at_ticks);
            screen->field_deadline = (int64_t)(at_ticks + FIELD_TIMEOUT_S * screen->clock.hz);
        }
    }
}

void display_flush(display *screen, const circuit_port *port)
{
    display_frame *frame = &screen->frame;
    if (screen->picture == JUNGLE_PICTURE_NONE) {
        return;
    }
    if (sweep_under_way(&screen->beam)) {
        finish_line(screen, port);
    }
    if (frame->rows_drawn > 0 || frame->number == 0) {
        const int rows =
            window_of(screen)->height / (screen->fields && !screen->desc.double_scan ? 2 : 1);
        hand_over(screen, port, frame->rows_drawn < rows);
    }
    frame->open = false;
    frame->in_second_field = false;
}
