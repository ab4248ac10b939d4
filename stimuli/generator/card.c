#include "stimuli/generator/card.h"

#include "sim/array.h"
#include "stimuli/generator/brush.h"

#define RADIUS 252.0
#define CELL 48.0
#define FAR 500.0

/* The tops of the bands inside the circle. */
#define TITLE_Y (-36.0)
#define BARS_Y 36.0
#define GRATINGS_Y 96.0
#define GREYS_Y 144.0
#define CLOCK_Y 186.0

#define DIGITS_Y (CLOCK_Y + 26)
#define FLOCK_Y (-183.0)

enum {
    INK = 0x0B1514,
    SLATE = 0x3A4A4C,
    CHALK = 0xF2F2F2,
    GOLD = 0xF0B448,
    FROND_RIBS = 13
};

static void fill_band(const gen_brush *brush, double top, double bottom)
{
    gen_brush_box(brush, (gen_point){-FAR, top}, (gen_point){FAR, bottom});
}

static void draw_grid(gen_brush *brush)
{
    gen_brush_dip(brush, SLATE);
    fill_band(brush, -FAR, FAR);
    gen_brush_dip(brush, 0xB4BCBC);
    for (int i = -8; i < 8; i++) {
        const double at = (i + 0.5) * CELL;
        gen_brush_box(brush, (gen_point){at - 1.3, -FAR}, (gen_point){at + 1.3, FAR});
        fill_band(brush, at - 1.1, at + 1.1);
    }
}

/* Castellations, which show how much a set overscans. */
static void draw_border(gen_brush *brush)
{
    for (int i = -8; i <= 8; i++) {
        const double from = (i - 0.5) * CELL;
        gen_brush_dip(brush, i % 2 ? INK : CHALK);
        gen_brush_box(brush, (gen_point){from, -FAR}, (gen_point){from + CELL, -276});
        gen_brush_box(brush, (gen_point){from, 276}, (gen_point){from + CELL, FAR});
        gen_brush_box(brush, (gen_point){-FAR, from}, (gen_point){-372, from + CELL});
        gen_brush_box(brush, (gen_point){372, from}, (gen_point){FAR, from + CELL});
    }
}

/* Targets for focus and convergence. */
static void draw_corners(gen_brush *brush)
{
    static const uint32_t hues[] = {0xD04838, 0x48A858, 0x4070D0, GOLD};
    for (int corner = 0; corner < 4; corner++) {
        const gen_point at = {corner % 2 ? 312 : -312, corner / 2 ? 216 : -216};
        gen_brush_dip(brush, INK);
        gen_brush_ring(brush, at, 0, 42);
        gen_brush_dip(brush, hues[corner]);
        gen_brush_ring(brush, at, 19, 33);
        gen_brush_dip(brush, CHALK);
        gen_brush_ring(brush, at, 40, 43);
        gen_brush_stroke(brush, (gen_point){at.x - 11, at.y}, (gen_point){at.x + 11, at.y}, 1.2,
                         1.2);
        gen_brush_stroke(brush, (gen_point){at.x, at.y - 11}, (gen_point){at.x, at.y + 11}, 1.2,
                         1.2);
    }
}

static void draw_plates(gen_brush *brush, const gen_standard *standard)
{
    gen_brush_dip(brush, INK);
    gen_brush_box(brush, (gen_point){-358.7, -22.9}, (gen_point){-265.3, 22.9});
    gen_brush_box(brush, (gen_point){265.3, -22.9}, (gen_point){358.7, 22.9});
    gen_brush_dip(brush, CHALK);
    const double height = standard->color == JUNGLE_COLOR_NTSC_443 ? 9.5 : 13;
    gen_brush_text(brush, standard->label, (gen_point){-312, 0}, height, height * 1.05);
    gen_brush_text(brush, standard->scan->lines == 625 ? "625" : "525", (gen_point){312, 0}, 13,
                   14);
}

static void draw_sky(gen_brush *brush)
{
    static const uint32_t glow[] = {0x1C2C58, 0x50407C, 0xB05870, 0xE88858, 0xF4BC68};
    const double height = clamp((brush->y + RADIUS) / 42, 0, 3.999);
    gen_brush_dip(brush, glow[(int)height]);
    fill_band(brush, -FAR, TITLE_Y);
    gen_brush_dip(brush, glow[(int)height + 1]);
    brush->opacity = height - floor(height);
    fill_band(brush, -FAR, TITLE_Y);
    gen_brush_dip(brush, 0xFFE8B0);
    gen_brush_ring(brush, (gen_point){0, -122}, 0, 54);
    brush->opacity = 0.16;
    gen_brush_ring(brush, (gen_point){0, -122}, 0, 68);
    gen_brush_ring(brush, (gen_point){0, -122}, 0, 84);
}

