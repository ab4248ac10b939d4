#include "stimuli/generator/standards.h"

#define PAL_HZ 4433618.75
#define LINE_525_HZ (4.5e6 / 286)

static const gen_scan scan_625 = {
    .lines = 625,
    .field_hz = 50,
    .line_samples = 1728,
    .rows = 576,
    .first_pixel = 132,
    .row_line = {23, 336},
    .first_broad = 0,
    .pulses = 5,
    .first_active = 45,
    .last_active = {619, 1244},
    .sync_us = 4.7,
    .equalising_us = 2.35,
    .broad_us = 27.3,
    .active_from_us = 10.5,
    .active_to_us = 62.5,
    .sync_rise_us = 0.2,
    .blanking_rise_us = 0.3,
    .t_us = 0.1,
};

static const gen_scan scan_525 = {
    .lines = 525,
    .field_hz = 60,
    .line_samples = 1716,
    .rows = 480,
    .first_pixel = 122,
    .row_line = {23, 286},
    .first_broad = 6,
    .pulses = 6,
    .first_active = 40,
    .last_active = {524, 1049},
    .sync_us = 4.7,
    .equalising_us = 2.3,
    .broad_us = 27.08,
    .active_from_us = 9.4,
    .active_to_us = 62.06,
    .sync_rise_us = 0.14,
    .blanking_rise_us = 0.14,
    .t_us = 0.125,
};

const gen_standard *gen_standard_for(gen_standard_id id)
{
    /* PAL-N is the Argentine kind, with 625-line levels. The hybrids NTSC 4.43 and PAL-60 were
     * never broadcast: they are as players make them, and need a channel wider than system M. */
    static const gen_standard standards[] = {
        {"PAL", &scan_625, JUNGLE_COLOR_PAL, JUNGLE_SYSTEM_B, 0.3, 0.7, 0, PAL_HZ, 5.6, 10},
        {"PAL-M", &scan_525, JUNGLE_COLOR_PAL_M, JUNGLE_SYSTEM_M, 2.0 / 7, 5.0 / 7, 7.5,
         227.25 * LINE_525_HZ, 5.8, 9},
        {"PAL-N", &scan_625, JUNGLE_COLOR_PAL_N, JUNGLE_SYSTEM_N, 0.3, 0.7, 0, 3582056.25, 5.6, 9},
        {"NTSC", &scan_525, JUNGLE_COLOR_NTSC, JUNGLE_SYSTEM_M, 2.0 / 7, 5.0 / 7, 7.5,
         227.5 * LINE_525_HZ, 5.308, 9},
        {"NTSC 4.43", &scan_525, JUNGLE_COLOR_NTSC_443, JUNGLE_SYSTEM_G, 2.0 / 7, 5.0 / 7, 0,
         PAL_HZ, 5.308, 11},
        {"SECAM", &scan_625, JUNGLE_COLOR_SECAM, JUNGLE_SYSTEM_L, 0.3, 0.7, 0, 0, 5.6, 0},
        {"PAL-60", &scan_525, JUNGLE_COLOR_PAL, JUNGLE_SYSTEM_G, 0.3, 0.7, 0, PAL_HZ, 5.6, 10},
    };
    return &standards[id];
}

const gen_system *gen_system_for(jungle_system system)
{
    /* Each pair of levels also puts blanking inside its tolerance. */
    static const gen_system bg = {STANDARD_PAL, 5e6,   0.75e6,    1,      0.125, 5.5e6, -13,
                                  50e3,         50e-6, 5742187.5, 5.85e6, -20,   0.4};
    static const gen_system i = {STANDARD_PAL, 5.5e6, 1.25e6, 1,       0.2, 5.9996e6, -10,
                                 50e3,         50e-6, 0,      6.552e6, -20, 1};
    static const gen_system dk = {STANDARD_SECAM, 6e6,   0.75e6,    1,      0.125, 6.5e6, -10,
                                  50e3,           50e-6, 6257812.5, 5.85e6, -20,   0.4};
    static const gen_system m = {STANDARD_NTSC, 4.2e6, 0.75e6,  1, 0.125, 4.5e6, -10,
                                 25e3,          75e-6, 4724213, 0, 0,     0};
    static const gen_system n = {STANDARD_PAL_N, 4.2e6, 0.75e6, 1, 0.125, 4.5e6, -10,
                                 25e3,           75e-6, 0,      0, 0,     0};
    static const gen_system l = {STANDARD_SECAM, 6e6, 1.25e6, 0.025, 1, 6.5e6, -10, 0, 0, 0,
                                 5.85e6,         -27, 0.4};
    static const gen_system *const systems[] = {
        [JUNGLE_SYSTEM_UNKNOWN] = &bg, [JUNGLE_SYSTEM_B] = &bg, [JUNGLE_SYSTEM_G] = &bg,
        [JUNGLE_SYSTEM_I] = &i,        [JUNGLE_SYSTEM_D] = &dk, [JUNGLE_SYSTEM_K] = &dk,
        [JUNGLE_SYSTEM_M] = &m,        [JUNGLE_SYSTEM_N] = &n,  [JUNGLE_SYSTEM_L] = &l,
        [JUNGLE_SYSTEM_L1] = &l,
    };
    return systems[system];
}
