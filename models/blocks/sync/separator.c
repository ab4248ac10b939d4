#include "models/blocks/sync/separator.h"

/* No datasheet describes its separator this closely, so these are all assumed. */
static const double FILTER_SIGMAS = 2.4;   /* where the Gaussian filter is cut off */
static const double EDGE_SIGMA_US = 0.155; /* of a standard sync edge after that filter */
static const double SHORTEST_PULSE_US = 1.5, LONGEST_PULSE_US = 8;
static const double BRIDGED_GAP_US = 0.7; /* so that noise does not break a pulse in two */
static const double FULL_PULSE_US = 2.8;  /* longer than an equalising pulse */
static const double USUAL_WIDTH_US = 4.58, WIDTH_TOLERANCE_US = 1.5, WIDTH_SHARE = 1.0 / 512;
static const double BROAD_DUTY = 0.6;
static const double NOMINAL_HEIGHT_V = 0.3, LEAST_HEIGHT_V = 0.02;
static const double TIP_SHARE = 0.4, HEIGHT_SHARE = 1.0 / 16; /* followed in one line */
static const double SEARCH_US = 76; /* a line, and the porch of a pulse at its very end */

enum {
    LINES_BEFORE_SEARCH = 4, /* the broad pulses leave three lines without a line pulse */
    PRESENCE_FULL = 32,
    PRESENCE_FOR_FIELD_SYNC = 16,
    MOST_EQUALISING_LINES = 6,
    MOST_PULSES = 3,
    END_SAMPLES = 16 /* slow ones: whole vectors, and longer than the filter */
};

static void design_low_pass(fir *filter, double delay_ticks)
{
    const int reach = (int)(delay_ticks + 0.5);
    double taps[FIR_MAX_REACH];
    double sum = 0;
    filter->count = 2 * reach + 1;
    for (int k = 0; k < filter->count; k++) {
        const double sigmas = (k - reach) * FILTER_SIGMAS / delay_ticks;
        taps[k] = exponential(-0.5 * sigmas * sigmas);
        sum += taps[k];
    }
    for (int k = 0; k < filter->count; k++) {
        filter->taps[k] = (float)(taps[k] / sum);
    }
}

static double slow_per_us(const sync_separator *separator)
{
    return slow_rate_hz(separator->clock) * 1e-6;
}

void separator_init(sync_separator *separator, const separator_desc *desc, sample_clock clock)
{
    memset(separator, 0, sizeof *separator);
    separator->desc = *desc;
    separator->clock = clock;
    separator->ticks_per_us = clock.hz * 1e-6;
    design_low_pass(&separator->low_pass, desc->delay_s * clock.hz);
    /* 0H is at half height; a Gaussian edge passes that with a slope of 0.39 a sigma. */
    const double below_half_us = (0.5 - desc->slice_share) / 0.39 * EDGE_SIGMA_US;
    separator->lag_ticks =
        0.5 * (separator->low_pass.count - 1) + below_half_us * separator->ticks_per_us;
    separator->usual_width_us = USUAL_WIDTH_US;
    separator->height_v = NOMINAL_HEIGHT_V;
    separator->tip_v = -NOMINAL_HEIGHT_V;
    separator->lines_missed = LINES_BEFORE_SEARCH;
    trace_init(&separator->video, (int)(9 * separator->ticks_per_us) + 16);
    trace_init(&separator->filtered, (int)(SEARCH_US * slow_per_us(separator)));
}

void separator_run(sync_separator *separator, const span *now, wave video, bool keep_all)
{
    const fir *filter = &separator->low_pass;
    const int shift = now->clock.slow_shift;
    float *kept = trace_begin(&separator->video, now->count);
    float *out = trace_begin(&separator->filtered, now->slow_count);
    separator->written = now->slow_index + now->slow_count;
    const int end_ticks = END_SAMPLES << shift;
    if (!video.samples || keep_all || now->count <= 2 * end_ticks) {
        if (video.samples) {
            now->samples->copy(kept, video.samples, now->count);
        } else {
            now->samples->fill(kept, video.level, now->count);
        }
        now->filters->decimate(out, kept + now->slow_offset, filter, shift, now->slow_count);
        return;
    }
    /* Past its first samples, the span is its own history. Those go first, as a kernel writes on
     * into its slack. */
    const int last = now->count - end_ticks;
    now->samples->copy(kept, video.samples, end_ticks);
    now->samples->copy(kept + last, video.samples + last, end_ticks);
    now->filters->decimate(out, kept + now->slow_offset, filter, shift, END_SAMPLES);
    now->filters->decimate(out + END_SAMPLES, video.samples + end_ticks + now->slow_offset, filter,
                           shift, now->slow_count - END_SAMPLES);
}

