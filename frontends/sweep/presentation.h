/* A sweep's results for people: a table, a contact sheet and a plot. */
#ifndef FRONTENDS_SWEEP_PRESENTATION_H
#define FRONTENDS_SWEEP_PRESENTATION_H

#include "frontends/sweep/plan.h"

enum {
    SHEET_MAX_POINTS = 512
};

/* CSV. The caller checks the stream. */
void table_write_header(FILE *stream, const sweep_plan *plan);
void table_write_row(FILE *stream, const sweep_plan *plan, const sweep_results *results,
                     size_t row);

/* PNG, and SVG. Both empty the file first. */
bool sheet_write(output_file *file, const sweep_plan *plan, const sweep_results *results,
                 jungle_error *error);
bool plot_write(output_file *file, const sweep_plan *plan, const sweep_results *results,
                jungle_error *error);

#endif
