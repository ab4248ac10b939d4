/* What can be read off a screenshot. */
#include "tests/viewer/desk.h"

#include <math.h>
#include <stdlib.h>

layout desk_layout(bool comparing)
{
    return layout_of((box){0, 0, DESK_WIDTH, DESK_HEIGHT},
                     (layout_choices){.comparing = comparing});
}

point within(box area, float across, float down)
{
    return (point){area.x + across * area.w, area.y + down * area.h};
}

static int channel(uint32_t pixel, int index)
{
    return (int)(pixel >> 8 * index & 0xFF);
}

static int pixels_in(box area)
{
    return (int)area.w * (int)area.h;
}

static uint32_t nth_pixel(box area, int n)
{
    return pixel_at((int)area.x + n % (int)area.w, (int)area.y + n / (int)area.w);
}

int most_colorful(box area)
{
    int most = 0;
    for (int n = 0; n < pixels_in(area); n++) {
        const uint32_t pixel = nth_pixel(area, n);
        for (int i = 0; i < 3; i++) {
            const int difference = abs(channel(pixel, i) - channel(pixel, (i + 1) % 3));
            most = difference > most ? difference : most;
        }
    }
    return most;
}

bool is_near(uint32_t pixel, uint32_t color, int tolerance)
{
    for (int i = 0; i < 3; i++) {
        if (abs(channel(pixel, i) - channel(color, i)) > tolerance) {
            return false;
        }
    }
    return true;
}

bool shows_color(point at, uint32_t color)
{
    return is_near(pixel_at((int)at.x, (int)at.y), color, 24);
}

int count_color(box area, uint32_t color)
{
    int count = 0;
    for (int n = 0; n < pixels_in(area); n++) {
        count += is_near(nth_pixel(area, n), color, 24);
    }
    return count;
}

float height_of_color(box area, float across, uint32_t color)
{
    const box column = {area.x + across * area.w - 1, area.y, 3, area.h};
    int sum = 0;
    int count = 0;
    for (int n = 0; n < pixels_in(column); n++) {
        if (is_near(nth_pixel(column, n), color, 50)) {
            sum += n / 3;
            count++;
        }
    }
    return count > 0 ? area.h - (float)sum / (float)count : NAN;
}

uint32_t fingerprint(box area)
{
    uint32_t hash = 2166136261U;
    for (int n = 0; n < pixels_in(area); n++) {
        hash = (hash ^ nth_pixel(area, n)) * 16777619U;
    }
    return hash;
}
