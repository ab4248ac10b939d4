/* Opening the rig's source and boards; see inner.h. */
#include "frontends/cli/messages.h"
#include "frontends/viewer/rig/inner.h"
#include "frontends/viewer/rig/spec.h"
#include "sim/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SLACK_S 0.03 /* read beyond what is needed, to ride out a busy moment */

void close_sets(tv_set sets[MAX_SETS])
{
    for (int i = 0; i < MAX_SETS; i++) {
        jungle_board_close(sets[i].board);
        schedule_free(&sets[i].schedule);
        sets[i].board = NULL;
    }
}

bool copy_sets(const rig *self, tv_set copies[MAX_SETS], jungle_error *error)
{
    for (int i = 0; i < MAX_SETS && self->sets[i].board; i++) {
        const tv_set *set = &self->sets[i];
        copies[i] =
            (tv_set){jungle_board_copy(set->board, error), {0}, set->written_serial, set->bus};
        if (!copies[i].board || !schedule_copy(&copies[i].schedule, &set->schedule, error)) {
            return false;
        }
    }
    return true;
}

/* The command line's times count from the start of the input, and a board's from `origin_s`. */
static bool apply_command_line(const rig *self, tv_set *set, double origin_s, jungle_error *error)
{
    if (!play_prepare_board(self->settings, set->board, &set->schedule, error)) {
        return false;
    }
    const int64_t origin = board_tick_at(set->board, origin_s);
    for (size_t i = 0; i < set->schedule.count; i++) {
        int64_t *tick = &set->schedule.events[i].transfer.tick;
        *tick -= *tick == JUNGLE_NOW ? 0 : origin;
    }
    return true;
}

static bool set_open(const rig *self, tv_set *set, int index, const jungle_source_info *source,
                     double origin_s, jungle_error *error)
{
    const jungle_chip *chip = self->acted.chips[index];
    jungle_board_options options = self->settings->player.board;
    const bool as_given = index == 0 && chip == (options.chip ? jungle_chip_find(options.chip, NULL)
                                                              : jungle_chip_at(0));
    options.chip = chip->name;
    options.bus_address = as_given ? options.bus_address : 0;
    options.bare = as_given && options.bare;
    options.signal = source->signal;
    options.system = source->system;
    options.run_in_ticks = source->run_in_ticks;
    options.picture = self->acted.picture;
    options.fields = !self->acted.woven;
    set->board = jungle_board_open(&options, error);
    bus_monitor_init(&set->bus, chip);
    return set->board && (!as_given || apply_command_line(self, set, origin_s, error));
}

static bool open_sets(rig *self, const jungle_source_info *source, double origin_s,
                      jungle_error *error)
{
    tv_set fresh[MAX_SETS] = {0};
    bool opened = true;
    for (int i = 0; opened && i < MAX_SETS && self->acted.chips[i]; i++) {
        opened = set_open(self, &fresh[i], i, source, origin_s, error);
    }
    close_sets(opened ? self->sets : fresh);
    if (opened) {
        memcpy(self->sets, fresh, sizeof fresh);
        memcpy(self->readout.wired, self->acted.chips, sizeof self->readout.wired);
        *self->readout.finding = '\0';
        self->origin_s = origin_s;
        self->mark = 0;
        self->paced = self->shown = false;
        sweep_arm(&self->scope, &self->acted.scope, 0);
    }
    return opened;
}

bool wiring_replace_sets(rig *self, jungle_error *error)
{
    jungle_source_info source = self->readout.source;
    source.run_in_ticks = 0;
    return open_sets(self, &source, run_time_at(self, rig_tick(self)), error);
}

/* Such an input cannot be opened a second time. */
static bool is_live(const char *input, const jungle_source *source)
{
    return strcmp(input, "-") == 0 || !jungle_source_describe(source)->seekable;
}

/* Only the first opening of an input has anything new to say. */
static void ignore_notice(void *context, const char *message)
{
    (void)context;
    (void)message;
}

