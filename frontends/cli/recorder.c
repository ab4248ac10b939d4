#include "frontends/cli/recorder.h"

#include "frontends/cli/messages.h"
#include "frontends/presets/preset.h"
#include "frontends/writers/audio.h"
#include "frontends/writers/probe.h"
#include "frontends/writers/report.h"
#include "frontends/writers/soundtrack.h"
#include "jungle/diagnosis.h"
#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

#define OUTPUT(member) .offset = offsetof(output_settings, member)

enum {
    MAX_VIDEOS = 16
};

static const option OUTPUT_TABLE[] = {
    {"output", "OUT",
     "pictures: x.png (the last), x%04d.png (each), x.y4m, x.rgb, or - for Y4M on standard output; "
     "may be repeated",
     option_list, OUTPUT(pictures), .letter = 'o'},
    {"audio", "FILE", "sound at 48 kHz, as long as the pictures: .wav, .flac, .ogg and others",
     option_text, OUTPUT(audio)},
    {"probe", "pinN[,pinM...]=FILE",
     "pin waveforms from time 0: .wav, .csv or .vcd; may be repeated", option_list, OUTPUT(probes)},
    {"hashes", "FILE", "a line a frame: its number and its hash", option_text, OUTPUT(hashes)},
    {"report", "FILE", "the chip's status at the end of the run, as JSON", option_text,
     OUTPUT(report)},
    {"save-preset", "FILE", "the chip's fields at the end of the run, for --preset", option_text,
     OUTPUT(preset)},
    {0}};

const option_group OUTPUT_OPTIONS = {"Output", OUTPUT_TABLE};

struct output_recorder {
    const jungle_player *player;
    const char *input;
    file_roster roster;
    jungle_sinks sinks;
    video_writer videos[MAX_VIDEOS + 1]; /* one more for the hashes */
    size_t video_count;
    sound_file audio;
    soundtrack track;
    probe_writer probes[JUNGLE_PLAYER_MAX_PROBES];
    size_t probe_count;
    int pins[JUNGLE_PLAYER_MAX_PROBES];
    output_file report_file, preset_file;
    json_t *report;
    int width, height;
    jungle_finding findings[JUNGLE_MAX_FINDINGS];
    size_t finding_count;
    bool locked;       /* at any frame */
    bool told_no_sync; /* by the source, when it could not level the signal */
    bool failed;
    jungle_error error;
};

/* Where the next failure goes: only the first is kept. */
static jungle_error *next_error(output_recorder *recorder)
{
    return recorder->failed ? NULL : &recorder->error;
}

static void check(output_recorder *recorder, bool succeeded)
{
    recorder->failed |= !succeeded;
}

static bool write_video(output_recorder *recorder, video_writer *video, const jungle_frame *frame)
{
    char path[PATH_MAX];
    if (video->kind == VIDEO_NUMBERED_PNG &&
        video_numbered_path(video->pattern, video->count, path) &&
        !roster_allows_output(&recorder->roster, path, &recorder->error)) {
        return false;
    }
    return video_write(video, frame, &recorder->error);
}

static void take_frame(void *context, const jungle_frame *frame)
{
    output_recorder *recorder = context;
    const jungle_board *board = jungle_player_board(recorder->player);
    recorder->locked |= jungle_board_reception(board).h_lock;
    if (!frame->partial || recorder->width == 0) {
        recorder->width = frame->width;
        recorder->height = frame->height;
        recorder->finding_count = jungle_board_diagnose(board, frame, recorder->findings);
    }
    for (size_t i = 0; i < recorder->video_count && !recorder->failed; i++) {
        check(recorder, write_video(recorder, &recorder->videos[i], frame));
    }
    if (recorder->track.sink && !recorder->failed) {
        check(recorder, soundtrack_add_picture(&recorder->track, frame, &recorder->error));
    }
}

static void take_audio(void *context, const float *samples, size_t count)
{
    soundtrack_add_sound(&((output_recorder *)context)->track, samples, count);
}

static bool write_audio(void *context, const float *samples, size_t count, jungle_error *error)
{
    return sound_file_write(context, samples, count, error);
}

