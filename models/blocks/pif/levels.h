/* IF levels are given in dBuV: the r.m.s. value of the carrier at the crest of its envelope. */
#ifndef MODELS_BLOCKS_PIF_LEVELS_H
#define MODELS_BLOCKS_PIF_LEVELS_H

#include "sim/dsp/maths.h"

#define PEAK_PER_RMS 1.4142135623730951

static inline double peak_v_from_dbuv(double dbuv)
{
    return PEAK_PER_RMS * 1e-6 * from_db(dbuv);
}

static inline double dbuv_from_peak_v(double peak_v)
{
    return to_db(peak_v / (PEAK_PER_RMS * 1e-6));
}

#endif
