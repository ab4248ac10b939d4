#include "frontends/presets/preset.h"
#include "frontends/viewer/rig/inner.h"
#include "frontends/viewer/rig/spec.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)REGISTERS_MAX_FIELDS <= (int)MAX_FIELDS, "a readout holds every field");

void rig_publish(rig *self)
{
    pthread_mutex_lock(&self->lock);
    self->published = self->readout;
    self->readout_is_new = true;
    pthread_mutex_unlock(&self->lock);
    self->published_s = clock_seconds();
    self->wake();
}

static void say_in_window(rig *self, bool is_failure, const char *message)
{
    snprintf(self->readout.message, sizeof self->readout.message, "%s", message);
    self->readout.message_is_failure = is_failure;
    self->readout.message_serial++;
    rig_publish(self);
}

void rig_tell(rig *self, const char *message)
{
    say_in_window(self, true, message);
}

static double present_s(const rig *self)
{
    const int64_t tick = rig_tick(self);
    const double time_s = run_time_at(self, self->holding || tick < self->mark ? self->mark : tick);
    return self->readout.ended && self->programme.length_s > 0 ? self->programme.length_s : time_s;
}

/* Opens the input so that `time_s` comes next, or is on show if the rig is still. */
static bool go_to(rig *self, const programme *wanted, double time_s, bool cold, jungle_error *error)
{
    time_s = wanted->length_s > 0 ? lesser(time_s, wanted->length_s) : time_s;
    const bool at_end = wanted->length_s > 0 && time_s == wanted->length_s && !self->acted.loop;
    const bool still = self->acted.paused || at_end;
    const double start_s = greater(time_s - (still ? HOLD_S : 0), 0);
    if (!wiring_open(self, wanted, start_s, cold, error)) {
        return false;
    }
    self->holding = self->acted.paused;
    if (still) {
        const int64_t mark = rig_ticks_in(self, time_s - start_s) + at_end;
        self->mark = mark > run_first_mark(self) ? mark : run_first_mark(self);
    }
    return true;
}

static bool rebuild(rig *self, bool cold, jungle_error *error)
{
    if (!self->readout.live) {
        return go_to(self, &self->programme, present_s(self), cold, error);
    }
    const int64_t ahead = self->mark - rig_tick(self);
    if (!wiring_replace_sets(self, error)) {
        return false;
    }
    self->mark = self->holding ? ahead : 0;
    return true;
}

static bool open_another(rig *self, jungle_error *error)
{
    programme wanted = {0};
    memcpy(wanted.input, self->acted.input, sizeof wanted.input);
    return go_to(self, &wanted, 0, false, error);
}

/* A key acts on the running generator if it can, so that the chip is seen to meet the change. */
static bool turn_key(rig *self, size_t index, jungle_error *error)
{
    const jungle_generator_key *key = jungle_generator_key_at(index);
    char value[64];
    spec_value(key, self->acted.keys[index].value, value, sizeof value);
    const programme before = self->programme;
    spec_set(self->programme.input, INPUT_BYTES, key->name, value);
    const bool is_signal = strcmp(key->name, "signal") == 0;
    if (is_signal) {
        spec_set(self->programme.input, INPUT_BYTES, "system", NULL);
    }
    bool turned = false;
    if (!self->holding && !is_signal) {
        jungle_generator *generator = intake_hold_generator(self->intake);
        turned = jungle_generator_set(generator, key->name, value, NULL) &&
                 jungle_generator_describe(generator)->system == self->readout.source.system;
        intake_resume(self->intake);
        wiring_read_keys(self);
    }
    if (!turned && !rebuild(self, false, error)) {
        self->programme = before;
        return false;
    }
    memcpy(self->readout.input, self->programme.input, INPUT_BYTES);
    return true;
}

static bool step(rig *self, int fields, jungle_error *error)
{
    if (fields < 0) {
        return go_to(self, &self->programme, present_s(self) + fields * run_picture_s(self), false,
                     error);
    }
    self->mark += rig_ticks_in(self, fields * run_picture_s(self));
    return true;
}

static bool save_preset(rig *self, jungle_error *error)
{
    if (!run_saving(self, self->acted.preset_path, error)) {
        return false;
    }
    char message[sizeof self->readout.message];
    snprintf(message, sizeof message, "Saved %.900s", self->acted.preset_path);
    say_in_window(self, false, message);
    return true;
}

static void follow_pause(rig *self)
{
    if (self->acted.paused && !self->holding) {
        const int64_t soonest = rig_tick(self) + rig_ticks_in(self, HOLD_S);
        const int64_t first = run_first_mark(self);
        self->mark = soonest > self->mark ? soonest : self->mark;
        self->mark = first > self->mark ? first : self->mark;
        self->holding = true;
    } else if (!self->acted.paused && self->holding && !self->readout.ended) {
        self->holding = self->paced = false;
    }
    if (self->acted.paused || self->acted.mute) {
        speaker_stop(&self->speaker);
    }
}

static bool asked(const request *now, const request *before)
{
    return now->serial != before->serial;
}

static bool follow_transport(rig *self, const rig_wishes *before, jungle_error *error)
{
    const rig_wishes *now = &self->acted;
    const bool rewired = now->chips[0] != before->chips[0] || now->chips[1] != before->chips[1] ||
                         now->picture != before->picture || now->woven != before->woven ||
                         asked(&now->release, &before->release);
    if (asked(&now->open, &before->open)) {
        return open_another(self, error);
    }
    if (self->readout.live) {
        return !(rewired || asked(&now->power, &before->power)) || rebuild(self, true, error);
    }
    if (asked(&now->seek, &before->seek)) {
        return go_to(self, &self->programme, now->seek.value, false, error);
    }
    if (now->loop && !before->loop && self->readout.ended) {
        return go_to(self, &self->programme, 0, false, error);
    }
    if (asked(&now->power, &before->power)) {
        return go_to(self, &self->programme, self->readout.ended ? 0 : present_s(self), true,
                     error);
    }
    return !(rewired || now->loop != before->loop) || rebuild(self, false, error);
}

