#include "frontends/sweep/grid.h"

#include "frontends/cli/numbers.h"
#include "jungle/generator.h"
#include "sim/array.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const double MAX_POINTS = 1e12;
static const char FORM[] = "NAME=FROM:TO[:STEP] or NAME=A,B,C";

/* What a value may be, besides a number if the axis is numeric. */
typedef struct {
    const jungle_field *field;
    const jungle_generator_key *key;
} axis_limits;

/* Copies the piece before the next `separator`, and returns the rest or NULL. */
static const char *cut(const char *text, char separator, char piece[AXIS_TEXT_SIZE])
{
    const char *end = strchr(text, separator);
    (void)snprintf(piece, AXIS_TEXT_SIZE, "%.*s", (int)(end ? (size_t)(end - text) : strlen(text)),
                   text);
    return end ? end + 1 : NULL;
}

axis_value axis_at(const sweep_axis *axis, int64_t index)
{
    axis_value value = {.number = (double)index};
    if (axis->list) {
        const char *rest = axis->list;
        for (int64_t i = 0; i <= index && rest; i++) {
            rest = cut(rest, ',', value.text);
        }
        if (!axis->numeric || !parse_number(value.text, &value.number, NULL)) {
            return value;
        }
    } else {
        /* Steps such as 0.1 are inexact, and would otherwise miss zero. */
        value.number = axis->from + (double)index * axis->step;
        value.number = fabs(value.number) < fabs(axis->step) * 1e-9 ? 0 : value.number;
    }
    /* The number that is used is the one that is printed. */
    (void)snprintf(value.text, sizeof value.text, "%s", text_from_double(value.number, 12).text);
    text_to_double(value.text, &value.number);
    return value;
}

int64_t grid_stimulus(const sweep_grid *grid, int64_t point)
{
    int64_t first = 0;
    for (const sweep_axis *axis = grid->axes; axis < grid->axes + grid->axis_count; axis++) {
        first += axis_is_stimulus(axis) ? axis_index(axis, point) * axis->stride : 0;
    }
    return first;
}

static const jungle_generator_key *find_key(const char *name, suggestion *search)
{
    for (size_t i = 0; jungle_generator_key_at(i); i++) {
        if (name_matches(jungle_generator_key_at(i)->name, name)) {
            return jungle_generator_key_at(i);
        }
        suggestion_offer(search, jungle_generator_key_at(i)->name);
    }
    return NULL;
}

static bool identify_key(sweep_axis *axis, const jungle_generator_key *key, const char *input,
                         jungle_error *error)
{
    axis->kind = AXIS_GENERATOR_KEY;
    axis->target = key->name;
    axis->numeric = key->kind == JUNGLE_KEY_NUMBER;
    axis->unit = axis->numeric ? key->unit : "";
    return play_is_generated(input) || FAIL(error,
                                            "'%s' belongs to the generator; sweep a gen: input, or "
                                            "vary a capture's volts, carrier or rate",
                                            key->name);
}

static bool identify_reading(sweep_axis *axis)
{
    static const struct {
        const char *name, *unit;
        axis_kind kind;
    } readings[] = {{"volts", "V per unit", AXIS_VOLTS},
                    {"carrier", "Hz", AXIS_CARRIER},
                    {"rate", "Hz", AXIS_RATE}};
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        if (name_matches(axis->name, readings[i].name)) {
            axis->kind = readings[i].kind;
            axis->target = readings[i].name;
            axis->unit = readings[i].unit;
            return true;
        }
    }
    return false;
}

static bool identify_pin(sweep_axis *axis, const jungle_chip *chip, jungle_error *error)
{
    const jungle_pin *pin = play_find_pin(chip, axis->name, error);
    if (!pin) {
        return false;
    }
    axis->kind = AXIS_PIN;
    axis->target = pin->name;
    axis->pin = pin->number;
    axis->unit = pin->unit == JUNGLE_UNIT_AMPERES ? "A" : "V";
    return true;
}

/* A field comes before a generator key of the same name, which is then gen.KEY. */
static bool identify(sweep_axis *axis, axis_limits *limits, const jungle_chip *chip,
                     const char *input, jungle_error *error)
{
    const char *key_name = text_after(axis->name, "gen.");
    const char *pin_number = text_after(axis->name, "pin");
    suggestion search = {.typed = key_name ? key_name : axis->name};
    limits->field = jungle_chip_field(chip, axis->name, error);
    if (limits->field) {
        axis->target = limits->field->name;
        axis->unit = "code";
        return true;
    }
    limits->key = find_key(search.typed, &search);
    if (limits->key) {
        return identify_key(axis, limits->key, input, error);
    }
    if (pin_number && *pin_number >= '0' && *pin_number <= '9') {
        return identify_pin(axis, chip, error);
    }
    if (key_name) {
        return FAIL(error, "the generator has no key '%s'; did you mean gen.%s?", key_name,
                    search.nearest);
    }
    return identify_reading(axis);
}

