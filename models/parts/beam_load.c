#include "models/parts/beam_load.h"

/* All assumed, as typical of a small set. */
static const double EHT_S = 3e-3, LIMITER_S = 60e-3; /* time constants */
static const double GROWTH_AT_WHITE = 0.012;
static const double GREATEST_DRIVE = 2;   /* where the video amplifiers clip */
static const double PICTURE_SHARE = 0.75; /* of the time */

enum {
    /* Only its mean matters, so the current is sampled sparsely; a prime, to visit every column. */
    STRIDE_TICKS = 101
};

void beam_load_init(beam_load *load, double black_v, double white_v, sample_clock clock)
{
    *load = (beam_load){
        .black_v = black_v,
        .per_v = 1 / (white_v - black_v),
        .eht_share = STRIDE_TICKS / (EHT_S * clock.hz),
        .limiter_share = STRIDE_TICKS / (LIMITER_S * clock.hz),
    };
}

void beam_load_run(beam_load *load, const span *now, const wave rgb[3], int from, int to)
{
    const int wait = (int)(STRIDE_TICKS - 1 - (now->tick + from + STRIDE_TICKS - 1) % STRIDE_TICKS);
    for (int i = from + wait; i < to; i += STRIDE_TICKS) {
        double current = 0;
        for (int gun = 0; gun < 3; gun++) {
            const double drive =
                clamp((wave_at(rgb[gun], i) - load->black_v) * load->per_v, 0, GREATEST_DRIVE);
            current += drive * drive * (1 / (3 * PICTURE_SHARE));
        }
        load->eht_load = approach(load->eht_load, current, load->eht_share);
        load->limiter_load = approach(load->limiter_load, current, load->limiter_share);
    }
}

double beam_load_growth(const beam_load *load)
{
    return 1 + GROWTH_AT_WHITE * load->eht_load;
}
