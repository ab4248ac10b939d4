/* Running the rig's boards; see inner.h. */
#include "frontends/viewer/rig/inner.h"

#include "frontends/presets/preset.h"
#include "jungle/diagnosis.h"
#include "sim/dsp/maths.h"

#define PUBLISH_S 0.05
#define LIVE_HURRY 1.005 /* outruns any crystal, so that a live input's backlog always shrinks */

typedef enum {
    SHOW_NOTHING,
    SHOW_IN_TIME, /* every picture and the sound, each when it is due */
    SHOW_LAST     /* the last picture alone */
} showing;

/* One set, during one run. */
typedef struct {
    rig *rig;
    tv_set *set;
    int index;
    showing show;
    bool has_picture;
} audience;

double run_picture_s(const rig *self)
{
    /* A board that has only just been switched on does not know the rate yet. */
    const int field_hz = rig_tick(self) > 0 ? jungle_board_reception(self->sets[0].board).field_hz
                                            : self->readout.source.field_hz;
    return (self->acted.woven ? 2 : 1) * (field_hz == 60 ? 1.001 / 60 : 0.02);
}

int64_t run_first_mark(const rig *self)
{
    return rig_ticks_in(self, run_picture_s(self) + 0.006);
}

double run_time_at(const rig *self, int64_t tick)
{
    const double time_s = greater(self->origin_s + (double)tick / self->readout.clock_hz, 0);
    return self->looping ? fmod(time_s, self->programme.length_s) : time_s;
}

static double due_at(const rig *self, int64_t tick)
{
    return self->due_s + (double)(tick - self->paced_tick) / self->readout.clock_hz;
}

static void diagnose(rig *self, const jungle_board *board, const jungle_frame *frame)
{
    jungle_finding findings[JUNGLE_MAX_FINDINGS];
    const char *text = "";
    for (size_t i = jungle_board_diagnose(board, frame, findings); i-- > 0;) {
        /* A grey picture is usually meant, and is not to be covered up. */
        text = findings[i].hazard->symptom == JUNGLE_SYMPTOM_COLORLESS ? text : findings[i].text;
    }
    snprintf(self->readout.finding, sizeof self->readout.finding, "%s", text);
}

static void on_frame(void *context, const jungle_frame *frame)
{
    audience *seat = context;
    rig *self = seat->rig;
    const int64_t tick = jungle_board_tick(seat->set->board);
    const bool superseded = seat->show == SHOW_LAST &&
                            tick < self->mark - rig_ticks_in(self, 1.5 * run_picture_s(self));
    if (superseded || (frame->partial && seat->has_picture)) {
        return;
    }
    seat->has_picture = true;
    if (seat->index == self->acted.focus && (seat->show == SHOW_LAST || frame->number % 16 == 0)) {
        diagnose(self, seat->set->board, frame);
    }
    reel_develop(&self->reels[seat->index], frame);
    if (seat->show == SHOW_IN_TIME) {
        reel_release(&self->reels[seat->index], due_at(self, tick));
        self->readout.fields += seat->index > 0 ? 0 : self->acted.woven ? 2 : 1;
        self->wake();
    }
}

static void on_audio(void *context, const float *samples, size_t count)
{
    const audience *seat = context;
    rig *self = seat->rig;
    for (size_t i = 0; i < count; i++) {
        self->sound_energy += (double)samples[i] * samples[i];
        self->sound_peak = greater(self->sound_peak, fabsf(samples[i]));
    }
    self->sound_samples += count;
    if (seat->show == SHOW_IN_TIME && !self->acted.mute) {
        const double due_s = due_at(self, jungle_board_tick(seat->set->board));
        speaker_play(&self->speaker, samples, count, due_s - clock_seconds());
    }
}

static void on_transfer(void *context, const jungle_transfer *transfer)
{
    const audience *seat = context;
    jungle_transfer timed = *transfer;
    timed.tick += rig_ticks_in(seat->rig, seat->rig->origin_s);
    bus_monitor_add(&seat->set->bus, seat->set->board, &timed);
}

static jungle_io io_for(audience *seat)
{
    const bool shows = seat->show != SHOW_NOTHING;
    return (jungle_io){.context = seat,
                       .on_frame = shows ? on_frame : NULL,
                       .on_audio = shows && seat->index == seat->rig->acted.focus ? on_audio : NULL,
                       .on_transfer = on_transfer};
}

static bool schedule_writes(const audience *seat, jungle_error *error)
{
    const rig_wishes *wishes = &seat->rig->acted;
    const jungle_chip *chip = jungle_board_chip(seat->set->board);
    tv_set *set = seat->set;
    for (int i = 0; set->written_serial != wishes->serial && i < wishes->write_count; i++) {
        const field_write *each = &wishes->writes[i];
        if (each->set == seat->index && each->serial > set->written_serial &&
            jungle_chip_field(chip, each->field->name, NULL) == each->field &&
            !schedule_set(&set->schedule, set->board, each->field->name, each->value, JUNGLE_NOW,
                          JUNGLE_WRITER_USER, error)) {
            return false;
        }
    }
    set->written_serial = wishes->serial;
    return true;
}