static void take_probes(void *context, const jungle_probe *probes, int64_t tick, size_t count)
{
    (void)tick;
    output_recorder *recorder = context;
    for (size_t i = 0; i < recorder->probe_count && !recorder->failed; i++) {
        check(recorder, probe_write(&recorder->probes[i], probes, count, &recorder->error));
    }
}

static void take_end(void *context)
{
    output_recorder *recorder = context;
    if (recorder->report_file.stream) {
        recorder->report = report_take(recorder->player, recorder->input);
    }
    if (recorder->preset_file.stream && !recorder->failed) {
        check(recorder, output_begin(&recorder->preset_file, &recorder->error));
        preset_print(recorder->preset_file.stream, jungle_player_board(recorder->player));
    }
}

static bool claim_video(output_recorder *recorder, const char *path, video_kind kind,
                        jungle_error *error)
{
    return roster_add_output(&recorder->roster, path, error) &&
           video_claim(&recorder->videos[recorder->video_count++], path, kind,
                       recorder->track.format, error);
}

static bool claim_videos(output_recorder *recorder, const output_settings *outputs,
                         jungle_error *error)
{
    if (outputs->pictures.count > MAX_VIDEOS) {
        return FAIL(error, "too many picture outputs; give -o %d times at most", MAX_VIDEOS);
    }
    for (size_t i = 0; i < outputs->pictures.count; i++) {
        const char *path = outputs->pictures.at[i];
        video_kind kind;
        if (!video_kind_of(path, &kind, error) || !claim_video(recorder, path, kind, error)) {
            return false;
        }
    }
    return !outputs->hashes || claim_video(recorder, outputs->hashes, VIDEO_HASHES, error);
}

static bool claim_audio(output_recorder *recorder, const char *path, jungle_error *error)
{
    recorder->track.sink = write_audio;
    recorder->track.context = &recorder->audio;
    recorder->sinks.on_audio = take_audio;
    return roster_add_output(&recorder->roster, path, error) &&
           audio_claim(&recorder->audio, path, error);
}

/* Probes that name the same file share it. */
static probe_writer *claim_probe_file(output_recorder *recorder, const char *path,
                                      jungle_error *error)
{
    for (size_t i = 0; i < recorder->probe_count; i++) {
        if (strcmp(recorder->probes[i].output.file.path, path) == 0) {
            return &recorder->probes[i];
        }
    }
    probe_writer *writer = &recorder->probes[recorder->probe_count++];
    return roster_add_output(&recorder->roster, path, error) &&
                   probe_claim(writer, path, recorder->track.clock_hz, error)
               ? writer
               : NULL;
}

static bool claim_pin(output_recorder *recorder, const char *name, const char *path,
                      int64_t most_ticks, jungle_error *error)
{
    if (recorder->sinks.pin_count == JUNGLE_PLAYER_MAX_PROBES) {
        return FAIL(error, "too many probes; use %d at most", JUNGLE_PLAYER_MAX_PROBES);
    }
    const jungle_pin *pin =
        play_find_pin(jungle_board_chip(jungle_player_board(recorder->player)), name, error);
    probe_writer *writer = pin ? claim_probe_file(recorder, path, error) : NULL;
    if (!writer) {
        return false;
    }
    recorder->pins[recorder->sinks.pin_count++] = pin->number;
    return probe_add_pin(writer, pin, most_ticks, error);
}

static bool claim_probe(output_recorder *recorder, const char *text, int64_t most_ticks,
                        jungle_error *error)
{
    char names[ASSIGNED_NAME_SIZE];
    const char *path = split_assignment(text, names, "pinN=FILE", error);
    if (!path) {
        return false;
    }
    for (char *name = names; name;) {
        char *comma = strchr(name, ',');
        if (comma) {
            *comma++ = '\0';
        }
        if (!claim_pin(recorder, name, path, most_ticks, error)) {
            return false;
        }
        name = comma;
    }
    return true;
}

static bool claim_text(output_recorder *recorder, output_file *file, const char *path,
                       jungle_error *error)
{
    return !path ||
           (roster_add_output(&recorder->roster, path, error) && output_claim(file, path, error));
}

