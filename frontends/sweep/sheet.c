/* The contact sheet: each point's picture, with its values beneath. */
#include "frontends/sweep/presentation.h"

#include "frontends/sweep/lettering.h"

#include <string.h>

enum {
    GAP = 10,
    LABEL_SCALE = 2,
    LABEL_HEIGHT = LETTER_HEIGHT * LABEL_SCALE,
    MOST_ALIGNED_COLUMNS = 16,
    BACKGROUND = 40
};

/* A grid is laid out as a grid, if its last axis fits across; anything else, nearly square. */
static int count_columns(const sweep_plan *plan)
{
    const int64_t last = plan->grid.axes[plan->grid.axis_count - 1].count;
    if (plan->grid.axis_count > 1 && last > 1 && last <= MOST_ALIGNED_COLUMNS &&
        plan->first_point % last == 0) {
        return (int)last;
    }
    int columns = 1;
    while (columns * columns < (int)plan->rows) {
        columns++;
    }
    return columns;
}

static void draw_tile(const rgb_image *sheet, int x, int y, const sweep_plan *plan,
                      const sweep_results *results, size_t row)
{
    const rgb_image thumbnail = {THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT,
                                 results_thumbnail(plan, results, row)};
    for (int line = 0; line < thumbnail.height; line++) {
        memcpy(image_pixel(sheet, x, y + line), image_pixel(&thumbnail, 0, line),
               image_bytes(thumbnail.width, 1));
    }
    y += THUMBNAIL_HEIGHT + GAP / 2;
    for (size_t a = 0; a < plan->grid.axis_count; a++, y += LABEL_HEIGHT) {
        const sweep_axis *axis = &plan->grid.axes[a];
        char label[ASSIGNED_NAME_SIZE + AXIS_TEXT_SIZE];
        const int length = snprintf(label, sizeof label, "%s=%s", axis->name,
                                    axis_at(axis, axis_index(axis, plan_point(plan, row))).text);
        const bool fits = length * LETTER_WIDTH * LABEL_SCALE <= THUMBNAIL_WIDTH;
        lettering_draw(sheet, x, y, THUMBNAIL_WIDTH, fits ? LABEL_SCALE : 1, label);
    }
}

bool sheet_write(output_file *file, const sweep_plan *plan, const sweep_results *results,
                 jungle_error *error)
{
    const int tiles = (int)plan->rows;
    const int columns = count_columns(plan);
    const int across = THUMBNAIL_WIDTH + GAP;
    const int down = THUMBNAIL_HEIGHT + GAP + GAP / 2 + LABEL_HEIGHT * (int)plan->grid.axis_count;
    rgb_image sheet = {0};
    if (!image_make_black(&sheet, GAP + columns * across,
                          GAP + (tiles + columns - 1) / columns * down, error)) {
        return false;
    }
    memset(sheet.rgb, BACKGROUND, image_bytes(sheet.width, sheet.height));
    for (int tile = 0; tile < tiles; tile++) {
        draw_tile(&sheet, GAP + tile % columns * across, GAP + tile / columns * down, plan, results,
                  (size_t)tile);
    }
    const bool written =
        output_begin(file, error) && png_write(file, sheet.rgb, sheet.width, sheet.height, error);
    image_free(&sheet);
    return written;
}