static bool run_block(audience *seat, const float *const planes[2], size_t ticks,
                      jungle_error *error)
{
    rig *self = seat->rig;
    jungle_board *board = seat->set->board;
    const int64_t tick = jungle_board_tick(board);
    const bool probed =
        seat->show != SHOW_NOTHING && seat->index == self->acted.focus && self->acted.instruments;
    jungle_io io = io_for(seat);
    io.signal[0] = planes[0];
    io.signal[1] = planes[1];
    if (probed) {
        sweep_prepare(&self->scope, board, ticks, &io);
    }
    if (!schedule_writes(seat, error) || !schedule_hand_over(&seat->set->schedule, board, error) ||
        !jungle_board_run(board, &io, ticks, error)) {
        return false;
    }
    if (probed && sweep_collect(&self->scope, tick, ticks)) {
        /* The hold-off keeps the probes, which are costly, off for most of the time. */
        const double rest_s = 0.03 + 2 * SCOPE_DIVISIONS * self->acted.scope.division_s;
        self->readout.trace = self->scope.trace;
        sweep_arm(&self->scope, &self->acted.scope, tick + rig_ticks_in(self, rest_s));
    }
    if (probed && ticks >= SPECTRUM_POINTS && self->blocks++ % 5 == 0) {
        analyser_add(&self->analyser, planes, self->readout.source.signal);
    }
    return true;
}

/* Runs the sets over the first `ticks` of the intake's stock, which stays there. */
static void run_sets(rig *self, tv_set sets[MAX_SETS], int64_t ticks, showing show, bool to_the_end)
{
    jungle_error error;
    audience seats[MAX_SETS];
    for (int i = 0; i < MAX_SETS; i++) {
        seats[i] = (audience){self, &sets[i], i, show, false};
    }
    for (int64_t done = 0; done < ticks;) {
        const float *planes[2];
        const size_t wanted = ticks - done < BLOCK_TICKS ? (size_t)(ticks - done) : BLOCK_TICKS;
        const size_t count = intake_peek(self->intake, done, wanted, planes);
        for (int i = 0; i < MAX_SETS && sets[i].board; i++) {
            if (!run_block(&seats[i], planes, count, &error)) {
                rig_tell(self, error.message);
            }
        }
        done += (int64_t)count;
    }
    for (int i = 0; to_the_end && i < MAX_SETS && sets[i].board; i++) {
        const jungle_io io = io_for(&seats[i]);
        jungle_board_flush(sets[i].board, &io);
    }
}

static void advance(rig *self, int64_t ticks, showing show)
{
    run_sets(self, self->sets, ticks, show, false);
    intake_consume(self->intake, ticks);
}

static void read_set(set_readout *readout, const tv_set *set)
{
    readout->chip = set->board ? jungle_board_chip(set->board) : NULL;
    if (!set->board) {
        return;
    }
    const jungle_chip *chip = readout->chip;
    readout->reception = jungle_board_reception(set->board);
    readout->bus = set->bus;
    for (size_t i = 0; i < chip->field_count; i++) {
        readout->values[i] = (uint8_t)jungle_board_field(set->board, &chip->fields[i]);
        readout->writers[i] = (uint8_t)jungle_board_writer(set->board, &chip->fields[i]);
    }
    for (size_t i = 0; i < chip->status_count; i++) {
        readout->status[i] = (uint8_t)jungle_board_status(set->board, &chip->status[i]);
    }
}

static void read_instruments(rig *self, const tv_set sets[MAX_SETS], int64_t tick, bool still)
{
    rig_readout *readout = &self->readout;
    for (int i = 0; i < MAX_SETS; i++) {
        read_set(&readout->sets[i], &sets[i]);
    }
    if (still || self->analyser.stretches >= 32) {
        analyser_read(&self->analyser, &readout->spectrum);
    }
    readout->sound_rms = (float)sqrt(self->sound_energy / greater((double)self->sound_samples, 1));
    readout->sound_peak = (float)greater(self->sound_peak, still ? 0 : 0.9 * readout->sound_peak);
    self->sound_energy = self->sound_peak = 0;
    self->sound_samples = 0;
    readout->serial = sets[0].written_serial;
    readout->time_s = run_time_at(self, tick);
    readout->still = still;
    rig_publish(self);
}

/* Runs copies of the sets up to the mark, and shows what they then show. */
static void preview(rig *self, showing show)
{
    jungle_error error;
    tv_set copies[MAX_SETS] = {0};
    if (copy_sets(self, copies, &error)) {
        const int field_hz = jungle_board_reception(copies[self->acted.focus].board).field_hz;
        const double sweep_s = sweep_longest_s(&self->acted.scope, field_hz);
        sweep_arm(&self->scope, &self->acted.scope, self->mark - rig_ticks_in(self, sweep_s));
        analyser_read(&self->analyser, &self->readout.spectrum);
        self->blocks = 0;
        run_sets(self, copies, self->mark - rig_tick(self), show, self->readout.ended);
        for (int i = 0; i < MAX_SETS; i++) {
            reel_release(&self->reels[i], 0);
        }
        read_instruments(self, copies, self->mark, true);
    } else {
        rig_tell(self, error.message);
    }
    close_sets(copies);
    self->holding = self->shown = true;
}

