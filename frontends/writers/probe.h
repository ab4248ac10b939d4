/* Pin waveforms to a file: 32-bit float WAV, CSV or VCD. A file may hold several pins. */
#ifndef FRONTENDS_WRITERS_PROBE_H
#define FRONTENDS_WRITERS_PROBE_H

#include "frontends/writers/sound_file.h"
#include "jungle/board.h"

enum {
    PROBE_MAX_CHANNELS = 32
};

typedef enum {
    PROBE_WAV,
    PROBE_CSV,
    PROBE_VCD
} probe_kind;

/* An envelope pin has two. */
typedef struct {
    const jungle_pin *pin;
    bool quadrature;
    float last; /* as last written to a VCD */
} probe_channel;

typedef struct {
    probe_kind kind;
    sound_file output; /* the text formats use only its file */
    double clock_hz;
    probe_channel channels[PROBE_MAX_CHANNELS];
    size_t channel_count;
    int64_t ticks;    /* written so far */
    int64_t vcd_time; /* last written */
    double vcd_units_a_tick;
} probe_writer;

/* "-" is CSV. The file keeps its content until there is something to write. */
bool probe_claim(probe_writer *writer, const char *path, double clock_hz, jungle_error *error);
/* `most_ticks` bounds the length of the run, or is -1. */
bool probe_add_pin(probe_writer *writer, const jungle_pin *pin, int64_t most_ticks,
                   jungle_error *error);
/* `probes` holds the writer's pins, among others, in any order. */
bool probe_write(probe_writer *writer, const jungle_probe *probes, size_t count,
                 jungle_error *error);
/* Safe on zeros. */
bool probe_close(probe_writer *writer, jungle_error *error);

#endif
