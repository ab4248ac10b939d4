#include "frontends/sweep/measures.h"

#include "frontends/cli/numbers.h"
#include "frontends/writers/video.h"
#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/text/number.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_ARGUMENTS = 4,
    MAX_COORDINATE = 100000
};

typedef struct {
    const char *name;
    const char *form; /* of what follows the name */
    size_t arguments;
    const char *unit; /* NULL for the pin's own */
} measure_type;

static const measure_type TYPES[] = {
    [MEASURE_HASH] = {"hash", "", 0, ""},
    [MEASURE_COLOR] = {"color", "", 0, ""},
    [MEASURE_LOCK] = {"h_lock", "", 0, "1 if locked"},
    [MEASURE_FIELD_HZ] = {"field_hz", "", 0, "Hz"},
    [MEASURE_STATUS] = {"status", ":FIELD", 1, "code"},
    [MEASURE_RGB] = {"rgb", ":X,Y,W,H", 4, "of 255"},
    [MEASURE_LUMA] = {"luma", ":X,Y,W,H", 4, "of 255"},
    [MEASURE_DC] = {"dc", ":PIN[@FROM:TO]", 1, NULL},
    [MEASURE_PP] = {"pp", ":PIN[@FROM:TO]", 1, NULL},
    [MEASURE_MIN] = {"min", ":PIN[@FROM:TO]", 1, NULL},
    [MEASURE_MAX] = {"max", ":PIN[@FROM:TO]", 1, NULL},
    [MEASURE_RMS] = {"rms", ":PIN[@FROM:TO]", 1, NULL},
    [MEASURE_FREQUENCY] = {"freq", ":PIN[@FROM:TO]", 1, "Hz"},
    [MEASURE_WIDTH] = {"width", ":PIN[@FROM:TO]", 1, "s"},
    [MEASURE_EDGE] = {"edge", ":PIN[@FROM:TO]", 1, "s"},
    [MEASURE_TONE] = {"tone", ":PIN,HZ[@FROM:TO]", 2, NULL},
    [MEASURE_PHASE] = {"phase", ":PIN,HZ[@FROM:TO]", 2, "degrees"}};

/* Ends `text` at the first `mark`, and returns what follows it or NULL. */
static char *split_at(char *text, char mark)
{
    char *found = text ? strchr(text, mark) : NULL;
    if (found) {
        *found++ = '\0';
    }
    return found;
}

static bool find_kind(const char *name, measure_kind *kind, jungle_error *error)
{
    suggestion search = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (name_matches(TYPES[i].name, name)) {
            *kind = (measure_kind)i;
            return true;
        }
        suggestion_offer(&search, TYPES[i].name);
    }
    return FAIL(error,
                "there is no measure '%s'; did you mean '%s'? 'jungle sweep --help' lists them",
                name, search.nearest);
}

static bool parse_region(sweep_column *column, char *const *arguments, jungle_error *error)
{
    int *const members[] = {&column->x, &column->y, &column->width, &column->height};
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        int64_t value = 0;
        if (!parse_integer(arguments[i], &value, error)) {
            return false;
        }
        if (value < (i < 2 ? 0 : 1) || value > MAX_COORDINATE) {
            return FAIL(error,
                        "%s is out of range; give the corner from 0 and the size from 1, in pixels",
                        arguments[i]);
        }
        *members[i] = (int)value;
    }
    return true;
}

static bool parse_window(sweep_column *column, char *window, jungle_error *error)
{
    const char *to = split_at(window, ':');
    if (to &&
        !(parse_time(window, &column->from_s, error) && parse_time(to, &column->to_s, error))) {
        return false;
    }
    return (column->from_s >= 0 && column->to_s > column->from_s) ||
           FAIL(error, "the window is empty or before time 0; write it like @6.42ms:6.44ms");
}

static bool parse_pin(sweep_column *column, char *const *arguments, char *window,
                      const jungle_chip *chip, jungle_error *error)
{
    const jungle_pin *pin = play_find_pin(chip, arguments[0], error);
    if (!pin || (window && !parse_window(column, window, error))) {
        return false;
    }
    column->pin = pin->number;
    if (!column->unit) {
        column->unit = pin->unit == JUNGLE_UNIT_AMPERES ? "A" : "V";
    }
    return !arguments[1] ||
           (parse_number(arguments[1], &column->tone_hz, error) &&
            (column->tone_hz > 0 || FAIL(error, "the tone has no frequency; give one above 0")));
}

static bool parse_column(sweep_column *column, const char *text, const jungle_chip *chip,
                         jungle_error *error)
{
    char name[COLUMN_NAME_SIZE];
    (void)snprintf(name, sizeof name, "%s", text);
    char *window = split_at(name, '@');
    char *rest = split_at(name, ':');
    if (!find_kind(name, &column->kind, error)) {
        return false;
    }
    const measure_type *type = &TYPES[column->kind];
    char *arguments[MAX_ARGUMENTS] = {0};
    size_t count = 0;
    for (; rest && count < MAX_ARGUMENTS; rest = split_at(rest, ',')) {
        arguments[count++] = rest;
    }
    if (rest || count != type->arguments || (window && !column_reads_pin(column)) ||
        strlen(text) + 3 > sizeof name) {
        return FAIL(error, "that is not its form; write %s%s", type->name, type->form);
    }
    column->unit = type->unit;
    if (column->kind == MEASURE_STATUS) {
        column->status = jungle_chip_status(chip, arguments[0], error);
        return column->status != NULL;
    }
    if (column_reads_pin(column)) {
        return parse_pin(column, arguments, window, chip, error);
    }
    return count == 0 || parse_region(column, arguments, error);
}

