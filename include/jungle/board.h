/* A chip in its application circuit: push samples in, write the bus, take frames and sound.
 *
 * A board does no I/O, allocates only when opened or copied, and shares nothing with another, so
 * each may run on its own thread. Its output does not depend on how the ticks are divided among
 * calls, nor on what is probed. */
#ifndef JUNGLE_BOARD_H
#define JUNGLE_BOARD_H

#include "jungle/chip.h"

typedef struct jungle_board jungle_board;

typedef enum {
    JUNGLE_PICTURE_RASTER, /* the RGB pins in the BT.601 window */
    JUNGLE_PICTURE_TUBE,   /* the face of a CRT */
    JUNGLE_PICTURE_NONE
} jungle_picture;

typedef enum {
    JUNGLE_PEDESTAL_AUTO, /* 7.5 IRE for NTSC 3.58 and PAL-M, otherwise none */
    JUNGLE_PEDESTAL_NONE,
    JUNGLE_PEDESTAL_7_5
} jungle_pedestal;

/* All zeros, or NULL in its place, is the default board. */
typedef struct {
    const char *chip; /* a jungle_chip's name */
    double clock_hz;  /* from JUNGLE_MIN_CLOCK_HZ to JUNGLE_MAX_CLOCK_HZ */
    jungle_cpu cpu;
    jungle_signal signal; /* the socket in use */
    jungle_system system; /* what the set is tuned for, with JUNGLE_SIGNAL_IF */
    bool bare;            /* no firmware */
    uint8_t bus_address;  /* 8-bit write address, in place of the chip's own */
    jungle_picture picture;
    bool fields; /* one line-doubled picture a field */
    jungle_pedestal pedestal;
    /* Power comes on this long before tick 0. Pictures and sound start at 0. */
    int64_t run_in_ticks;
    jungle_reserved reserved;
} jungle_board_options;

typedef struct {
    int64_t number; /* from 0 */
    int64_t tick;   /* when its first field began */
    int width, height;
    int field_hz; /* 50 or 60 */
    bool interlaced;
    bool bottom_field_first;
    bool partial;       /* the input ended first, and the rest is black */
    const uint8_t *rgb; /* packed rows; valid until the callback returns */
} jungle_frame;

/* Who last wrote a field. The firmware leaves alone what anyone else has written. */
typedef enum {
    JUNGLE_WRITER_POWER_ON,
    JUNGLE_WRITER_FIRMWARE,
    JUNGLE_WRITER_USER,
    JUNGLE_WRITER_SCRIPT,
    JUNGLE_WRITER_LOG
} jungle_writer;

/* "power-on", "firmware", "user", "script" or "log"; NULL for any other value. */
JUNGLE_API const char *jungle_writer_name(jungle_writer writer);

#define JUNGLE_TRANSFER_MAX_BYTES 80

/* One I2C transfer, from start to stop. */
typedef struct {
    int64_t tick; /* of the start condition */
    jungle_writer writer;
    uint8_t address; /* 8-bit; odd for a read */
    uint8_t count;   /* bytes after the address */
    uint8_t bytes[JUNGLE_TRANSFER_MAX_BYTES];
    bool acknowledged; /* set when it is over */
} jungle_transfer;

typedef struct {
    uint8_t subaddress, byte;
} jungle_register_write;

/* The bytes that a chip would store from a transfer addressed to it, and how many there are. */
JUNGLE_API size_t jungle_chip_writes(const jungle_chip *chip, const jungle_transfer *transfer,
                                     jungle_register_write writes[JUNGLE_TRANSFER_MAX_BYTES]);

/* A waveform on a pin, in place of what the board connects to it. */
typedef struct {
    int pin;
    const float *samples;
    const float *quadrature; /* envelope pins only; NULL is zero */
    double center_hz;        /* envelope pins only: the frequency that 0 Hz stands for */
} jungle_drive;

/* Where to record a pin. */
typedef struct {
    int pin;
    float *samples;
    float *quadrature; /* envelope pins only; may be NULL */
} jungle_probe;

/* What goes in and comes out during one call of jungle_board_run(). Every array holds one value a
 * tick. Anything may be NULL; a missing plane is 0 V. A callback may read the board and queue bus
 * traffic, but not run, copy or close it. on_frame and on_audio come up to 1024 ticks early or
 * late, so for repeatable output give what they queue a tick of its own. */
