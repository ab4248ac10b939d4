/* ld-decode's and vhs-decode's .tbc: whole fields, joined here into one waveform. Fields are stored
 * at one height, so the second of a frame has a row too many. Which is second is read from its
 * sync, which needs no metadata and survives a repeated or missing field. */
#include "stimuli/capture/containers.h"

#include "stimuli/capture/paths.h"
#include "stimuli/capture/tbc_layout.h"
#include "stimuli/text/cells.h"

enum {
    BLOCK_ROWS = 8, /* enough to hold the vertical sync that tells the fields apart */
    BLOCK_WORDS = BLOCK_ROWS * TBC_MAX_WIDTH,
    PAL_4FSC_FRAME_SAMPLES = 709379
};

static const float BLANKING = -0.5F; /* code 16384 */

typedef struct {
    tbc_layout layout;
    int64_t field_words, frame_samples;
    bool opens_on_second;

    int64_t field, word; /* the next to be read */
    bool second, padding;
    uint8_t bytes[2 * BLOCK_WORDS];
    float planes[2][BLOCK_WORDS];
} tbc_reader;

static int64_t field_samples(const tbc_reader *tbc, bool second)
{
    return second ? tbc->frame_samples - tbc->field_words : tbc->field_words;
}

/* The mean of a tenth of a row, from `start` rows into the block. */
static double level_at(const tbc_reader *tbc, double start)
{
    const float *first = tbc->planes[0] + (int)(start * tbc->layout.width);
    const int count = tbc->layout.width / 10;
    double sum = 0;
    for (int i = 0; i < count; i++) {
        sum += first[i];
    }
    return sum / count;
}

/* Broad pulses fill rows 0 to 2.5 of a first 625-line field and stop at row 2 of a second. With 525
 * lines they start at row 3 of a first field and at 2.5 of a second. */
static void identify_field(tbc_reader *tbc)
{
    const bool is_625 = tbc->layout.height == TBC_625_HEIGHT;
    const double broad = level_at(tbc, is_625 ? 1.2 : 4.2);
    const double blank = level_at(tbc, is_625 ? 3.2 : 1.2);
    if (blank - broad > 0.1) {
        const bool low = level_at(tbc, is_625 ? 2.2 : 2.7) < (blank + broad) / 2;
        tbc->second = low != is_625;
    }
    tbc->padding = broad == -1 && blank == -1;
}

static int64_t read_plane(tbc_reader *tbc, byte_stream *stream, int plane, int64_t words,
                          jungle_error *error)
{
    const int64_t size = stream_read(stream, 2 * (tbc->field * tbc->field_words + tbc->word),
                                     tbc->bytes, 2 * (size_t)words, error);
    if (size < 0) {
        return -1;
    }
    (void)format_decode((sample_format){.kind = WORD_UNSIGNED, .bits = 16}, tbc->bytes,
                        (size_t)size / 2, tbc->planes[plane]);
    return size / 2;
}

static bool tbc_next(capture *input, jungle_error *error)
{
    tbc_reader *tbc = input->state;
    if (tbc->word == field_samples(tbc, tbc->second)) {
        tbc->field++;
        tbc->word = 0;
        tbc->second = !tbc->second;
    }
    const int64_t left = field_samples(tbc, tbc->second) - tbc->word;
    const int64_t block_words = BLOCK_ROWS * tbc->layout.width;
    const int64_t wanted = left < block_words ? left : block_words;
    const int64_t luma = read_plane(tbc, input->stream, 0, wanted, error);
    const int64_t count = luma > 0 && input->chroma_stream
                              ? read_plane(tbc, input->chroma_stream, 1, luma, error)
                              : luma;
    if (count < 0) {
        return false;
    }
    if (tbc->word == 0 && count == wanted) {
        identify_field(tbc);
    }
    if (count < luma) {
        capture_tell_damage(input, "is longer than its chroma file");
    } else if (count < wanted && tbc->word + count > 0) {
        capture_tell_damage(input, "is truncated in the middle of a field");
    }
    /* A missing field is stored as zeros, which a set would take for one long sync pulse. */
    for (int64_t i = 0; tbc->padding && i < count; i++) {
        tbc->planes[0][i] = BLANKING;
        tbc->planes[1][i] = 0;
    }
    tbc->word += count;
    input->block[0] = tbc->planes[0];
    input->block[1] = input->chroma_stream ? tbc->planes[1] : NULL;
    input->block_count = (size_t)count;
    return true;
}

static bool tbc_seek(capture *input, int64_t sample, jungle_error *error)
{
    (void)error;
    tbc_reader *tbc = input->state;
    const int64_t frame = sample / tbc->frame_samples;
    if (sample < input->position || frame * tbc->frame_samples > input->position) {
        tbc->field = 2 * frame;
        tbc->word = 0;
        tbc->second = tbc->opens_on_second;
        input->position = frame * tbc->frame_samples;
    }
    return true;
}

static bool open_chroma(capture *input, const char *path, const char *chroma, jungle_error *error)
{
    const path_text implied =
        path_with_ending(path, text_ends_with(path, ".tbcy") ? ".tbcc" : "_chroma.tbc");
    if (chroma || path_exists(implied.text)) {
        input->chroma_stream = stream_open(chroma ? chroma : implied.text, input->log, error);
        if (!input->chroma_stream) {
            return false;
        }
        input->has_chroma = true;
    }
    return true;
}

static void count_samples(capture *input, const tbc_reader *tbc)
{
    int64_t words = stream_size(input->stream) / 2;
    if (stream_size(input->stream) < 0) {
        return;
    }
    input->samples = words / (2 * tbc->field_words) * tbc->frame_samples;
    words %= 2 * tbc->field_words;
    for (bool second = tbc->opens_on_second; words > 0; second = !second) {
        input->samples += words < field_samples(tbc, second) ? words : field_samples(tbc, second);
        words -= tbc->field_words;
    }
}

bool tbc_open(capture *input, const char *path, const char *chroma, jungle_error *error)
{
    static const capture_methods methods = {.next = tbc_next, .seek = tbc_seek};
    tbc_reader *tbc = capture_begin(input, &methods, sizeof *tbc, error);
    if (!tbc || !tbc_find_layout(input, path, &tbc->layout, error) ||
        !open_chroma(input, path, chroma, error)) {
        return false;
    }
    const tbc_layout *layout = &tbc->layout;
    const bool is_625 = layout->height == TBC_625_HEIGHT;
    const bool true_4fsc = is_625 && layout->subcarrier_locked && layout->width == 1135;
    tbc->field_words = (int64_t)layout->width * layout->height;
    tbc->frame_samples = true_4fsc ? PAL_4FSC_FRAME_SAMPLES : 2 * tbc->field_words - layout->width;
    input->container = "tbc";
    input->format = (sample_format){.kind = WORD_UNSIGNED, .bits = 16};
    /* The stated rate is 4fsc even where the rows are locked to the lines, 100 Hz slower. */
    input->rate_hz = (double)tbc->frame_samples * (is_625 ? 25 : 30000 / 1001.0);
    input->has_white = layout->white > 0;
    input->white = layout->white / 0x8000 - 1;
    if (!tbc_next(input, error)) {
        return false;
    }
    tbc->opens_on_second = tbc->second;
    count_samples(input, tbc);
    return true;
}
