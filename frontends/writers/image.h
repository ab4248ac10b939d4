/* Packed 8-bit RGB pictures in memory, and as PNG files. */
#ifndef FRONTENDS_WRITERS_IMAGE_H
#define FRONTENDS_WRITERS_IMAGE_H

#include "frontends/writers/file.h"

typedef struct {
    int width, height;
    uint8_t *rgb;
} rgb_image;

static inline size_t image_bytes(int width, int height)
{
    return (size_t)width * (size_t)height * 3;
}

static inline uint8_t *image_pixel(const rgb_image *image, int x, int y)
{
    return image->rgb + image_bytes(image->width, y) + image_bytes(x, 1);
}

/* XXH3, 64 bits, of the packed RGB. */
uint64_t picture_hash(const uint8_t *rgb, int width, int height);
/* Red, green and blue over a region, which must lie inside the image. */
void image_mean(const rgb_image *image, int x, int y, int width, int height, double mean[3]);
/* Fills `small` with the whole of `image`, averaged. */
void image_shrink(const rgb_image *small, const rgb_image *image);

/* Each takes an image that is zeros or in use, and gives it the new size. */
bool image_make_black(rgb_image *image, int width, int height, jungle_error *error);
bool image_assign(rgb_image *image, const uint8_t *rgb, int width, int height, jungle_error *error);
bool png_load(rgb_image *image, const char *path, jungle_error *error);
void image_free(rgb_image *image);

bool png_save(const char *path, const uint8_t *rgb, int width, int height, jungle_error *error);
/* Into a file that has been begun. */
bool png_write(output_file *file, const uint8_t *rgb, int width, int height, jungle_error *error);

#endif