/* Three ridges, the nearer ones bumpy with treetops. */
static void draw_hills(gen_brush *brush)
{
    static const uint32_t greens[] = {0x5C9078, 0x2C6C54, 0x144434};
    for (int ridge = 0; ridge < 3; ridge++) {
        const double below = brush->y - (-106 + 23 * ridge);
        gen_brush_dip(brush, greens[ridge]);
        for (int px = 0; below > -24 && brush->y < TITLE_Y + 2 && px < CANVAS_WIDTH; px++) {
            const double x = gen_brush_x(brush, px);
            const double swell =
                (12 - 2 * ridge) * sine(x / (330 - 60 * ridge) + 0.41 * ridge + 0.7);
            const double tops = 2 * ridge * fabs(sine(x / (30 + 9 * ridge) + 0.3 * sine(x / 83)));
            gen_brush_dab(brush, px, below + swell + 3 * sine(x / 97 + 0.3 * ridge) + tops);
        }
    }
}

/* A stem that droops under its own weight, with a leaflet hanging from each side of every joint. */
static void draw_frond(const gen_brush *brush, gen_point at, double turns, double length)
{
    const double link = length / FROND_RIBS;
    phasor heading = phasor_scale(phasor_at(turns), link);
    for (int rib = 0; rib < FROND_RIBS; rib++) {
        const gen_point next = {at.x + heading.re, at.y + heading.im};
        const double leaf = 2.6 * sine((rib + 2.0) / (2 * FROND_RIBS + 5));
        gen_brush_stroke(brush, at, next, 1.1, 1.1);
        for (int side = -1; side <= 1; side += 2) {
            const gen_point tip = {
                next.x + leaf * (0.8 * heading.re - 0.55 * side * heading.im),
                next.y + leaf * (0.8 * heading.im + 0.55 * side * heading.re + 0.45 * link)};
            gen_brush_stroke(brush, next, tip, 1.5, 0.1);
        }
        heading.im += 0.085 * link;
        at = next;
    }
}

static void draw_palm(gen_brush *brush, gen_point foot, gen_point crown, double size)
{
    if (brush->y > TITLE_Y + 2) {
        return;
    }
    gen_brush_dip(brush, 0x0A241C);
    gen_point at = foot;
    for (int joint = 1; joint <= 8; joint++) {
        const double up = joint / 8.0;
        const gen_point next = {foot.x + (crown.x - foot.x) * up * up,
                                foot.y + (crown.y - foot.y) * up};
        gen_brush_stroke(brush, at, next, size * (0.085 - 0.04 * up), size * (0.08 - 0.04 * up));
        at = next;
    }
    for (int frond = 0; frond < 7; frond++) {
        draw_frond(brush, crown, 0.465 + 0.095 * frond, size);
    }
}

/* Each patch runs on to the right, under the next, so that no seam shows between them. */
static void draw_patch(const gen_brush *brush, int index, int count, double width, double top)
{
    if (brush->y >= top && brush->y < top + 62) {
        const double left = index ? width * ((double)index / count - 0.5) : -FAR;
        gen_brush_box(brush, (gen_point){left, -FAR}, (gen_point){FAR, FAR});
    }
}

static void draw_gratings(gen_brush *brush, const gen_scan *scan)
{
    static const double packets_mhz[] = {0.8, 1.4, 2, 2.6, 3.2, 4};
    const double units_per_us = 768 / (scan->active_to_us - scan->active_from_us);
    const double width = 72;
    if (brush->y < GRATINGS_Y - 2 || brush->y > GREYS_Y + 2) {
        return;
    }
    for (int px = 0; px < CANVAS_WIDTH; px++) {
        const double along = gen_brush_x(brush, px) / width + 3;
        const int packet = (int)clamp(along, 0, 5);
        const double us = (along - packet) * width / units_per_us;
        const double swing = clamp((0.5 - fabs(along - packet - 0.5)) * 16, 0, 1);
        brush->color =
            (gen_color){(float)(0.5 + 0.3 * swing * sine(us * packets_mhz[packet])), 0, 0};
        gen_brush_dab(brush, px, brush->y - GRATINGS_Y);
    }
}

