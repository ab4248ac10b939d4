#include "models/blocks/sync/countdown.h"

#include <stdlib.h>

enum {
    /* Assumed. After this many standard fields the counter resets itself and heeds no other pulse,
     * until as many have gone by without a pulse on that count. */
    FIELDS_TO_TRUST = 3,
    LONG_AGO = 10000
};

static bool trusts_itself(const countdown *counter)
{
    return counter->confidence >= FIELDS_TO_TRUST;
}

static bool pulls_in(const countdown_settings *settings, int length)
{
    return length >= settings->shortest && length <= settings->longest;
}

/* Each returns whether to reset. */
static bool clock_trusted(countdown *counter, bool pulse)
{
    if (counter->count < counter->length) {
        return false;
    }
    counter->confidence = pulse ? 2 * FIELDS_TO_TRUST - 1 : counter->confidence - 1;
    if (!trusts_itself(counter)) {
        counter->confidence = 0;
        counter->locked = false;
    }
    return true;
}

static void accept(countdown *counter, const countdown_settings *settings, int length)
{
    /* One odd field, as at a splice, does not change the rate. */
    const bool short_field = length <= settings->longest_60_hz;
    if (!counter->locked || short_field == (counter->length <= settings->longest_60_hz)) {
        counter->is_60_hz = short_field;
    }
    const bool exact = length == countdown_standard(counter) && !settings->direct;
    counter->confidence = exact ? counter->confidence + 1 : 0;
    if (trusts_itself(counter)) {
        counter->confidence = 2 * FIELDS_TO_TRUST - 1;
    }
    counter->length = length;
    counter->locked = true;
}

static bool clock_following(countdown *counter, const countdown_settings *settings, bool pulse)
{
    if (pulse && pulls_in(settings, counter->count)) {
        accept(counter, settings, counter->count);
        return true;
    }
    if (counter->count > settings->longest) {
        counter->confidence = 0;
        counter->locked = false;
    }
    return !counter->locked;
}

static bool clock_searching(countdown *counter, const countdown_settings *settings, bool pulse)
{
    if (pulse && pulls_in(settings, counter->since_pulse)) {
        accept(counter, settings, counter->since_pulse);
        return true;
    }
    return counter->count >= settings->free_run[counter->is_60_hz];
}

static void apply_mode(countdown *counter, const countdown_settings *settings)
{
    if (settings->rate == FIELD_RATE_50 || settings->rate == FIELD_RATE_60) {
        counter->is_60_hz = settings->rate == FIELD_RATE_60;
    } else if (settings->rate == FIELD_RATE_AUTO_OR_50 && !counter->locked) {
        counter->is_60_hz = false;
    }
    if (!pulls_in(settings, counter->length)) {
        counter->locked = false;
    }
    if (settings->direct || !counter->locked) {
        counter->confidence = 0;
    }
    counter->standard = counter->locked && abs(counter->length - countdown_standard(counter)) <=
                                               settings->standard_slack;
}

void countdown_init(countdown *counter)
{
    *counter = (countdown){.since_pulse = LONG_AGO};
}

void countdown_clock(countdown *counter, const countdown_settings *settings, bool broad_pulse)
{
    /* A sync that falters for a half line is still the same one. */
    const bool pulse = broad_pulse && !counter->was_broad && counter->since_pulse > 16;
    counter->was_broad = broad_pulse;
    counter->count++;
    counter->since_pulse += counter->since_pulse < LONG_AGO;

    if (trusts_itself(counter)) {
        counter->was_reset = clock_trusted(counter, pulse);
    } else if (counter->locked) {
        counter->was_reset = clock_following(counter, settings, pulse);
    } else {
        counter->was_reset = clock_searching(counter, settings, pulse);
    }
    apply_mode(counter, settings);
    counter->new_field = counter->was_reset && 2 * counter->count > countdown_standard(counter);
    counter->count = counter->was_reset ? 0 : counter->count;
    counter->since_pulse = pulse ? 0 : counter->since_pulse;
}
