#include "stimuli/source/objections.h"

#include "stimuli/source/levels.h"
#include "stimuli/text/number.h"

#include <stdarg.h>
#include <stdio.h>

/* Typical of one-chip sets; each chip's own figures are on its page. */
static const double LINE_PULL_IN_HZ = 500;
static const double SUBCARRIER_PULL_IN_HZ = 400;
static const double KILLER_BURST_RATIO = 0.1;
static const double AFT_WINDOW_HZ = 100e3;

__attribute__((format(printf, 2, 3))) static void object(jungle_survey *survey, const char *format,
                                                         ...)
{
    if (survey->objection_count == JUNGLE_SURVEY_MAX_OBJECTIONS) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(survey->objections[survey->objection_count++], sizeof survey->objections[0],
                    format, arguments);
    va_end(arguments);
}

static void object_to_timing(jungle_survey *survey, const capture_identity *identity, int field_hz)
{
    const raster_timing *timing = &identity->signal.timing;
    const double off_hz = survey->line_hz - (field_hz == 60 ? LINE_525_HZ : LINE_625_HZ);
    if (identity->likely_rate_hz > 0) {
        object(survey, "the sample rate contradicts the signal; the likely one is --rate %sM",
               text_from_double(identity->likely_rate_hz / 1e6, 8).text);
    }
    if (fabs(off_hz) > LINE_PULL_IN_HZ) {
        object(survey, "the line rate is %+.0f Hz off; the picture may tear", off_hz);
    }
    if (survey->line_wander > 3e-4) {
        object(survey,
               "the line rate wanders by %s %%; a set holds the picture, but loses the colour "
               "if the subcarrier wanders too",
               text_from_fixed(100 * survey->line_wander, 2).text);
    }
    if (!timing->vertical.found && timing->lines[timing->line_count - 1].number > 380) {
        object(survey, "there is no vertical sync; the picture will roll");
    } else if (fabs(survey->lines_per_field - (field_hz == 60 ? 262.5 : 312.5)) > 2) {
        object(survey, "a field has %s lines; the picture will be the wrong height, or roll",
               text_from_double(survey->lines_per_field, 4).text);
    }
}

static void object_to_levels(jungle_survey *survey, const capture_identity *identity, int field_hz)
{
    const raster_timing *timing = &identity->signal.timing;
    if (identity->modulated) {
        if (fabs(identity->mistuning_hz) > AFT_WINDOW_HZ) {
            object(survey, "the picture carrier is %+.0f kHz off; --carrier %.0f tunes it in",
                   identity->mistuning_hz / 1000, survey->carrier_hz);
        }
        if (identity->channel.sound_hz == 0) {
            object(survey, "there is no sound carrier; the set will hiss");
        }
        return;
    }
    const double sync = fabs(timing->sync * survey->volts) / nominal_sync_v(field_hz);
    const double white = fabs(timing->peak * survey->volts) / nominal_white_v(field_hz);
    if (survey->inverted) {
        object(survey, "sync points up, which no set takes; levelling turns it over");
    }
    if (identity->sync_clipped) {
        object(survey,
               "the sync tips are clipped by the converter; capture with less gain or more offset");
    }
    if (sync < 0.8 || sync > 1.25) {
        object(survey, "sync is %.0f %% of its standard depth; lock may be poor", 100 * sync);
    }
    if (white > 1.1) {
        object(survey, "the picture reaches %.0f %% of white; highlights will be crushed",
               100 * white);
    }
}

static void object_to_color(jungle_survey *survey, const color_reading *color)
{
    if (color->system == JUNGLE_COLOR_NONE) {
        object(survey, "there is no burst; the picture will be black and white");
        return;
    }
    if (fabs(color->hz - color->nominal_hz) > SUBCARRIER_PULL_IN_HZ) {
        object(survey,
               "the subcarrier is %+.0f Hz off, more than a crystal pulls; the colour may be lost",
               color->hz - color->nominal_hz);
    }
    if (survey->burst_ratio < 0.5) {
        object(survey, "the burst is %.0f %% of its standard size; the colour %s",
               100 * survey->burst_ratio,
               survey->burst_ratio < KILLER_BURST_RATIO ? "may be killed" : "will be noisy");
    }
}

void objections_list(jungle_survey *survey, const capture_identity *identity)
{
    if (survey->content == JUNGLE_CONTENT_FM_RF) {
        object(survey,
               "this is FM RF from a tape or disc, not composite video; turn it into a .tbc "
               "with vhs-decode (tape) or ld-decode (LaserDisc)");
        return;
    }
    if (!identity->has_sync) {
        object(survey, "there is no sync; the picture will run free");
        return;
    }
    const int field_hz = timing_field_hz(&identity->signal.timing, identity->signal.rate_hz);
    object_to_timing(survey, identity, field_hz);
    object_to_levels(survey, identity, field_hz);
    object_to_color(survey, &identity->signal.color);
    if (survey->snr_db < 30) {
        object(survey, "the signal is only %.0f dB above its noise; the picture will be snowy",
               survey->snr_db);
    }
}
