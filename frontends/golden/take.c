#include "frontends/golden/take.h"

#include "frontends/cli/messages.h"
#include "frontends/writers/soundtrack.h"
#include "sim/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

enum {
    /* Beyond this a file is known by its size, and by the hash of the signal read from it. */
    FINGERPRINT_BYTES = 1 << 28,
    STEP_TICKS = 1 << 20
};

typedef struct {
    XXH3_state_t signal[2], sound, pins[JUNGLE_PLAYER_MAX_PROBES][2];
    soundtrack track;
    golden_take *take;
    const golden_scenario *scenario;
    const char *name; /* of its file */
    take_purpose purpose;
    int pin_numbers[JUNGLE_PLAYER_MAX_PROBES];
    int64_t signal_end; /* a tick that the run reaches whatever the model does */
    bool failed;
    jungle_error *error;
} take_state;

void kept_picture_path(const char *path, size_t frame, char picture[PATH_MAX])
{
    (void)snprintf(picture, PATH_MAX, "%.*s.%04zu.png", stem_length(path), path, frame);
}

static bool hash_file(const char *path, uint64_t *hash, jungle_error *error)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        return FAIL(error, "'%s' cannot be read the same way twice; save it to a file", path);
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return FAIL(error, "cannot open '%s': %s; paths lead from the scenario's folder", path,
                    strerror(errno));
    }
    XXH3_state_t state;
    XXH3_INITSTATE(&state);
    XXH3_64bits_reset_withSeed(&state, (uint64_t)status.st_size);
    char bytes[1 << 16];
    for (size_t total = 0, count = 1; count > 0 && total < FINGERPRINT_BYTES; total += count) {
        count = fread(bytes, 1, sizeof bytes, file);
        XXH3_64bits_update(&state, bytes, count);
    }
    *hash = XXH3_64bits_digest(&state);
    const bool good =
        !ferror(file) || FAIL(error, "cannot read '%s': %s; check the disk", path, strerror(errno));
    (void)fclose(file);
    return good;
}

static bool hash_files(golden_take *take, const golden_hashes *recorded, const scenario_line *line,
                       jungle_error *error)
{
    for (text_span span = {0}; next_path(line->name, line->text, &span);) {
        const size_t index = take->hashes.file_count++;
        if (index == SCENARIO_MAX_FILES) {
            return FAIL(error, "too many files; name %d at most", SCENARIO_MAX_FILES);
        }
        char path[PATH_MAX];
        (void)snprintf(path, sizeof path, "%.*s", (int)span.length, line->text + span.start);
        if (!hash_file(path, &take->hashes.files[index], error)) {
            return false;
        }
        if (!take->changed_file[0] && take->hashes.files[index] != recorded->files[index]) {
            memcpy(take->changed_file, path, sizeof path);
        }
    }
    return true;
}

static uint64_t hash_text(uint64_t seed, const char *text)
{
    return text ? XXH3_64bits_withSeed(text, strlen(text), seed) : seed;
}

static bool hash_arguments(golden_take *take, const golden_scenario *scenario, jungle_error *error)
{
    for (const scenario_line *line = scenario->lines; line < scenario->lines + scenario->line_count;
         line++) {
        if (line->kind == LINE_COMMENT ||
            (line->name && strcmp(line->name, "keep-pictures") == 0)) {
            continue;
        }
        take->hashes.arguments =
            hash_text(hash_text(take->hashes.arguments, line->name), line->text);
        if (!hash_files(take, &scenario->hashes, line, error)) {
            return false;
        }
    }
    return true;
}

static void hash_planes(XXH3_state_t states[2], const float *first, const float *second,
                        size_t count)
{
    XXH3_64bits_update(&states[0], first, count * sizeof *first);
    if (second) {
        XXH3_64bits_update(&states[1], second, count * sizeof *second);
    }
}

static uint64_t digest_planes(const XXH3_state_t states[2])
{
    return XXH3_64bits_digest(&states[0]) + 3 * XXH3_64bits_digest(&states[1]);
}

