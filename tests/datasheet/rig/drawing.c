/* Draws one line of a test pattern, and encodes its colour. */
#include "tests/datasheet/rig/video.h"

#include <math.h>

static const double U_PER_B_Y = 0.493;
static const double V_PER_R_Y = 0.877;
static const double CHROMA_EDGE_US = 0.4;

/* Volts; u and v are the subcarrier's peak amplitudes. */
typedef struct {
    double y, u, v;
} shade;

/* A pattern is a row of flat areas, each lasting until the next begins. */
typedef struct {
    int count;
    double from_us[16];
    shade shade[16];
} areas;

static double radians(double degrees)
{
    return degrees * M_PI / 180;
}

static shade tinted(double y, double chroma_vpp, double hue_deg)
{
    return (shade){y, chroma_vpp / 2 * cos(radians(hue_deg)),
                   chroma_vpp / 2 * sin(radians(hue_deg))};
}

static shade colour_bar(const video *signal, int index)
{
    const double level = 0.75 * signal->luma_v;
    const double green = index < 4 ? level : 0;
    const double red = index % 4 < 2 ? level : 0;
    const double blue = index % 2 == 0 ? level : 0;
    const double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    /* Red and cyan, the strongest, swing 1.264 times the level of a primary. */
    const double gain =
        signal->chroma_vpp > 0 && level > 0 ? signal->chroma_vpp / (1.264 * level) : 1;
    return (shade){index == 0 ? signal->luma_v : y, gain * U_PER_B_Y * (blue - y),
                   gain * V_PER_R_Y * (red - y)};
}

static void add_area(areas *row, double from_us, shade content)
{
    row->from_us[row->count] = from_us;
    row->shade[row->count++] = content;
}

static areas areas_of(const video *signal)
{
    const shade black = {0, 0, 0};
    const shade full = tinted(signal->luma_v, signal->chroma_vpp, signal->hue_deg);
    areas row = {0};
    switch (signal->pattern) {
    case FLAT:
        add_area(&row, PICTURE_FROM_US, full);
        break;
    case STEP:
        add_area(&row, MIDDLE_US, full);
        break;
    case WINDOW:
        add_area(&row, MIDDLE_US - 10, full);
        add_area(&row, MIDDLE_US + 10, black);
        break;
    case RAMP:
    case PULSE:
        add_area(&row, PICTURE_FROM_US, (shade){0, full.u, full.v});
        break;
    case STAIRS:
        for (int i = 0; i <= 10; i++) {
            add_area(&row, BARS_FROM_US + i * RAINBOW_BAR_US,
                     (shade){full.y * i / 10, full.u, full.v});
        }
        break;
    case BARS:
        for (int i = 0; i < 8; i++) {
            add_area(&row, BARS_FROM_US + i * BAR_US, colour_bar(signal, i));
        }
        break;
    case RAINBOW:
        for (int i = 0; i < 12; i++) {
            add_area(&row, BARS_FROM_US + i * RAINBOW_BAR_US,
                     tinted(full.y, signal->chroma_vpp, signal->hue_deg + 30 * i));
        }
        break;
    }
    add_area(&row, PICTURE_TO_US, black);
    return row;
}

static double luma_edge_us(const video *signal)
{
    return signal->edge_s > 0 ? signal->edge_s * 1e6 : 0.2;
}

static shade shade_at(const areas *row, double us, double edge_us)
{
    shade sum = {0, 0, 0};
    shade before = sum;
    for (int i = 0; i < row->count; i++) {
        const double luma = smooth_step((us - row->from_us[i]) / edge_us);
        const double chroma = smooth_step((us - row->from_us[i]) / CHROMA_EDGE_US);
        sum.y += luma * (row->shade[i].y - before.y);
        sum.u += chroma * (row->shade[i].u - before.u);
        sum.v += chroma * (row->shade[i].v - before.v);
        before = row->shade[i];
    }
    return sum;
}

static double between(double us, double from_us, double to_us, double edge_us)
{
    return smooth_step((us - from_us) / edge_us) - smooth_step((us - to_us) / edge_us);
}

