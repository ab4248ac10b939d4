#include "stimuli/generator/studio.h"

#include <string.h>

static void draw_pulses(gen_studio *studio, const gen_scan *scan)
{
    const double half_us = scan->line_samples / (2 * STUDIO_PER_US);
    /* The pieces of a long pulse meet where a line's samples begin, so that it has no notch. */
    const double seam_us = gen_line_us(0) - 0.5 / STUDIO_PER_US;
    const double widths_us[PULSE_KINDS] = {0, scan->sync_us, scan->equalising_us, scan->broad_us, 0,
                                           0, scan->broad_us};
    for (gen_pulse kind = PULSE_NONE; kind < PULSE_KINDS; kind++) {
        const bool open_before = kind == PULSE_LONG_GOES_ON || kind == PULSE_LONG_ENDS;
        const bool open_after = kind == PULSE_LONG_GOES_ON || kind == PULSE_LONG_BEGINS;
        for (int half = 0; half < 2; half++) {
            const double start_us = half * half_us;
            float *line = studio->pulses[kind][half];
            gen_draw_pulse(line, open_before ? -half_us : start_us,
                           open_after ? 3 * half_us : start_us + widths_us[kind],
                           scan->sync_rise_us);
            for (int i = 0; i < LINE_ROOM; i++) {
                const double us = gen_line_us(i) - start_us - seam_us;
                line[i] = us > 0 && us < half_us ? line[i] : 0;
            }
        }
    }
}

static void draw_gates(gen_studio *studio, const gen_standard *standard)
{
    const gen_scan *scan = standard->scan;
    const double half_us = scan->line_samples / (2 * STUDIO_PER_US);
    for (gen_active active = ACTIVE_FIRST_HALF; active < ACTIVE_KINDS; active++) {
        gen_draw_pulse(studio->gates[active],
                       scan->active_from_us + (active == ACTIVE_SECOND_HALF ? half_us : 0),
                       scan->active_to_us - (active == ACTIVE_FIRST_HALF ? half_us : 0),
                       scan->blanking_rise_us);
    }
    if (standard->color != JUNGLE_COLOR_SECAM) {
        const double burst_us = 1e6 * standard->burst_cycles / standard->subcarrier_hz;
        gen_draw_pulse(studio->burst, standard->burst_from_us, standard->burst_from_us + burst_us,
                       0.3);
    }
}

void gen_studio_init(gen_studio *studio, const gen_settings *settings, const gen_timebase *timebase,
                     const gen_kernels *kernels)
{
    const gen_standard *standard = gen_settings_standard(settings);
    const double *value = settings->value;
    const double setups_ire[] = {standard->setup_ire, 0, 7.5};
    memset(studio, 0, sizeof *studio);
    studio->kernels = *kernels;
    studio->format =
        (gen_format){standard, gen_choice(settings, KEY_SCAN), gen_choice(settings, KEY_VSYNC)};
    studio->timebase = *timebase;
    studio->separate = gen_settings_signal(settings) == JUNGLE_SIGNAL_YC;
    studio->sync_v = standard->sync_v * value[KEY_SYNC];
    studio->black_v = standard->white_v * setups_ire[gen_choice(settings, KEY_SETUP)] / 100;
    studio->span_v = standard->white_v - studio->black_v;
    studio->chroma_gain = studio->span_v * value[KEY_CHROMA];
    studio->burst_v = standard->sync_v / 2 * value[KEY_CHROMA] * value[KEY_BURST];
    studio->subcarrier_hz = standard->subcarrier_hz + value[KEY_SUBCARRIER];
    studio->hum_v = value[KEY_HUM];
    studio->hum_hz = value[KEY_HUM_RATE] > 0 ? value[KEY_HUM_RATE] : standard->scan->field_hz;
    studio->dropout_chance = value[KEY_DROPOUTS] * standard->scan->line_samples / STUDIO_HZ;
    studio->seed = (uint32_t)value[KEY_SEED];
    draw_pulses(studio, standard->scan);
    draw_gates(studio, standard);
    if (standard->color == JUNGLE_COLOR_SECAM) {
        gen_secam_init(&studio->secam, settings);
    }
}

/* When a line's first sample is sent, and how long each takes. Oscillators follow these, and so
 * keep their frequency when the line rate is off, as a video recorder's subcarrier does. */
typedef struct {
    double start_s, sample_s;
} line_clock;

static line_clock clock_of(const gen_studio *studio, int64_t line)
{
    const int samples = studio->format.standard->scan->line_samples;
    const double position = (double)(line * samples - LINE_LEAD);
    const double start = gen_timebase_tick(&studio->timebase, position);
    const double end = gen_timebase_tick(&studio->timebase, position + samples);
    return (line_clock){start / studio->timebase.rate_hz,
                        (end - start) / samples / studio->timebase.rate_hz};
}

static oscillator oscillator_on(line_clock clock, double hz)
{
    return (oscillator){phase_from_turns(hz * clock.start_s),
                        phase_from_turns(hz * clock.sample_s)};
}

static void encode_luma(const gen_studio *studio, float *out, const gen_layout *layout,
                        const gen_row *row)
{
    const sample_kernels *kernels = studio->kernels.sample;
    const float sync = (float)-studio->sync_v;
    if (row) {
        kernels->scale(out, row->y, (float)studio->span_v, (float)studio->black_v,
                       LINE_MAX_SAMPLES);
        kernels->multiply(out, out, studio->gates[layout->active], LINE_MAX_SAMPLES);
    } else {
        kernels->fill(out, 0, LINE_MAX_SAMPLES);
    }
    for (int half = 0; half < 2; half++) {
        if (layout->pulses[half] != PULSE_NONE) {
            kernels->mix(out, out, 1, studio->pulses[layout->pulses[half]][half], sync, 0,
                         LINE_MAX_SAMPLES);
        }
    }
}

