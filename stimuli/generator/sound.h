/* The sound carriers of a channel. */
#ifndef STIMULI_GENERATOR_SOUND_H
#define STIMULI_GENERATOR_SOUND_H

#include "stimuli/generator/channel.h"
#include "stimuli/generator/track.h"

enum {
    NICAM_SYMBOLS = 8, /* that a pulse lasts */
    NICAM_PHASES = 128
};

typedef struct {
    gen_kernels kernels;
    const gen_system *system;
    gen_second second;
    double rate_hz;
    double size, volume;
    double tone_hz[2];
    uint32_t seed;
    float nicam_pulse[NICAM_PHASES][NICAM_SYMBOLS];
} gen_sound;

/* How far modulation has moved the phase of each FM carrier: all that outlasts a block. */
typedef struct {
    uint32_t phase[2];
} gen_sound_state;

/* Refuses a second carrier that the system does not have. */
bool gen_sound_check(const gen_settings *settings, jungle_error *error);
void gen_sound_init(gen_sound *sound, const gen_settings *settings, double rate_hz,
                    const gen_kernels *kernels);
/* `track` is NULL for the tone. */
bool gen_sound_add(const gen_sound *sound, gen_sound_state *state, gen_track *track,
                   gen_block *block, int64_t tick, int count, jungle_error *error);

#endif
