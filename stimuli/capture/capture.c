#include "stimuli/capture/containers.h"

#include "sim/array.h"
#include "sim/error.h"
#include "stimuli/capture/paths.h"
#include "stimuli/text/cells.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    HEAD_BYTES = 4096
};

typedef struct {
    uint8_t bytes[HEAD_BYTES];
    size_t size;
} file_head;

/* Files that people try by mistake. */
static const struct {
    size_t offset;
    const char *magic, *what, *remedy;
} FOREIGN[] = {
    {0, "\x89PNG", "a PNG picture", "use gen:FILE.png to encode it"},
    {0, "YUV4MPEG2", "Y4M video", "use gen:FILE.y4m to encode it"},
    {0, "\xFF\xD8\xFF\xE0", "a JPEG picture", "convert it to PNG and use gen:FILE.png"},
    {0, "\x1A\x45\xDF\xA3", "Matroska video", "convert it to Y4M and use gen:FILE.y4m"},
    {4, "ftyp", "MP4 video", "convert it to Y4M and use gen:FILE.y4m"},
    {8, "AVI LIST", "AVI video", "convert it to Y4M and use gen:FILE.y4m"},
    {8, "AIFFCOMM", "AIFF audio", "convert it to WAV or FLAC"},
    {0, "PK\x03\x04", "a ZIP archive", "unpack it"},
    {0,
     "\xFD"
     "7zXZ",
     "compressed with xz", "unpack it, or pipe it in through xzcat"},
    {0, "\x28\xB5\x2F\xFD", "compressed with zstd", "unpack it, or pipe it in through zstdcat"},
    {0, "\x1F\x8B\x08", "compressed with gzip", "unpack it, or pipe it in through zcat"},
    {0, "SQLite format 3", "a metadata file", "name the file of samples beside it"},
};

static bool has_magic(const file_head *head, size_t offset, const char *magic)
{
    return head->size >= offset + strlen(magic) &&
           memcmp(head->bytes + offset, magic, strlen(magic)) == 0;
}

/* Flat 8-bit samples can all be printable, but they do not come in lines with digits. */
static bool is_text(const file_head *head)
{
    size_t lines = 0;
    size_t digits = 0;
    size_t zeros = 0;
    for (size_t i = 0; i < head->size; i++) {
        const uint8_t byte = head->bytes[i];
        /* Only a title may hold what is not ASCII, and in UTF-16 that can be any byte. */
        if (byte < ' ' && i > head->size / 2 && byte != 0x1A && !strchr("\t\r\n", byte)) {
            return false;
        }
        lines += byte == '\n' || byte == '\r';
        digits += byte >= '0' && byte <= '9';
        zeros += byte == 0;
    }
    return lines >= 2 && digits > (head->size - zeros) / 8 && zeros <= head->size / 2 + 1;
}

static bool refuse_foreign(const capture *input, const file_head *head, jungle_error *error)
{
    for (size_t i = 0; i < COUNT_OF(FOREIGN); i++) {
        if (has_magic(head, FOREIGN[i].offset, FOREIGN[i].magic)) {
            return FAIL(error, "%s is %s, not a sampled signal; %s", capture_name(input),
                        FOREIGN[i].what, FOREIGN[i].remedy);
        }
    }
    return true;
}

static bool is_cvbs_path(const char *path)
{
    const char *const extensions[] = {".cvbs", ".cvbsy", ".composite", ".y"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (text_ends_with(path, extensions[i])) {
            return path_exists(path_with_ending(path, ".meta").text);
        }
    }
    return false;
}

