/* jungle info: what a file is and what its signal measures. */
#include "frontends/cli/command.h"
#include "frontends/cli/help.h"
#include "frontends/cli/play.h"
#include "frontends/writers/report.h"
#include "jungle/survey.h"
#include "sim/array.h"

#include <math.h>
#include <stdarg.h>

enum {
    VALUE_COLUMN = 13
};

typedef struct {
    play_settings play;
    bool json;
} info_settings;

static const char *const CONTENTS[] = {"unknown", "video", "fm-rf"};
static const char *const SIGNALS[] = {"cvbs", "yc", "if"};

static json_t *figure(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static bool is_interlaced(const jungle_survey *survey)
{
    return survey->lines_per_field != floor(survey->lines_per_field);
}

static json_t *channel_json(const jungle_survey *survey)
{
    return survey->signal != JUNGLE_SIGNAL_IF
               ? json_null()
               : json_pack("{s:s, s:o, s:b, s:o}", "system", jungle_system_name(survey->system),
                           "carrier_hz", figure(survey->carrier_hz), "mirrored", survey->mirrored,
                           "sound_hz", figure(survey->sound_hz));
}

static json_t *survey_json(const char *input, const jungle_survey *survey)
{
    json_t *objections = json_array();
    for (size_t i = 0; i < survey->objection_count; i++) {
        json_array_append_new(objections, json_text(survey->objections[i]));
    }
    const struct {
        const char *key;
        json_t *value;
    } members[] = {
        {"input", json_text(input)},
        {"container", json_string(survey->container)},
        {"format", json_string(survey->format)},
        {"used_bits", json_integer(survey->used_bits)},
        {"rate_hz", figure(survey->rate_hz)},
        {"rate_inferred", json_boolean(survey->rate_inferred)},
        {"duration_s", figure(survey->duration_s)},
        {"content", json_string(CONTENTS[survey->content])},
        {"signal", json_string(SIGNALS[survey->signal])},
        {"signal_start_s", figure(survey->signal_start_s)},
        {"sync_level", figure(survey->sync_level)},
        {"blanking_level", figure(survey->blanking_level)},
        {"peak_level", figure(survey->peak_level)},
        {"inverted", json_boolean(survey->inverted)},
        {"volts", figure(survey->volts)},
        {"line_hz", figure(survey->line_hz)},
        {"line_wander", figure(survey->line_wander)},
        {"field_hz", figure(survey->field_hz)},
        {"lines_per_field", figure(survey->lines_per_field)},
        {"interlaced",
         isnan(survey->lines_per_field) ? json_null() : json_boolean(is_interlaced(survey))},
        {"color", json_string(jungle_color_name(survey->color))},
        {"subcarrier_hz", figure(survey->subcarrier_hz)},
        {"burst_ratio", figure(survey->burst_ratio)},
        {"snr_db", figure(survey->snr_db)},
        {"channel", channel_json(survey)},
        {"objections", objections},
    };
    json_t *document = json_object();
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        json_object_set_new(document, members[i].key, members[i].value);
    }
    return document;
}

__attribute__((format(printf, 2, 3))) static void row(const char *name, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    help_wrap(text, printf("%-*s", VALUE_COLUMN, name), VALUE_COLUMN);
}

static void print_file(const jungle_survey *survey)
{
    static const char *const signals[] = {"composite video", "Y/C video", "a modulated channel"};
    row("Container", "%s", survey->container);
    row("Samples", "%s, %d bits used", survey->format, survey->used_bits);
    if (isnan(survey->rate_hz)) {
        row("Rate", "unknown");
    } else {
        row("Rate", "%.8g MS/s%s", survey->rate_hz / 1e6,
            survey->rate_inferred ? ", inferred" : "");
    }
    if (isnan(survey->duration_s)) {
        row("Duration", "unknown");
    } else {
        row("Duration", "%.4g s", survey->duration_s);
    }
    row("Signal", "%s",
        survey->content == JUNGLE_CONTENT_VIDEO   ? signals[survey->signal]
        : survey->content == JUNGLE_CONTENT_FM_RF ? "FM RF"
                                                  : "no television");
    if (survey->signal_start_s > 0) {
        row("Starts", "by %.3g s", survey->signal_start_s);
    }
}

