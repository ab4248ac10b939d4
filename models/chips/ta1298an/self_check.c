#include "models/chips/ta1298an/self_check.h"

#include "models/chips/ta1298an/pins.h"

static const struct {
    int pin;
    float least_swing_v;
} WATCHED[TA1298AN_WATCHED_PINS] = {
    {TA1298AN_PIN_H_OUT, 1},     {TA1298AN_PIN_VP_OUT, 1},    {TA1298AN_PIN_B_OUT, 0.5F},
    {TA1298AN_PIN_G_OUT, 0.5F},  {TA1298AN_PIN_R_OUT, 0.5F},  {TA1298AN_PIN_VI_IN, 0.02F},
    {TA1298AN_PIN_UQ_IN, 0.02F}, {TA1298AN_PIN_Y2_IN, 0.05F},
};

enum {
    /* A prime, so that the samples visit every part of a line; three lines or less at any clock. */
    STRIDE_TICKS = 3001
};

void ta1298an_self_check_run(ta1298an_self_check *check, const pin_bank *pins, const span *now)
{
    const int64_t last = now->tick + now->count - 1;
    const int64_t due = last - last % STRIDE_TICKS;
    const keying instant = {.from_tick = due, .to_tick = due + 1};
    for (int i = 0; i < TA1298AN_WATCHED_PINS && due >= now->tick; i++) {
        level_tally_run(&check->tallies[i], now, pin_read(pins, WATCHED[i].pin), &instant, 1);
    }
}

void ta1298an_self_check_end_field(ta1298an_self_check *check)
{
    for (int i = 0; i < TA1298AN_WATCHED_PINS; i++) {
        check->moved[i] =
            check->tallies[i].high_v - check->tallies[i].low_v > WATCHED[i].least_swing_v;
        check->tallies[i] = (level_tally){0};
    }
}

bool ta1298an_self_check_good(const ta1298an_self_check *check, int pin)
{
    for (int i = 0; i < TA1298AN_WATCHED_PINS; i++) {
        if (WATCHED[i].pin == pin) {
            return check->moved[i];
        }
    }
    return false;
}
