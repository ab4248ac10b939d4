/* jungle decode: runs an input through a board, to files. */
#include "frontends/cli/command.h"
#include "frontends/cli/recorder.h"

#include <string.h>

enum {
    GENERATOR_FRAMES = 25,
    STEP_TICKS = 1 << 18 /* between looks at the keyboard and the disk */
};

typedef struct {
    play_settings play;
    output_settings outputs;
} decode_settings;

static bool names_standard_output(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

/* A reader at the far end of a pipe decides for itself how much it wants. */
static bool streams(const output_settings *outputs)
{
    bool found = names_standard_output(outputs->audio);
    for (size_t i = 0; i < outputs->pictures.count; i++) {
        found |= names_standard_output(outputs->pictures.at[i]);
    }
    return found;
}

static bool writes_anything(const output_settings *outputs)
{
    return outputs->pictures.count > 0 || outputs->probes.count > 0 || outputs->audio ||
           outputs->hashes || outputs->report || outputs->preset;
}

/* 0 if unknown. */
static int64_t expected_frames(const jungle_player *player, int64_t limit)
{
    const int64_t ticks = jungle_player_source_info(player)->ticks;
    const int64_t picture = jungle_player_tick_at(player, jungle_player_picture_s(player));
    const int64_t all = ticks < 0 ? 0 : (ticks + picture - 1) / picture;
    return limit > 0 && (all == 0 || limit < all) ? limit : all;
}

static bool play_all(jungle_player *player, const output_recorder *recorder, int64_t expected,
                     jungle_error *error)
{
    const jungle_sinks *sinks = recorder_sinks(recorder);
    bool played = true;
    while (played && !jungle_player_ended(player) && recorder_good(recorder) &&
           !interrupt_signal()) {
        played = jungle_player_run(player, sinks, STEP_TICKS, error);
        progress_show("frames", jungle_player_frames(player), expected);
    }
    progress_clear();
    /* A run that ends before its capture begins has nothing to show, and leaves the files alone. */
    if (jungle_board_tick(jungle_player_board(player)) <= 0) {
        return played;
    }
    return jungle_player_finish(player, sinks, played ? error : NULL) && played;
}

static void comment(const decode_settings *settings, const jungle_player *player)
{
    const long long frames = jungle_player_frames(player);
    const jungle_reception reception = jungle_board_reception(jungle_player_board(player));
    if (interrupt_signal()) {
        say("interrupted after %lld frame%s; the outputs are complete up to there", frames,
            frames == 1 ? "" : "s");
    } else if (!writes_anything(&settings->outputs)) {
        say("%lld frame%s at %d Hz, colour system %s; nothing was written, so add -o x.png or -o "
            "x.y4m to keep them",
            frames, frames == 1 ? "" : "s", reception.field_hz, jungle_color_name(reception.color));
    }
}

static bool decode(const decode_settings *settings, jungle_player *player, const char *input,
                   jungle_error *error)
{
    output_recorder *recorder =
        recorder_open(&settings->outputs, &settings->play, player, input, error);
    if (!recorder) {
        return false;
    }
    interrupt_catch();
    const bool played =
        play_all(player, recorder, expected_frames(player, settings->play.player.frames), error);
    if (played && recorder_good(recorder) && !interrupt_signal()) {
        recorder_warn(recorder);
    }
    if (!recorder_close(recorder, played ? error : NULL) || !played) {
        return false;
    }
    comment(settings, player);
    return true;
}

static exit_status run(void *given, word_list operands)
{
    decode_settings *settings = given;
    const char *input = operands.at[0];
    const bool unbounded = settings->play.player.frames == 0 && !streams(&settings->outputs);
    const bool generated = play_is_generated(input);
    if (unbounded && generated) {
        settings->play.player.frames = GENERATOR_FRAMES;
    }
    jungle_error error;
    jungle_player *player = play_open(&settings->play, input, &error);
    if (player && unbounded && !generated && jungle_player_source_info(player)->endless) {
        say("the input loops for ever; stop it with Ctrl-C, or give --frames");
    }
    const bool decoded = player && decode(settings, player, input, &error);
    jungle_player_close(player);
    return decoded ? STATUS_OK : say_error(&error);
}

const command decode_command = {
    .name = "decode",
    .usage = "INPUT [OPTION...]",
    .summary = "run a capture through a chip, to pictures, sound and pin waveforms",
    .description = "Runs INPUT through a chip on its board, without a window. INPUT is a file, - "
                   "for standard input, or "
                   "gen:PATTERN[,KEY=VALUE...] for the generator, which gives 25 frames unless "
                   "--frames is given or the pictures go to standard output.",
    .examples =
        (const command_example[]){
            {"decode capture.tbc -o picture.png", "save the last frame of a capture"},
            {"decode capture.u8 --rate 28.636364M --chip u4930b -o out.y4m",
             "decode raw samples through another chip"},
            {"decode gen:bars --frames 1 --set color=0@10ms -o split.png",
             "turn the colour down in the middle of a field"},
            {"decode gen:card,system=i --frames 5 --audio tone.wav --report -",
             "receive a modulated channel, and print what the chip says of it"},
            {0}},
    .options = (const option_use[]){{&INPUT_OPTIONS, offsetof(decode_settings, play)},
                                    {&BOARD_OPTIONS, offsetof(decode_settings, play)},
                                    {&OUTPUT_OPTIONS, offsetof(decode_settings, outputs)},
                                    {&MACHINE_OPTIONS, offsetof(decode_settings, play)},
                                    {0}},
    .settings_size = sizeof(decode_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run};