static void take_signal(void *context, const float *const planes[2], int64_t tick, size_t count)
{
    take_state *state = context;
    if (tick < state->signal_end) {
        const uint64_t left = (uint64_t)(state->signal_end - tick);
        hash_planes(state->signal, planes[0], planes[1], left < count ? (size_t)left : count);
    }
}

static void take_probes(void *context, const jungle_probe *probes, int64_t tick, size_t count)
{
    (void)tick;
    take_state *state = context;
    for (size_t i = 0; i < state->take->hashes.pin_count; i++) {
        hash_planes(state->pins[i], probes[i].samples, probes[i].quadrature, count);
    }
}

static void take_audio(void *context, const float *samples, size_t count)
{
    soundtrack_add_sound(&((take_state *)context)->track, samples, count);
}

static bool hash_sound(void *context, const float *samples, size_t count, jungle_error *error)
{
    (void)error;
    XXH3_64bits_update(context, samples, count * sizeof *samples);
    return true;
}

static bool keep_frame(take_state *state, const jungle_frame *frame, size_t index, uint64_t hash)
{
    if (state->purpose == TAKE_TO_RECORD) {
        char path[PATH_MAX];
        kept_picture_path(state->name, index, path);
        return !state->scenario->settings.keep_pictures ||
               png_save(path, frame->rgb, frame->width, frame->height, state->error);
    }
    const golden_hashes *recorded = &state->scenario->hashes;
    rgb_image *different = &state->take->first_different;
    return different->rgb || (index < recorded->frame_count && recorded->frames[index] == hash) ||
           image_assign(different, frame->rgb, frame->width, frame->height, state->error);
}

static void take_frame(void *context, const jungle_frame *frame)
{
    take_state *state = context;
    golden_hashes *hashes = &state->take->hashes;
    const uint64_t hash = frame_hash(frame);
    state->failed = state->failed || !keep_frame(state, frame, hashes->frame_count, hash) ||
                    !hashes_add_frame(hashes, hash, state->error) ||
                    !soundtrack_add_picture(&state->track, frame, state->error);
}

static bool choose_pins(take_state *state, const jungle_chip *chip)
{
    const text_list *probes = &state->scenario->settings.probes;
    golden_hashes *hashes = &state->take->hashes;
    if (probes->count > JUNGLE_PLAYER_MAX_PROBES) {
        return FAIL(state->error, "too many probes; use %d at most", JUNGLE_PLAYER_MAX_PROBES);
    }
    for (size_t i = 0; i < probes->count; i++) {
        const jungle_pin *pin = play_find_pin(chip, probes->at[i], state->error);
        if (!pin) {
            return error_within(state->error, "--probe %s", probes->at[i]);
        }
        state->pin_numbers[i] = hashes->pins[hashes->pin_count++].pin = pin->number;
        XXH3_64bits_reset(&state->pins[i][0]);
        XXH3_64bits_reset(&state->pins[i][1]);
    }
    return true;
}

static bool prepare(take_state *state, const jungle_player *player)
{
    const jungle_player_options *options = &state->scenario->settings.play.player;
    const jungle_source_info *source = jungle_player_source_info(player);
    const jungle_board *board = jungle_player_board(player);
    if (source->endless && options->frames == 0) {
        return FAIL(state->error, "the input has no end; give --frames");
    }
    state->signal_end = options->frames == 0
                            ? INT64_MAX
                            : jungle_player_tick_at(player, (double)options->frames *
                                                                jungle_player_picture_s(player));
    state->track.format =
        (video_format){source->field_hz, options->board.fields, options->board.picture};
    state->track.clock_hz = jungle_board_clock_hz(board);
    state->track.sink = hash_sound;
    state->track.context = &state->sound;
    state->take->hashes.has_sound = source->signal == JUNGLE_SIGNAL_IF;
    XXH3_64bits_reset(&state->signal[0]);
    XXH3_64bits_reset(&state->signal[1]);
    XXH3_64bits_reset(&state->sound);
    return choose_pins(state, jungle_board_chip(board));
}

