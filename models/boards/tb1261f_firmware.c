#include "models/boards/tb1261f_set.h"
#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/if_setup.h"
#include "models/chips/tb1261f/tb1261f.h"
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

/* The two automatic searches, and how many polls each needs to try all its systems. */
static const int SEARCH_POLLS[] = {14, 12};

typedef struct {
    uint8_t search;
    uint8_t colorless_polls;
    jungle_color last_found;
} search_memory;

static void choose_search(const firmware_poll *poll, search_memory *memory, jungle_color found)
{
    if (found != JUNGLE_COLOR_NONE || !poll->status[TB1261F_STATUS_H_LOCK]) {
        memory->colorless_polls = 0;
    } else if (++memory->colorless_polls >= SEARCH_POLLS[memory->search]) {
        memory->colorless_polls = 0;
        memory->search = !memory->search;
    }
    poll->wanted[TB1261F_COLOR_SYSTEM] = memory->search;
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
    tb1261f_if_decide(poll);
    choose_search(poll, memory, found);
    follow_system(poll, memory->last_found);
    poll->wanted[TB1261F_C_IN_SW] = separate_chroma;
    poll->wanted[TB1261F_C_TRAP] = found != JUNGLE_COLOR_NONE && !separate_chroma;
}