static float threshold_v(const sync_separator *separator)
{
    return (float)(separator->tip_v + separator->desc.slice_share * separator->height_v);
}

static void close_pulse(sync_separator *separator, double expected_ticks, double period_ticks)
{
    const double width_us =
        (separator->rose_ticks - separator->fell_ticks) / separator->ticks_per_us;
    separator->pulse_open = false;
    separator->overlong |= width_us > LONGEST_PULSE_US;
    if (width_us < SHORTEST_PULSE_US || width_us > LONGEST_PULSE_US) {
        return;
    }
    separator->pulses++;
    /* A phase detector answers to a pulse's middle, which a ghost or noise moves half as much. */
    const double excess_us = width_us - separator->usual_width_us;
    const double centering_us = fabs(excess_us) < WIDTH_TOLERANCE_US ? 0.5 * excess_us : 0;
    const double late_ticks = separator->fell_ticks + centering_us * separator->ticks_per_us -
                              separator->lag_ticks - expected_ticks;
    const double error_ticks = wrap_turns(late_ticks / period_ticks) * period_ticks;
    if (!separator->nearest.found || fabs(error_ticks) < fabs(separator->nearest.error_ticks)) {
        separator->nearest =
            (sync_pulse){true, false, error_ticks, separator->fell_ticks, separator->rose_ticks};
    }
}

void separator_slice(sync_separator *separator, double expected_ticks, double period_ticks)
{
    const sample_kernels *kernels = sample_kernels_for(separator->clock.cpu);
    const float *end = trace_now(&separator->filtered) + separator->filtered.count;
    const float threshold = threshold_v(separator);
    const double slow_ticks = 1 << separator->clock.slow_shift;
    int left = (int)(separator->written - separator->sliced);
    separator->sliced = separator->written;
    separator->all_samples += left;
    while (left > 0) {
        const int run = kernels->find(end - left, threshold, separator->in_pulse, left);
        separator->low_samples += separator->in_pulse ? run : 0;
        left -= run;
        double at = (double)(separator->written - left - 1);
        if (left > 0 && end[-left] != end[-left - 1]) {
            at += clamp((threshold - end[-left - 1]) / (end[-left] - end[-left - 1]), 0, 1);
        }
        const double at_ticks = at * slow_ticks;
        if (separator->pulse_open && !separator->in_pulse &&
            at_ticks - separator->rose_ticks > BRIDGED_GAP_US * separator->ticks_per_us) {
            close_pulse(separator, expected_ticks, period_ticks);
        }
        if (left == 0) {
            break;
        }
        separator->in_pulse = !separator->in_pulse;
        if (!separator->in_pulse) {
            separator->rose_ticks = at_ticks;
        } else if (!separator->pulse_open) {
            separator->pulse_open = true;
            separator->fell_ticks = at_ticks;
        }
    }
}

sync_pulse separator_take_pulse(sync_separator *separator)
{
    sync_pulse taken = separator->nearest;
    taken.doubtful = separator->pulses > MOST_PULSES || separator->overlong;
    separator->overlong = false;
    separator->pulses = 0;
    separator->nearest.found = false;
    if (taken.found && !taken.doubtful) {
        separator->presence += separator->presence < PRESENCE_FULL;
    } else if (separator->presence > 0) {
        separator->presence--;
    }
    return taken;
}

/* The mean of the filtered signal between two times after an instant. */
static double gated_v(const sync_separator *separator, double ticks, double from_us, double to_us)
{
    const double at = ticks / (1 << separator->clock.slow_shift) - (double)separator->written;
    const double per_us = slow_per_us(separator);
    return trace_mean(&separator->filtered, at + from_us * per_us, at + to_us * per_us);
}

