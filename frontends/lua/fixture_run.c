/* Running a fixture. */
#include "frontends/lua/fixture.h"

/* As a player does: the chip's filters hold the last few microseconds of a capture. */
#define RUN_OUT_S 8e-6

typedef struct {
    fixture *fixture;
    fixture_catch *keep;
    jungle_error *error;
    bool failed;
} fixture_call;

static void take_frame(void *context, const jungle_frame *frame)
{
    fixture_call *call = context;
    fixture *self = call->fixture;
    self->frames++;
    if (!call->failed && (!frame->partial || !self->frame.rgb)) {
        call->failed =
            !image_assign(&self->picture, frame->rgb, frame->width, frame->height, call->error);
        self->frame = *frame;
        self->frame.rgb = call->failed ? NULL : self->picture.rgb;
    }
    if (!call->failed && self->recorders.video_path) {
        call->failed = !video_write(&self->recorders.video, frame, call->error);
    }
}

static void take_sound(void *context, const float *samples, size_t count)
{
    fixture_call *call = context;
    fixture_catch *keep = call->keep;
    for (size_t i = 0; keep && i < count && keep->sound_count < keep->sound_capacity; i++) {
        keep->sound[keep->sound_count++] = samples[i];
    }
    if (!call->failed && call->fixture->recorders.audio_path) {
        call->failed =
            !sound_file_write(&call->fixture->recorders.audio, samples, count, call->error);
    }
}

static void take_transfer(void *context, const jungle_transfer *transfer)
{
    if (transfer->writer == JUNGLE_WRITER_SCRIPT) {
        ((fixture_call *)context)->fixture->transfer = *transfer;
    }
}

/* Fills the planes from `from` to `to` with the last value before it. */
static void hold_last(float *const planes[2], float last[2], size_t from, size_t to)
{
    for (int p = 0; p < 2 && planes[p]; p++) {
        last[p] = from ? planes[p][from - 1] : last[p];
        for (size_t i = from; i < to; i++) {
            planes[p][i] = last[p];
        }
    }
}

static bool play_drive(fixture_drive *drive, float *const planes[2], size_t ticks,
                       jungle_error *error)
{
    size_t count = 0;
    if (tape_is_loaded(&drive->input)) {
        if (!tape_read(&drive->input, planes, ticks, &count, error)) {
            return false;
        }
        hold_last(planes, drive->last, count, ticks);
        return true;
    }
    for (; count < ticks; count++) {
        for (int p = 0; p < 2 && planes[p] && drive->loop[p]; p++) {
            planes[p][count] = drive->loop[p][drive->position];
        }
        drive->position = drive->position + 1 < drive->loop_count ? drive->position + 1 : 0;
    }
    return true;
}

static bool connect_drives(fixture *self, jungle_drive *drives, size_t *count, size_t ticks,
                           jungle_error *error)
{
    for (int i = 0; i < FIXTURE_MAX_DRIVES; i++) {
        fixture_drive *drive = &self->drives[i];
        const bool paired = drive->loop[1] || drive->input.info.signal != JUNGLE_SIGNAL_CVBS;
        float *const planes[2] = {self->planes[1 + i][0], paired ? self->planes[1 + i][1] : NULL};
        if (!drive->pin) {
            continue;
        }
        if (!play_drive(drive, planes, ticks, error)) {
            return false;
        }
        drives[(*count)++] = (jungle_drive){drive->pin, planes[0], planes[1], drive->center_hz};
    }
    return true;
}

static bool play(fixture_call *call, float *const signal[2], size_t ticks, bool last)
{
    fixture *self = call->fixture;
    fixture_catch *keep = last ? NULL : call->keep;
    jungle_drive drives[FIXTURE_MAX_DRIVES];
    jungle_probe probes[FIXTURE_MAX_PROBES];
    jungle_io io = {
        .signal = {signal[0], signal[1]},
        .drives = drives,
        .probes = probes,
        .probe_count = keep ? keep->probe_count : 0,
        .context = call,
        .on_frame = take_frame,
        .on_audio = take_sound,
        .on_transfer = take_transfer,
    };
    for (size_t i = 0; i < io.probe_count; i++) {
        const jungle_probe *probe = &keep->probes[i];
        probes[i] = (jungle_probe){probe->pin, probe->samples + keep->ticks,
                                   probe->quadrature ? probe->quadrature + keep->ticks : NULL};
    }
    if (!connect_drives(self, drives, &io.drive_count, ticks, call->error) ||
        !jungle_board_run(self->board, &io, ticks, call->error)) {
        return false;
    }
    if (keep) {
        keep->ticks += ticks;
    }
    if (last) {
        jungle_board_flush(self->board, &io);
    }
    return !call->failed;
}

bool fixture_run(fixture *self, size_t ticks, fixture_catch *keep, jungle_error *error)
{
    fixture_call call = {.fixture = self, .keep = keep, .error = error};
    if (!schedule_hand_over(&self->schedule, self->board, error)) {
        return false;
    }
    if (!tape_is_loaded(&self->input)) {
        return play(&call, (float *[2]){NULL, NULL}, ticks, false);
    }
    float *const signal[2] = {
        self->planes[0][0], self->options.signal == JUNGLE_SIGNAL_CVBS ? NULL : self->planes[0][1]};
    size_t count = 0;
    if (!tape_read(&self->input, signal, ticks, &count, error) ||
        !play(&call, signal, count, false)) {
        return false;
    }
    hold_last(signal, self->last_input, count, count);
    if (count == ticks || self->ended) {
        return true;
    }
    const size_t run_out = (size_t)board_tick_at(self->board, RUN_OUT_S);
    self->ended = true;
    hold_last(signal, self->last_input, 0, run_out);
    return play(&call, signal, run_out, true);
}