/* The luma that is not made of flat areas. */
static double curve_at(const video *signal, double us)
{
    if (signal->pattern == RAMP) {
        const double share = (us - RAMP_FROM_US) / (RAMP_TO_US - RAMP_FROM_US);
        return signal->luma_v * fmin(fmax(share, 0), 1);
    }
    const double widths = (us - MIDDLE_US) / luma_edge_us(signal);
    if (signal->pattern == PULSE && fabs(widths) < 1) {
        return signal->luma_v * (1 + cos(M_PI * widths)) / 2;
    }
    return 0;
}

static float *row_of(drawn_video *drawn, drawn_row row)
{
    return drawn->rows + (size_t)row * (size_t)drawn->ticks;
}

static double us_at(const drawn_video *drawn, int tick)
{
    return tick * 1e6 / drawn->clock_hz;
}

static void draw_luma(drawn_video *drawn, const areas *row)
{
    const video *signal = &drawn->signal;
    const double edge_us = luma_edge_us(signal);
    const double sine_v = signal->sine_throughout ? 0 : signal->sine_vpp / 2;
    for (int i = 0; i < drawn->ticks; i++) {
        const double us = us_at(drawn, i);
        const double picture = between(us, PICTURE_FROM_US, PICTURE_TO_US, 0.2);
        double volts = picture * signal->pedestal_v;
        if (!signal->no_luma) {
            volts += shade_at(row, us, edge_us).y + picture * curve_at(signal, us);
        }
        if (sine_v != 0) {
            volts += picture * sine_v * sin(2 * M_PI * signal->sine_hz * us * 1e-6);
        }
        row_of(drawn, ROW_LUMA)[i] = (float)volts;
    }
}

static void draw_quadrature_chroma(drawn_video *drawn, const areas *row)
{
    const video *signal = &drawn->signal;
    const bool is_pal =
        signal->color != JUNGLE_COLOR_NTSC && signal->color != JUNGLE_COLOR_NTSC_443;
    const double burst_from_us = is_pal ? 5.6 : 5.3;
    const shade bursts[2] = {
        tinted(0, signal->burst_vpp, (is_pal ? 135 : 180) + signal->burst_deg),
        tinted(0, signal->burst_vpp, (is_pal ? 225 : 180) + signal->burst_deg)};
    for (int i = 0; i < drawn->ticks; i++) {
        const double us = us_at(drawn, i);
        const shade picture = shade_at(row, us, 1);
        const double burst = between(us, burst_from_us, 7.85, CHROMA_EDGE_US);
        const double sine = sin(2 * M_PI * drawn->subcarrier_hz * us * 1e-6);
        const double cosine = cos(2 * M_PI * drawn->subcarrier_hz * us * 1e-6);
        for (int odd = 0; odd < 2; odd++) {
            const double u = picture.u + burst * bursts[odd].u;
            const double v = (is_pal && odd ? -picture.v : picture.v) + burst * bursts[odd].v;
            row_of(drawn, odd ? ROW_ODD : ROW_EVEN)[i] = (float)(u * sine + v * cosine);
            row_of(drawn, odd ? ROW_ODD_SECOND : ROW_EVEN_SECOND)[i] =
                (float)(u * cosine - v * sine);
        }
    }
}

typedef struct {
    double b0, b1, b2, a1, a2;
    double z1, z2;
} biquad;

static double filtered(biquad *f, double in)
{
    const double out = f->b0 * in + f->z1;
    f->z1 = f->b1 * in - f->a1 * out + f->z2;
    f->z2 = f->b2 * in - f->a2 * out;
    return out;
}

/* (1 + jf/85 kHz) / (1 + jf/255 kHz) */
static biquad secam_pre_emphasis(double clock_hz)
{
    const double zero = clock_hz / (M_PI * 85e3);
    const double pole = clock_hz / (M_PI * 255e3);
    return (biquad){.b0 = (1 + zero) / (1 + pole),
                    .b1 = (1 - zero) / (1 + pole),
                    .a1 = (1 - pole) / (1 + pole)};
}

