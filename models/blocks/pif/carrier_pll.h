/* The PLL that regenerates the picture carrier.
 *
 * Its phase detector is the quadrature output of the video detector, averaged over a step of about
 * 5 us. While it is out of lock, a frequency detector pulls the VCO in from 300 kHz away, the loop
 * is wide, and the VCO is moved to another part of its range each millisecond. */
#ifndef MODELS_BLOCKS_PIF_CARRIER_PLL_H
#define MODELS_BLOCKS_PIF_CARRIER_PLL_H

#include "models/blocks/pif/detector_kernels.h"

typedef struct {
    double center_hz; /* of the VCO */
    double range_hz;  /* how far it can be pulled either way */
    double gain;      /* of the loop; 1 is normal */
    /* The buzz reducer: a Nyquist slope that doubles the gain at f Hz above the carrier turns
     * changes of amplitude into phase errors, which 1 / (2 pi f) cancels. Negative if the sidebands
     * lie below the carrier; 0 is off. */
    double nyquist_s;
    bool halts_in_overmodulation;
    bool recenters; /* once locked, the middle of the range drifts to the carrier */
} carrier_pll_settings;

typedef struct {
    carrier_pll_settings settings;
    double step_hz;
    double drift_hz;    /* of the middle of the range, from center_hz */
    double integral_hz; /* on the loop filter's capacitor, from the middle of the range */
    double offset_hz;   /* of the VCO now, from center_hz */
    bool held, drift_held;
    phasor last_group, last_pair;
    double limiter_floor;

    /* The lock detector, which decides at the end of each dwell. */
    int dwell_steps, steps;
    double in_phase_sum, power_sum, offset_sum_hz;
    int locked_dwells, search_index;
    double mean_offset_hz; /* what an AFT counter reads; 0 while unlocked */
} carrier_pll;

void carrier_pll_init(carrier_pll *pll, double step_hz);
/* As it is with no input. The settings stay. */
void carrier_pll_rest(carrier_pll *pll);
void carrier_pll_step(carrier_pll *pll, const step_means *means);

/* Sets the loop filter from outside; while `held`, the phase detector cannot move it. */
void carrier_pll_force(carrier_pll *pll, double control_hz, bool held);

static inline bool carrier_pll_locked(const carrier_pll *pll)
{
    return pll->locked_dwells > 0;
}

#endif
