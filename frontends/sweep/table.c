/* The results as CSV. */
#include "frontends/sweep/presentation.h"

#include <string.h>

static void write_cell(FILE *stream, const char *text, bool last)
{
    const bool quoted = strpbrk(text, "\",\r\n") != NULL;
    (void)fputs(quoted ? "\"" : "", stream);
    for (; *text; text++) {
        (void)fputs(*text == '"' ? "\"" : "", stream);
        (void)fputc(*text, stream);
    }
    (void)fputs(quoted ? "\"" : "", stream);
    (void)fputc(last ? '\n' : ',', stream);
}

void table_write_header(FILE *stream, const sweep_plan *plan)
{
    for (size_t a = 0; a < plan->grid.axis_count; a++) {
        write_cell(stream, plan->grid.axes[a].name, false);
    }
    for (size_t c = 0; c < plan->columns.count; c++) {
        write_cell(stream, plan->columns.at[c].name, c + 1 == plan->columns.count);
    }
}

void table_write_row(FILE *stream, const sweep_plan *plan, const sweep_results *results, size_t row)
{
    for (size_t a = 0; a < plan->grid.axis_count; a++) {
        const sweep_axis *axis = &plan->grid.axes[a];
        write_cell(stream, axis_at(axis, axis_index(axis, plan_point(plan, row))).text, false);
    }
    for (size_t c = 0; c < plan->columns.count; c++) {
        write_cell(stream, column_print(&plan->columns.at[c], results_cells(results, row)[c]).text,
                   c + 1 == plan->columns.count);
    }
}