/* By content first, then by what lies beside the file, then by its name. */
static bool open_container(capture *input, const char *path, const char *chroma,
                           jungle_error *error)
{
    file_head head;
    const int64_t size = stream_read(input->stream, 0, head.bytes, sizeof head.bytes, error);
    if (size <= 0) {
        return size == 0 &&
               FAIL(error, "%s is empty; check that the capture was made", capture_name(input));
    }
    head.size = (size_t)size;
    if (has_magic(&head, 0, "fLaC") || has_magic(&head, 0, "OggS")) {
        return flac_open(input, error);
    }
    if (has_magic(&head, 8, "WAVE") || has_magic(&head, 0, "riff\x2E\x91")) {
        return wav_open(input, error);
    }
    if (has_magic(&head, 257, "ustar")) {
        return sigmf_open_archive(input, error);
    }
    const bool named_format = input->format.kind != WORD_UNKNOWN;
    if (!named_format && !refuse_foreign(input, &head, error)) {
        return false;
    }
    if (text_ends_with(path, ".sigmf-meta") ||
        (text_ends_with(path, ".sigmf-data") &&
         path_exists(path_with_ending(path, ".sigmf-meta").text))) {
        return sigmf_open(input, path, error);
    }
    if (text_ends_with(path, ".json")) {
        return FAIL(error, "%s is a metadata file; name the file of samples beside it", path);
    }
    if (!named_format && (is_text(&head) || text_ends_with(path, ".csv"))) {
        return scope_open(input, error);
    }
    if (tbc_has_metadata(path) ||
        (!named_format && (text_ends_with(path, ".tbc") || tbc_has_fields(input->stream)))) {
        return tbc_open(input, path, chroma, error);
    }
    if (is_cvbs_path(path)) {
        return cvbs_open(input, path, error);
    }
    return pcm_open(input, (pcm_layout){.bytes = -1, .channels = 1}, error);
}

static capture *capture_create(const char *path, sample_format format, journal *log,
                               jungle_error *error)
{
    capture *input = allocate(1, sizeof *input, error);
    if (!input) {
        return NULL;
    }
    *input = (capture){.container = "raw", .format = format, .samples = -1, .log = log};
    input->stream = stream_open(path, log, error);
    if (!input->stream) {
        free(input);
        return NULL;
    }
    return input;
}

static bool capture_is_raw(const capture *input)
{
    return strcmp(input->container, "raw") == 0;
}

static bool open_partner(capture *input, const char *chroma, jungle_error *error)
{
    const bool same_words = capture_is_raw(input) || strcmp(input->container, "cvbs") == 0;
    const sample_format format = same_words ? input->format : (sample_format){.kind = WORD_UNKNOWN};
    input->partner = capture_create(chroma, format, input->log, error);
    if (!input->partner || !open_container(input->partner, chroma, NULL, error)) {
        return false;
    }
    const capture *partner = input->partner;
    if (input->format.complex || partner->format.complex) {
        return FAIL(error, "an IQ capture cannot be half of a Y/C pair; leave out --chroma");
    }
    if (capture_is_raw(partner) ? !same_words : partner->rate_hz != input->rate_hz) {
        return FAIL(error, "%s and %s differ in container or rate; convert one to match the other",
                    capture_name(input), capture_name(partner));
    }
    input->has_chroma = true;
    return true;
}

/* The chroma half of a pair in the CVBS file format is known by its name. */
static path_text implied_chroma(const char *path)
{
    path_text chroma = {""};
    if (text_ends_with(path, ".cvbsy") || text_ends_with(path, ".y")) {
        chroma = path_with_ending(path, text_ends_with(path, ".y") ? ".c" : ".cvbsc");
    }
    return chroma;
}

capture *capture_open(const char *path, const char *chroma, sample_format format, journal *log,
                      jungle_error *error)
{
    const path_text implied = implied_chroma(path);
    if (!chroma && path_exists(implied.text)) {
        chroma = implied.text;
    }
    capture *input = capture_create(path, format, log, error);
    if (input && (!open_container(input, path, chroma, error) ||
                  (chroma && !input->has_chroma && !open_partner(input, chroma, error)))) {
        capture_close(input);
        return NULL;
    }
    return input;
}

void capture_close(capture *input)
{
    while (input) {
        capture *partner = input->partner;
        if (input->methods && input->methods->close) {
            input->methods->close(input);
        }
        free(input->state);
        stream_close(input->stream);
        stream_close(input->chroma_stream);
        free(input);
        input = partner;
    }
}