bool run_saving(rig *self, const char *path, jungle_error *error)
{
    const int64_t hold = rig_ticks_in(self, HOLD_S);
    intake_stock stock = intake_wait(self->intake, hold);
    for (int tries = 0; stock.ticks < hold && !stock.ended && tries < 100; tries++) {
        stock = intake_wait(self->intake, hold);
    }
    tv_set copies[MAX_SETS] = {0};
    bool saved = copy_sets(self, copies, error);
    if (saved) {
        run_sets(self, copies, stock.ticks < hold ? stock.ticks : hold, SHOW_NOTHING, false);
        saved = preset_save(path, copies[self->acted.focus].board, error);
    }
    close_sets(copies);
    return saved;
}

static void report_failure(rig *self)
{
    jungle_error error;
    if (intake_failed(self->intake, &error)) {
        rig_tell(self, error.message);
    }
}

double run_holding(rig *self)
{
    if (self->shown) {
        return INFINITY;
    }
    const int64_t hold = rig_ticks_in(self, HOLD_S);
    const int64_t slice = rig_ticks_in(self, SLICE_S);
    const int64_t ahead = self->mark - rig_tick(self);
    const int64_t needed = ahead < hold + slice ? ahead + 1 : hold + slice;
    const intake_stock stock = intake_wait(self->intake, needed);
    if (stock.ticks < needed && !stock.ended) {
        return 0;
    }
    if (stock.ended && stock.ticks <= ahead) {
        self->mark = rig_tick(self) + stock.ticks;
        self->readout.ended = true;
        report_failure(self);
    }
    const int64_t excess = self->mark - rig_tick(self) - hold;
    if (excess > 0) {
        advance(self, excess < slice ? excess : slice, SHOW_NOTHING);
    } else {
        preview(self, SHOW_LAST);
    }
    return 0;
}

/* Once a second, compares the time played with the time taken. */
static void judge_pace(rig *self, double now_s)
{
    const double taken_s = now_s - self->timed_since_s;
    if (taken_s < 1) {
        return;
    }
    rig_readout *readout = &self->readout;
    readout->speed = self->played_s / taken_s;
    readout->pace = readout->speed > 0.93                              ? PACE_REAL_TIME
                    : readout->live && self->starved_s > 0.6 * taken_s ? PACE_STARVED
                                                                       : PACE_SLOW;
    self->timed_since_s = now_s;
    self->played_s = self->starved_s = 0;
}

/* Time that has been lost is given up, and not made good by hurrying or skipping. */
static void keep_time(rig *self, double now_s)
{
    if (!self->paced) {
        self->timed_since_s = now_s;
        self->played_s = self->starved_s = 0;
    }
    self->due_s = self->paced ? greater(due_at(self, rig_tick(self)), now_s) : now_s + LEAD_S;
    self->paced_tick = rig_tick(self);
    self->paced = true;
}

static void reach_the_end(rig *self, int64_t ticks)
{
    report_failure(self);
    keep_time(self, clock_seconds());
    self->mark = rig_tick(self) + ticks;
    self->readout.ended = true;
    preview(self, SHOW_IN_TIME);
}

double run_playing(rig *self)
{
    const double began_s = clock_seconds();
    const int64_t unseen = self->mark - rig_tick(self);
    if (unseen <= 0 && self->paced && began_s < due_at(self, rig_tick(self)) - LEAD_S) {
        return due_at(self, rig_tick(self)) - LEAD_S + SLICE_S;
    }
    /* An input that may end keeps its last stretch back, to be held. */
    const int64_t kept = self->readout.source.endless ? 0 : rig_ticks_in(self, HOLD_S);
    const int64_t slice = rig_ticks_in(self, SLICE_S);
    const intake_stock stock = intake_wait(self->intake, kept + slice);
    const double now_s = clock_seconds();
    self->starved_s += now_s - began_s;

    const int64_t ticks = stock.ticks - kept < slice ? stock.ticks - kept : slice;
    if (stock.ended && ticks <= 0) {
        reach_the_end(self, stock.ticks);
        return 0;
    }
    if (unseen > 0 && ticks > 0) {
        advance(self, unseen < ticks ? unseen : ticks, SHOW_NOTHING);
        return 0;
    }
    keep_time(self, now_s);
    if (ticks > 0) {
        advance(self, ticks, SHOW_IN_TIME);
        self->played_s += (double)ticks / self->readout.clock_hz;
        self->due_s -= self->readout.live && stock.brimming ? (LIVE_HURRY - 1) * SLICE_S : 0;
    }
    judge_pace(self, now_s);
    /* Drawing the bench less often leaves more of a slow machine for the picture. */
    if (now_s >= self->published_s + PUBLISH_S * (self->readout.pace == PACE_SLOW ? 3 : 1)) {
        read_instruments(self, self->sets, rig_tick(self), false);
    }
    return 0;
}