/* What could not be wired up is not in force, and nothing may be asked of it. */
static void keep_old_wiring(rig *self, const rig_wishes *before)
{
    rig_wishes *now = &self->acted;
    if (now->chips[0] != before->chips[0] || now->chips[1] != before->chips[1]) {
        memcpy(now->chips, before->chips, sizeof now->chips);
        now->focus = before->focus;
        now->scope = before->scope;
    }
    now->picture = before->picture;
}

static void follow(rig *self, const rig_wishes *before)
{
    const rig_wishes *now = &self->acted;
    jungle_error error;
    follow_pause(self);
    if (!follow_transport(self, before, &error)) {
        keep_old_wiring(self, before);
        rig_tell(self, error.message);
    }
    bool done = now->steps == before->steps || step(self, now->steps - before->steps, &error);
    for (size_t i = 0; done && self->readout.generated && i < MAX_KEYS; i++) {
        done = !asked(&now->keys[i], &before->keys[i]) || turn_key(self, i, &error);
    }
    if (!done || (asked(&now->save, &before->save) && !save_preset(self, &error))) {
        rig_tell(self, error.message);
    }
    if (!sweep_setup_equal(&now->scope, &self->scope.trace.setup) || now->focus != before->focus ||
        now->instruments != before->instruments || now->paused != before->paused) {
        sweep_arm(&self->scope, &now->scope, 0);
    }
    self->shown = false;
}

/* Waits until then, or until there are new wishes. False when the rig is closing. */
static bool await_wishes(rig *self, double until_s)
{
    pthread_mutex_lock(&self->lock);
    while (!self->closing && !self->wishes_are_new && until_s > 0 &&
           wall_clock_wait(&self->wished, &self->lock, until_s)) {
    }
    const bool closing = self->closing;
    if (!closing && self->wishes_are_new) {
        const rig_wishes before = self->acted;
        self->acted = self->wishes;
        self->wishes_are_new = false;
        pthread_mutex_unlock(&self->lock);
        follow(self, &before);
        return true;
    }
    pthread_mutex_unlock(&self->lock);
    return !closing;
}

static void *simulate(void *context)
{
    rig *self = context;
    double next_s = 0;
    while (await_wishes(self, next_s)) {
        next_s = self->holding ? run_holding(self) : run_playing(self);
        if (isinf(next_s) && self->speaker.running) {
            /* The last of the sound is still in the device's queue. */
            const double silent_s = self->published_s + HOLD_S + LEAD_S;
            if (clock_seconds() < silent_s) {
                next_s = silent_s;
            } else {
                speaker_stop(&self->speaker);
            }
        }
    }
    return NULL;
}

rig *rig_open(const play_settings *settings, const rig_wishes *wishes, jungle_error *error)
{
    rig *self = calloc(1, sizeof *self);
    if (!self) {
        error_set(error, "out of memory; close other programs");
        return NULL;
    }
    self->settings = settings;
    self->acted = *wishes;
    pthread_mutex_init(&self->lock, NULL);
    wall_clock_condition(&self->wished);
    analyser_init(&self->analyser);
    for (int i = 0; i < MAX_SETS; i++) {
        reel_init(&self->reels[i]);
    }
    programme wanted = {.from_command_line = true};
    memcpy(wanted.input, wishes->input, sizeof wanted.input);
    if (!wiring_open(self, &wanted, 0, settings->player.source.cold, error)) {
        rig_close(self);
        return NULL;
    }
    self->holding = wishes->paused;
    self->mark = wishes->paused ? run_first_mark(self) : 0;
    self->published = self->readout;
    self->readout_is_new = true;
    return self;
}

void rig_open_speaker(rig *self)
{
    self->readout.silent = !speaker_open(&self->speaker);
}

bool rig_start(rig *self, void (*wake)(void), jungle_error *error)
{
    self->wake = wake;
    self->started = pthread_create(&self->thread, NULL, simulate, self) == 0;
    return self->started || FAIL(error, "cannot start a thread; close other programs");
}

void rig_close(rig *self)
{
    if (!self) {
        return;
    }
    if (self->started) {
        pthread_mutex_lock(&self->lock);
        self->closing = true;
        pthread_cond_signal(&self->wished);
        pthread_mutex_unlock(&self->lock);
        pthread_join(self->thread, NULL);
    }
    speaker_close(&self->speaker);
    intake_close(self->intake);
    close_sets(self->sets);
    for (int i = 0; i < MAX_SETS; i++) {
        reel_free(&self->reels[i]);
    }
    pthread_cond_destroy(&self->wished);
    pthread_mutex_destroy(&self->lock);
    free(self);
}

void rig_wish(rig *self, const rig_wishes *wishes)
{
    pthread_mutex_lock(&self->lock);
    self->wishes = *wishes;
    self->wishes_are_new = true;
    pthread_cond_signal(&self->wished);
    pthread_mutex_unlock(&self->lock);
}

bool rig_read(rig *self, rig_readout *readout)
{
    pthread_mutex_lock(&self->lock);
    const bool is_new = self->readout_is_new;
    if (is_new) {
        *readout = self->published;
        self->readout_is_new = false;
    }
    pthread_mutex_unlock(&self->lock);
    return is_new;
}

reel *rig_reel(rig *self, int set)
{
    return &self->reels[set];
}
