/* A television for an emulator: makes NTSC a line at a time as a games console would, pushes it
 * into a board, turns the colour up over the bus, and writes the last frame as a PPM.
 *
 *     cc embed.c $(pkg-config --cflags --libs jungle) -lm -o embed && ./embed > frame.ppm */
#include <jungle/board.h>

#include <math.h>
#include <stdio.h>

/* In ticks of the default 27 MHz clock. */
enum {
    LINE_TICKS = 1716,
    SYNC_END = 127,
    BURST_START = 143,
    BURST_END = 211,
    PICTURE_START = 270,
    PICTURE_END = 1670,
    FIELD_LINES = 262, /* no interlace */
    LAST_FRAME = 14
};

static const double TURN = 6.283185307179586;

/* Volts: eight stripes of hue, on the console's own field timing. */
static double console(int line, int x, int64_t tick)
{
    const double subcarrier = TURN * (double)(tick % 264) * 35 / 264; /* 3.579545 MHz */
    if (x < (line < 3 ? LINE_TICKS - SYNC_END : SYNC_END)) {
        return -0.286;
    }
    if (line >= 9 && x >= BURST_START && x < BURST_END) {
        return -0.143 * sin(subcarrier);
    }
    if (line >= 18 && line < 258 && x >= PICTURE_START && x < PICTURE_END) {
        const int stripe = (x - PICTURE_START) * 8 / (PICTURE_END - PICTURE_START);
        return 0.36 + 0.15 * sin(subcarrier + stripe * TURN / 8);
    }
    return 0;
}

static void show(void *context, const jungle_frame *frame)
{
    if (frame->number == LAST_FRAME) {
        printf("P6\n%d %d\n255\n", frame->width, frame->height);
        (void)fwrite(frame->rgb, 3, (size_t)frame->width * (size_t)frame->height, stdout);
        *(bool *)context = true;
    }
}

static bool play(jungle_board *board, jungle_error *error)
{
    float volts[LINE_TICKS];
    bool done = false;
    const jungle_io io = {.signal = {volts}, .context = &done, .on_frame = show};
    bool ok = jungle_board_set(board, "color", 80, JUNGLE_NOW, JUNGLE_WRITER_USER, error);
    for (int line = 0; ok && !done; line = (line + 1) % FIELD_LINES) {
        const int64_t tick = jungle_board_tick(board);
        for (int x = 0; x < LINE_TICKS; x++) {
            volts[x] = (float)console(line, x, tick + x);
        }
        ok = jungle_board_run(board, &io, LINE_TICKS, error);
    }
    return ok;
}

int main(void)
{
    jungle_error error;
    jungle_board *board = jungle_board_open(&(jungle_board_options){.chip = "tb1261f"}, &error);
    const bool ok = board && play(board, &error);
    if (ok) {
        const jungle_reception seen = jungle_board_reception(board);
        (void)fprintf(stderr, "%s, %d Hz, %s\n", seen.h_lock ? "locked" : "not locked",
                      seen.field_hz, jungle_color_name(seen.color));
    } else {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    jungle_board_close(board);
    return ok ? 0 : 1;
}
