#include "models/boards/tb1254n_firmware.h"

#include "models/chips/tb1254n/fields.h"
#include "models/chips/tb1254n/output.h"
#include "models/firmware/toshiba_codes.h"
#include "sim/array.h"

/* True levels and colours, enhancers off. What is not here is right at power-on. */
static const firmware_setting NEUTRAL[] = {
    {TB1254N_RGB_MUTE, 0},    {TB1254N_UNI_COLOR, TB1254N_NEUTRAL_UNI_COLOR},
    {TB1254N_R_CUT_OFF, 128}, {TB1254N_G_CUT_OFF, 128},
    {TB1254N_B_CUT_OFF, 128}, {TB1254N_SHARPNESS, 17},
    {TB1254N_DC_REST, 2},     {TB1254N_NTSC_PHASE, TB1254N_DVD_PHASE},
};

enum {
    SEARCH_POLLS = 14 /* for either search to try all its systems */
};

typedef struct {
    search_switch color;
    bool aligned;
    uint8_t aligned_freq;
} set_memory;

static void tune(const firmware_poll *poll, set_memory *memory)
{
    const broadcast system = broadcast_of(poll->options->system);
    poll->wanted[TB1254N_PIF_FREQ] = toshiba_if_code(&system);
    poll->wanted[TB1254N_SIF_FREQ] = toshiba_sound_code(&system);
    poll->wanted[TB1254N_RF_AGC] = 51;
    poll->wanted[TB1254N_AUDIO_ATT] = 127;
    /* System I swings its carrier 0.8 dB less than the others. */
    poll->wanted[TB1254N_SUB_CONTRAST] = !system.positive && system.white > 0.15 ? 10 : 8;

    /* The request is raised for one poll, at power-on and whenever anyone changes the IF. */
    if (poll->field[TB1254N_VCO_ADJ_REQ]) {
        memory->aligned = true;
        memory->aligned_freq = poll->field[TB1254N_PIF_FREQ];
    }
    poll->wanted[TB1254N_VCO_ADJ_REQ] =
        !memory->aligned || memory->aligned_freq != poll->field[TB1254N_PIF_FREQ];
}

void tb1254n_decide(const firmware_poll *poll)
{
    set_memory *memory = poll->memory;
    const jungle_signal socket = poll->options->signal;
    const bool in_color = poll->status[TB1254N_STATUS_COLOR_SYSTEM] != 0;
    search_switch_poll(&memory->color, poll->status[TB1254N_STATUS_H_LOCK], in_color, SEARCH_POLLS);

    firmware_want(poll, NEUTRAL, COUNT_OF(NEUTRAL));
    poll->wanted[TB1254N_COLOR_SYSTEM] = memory->color.search;
    poll->wanted[TB1254N_VIDEO_SW] = socket != JUNGLE_SIGNAL_IF;
    poll->wanted[TB1254N_C_TRAP] = in_color && socket != JUNGLE_SIGNAL_YC;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[TB1254N_COLOR] = poll->status[TB1254N_STATUS_V_FREQ] ? 41 : 43;
    if (socket == JUNGLE_SIGNAL_IF) {
        tune(poll, memory);
    }
}
