#include "models/chips/tb1261f/if_setup.h"

#include "models/chips/tb1261f/fields.h"
#include "models/chips/tb1261f/pins.h"
#include "models/chips/tb1261f/sound.h"
#include "models/firmware/toshiba_codes.h"
#include "sim/array.h"

enum {
    FAST_FEEDBACK_MS = 500 /* the datasheet's least, after power-on */
};

const receiver_wiring tb1261f_receiver_wiring = {
    .picture_if = TB1261F_PIN_IF_IN,
    .sound_if = TB1261F_PIN_FIRST_SIF_IN,
    .rf_agc = TB1261F_PIN_RF_AGC,
    .detector = TB1261F_PIN_IF_DET_OUT,
    .video = TB1261F_PIN_CVBS1_IN,
    .detector_vpp = 2.2,
    .audio = TB1261F_PIN_AUDIO_OUT,
    .audio_bias_v = TB1261F_AUDIO_BIAS_V,
    .audio_full_v = TB1261F_AUDIO_FULL_V,
};

static const firmware_setting every_system[] = {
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

void tb1261f_if_decide(const firmware_poll *poll)
{
    if (poll->options->signal != JUNGLE_SIGNAL_IF) {
        return;
    }
    const broadcast system = broadcast_of(poll->options->system);
    firmware_want(poll, every_system, COUNT_OF(every_system));
    poll->wanted[TB1261F_PIF_FREQ] = toshiba_if_code(&system);
    poll->wanted[TB1261F_PIF_DET_LEV] = level_code(&system);
    poll->wanted[TB1261F_SIF_FREQ] = toshiba_sound_code(&system);
    /* Half the deviation needs no more band, and the rest would let in clicks. */
    poll->wanted[TB1261F_FM_BAND] = system.sound_hz < 5e6;
    poll->wanted[TB1261F_L_SECAM] = system.positive;
    poll->wanted[TB1261F_SPL_INT] = !system.positive;
    poll->wanted[TB1261F_DCNF] = poll->poll * FIRMWARE_POLL_MS <= FAST_FEEDBACK_MS;
}
