/* The simulation behind the window, on threads of its own.
 *
 * The window states what it wants as a whole, and the rig makes it so; changes that come faster
 * than it can act therefore merge, and never queue up. The rig answers with a readout, and with
 * pictures that each carry the time at which they are due. */
#ifndef FRONTENDS_VIEWER_RIG_RIG_H
#define FRONTENDS_VIEWER_RIG_RIG_H

#include "frontends/cli/play.h"
#include "frontends/viewer/rig/analyser.h"
#include "frontends/viewer/rig/bus_monitor.h"
#include "frontends/viewer/rig/reel.h"
#include "frontends/viewer/rig/sweep.h"

enum {
    MAX_SETS = 2,
    MAX_FIELDS = 256,
    MAX_WRITES = 1024,
    MAX_KEYS = 48,
    INPUT_BYTES = 4096
};

typedef struct {
    int set;
    const jungle_field *field;
    int value;
    unsigned serial; /* of the wishes that first held this value */
} field_write;

/* Something to be done once, each time `serial` changes. */
typedef struct {
    unsigned serial;
    double value;
} request;

typedef struct {
    unsigned serial;                    /* one more each time that they are sent */
    const jungle_chip *chips[MAX_SETS]; /* the second is NULL unless two are compared */
    int focus;                          /* the set that is probed and heard */
    jungle_picture picture;
    bool woven; /* a picture holds two fields, in place of one with its lines doubled */
    bool paused, loop, mute;
    bool instruments; /* they are on show */
    sweep_setup scope;
    /* Every field that the user has taken over, of whichever chip. */
    field_write writes[MAX_WRITES];
    int write_count;

    request open; /* of `input` */
    char input[INPUT_BYTES];
    request seek;    /* to a time in seconds */
    request release; /* writes have been withdrawn, which only a fresh board forgets */
    request save;    /* the focused set's fields, to `preset_path` */
    char preset_path[INPUT_BYTES];
    request power;          /* off and on again, with no run-in */
    request keys[MAX_KEYS]; /* of the generator, in the order of its table */
    int steps;              /* the sum of all the fields stepped, back being negative */
} rig_wishes;

typedef struct {
    const jungle_chip *chip;
    jungle_reception reception;
    uint8_t values[MAX_FIELDS], writers[MAX_FIELDS], status[MAX_FIELDS];
    bus_monitor bus;
} set_readout;

typedef enum {
    PACE_REAL_TIME,
    PACE_SLOW,   /* the machine cannot keep up */
    PACE_STARVED /* a live input is not arriving */
} rig_pace;

typedef struct {
    unsigned serial; /* of the wishes that have been acted on */
    char input[INPUT_BYTES];
    jungle_source_info source; /* without its texts, which go when the source is closed */
    char format[64];
    bool generated, live;
    double keys[MAX_KEYS];
    double clock_hz;
    double length_s; /* 0 if it is not known */

    double time_s;
    int64_t fields; /* played so far */
    bool still;     /* paused, or at the end; all below then belongs to the picture on show */
    bool ended;
    rig_pace pace;
    double speed; /* as a share of real time */
    bool silent;  /* there is sound, but no device to play it */

    const jungle_chip *wired[MAX_SETS]; /* those wished for, unless that failed */
    set_readout sets[MAX_SETS];
    char finding[256]; /* why the focused picture is dark or collapsed, if it is */
    sweep_trace trace;
    spectrum spectrum;
    float sound_peak, sound_rms; /* 1 is full deviation */

    unsigned message_serial;
    bool message_is_failure;
    char message[sizeof(jungle_error)];
} rig_readout;

typedef struct rig rig;

/* Opens the input and the boards, but runs nothing yet. `settings` must outlive the rig. */
rig *rig_open(const play_settings *settings, const rig_wishes *wishes, jungle_error *error);
/* Without this, or without a sound device, the rig plays silently. */
void rig_open_speaker(rig *self);
/* `wake` is called, from another thread, whenever there is a new readout or picture. */
bool rig_start(rig *self, void (*wake)(void), jungle_error *error);
void rig_close(rig *self);

void rig_wish(rig *self, const rig_wishes *wishes);
/* False, leaving `readout` alone, if nothing has changed since the last call. */
bool rig_read(rig *self, rig_readout *readout);
reel *rig_reel(rig *self, int set);

#endif
