#include "stimuli/survey/identify.h"

#include "sim/error.h"
#include "stimuli/survey/guess.h"
#include "stimuli/survey/rate.h"
#include "stimuli/survey/search.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <string.h>

/* A picture carrier this near the middle of an IQ file was meant to be there, and is left for the
 * set's AFT to deal with. */
static const double MISTUNING_LIMIT_HZ = 600e3;
static const double MIN_AUDIO_RATE_HZ = 1000;

static number_text mega(double hz)
{
    return text_from_double(floor(hz + 0.5) / 1e6, 9);
}

/* FLAC cannot hold a video rate, so captures store kilohertz; some WAV files do the same. */
static bool states_kilohertz(const capture *input)
{
    const bool audio = strstr(input->container, "flac") || strstr("wav rf64 w64", input->container);
    return audio && input->rate_hz >= 1000 && input->rate_hz < CAPTURE_MIN_RATE_HZ;
}

static double container_rate(const capture *input)
{
    if (states_kilohertz(input)) {
        return rate_from_kilohertz(input->rate_hz);
    }
    /* Rounded timestamps give a rate that is a little off a round one. */
    const double known =
        strcmp(input->container, "csv") == 0 ? rate_snap(input->rate_hz, 20e-6) : 0;
    return known > 0 ? known : input->rate_hz;
}

static bool check_rate(const capture *input, double rate_hz, jungle_error *error)
{
    return rate_hz == 0 || (rate_hz >= MIN_AUDIO_RATE_HZ && rate_hz <= CAPTURE_MAX_RATE_HZ) ||
           FAIL(error,
                "%s states a rate of %s samples a second, outside 1k to 10G; give the true "
                "one with --rate",
                capture_name(input), text_from_double(rate_hz, 6).text);
}

static bool adopt_rate(const signal_search *search, rate_estimate estimate,
                       capture_identity *identity, jungle_error *error)
{
    const capture *input = search->input;
    if (estimate.rival_hz > 0) {
        return FAIL(error,
                    "%s fits both %s MS/s with 625 lines and %s MS/s with 525; give --rate %sM "
                    "or --rate %sM",
                    capture_name(input), mega(estimate.hz).text, mega(estimate.rival_hz).text,
                    mega(estimate.hz).text, mega(estimate.rival_hz).text);
    }
    identity->rate_hz = estimate.hz;
    identity->rate_inferred = true;
    journal_say(search->log,
                "assuming %s MS/s for %s, from its %d-line sync%s; --rate overrides this",
                mega(estimate.hz).text, capture_name(input), estimate.lines,
                estimate.by_burst ? " and its burst" : "");
    return true;
}

static bool settle_rate(const signal_search *search, capture_identity *identity,
                        jungle_error *error)
{
    const capture *input = search->input;
    const bool given = search->options->rate_hz > 0;
    if (strcmp(input->container, "tbc") == 0 && !given) {
        return true; /* its geometry fixes the rate */
    }
    const rate_estimate estimate = rate_infer(&search->chroma, &search->timing, search->merged);
    if (identity->rate_hz == 0) {
        return adopt_rate(search, estimate, identity, error);
    }
    if (!rate_contradicts(&search->chroma, &search->timing, search->merged, estimate,
                          identity->rate_hz)) {
        return true;
    }
    if (!given && states_kilohertz(input)) {
        return adopt_rate(search, estimate, identity, error); /* the label was only a stand-in */
    }
    identity->likely_rate_hz = estimate.hz;
    journal_say(
        search->log,
        "at %s MS/s %s has lines at %s Hz, which contradicts its signal; the "
        "likely rate is --rate %sM",
        mega(identity->rate_hz).text, capture_name(input),
        text_from_fixed(identity->rate_hz / (search->timing.period * search->merged), 0).text,
        mega(estimate.hz).text);
    return true;
}

static void settle_system(const signal_search *search, capture_identity *identity)
{
    const jungle_system given = search->options->system;
    const capture *input = search->input;
    channel_reading *channel = &identity->channel;
    const char *found = jungle_system_name(channel->system);
    if (given == JUNGLE_SYSTEM_UNKNOWN && channel->sound_hz > 0) {
        journal_say(search->log,
                    "assuming system %s for %s, from its sound carrier at %s MHz; --system "
                    "overrides this",
                    found, capture_name(input), mega(channel->sound_hz).text);
    } else if (given == JUNGLE_SYSTEM_UNKNOWN) {
        journal_say(search->log,
                    "%s shows no sound carrier, so %s; assuming %s, and --system overrides this",
                    capture_name(input),
                    channel->system == JUNGLE_SYSTEM_B ? "systems b, i and d fit alike"
                                                       : "only its picture tells the system",
                    found);
    } else {
        if (channel->sound_hz > 0 && channel->sound_hz != channel_sound_hz(given)) {
            journal_say(search->log,
                        "%s has its sound carrier at %s MHz, which contradicts system %s; "
                        "the likely one is --system %s",
                        capture_name(input), mega(channel->sound_hz).text,
                        jungle_system_name(given), found);
        }
        channel->system = given;
    }
}

