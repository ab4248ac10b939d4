#include "models/chips/tb1261f/sound.h"

#include "models/chips/tb1261f/fields.h"

enum {
    SYSTEM_M = 3 /* a code of sif_freq */
};

/* From vin_lim_s_* and sn_s_*. The range is that of fph_s1 and fpl_s1 for 4.5 MHz; for the others
 * it is assumed, and wide enough for the deviation flag. */
static const struct {
    double hz, deviation_hz, de_emphasis_s, limiting_dbuv, noise_db, range_hz;
} carriers[] = {
    {5.5e6, 50e3, 50e-6, 40, -60, 200e3},
    {6.0e6, 50e3, 50e-6, 40, -60, 200e3},
    {6.5e6, 50e3, 50e-6, 45, -60, 200e3},
    [SYSTEM_M] = {4.5e6, 25e3, 75e-6, 45, -58, 140e3},
};

double tb1261f_sound_carrier_hz(const uint8_t *field)
{
    return carriers[field[TB1261F_SIF_FREQ]].hz;
}

static sound_detector_settings fm_settings(const uint8_t *field)
{
    const int code = field[TB1261F_SIF_FREQ];
    const bool low_gain = code == SYSTEM_M && field[TB1261F_AU_G];
    return (sound_detector_settings){
        .modulation = field[TB1261F_L_AGC] ? SOUND_STOPPED : SOUND_FM,
        .full_v = TB1261F_AUDIO_FULL_V * (low_gain ? 500.0 / 927 : 1), /* vdet_s_4_5ml */
        .noise_db = carriers[code].noise_db,
        .distortion = 0.003, /* thd_5_5m and its like */
        .deviation_hz = carriers[code].deviation_hz,
        .limiting_dbuv = low_gain ? 40 : carriers[code].limiting_dbuv,
        .range_hz = carriers[code].range_hz * (field[TB1261F_FM_BAND] ? 0.6 : 1), /* assumed */
        .excess_hz = 157e3,
        .de_emphasis_s = carriers[code].de_emphasis_s,
        .feedback_hz = field[TB1261F_DCNF] ? 6 : 1, /* assumed */
    };
}

/* The rows are for 54 % modulation. */
static const sound_detector_settings am_settings = {
    .modulation = SOUND_AM,
    .full_v = 1.31,      /* vdet_s_am */
    .noise_db = -59.4,   /* sn_s_am */
    .distortion = 0.004, /* thd_am, less the AGC's share */
    .carrier_dbuv = TB1261F_SECOND_IF_DBUV,
};

sif_settings tb1261f_sound_settings(const uint8_t *field)
{
    /* The widths are assumed. The second carrier needs the narrow one to escape from the first. */
    const bool second = field[TB1261F_SIF_574];
    sif_settings settings = {
        .carrier_hz = second ? 5.742e6 : tb1261f_sound_carrier_hz(field),
        .half_width_hz = second || field[TB1261F_FM_BAND] ? 110e3 : 190e3,
        .detector = field[TB1261F_L_SECAM] ? am_settings : fm_settings(field),
    };
    /* Without the split-carrier amplifier's AGC there is no AM. */
    if (field[TB1261F_L_SECAM] && field[TB1261F_SPL_INT]) {
        settings.detector.modulation = SOUND_STOPPED;
    }
    return settings;
}