static bool play(take_state *state, jungle_player *player)
{
    golden_hashes *hashes = &state->take->hashes;
    const size_t recorded = state->scenario->hashes.frame_count;
    const jungle_sinks sinks = {.context = state,
                                .on_frame = take_frame,
                                .on_audio = take_audio,
                                .on_signal = take_signal,
                                .pins = state->pin_numbers,
                                .pin_count = hashes->pin_count,
                                .on_probes = take_probes,
                                .hands_off = true};
    /* The spare frames let a slightly faster time base be told from a longer input. */
    while (!jungle_player_ended(player) && (state->purpose == TAKE_TO_RECORD ||
                                            hashes->frame_count < recorded + recorded / 4 + 4)) {
        if (!jungle_player_run(player, &sinks, STEP_TICKS, state->error) || state->failed) {
            return false;
        }
        progress_show("frames", (int64_t)hashes->frame_count, (int64_t)recorded);
    }
    soundtrack_finish(&state->track, NULL);
    hashes->signal = digest_planes(state->signal);
    hashes->sound = hashes->has_sound ? XXH3_64bits_digest(&state->sound) : 0;
    for (size_t i = 0; i < hashes->pin_count; i++) {
        hashes->pins[i].hash = digest_planes(state->pins[i]);
    }
    return true;
}

static bool run_here(take_state *state, const jungle_player_options *machine)
{
    const golden_scenario *scenario = state->scenario;
    play_settings settings = scenario->settings.play;
    settings.player.board.cpu = machine->board.cpu;
    settings.player.threads = machine->threads;
    settings.player.block_ticks = machine->block_ticks;
    settings.player.source.on_notice = scenario->recorded ? say_nothing : say_notice;
    if (!hash_arguments(state->take, scenario, state->error)) {
        return false;
    }
    jungle_player *player = play_open(&settings, scenario->input, state->error);
    const bool played = player && prepare(state, player) && play(state, player);
    progress_clear();
    jungle_player_close(player);
    return played;
}

/* Puts the error down to the option that it quotes, or else to the input. */
static bool blame_line(const golden_scenario *scenario, jungle_error *error)
{
    int64_t number = 0;
    size_t quoted = 1;
    for (const scenario_line *line = scenario->lines; line < scenario->lines + scenario->line_count;
         line++) {
        const size_t length =
            line->kind != LINE_COMMENT && line->text && strstr(error->message, line->text)
                ? strlen(line->text)
                : 0;
        if (length > quoted || (line->kind == LINE_INPUT && number == 0)) {
            number = line->number;
            quoted = length > quoted ? length : quoted;
        }
    }
    return number > 0 && error_within(error, "%s:%lld", scenario->path, (long long)number);
}

bool take_run(golden_take *take, const golden_scenario *scenario,
              const jungle_player_options *machine, take_purpose purpose, jungle_error *error)
{
    char folder[PATH_MAX];
    *take = (golden_take){0};
    take_state state = {.take = take,
                        .scenario = scenario,
                        .name = split_folder(scenario->path, folder),
                        .purpose = purpose,
                        .error = error};
    const int home = open(".", O_RDONLY | O_CLOEXEC);
    bool good =
        (home >= 0 && chdir(folder) == 0) ||
        FAIL(error, "cannot enter '%s' and come back: %s; check that both folders can be read",
             folder, strerror(errno));
    good = good && (run_here(&state, machine) || blame_line(scenario, error));
    if (home >= 0) {
        good = (fchdir(home) == 0 ||
                FAIL(error, "cannot return from '%s': %s; try again", folder, strerror(errno))) &&
               good;
        close(home);
    }
    return good;
}

void take_free(golden_take *take)
{
    free(take->hashes.frames);
    image_free(&take->first_different);
    *take = (golden_take){0};
}