static bool settle_channel(signal_search *search, capture_identity *identity, jungle_error *error)
{
    const jungle_source_options *options = search->options;
    const capture *input = search->input;
    signal_view *view = &search->view;
    const double rate_hz = identity->rate_hz;
    /* Bandpass sampling folds a real IF into the first half of the rate. */
    const double told_hz = wrap_turns(options->carrier_hz / rate_hz) * rate_hz;
    identity->carrier_hz = view->im ? told_hz : fabs(told_hz);
    if (!identity->has_sync) {
        if (!view->im && !options->carrier_given) {
            return FAIL(error, "no picture carrier was found in %s; say where it is with --carrier",
                        capture_name(input));
        }
        view->carrier = identity->carrier_hz / rate_hz;
        spectrum_measure(&search->lines, view);
    }
    identity->channel =
        channel_read(&search->lines, view, identity->has_sync ? &search->timing : NULL, rate_hz,
                     options->system);
    search->chroma.mirrored = view->mirrored = identity->channel.mirrored;
    const double found_hz = view->carrier * rate_hz;
    if (!options->carrier_given && (!view->im || fabs(found_hz) > MISTUNING_LIMIT_HZ)) {
        identity->carrier_hz = 1000 * floor(found_hz / 1000 + 0.5);
        journal_say(search->log,
                    "assuming that %s is IF with its picture carrier at %s MHz%s; --carrier "
                    "overrides this",
                    capture_name(input), mega(identity->carrier_hz).text,
                    view->mirrored ? " and its sound below" : "");
    } else if (view->mirrored) {
        journal_say(search->log, "%s has its sound below its picture; turning the spectrum over",
                    capture_name(input));
    }
    identity->mistuning_hz = (found_hz - identity->carrier_hz) * (view->mirrored ? -1 : 1);
    settle_system(search, identity);
    return true;
}

static void measure_signal(signal_search *search, capture_identity *identity)
{
    signal_reading *signal = &identity->signal;
    const double rate_hz = identity->rate_hz / search->merged;
    signal->rate_hz = rate_hz;
    signal->timing = search->timing;
    signal->color = color_measure(&search->chroma, &search->timing, rate_hz);
    signal->noise = noise_measure(&search->view, &search->timing, rate_hz);
    const double tip = search->timing.blank + search->timing.sync;
    identity->sync_clipped = !identity->modulated && search->input->format.kind != WORD_FLOAT &&
                             (tip < -0.997 || tip > 0.99) && fabs(search->timing.sync) > 0.05;
    const signal_view *view = &search->view;
    if (search->input->has_chroma) {
        identity->offsets[1] = mean_of(search->chroma.re, view->count);
    } else if (identity->modulated && fabs(view->carrier * rate_hz) > MISTUNING_LIMIT_HZ) {
        identity->offsets[0] = mean_of(view->re, view->count);
        identity->offsets[1] = view->im ? mean_of(view->im, view->count) : 0;
    }
}

static bool refuse_fm(const capture *input, bool certain, jungle_error *error)
{
    return FAIL(error,
                "%s %s FM RF from a tape or disc, not composite video; turn it into a .tbc with "
                "vhs-decode (tape) or ld-decode (LaserDisc), and open that",
                capture_name(input), certain ? "holds" : "has no sync, and by its name holds");
}

