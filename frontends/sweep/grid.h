/* What a sweep varies: axes, whose every combination is a point. The last axis runs fastest. */
#ifndef FRONTENDS_SWEEP_GRID_H
#define FRONTENDS_SWEEP_GRID_H

#include "frontends/cli/play.h"

enum {
    GRID_MAX_AXES = 32,
    AXIS_TEXT_SIZE = 256
};

typedef enum {
    AXIS_FIELD,
    AXIS_PIN,
    /* The rest change the stimulus. */
    AXIS_GENERATOR_KEY,
    AXIS_VOLTS,
    AXIS_CARRIER,
    AXIS_RATE
} axis_kind;

typedef struct {
    axis_kind kind;
    char name[ASSIGNED_NAME_SIZE]; /* as typed */
    const char *target;            /* the field's or key's own name */
    int pin;
    const char *unit;
    bool numeric;
    const char *list; /* "A,B,C"; NULL for a range */
    double from, step;
    int64_t count;
    int64_t stride; /* points from one value to the next */
} sweep_axis;

typedef struct {
    sweep_axis axes[GRID_MAX_AXES];
    size_t axis_count;
    int64_t points;
} sweep_grid;

typedef struct {
    double number; /* the index, if the axis is not numeric */
    char text[AXIS_TEXT_SIZE];
} axis_value;

/* From the values of --vary. Refuses any value that a field or a key cannot take. */
bool grid_parse(sweep_grid *grid, const text_list *varied, const jungle_chip *chip,
                const char *input, jungle_error *error);

axis_value axis_at(const sweep_axis *axis, int64_t index);

static inline int64_t axis_index(const sweep_axis *axis, int64_t point)
{
    return point / axis->stride % axis->count;
}

static inline bool axis_is_stimulus(const sweep_axis *axis)
{
    return axis->kind >= AXIS_GENERATOR_KEY;
}

/* The first point of the grid that has the same stimulus. */
int64_t grid_stimulus(const sweep_grid *grid, int64_t point);

#endif
