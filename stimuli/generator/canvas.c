#include "stimuli/generator/canvas.h"

#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "stimuli/generator/line.h"

#include <stdlib.h>

enum {
    FOOTPRINT_MAX = 2 * IMAGE_MAX_SIDE / 480 + 2
};

/* The image's samples under one of the canvas's, weighed by a triangle. */
typedef struct {
    int first, count;
    float weights[FOOTPRINT_MAX];
} footprint;

static void find_footprint(footprint *under, int index, int canvas_size, int image_size)
{
    const double ratio = (double)image_size / canvas_size;
    const double center = (index + 0.5) * ratio - 0.5;
    const double radius = greater(ratio, 1);
    under->first = (int)greater(floor(center - radius) + 1, 0);
    under->count = (int)lesser(ceil(center + radius), image_size) - under->first;
    double sum = 0;
    for (int k = 0; k < under->count; k++) {
        sum += radius - fabs(under->first + k - center);
    }
    for (int k = 0; k < under->count; k++) {
        under->weights[k] = (float)((radius - fabs(under->first + k - center)) / sum);
    }
}

static void blend_rows(float *out, const gen_image_plane *image, const footprint *down)
{
    for (int x = 0; x < image->width; x++) {
        out[x] = image->offset;
    }
    for (int k = 0; k < down->count; k++) {
        const uint8_t *codes = image->codes + (size_t)(down->first + k) * (size_t)image->width *
                                                  (size_t)image->pixel_bytes;
        const float weight = down->weights[k] * image->gain;
        for (int x = 0; x < image->width; x++) {
            out[x] += weight * (float)codes[x * image->pixel_bytes];
        }
    }
}

void gen_canvas_fill(gen_canvas *canvas, int plane, const gen_image_plane *image)
{
    footprint across[CANVAS_WIDTH];
    for (int x = 0; x < CANVAS_WIDTH; x++) {
        find_footprint(&across[x], x, CANVAS_WIDTH, image->width);
    }
    float blended[IMAGE_MAX_SIDE] = {0};
    for (int y = 0; y < canvas->rows; y++) {
        footprint down;
        find_footprint(&down, y, canvas->rows, image->height);
        blend_rows(blended, image, &down);
        for (int x = 0; x < CANVAS_WIDTH; x++) {
            float sum = 0;
            for (int k = 0; k < across[x].count; k++) {
                sum += across[x].weights[k] * blended[across[x].first + k];
            }
            canvas->row[y].planes[plane][x] = sum;
        }
    }
}

bool gen_image_size_fits(const char *path, int64_t width, int64_t height, jungle_error *error)
{
    if (width < 1 || height < 1 || width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE ||
        width * height > IMAGE_MAX_PIXELS) {
        return FAIL(error, "%s is %lld by %lld pixels; give 1 to %d a side, and 67 million at most",
                    path, (long long)width, (long long)height, IMAGE_MAX_SIDE);
    }
    return true;
}
