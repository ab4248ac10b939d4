#include "models/boards/u4930b_firmware.h"

#include "models/blocks/chroma/baseband_decoder.h"
#include "models/chips/u4930b/fields.h"

void u4930b_decide(const firmware_poll *poll)
{
    const bool separate_chroma = poll->options->signal == JUNGLE_SIGNAL_YC;
    const bool identified = poll->status[U4930B_STATUS_STID];
    const bool secam = poll->status[U4930B_STATUS_COLOR_STANDARD] & STANDARD_SECAM;
    /* Whoever names a standard means it to be used. */
    poll->wanted[U4930B_AUTO] = firmware_owns(poll, U4930B_COLOR_STANDARD);
    poll->wanted[U4930B_ISA] = separate_chroma ? U4930B_Y_AND_C : U4930B_CVBS_1;
    poll->wanted[U4930B_ISB] = poll->wanted[U4930B_ISA];
    poll->wanted[U4930B_TRPD] = separate_chroma || !identified;
    poll->wanted[U4930B_TRP] = secam ? 0 : 3;
    /* SECAM's colour comes 120 ns later, so its luma and the line phase wait for it. */
    poll->wanted[U4930B_YDL] = secam ? 6 : 4;
    poll->wanted[U4930B_H_SHIFT] = secam ? 34 : 32;
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[U4930B_SATURATION] = poll->status[U4930B_STATUS_FIELD_60HZ] ? 68 : 72;
}
