#include "stimuli/survey/color.h"

#include "stimuli/survey/gate.h"

enum {
    EXAMINED_LINES = 160,
    FITTED_LINES = 96, /* within one field, since a tape's burst may step between fields */
    ENOUGH_LINES = 16
};

static const double NTSC_HZ = 315e6 / 88;
static const double PAL_HZ = 4433618.75;
static const double PAL_M_HZ = 909 * LINE_525_HZ / 4;
static const double PAL_N_HZ = 3582056.25;
static const double SECAM_MIDDLE_HZ = (SECAM_BLUE_HZ + SECAM_RED_HZ) / 2;
/* Inside the burst of every standard. */
static const double BURST_FROM_S = 5.7e-6;
static const double BURST_TO_S = 7.7e-6;

typedef struct {
    const signal_view *view;
    const raster_timing *timing;
    double rate_hz;
    int count;
} examination;

/* One gate's reading on each line. */
typedef struct {
    phasor at[EXAMINED_LINES];
    double typical; /* magnitude, on the lines that have a burst */
} readings;

static void read_lines(const examination *exam, double hz, double from_s, double to_s,
                       readings *out)
{
    video_gate window;
    float sizes[EXAMINED_LINES];
    video_gate_design(&window, exam->view, hz / exam->rate_hz, from_s * exam->rate_hz,
                      to_s * exam->rate_hz);
    for (int i = 0; i < exam->count; i++) {
        out->at[i] = video_gate_read(&window, exam->view, exam->timing->lines[i].start);
        sizes[i] = (float)phasor_magnitude(out->at[i]);
    }
    out->typical = quantile(sizes, exam->count, 0.55);
}

static bool is_strong(const readings *bursts, int index)
{
    return phasor_magnitude(bursts->at[index]) > bursts->typical / 2;
}

/* The first run of lines with a burst, as the indices [*first, *end). */
static void choose_lines(const examination *exam, const readings *bursts, int *first, int *end)
{
    const line_mark *lines = exam->timing->lines;
    int count = 0;
    *first = *end = 0;
    for (int i = 0; i < exam->count && count < FITTED_LINES; i++) {
        if (!is_strong(bursts, i)) {
            continue;
        }
        if (count == 0 || lines[i].jumped || lines[i].number - lines[*end - 1].number > 4) {
            if (count >= ENOUGH_LINES) {
                return;
            }
            *first = i;
            count = 0;
        }
        *end = i + 1;
        count++;
    }
}

static double parity(const examination *exam, int index)
{
    return exam->timing->lines[index].number % 2 ? -1 : 1;
}

/* How the burst turned from the line before; zero if either has none. */
static phasor advance(const examination *exam, const readings *bursts, int index)
{
    const line_mark *lines = exam->timing->lines;
    if (lines[index].number != lines[index - 1].number + 1 || !is_strong(bursts, index) ||
        !is_strong(bursts, index - 1)) {
        return (phasor){0, 0};
    }
    return phasor_multiply(bursts->at[index], phasor_conjugate(bursts->at[index - 1]));
}

/* PAL's burst turns a quarter one way and then a quarter back, at any frequency. */
static bool swings(const examination *exam, const readings *bursts)
{
    double agreement = 0;
    for (int i = 2; i < exam->count; i++) {
        agreement += phasor_multiply(advance(exam, bursts, i),
                                     phasor_conjugate(advance(exam, bursts, i - 1)))
                         .re;
    }
    return agreement < 0;
}

/* The turns that the burst gains on the nominal frequency in a line. Finds the swing as well. */
static double rough_drift(const examination *exam, const readings *bursts, int first, int end,
                          bool pal, color_reading *color)
{
    phasor sum = {0, 0};
    for (int i = first + 1; i < end; i++) {
        sum = phasor_add(sum, phasor_scale(advance(exam, bursts, i), pal ? parity(exam, i) : 1));
    }
    if (pal) {
        const double sign = sum.im < 0 ? -1 : 1;
        color->swing = sign / 8;
        sum = (phasor){sum.im * sign, -sum.re * sign};
    }
    return angle_of(sum);
}