static void follow_pulse(sync_separator *separator, sync_pulse taken)
{
    const double width_us = (taken.to_ticks - taken.from_ticks) / separator->ticks_per_us;
    /* Equalising pulses are too short to measure well, but some sources send nothing longer. */
    separator->short_pulses = width_us < FULL_PULSE_US ? separator->short_pulses + 1 : 0;
    if (separator->short_pulses > 0 && separator->short_pulses <= MOST_EQUALISING_LINES) {
        return;
    }
    separator->short_pulses = separator->short_pulses > 0 ? MOST_EQUALISING_LINES : 0;
    const double tip_v = gated_v(separator, taken.from_ticks, 0.5, width_us - 0.5);
    /* The limits keep copy-protection pulses on the porch from lifting the slicer far. */
    const double height_v = clamp(gated_v(separator, taken.to_ticks, 0.8, 3.4) - tip_v,
                                  0.5 * separator->height_v, 1.25 * separator->height_v);
    separator->usual_width_us = approach(separator->usual_width_us, width_us, WIDTH_SHARE);
    separator->tip_v = approach(separator->tip_v, tip_v, TIP_SHARE);
    separator->height_v =
        greater(approach(separator->height_v, height_v, HEIGHT_SHARE), LEAST_HEIGHT_V);
}

/* With no gate to go by: the lowest 3 us of the last line, and the least that follows it where a
 * back porch would be. */
static void find_levels(const sync_separator *separator, double *tip_v, double *height_v)
{
    const float *end = trace_now(&separator->filtered) + separator->filtered.count;
    const int box = (int)(3 * slow_per_us(separator));
    const int last = -box - (int)(5.5 * slow_per_us(separator));
    int lowest = -separator->filtered.history;
    double sum = 0;
    for (int i = 0; i < box; i++) {
        sum += end[lowest + i];
    }
    double least = sum;
    for (int start = lowest + 1; start <= last; start++) {
        sum += (double)end[start + box - 1] - end[start - 1];
        if (sum < least) {
            least = sum;
            lowest = start;
        }
    }
    const double middle_ticks = ((double)(separator->written + lowest) + 0.5 * (box - 1)) *
                                (1 << separator->clock.slow_shift);
    const double porch_v = lesser(lesser(gated_v(separator, middle_ticks, 3.5, 4.5),
                                         gated_v(separator, middle_ticks, 4.5, 5.5)),
                                  gated_v(separator, middle_ticks, 5.5, 6.5));
    *tip_v = least / box;
    *height_v = porch_v - *tip_v;
}

static void search(sync_separator *separator)
{
    double height_v;
    find_levels(separator, &separator->tip_v, &height_v);
    if (height_v >= LEAST_HEIGHT_V) {
        separator->height_v = approach(separator->height_v, height_v, 0.5);
    } else if (separator->presence == 0) {
        separator->tip_v -= separator->height_v; /* nothing stands out, so nothing is sliced */
    }
}

void separator_follow(sync_separator *separator, sync_pulse taken, bool on_time)
{
    if (on_time) {
        separator->lines_missed = 0;
        follow_pulse(separator, taken);
    } else if (separator->lines_missed < LINES_BEFORE_SEARCH) {
        separator->lines_missed++;
    } else {
        search(separator);
    }
}

bool separator_take_broad(sync_separator *separator)
{
    const bool broad = separator->low_samples > BROAD_DUTY * separator->all_samples;
    separator->low_samples = 0;
    separator->all_samples = 0;
    return broad && separator->presence >= PRESENCE_FOR_FIELD_SYNC;
}

double separator_noise_vpp(const sync_separator *separator, double zero_h_ticks, int64_t tick)
{
    /* This much of the tip is common to line, equalising and broad pulses. */
    const int count = (int)(1.1 * separator->ticks_per_us);
    const double from = zero_h_ticks + 0.8 * separator->ticks_per_us - (double)tick;
    const float *tip = trace_now(&separator->video) + separator->video.count +
                       (int)clamp(from, -separator->video.history, -count);
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
        sum += tip[i];
        squares += (double)tip[i] * tip[i];
    }
    const double mean = sum / count;
    return sqrt(8 * greater(squares / count - mean * mean, 0));
}

void separator_output(const sync_separator *separator, const span *now, float *out)
{
    /* A finite gain leaves a sample or two on each edge, which place it between ticks. */
    const float gain = (float)(5 / separator->height_v);
    now->filters->filter(out, trace_now(&separator->video), &separator->low_pass, now->count);
    now->samples->scale_clip(out, out, -gain, 0.5F + gain * threshold_v(separator), 0, 1,
                             now->count);
}
