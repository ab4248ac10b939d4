#include "models/boards/m52778sp_firmware.h"

#include "models/chips/m52778sp/fields.h"
#include "models/parts/broadcast.h"
#include "sim/array.h"

static const firmware_setting TRUE_PICTURE[] = {
    {M52778SP_CONTRAST_CONT, M52778SP_TRUE_CONTRAST},
    {M52778SP_BRIGHT_CONT, M52778SP_TRUE_BRIGHT},
    {M52778SP_TINT_CONT, M52778SP_TRUE_TINT},
    {M52778SP_CUT_OFF_R, M52778SP_TRUE_CUT_OFF},
    {M52778SP_CUT_OFF_G, M52778SP_TRUE_CUT_OFF},
    {M52778SP_CUT_OFF_B, M52778SP_TRUE_CUT_OFF},
    {M52778SP_V_SIZE, M52778SP_TRUE_V_SIZE},
    {M52778SP_V_POSITION, M52778SP_TRUE_V_POSITION},
    {M52778SP_DELAY_ADJ, 51}, /* the tuner keeps its full gain up to 3 dB over a nominal channel */
};

static void follow_broadcast(const firmware_poll *poll)
{
    const broadcast system = broadcast_of(poll->options->system);
    poll->wanted[M52778SP_POS_NEG] = system.positive;
    poll->wanted[M52778SP_SIF_45_60] = system.sound_hz < 5e6;
    /* A positive picture comes with AM sound, which the chip cannot demodulate. */
    const bool has_sound = !system.positive || poll->field[M52778SP_AUDIO_SW];
    poll->wanted[M52778SP_AUDIO_ATT] = has_sound ? 127 : 0;
}

static void follow_color(const firmware_poll *poll)
{
    const bool secam = poll->status[M52778SP_STATUS_SECAM];
    const bool is_60_hz = poll->status[M52778SP_STATUS_FIELD_FREQUENCY];
    /* Whoever names a system means it to be used. */
    poll->wanted[M52778SP_SYSTEM_AUTO] = firmware_owns(poll, M52778SP_SYSTEM_SET);
    poll->wanted[M52778SP_TRAP] = poll->status[M52778SP_STATUS_CONDITION_KILLER_OUT];
    /* The double trap, tuned down, covers both of SECAM's carriers. */
    poll->wanted[M52778SP_DTRAP] = secam;
    poll->wanted[M52778SP_FTRAP1] = !secam;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[M52778SP_COLOR_CONT] = is_60_hz ? 61 : M52778SP_TRUE_COLOR;
    poll->wanted[M52778SP_H_FO_ADJ] = !is_60_hz;
}

void m52778sp_decide(const firmware_poll *poll)
{
    firmware_want(poll, TRUE_PICTURE, COUNT_OF(TRUE_PICTURE));
    follow_broadcast(poll);
    follow_color(poll);
}
