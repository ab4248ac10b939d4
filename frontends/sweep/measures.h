/* What a sweep reads at each point: the columns of its table. */
#ifndef FRONTENDS_SWEEP_MEASURES_H
#define FRONTENDS_SWEEP_MEASURES_H

#include "frontends/cli/play.h"
#include "frontends/writers/image.h"
#include "jungle/instruments.h"

enum {
    MAX_COLUMNS = 64,
    COLUMN_NAME_SIZE = 96
};

typedef enum {
    MEASURE_HASH,
    MEASURE_COLOR,
    MEASURE_LOCK,
    MEASURE_FIELD_HZ,
    MEASURE_STATUS,
    MEASURE_RGB,
    MEASURE_LUMA,
    /* The rest are of a pin. */
    MEASURE_DC,
    MEASURE_PP,
    MEASURE_MIN,
    MEASURE_MAX,
    MEASURE_RMS,
    MEASURE_FREQUENCY,
    MEASURE_WIDTH,
    MEASURE_EDGE,
    MEASURE_TONE,
    MEASURE_PHASE
} measure_kind;

typedef struct {
    measure_kind kind;
    char name[COLUMN_NAME_SIZE];
    const char *unit;
    const jungle_field *status;
    int x, y, width, height; /* of a region */
    int channel;             /* of MEASURE_RGB */
    int pin;
    double tone_hz;
    double from_s, to_s; /* when the pin is watched; both 0 for the time of the last picture */
} sweep_column;

typedef struct {
    sweep_column at[MAX_COLUMNS];
    size_t count;
} column_list;

typedef union {
    double number; /* NAN if it could not be read */
    uint64_t hash;
} sweep_cell;

typedef struct {
    char text[48];
} cell_text;

/* From the values of --measure; with none, the hash. */
bool columns_parse(column_list *columns, const text_list *measures, const jungle_chip *chip,
                   jungle_error *error);

static inline bool column_reads_pin(const sweep_column *column)
{
    return column->kind >= MEASURE_DC;
}

static inline bool column_reads_picture(const sweep_column *column)
{
    return column->kind == MEASURE_HASH || column->kind == MEASURE_RGB ||
           column->kind == MEASURE_LUMA;
}

static inline bool column_is_numeric(const sweep_column *column)
{
    return column->kind != MEASURE_HASH && column->kind != MEASURE_COLOR;
}

sweep_cell column_read_board(const sweep_column *column, const jungle_board *board);
/* The trace starts `from_s` after time 0. */
sweep_cell column_read_pin(const sweep_column *column, jungle_trace trace, double from_s);
bool column_read_picture(const sweep_column *column, const rgb_image *picture, sweep_cell *cell,
                         jungle_error *error);

cell_text column_print(const sweep_column *column, sweep_cell cell);

#endif
