#include "models/blocks/pif/carrier_pll.h"

/* No datasheet gives a loop's dynamics, so all of these are assumed. */
#define ACQUIRING_HZ 17e3 /* the loop's unity-gain frequency */
#define TRACKING_HZ 5e3   /* below the line rate, to keep the picture out of the sound */
#define PULL_IN_HZ 2e3    /* that of the frequency detector */
#define DWELL_S 1.2e-3
#define SEARCH_STRIDE_HZ 400e3
#define RECENTER_S 0.5
/* The mean in-phase output over the r.m.s. input: 1 for a plain carrier, about 0.5 for the worst
 * picture, and 0 +- 0.01 for noise or a beat. */
#define LOCK_SHARE 0.25
#define UNLOCK_SHARE 0.12
#define OVERMODULATION 0.04 /* of the carrier's crest */
#define LEAST_LEVEL 1e-3

enum {
    SETTLED_DWELLS = 2
};

void carrier_pll_init(carrier_pll *pll, double step_hz)
{
    *pll = (carrier_pll){.step_hz = step_hz};
    carrier_pll_rest(pll);
}

void carrier_pll_rest(carrier_pll *pll)
{
    *pll = (carrier_pll){
        .settings = pll->settings,
        .step_hz = pll->step_hz,
        .dwell_steps = (int)(DWELL_S * pll->step_hz),
        .limiter_floor = LEAST_LEVEL,
    };
}

void carrier_pll_force(carrier_pll *pll, double control_hz, bool held)
{
    const double range_hz = pll->settings.range_hz;
    pll->integral_hz = clamp(control_hz, -range_hz, range_hz);
    pll->offset_hz = pll->drift_hz + pll->integral_hz;
    pll->held = held;
}

/* The mean over a step, with half weight at both ends so that little aliases into the loop. */
static double windowed(double before, const float groups[STEP_GROUPS])
{
    return (0.5 * (before + groups[3]) + groups[0] + (groups[1] + groups[2])) / STEP_GROUPS;
}

/* In radians, for small errors. */
static double phase_error(const carrier_pll *pll, const step_means *means, double in_phase)
{
    if (pll->settings.halts_in_overmodulation && carrier_pll_locked(pll) &&
        in_phase < OVERMODULATION) {
        return 0;
    }
    const double slope = (means->in_phase[3] - pll->last_group.re) * pll->step_hz;
    const double quadrature =
        windowed(pll->last_group.im, means->quadrature) + pll->settings.nyquist_s * slope;
    return quadrature / greater(greater(fabs(in_phase), pll->limiter_floor), fabs(quadrature));
}

/* A quadricorrelator: the sine of the angle by which the carrier turns from group to group. */
static double frequency_error(carrier_pll *pll, const step_means *means)
{
    phasor group = pll->last_group;
    double turning = 0;
    double power = pll->limiter_floor * pll->limiter_floor;
    for (int g = 0; g < STEP_GROUPS; g++) {
        const phasor next = {means->in_phase[g], means->quadrature[g]};
        const phasor pair = phasor_add(group, next);
        turning += pair.im * pll->last_pair.re - pair.re * pll->last_pair.im;
        power += pair.re * pair.re + pair.im * pair.im;
        pll->last_pair = pair;
        group = next;
    }
    return clamp(turning / power, -1, 1);
}

/* Tries the middle of the range, then ever further to either side. */
static void search(carrier_pll *pll)
{
    const int strides = (pll->search_index + 1) / 2;
    const double distance_hz = lesser(strides * SEARCH_STRIDE_HZ, pll->settings.range_hz);
    const bool below = pll->search_index % 2 == 0;
    const bool at_end = below && distance_hz + SEARCH_STRIDE_HZ / 2 > pll->settings.range_hz;
    pll->integral_hz = below ? -distance_hz : distance_hz;
    pll->search_index = at_end ? 0 : pll->search_index + 1;
}

static void recenter(carrier_pll *pll)
{
    if (pll->drift_held) {
        return;
    }
    const double range_hz = pll->settings.range_hz;
    const bool following = pll->settings.recenters && carrier_pll_locked(pll);
    const double target_hz = clamp(pll->mean_offset_hz, -range_hz, range_hz);
    const double drift_hz =
        following ? approach(pll->drift_hz, target_hz, DWELL_S / RECENTER_S) : 0;
    if (!pll->held) {
        pll->integral_hz += pll->drift_hz - drift_hz;
    }
    pll->drift_hz = drift_hz;
}

static void end_dwell(carrier_pll *pll)
{
    const double rms = greater(sqrt(pll->power_sum / pll->steps), LEAST_LEVEL);
    const bool was_locked = carrier_pll_locked(pll);
    if (pll->in_phase_sum / pll->steps > rms * (was_locked ? UNLOCK_SHARE : LOCK_SHARE)) {
        pll->locked_dwells += pll->locked_dwells < SETTLED_DWELLS;
        pll->search_index = 0;
    } else {
        pll->locked_dwells = 0;
        if (!was_locked && !pll->held) {
            search(pll);
        }
    }
    pll->mean_offset_hz = carrier_pll_locked(pll) ? pll->offset_sum_hz / pll->steps : 0;
    recenter(pll);
    pll->limiter_floor = 0.7 * rms;
    pll->in_phase_sum = pll->power_sum = pll->offset_sum_hz = 0;
    pll->steps = 0;
}

static void steer(carrier_pll *pll, const step_means *means, double in_phase)
{
    const double range_hz = pll->settings.range_hz;
    const bool settled = pll->locked_dwells == SETTLED_DWELLS;
    const double loop_hz = settled ? TRACKING_HZ * pll->settings.gain : ACQUIRING_HZ;
    const double push_hz = loop_hz * phase_error(pll, means, in_phase);
    /* The filter's zero lies at a quarter of the unity-gain frequency: critical damping. */
    double charge_hz = push_hz * (TWO_PI / 4 * loop_hz / pll->step_hz);
    if (!carrier_pll_locked(pll)) {
        charge_hz += PULL_IN_HZ * STEP_GROUPS * frequency_error(pll, means);
    }
    pll->integral_hz = clamp(pll->integral_hz + charge_hz, -range_hz, range_hz);
    pll->offset_hz = pll->drift_hz + clamp(pll->integral_hz + push_hz, -range_hz, range_hz);
}

void carrier_pll_step(carrier_pll *pll, const step_means *means)
{
    const double in_phase = windowed(pll->last_group.re, means->in_phase);
    pll->in_phase_sum += in_phase;
    pll->power_sum += (means->power[0] + means->power[1] + means->power[2] + means->power[3]) / 4;
    pll->offset_sum_hz += pll->offset_hz;
    if (!pll->held) {
        steer(pll, means, in_phase);
    }
    pll->last_group = (phasor){means->in_phase[3], means->quadrature[3]};
    if (++pll->steps == pll->dwell_steps) {
        end_dwell(pll);
    }
}
