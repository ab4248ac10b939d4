/* A sweep as it was asked for, and the room for its results. */
#ifndef FRONTENDS_SWEEP_PLAN_H
#define FRONTENDS_SWEEP_PLAN_H

#include "frontends/sweep/grid.h"
#include "frontends/sweep/measures.h"

enum {
    THUMBNAIL_WIDTH = 240,
    THUMBNAIL_HEIGHT = 180,
    THUMBNAIL_BYTES = THUMBNAIL_WIDTH * THUMBNAIL_HEIGHT * 3
};

typedef struct {
    const play_settings *play; /* with a frame limit */
    const char *input;
    double settle_s; /* from a point's writes to time 0 */
    sweep_grid grid;
    column_list columns;
    bool thumbnails;
    int64_t first_point; /* this shard's, which is row 0 */
    size_t rows;
} sweep_plan;

/* A record a row: its cells, then its thumbnail if the plan has them. */
typedef struct {
    sweep_cell *records;
    size_t record_cells;
    bool *done;
    size_t done_count;
} sweep_results;

static inline int64_t plan_point(const sweep_plan *plan, size_t row)
{
    return plan->first_point + (int64_t)row;
}

static inline sweep_cell *results_cells(const sweep_results *results, size_t row)
{
    return results->records + row * results->record_cells;
}

static inline uint8_t *results_thumbnail(const sweep_plan *plan, const sweep_results *results,
                                         size_t row)
{
    return (uint8_t *)(results_cells(results, row) + plan->columns.count);
}

#endif
