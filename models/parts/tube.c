#include "models/parts/tube.h"

/* All assumed, as typical of a small set. */
static const double VISIBLE_SHARE = 0.94; /* of the picture, each way; the rest is overscan */
static const double PICTURE_PIXELS = 702; /* of a sweep's 720 */
static const double SPOT_SIGMA_LINES = 0.5, SPOT_REACH_SIGMAS = 2.7;
static const double FIELD_WEIGHTS[2] = {1.3, 0.7}; /* the newer and the older */
static const float AFTERGLOW = 0.01F;              /* of the light, a frame later */
static const double EXPOSURE = 0.9;                /* leaves room for the crests of the lines */
static const double CORNER_RADIUS = 36;            /* pixels */

enum {
    OFF_FACE_ROWS = 4,
    LEAD_IN = 16 /* room for light[-1], that keeps the alignment */
};

void tube_begin_field(tube *face, bool progressive)
{
    face->progressive = progressive;
    face->field++;
}

void tube_draw(tube *face, const pixel_row *pixels, int picture_row, line_place place,
               jungle_cpu cpu)
{
    const tube_kernels *kernels = tube_kernels_for(cpu);
    const int slot = face->progressive ? picture_row : (picture_row & ~1) + (int)(face->field & 1);
    const double row = 0.5 * (TUBE_HEIGHT - 1 + TUBE_HEIGHT * place.height / VISIBLE_SHARE);
    if (row < -OFF_FACE_ROWS || row > TUBE_HEIGHT + OFF_FACE_ROWS) {
        return;
    }
    const float afterglow = face->lit_in[slot] >= face->field - 1 ? AFTERGLOW : 0;
    face->lit_in[slot] = face->field + 1;
    face->row[slot] = (float)row;

    /* In pixels of the sweep: one pixel of the face, and where the face's first one falls. */
    const double step = lesser(VISIBLE_SHARE * PICTURE_PIXELS / (TUBE_WIDTH * place.width), 1);
    const double origin = 0.5 * (SWEEP_PIXELS - 1 - (TUBE_WIDTH - 1) * step);
    const int margin = (int)greater(ceil((1.5 - origin) / step), 0); /* beyond the sweep's reach */

    _Alignas(64) float room[3][LEAD_IN + TUBE_WIDTH + KERNEL_SLACK];
    float *const lit[3] = {room[0] + LEAD_IN + margin, room[1] + LEAD_IN + margin,
                           room[2] + LEAD_IN + margin};
    const int count = TUBE_WIDTH - 2 * margin;
    kernels->emit(lit, pixels, (uint32_t)((origin + margin * step) * (1 << STRETCH_BITS)),
                  (uint32_t)(step * (1 << STRETCH_BITS)), count);
    for (int gun = 0; gun < 3; gun++) {
        memset(lit[gun] - margin - 1, 0, (size_t)(margin + 1) * sizeof(float));
        memset(lit[gun] + count, 0, (size_t)(margin + 1) * sizeof(float));
        kernels->excite(face->lines[slot].gun[gun], lit[gun] - margin, afterglow);
    }
}

/* Lists the lines of the last two fields from top to bottom. They come nearly in that order. */
static int sort_lines(const tube *face, int *order)
{
    int count = 0;
    for (int slot = 0; slot < TUBE_MAX_LINES; slot++) {
        if (face->lit_in[slot] == 0 || face->lit_in[slot] < face->field) {
            continue;
        }
        int place = count++;
        for (; place > 0 && face->row[order[place - 1]] > face->row[slot]; place--) {
            order[place] = order[place - 1];
        }
        order[place] = slot;
    }
    return count;
}

static void round_corners(uint8_t *pixels, int row)
{
    const double up = CORNER_RADIUS - lesser(row + 0.5, TUBE_HEIGHT - row - 0.5);
    for (int x = 0; up > 0 && x < CORNER_RADIUS; x++) {
        const double across = CORNER_RADIUS - x - 0.5;
        const double inside = clamp(CORNER_RADIUS + 0.5 - sqrt(across * across + up * up), 0, 1);
        for (int gun = 0; gun < 3; gun++) {
            uint8_t *left = &pixels[3 * x + gun];
            uint8_t *right = &pixels[3 * (TUBE_WIDTH - 1 - x) + gun];
            *left = (uint8_t)(*left * inside);
            *right = (uint8_t)(*right * inside);
        }
    }
}

void tube_photograph(tube *face, int picture_lines, jungle_cpu cpu)
{
    const double sigma_rows = SPOT_SIGMA_LINES * TUBE_HEIGHT / (VISIBLE_SHARE * picture_lines);
    const double reach = SPOT_REACH_SIGMAS * sigma_rows;
    const double peak =
        EXPOSURE / (face->progressive ? FIELD_WEIGHTS[0] : 1) / (SPOT_SIGMA_LINES * sqrt(TWO_PI));
    /* Taking off the skirt lets a line come into reach without a step. */
    const double skirt = exponential(-0.5 * SPOT_REACH_SIGMAS * SPOT_REACH_SIGMAS);
    int order[TUBE_MAX_LINES];
    const int total = sort_lines(face, order);
    int first = 0;
    for (int row = 0; row < TUBE_HEIGHT; row++) {
        const lit_line *lines[TUBE_MAX_LINES];
        float weights[TUBE_MAX_LINES];
        int count = 0;
        while (first < total && face->row[order[first]] <= row - reach) {
            first++;
        }
        for (; first + count < total && face->row[order[first + count]] < row + reach; count++) {
            const int slot = order[first + count];
            const double sigmas = (face->row[slot] - (double)row) / sigma_rows;
            const double spot = greater(exponential(-0.5 * sigmas * sigmas) - skirt, 0);
            lines[count] = &face->lines[slot];
            weights[count] =
                (float)(peak * spot * FIELD_WEIGHTS[face->lit_in[slot] == face->field]);
        }
        uint8_t *pixels = face->rgb + 3 * TUBE_WIDTH * row;
        tube_kernels_for(cpu)->expose(pixels, lines, weights, count);
        round_corners(pixels, row);
    }
}
