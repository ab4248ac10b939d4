/* Looking at decoded pictures. A test that uses this links jungle_frontends. */
#ifndef TESTS_SUPPORT_PICTURE_H
#define TESTS_SUPPORT_PICTURE_H

#include "frontends/writers/image.h"

typedef struct {
    double at[3]; /* red, green and blue, 0 to 255 */
} mean_color;

/* Fails the test if it cannot be read. Free it with image_free(). */
rgb_image picture_load(const char *path);
mean_color picture_mean(const rgb_image *picture, int x, int y, int width, int height);
/* The mean of each pixel's highest channel less its lowest: 0 for a grey picture. */
double picture_colorfulness(const char *path);

/* The greatest difference in any channel. */
double color_distance(mean_color a, mean_color b);
double color_luma(mean_color color);

#endif
