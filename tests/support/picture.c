#include "tests/support/picture.h"

#include "sim/dsp/maths.h"
#include "tests/support/check.h"

rgb_image picture_load(const char *path)
{
    rgb_image picture = {0};
    jungle_error error;
    if (!png_load(&picture, path, &error)) {
        fail_msg("%s", error.message);
    }
    return picture;
}

mean_color picture_mean(const rgb_image *picture, int x, int y, int width, int height)
{
    assert_true(x >= 0 && y >= 0 && x + width <= picture->width && y + height <= picture->height);
    mean_color mean = {0};
    image_mean(picture, x, y, width, height, mean.at);
    return mean;
}

double picture_colorfulness(const char *path)
{
    rgb_image picture = picture_load(path);
    const size_t bytes = image_bytes(picture.width, picture.height);
    double sum = 0;
    for (const uint8_t *p = picture.rgb; p < picture.rgb + bytes; p += 3) {
        sum += greater(p[0], greater(p[1], p[2])) - lesser(p[0], lesser(p[1], p[2]));
    }
    image_free(&picture);
    return 3 * sum / (double)bytes;
}

double color_distance(mean_color a, mean_color b)
{
    return greater(fabs(a.at[0] - b.at[0]),
                   greater(fabs(a.at[1] - b.at[1]), fabs(a.at[2] - b.at[2])));
}

double color_luma(mean_color color)
{
    return 0.299 * color.at[0] + 0.587 * color.at[1] + 0.114 * color.at[2];
}