static void encode_chroma(gen_studio *studio, float *out, const gen_layout *layout,
                          const gen_row *row, line_clock clock)
{
    const jungle_color color = studio->format.standard->color;
    const float *gate = studio->gates[layout->active];
    if (color == JUNGLE_COLOR_SECAM) {
        gen_secam_line(&studio->secam, &studio->kernels, out, layout, row, gate,
                       (float)(1 / clock.sample_s));
        return;
    }
    const bool is_pal = color != JUNGLE_COLOR_NTSC && color != JUNGLE_COLOR_NTSC_443;
    const float gain = (float)studio->chroma_gain;
    const float v_sign = is_pal && layout->alternate ? -1 : 1;
    const float burst = layout->burst ? (float)(studio->burst_v * (is_pal ? sqrt(0.5) : 1)) : 0;
    const chroma_axis u = {row ? row->u : gate, gain, -burst};
    const chroma_axis v = {row ? row->v : gate, gain * v_sign, is_pal ? burst * v_sign : 0};
    studio->kernels.modulator->quadrature(out, u, v, gate, studio->burst,
                                          oscillator_on(clock, studio->subcarrier_hz),
                                          LINE_MAX_SAMPLES);
}

/* Where a tape loses its carrier, the demodulator gives a bright, ragged streak with no colour. */
static void drop_out(const gen_studio *studio, float *luma, float *chroma, int64_t line)
{
    const uint64_t dice = gen_scramble(studio->seed, line);
    if ((double)(dice >> 32) >= studio->dropout_chance * 0x1p32) {
        return;
    }
    const double share = (double)(dice & 0xFFFF) / 0x10000;
    const double length_us = 1 + 19 * share * share;
    const double from_us = (62 - length_us) * (double)(dice >> 16 & 0xFFFF) / 0x10000;
    const double ripple_mhz = 0.7 + (double)(dice & 0xFF) / 256;
    for (int i = 0; i < LINE_MAX_SAMPLES; i++) {
        const double us = gen_line_us(i) - from_us;
        const float lost = (float)(gen_edge(us, 0.2) - gen_edge(us - length_us, 0.2));
        if (lost > 0) {
            const double streak_v = 0.55 + 0.15 * sine(us * ripple_mhz + 0.4 * sine(us * 0.37));
            luma[i] += lost * ((float)streak_v - luma[i]);
            chroma[i] -= lost * chroma[i];
        }
    }
}

static bool append_line(gen_studio *studio, gen_picture *picture, jungle_error *error)
{
    const sample_kernels *kernels = studio->kernels.sample;
    const int samples = studio->format.standard->scan->line_samples;
    const int64_t line = (studio->window_start + studio->window_count + LINE_LEAD) / samples;
    const gen_layout layout = gen_layout_of(&studio->format, line);
    const gen_row *row = NULL;
    if (layout.active != ACTIVE_NONE) {
        row = gen_picture_row(picture, &layout, error);
        if (!row) {
            return false;
        }
    }
    const line_clock clock = clock_of(studio, line);
    float *luma = studio->window[0] + studio->window_count;
    float *chroma = studio->separate ? studio->window[1] + studio->window_count : studio->chroma;
    encode_luma(studio, luma, &layout, row);
    encode_chroma(studio, chroma, &layout, row, clock);
    drop_out(studio, luma, chroma, line);
    if (!studio->separate) {
        kernels->mix(luma, luma, 1, chroma, 1, 0, samples);
    }
    if (studio->hum_v > 0) {
        kernels->tone(studio->chroma, oscillator_on(clock, studio->hum_hz), 1, 0, samples);
        kernels->mix(luma, luma, 1, studio->chroma, (float)studio->hum_v, 0, samples);
    }
    studio->window_count += samples;
    return true;
}

/* Drops what lies before `position`, or starts afresh at its line if that is not in the window. */
static void make_room(gen_studio *studio, int64_t position, int count)
{
    const int samples = studio->format.standard->scan->line_samples;
    const int64_t spent = position - studio->window_start;
    if (spent < 0 || spent >= studio->window_count) {
        studio->window_start =
            gen_floor_divide(position + LINE_LEAD, samples) * samples - LINE_LEAD;
        studio->window_count = 0;
    } else if (spent + count + LINE_MAX_SAMPLES > STUDIO_WINDOW) {
        const int dropped = (int)spent & ~15; /* which keeps the lines aligned */
        studio->window_start += dropped;
        studio->window_count -= dropped;
        for (int plane = 0; plane <= studio->separate; plane++) {
            memmove(studio->window[plane], studio->window[plane] + dropped,
                    (size_t)studio->window_count * sizeof(float));
        }
    }
}

bool gen_studio_fetch(gen_studio *studio, gen_picture *picture, int64_t position, int count,
                      const float *planes[2], jungle_error *error)
{
    make_room(studio, position, count);
    while (studio->window_start + studio->window_count < position + count) {
        if (!append_line(studio, picture, error)) {
            return false;
        }
    }
    for (int plane = 0; plane < 2; plane++) {
        planes[plane] = studio->window[plane] + (position - studio->window_start);
    }
    return true;
}
