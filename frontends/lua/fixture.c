/* Wiring a fixture. */
#include "frontends/lua/fixture.h"

#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

static bool allocate_planes(fixture *self, jungle_error *error)
{
    self->planes = malloc((1 + FIXTURE_MAX_DRIVES) * sizeof *self->planes);
    return self->planes || FAIL(error, "no memory for a board; close others");
}

static bool open_tape(const fixture *self, tape *input, jungle_source_options source,
                      jungle_error *error)
{
    source.clock_hz = self->options.clock_hz;
    source.cpu = self->options.cpu;
    return tape_open(input, &source, error);
}

bool fixture_open(fixture *self, jungle_board_options options, const jungle_source_options *source,
                  jungle_error *error)
{
    self->options = options;
    self->options.clock_hz = options.clock_hz == 0 ? JUNGLE_DEFAULT_CLOCK_HZ : options.clock_hz;
    self->options.chip = NULL;
    if (!jungle_chip_find(options.chip, error) || !allocate_planes(self, error)) {
        return false;
    }
    if (source->input) {
        if (!open_tape(self, &self->input, *source, error)) {
            return false;
        }
        options.signal = self->input.info.signal;
        options.system = self->input.info.system;
        options.run_in_ticks = self->input.info.run_in_ticks;
    } else {
        options.signal = source->band == JUNGLE_BAND_IF ? JUNGLE_SIGNAL_IF : JUNGLE_SIGNAL_CVBS;
        options.system = source->system;
    }
    self->options.signal = options.signal;
    self->board = jungle_board_open(&options, error);
    return self->board != NULL;
}

bool fixture_copy(fixture *copy, const fixture *self, jungle_error *error)
{
    copy->options = self->options;
    copy->ended = self->ended;
    copy->frames = self->frames;
    memcpy(copy->last_input, self->last_input, sizeof copy->last_input);
    for (int i = 0; i < FIXTURE_MAX_DRIVES; i++) {
        copy->drives[i] = self->drives[i];
        if (!tape_copy(&copy->drives[i].input, &self->drives[i].input, error)) {
            return false;
        }
    }
    const jungle_frame *frame = &self->frame;
    if (frame->rgb &&
        !image_assign(&copy->picture, frame->rgb, frame->width, frame->height, error)) {
        return false;
    }
    copy->frame = *frame;
    copy->frame.rgb = copy->picture.rgb;
    copy->board = jungle_board_copy(self->board, error);
    return copy->board && allocate_planes(copy, error) &&
           tape_copy(&copy->input, &self->input, error) &&
           schedule_copy(&copy->schedule, &self->schedule, error);
}

bool fixture_close(fixture *self, jungle_error *error)
{
    const bool ok = fixture_stop_recording(self, error);
    for (int i = 0; i < FIXTURE_MAX_DRIVES; i++) {
        tape_close(&self->drives[i].input);
    }
    tape_close(&self->input);
    schedule_free(&self->schedule);
    image_free(&self->picture);
    jungle_board_close(self->board);
    free(self->planes);
    memset(self, 0, sizeof *self);
    return ok;
}

bool fixture_attach(fixture *self, jungle_source_options source, jungle_error *error)
{
    static const char *const sockets[] = {"composite video", "Y/C", "IF"};
    tape input;
    source.cold = true;
    if (!open_tape(self, &input, source, error)) {
        return false;
    }
    const jungle_signal signal = input.info.signal;
    if (signal != self->options.signal) {
        tape_close(&input);
        return FAIL(error, "%s is %s, but the board is wired for %s; open another board for it",
                    source.input, sockets[signal], sockets[self->options.signal]);
    }
    tape_close(&self->input);
    self->input = input;
    self->ended = false;
    return true;
}

static fixture_drive *slot_of(fixture *self, int pin)
{
    for (int i = 0; i < FIXTURE_MAX_DRIVES; i++) {
        if (self->drives[i].pin == pin) {
            return &self->drives[i];
        }
    }
    return NULL;
}

bool fixture_drive_pin(fixture *self, fixture_drive drive, jungle_error *error)
{
    const jungle_drive trial = {
        .pin = drive.pin, .quadrature = drive.loop[1], .center_hz = drive.center_hz};
    if (!jungle_board_run(self->board, &(jungle_io){.drives = &trial, .drive_count = 1}, 0,
                          error)) {
        tape_close(&drive.input);
        return false;
    }
    fixture_undrive_pin(self, drive.pin);
    fixture_drive *slot = slot_of(self, 0);
    if (!slot) {
        tape_close(&drive.input);
        return FAIL(error, "%d pins are driven already; release one", FIXTURE_MAX_DRIVES);
    }
    *slot = drive;
    return true;
}

void fixture_undrive_pin(fixture *self, int pin)
{
    fixture_drive *slot = slot_of(self, pin);
    if (slot) {
        tape_close(&slot->input);
        *slot = (fixture_drive){0};
    }
}

static bool stop_video(fixture_recorders *recorders, jungle_error *error)
{
    const bool ok = video_close(&recorders->video, error);
    free(recorders->video_path);
    recorders->video_path = NULL;
    memset(&recorders->video, 0, sizeof recorders->video);
    return ok;
}

static bool stop_audio(fixture_recorders *recorders, jungle_error *error)
{
    const bool ok = sound_file_close(&recorders->audio, error);
    free(recorders->audio_path);
    recorders->audio_path = NULL;
    memset(&recorders->audio, 0, sizeof recorders->audio);
    return ok;
}

bool fixture_stop_recording(fixture *self, jungle_error *error)
{
    const bool video_ok = stop_video(&self->recorders, error);
    return stop_audio(&self->recorders, video_ok ? error : NULL) && video_ok;
}

static bool keep_path(char **kept, const char *path, jungle_error *error)
{
    *kept = strdup(path);
    return *kept || FAIL(error, "no memory to record; close other boards");
}

bool fixture_record(fixture *self, const char *path, jungle_error *error)
{
    fixture_recorders *recorders = &self->recorders;
    video_kind kind;
    if (video_kind_of(path, &kind, NULL)) {
        const video_format format = {self->input.info.field_hz, self->options.fields,
                                     self->options.picture};
        const bool ok = stop_video(recorders, error) &&
                        keep_path(&recorders->video_path, path, error) &&
                        video_claim(&recorders->video, recorders->video_path, kind, format, error);
        if (!ok) {
            (void)stop_video(recorders, NULL);
        }
        return ok;
    }
    if (self->options.signal != JUNGLE_SIGNAL_IF) {
        return FAIL(error,
                    "'%s' names no picture file, and only IF input has sound; end the name in "
                    ".y4m, .rgb or .png",
                    path);
    }
    const bool ok = stop_audio(recorders, error) &&
                    keep_path(&recorders->audio_path, path, error) &&
                    audio_claim(&recorders->audio, recorders->audio_path, error);
    if (!ok) {
        (void)stop_audio(recorders, NULL);
    }
    return ok;
}
