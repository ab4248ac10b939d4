#include "models/blocks/pif/agc.h"

#include "models/blocks/pif/levels.h"

/* A charge pump, in nepers a second. The figures are assumed, after the M52778SP's currents into
 * 0.47 uF: the gain creeps up all the time, and what exceeds the reference pulls it down. */
static const struct {
    double recovery, attack; /* the attack is per unit of excess */
} pumps[] = {
    [AGC_FAST] = {35, 2e5},  /* 300 dB/s */
    [AGC_SLOW] = {0.5, 3e4}, /* 4 dB/s */
};

#define STEEPEST_ATTACK 5000 /* the pump's current limit */
#define FAINT_LEVEL 0.25
#define FAINT_S 25e-3 /* longer than a field: the signal has really fallen */
#define BLACK_LIMIT_SHARE 0.05

void agc_gain_init(agc_gain *gain, const agc_range *range)
{
    *gain = (agc_gain){
        .range = *range,
        .least = 1 / peak_v_from_dbuv(range->strongest_dbuv),
        .most = 1 / peak_v_from_dbuv(range->weakest_dbuv),
    };
    gain->value = gain->most;
}

double agc_gain_input_dbuv(const agc_gain *gain)
{
    return gain->value == gain->most ? gain->range.weakest_dbuv : dbuv_from_peak_v(1 / gain->value);
}

static double volts_per_db(const agc_range *range)
{
    return (range->strongest_v - range->weakest_v) / (range->strongest_dbuv - range->weakest_dbuv);
}

double agc_gain_filter_v(const agc_gain *gain)
{
    const agc_range *range = &gain->range;
    return range->weakest_v +
           (agc_gain_input_dbuv(gain) - range->weakest_dbuv) * volts_per_db(range);
}

void agc_gain_force(agc_gain *gain, double filter_v, bool held)
{
    const agc_range *range = &gain->range;
    const double dbuv = range->weakest_dbuv + (filter_v - range->weakest_v) / volts_per_db(range);
    gain->value = 1 / peak_v_from_dbuv(clamp(dbuv, range->weakest_dbuv, range->strongest_dbuv));
    gain->held = held;
}

void peak_agc_init(peak_agc *agc, const agc_range *range, double group_s)
{
    *agc = (peak_agc){.group_s = group_s};
    agc_gain_init(&agc->gain, range);
}

void peak_agc_rest(peak_agc *agc)
{
    *agc = (peak_agc){.gain = agc->gain, .speed = agc->speed, .group_s = agc->group_s};
    agc_gain_release(&agc->gain);
}

void peak_agc_step(peak_agc *agc, const step_means *means, int64_t first_group, bool locked)
{
    const bool lost = !locked || agc->faint_groups * agc->group_s > FAINT_S;
    const agc_speed speed = lost ? AGC_FAST : agc->speed;
    double rate = STEP_GROUPS * pumps[speed].recovery;
    bool faint = true;
    for (int g = 0; g < STEP_GROUPS; g++) {
        const float level = locked ? means->in_phase[g] : sqrtf(means->power[g]);
        agc->recent[(first_group + g) & (AGC_MEMORY_GROUPS - 1)] = level;
        rate -= clamp((level - 1) * pumps[speed].attack, 0, STEEPEST_ATTACK);
        /* Once it is recovering, it goes on until the signal is nearly back. */
        faint &= level < (lost ? 1 : FAINT_LEVEL);
    }
    agc->faint_groups = !faint || !locked ? 0 : agc->faint_groups + (lost ? 0 : STEP_GROUPS);
    agc_gain_multiply(&agc->gain, 1 + rate * agc->group_s);
}

void peak_agc_limit_black(peak_agc *agc, int64_t first_group, int64_t last_group, double limit)
{
    double sum = 0;
    for (int64_t g = first_group; g <= last_group; g++) {
        sum += agc->recent[g & (AGC_MEMORY_GROUPS - 1)];
    }
    const double excess = sum / (double)(last_group - first_group + 1) / limit - 1;
    agc_gain_multiply(&agc->gain, 1 - BLACK_LIMIT_SHARE * clamp(excess, 0, 1));
}
