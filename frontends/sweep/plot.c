/* A panel for each measure, against the axis with the most values. The other axes make curves. */
#include "frontends/sweep/presentation.h"

#include "frontends/writers/xml.h"
#include "sim/array.h"
#include "sim/dsp/maths.h"

enum {
    LEFT = 96,
    TOP = 44,
    PANEL_WIDTH = 600,
    PANEL_HEIGHT = 240,
    PANEL_PITCH = 310,
    LEGEND_WIDTH = 240,
    LEGEND_PITCH = 18,
    MOST_LEGEND_ENTRIES = 13,
    MOST_DOTS = 64
};

static const char *const PALETTE[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#7a5195", "#555555"};
static const char *const CHANNEL_COLORS[] = {"#d62728", "#2ca02c", "#1f5fd6"};
static const char *const CHANNEL_NAMES[] = {"red", "green", "blue"};
static const char *const DASHES[] = {"none", "7 4", "2 3"};

typedef struct {
    double low, high, step;
} plot_scale;

typedef struct {
    FILE *stream;
    const sweep_plan *plan;
    const sweep_results *results;
    const sweep_axis *axis; /* along the bottom */
    bool one_curve;
    plot_scale x, y;
} plot_page;

/* Widens a range to round ticks: 1, 2 or 5 times a power of ten. */
static plot_scale make_scale(double low, double high, double least_step)
{
    if (!(low <= high)) {
        low = high = 0;
    }
    if (high - low <= fabs(high) * 1e-6) {
        const double room = high == 0 ? 1 : fabs(high) * 0.05;
        low -= room;
        high += room;
    }
    const double wanted = greater((high - low) / 8, least_step);
    const double decade = pow(10, floor(log10(wanted)));
    const double ratio = wanted / decade;
    const double step = decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    return (plot_scale){floor(low / step + 1e-9) * step, ceil(high / step - 1e-9) * step, step};
}

static double across(const plot_page *page, double value)
{
    return (value - page->x.low) / (page->x.high - page->x.low) * PANEL_WIDTH;
}

static double down(const plot_page *page, double value)
{
    return (page->y.high - value) / (page->y.high - page->y.low) * PANEL_HEIGHT;
}

static double x_of(const plot_page *page, size_t row)
{
    return axis_at(page->axis, axis_index(page->axis, plan_point(page->plan, row))).number;
}

static int count_ticks(plot_scale scale)
{
    return (int)floor((scale.high - scale.low) / scale.step + 0.5) + 1;
}

static double tick_value(plot_scale scale, int index)
{
    return (floor(scale.low / scale.step + 0.5) + index) * scale.step + 0.0;
}

static void write_label(FILE *stream, const char *name, const char *unit)
{
    xml_write_text(stream, name);
    if (*unit) {
        (void)fputs(" (", stream);
        xml_write_text(stream, unit);
        (void)fputs(")", stream);
    }
    (void)fputs("</text>\n", stream);
}

static void write_x_ticks(const plot_page *page)
{
    for (int i = 0; i < count_ticks(page->x); i++) {
        const double value = tick_value(page->x, i);
        (void)fprintf(
            page->stream,
            "<path d='M%.1f 0v%d' stroke='#ddd'/><text x='%.1f' y='%d' text-anchor='middle'>",
            across(page, value), PANEL_HEIGHT, across(page, value), PANEL_HEIGHT + 18);
        if (page->axis->numeric) {
            (void)fprintf(page->stream, "%.9g", value);
        } else if (value >= 0 && value < (double)page->axis->count) {
            xml_write_text(page->stream, axis_at(page->axis, (int64_t)value).text);
        }
        (void)fputs("</text>\n", page->stream);
    }
}

static void write_frame(const plot_page *page, const sweep_column *column, bool channels)
{
    FILE *stream = page->stream;
    write_x_ticks(page);
    for (int i = 0; i < count_ticks(page->y); i++) {
        const double value = tick_value(page->y, i);
        (void)fprintf(stream,
                      "<path d='M0 %.1fh%d' stroke='#ddd'/><text x='-6' y='%.1f' "
                      "text-anchor='end'>%.9g</text>\n",
                      down(page, value), PANEL_WIDTH, down(page, value) + 4, value);
    }
    (void)fprintf(stream, "<rect width='%d' height='%d' fill='none' stroke='#444'/>\n", PANEL_WIDTH,
                  PANEL_HEIGHT);
    (void)fprintf(stream, "<text x='%d' y='%d' text-anchor='middle' font-size='13'>",
                  PANEL_WIDTH / 2, PANEL_HEIGHT + 38);
    write_label(stream, page->axis->name, page->axis->unit);
    char name[COLUMN_NAME_SIZE];
    const int length = snprintf(name, sizeof name, "%s", column->name);
    name[channels ? length - 2 : length] = '\0'; /* without ":r" */
    (void)fprintf(
        stream,
        "<text transform='translate(%d %d) rotate(-90)' text-anchor='middle' font-size='13'>",
        18 - LEFT, PANEL_HEIGHT / 2);
    write_label(stream, name, column->unit);
}

static size_t next_row(const plot_page *page, size_t row)
{
    const bool last = axis_index(page->axis, plan_point(page->plan, row)) + 1 == page->axis->count;
    return last ? page->plan->rows : row + (size_t)page->axis->stride;
}

/* A point that could not be read leaves a gap. */
static void write_curve(const plot_page *page, size_t column, size_t first_row, const char *color,
                        const char *dash)
{
    (void)fprintf(page->stream,
                  "<path fill='none' stroke='%s' stroke-width='1.8' stroke-dasharray='%s' d='",
                  color, dash);
    bool drawing = false;
    for (size_t row = first_row; row < page->plan->rows; row = next_row(page, row)) {
        const double value = results_cells(page->results, row)[column].number;
        if (isfinite(value)) {
            (void)fprintf(page->stream, "%c%.1f %.1f", drawing ? 'L' : 'M',
                          across(page, x_of(page, row)), down(page, value));
        }
        drawing = isfinite(value);
    }
    (void)fputs("'/>\n", page->stream);
    for (size_t row = first_row; row < page->plan->rows && page->axis->count <= MOST_DOTS;
         row = next_row(page, row)) {
        const double value = results_cells(page->results, row)[column].number;
        if (isfinite(value)) {
            (void)fprintf(page->stream, "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>\n",
                          across(page, x_of(page, row)), down(page, value), color);
        }
    }
}

/* Leaves the text open. */
static void begin_legend_entry(FILE *stream, size_t index, const char *color, const char *dash)
{
    const int y = 8 + LEGEND_PITCH * (int)index;
    (void)fprintf(stream,
                  "<path d='M%d %dh24' stroke='%s' stroke-width='2.5' stroke-dasharray='%s'/><text "
                  "x='%d' y='%d'>",
                  PANEL_WIDTH + 14, y, color, dash, PANEL_WIDTH + 44, y + 4);
}

static void name_curve(const plot_page *page, size_t row)
{
    const sweep_grid *grid = &page->plan->grid;
    for (const sweep_axis *axis = grid->axes; axis < grid->axes + grid->axis_count; axis++) {
        if (axis != page->axis) {
            xml_write_text(page->stream, axis->name);
            (void)fputc('=', page->stream);
            xml_write_text(page->stream,
                           axis_at(axis, axis_index(axis, plan_point(page->plan, row))).text);
            (void)fputc(' ', page->stream);
        }
    }
    (void)fputs("</text>\n", page->stream);
}

static void write_family(const plot_page *page, size_t column)
{
    size_t curves = 0;
    for (size_t row = 0; row < page->plan->rows; row++) {
        if (axis_index(page->axis, plan_point(page->plan, row)) > 0 &&
            row >= (size_t)page->axis->stride) {
            continue; /* an earlier row starts its curve */
        }
        const char *color = PALETTE[curves % COUNT_OF(PALETTE)];
        const char *dash = DASHES[curves / COUNT_OF(PALETTE) % COUNT_OF(DASHES)];
        write_curve(page, column, row, color, dash);
        if (!page->one_curve && curves < MOST_LEGEND_ENTRIES) {
            begin_legend_entry(page->stream, curves, color, dash);
            name_curve(page, row);
        }
        curves++;
    }
    if (curves > MOST_LEGEND_ENTRIES) {
        begin_legend_entry(page->stream, MOST_LEGEND_ENTRIES, "none", "none");
        (void)fprintf(page->stream, "and %zu more</text>\n", curves - MOST_LEGEND_ENTRIES);
    }
}

/* How many columns share the panel that starts with this one. */
static size_t panel_columns(const plot_page *page, size_t column)
{
    return page->one_curve && page->plan->columns.at[column].kind == MEASURE_RGB ? 3 : 1;
}

static void write_panel(plot_page *page, size_t first, int index)
{
    const sweep_column *column = &page->plan->columns.at[first];
    const size_t count = panel_columns(page, first);
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < page->plan->rows * count; i++) {
        const double value = results_cells(page->results, i / count)[first + i % count].number;
        low = isfinite(value) ? lesser(low, value) : low;
        high = isfinite(value) ? greater(high, value) : high;
    }
    page->y = make_scale(low, high, column->kind <= MEASURE_STATUS ? 1 : 0);
    (void)fprintf(page->stream, "<g transform='translate(%d %d)'>\n", LEFT,
                  TOP + index * PANEL_PITCH);
    write_frame(page, column, count > 1);
    if (count == 1) {
        write_family(page, first);
    } else {
        for (size_t c = 0; c < COUNT_OF(CHANNEL_COLORS); c++) {
            write_curve(page, first + c, 0, CHANNEL_COLORS[c], "none");
            begin_legend_entry(page->stream, c, CHANNEL_COLORS[c], "none");
            write_label(page->stream, CHANNEL_NAMES[c], "");
        }
    }
    (void)fputs("</g>\n", page->stream);
}

