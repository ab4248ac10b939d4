#include "tests/datasheet/rig/readings.h"

#include <math.h>

/* Two lines fill a delay line and its clamp. */
enum {
    SETTLING_LINES = 3
};

const char *const min_cen_max[3] = {"min", "cen", "max"};

double db(double ratio)
{
    return ratio >= 0 && ratio < 1e-6 ? -120 : 20 * log10(ratio);
}

double undb(double decibels)
{
    return pow(10, decibels / 20);
}

double dbuv(double peak_v)
{
    return 120 + db(peak_v / sqrt(2));
}

traces look_pins(rig *r, const int *pins)
{
    run_to_picture(r, SETTLING_LINES + 1);
    run_lines(r, SETTLING_LINES - 1);
    run(r, line_s(r) / 2);
    run_to_picture(r, 1);
    return record_pins(r, line_s(r), pins);
}

jungle_trace look(rig *r, int pin)
{
    return LOOK(r, pin).of[0];
}

jungle_trace gate(jungle_trace line, double from_us, double to_us)
{
    return jungle_trace_part(line, from_us * 1e-6, to_us * 1e-6);
}

double mean(jungle_trace line, double from_us, double to_us)
{
    return jungle_measure_level(gate(line, from_us, to_us)).mean;
}

double bar(jungle_trace line, int index)
{
    const double from_us = BARS_FROM_US + index * BAR_US;
    return mean(line, from_us + 3.5, from_us + 5.5);
}

double rainbow_bar(jungle_trace line, int index)
{
    const double from_us = BARS_FROM_US + index * RAINBOW_BAR_US;
    return mean(line, from_us + 2.2, from_us + 3.6);
}

double step_time(jungle_trace line, double from_us, double to_us, double share)
{
    const jungle_trace step = gate(line, from_us, to_us);
    return (double)(step.samples - line.samples) / line.rate_hz + jungle_measure_step(step, share);
}

double dc(rig *r, int pin)
{
    return mean(look(r, pin), 30, 44);
}

double pp(rig *r, int pin)
{
    return jungle_measure_level(gate(look(r, pin), 14, 60)).peak_to_peak;
}

double swing(rig *r, int pin)
{
    const jungle_trace line = look(r, pin);
    return mean(line, 44, 56) - mean(line, 20, 32);
}

double sine_vpp(rig *r, int pin, double hz)
{
    return 2 * jungle_measure_tone(gate(look(r, pin), 18, 58), hz).amplitude;
}

jungle_tone axis(rig *r, int pin)
{
    const jungle_trace line = look(r, pin);
    float bars[12];
    for (int i = 0; i < 12; i++) {
        bars[i] = (float)rainbow_bar(line, i);
    }
    jungle_tone tone = jungle_measure_tone((jungle_trace){bars, 12, 12}, 1);
    tone.phase_deg = -tone.phase_deg;
    return tone;
}

double gain_at(rig *r, int in, int out, double hz)
{
    video signal = fed(r, in);
    signal.sine_hz = hz;
    feed(r, in, signal);
    return sine_vpp(r, out, hz) / signal.sine_vpp;
}

double peak_hz(rig *r, int in, int out, double from_hz, double to_hz)
{
    search s = summit(from_hz, to_hz, 1e-3 * fabs(to_hz - from_hz));
    while (trying(&s)) {
        s.reading = gain_at(r, in, out, s.at);
    }
    return s.at;
}

double corner_hz(rig *r, int in, int out, double reference_hz, double to_hz)
{
    const double corner = gain_at(r, in, out, reference_hz) * undb(-3);
    search s = threshold(reference_hz, to_hz, 5e-4 * fabs(to_hz - reference_hz));
    while (trying(&s)) {
        s.reading = gain_at(r, in, out, s.at) < corner;
    }
    return s.at;
}

static double on_ramp(jungle_trace line, double share, double delay_s)
{
    const double us = RAMP_FROM_US + share * (RAMP_TO_US - RAMP_FROM_US) + delay_s * 1e6;
    return mean(line, us - 0.25, us + 0.25);
}

knee find_knee(jungle_trace bent, jungle_trace plain, double from, double to, double delay_s)
{
    const double plain_rise = on_ramp(plain, to, delay_s) - on_ramp(plain, from, delay_s);
    const double gap_from = on_ramp(bent, from, delay_s) - on_ramp(plain, from, delay_s);
    const double gap_to = on_ramp(bent, to, delay_s) - on_ramp(plain, to, delay_s);
    return (knee){from + (to - from) * gap_from / (gap_from - gap_to),
                  1 + (gap_to - gap_from) / plain_rise};
}

search threshold(double from, double to, double resolution)
{
    return (search){.from = from, .to = to, .resolution = resolution, .tried = -1};
}

search summit(double from, double to, double resolution)
{
    search s = threshold(from, to, resolution);
    s.is_summit = true;
    return s;
}

/* Answers with the readings taken so far, and notes the first setting that has none yet. */
static double replay(void *context, double setting)
{
    search *s = context;
    if (s->replayed == s->tried) {
        s->at = setting;
    }
    return s->replayed++ < s->tried ? s->readings[s->replayed - 1] : 0;
}

static bool replay_answer(void *context, double setting)
{
    return replay(context, setting) != 0;
}

bool trying(search *s)
{
    if (s->tried >= 0) {
        s->readings[s->tried] = s->reading;
    }
    s->tried++;
    s->replayed = 0;
    const double answer =
        s->is_summit ? jungle_search_peak(replay, s, s->from, s->to, s->resolution)
                     : jungle_search_threshold(replay_answer, s, s->from, s->to, s->resolution);
    if (s->replayed > s->tried) {
        return true;
    }
    s->at = answer;
    return false;
}

double tipping_point(const rig *r, bool (*tips)(rig *r, double setting), double from, double to,
                     double resolution)
{
    rig *nearest = rig_copy(r);
    search s = threshold(from, to, resolution);
    while (trying(&s)) {
        rig *trial = rig_copy(nearest);
        const bool tipped = tips(trial, s.at);
        rig_close(tipped ? trial : nearest);
        nearest = tipped ? nearest : trial;
        s.reading = tipped;
    }
    rig_close(nearest);
    return s.at;
}