typedef struct {
    const float *signal[2];
    const jungle_drive *drives;
    size_t drive_count;
    const jungle_probe *probes;
    size_t probe_count;
    void *context;
    void (*on_frame)(void *context, const jungle_frame *frame);
    /* Mono at JUNGLE_AUDIO_HZ from tick 0; 1 is the system's full deviation or modulation. Never
     * called by a board that is not receiving IF. */
    void (*on_audio)(void *context, const float *samples, size_t count);
    void (*on_transfer)(void *context, const jungle_transfer *transfer);
    /* A promise that on_frame and on_audio neither change the board nor read its status fields. Its
     * IF may then run ahead of its video, which gives the same output sooner; see
     * jungle_board_assist(). */
    bool hands_off;
    jungle_reserved reserved;
} jungle_io;

/* What the chip makes of its input, in terms that all chips share. */
typedef struct {
    bool h_lock;
    int field_hz; /* 50 or 60 */
    jungle_color color;
} jungle_reception;

/* Where the chip's own counters have the beam. */
typedef struct {
    int line;           /* from 1, in broadcast numbering through both fields */
    double zero_h_tick; /* that line's 0H, on the board's ticks */
    double line_ticks;  /* the line oscillator's period */
} jungle_scan;

/* As a tick: as soon as the bus is free. */
#define JUNGLE_NOW INT64_MIN

JUNGLE_API jungle_board *jungle_board_open(const jungle_board_options *options,
                                           jungle_error *error);
/* An independent board in the same state, queued bus traffic included. */
JUNGLE_API jungle_board *jungle_board_copy(const jungle_board *board, jungle_error *error);
JUNGLE_API void jungle_board_close(jungle_board *board);

JUNGLE_API const jungle_chip *jungle_board_chip(const jungle_board *board);
JUNGLE_API double jungle_board_clock_hz(const jungle_board *board);
/* The 8-bit write address that the chip answers to; 0 if its bus map is unknown. */
JUNGLE_API uint8_t jungle_board_bus_address(const jungle_board *board);
/* The next tick to be run; negative during the run-in. */
JUNGLE_API int64_t jungle_board_tick(const jungle_board *board);

/* Advances the board. Fails, having done nothing, if a drive or probe names a pin that cannot take
 * it. Samples that are not finite count as 0 V. */
JUNGLE_API bool jungle_board_run(jungle_board *board, const jungle_io *io, size_t ticks,
                                 jungle_error *error);
/* For a second thread to call over and over while the first runs the board with `hands_off`. Does
 * what it can of the work, and returns false if there is none just now. Stop calling it before the
 * board is copied or closed. */
JUNGLE_API bool jungle_board_assist(jungle_board *board);
/* Ends the input: hands over the frame in progress if it has any picture, or if there has been no
 * frame at all. */
JUNGLE_API void jungle_board_flush(jungle_board *board, const jungle_io *io);

/* Queues a write of one field. It goes over the wire at 100 kHz, started early enough to act at
 * `tick` if that can still be done. The queue holds 256 transfers. Any writer but a script or a
 * log counts as the user. */
JUNGLE_API bool jungle_board_set(jungle_board *board, const char *field, int64_t value,
                                 int64_t tick, jungle_writer writer, jungle_error *error);
/* Queues raw bytes, or a read, to start at `transfer->tick`. The outcome goes to on_transfer. */
JUNGLE_API bool jungle_board_send(jungle_board *board, const jungle_transfer *transfer,
                                  jungle_error *error);
/* Transfers that are queued or on the wire, the firmware's aside. */
JUNGLE_API size_t jungle_board_pending(const jungle_board *board);
/* Those of them that were to start at or before `tick`. */
JUNGLE_API size_t jungle_board_pending_by(const jungle_board *board, int64_t tick);

/* These look into the chip without touching the bus. `field` must point into the table of the
 * board's own chip: `status` for jungle_board_status(), and `fields` for the other two. */
JUNGLE_API int jungle_board_field(const jungle_board *board, const jungle_field *field);
JUNGLE_API jungle_writer jungle_board_writer(const jungle_board *board, const jungle_field *field);
JUNGLE_API int jungle_board_status(const jungle_board *board, const jungle_field *field);
JUNGLE_API jungle_reception jungle_board_reception(const jungle_board *board);
JUNGLE_API jungle_scan jungle_board_scan(const jungle_board *board);

/* Ties a pin to a level until it is released. `ohms` is the source's resistance, which matters on
 * loop-filter pins alone; 0 forces the level. */
JUNGLE_API bool jungle_board_hold(jungle_board *board, int pin, double level, double ohms,
                                  jungle_error *error);
JUNGLE_API void jungle_board_release(jungle_board *board, int pin);

#endif