static plot_page lay_out(FILE *stream, const sweep_plan *plan, const sweep_results *results)
{
    plot_page page = {.stream = stream, .plan = plan, .results = results, .axis = plan->grid.axes};
    for (size_t a = 1; a < plan->grid.axis_count; a++) {
        page.axis = plan->grid.axes[a].count > page.axis->count ? &plan->grid.axes[a] : page.axis;
    }
    page.one_curve = page.axis->count == plan->grid.points;
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t row = 0; row < plan->rows; row++) {
        low = lesser(low, x_of(&page, row));
        high = greater(high, x_of(&page, row));
    }
    page.x = make_scale(low, high, page.axis->kind == AXIS_FIELD || !page.axis->numeric ? 1 : 0);
    return page;
}

bool plot_write(output_file *file, const sweep_plan *plan, const sweep_results *results,
                jungle_error *error)
{
    if (!output_begin(file, error)) {
        return false;
    }
    plot_page page = lay_out(file->stream, plan, results);
    size_t firsts[MAX_COLUMNS];
    int panels = 0;
    for (size_t c = 0; c < plan->columns.count; c += panel_columns(&page, c)) {
        if (column_is_numeric(&plan->columns.at[c])) {
            firsts[panels++] = c;
        }
    }
    const int width = LEFT + PANEL_WIDTH + (page.one_curve ? LEFT : LEGEND_WIDTH);
    const int height = TOP + panels * PANEL_PITCH - 10;
    (void)fprintf(
        page.stream,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
        "font-family='sans-serif' font-size='12' fill='#222'>\n"
        "<rect width='%d' height='%d' fill='white'/>\n<text x='%d' y='26' font-size='15'>",
        width, height, width, height, width, height, LEFT);
    const char *chip = plan->play->player.board.chip;
    write_label(page.stream, plan->input, chip ? chip : jungle_chip_at(0)->name);
    for (int i = 0; i < panels; i++) {
        write_panel(&page, firsts[i], i);
    }
    (void)fputs("</svg>\n", page.stream);
    return output_commit(file, error);
}
