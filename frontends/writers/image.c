#include "frontends/writers/image.h"

#include "sim/error.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum {
    LOADED_MAX_SIDE = 8192
};

uint64_t picture_hash(const uint8_t *rgb, int width, int height)
{
    return XXH3_64bits(rgb, image_bytes(width, height));
}

void image_mean(const rgb_image *image, int x, int y, int width, int height, double mean[3])
{
    int64_t sum[3] = {0};
    for (int row = y; row < y + height; row++) {
        const uint8_t *pixel = image_pixel(image, x, row);
        for (int i = 0; i < width; i++, pixel += 3) {
            sum[0] += pixel[0];
            sum[1] += pixel[1];
            sum[2] += pixel[2];
        }
    }
    for (int c = 0; c < 3; c++) {
        mean[c] = (double)sum[c] / ((double)width * height);
    }
}

void image_shrink(const rgb_image *small, const rgb_image *image)
{
    for (int y = 0; y < small->height; y++) {
        const int top = y * image->height / small->height;
        const int rows = (y + 1) * image->height / small->height - top;
        for (int x = 0; x < small->width; x++) {
            const int left = x * image->width / small->width;
            const int columns = (x + 1) * image->width / small->width - left;
            double mean[3];
            image_mean(image, left, top, columns > 0 ? columns : 1, rows > 0 ? rows : 1, mean);
            for (int c = 0; c < 3; c++) {
                image_pixel(small, x, y)[c] = (uint8_t)(mean[c] + 0.5);
            }
        }
    }
}

static bool resize(rgb_image *image, int width, int height, jungle_error *error)
{
    if (image->rgb && image->width == width && image->height == height) {
        return true;
    }
    image_free(image);
    image->rgb = malloc(image_bytes(width, height));
    if (!image->rgb) {
        return FAIL(error, "no memory for a picture of %dx%d; ask for a smaller one", width,
                    height);
    }
    image->width = width;
    image->height = height;
    return true;
}

bool image_make_black(rgb_image *image, int width, int height, jungle_error *error)
{
    if (!resize(image, width, height, error)) {
        return false;
    }
    memset(image->rgb, 0, image_bytes(width, height));
    return true;
}

bool image_assign(rgb_image *image, const uint8_t *rgb, int width, int height, jungle_error *error)
{
    if (!resize(image, width, height, error)) {
        return false;
    }
    memcpy(image->rgb, rgb, image_bytes(width, height));
    return true;
}

void image_free(rgb_image *image)
{
    free(image->rgb);
    *image = (rgb_image){0};
}

bool png_load(rgb_image *image, const char *path, jungle_error *error)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_file(&png, path)) {
        if (png.width > LOADED_MAX_SIDE || png.height > LOADED_MAX_SIDE) {
            png_image_free(&png);
            return FAIL(error, "'%s' is over %d pixels a side; give a smaller picture", path,
                        LOADED_MAX_SIDE);
        }
        png.format = PNG_FORMAT_RGB;
        if (!image_make_black(image, (int)png.width, (int)png.height, error)) {
            png_image_free(&png);
            return false;
        }
        if (png_image_finish_read(&png, NULL, image->rgb, 0, NULL)) {
            return true;
        }
    }
    return FAIL(error, "cannot read '%s': %s; give a whole PNG file", path, png.message);
}

bool png_write(output_file *file, const uint8_t *rgb, int width, int height, jungle_error *error)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)width,
                     .height = (png_uint_32)height,
                     .format = PNG_FORMAT_RGB,
                     .flags = PNG_IMAGE_FLAG_FAST};
    if (!png_image_write_to_stdio(&png, file->stream, 0, rgb, 0, NULL)) {
        file->failed = true;
        return output_failure(file->path, errno, error);
    }
    return output_commit(file, error);
}

bool png_save(const char *path, const uint8_t *rgb, int width, int height, jungle_error *error)
{
    output_file file;
    const bool written =
        output_open(&file, path, error) && png_write(&file, rgb, width, height, error);
    return output_close(&file, written ? error : NULL) && written;
}