void *capture_begin(capture *input, const capture_methods *methods, size_t state_size,
                    jungle_error *error)
{
    input->state = allocate(1, state_size, error);
    input->methods = input->state ? methods : NULL;
    return input->state;
}

void capture_set_format(capture *input, sample_format format)
{
    for (; input && capture_is_raw(input); input = input->partner) {
        input->format = format;
        pcm_restart(input);
    }
}

void capture_use(capture *input, jungle_cpu cpu)
{
    for (; input; input = input->partner) {
        input->cpu = cpu;
    }
}

/* Leaves `out` alone if the capture has no such plane. */
static void take_plane(const capture *input, int plane, float *out, word_scale by, size_t count)
{
    const word_kernels *kernels = word_kernels_for(input->cpu);
    if (!input->plain.bytes && input->block[plane]) {
        kernels->scale(out, input->block[plane], by, count);
    } else if (input->plain.bytes && (plane == 0 || input->format.complex)) {
        kernels->decode(out, input->plain, plane == 1, by, count);
    }
}

static bool read_own(capture *input, float *const planes[2], const word_scale *scales,
                     size_t wanted, size_t *count, jungle_error *error)
{
    for (*count = 0; *count < wanted;) {
        if (input->block_count == 0 && !input->methods->next(input, error)) {
            return false;
        }
        const size_t part =
            input->block_count < wanted - *count ? input->block_count : wanted - *count;
        if (part == 0) {
            break;
        }
        for (int p = 0; p < 2; p++) {
            if (planes[p]) {
                take_plane(input, p, planes[p] + *count, scales ? scales[p] : WORDS_UNSCALED, part);
            }
            if (input->block[p] && !input->plain.bytes) {
                input->block[p] += part;
            }
        }
        if (input->plain.bytes) {
            input->plain.bytes += part * plain_words_stride(input->plain);
        }
        input->block_count -= part;
        input->position += (int64_t)part;
        *count += part;
    }
    return true;
}

bool capture_read(capture *input, float *const planes[2], size_t wanted, size_t *count,
                  jungle_error *error)
{
    return capture_read_scaled(input, planes, NULL, wanted, count, error);
}

bool capture_read_scaled(capture *input, float *const planes[2], const word_scale scales[2],
                         size_t wanted, size_t *count, jungle_error *error)
{
    if (!read_own(input, planes, scales, wanted, count, error)) {
        return false;
    }
    size_t chroma_count = *count;
    if (input->partner && !read_own(input->partner, (float *[]){planes[1], NULL},
                                    scales ? scales + 1 : NULL, *count, &chroma_count, error)) {
        return false;
    }
    if (chroma_count < *count) {
        capture_tell_damage(input->partner, "is shorter than its luma");
        *count = chroma_count;
    }
    return true;
}

bool capture_seek(capture *input, int64_t sample, jungle_error *error)
{
    for (; input; input = input->partner) {
        if (sample < input->position || sample > input->position + (int64_t)input->block_count) {
            input->position += (int64_t)input->block_count;
            input->block_count = 0;
            if (!input->methods->seek(input, sample, error)) {
                return false;
            }
        }
        size_t skipped;
        if (!read_own(input, (float *[]){NULL, NULL}, NULL, (size_t)(sample - input->position),
                      &skipped, error)) {
            return false;
        }
    }
    return true;
}

void capture_forget(capture *input)
{
    for (; input; input = input->partner) {
        stream_forget(input->stream);
        if (input->chroma_stream) {
            stream_forget(input->chroma_stream);
        }
    }
}

void capture_tell_damage(capture *input, const char *how)
{
    if (!input->told_damage) {
        journal_say(input->log,
                    "%s %s, at sample %" PRId64 "; what is whole is used, so copy or capture it "
                    "again if you need the rest",
                    capture_name(input), how, input->position);
    }
    input->told_damage = true;
}

void capture_tell_not_finite(capture *input)
{
    if (!input->told_not_finite) {
        journal_say(input->log,
                    "%s holds NaN or infinite samples, first near sample %" PRId64
                    ", which are read as 0; check the program that wrote it",
                    capture_name(input), input->position);
    }
    input->told_not_finite = true;
}