static void fit_burst(const examination *exam, const readings *bursts, bool pal,
                      color_reading *color)
{
    int first;
    int end;
    choose_lines(exam, bursts, &first, &end);
    const double drift = rough_drift(exam, bursts, first, end, pal, color) / exam->timing->period;
    const double middle = (BURST_FROM_S + BURST_TO_S) / 2 * exam->rate_hz;
    phasor steadied[EXAMINED_LINES];
    phasor mean = {0, 0};
    double mean_time = 0;
    int count = 0;
    for (int i = first; i < end; i++) {
        const double time = exam->timing->lines[i].start + middle;
        steadied[i] = phasor_multiply(bursts->at[i],
                                      phasor_at(-drift * time - color->swing * parity(exam, i)));
        if (is_strong(bursts, i)) {
            mean = phasor_add(mean, steadied[i]);
            mean_time += (time - mean_time) / ++count;
        }
    }
    double spread = 0;
    double lean = 0;
    for (int i = first; i < end; i++) {
        const double time = exam->timing->lines[i].start + middle - mean_time;
        if (is_strong(bursts, i)) {
            spread += time * time;
            lean += time * angle_of(phasor_multiply(steadied[i], phasor_conjugate(mean)));
        }
    }
    const double slope = spread > 0 ? lean / spread : 0;
    color->amplitude = bursts->typical;
    color->hz = color->nominal_hz + (drift + slope) * exam->rate_hz;
    color->phase = wrap_turns(angle_of(mean) - slope * mean_time);
}

static bool has_field_ident(const examination *exam, double amplitude)
{
    const raster_timing *timing = exam->timing;
    const int wanted = timing->vertical.start / 2 + 10;
    for (int i = 0; timing->vertical.found && i < timing->line_count; i++) {
        if (timing->lines[i].number == wanted || timing->lines[i].number == wanted + 1) {
            video_gate window;
            video_gate_design(&window, exam->view, SECAM_BLUE_IDENT_HZ / exam->rate_hz,
                              40e-6 * exam->rate_hz, 46e-6 * exam->rate_hz);
            if (phasor_magnitude(video_gate_read(&window, exam->view, timing->lines[i].start)) >
                amplitude) {
                return true;
            }
        }
    }
    return false;
}

/* SECAM's carrier runs on to the picture, at one of two frequencies in turn. */
static bool read_secam(const examination *exam, color_reading *color)
{
    const double shift_s = 1.3e-6;
    readings early;
    readings late;
    read_lines(exam, SECAM_MIDDLE_HZ, 6.1e-6, 8.1e-6, &early);
    read_lines(exam, SECAM_MIDDLE_HZ, 6.1e-6 + shift_s, 8.1e-6 + shift_s, &late);
    int first;
    int end;
    choose_lines(exam, &early, &first, &end);
    phasor turned[2] = {{0, 0}, {0, 0}};
    int counts[2] = {0, 0};
    for (int i = first; i < end && i < first + 2 * ENOUGH_LINES; i++) {
        const int odd = exam->timing->lines[i].number % 2;
        turned[odd] =
            phasor_add(turned[odd], phasor_multiply(late.at[i], phasor_conjugate(early.at[i])));
        counts[odd]++;
    }
    const double apart_hz =
        angle_of(phasor_multiply(turned[0], phasor_conjugate(turned[1]))) / shift_s;
    if (late.typical < 0.7 * early.typical ||
        fabs(fabs(apart_hz) / (SECAM_RED_HZ - SECAM_BLUE_HZ) - 1) > 0.4) {
        return false;
    }
    const int red = apart_hz < 0;
    color->system = JUNGLE_COLOR_SECAM;
    color->red_on_even = red == 0;
    color->amplitude = sqrt(phasor_magnitude(turned[red]) / counts[red]);
    color->has_field_ident = has_field_ident(exam, color->amplitude);
    return true;
}