static void print_channel(const jungle_survey *survey)
{
    row("System", "%s, %s modulation", jungle_system_name(survey->system),
        survey->inverted ? "negative" : "positive");
    row("Carrier", "%.3f MHz", round(survey->carrier_hz / 1e3) / 1e3 + 0.0);
    if (!isnan(survey->sound_hz)) {
        row("Sound", "%.1f MHz %s it", survey->sound_hz / 1e6,
            survey->mirrored ? "below" : "above");
    }
}

static void print_signal(const jungle_survey *survey)
{
    row("Levels", "sync %.4g, blanking %.4g, peak %.4g; --volts %.4g", survey->sync_level,
        fabs(survey->blanking_level) < 1e-4 * fabs(survey->sync_level) ? 0 : survey->blanking_level,
        survey->peak_level, survey->volts);
    row("Lines", "%.2f Hz, steady within %.3f %%", survey->line_hz, 100 * survey->line_wander);
    if (isnan(survey->field_hz)) {
        row("Fields", "fewer than two vertical syncs seen");
    } else {
        row("Fields", "%.3f Hz, %g lines, %s", survey->field_hz, survey->lines_per_field,
            is_interlaced(survey) ? "interlaced" : "progressive");
    }
    row("Colour", "%s", jungle_color_name(survey->color));
    if (!isnan(survey->subcarrier_hz)) {
        row("Subcarrier", "%.0f Hz, %.2f cycles a line", survey->subcarrier_hz,
            survey->subcarrier_hz / survey->line_hz);
    }
    if (!isnan(survey->burst_ratio)) {
        row("Burst", "%.0f %% of the standard", 100 * survey->burst_ratio);
    }
    row("Noise", "%.1f dB below white", survey->snr_db);
}

static void print_survey(const jungle_survey *survey)
{
    print_file(survey);
    if (survey->content == JUNGLE_CONTENT_VIDEO) {
        if (survey->signal == JUNGLE_SIGNAL_IF) {
            print_channel(survey);
        }
        print_signal(survey);
    }
    for (size_t i = 0; i < survey->objection_count; i++) {
        row(i == 0 ? "Objections" : "", "%s", survey->objections[i]);
    }
    if (survey->objection_count == 0) {
        row("Objections", "none");
    }
}

static exit_status run(void *given, word_list operands)
{
    const info_settings *settings = given;
    jungle_source_options options = settings->play.player.source;
    options.input = operands.at[0];
    options.on_notice = say_notice;
    jungle_survey survey;
    jungle_error error;
    if (!jungle_survey_take(&options, &survey, &error)) {
        return say_error(&error);
    }
    if (!settings->json) {
        print_survey(&survey);
        return STATUS_OK;
    }
    json_t *document = survey_json(options.input, &survey);
    output_file file;
    const bool written = output_claim(&file, "-", &error) && json_write(&file, document, &error);
    json_decref(document);
    return written ? STATUS_OK : say_error(&error);
}

static const option_group OPTIONS = {
    "Output",
    (const option[]){
        {"json", NULL, "print JSON", option_flag, .offset = offsetof(info_settings, json)}, {0}}};

const command info_command = {
    .name = "info",
    .usage = "INPUT [--json] [OPTION...]",
    .summary = "say what a file is and what its signal measures",
    .description = "Works out a capture's container, sample format and rate, measures the first "
                   "45 ms of its signal, and lists what a television set would object to. No chip "
                   "is run.",
    .examples = (const command_example[]){{"info capture.u8", "find the rate of a cxadc capture"},
                                          {"info tape.tbc --start 90s --json",
                                           "measure a tape a minute and a half in"},
                                          {0}},
    .options =
        (const option_use[]){{&INPUT_OPTIONS, offsetof(info_settings, play)}, {&OPTIONS, 0}, {0}},
    .settings_size = sizeof(info_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run};