static void draw_test_bands(gen_brush *brush, const gen_scan *scan)
{
    static const uint32_t bars[] = {0xFFFFFF, 0xBFBF00, 0x00BFBF, 0x00BF00,
                                    0xBF00BF, 0xBF0000, 0x0000BF, 0x000000};
    gen_brush_dip(brush, INK);
    fill_band(brush, TITLE_Y, BARS_Y + 2);
    gen_brush_dip(brush, CHALK);
    gen_brush_text(brush, "JUNGLE", (gen_point){0, 0}, 36, 50);
    gen_brush_dip(brush, GOLD);
    gen_brush_stroke(brush, (gen_point){-228, 0}, (gen_point){-168, 0}, 0.6, 2);
    gen_brush_stroke(brush, (gen_point){228, 0}, (gen_point){168, 0}, 0.6, 2);
    for (int bar = 0; bar < (int)COUNT_OF(bars); bar++) {
        gen_brush_dip(brush, bars[bar]);
        draw_patch(brush, bar, COUNT_OF(bars), 480, BARS_Y);
    }
    draw_gratings(brush, scan);
    for (int step = 0; step < 6; step++) {
        gen_brush_dip(brush, 0x333333U * (uint32_t)step);
        draw_patch(brush, step, 6, 384, GREYS_Y);
    }
    gen_brush_dip(brush, INK);
    fill_band(brush, CLOCK_Y, FAR);
}

void gen_card_draw(gen_canvas *canvas, const gen_standard *standard)
{
    for (int index = 0; index < canvas->rows; index++) {
        canvas->row[index] = (gen_canvas_row){0};
        gen_brush brush = gen_brush_on(&canvas->row[index], standard->scan, index);
        draw_grid(&brush);
        draw_border(&brush);
        draw_corners(&brush);
        draw_plates(&brush, standard);
        brush.clip = RADIUS;
        draw_sky(&brush);
        draw_hills(&brush);
        draw_palm(&brush, (gen_point){-158, -36}, (gen_point){-124, -146}, 58);
        draw_palm(&brush, (gen_point){176, -36}, (gen_point){152, -116}, 44);
        draw_test_bands(&brush, standard->scan);
        brush.clip = 0;
        gen_brush_dip(&brush, CHALK);
        gen_brush_ring(&brush, (gen_point){0, 0}, RADIUS - 2, RADIUS + 2);
    }
}

static void draw_birds(gen_brush *brush, double seconds)
{
    static const gen_point flock[] = {{0, FLOCK_Y - 3}, {-34, FLOCK_Y + 13}, {-58, FLOCK_Y - 13}};
    for (size_t i = 0; i < COUNT_OF(flock); i++) {
        if (fabs(brush->y - flock[i].y) > 12) {
            continue;
        }
        const double crossing = seconds / 12 + 0.68;
        const gen_point body = {flock[i].x + 500 * (crossing - floor(crossing) - 0.5), flock[i].y};
        const double flap = sine(1.7 * seconds + 0.3 * (double)i);
        gen_brush_dip(brush, INK);
        for (int side = -1; side <= 1; side += 2) {
            const gen_point wrist = {body.x + 6 * side, body.y - 3 - 2 * flap};
            const gen_point tip = {body.x + 13 * side, body.y - 1 - 6 * flap};
            gen_brush_stroke(brush, body, wrist, 1.7, 1.3);
            gen_brush_stroke(brush, wrist, tip, 1.3, 0.4);
        }
    }
}

/* Minutes, seconds and frames. */
static void draw_clock(gen_brush *brush, int64_t frame, int frame_hz)
{
    const int64_t seconds = frame / frame_hz;
    const int64_t parts[] = {seconds / 60 % 60, seconds % 60, frame % frame_hz};
    char text[] = "00:00:00";
    for (int i = 0; i < 3; i++) {
        text[3 * i] = (char)('0' + parts[i] / 10);
        text[3 * i + 1] = (char)('0' + parts[i] % 10);
    }
    gen_brush_dip(brush, GOLD);
    gen_brush_text(brush, text, (gen_point){0, DIGITS_Y}, 18, 19);
}

gen_card_moment gen_card_moment_of(const gen_scan *scan, int64_t field)
{
    /* Both fields show one moment, so that a still frame has no combing. */
    const int64_t frame = field > 0 ? field / 2 : 0;
    const double seconds = 2.0 * (double)frame / scan->field_hz;
    return (gen_card_moment){
        frame, seconds, {RADIUS * sine(seconds / 10), -RADIUS * cosine(seconds / 10)}};
}

const gen_canvas_row *gen_card_animate(const gen_canvas_row *still, gen_canvas_row *spare,
                                       const gen_scan *scan, int index, const gen_card_moment *now)
{
    gen_brush brush = gen_brush_on(spare, scan, index);
    const bool clock = fabs(brush.y - DIGITS_Y) < 12;
    const bool birds = fabs(brush.y - FLOCK_Y) < 26;
    if (!clock && !birds && fabs(brush.y - now->dot.y) > 12) {
        return still;
    }
    *spare = *still;
    if (clock) {
        draw_clock(&brush, now->frame, scan->field_hz / 2);
    }
    gen_brush_dip(&brush, INK);
    gen_brush_ring(&brush, now->dot, 0, 10);
    gen_brush_dip(&brush, GOLD);
    gen_brush_ring(&brush, now->dot, 0, 7);
    brush.clip = RADIUS - 10;
    draw_birds(&brush, now->seconds);
    return spare;
}