color_reading color_measure(const signal_view *view, const raster_timing *timing, double rate_hz)
{
    const examination exam = {view, timing, rate_hz,
                              timing->line_count < EXAMINED_LINES ? timing->line_count
                                                                  : EXAMINED_LINES};
    color_reading color = {.system = JUNGLE_COLOR_NONE};
    if (rate_hz < 2.1 * NTSC_HZ && !view->im) {
        return color;
    }
    readings low;
    readings high;
    readings noise;
    read_lines(&exam, NTSC_HZ, BURST_FROM_S, BURST_TO_S, &low);
    read_lines(&exam, PAL_HZ, BURST_FROM_S, BURST_TO_S, &high);
    /* System M's sound carrier would pass for a burst of 4.43 MHz, but it is on the sync tip too.
     */
    read_lines(&exam, PAL_HZ, 1.3e-6, 3.3e-6, &noise);
    const bool is_high = high.typical > low.typical && high.typical > 1.8 * noise.typical;
    if (!is_high) {
        read_lines(&exam, NTSC_HZ, 1.3e-6, 3.3e-6, &noise);
    }
    readings *bursts = is_high ? &high : &low;
    if (bursts->typical < greater(0.02 * fabs(timing->sync), 1.8 * noise.typical) ||
        (is_high && read_secam(&exam, &color))) {
        return color;
    }
    const bool pal = swings(&exam, bursts);
    const bool is_60 = timing_field_hz(timing, rate_hz) == 60;
    if (is_high) {
        color.system = pal ? JUNGLE_COLOR_PAL : JUNGLE_COLOR_NTSC_443;
        color.nominal_hz = PAL_HZ;
    } else {
        color.system = !pal ? JUNGLE_COLOR_NTSC : is_60 ? JUNGLE_COLOR_PAL_M : JUNGLE_COLOR_PAL_N;
        color.nominal_hz = !pal ? NTSC_HZ : is_60 ? PAL_M_HZ : PAL_N_HZ;
        read_lines(&exam, color.nominal_hz, BURST_FROM_S, BURST_TO_S, bursts);
    }
    fit_burst(&exam, bursts, pal, &color);
    return color;
}

/* A sound carrier lies on a modulated signal's sync too, so there the noise is taken around 2 MHz
 * and scaled to a video band of 5 MHz. */
static double noise_on_carrier(const examination *exam)
{
    const double from_s = 0.9e-6;
    const double to_s = 3.8e-6;
    readings noise;
    read_lines(exam, 2e6, from_s, to_s, &noise);
    const double gate_hz = 1.5 / (to_s - from_s);   /* a Hann window's noise bandwidth */
    const double rms_per_typical = 1.119 / sqrt(2); /* Rayleigh's 55th percentile, and a sine */
    return noise.typical * rms_per_typical * sqrt(5e6 / gate_hz);
}

double noise_measure(const signal_view *view, const raster_timing *timing, double rate_hz)
{
    const int count = timing->line_count < EXAMINED_LINES ? timing->line_count : EXAMINED_LINES;
    if (view->modulated) {
        return noise_on_carrier(&(examination){view, timing, rate_hz, count});
    }
    const int length = (int)greater(timing->period * (2.2 / 64), 2);
    float variances[EXAMINED_LINES];
    int measured = 0;
    for (int i = 0; i < count; i++) {
        const double first = timing->lines[i].start + timing->period * (1.3 / 64);
        if (first < 0 || first + length >= (double)view->count) {
            continue;
        }
        const float *tip = view->re + (size_t)first;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < length; k++) {
            const double value = (double)tip[k] - tip[0];
            sum += value;
            squares += value * value;
        }
        variances[measured++] = (float)greater((squares - sum * sum / length) / (length - 1), 0);
    }
    return sqrt(quantile(variances, measured, 0.5));
}