static bool parse_range(sweep_axis *axis, const char *text, jungle_error *error)
{
    double parts[3] = {0, 0, 1};
    size_t count = 0;
    for (const char *rest = text; rest; count++) {
        char piece[AXIS_TEXT_SIZE];
        rest = cut(rest, ':', piece);
        if (count == COUNT_OF(parts)) {
            return FAIL(error, "a range has too many parts; write %s", FORM);
        }
        if (!parse_number(piece, &parts[count], error)) {
            return false;
        }
    }
    if (parts[2] == 0 || (parts[2] < 0 && parts[1] > parts[0])) {
        return FAIL(error, "that step never reaches the end; give one above 0");
    }
    const double steps = floor(fabs((parts[1] - parts[0]) / parts[2]) + 1e-9);
    if (!(steps < MAX_POINTS)) {
        return FAIL(error, "the range has too many values; take a larger step");
    }
    axis->from = parts[0];
    axis->step = parts[1] < parts[0] ? -fabs(parts[2]) : parts[2];
    axis->count = (int64_t)steps + 1;
    return true;
}

static bool check_value(const sweep_axis *axis, axis_limits limits, int64_t index,
                        jungle_error *error)
{
    const axis_value value = axis_at(axis, index);
    double number = 0;
    int64_t code = 0;
    if (!axis->numeric) {
        return value.text[0] || FAIL(error, "a value is empty; write %s", FORM);
    }
    if (!parse_number(value.text, &number, error)) {
        return false;
    }
    if (limits.field) {
        return parse_integer(value.text, &code, error) &&
               jungle_field_accepts(limits.field, code, error);
    }
    if (limits.key && (number < limits.key->low || number > limits.key->high)) {
        return FAIL(error, "%s is out of range; give %g to %g", value.text, limits.key->low,
                    limits.key->high);
    }
    return number != 0 || (axis->kind != AXIS_VOLTS && axis->kind != AXIS_RATE) ||
           FAIL(error, "0 leaves no signal; leave it out");
}

/* The first two and the last of a range stand for the rest. */
static bool check_values(const sweep_axis *axis, axis_limits limits, jungle_error *error)
{
    for (int64_t i = 0; i < axis->count && (axis->list || i < 2); i++) {
        if (!check_value(axis, limits, i, error)) {
            return false;
        }
    }
    return check_value(axis, limits, axis->count - 1, error);
}

static bool parse_axis(sweep_axis *axis, const char *text, const jungle_chip *chip,
                       const char *input, jungle_error *error)
{
    *axis = (sweep_axis){.numeric = true, .step = 1, .count = 1};
    char name[AXIS_TEXT_SIZE];
    const char *values = cut(text, '=', name);
    (void)snprintf(axis->name, sizeof axis->name, "%.*s", ASSIGNED_NAME_SIZE - 1, name);
    axis_limits limits = {0};
    if (!identify(axis, &limits, chip, input, error)) {
        return false;
    }
    if (!values && limits.field) {
        axis->count = jungle_field_max(limits.field) + 1;
        return true;
    }
    if (!values || !*values) {
        return FAIL(error, "the values are missing; write %s", FORM);
    }
    if (axis->numeric && strchr(values, ':')) {
        return parse_range(axis, values, error) && check_values(axis, limits, error);
    }
    axis->list = values;
    for (const char *c = values; *c; c++) {
        axis->count += *c == ',';
    }
    return check_values(axis, limits, error);
}

static bool join_grid(sweep_grid *grid, jungle_error *error)
{
    sweep_axis *axis = &grid->axes[grid->axis_count];
    if ((double)grid->points * (double)axis->count > MAX_POINTS) {
        return FAIL(error, "the grid has over %g points; take larger steps", MAX_POINTS);
    }
    for (sweep_axis *earlier = grid->axes; earlier < axis; earlier++) {
        if (earlier->kind == axis->kind && strcmp(earlier->target, axis->target) == 0) {
            return FAIL(error, "%s is varied twice; give all its values in one list", axis->name);
        }
        earlier->stride *= axis->count;
    }
    axis->stride = 1;
    grid->points *= axis->count;
    grid->axis_count++;
    return true;
}

bool grid_parse(sweep_grid *grid, const text_list *varied, const jungle_chip *chip,
                const char *input, jungle_error *error)
{
    *grid = (sweep_grid){.points = 1};
    if (varied->count == 0) {
        return FAIL(error, "nothing is varied; add --vary %s", FORM);
    }
    if (varied->count > GRID_MAX_AXES) {
        return FAIL(error, "too many axes; give --vary %d times at most", GRID_MAX_AXES);
    }
    for (size_t i = 0; i < varied->count; i++) {
        if (!parse_axis(&grid->axes[i], varied->at[i], chip, input, error) ||
            !join_grid(grid, error)) {
            return error_within(error, "--vary %s", varied->at[i]);
        }
    }
    return true;
}
