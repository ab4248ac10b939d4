#include "frontends/viewer/rig/reel.h"

#include <arpa/inet.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void reel_init(reel *film)
{
    *film = (reel){0};
    pthread_mutex_init(&film->lock, NULL);
}

void reel_free(reel *film)
{
    for (int i = 0; i < REEL_PICTURES; i++) {
        free(film->waiting[i].pixels);
    }
    free(film->next.pixels);
    pthread_mutex_destroy(&film->lock);
}

static void widen_row(uint32_t *restrict row, const uint8_t *restrict rgb, size_t width)
{
    /* With a fourth byte, a pixel is one load and a byte swap. */
    for (size_t x = 0; x + 1 < width; x++, rgb += 3) {
        uint32_t word = 0;
        memcpy(&word, rgb, sizeof word);
        row[x] = 0xFF000000U | ntohl(word) >> 8;
    }
    row[width - 1] = 0xFF000000U | (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
}

void reel_develop(reel *film, const jungle_frame *frame)
{
    shot *next = &film->next;
    const size_t count = (size_t)frame->width * (size_t)frame->height;
    if (count > next->capacity) {
        free(next->pixels);
        *next = (shot){.pixels = malloc(count * sizeof(uint32_t))};
        if (!next->pixels) {
            return;
        }
        next->capacity = count;
    }
    next->width = frame->width;
    next->height = frame->height;
    next->field_hz = frame->field_hz;
    const size_t width = (size_t)frame->width;
    for (size_t start = 0; start < count; start += width) {
        const uint8_t *rgb = frame->rgb + 3 * start;
        uint32_t *row = next->pixels + start;
        /* The lines of a field come doubled. */
        if (start > 0 && memcmp(rgb, rgb - 3 * width, 3 * width) == 0) {
            memcpy(row, row - width, width * sizeof *row);
            continue;
        }
        widen_row(row, rgb, width);
    }
}

static void exchange(shot *a, shot *b)
{
    const shot kept = *a;
    *a = *b;
    *b = kept;
}

static void drop_oldest(reel *film)
{
    film->count--;
    for (int i = 0; i < film->count; i++) {
        exchange(&film->waiting[i], &film->waiting[i + 1]);
    }
}

void reel_release(reel *film, double due_s)
{
    if (film->next.width == 0) {
        return;
    }
    pthread_mutex_lock(&film->lock);
    while (film->count > 0 && film->waiting[film->count - 1].due_s >= due_s) {
        film->count--;
    }
    if (film->count == REEL_PICTURES) {
        drop_oldest(film);
    }
    film->next.due_s = due_s;
    exchange(&film->waiting[film->count++], &film->next);
    pthread_mutex_unlock(&film->lock);
    film->next.width = 0;
}

bool reel_take(reel *film, double now_s, shot *shown)
{
    bool taken = false;
    pthread_mutex_lock(&film->lock);
    while (film->count > 0 && film->waiting[0].due_s <= now_s) {
        exchange(shown, &film->waiting[0]);
        drop_oldest(film);
        taken = true;
    }
    pthread_mutex_unlock(&film->lock);
    return taken;
}

double reel_next_due_s(reel *film)
{
    pthread_mutex_lock(&film->lock);
    const double due_s = film->count > 0 ? film->waiting[0].due_s : INFINITY;
    pthread_mutex_unlock(&film->lock);
    return due_s;
}
