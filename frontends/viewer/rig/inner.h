/* What the parts of the rig share: rig.c follows the wishes, wiring.c opens things, and run.c
 * moves time on.
 *
 * To show a change at once while paused, the boards rest HOLD_S before the picture on show, and the
 * intake keeps that stretch of signal. Each change runs it again, through copies of the boards. */
#ifndef FRONTENDS_VIEWER_RIG_INNER_H
#define FRONTENDS_VIEWER_RIG_INNER_H

#include "frontends/viewer/rig/intake.h"
#include "frontends/viewer/rig/rig.h"
#include "frontends/viewer/rig/speaker.h"
#include "frontends/viewer/rig/wall_clock.h"

#define HOLD_S 0.1    /* a write, the flyback that latches it, and the longest sweep */
#define SLICE_S 0.005 /* run between looks at the wishes */
#define LEAD_S 0.06   /* how far ahead of the screen and the speaker the simulation keeps */

typedef struct {
    jungle_board *board; /* NULL if the set is absent */
    bus_schedule schedule;
    unsigned written_serial; /* the wished writes up to this one have been scheduled */
    bus_monitor bus;
} tv_set;

/* What is being played, apart from the wishes. */
typedef struct {
    char input[INPUT_BYTES];
    bool from_command_line; /* so its options apply */
    double length_s;        /* 0 if it is not known */
} programme;

struct rig {
    const play_settings *settings;
    pthread_t thread;
    bool started;
    void (*wake)(void);
    reel reels[MAX_SETS];

    /* Under the lock. */
    pthread_mutex_t lock;
    pthread_cond_t wished;
    rig_wishes wishes;
    bool wishes_are_new, readout_is_new, closing;
    rig_readout published;

    /* The simulation thread's own. */
    rig_wishes acted; /* the wishes in force */
    rig_readout readout;
    programme programme;
    intake *intake;
    bool looping;    /* the source itself repeats */
    double origin_s; /* the time in the input of the boards' tick 0 */
    tv_set sets[MAX_SETS];
    int64_t mark; /* the tick on show while still; playing is unseen until it */
    bool holding; /* still, or about to be */
    bool shown;   /* the still picture is up to date */

    bool paced; /* `tick` is due at `due_s` */
    int64_t paced_tick;
    double due_s;
    double timed_since_s, played_s, starved_s;
    double published_s;

    sweep scope;
    analyser analyser;
    unsigned blocks;
    speaker speaker;
    double sound_energy, sound_peak;
    size_t sound_samples;
};

static inline int64_t rig_tick(const rig *self)
{
    return jungle_board_tick(self->sets[0].board);
}

static inline int64_t rig_ticks_in(const rig *self, double time_s)
{
    return board_tick_at(self->sets[0].board, time_s);
}

/* rig.c */
void rig_tell(rig *self, const char *message);
void rig_publish(rig *self);

/* wiring.c. A failure changes nothing. */
bool wiring_open(rig *self, const programme *wanted, double start_s, bool cold,
                 jungle_error *error);
/* New boards, from cold, on the input as it flows. */
bool wiring_replace_sets(rig *self, jungle_error *error);
void wiring_read_keys(rig *self);
/* Start `copies` with zeros, and close them whether or not this fails. */
bool copy_sets(const rig *self, tv_set copies[MAX_SETS], jungle_error *error);
void close_sets(tv_set sets[MAX_SETS]);

/* run.c */
double run_picture_s(const rig *self);
/* The tick by which the first picture is complete. */
int64_t run_first_mark(const rig *self);
/* The time in the input of a tick. */
double run_time_at(const rig *self, int64_t tick);
/* Saves the focused set's fields as they are once the latest writes have crossed the bus. */
bool run_saving(rig *self, const char *path, jungle_error *error);
/* Each does a little, and returns when it should next be called, by clock_seconds(). */
double run_playing(rig *self);
double run_holding(rig *self);

#endif