/* (1 + j16F) / (1 + j1.26F) around 4.286 MHz, widened by as much as sampling narrows it. */
static biquad secam_anti_bell(double clock_hz)
{
    const double w = 2 * M_PI * 4.286e6 / clock_hz;
    const double zero = w / (2 * 16);
    const double pole = w / (2 * 1.26);
    const double gain = 16 / 1.26 / (1 + pole);
    return (biquad){gain * (1 + zero),
                    gain * -2 * cos(w),
                    gain * (1 - zero),
                    -2 * cos(w) / (1 + pole),
                    (1 - pole) / (1 + pole),
                    0,
                    0};
}

static double secam_deviation_hz(shade colour, bool blue)
{
    return blue ? 230e3 * 1.505 * colour.u / U_PER_B_Y / 0.7
                : 280e3 * -1.902 * colour.v / V_PER_R_Y / 0.7;
}

static double secam_ident_hz(double us, bool blue)
{
    const double share = fmin(fmax((us - PICTURE_FROM_US) / (blue ? 18 : 15), 0), 1);
    return share * (blue ? -350e3 : 350e3);
}

static void draw_secam_row(drawn_video *drawn, const areas *row, drawn_row which)
{
    static const double ANTI_BELL_AT_RED = 1.331;
    const bool blue = which == ROW_ODD || which == ROW_ODD_SECOND;
    const bool ident = which == ROW_EVEN_SECOND || which == ROW_ODD_SECOND;
    const double peak_v = drawn->signal.burst_vpp / 2 / ANTI_BELL_AT_RED;
    biquad emphasis = secam_pre_emphasis(drawn->clock_hz);
    biquad anti_bell = secam_anti_bell(drawn->clock_hz);
    double turns = 0;
    for (int i = 0; i < drawn->ticks; i++) {
        const double us = us_at(drawn, i);
        const double deviation_hz =
            ident ? secam_ident_hz(us, blue) : secam_deviation_hz(shade_at(row, us, 1), blue);
        const double hz = (blue ? 4.25e6 : 4.40625e6) + filtered(&emphasis, deviation_hz);
        const double half_step =
            (fmin(fmax(hz, 3.9e6), 4.75625e6) + drawn->signal.offset_hz) / drawn->clock_hz / 2;
        turns += half_step;
        row_of(drawn, which)[i] = (float)(between(us, 5.6, PICTURE_TO_US, CHROMA_EDGE_US) *
                                          filtered(&anti_bell, peak_v * cos(2 * M_PI * turns)));
        turns += half_step;
    }
}

static double subcarrier_of(jungle_color color)
{
    switch (color) {
    case JUNGLE_COLOR_NTSC:
        return NTSC_HZ;
    case JUNGLE_COLOR_PAL_M:
        return PAL_M_HZ;
    case JUNGLE_COLOR_PAL_N:
        return PAL_N_HZ;
    default:
        return PAL_HZ;
    }
}

drawn_video *draw_video(video signal, double clock_hz, size_t *size)
{
    const int ticks = (int)(DRAWN_US * 1e-6 * clock_hz);
    *size = sizeof(drawn_video) + ROW_COUNT * (size_t)ticks * sizeof(float);
    drawn_video *drawn = allocate(*size);
    drawn->signal = signal;
    drawn->clock_hz = clock_hz;
    drawn->subcarrier_hz = subcarrier_of(signal.color) + signal.offset_hz;
    drawn->ticks = ticks;

    const areas row = areas_of(&signal);
    draw_luma(drawn, &row);
    if (signal.color == JUNGLE_COLOR_SECAM) {
        for (drawn_row which = ROW_EVEN; which < ROW_COUNT; which++) {
            draw_secam_row(drawn, &row, which);
        }
    } else if (signal.color != JUNGLE_COLOR_NONE) {
        draw_quadrature_chroma(drawn, &row);
    }
    return drawn;
}
