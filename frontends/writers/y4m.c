#include "frontends/writers/y4m.h"

static int common_divisor(int a, int b)
{
    while (b != 0) {
        const int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

void y4m_write_header(FILE *stream, const jungle_frame *shape, bool fields, jungle_picture picture)
{
    const bool sixty = shape->field_hz == 60;
    const int rate = (sixty ? 30000 : 25) * (fields ? 2 : 1);
    const char *scan = !shape->interlaced ? "p" : shape->bottom_field_first ? "b" : "t";
    /* The 4:3 picture fills a tube's face, but only 704 of a raster's 720 pixels. */
    const int width = picture == JUNGLE_PICTURE_RASTER ? shape->width * 704 / 720 : shape->width;
    const int divisor = common_divisor(4 * shape->height, 3 * width);
    (void)fprintf(stream, "YUV4MPEG2 W%d H%d F%d:%d I%s A%d:%d C444 XCOLORRANGE=LIMITED\n",
                  shape->width, shape->height, rate, sixty ? 1001 : 1, scan,
                  4 * shape->height / divisor, 3 * width / divisor);
}

/* BT.601 with 15 fractional bits. Each colour difference's weights sum to 0, so grey is exact. */
__attribute__((always_inline)) static inline void convert(const uint8_t *restrict rgb,
                                                          size_t pixels, uint8_t *restrict luma,
                                                          uint8_t *restrict blue,
                                                          uint8_t *restrict red)
{
    const int half = 1 << 14;
    for (size_t i = 0; i < pixels; i++) {
        const int r = rgb[3 * i];
        const int g = rgb[3 * i + 1];
        const int b = rgb[3 * i + 2];
        luma[i] = (uint8_t)((8415 * r + 16519 * g + 3208 * b + (16 << 15) + half) >> 15);
        blue[i] = (uint8_t)((-4857 * r - 9535 * g + 14392 * b + (128 << 15) + half) >> 15);
        red[i] = (uint8_t)((14392 * r - 12051 * g - 2341 * b + (128 << 15) + half) >> 15);
    }
}

#ifdef __x86_64__
/* Baseline x86-64 has no byte shuffle with which to vectorise the loop. */
__attribute__((target("avx2"))) static void convert_avx2(const uint8_t *rgb, size_t pixels,
                                                         uint8_t *planes)
{
    convert(rgb, pixels, planes, planes + pixels, planes + 2 * pixels);
}
#endif

static void to_planes(const uint8_t *rgb, size_t pixels, uint8_t *planes)
{
#ifdef __x86_64__
    if (jungle_cpu_available(JUNGLE_CPU_AVX2)) {
        convert_avx2(rgb, pixels, planes);
        return;
    }
#endif
    convert(rgb, pixels, planes, planes + pixels, planes + 2 * pixels);
}

void y4m_write_frame(FILE *stream, const uint8_t *rgb, size_t pixels, uint8_t *room)
{
    to_planes(rgb, pixels, room);
    (void)fputs("FRAME\n", stream);
    (void)fwrite(room, 3, pixels, stream);
}
