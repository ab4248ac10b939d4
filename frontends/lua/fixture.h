/* What a script calls a board: the board with its input, drives, schedule and recorders. Unlike a
 * player, it can be rewired and copied at any moment. */
#ifndef FRONTENDS_LUA_FIXTURE_H
#define FRONTENDS_LUA_FIXTURE_H

#include "frontends/lua/tape.h"
#include "frontends/player/schedule.h"
#include "frontends/writers/audio.h"
#include "frontends/writers/video.h"

enum {
    FIXTURE_MAX_DRIVES = 16,
    FIXTURE_MAX_PROBES = 16
};

/* A pin plays a tape, whose last value is then held, or else repeats borrowed samples. */
typedef struct {
    int pin; /* 0 if the slot is free */
    double center_hz;
    tape input;
    const float *loop[2];
    size_t loop_count, position;
    float last[2];
} fixture_drive;

typedef struct {
    video_writer video;
    sound_file audio;
    char *video_path, *audio_path; /* NULL unless that one is recording */
} fixture_recorders;

typedef struct {
    jungle_board *board;
    jungle_board_options options;
    tape input;
    float last_input[2];
    bool ended; /* the input has run out */
    bus_schedule schedule;
    fixture_drive drives[FIXTURE_MAX_DRIVES];
    int64_t frames;
    jungle_frame frame;       /* the last whole one, or the part-frame if there is no other */
    rgb_image picture;        /* its pixels */
    jungle_transfer transfer; /* the script's last */
    fixture_recorders recorders;
    float (*planes)[2][TAPE_BLOCK_TICKS]; /* the socket's, then each drive's */
} fixture;

/* What one run keeps. The counts grow as it goes. */
typedef struct {
    jungle_probe probes[FIXTURE_MAX_PROBES];
    size_t probe_count, ticks;
    float *sound;
    size_t sound_count, sound_capacity;
} fixture_catch;

/* Each fills a fixture of zeros, which must be closed even if that fails. `source->input` may be
 * NULL.
 */
bool fixture_open(fixture *self, jungle_board_options options, const jungle_source_options *source,
                  jungle_error *error);
bool fixture_copy(fixture *copy, const fixture *self, jungle_error *error);
/* Fails if a recording could not be finished. */
bool fixture_close(fixture *self, jungle_error *error);

/* Plays another input, of the same kind of signal, from the present tick. */
bool fixture_attach(fixture *self, jungle_source_options source, jungle_error *error);
/* Takes over the drive's tape, even if it fails. */
bool fixture_drive_pin(fixture *self, fixture_drive drive, jungle_error *error);
void fixture_undrive_pin(fixture *self, int pin);

/* Sends the pictures or the sound that follow to a file; its name says which. */
bool fixture_record(fixture *self, const char *path, jungle_error *error);
bool fixture_stop_recording(fixture *self, jungle_error *error);

/* Runs at most TAPE_BLOCK_TICKS, and fewer if the input ends. `keep` may be NULL. */
bool fixture_run(fixture *self, size_t ticks, fixture_catch *keep, jungle_error *error);

#endif
