/* The generator's keys, and the reading of a specification. */
#ifndef STIMULI_GENERATOR_SETTINGS_H
#define STIMULI_GENERATOR_SETTINGS_H

#include "stimuli/generator/standards.h"

typedef enum {
    KEY_PATTERN,
    KEY_FILE,
    KEY_COLOR,
    KEY_AMPLITUDE,
    KEY_STANDARD,
    KEY_SIGNAL,
    KEY_SYSTEM,
    KEY_SCAN,
    KEY_VSYNC,
    KEY_SETUP,
    KEY_IDENT,
    KEY_LEVEL,
    KEY_SYNC,
    KEY_CHROMA,
    KEY_BURST,
    KEY_SUBCARRIER,
    KEY_LINE_RATE,
    KEY_TONE,
    KEY_AUDIO,
    KEY_VOLUME,
    KEY_SOUND,
    KEY_SECOND,
    KEY_SECOND_TONE,
    KEY_NOISE,
    KEY_TUNING,
    KEY_GHOST,
    KEY_GHOST_DELAY,
    KEY_GHOST_PHASE,
    KEY_HUM,
    KEY_HUM_RATE,
    KEY_WOBBLE,
    KEY_WOBBLE_RATE,
    KEY_DROPOUTS,
    KEY_SEED,
    KEY_COUNT
} gen_key;

/* The choices of some keys. */
typedef enum {
    PATTERN_CARD,
    PATTERN_BARS,
    PATTERN_FLAT,
    PATTERN_RAMP,
    PATTERN_STEPS,
    PATTERN_MULTIBURST,
    PATTERN_SWEEP,
    PATTERN_PULSE,
    PATTERN_CROSSHATCH,
    PATTERN_RAINBOW,
    PATTERN_FILE
} gen_pattern;

typedef enum {
    IDENT_BOTH,
    IDENT_LINE,
    IDENT_FIELD,
    IDENT_NONE
} gen_ident;

typedef enum {
    SECOND_NONE,
    SECOND_A2,
    SECOND_NICAM
} gen_second;

enum {
    GEN_PATH_BYTES = 4096,
    GHOST_MAX_US = 30
};

typedef struct {
    double value[KEY_COUNT]; /* numbers, the indices of choices, and the colour as 0xRRGGBB */
    char file[GEN_PATH_BYTES];
    char audio[GEN_PATH_BYTES];
} gen_settings;

bool gen_settings_parse(gen_settings *settings, const char *spec, jungle_error *error);
bool gen_key_find(const char *name, gen_key *key, jungle_error *error);
bool gen_settings_set(gen_settings *settings, gen_key key, const char *text, jungle_error *error);
bool gen_settings_set_number(gen_settings *settings, gen_key key, double value,
                             jungle_error *error);

/* With "auto" worked out. */
const gen_standard *gen_settings_standard(const gen_settings *settings);
jungle_system gen_settings_system(const gen_settings *settings);
jungle_signal gen_settings_signal(const gen_settings *settings);

static inline int gen_choice(const gen_settings *settings, gen_key key)
{
    return (int)settings->value[key];
}

#endif
