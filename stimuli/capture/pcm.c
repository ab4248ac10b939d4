/* Bare samples, in any of the formats of format.h. */
#include "stimuli/capture/containers.h"

#include "sim/error.h"

enum {
    BLOCK_WORDS = 32768,
    MAX_CHANNELS = 64,
    CACHE_LINE = 64,
    GROUP_SAMPLES = 4 /* a whole number of bytes in any format */
};

typedef struct {
    pcm_layout layout;
    uint8_t room[BLOCK_WORDS * sizeof(double) + CACHE_LINE];
    float words[BLOCK_WORDS];
    float planes[2][BLOCK_WORDS / 2];
    int64_t end; /* the sample at which the bytes were found to run out, or -1 */
} pcm_reader;

static size_t words_per_sample(const capture *input)
{
    const pcm_reader *pcm = input->state;
    return (size_t)pcm->layout.channels * (input->format.complex ? 2 : 1);
}

static int64_t sample_bits(const capture *input)
{
    return (int64_t)words_per_sample(input) * input->format.bits;
}

static int64_t whole_samples(const capture *input, int64_t bytes)
{
    return input->format.kind == WORD_LDS ? bytes / 5 * 4 : bytes / (sample_bits(input) / 8);
}

static void deal_words(capture *input, pcm_reader *pcm)
{
    const size_t stride = words_per_sample(input);
    input->block[0] = stride == 1 ? pcm->words : pcm->planes[0];
    input->block[1] = input->format.complex ? pcm->planes[1] : NULL;
    if (stride == 2) { /* apart, so that it vectorises */
        for (size_t i = 0; i < input->block_count; i++) {
            pcm->planes[0][i] = pcm->words[2 * i];
            pcm->planes[1][i] = pcm->words[2 * i + 1];
        }
    } else if (stride > 2) {
        for (size_t i = 0; i < input->block_count; i++) {
            pcm->planes[0][i] = pcm->words[stride * i];
            pcm->planes[1][i] = pcm->words[stride * i + 1];
        }
    }
}

/* Some processors copy from the system's file cache three times as fast if both ends lie alike in
 * their cache lines. */
static uint8_t *aligned_like(uint8_t *room, int64_t file_offset)
{
    return room + ((uintptr_t)file_offset - (uintptr_t)room) % CACHE_LINE;
}

static bool pcm_next(capture *input, jungle_error *error)
{
    pcm_reader *pcm = input->state;
    if (pcm->end >= 0 && input->position >= pcm->end) {
        return true;
    }
    const int64_t samples = (int64_t)(BLOCK_WORDS / words_per_sample(input));
    const int64_t offset = input->position * sample_bits(input) / 8;
    int64_t wanted = samples * sample_bits(input) / 8;
    if (pcm->layout.bytes >= 0 && wanted > pcm->layout.bytes - offset) {
        wanted = pcm->layout.bytes > offset ? pcm->layout.bytes - offset : 0;
    }
    uint8_t *bytes = aligned_like(pcm->room, pcm->layout.offset + offset);
    const int64_t size =
        stream_read(input->stream, pcm->layout.offset + offset, bytes, (size_t)wanted, error);
    if (size < 0) {
        return false;
    }
    const int64_t count = whole_samples(input, size);
    if (count < samples && size > 0) {
        pcm->end = input->position + count;
    }
    if (size < wanted && pcm->layout.bytes >= 0) {
        capture_tell_damage(input, "is truncated before the end that its header states");
    } else if (count * sample_bits(input) != size * 8) {
        capture_tell_damage(input, "is truncated in the middle of a sample");
    }
    input->block_count = (size_t)count;
    input->plain.bytes = NULL;
    if (words_per_sample(input) <= 2 &&
        format_is_plain(input->format, bytes, words_per_sample(input) == 2, &input->plain)) {
        return true;
    }
    if (format_decode(input->format, bytes, input->block_count * words_per_sample(input),
                      pcm->words) > 0) {
        capture_tell_not_finite(input);
    }
    deal_words(input, pcm);
    return true;
}

static bool pcm_seek(capture *input, int64_t sample, jungle_error *error)
{
    (void)error;
    /* Going back over a few samples would be refused by a pipe. */
    if (sample < input->position || sample > input->position + GROUP_SAMPLES) {
        input->position = sample - sample % GROUP_SAMPLES;
    }
    return true;
}

void pcm_restart(capture *input)
{
    pcm_reader *pcm = input->state;
    const int64_t size = stream_size(input->stream);
    int64_t bytes = size > pcm->layout.offset ? size - pcm->layout.offset : 0;
    if (pcm->layout.bytes >= 0 && pcm->layout.bytes < bytes) {
        bytes = pcm->layout.bytes;
    }
    const bool known = size >= 0 && input->format.kind != WORD_UNKNOWN;
    input->samples = known ? whole_samples(input, bytes) : -1;
    input->position = 0;
    input->block_count = 0;
    pcm->end = -1;
}

bool pcm_open(capture *input, pcm_layout layout, jungle_error *error)
{
    static const capture_methods methods = {.next = pcm_next, .seek = pcm_seek};
    if (layout.channels < 1 || layout.channels > MAX_CHANNELS) {
        return FAIL(error, "%s claims %d channels, outside 1 to %d; check that it is not damaged",
                    capture_name(input), layout.channels, MAX_CHANNELS);
    }
    if (layout.channels > 1 && input->format.kind == WORD_LDS) {
        return FAIL(error, "lds has one channel and %s has more; leave out --format",
                    capture_name(input));
    }
    pcm_reader *pcm = capture_begin(input, &methods, sizeof *pcm, error);
    if (!pcm) {
        return false;
    }
    if (layout.channels > 1) {
        journal_say(input->log, "%s has %d channels; reading the first", capture_name(input),
                    layout.channels);
    }
    pcm->layout = layout;
    pcm_restart(input);
    return true;
}
