#include "models/boards/ta1298an_firmware.h"

#include "models/chips/ta1298an/fields.h"
#include "sim/array.h"

/* True levels and colours, enhancers off. What is not here is right at power-on. */
static const firmware_setting NEUTRAL[] = {
    {TA1298AN_P_MUTE, 0},
    {TA1298AN_Y_MUTE, 1},
    {TA1298AN_UNI_COLOR, TA1298AN_NEUTRAL_UNI_COLOR},
    {TA1298AN_RGB_CONTRAST, 68}, /* 0.7 V of RGB is as white as 0.7 V of luma */
    {TA1298AN_HI_BRT, 0},
    {TA1298AN_CLT, 1},
    {TA1298AN_G_B_GAIN, 1},
    {TA1298AN_BSG, 1},
    {TA1298AN_SHARPNESS, 22},
    {TA1298AN_SHR_TRACKING, 3},
    {TA1298AN_VSM_PHASE, 2},
    {TA1298AN_Y_DELAY_TIME, TA1298AN_NEUTRAL_Y_DELAY},
};

/* The fields that do nothing while the aperture is bypassed. */
static const uint8_t NEED_APERTURE[] = {TA1298AN_SHARPNESS, TA1298AN_YNR, TA1298AN_CDE,
                                        TA1298AN_SHR_TRACKING};

enum {
    SEARCH_POLLS = 12,    /* what either search needs to try all its systems */
    SELF_CHECK_POLLS = 2, /* until the first field has been judged */
    APERTURE_4_2_MHZ = 1,
    APERTURE_8_1_MHZ = 7,
    IQ_DECODER_TINT = 74 /* brings the I and Q axes to the 33 degrees that the matrix undoes */
};

typedef struct {
    search_switch color;
    uint8_t last_found;
} search_memory;

static bool receives_ntsc_358(const uint8_t *status)
{
    return status[TA1298AN_STATUS_COLOR_SYSTEM] == TA1298AN_FOUND_NTSC &&
           status[TA1298AN_STATUS_XTAL] == TA1298AN_XTAL_358;
}

/* A field as it will be once this poll's writes are done. */
static int settled_value(const firmware_poll *poll, int field)
{
    return firmware_owns(poll, field) ? poll->wanted[field] : poll->field[field];
}

static void choose_search(const firmware_poll *poll, search_memory *memory)
{
    const int found = poll->status[TA1298AN_STATUS_COLOR_SYSTEM];
    const bool unlocked = poll->status[TA1298AN_STATUS_H_LOCK];
    if (found != TA1298AN_FOUND_NONE) {
        memory->last_found = (uint8_t)found;
    }
    search_switch_poll(&memory->color, !unlocked, found != TA1298AN_FOUND_NONE, SEARCH_POLLS);
    poll->wanted[TA1298AN_COLOR_SYSTEM] = memory->color.search ? TA1298AN_TRINORMA : TA1298AN_MULTI;
    /* Flesh correction works on I and Q alone. */
    if (poll->field[TA1298AN_FLESH] && receives_ntsc_358(poll->status)) {
        poll->wanted[TA1298AN_COLOR_SYSTEM] = TA1298AN_NTSC_IQ;
    }
    const bool iq = settled_value(poll, TA1298AN_COLOR_SYSTEM) == TA1298AN_NTSC_IQ;
    poll->wanted[TA1298AN_DECODER_TINT] = iq ? IQ_DECODER_TINT : 64;
}

/* Whoever sets the sharpness means it to be seen. */
static void choose_aperture(const firmware_poll *poll, bool double_scan)
{
    poll->wanted[TA1298AN_APACON_PEAK_F0] = 0;
    for (size_t i = 0; i < COUNT_OF(NEED_APERTURE); i++) {
        if (!firmware_owns(poll, NEED_APERTURE[i])) {
            poll->wanted[TA1298AN_APACON_PEAK_F0] =
                double_scan ? APERTURE_8_1_MHZ : APERTURE_4_2_MHZ;
        }
    }
}

void ta1298an_decide(const firmware_poll *poll)
{
    search_memory *memory = poll->memory;
    const uint8_t *status = poll->status;
    /* In double scan the chip gives no line drive, which is how the firmware can tell. */
    const bool double_scan = poll->poll > SELF_CHECK_POLLS && !status[TA1298AN_STATUS_H_OUT];
    firmware_want(poll, NEUTRAL, COUNT_OF(NEUTRAL));
    choose_search(poll, memory);
    choose_aperture(poll, double_scan);
    poll->wanted[TA1298AN_V_BLK] = double_scan;
    /* The board separates NTSC 3.58 itself. */
    poll->wanted[TA1298AN_C_TRAP] =
        poll->options->signal != JUNGLE_SIGNAL_YC && !receives_ntsc_358(status);
    /* SECAM and the aperture each make the picture about one step of line phase later. */
    const bool aperture = settled_value(poll, TA1298AN_APACON_PEAK_F0) % 4 != 0;
    poll->wanted[TA1298AN_HORIZONTAL_POSITION] =
        (uint8_t)(16 + (memory->last_found == TA1298AN_FOUND_SECAM) + aperture);
    /* The ACC brings the 286 mV burst of 525 lines up to 300, and the colour with it. */
    poll->wanted[TA1298AN_COLOR] = status[TA1298AN_STATUS_V_FREQ] ? 61 : 64;
}
