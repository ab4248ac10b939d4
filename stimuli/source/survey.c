/* A recording's identity, in the terms of jungle/survey.h. */
#include "jungle/survey.h"

#include "stimuli/source/objections.h"
#include "stimuli/source/options.h"
#include "stimuli/source/recording.h"

#include <stdio.h>
#include <stdlib.h>

static const double MAX_SNR_DB = 99;

static void take_signal(const recording *played, jungle_survey *survey)
{
    const capture_identity *identity = &played->identity;
    const signal_reading *signal = &identity->signal;
    const raster_timing *timing = &signal->timing;
    const int field_hz = timing_field_hz(timing, signal->rate_hz);
    survey->signal_start_s = identity->silence_s;
    survey->blanking_level = timing->blank;
    survey->sync_level = timing->blank + timing->sync;
    survey->peak_level = timing->blank + timing->peak;
    survey->inverted = timing->sync > 0;
    survey->line_hz = signal->rate_hz / timing->period;
    survey->line_wander = timing->wander;
    if (timing->vertical.field_length > 0) {
        survey->lines_per_field = timing->vertical.field_length / 2.0;
        survey->field_hz = survey->line_hz / survey->lines_per_field;
    }
    const double volts = identity->modulated ? nominal_sync_v(field_hz) / fabs(timing->sync)
                                             : fabs(played->levels.gain);
    survey->color = signal->color.system;
    if (survey->color != JUNGLE_COLOR_NONE) {
        survey->subcarrier_hz = survey->color == JUNGLE_COLOR_SECAM ? NAN : signal->color.hz;
        survey->burst_ratio =
            signal->color.amplitude * volts / nominal_burst_v(survey->color, field_hz);
    }
    survey->snr_db = lesser(-to_db(signal->noise * volts / nominal_white_v(field_hz)), MAX_SNR_DB);
}

static void take_figures(const recording *played, jungle_survey *survey)
{
    const capture *input = played->input;
    const capture_identity *identity = &played->identity;
    (void)snprintf(survey->container, sizeof survey->container, "%s", input->container);
    (void)snprintf(survey->format, sizeof survey->format, "%.15s", played->format.text);
    survey->used_bits = identity->used_bits;
    survey->rate_inferred = identity->rate_inferred;
    if (identity->rate_hz > 0) {
        survey->rate_hz = identity->rate_hz;
        survey->duration_s = input->samples >= 0 ? (double)input->samples / identity->rate_hz : NAN;
    }
    survey->content = identity->has_sync ? JUNGLE_CONTENT_VIDEO
                      : identity->is_fm  ? JUNGLE_CONTENT_FM_RF
                                         : JUNGLE_CONTENT_UNKNOWN;
    survey->signal = recording_signal(played);
    survey->volts = played->levels.gain;
    if (identity->has_sync) {
        take_signal(played, survey);
    }
    if (identity->modulated) {
        const channel_reading *channel = &identity->channel;
        survey->system = channel->system;
        survey->mirrored = channel->mirrored;
        survey->carrier_hz =
            identity->carrier_hz + identity->mistuning_hz * (channel->mirrored ? -1 : 1);
        survey->sound_hz = channel->sound_hz > 0 ? channel->sound_hz : NAN;
    }
}

bool jungle_survey_take(const jungle_source_options *options, jungle_survey *survey,
                        jungle_error *error)
{
    *survey = (jungle_survey){.rate_hz = NAN,
                              .duration_s = NAN,
                              .signal_start_s = NAN,
                              .sync_level = NAN,
                              .blanking_level = NAN,
                              .peak_level = NAN,
                              .line_hz = NAN,
                              .line_wander = NAN,
                              .field_hz = NAN,
                              .lines_per_field = NAN,
                              .subcarrier_hz = NAN,
                              .burst_ratio = NAN,
                              .snr_db = NAN,
                              .carrier_hz = NAN,
                              .sound_hz = NAN};
    jungle_source_options resolved = *options;
    recording *played =
        source_options_resolve(&resolved, error) ? allocate(1, sizeof *played, error) : NULL;
    if (!played) {
        return false;
    }
    const bool taken = recording_identify(played, &resolved, error) || played->identity.is_fm;
    if (taken) {
        take_figures(played, survey);
        objections_list(survey, &played->identity);
    }
    recording_close(played);
    free(played);
    return taken;
}