static jungle_source *open_source(const rig *self, const programme *wanted, bool cold, bool loop,
                                  jungle_error *error)
{
    const jungle_player_options *given = &self->settings->player;
    char input[INPUT_BYTES];
    memcpy(input, wanted->input, sizeof input);
    jungle_source_options options =
        wanted->from_command_line ? given->source : (jungle_source_options){0};
    for (int i = 0; spec_is_generator(input) && i < MAX_SETS && self->acted.chips[i]; i++) {
        if (!self->acted.chips[i]->takes_if && !strstr(input, "signal=yc")) {
            spec_set(input, sizeof input, "system", NULL);
            spec_set(input, sizeof input, "signal", "cvbs");
        }
    }
    options.input = input;
    options.loop = loop;
    options.cold = cold;
    options.clock_hz = given->board.clock_hz;
    options.cpu = given->board.cpu;
    options.on_notice = wanted == &self->programme || loop ? ignore_notice : say_notice;
    jungle_source *source = jungle_source_open(&options, error);
    if (source || wanted->from_command_line ||
        (!given->source.format && given->source.rate_hz == 0)) {
        return source;
    }
    /* A raw file that says nothing of itself is likely to be like the one on the command line. */
    options.format = given->source.format;
    options.rate_hz = given->source.rate_hz;
    options.band = given->source.band;
    options.system = given->source.system;
    options.carrier_given = given->source.carrier_given;
    options.carrier_hz = given->source.carrier_hz;
    return jungle_source_open(&options, NULL);
}

void wiring_read_keys(rig *self)
{
    const jungle_generator *generator = intake_hold_generator(self->intake);
    for (size_t i = 0; i < MAX_KEYS && jungle_generator_key_at(i); i++) {
        self->readout.keys[i] = -1;
        jungle_generator_get_number(generator, jungle_generator_key_at(i)->name,
                                    &self->readout.keys[i]);
    }
    intake_resume(self->intake);
}

static void describe(rig *self, const jungle_source_info *source, bool live)
{
    rig_readout *readout = &self->readout;
    memcpy(readout->input, self->programme.input, sizeof readout->input);
    snprintf(readout->format, sizeof readout->format, "%s, %s", source->container, source->format);
    readout->source = *source;
    readout->source.container = readout->source.format = NULL;
    readout->live = live;
    readout->generated = !live && spec_is_generator(readout->input);
    readout->clock_hz = jungle_board_clock_hz(self->sets[0].board);
    readout->length_s = self->programme.length_s;
    readout->ended = false;
    if (readout->generated) {
        wiring_read_keys(self);
    }
}

bool wiring_open(rig *self, const programme *wanted, double start_s, bool cold, jungle_error *error)
{
    const double given_hz = self->settings->player.board.clock_hz;
    const double clock_hz = given_hz > 0 ? given_hz : JUNGLE_DEFAULT_CLOCK_HZ;
    programme opened = *wanted;

    /* A source that repeats has no length to tell, so a new one is first opened plainly. */
    bool loop = self->acted.loop && opened.length_s > 0;
    jungle_source *source = open_source(self, wanted, cold, loop, error);
    const bool live = source && is_live(wanted->input, source);
    if (source && !live && opened.length_s == 0 && jungle_source_describe(source)->ticks > 0) {
        opened.length_s = (double)jungle_source_describe(source)->ticks / clock_hz;
        loop = self->acted.loop;
        if (loop) {
            jungle_source_close(source);
            source = open_source(self, wanted, cold, true, error);
        }
    }
    if (!source || (start_s > 0 && !jungle_source_seek(source, start_s, !cold, error))) {
        jungle_source_close(source);
        return false;
    }
    const jungle_source_info info = *jungle_source_describe(source);
    intake *flow = intake_open(source, llround((HOLD_S + 2 * SLICE_S) * clock_hz),
                               llround(SLACK_S * clock_hz), live, error);
    if (!flow || !open_sets(self, &info, start_s, error)) {
        intake_close(flow);
        return false;
    }
    intake_close(self->intake);
    self->intake = flow;
    self->programme = opened;
    self->looping = loop;
    describe(self, &info, live);
    return true;
}
