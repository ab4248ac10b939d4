#include "stimuli/survey/rate.h"

#include "sim/array.h"
#include "stimuli/survey/color.h"

#define NTSC_FSC (315e6 / 88)
#define PAL_FSC 4433618.75

static const double KNOWN_HZ[] = {
    /* Multiples of a subcarrier, and .tbc files that are locked to their lines. */
    3 * NTSC_FSC, 4 * NTSC_FSC, 5 * NTSC_FSC, 6 * NTSC_FSC, 8 * NTSC_FSC, 10 * NTSC_FSC,
    12 * NTSC_FSC, 3 * PAL_FSC, 4 * PAL_FSC, 6 * PAL_FSC, 8 * PAL_FSC, 909 * LINE_525_HZ,
    4 * 3582056.25, 1135 * LINE_625_HZ,
    /* BT.601 and square pixels. */
    13.5e6, 20.25e6, 27e6, 40.5e6, 54e6, 108e6, 780 * LINE_525_HZ, 14.75e6,
    /* Receivers, digitisers and oscilloscopes. */
    2e6, 2.4e6, 2.5e6, 4e6, 5e6, 6e6, 8e6, 10e6, 12e6, 12.5e6, 14e6, 15e6, 16e6, 18e6, 20e6, 24e6,
    25e6, 30e6, 30.72e6, 31.25e6, 32e6, 36e6, 40e6, 48e6, 50e6, 56e6, 60e6, 61.44e6, 62.5e6, 64e6,
    65e6, 80e6, 100e6, 120e6, 125e6, 200e6, 250e6};

static const double CRYSTAL_SHARE = 60e-6; /* how far a digitiser's clock may be off */
static const double BURST_SHARE = 120e-6;  /* and with a console's subcarrier as well */
static const double CONSOLE_SHARE = 5e-3;  /* how far a console's or a tape's line rate may be */

double rate_snap(double hz, double share)
{
    double snapped = 0;
    for (size_t i = 0; i < COUNT_OF(KNOWN_HZ); i++) {
        if (fabs(KNOWN_HZ[i] / hz - 1) <= share) {
            share = fabs(KNOWN_HZ[i] / hz - 1);
            snapped = KNOWN_HZ[i];
        }
    }
    return snapped;
}

double rate_from_kilohertz(double khz)
{
    /* Truncated or rounded. Of the two PAL rates that fit 17734, a digitiser has the true 4fsc. */
    for (size_t i = 0; i < COUNT_OF(KNOWN_HZ); i++) {
        if (fabs(KNOWN_HZ[i] / 1000 - khz) < 1) {
            return KNOWN_HZ[i];
        }
    }
    return khz * 1000;
}

/* The share by which the subcarrier is too high at that rate; NAN if there is no burst. */
static double burst_error(const signal_view *chroma, const raster_timing *timing, double rate_hz)
{
    const color_reading color = color_measure(chroma, timing, rate_hz);
    return color.nominal_hz > 0 ? color.hz / color.nominal_hz - 1 : NAN;
}

static rate_estimate infer_for(const signal_view *chroma, const raster_timing *timing, int merged,
                               int lines)
{
    const double by_lines = timing->period * merged * (lines == 625 ? LINE_625_HZ : LINE_525_HZ);
    const double error = burst_error(chroma, timing, by_lines / merged);
    rate_estimate estimate = {.lines = lines, .by_burst = fabs(error) < CRYSTAL_SHARE / 2};
    /* A standard signal has its subcarrier locked to its lines, and that settles it. Otherwise the
     * lines only say roughly, and the subcarrier picks from the known rates. */
    double least = BURST_SHARE;
    for (size_t i = 0; i < COUNT_OF(KNOWN_HZ) && !estimate.by_burst && !isnan(error); i++) {
        if (fabs(KNOWN_HZ[i] / by_lines - 1) < CONSOLE_SHARE) {
            const double miss = fabs(burst_error(chroma, timing, KNOWN_HZ[i] / merged));
            estimate.hz = miss < least ? KNOWN_HZ[i] : estimate.hz;
            least = lesser(miss, least);
        }
    }
    if (estimate.hz > 0) {
        estimate.by_burst = estimate.well_known = true;
        return estimate;
    }
    estimate.hz = rate_snap(by_lines, estimate.by_burst ? CRYSTAL_SHARE : CONSOLE_SHARE / 2);
    estimate.well_known = estimate.hz > 0;
    if (!estimate.well_known) {
        estimate.hz = 10 * floor(by_lines / (isnan(error) ? 1 : 1 + error) / 10 + 0.5);
    }
    return estimate;
}

rate_estimate rate_infer(const signal_view *chroma, const raster_timing *timing, int merged)
{
    if (timing_lines(timing) > 0) {
        return infer_for(chroma, timing, merged, timing_lines(timing));
    }
    rate_estimate as_625 = infer_for(chroma, timing, merged, 625);
    const rate_estimate as_525 = infer_for(chroma, timing, merged, 525);
    const int lead =
        2 * (as_625.by_burst - as_525.by_burst) + as_625.well_known - as_525.well_known;
    as_625.rival_hz = lead == 0 && as_525.hz != as_625.hz ? as_525.hz : 0;
    return lead < 0 ? as_525 : as_625;
}

bool rate_contradicts(const signal_view *chroma, const raster_timing *timing, int merged,
                      rate_estimate estimate, double stated_hz)
{
    const double apart = fabs(stated_hz / estimate.hz - 1);
    if (apart < (estimate.by_burst ? BURST_SHARE : CONSOLE_SHARE) ||
        fabs(stated_hz - estimate.rival_hz) < CONSOLE_SHARE * stated_hz) {
        return false;
    }
    /* A line rate that is a little off is the signal's own fault if its subcarrier is right. */
    return apart > 0.05 || (estimate.by_burst && estimate.well_known) ||
           !(fabs(burst_error(chroma, timing, stated_hz / merged)) < CRYSTAL_SHARE);
}