static bool add_columns(column_list *columns, const char *text, const jungle_chip *chip,
                        jungle_error *error)
{
    static const char *const channels[] = {":r", ":g", ":b"};
    sweep_column column = {0};
    if (!parse_column(&column, text, chip, error)) {
        return false;
    }
    const bool rgb = column.kind == MEASURE_RGB;
    for (; column.channel < (rgb ? 3 : 1); column.channel++) {
        if (columns->count == MAX_COLUMNS) {
            return FAIL(error, "too many columns; measure %d at most", MAX_COLUMNS);
        }
        (void)snprintf(column.name, sizeof column.name, "%s%s", text,
                       rgb ? channels[column.channel] : "");
        /* So that the header needs no quotes, and awk and cut can read it. */
        for (char *comma = strchr(column.name, ','); comma; comma = strchr(comma, ',')) {
            *comma = '_';
        }
        columns->at[columns->count++] = column;
    }
    return true;
}

bool columns_parse(column_list *columns, const text_list *measures, const jungle_chip *chip,
                   jungle_error *error)
{
    columns->count = 0;
    for (size_t i = 0; i < measures->count; i++) {
        if (!add_columns(columns, measures->at[i], chip, error)) {
            return error_within(error, "--measure %s", measures->at[i]);
        }
    }
    return columns->count > 0 || add_columns(columns, "hash", chip, error);
}

sweep_cell column_read_board(const sweep_column *column, const jungle_board *board)
{
    const jungle_reception reception = jungle_board_reception(board);
    switch (column->kind) {
    case MEASURE_COLOR:
        return (sweep_cell){reception.color};
    case MEASURE_LOCK:
        return (sweep_cell){reception.h_lock};
    case MEASURE_FIELD_HZ:
        return (sweep_cell){reception.field_hz};
    case MEASURE_STATUS:
        return (sweep_cell){jungle_board_status(board, column->status)};
    default:
        return (sweep_cell){NAN};
    }
}

static double read_level(measure_kind kind, jungle_trace trace, double from_s)
{
    const jungle_level level = jungle_measure_level(trace);
    const double middle = (level.low + level.high) / 2;
    switch (kind) {
    case MEASURE_PP:
        return level.peak_to_peak;
    case MEASURE_MIN:
        return level.low;
    case MEASURE_MAX:
        return level.high;
    case MEASURE_RMS:
        return level.rms;
    case MEASURE_WIDTH:
        return jungle_measure_pulses(trace, middle).width_s;
    case MEASURE_EDGE:
        return from_s + jungle_measure_edge(trace, middle, JUNGLE_EDGE_RISING, 0);
    default:
        return level.mean;
    }
}

sweep_cell column_read_pin(const sweep_column *column, jungle_trace trace, double from_s)
{
    if (trace.count == 0) {
        return (sweep_cell){NAN};
    }
    switch (column->kind) {
    case MEASURE_FREQUENCY:
        return (sweep_cell){jungle_measure_frequency(trace)};
    case MEASURE_TONE:
        return (sweep_cell){jungle_measure_tone(trace, column->tone_hz).amplitude};
    case MEASURE_PHASE:
        return (sweep_cell){360 *
                            wrap_turns(jungle_measure_tone(trace, column->tone_hz).phase_deg / 360 -
                                       from_s * column->tone_hz)};
    default:
        return (sweep_cell){read_level(column->kind, trace, from_s)};
    }
}

bool column_read_picture(const sweep_column *column, const rgb_image *picture, sweep_cell *cell,
                         jungle_error *error)
{
    if (column->kind == MEASURE_HASH) {
        cell->hash = picture_hash(picture->rgb, picture->width, picture->height);
        return true;
    }
    if (column->x + column->width > picture->width ||
        column->y + column->height > picture->height) {
        return FAIL(error, "the region of %s reaches outside the picture; keep it within %dx%d",
                    column->name, picture->width, picture->height);
    }
    double mean[3];
    image_mean(picture, column->x, column->y, column->width, column->height, mean);
    cell->number = column->kind == MEASURE_RGB
                       ? mean[column->channel]
                       : 0.299 * mean[0] + 0.587 * mean[1] + 0.114 * mean[2];
    return true;
}

cell_text column_print(const sweep_column *column, sweep_cell cell)
{
    cell_text printed = {""};
    if (column->kind == MEASURE_HASH) {
        (void)snprintf(printed.text, sizeof printed.text, "%016" PRIx64, cell.hash);
    } else if (isfinite(cell.number)) {
        const number_text number =
            text_from_double(cell.number, column->kind == MEASURE_EDGE ? 9 : 7);
        (void)snprintf(printed.text, sizeof printed.text, "%s",
                       column->kind == MEASURE_COLOR ? jungle_color_name((jungle_color)cell.number)
                                                     : number.text);
    }
    return printed;
}