static bool claim_all(output_recorder *recorder, const output_settings *outputs, int64_t frames,
                      jungle_error *error)
{
    /* No time base runs so slowly that a frame takes 60 ms. */
    const int64_t most_ticks =
        frames > 0 ? jungle_player_tick_at(recorder->player, 0.06 * (double)(frames + 1))
                   : jungle_player_source_info(recorder->player)->ticks;
    for (size_t i = 0; i < outputs->probes.count; i++) {
        if (!claim_probe(recorder, outputs->probes.at[i], most_ticks, error)) {
            return error_within(error, "--probe %s", outputs->probes.at[i]);
        }
    }
    return claim_videos(recorder, outputs, error) &&
           (!outputs->audio || claim_audio(recorder, outputs->audio, error)) &&
           claim_text(recorder, &recorder->report_file, outputs->report, error) &&
           claim_text(recorder, &recorder->preset_file, outputs->preset, error);
}

output_recorder *recorder_open(const output_settings *outputs, const play_settings *play,
                               const jungle_player *player, const char *input, jungle_error *error)
{
    output_recorder *recorder = calloc(1, sizeof *recorder);
    if (!recorder) {
        error_set(error, "no memory for the outputs; close other programs");
        return NULL;
    }
    const jungle_source_info *source = jungle_player_source_info(player);
    recorder->player = player;
    recorder->input = input;
    recorder->told_no_sync = source->field_hz == 0 && play->player.source.volts == 0;
    recorder->sinks = (jungle_sinks){.context = recorder,
                                     .hands_off = true,
                                     .on_frame = take_frame,
                                     .pins = recorder->pins,
                                     .on_probes = take_probes,
                                     .on_end = take_end};
    recorder->track.format =
        (video_format){source->field_hz, play->player.board.fields, play->player.board.picture};
    recorder->track.clock_hz = jungle_board_clock_hz(jungle_player_board(player));
    play_list_inputs(play, input, player, &recorder->roster);
    if (!claim_all(recorder, outputs, play->player.frames, error)) {
        recorder_close(recorder, NULL);
        return NULL;
    }
    if (outputs->audio && source->signal != JUNGLE_SIGNAL_IF) {
        say_warning(
            "baseband video carries no sound, so '%s' will be silent; sound needs an IF input",
            outputs->audio);
    }
    return recorder;
}

const jungle_sinks *recorder_sinks(const output_recorder *recorder)
{
    return &recorder->sinks;
}

bool recorder_good(const output_recorder *recorder)
{
    return !recorder->failed;
}

void recorder_warn(const output_recorder *recorder)
{
    for (size_t i = 0; i < recorder->finding_count; i++) {
        say_warning("%s", recorder->findings[i].text);
    }
    if (!recorder->locked && !recorder->told_no_sync && recorder->finding_count == 0) {
        say_warning("the chip found no sync to lock to; check the signal's level and rate, and "
                    "after --cold allow more frames");
    }
    const size_t pending = jungle_player_pending(recorder->player);
    if (pending > 0) {
        say_warning("the run ended before %zu bus transfer%s; give earlier times or a longer run",
                    pending, pending == 1 ? "" : "s");
    }
}

bool recorder_close(output_recorder *recorder, jungle_error *error)
{
    for (size_t i = 0; i < recorder->video_count; i++) {
        check(recorder, video_close(&recorder->videos[i], next_error(recorder)));
    }
    for (size_t i = 0; i < recorder->probe_count; i++) {
        check(recorder, probe_close(&recorder->probes[i], next_error(recorder)));
    }
    if (recorder->track.pictures > 0) {
        check(recorder, soundtrack_finish(&recorder->track, next_error(recorder)));
    }
    check(recorder, sound_file_close(&recorder->audio, next_error(recorder)));
    if (recorder->report) {
        report_set_pictures(recorder->report, jungle_player_frames(recorder->player),
                            recorder->width, recorder->height);
        check(recorder, json_write(&recorder->report_file, recorder->report, next_error(recorder)));
        json_decref(recorder->report);
    }
    check(recorder, output_close(&recorder->report_file, next_error(recorder)));
    check(recorder, output_close(&recorder->preset_file, next_error(recorder)));
    const bool good = !recorder->failed || FAIL(error, "%s", recorder->error.message);
    free(recorder);
    return good;
}
