#include "models/blocks/rgb/auto_cutoff.h"

#include "models/blocks/video/keyed.h"

/* All assumed. The times suit a line of 64 us and one of 32. */
static const double LONGEST_LINE_BLANKING_S = 20e-6;
static const double SAMPLE_S = 20e-6;                              /* after the flyback begins */
static const double V_PER_V_OF_ERROR = 0.08, GREATEST_ERROR_V = 1; /* in a field */
static const double RANGE_V = 1;

enum {
    LINES_TO_FORGET = 800
};

static void follow_edges(auto_cutoff *loop, int64_t tick, double clock_hz, bool blanked,
                         bool in_flyback)
{
    if (blanked && !loop->blanked) {
        loop->blanked_tick = tick;
    } else if (!blanked && loop->blanked) {
        loop->armed |= (double)(tick - loop->blanked_tick) > LONGEST_LINE_BLANKING_S * clock_hz;
    }
    if (in_flyback && !loop->in_flyback) {
        const int next = loop->reference_line > 0 ? (loop->reference_line + 1) % 4 : 0;
        loop->reference_line = loop->armed ? 1 : next;
        loop->armed = false;
        if (loop->reference_line > 0) {
            loop->guns[loop->reference_line - 1].sample_tick =
                tick + (int64_t)(SAMPLE_S * clock_hz);
        }
    }
    loop->blanked = blanked;
    loop->in_flyback = in_flyback;
}

wave auto_cutoff_run(auto_cutoff *loop, const span *now, wave blanking, wave flyback,
                     float flyback_threshold_v, span_buffer *room)
{
    bool any = false;
    for (int done = 0; done < now->count;) {
        follow_edges(loop, now->tick + done, now->clock.hz, wave_at(blanking, done) > 0.5F,
                     wave_at(flyback, done) > flyback_threshold_v);
        const int blanking_edge = wave_find(blanking, 0.5F, !loop->blanked, now, done);
        const int flyback_edge =
            wave_find(flyback, flyback_threshold_v, !loop->in_flyback, now, done);
        const int end = blanking_edge < flyback_edge ? blanking_edge : flyback_edge;
        now->samples->fill(room->at + done, (float)loop->reference_line, end - done);
        any |= loop->reference_line > 0;
        done = end;
    }
    return any ? wave_of(room->at) : wave_level(0);
}

static bool is_due(const cutoff_gun *gun, const span *now)
{
    return gun->sample_tick > 0 && gun->sample_tick >= now->tick &&
           gun->sample_tick < now->tick + now->count;
}

bool auto_cutoff_senses(const auto_cutoff *loop, const span *now)
{
    return is_due(&loop->guns[RGB_RED], now) || is_due(&loop->guns[RGB_GREEN], now) ||
           is_due(&loop->guns[RGB_BLUE], now);
}

void auto_cutoff_sense(auto_cutoff *loop, const span *now, wave sense)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        cutoff_gun *gun = &loop->guns[channel];
        if (is_due(gun, now)) {
            gun->sensed_v = wave_at(sense, (int)(gun->sample_tick - now->tick));
            gun->sampled = true;
        }
    }
}

void auto_cutoff_update(auto_cutoff *loop, const double target_v[RGB_CHANNELS])
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        cutoff_gun *gun = &loop->guns[channel];
        gun->lines_since += gun->lines_since < LINES_TO_FORGET;
        if (gun->sampled) {
            const double error_v =
                clamp(target_v[channel] - gun->sensed_v, -GREATEST_ERROR_V, GREATEST_ERROR_V);
            gun->offset_v = clamp(gun->offset_v + V_PER_V_OF_ERROR * error_v, -RANGE_V, RANGE_V);
            gun->sampled = false;
            gun->lines_since = 0;
        }
    }
}

bool auto_cutoff_answered(const auto_cutoff *loop, double low_v, double high_v)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const cutoff_gun *gun = &loop->guns[channel];
        if (gun->lines_since >= LINES_TO_FORGET || gun->sensed_v < low_v ||
            gun->sensed_v > high_v) {
            return false;
        }
    }
    return true;
}
