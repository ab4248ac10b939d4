/* A golden scenario: the arguments of a run and the hashes that it gave, as a small text file.
 *
 * Its options are only those of the input and the board, so none can name an output or a script. */
#ifndef FRONTENDS_GOLDEN_SCENARIO_H
#define FRONTENDS_GOLDEN_SCENARIO_H

#include "frontends/cli/play.h"
#include "stimuli/text/reader.h"

#define SCENARIO_MAGIC "jungle-golden"

enum {
    SCENARIO_MAX_LINES = 4096,
    SCENARIO_MAX_FRAMES = 10000000,
    SCENARIO_MAX_FILES = 64
};

typedef struct {
    int pin;
    uint64_t hash;
} pin_hash;

typedef struct {
    uint64_t arguments;                 /* the input's name and the options */
    uint64_t files[SCENARIO_MAX_FILES]; /* those that the arguments name, in their order */
    size_t file_count;
    uint64_t signal; /* what reached the board */
    uint64_t *frames;
    size_t frame_count;
    bool has_sound;
    uint64_t sound;
    pin_hash pins[JUNGLE_PLAYER_MAX_PROBES];
    size_t pin_count;
} golden_hashes;

typedef enum {
    LINE_COMMENT,
    LINE_INPUT,
    LINE_OPTION
} line_kind;

typedef struct {
    line_kind kind;
    const char *name; /* of an option */
    char *text;       /* the comment, the input or the option's value; NULL for a flag */
    int64_t number;   /* in the file; 0 if it was not read from one */
} scenario_line;

/* What the lines amount to. */
typedef struct {
    play_settings play;
    text_list probes;
    bool keep_pictures;
} scenario_settings;

typedef struct {
    const char *path; /* borrowed */
    scenario_line lines[SCENARIO_MAX_LINES];
    size_t line_count;
    const char *input;
    scenario_settings settings;
    golden_hashes hashes;
    int64_t last_line;
    bool recorded; /* it has hashes */
} golden_scenario;

/* The options that a scenario can hold, besides INPUT_OPTIONS and BOARD_OPTIONS. */
extern const option_group SCENARIO_OPTIONS;

golden_scenario *scenario_make(const char *path, jungle_error *error);
void scenario_free(golden_scenario *scenario);
/* Each copies its text. `name` is an option's, with its dashes. */
bool scenario_add_comment(golden_scenario *scenario, const char *text, jungle_error *error);
bool scenario_add_input(golden_scenario *scenario, const char *input, jungle_error *error);
bool scenario_add_option(golden_scenario *scenario, const char *name, const char *value,
                         jungle_error *error);

/* Both refuse a malformed one with file and line. */
bool scenario_parse(golden_scenario *scenario, text_reader *reader, jungle_error *error);
golden_scenario *scenario_load(const char *path, jungle_error *error);
/* Whether a file starts as a scenario does. */
bool scenario_recognise(const char *path);
/* Replaces the file in one step. */
bool scenario_save(const golden_scenario *scenario, const golden_hashes *hashes,
                   jungle_error *error);

bool hashes_add_frame(golden_hashes *hashes, uint64_t hash, jungle_error *error);

#endif
