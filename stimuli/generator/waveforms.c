#include "stimuli/generator/waveforms.h"

/* A place on the active line. */
typedef struct {
    const gen_settings *settings;
    const gen_scan *scan;
    double us, width_us;
} place;

static gen_color grey(double level)
{
    return (gen_color){(float)level, 0, 0};
}

/* A step at a share of the line's width, as steep as the video bandwidth allows. */
static double step_at(const place *at, double share)
{
    return gen_edge(at->us - share * at->width_us, 2 * at->scan->t_us);
}

static double between(const place *at, double from, double to)
{
    return step_at(at, from) - step_at(at, to);
}

/* A sine-squared pulse, by its width at half height. */
static double pulse_at(const place *at, double share, double half_height_us)
{
    const double along = (at->us - share * at->width_us) / half_height_us;
    return fabs(along) < 1 ? 0.5 + 0.5 * cosine(along / 2) : 0;
}

static gen_color bars(const place *at)
{
    const double height = at->settings->value[KEY_AMPLITUDE];
    const double white = (1 - height) * (1 - step_at(at, 1 / 8.0));
    const double red = between(at, -1, 2 / 8.0) + between(at, 4 / 8.0, 6 / 8.0);
    const double green = between(at, -1, 4 / 8.0);
    double blue = between(at, -1, 1 / 8.0);
    for (int bar = 2; bar < 8; bar += 2) {
        blue += between(at, bar / 8.0, (bar + 1) / 8.0);
    }
    return gen_color_from_rgb(white + height * red, white + height * green, white + height * blue);
}

static gen_color flat(const place *at)
{
    return gen_color_from_hex((uint32_t)at->settings->value[KEY_COLOR]);
}

/* A microsecond at each end is flat, so that blanking cuts off neither black nor white. */
static gen_color ramp(const place *at)
{
    return grey(clamp((at->us - 1) / (at->width_us - 2), 0, 1));
}

static gen_color steps(const place *at)
{
    double level = 0;
    for (int step = 1; step <= 10; step++) {
        level += step_at(at, step / 11.0) / 10;
    }
    return grey(level);
}

static gen_color multiburst(const place *at)
{
    static const double packets_mhz[2][6] = {{0.5, 1, 2, 4, 4.8, 5.8}, {0.5, 1, 2, 3, 3.58, 4.2}};
    double swing = between(at, -1, 1 / 14.0) - between(at, 1 / 14.0, 2 / 14.0);
    for (int packet = 0; packet < 6; packet++) {
        const double us = at->us - at->width_us * (packet + 1) / 7 - 0.6;
        const double envelope = gen_edge(us, 0.3) - gen_edge(us - 6, 0.3);
        if (envelope > 0) {
            swing += envelope * sine(us * packets_mhz[at->scan->field_hz == 60][packet]);
        }
    }
    return grey(0.5 + 0.3 * swing);
}

static gen_color sweep(const place *at)
{
    const double top_mhz = 6;
    return grey(0.5 + 0.3 * sine(0.5 * top_mhz * at->us * at->us / at->width_us));
}

static gen_color pulse(const place *at)
{
    /* 20T with 625 lines and 12.5T with 525; magenta, with its foot on the black level. */
    const double half = 0.5 * pulse_at(at, 0.35, at->scan->field_hz == 50 ? 2 : 1.5625);
    const double y = pulse_at(at, 0.2, 2 * at->scan->t_us) + half + between(at, 0.5, 0.85);
    const phasor hue = phasor_at(60.7 / 360);
    return (gen_color){(float)y, (float)(half * hue.re), (float)(half * hue.im)};
}

static gen_color crosshatch(const place *at)
{
    const double nearest = clamp(floor(at->us / at->width_us * 16 + 0.5), 1, 15);
    return grey(pulse_at(at, nearest / 16, 2 * at->scan->t_us));
}

bool gen_crosshatch_rules(const gen_scan *scan, int row)
{
    /* One row from each field, so that the line does not flicker. */
    return row > 1 && row % (scan->rows / 12) < 2;
}

static gen_color rainbow(const place *at)
{
    const phasor chroma = phasor_scale(phasor_at(at->us / at->width_us), 0.2);
    return (gen_color){0.5F, (float)chroma.re, (float)chroma.im};
}

void gen_draw_waveform(gen_row *row, const gen_settings *settings)
{
    static gen_color (*const shapes[PATTERN_FILE])(const place *) = {
        [PATTERN_BARS] = bars,
        [PATTERN_FLAT] = flat,
        [PATTERN_RAMP] = ramp,
        [PATTERN_STEPS] = steps,
        [PATTERN_MULTIBURST] = multiburst,
        [PATTERN_SWEEP] = sweep,
        [PATTERN_PULSE] = pulse,
        [PATTERN_CROSSHATCH] = crosshatch,
        [PATTERN_RAINBOW] = rainbow,
    };
    const gen_scan *scan = gen_settings_standard(settings)->scan;
    place at = {settings, scan, 0, scan->active_to_us - scan->active_from_us};
    for (int i = 0; i < LINE_ROOM; i++) {
        at.us = gen_line_us(i) - scan->active_from_us;
        const gen_color color = shapes[gen_choice(settings, KEY_PATTERN)](&at);
        row->y[i] = color.y;
        row->u[i] = color.u;
        row->v[i] = color.v;
    }
}
