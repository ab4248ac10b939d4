/* A chip's fields as a small text file: "jungle-preset 1", "chip = NAME", then "FIELD = VALUE". */
#ifndef FRONTENDS_PRESETS_PRESET_H
#define FRONTENDS_PRESETS_PRESET_H

#include "frontends/player/schedule.h"
#include "sim/registers.h"
#include "stimuli/text/reader.h"

#include <stdio.h>

typedef struct {
    size_t count;
    struct {
        const jungle_field *field;
        int value;
    } settings[REGISTERS_MAX_FIELDS]; /* in the file's order */
} preset;

/* Both refuse, with file and line, a preset that is malformed or is for another chip. */
bool preset_parse(preset *result, text_reader *reader, const jungle_chip *chip,
                  jungle_error *error);
bool preset_read(preset *result, const char *path, const jungle_chip *chip, jungle_error *error);

/* Reads one and schedules its writes for as soon as the bus is free. */
bool preset_schedule(const char *path, bus_schedule *schedule, const jungle_board *board,
                     jungle_writer writer, jungle_error *error);

/* Every field as it stands. The caller checks the stream. */
void preset_print(FILE *stream, const jungle_board *board);
bool preset_save(const char *path, const jungle_board *board, jungle_error *error);

#endif