static bool settle_without_sync(const signal_search *search, capture_identity *identity,
                                jungle_error *error)
{
    const capture *input = search->input;
    const jungle_source_options *options = search->options;
    const char *name = capture_name(input);
    const bool named_rf = text_ends_with(name, ".lds") || text_ends_with(name, ".ldf") ||
                          text_ends_with(name, ".vhs");
    identity->is_fm = search->outcome == FOUND_FM;
    if (options->band == JUNGLE_BAND_AUTO &&
        (identity->is_fm || (named_rf && search->view.count >= SPECTRUM_BINS))) {
        return refuse_fm(input, identity->is_fm, error);
    }
    if (input->format.kind == WORD_UNKNOWN || identity->rate_hz == 0) {
        const bool tiny = stream_size(input->stream) >= 0 && stream_size(input->stream) < 40000;
        const bool has_format = input->format.kind != WORD_UNKNOWN;
        return FAIL(error, "%s %s, so its %s cannot be told; check the capture, or give %s", name,
                    tiny ? "is too short or truncated" : "has no sync in any usual sample format",
                    has_format              ? "rate"
                    : identity->rate_hz > 0 ? "format"
                                            : "format and rate",
                    has_format              ? "--rate"
                    : identity->rate_hz > 0 ? "--format"
                                            : "--format and --rate");
    }
    if (options->rate_hz == 0 && options->volts != 0 && states_kilohertz(input)) {
        identity->rate_hz = input->rate_hz; /* a waveform for a pin, at a true audio rate */
    }
    if (options->volts == 0) {
        journal_say(search->log,
                    "no sync was found in %s as %s at %s MS/s, so it is not levelled and the "
                    "picture will run free; check --format, --rate and --signal",
                    name, format_name(input->format).text, mega(identity->rate_hz).text);
    }
    return true;
}

static bool settle(signal_search *search, bool format_guessed, capture_identity *identity,
                   jungle_error *error)
{
    const capture *input = search->input;
    const jungle_source_options *options = search->options;
    identity->has_sync = search->outcome == FOUND_VIDEO;
    identity->modulated = identity->has_sync ? search->view.modulated
                                             : search->view.im || options->band == JUNGLE_BAND_IF ||
                                                   options->carrier_given;
    identity->used_bits = search->merged > 1
                              ? input->format.bits
                              : guess_used_bits(input->format, search->view.re, search->view.count);
    const sample_format named = format_from_path(capture_name(input));
    if (format_guessed && identity->has_sync &&
        (!format_same_word(named, input->format) || named.complex != input->format.complex)) {
        journal_say(search->log, "assuming that %s holds %s samples; --format overrides this",
                    capture_name(input), format_name(input->format).text);
    }
    if (input->format.kind != WORD_UNKNOWN && search->view.count == 0 &&
        search->first_sample == 0) {
        return FAIL(error,
                    "%s is empty or truncated before its first sample; copy or capture it again",
                    capture_name(input));
    }
    if (identity->has_sync ? !settle_rate(search, identity, error)
                           : !settle_without_sync(search, identity, error)) {
        return false;
    }
    if (identity->modulated && input->has_chroma) {
        return FAIL(error, "a Y/C pair cannot be IF; leave out --signal if and --carrier");
    }
    if (identity->modulated && !settle_channel(search, identity, error)) {
        return false;
    }
    if (identity->has_sync) {
        measure_signal(search, identity);
    }
    return true;
}

static bool identify_once(capture *input, const jungle_source_options *options, const journal *log,
                          capture_identity *identity, jungle_error *error)
{
    memset(identity, 0, sizeof *identity);
    identity->rate_hz = options->rate_hz > 0 ? options->rate_hz : container_rate(input);
    signal_search *search =
        check_rate(input, identity->rate_hz, error) ? allocate(1, sizeof *search, error) : NULL;
    if (!search) {
        identity->rate_hz = 0;
        return false;
    }
    search->input = input;
    search->options = options;
    search->log = log;
    search->rate_hz = identity->rate_hz;
    /* Level what will be played, if that can be reached and come back from. */
    const bool guessing = input->format.kind == WORD_UNKNOWN;
    const double start = floor(options->start_s * identity->rate_hz);
    const bool reachable =
        !guessing && !capture_is_pipe(input) &&
        start + SURVEY_LINES * identity->rate_hz / LINE_625_HZ < (double)input->samples;
    const int64_t from = reachable ? (int64_t)start : 0;
    const bool settled =
        search_run(search, from, error) && settle(search, guessing, identity, error);
    if (identity->rate_hz > 0) {
        identity->silence_s = (double)(search->first_sample - from) / identity->rate_hz;
    }
    search_close(search);
    return settled;
}

bool identify(capture *input, const jungle_source_options *options, capture_identity *identity,
              jungle_error *error)
{
    const bool guessing = input->format.kind == WORD_UNKNOWN;
    if (!identify_once(input, options, input->log, identity, error)) {
        return false;
    }
    if (options->start_s == 0 || capture_is_pipe(input) || !(guessing || identity->rate_inferred)) {
        return true;
    }
    /* Only now can the start be found. What was assumed has been said already. */
    jungle_source_options settled = *options;
    settled.rate_hz = identity->rate_hz;
    capture_identity later;
    if (identify_once(input, &settled, &(journal){0}, &later, NULL) && later.has_sync) {
        later.rate_inferred = identity->rate_inferred;
        *identity = later;
    }
    return true;
}
