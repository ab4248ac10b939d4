/* A PNG file as the generator's picture. */
#include "stimuli/generator/canvas.h"

#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "stimuli/generator/line.h"

#include <png.h>
#include <stdlib.h>

/* What is transparent shows black. */
static void fill_from_rgba(gen_canvas *canvas, uint8_t *rgba, int width, int height)
{
    for (size_t i = 0; i < (size_t)width * (size_t)height * 4; i += 4) {
        for (size_t c = 0; c < 3; c++) {
            rgba[i + c] = (uint8_t)((rgba[i + c] * rgba[i + 3] + 127) / 255);
        }
    }
    for (int c = 0; c < 3; c++) {
        gen_canvas_fill(canvas, c, &(gen_image_plane){rgba + c, width, height, 4, 1 / 255.0F, 0});
    }
    for (int y = 0; y < canvas->rows; y++) {
        float(*planes)[CANVAS_WIDTH] = canvas->row[y].planes;
        for (int x = 0; x < CANVAS_WIDTH; x++) {
            const gen_color color = gen_color_from_rgb(planes[0][x], planes[1][x], planes[2][x]);
            planes[0][x] = color.y;
            planes[1][x] = color.u;
            planes[2][x] = color.v;
        }
    }
}

static bool refuse_png(const png_image *image, const char *path, jungle_error *error)
{
    return FAIL(error, "cannot read %s as a picture (%s); give a whole PNG or Y4M file", path,
                image->message);
}

static bool decode_png(gen_canvas *canvas, png_image *image, const char *path, jungle_error *error)
{
    image->format = PNG_FORMAT_RGBA;
    image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    uint8_t *rgba = malloc((size_t)image->width * image->height * 4);
    if (!rgba) {
        return FAIL(error, "no memory for %s; scale the picture down", path);
    }
    const bool whole = png_image_finish_read(image, NULL, rgba, 0, NULL);
    if (whole) {
        fill_from_rgba(canvas, rgba, (int)image->width, (int)image->height);
    }
    free(rgba);
    return whole || refuse_png(image, path, error);
}

bool gen_canvas_read_png(gen_canvas *canvas, FILE *file, const char *path, jungle_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&image, file)) {
        return refuse_png(&image, path, error);
    }
    const bool done = gen_image_size_fits(path, image.width, image.height, error) &&
                      decode_png(canvas, &image, path, error);
    png_image_free(&image);
    return done;
}
