#include "models/boards/tb1261f_set.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/tb1261f.h"
#include "models/firmware/toshiba_codes.h"
#include "sim/array.h"

/* True levels and colours, enhancers off. What is not here is right at power-on. */
static const firmware_setting NEUTRAL[] = {
    {TB1261F_CONTRAST, TB1261F_NEUTRAL_CONTRAST},
    {TB1261F_BRIGHT, 64},
    {TB1261F_R_CUTOFF, 128},
    {TB1261F_G_CUTOFF, 128},
    {TB1261F_B_CUTOFF, 128},
    {TB1261F_SHARPNESS, 17},
    {TB1261F_SHOOT_BALANCE, 4},
    {TB1261F_DC_RESTORE, 2},
    {TB1261F_N_COMB, 1},
};

enum {
    FAST_FEEDBACK_MS = 500 /* the datasheet's least, after power-on */
};

static const firmware_setting EVERY_SYSTEM[] = {
    {TB1261F_RF_AGC, 51}, /* the tuner keeps its full gain up to 3 dB over a nominal channel */
    {TB1261F_VCO_M, 1},       {TB1261F_S_TRAP, 4},      {TB1261F_STRAP_Q, 2},
    {TB1261F_STRAP_GD, 1},    {TB1261F_STRAP_HP_LP, 1}, {TB1261F_L_AGC_LIM, 0},
    {TB1261F_S_COL_FEINT, 0},
};

/* Brings black to white to 1.54 V: system I swings its carrier less than the others, and L more. */
static uint8_t level_code(const broadcast *system)
{
    return system->positive ? 0 : system->white > 0.15 ? 3 : 1;
}

static void tune(const firmware_poll *poll)
{
    const broadcast system = broadcast_of(poll->options->system);
    firmware_want(poll, EVERY_SYSTEM, COUNT_OF(EVERY_SYSTEM));
    poll->wanted[TB1261F_PIF_FREQ] = toshiba_if_code(&system);
    poll->wanted[TB1261F_PIF_DET_LEV] = level_code(&system);
    poll->wanted[TB1261F_SIF_FREQ] = toshiba_sound_code(&system);
    /* Half the deviation needs no more band, and the rest would let in clicks. */
    poll->wanted[TB1261F_FM_BAND] = system.sound_hz < 5e6;
    poll->wanted[TB1261F_L_SECAM] = system.positive;
    poll->wanted[TB1261F_SPL_INT] = !system.positive;
    poll->wanted[TB1261F_DCNF] = poll->poll * FIRMWARE_POLL_MS <= FAST_FEEDBACK_MS;
}

/* The two automatic searches, and how many polls each needs to try all its systems. */
static const int SEARCH_POLLS[] = {14, 12};

typedef struct {
    search_switch color;
    jungle_color last_found;
} search_memory;

static void choose_search(const firmware_poll *poll, search_memory *memory, jungle_color found)
{
    search_switch_poll(&memory->color, poll->status[TB1261F_STATUS_H_LOCK],
                       found != JUNGLE_COLOR_NONE, SEARCH_POLLS[memory->color.search]);
    poll->wanted[TB1261F_COLOR_SYSTEM] = memory->color.search;
}

static void follow_system(const firmware_poll *poll, jungle_color system)
{
    const bool ntsc = system == JUNGLE_COLOR_NTSC || system == JUNGLE_COLOR_NTSC_443;
    /* NTSC's colour comes 40 ns sooner, and all of SECAM's picture 240 ns later. */
    poll->wanted[TB1261F_Y_DL] = ntsc ? 2 : 3;
    poll->wanted[TB1261F_H_PHASE] = system == JUNGLE_COLOR_SECAM ? 17 : 16;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[TB1261F_COLOR] = poll->status[TB1261F_STATUS_V_FREQ] ? 41 : 43;
}

void tb1261f_decide(const firmware_poll *poll)
{
    search_memory *memory = poll->memory;
    const jungle_color found = tb1261f_status_color(poll->status[TB1261F_STATUS_COLOR_SYSTEM]);
    const bool separate_chroma = poll->options->signal == JUNGLE_SIGNAL_YC;
    if (found != JUNGLE_COLOR_NONE) {
        memory->last_found = found;
    }
    firmware_want(poll, NEUTRAL, COUNT_OF(NEUTRAL));
    if (poll->options->signal == JUNGLE_SIGNAL_IF) {
        tune(poll); /* otherwise the IF stays muted */
    }
    choose_search(poll, memory, found);
    follow_system(poll, memory->last_found);
    poll->wanted[TB1261F_C_IN_SW] = separate_chroma;
    poll->wanted[TB1261F_C_TRAP] = found != JUNGLE_COLOR_NONE && !separate_chroma;
}
