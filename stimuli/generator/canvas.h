/* A picture as BT.601 samples it, and the files that it can come from. */
#ifndef STIMULI_GENERATOR_CANVAS_H
#define STIMULI_GENERATOR_CANVAS_H

#include "jungle/base.h"

#include <stdio.h>

enum {
    CANVAS_WIDTH = 720,
    CANVAS_MAX_ROWS = 576,
    IMAGE_MAX_SIDE = 16384,
    IMAGE_MAX_PIXELS = 1 << 26
};

/* Y, U and V, as in gen_color. */
typedef struct {
    float planes[3][CANVAS_WIDTH];
} gen_canvas_row;

typedef struct {
    int rows;
    gen_canvas_row row[CANVAS_MAX_ROWS];
} gen_canvas;

/* One component of an image, which stands for code * gain + offset. */
typedef struct {
    const uint8_t *codes;
    int width, height;
    int pixel_bytes;
    float gain, offset;
} gen_image_plane;

bool gen_image_size_fits(const char *path, int64_t width, int64_t height, jungle_error *error);
/* Stretches an image over one plane of the canvas. At the same size it is copied exactly. */
void gen_canvas_fill(gen_canvas *canvas, int plane, const gen_image_plane *image);

bool gen_canvas_read_png(gen_canvas *canvas, FILE *file, const char *path, jungle_error *error);

#endif
