/* WAV, RF64 and W64. The header is read here because libsndfile believes the sizes that programs
 * write into a pipe, and so ends long captures early without a word. */
#include "stimuli/capture/containers.h"

#include "sim/error.h"

#include <string.h>

enum {
    MAX_CHUNKS = 256,
    TAG_PCM = 1,
    TAG_FLOAT = 3,
    TAG_EXTENSIBLE = 0xFFFE,
    BODY_BYTES = 28 /* as much of a chunk as matters */
};

/* From sox's 2 GiB less a page upward, a size may be a stand-in for "unknown". */
static const uint64_t PLACEHOLDER_BYTES = 0x7FFFE000;
static const uint64_t MAX_CHUNK_BYTES = (uint64_t)1 << 56;

typedef struct {
    bool wide; /* W64: chunks have a GUID and a 64-bit size */
    int channels;
    uint64_t long_size; /* of the data, from RF64's ds64 chunk */
} wav_header;

typedef struct {
    uint8_t name[4];
    int64_t body, next;
    uint64_t size;
} wav_chunk;

static bool cut_short(const capture *input, jungle_error *error)
{
    return FAIL(error, "%s is truncated or damaged in its WAV header; copy or capture it again",
                capture_name(input));
}

static bool read_whole(capture *input, int64_t offset, void *bytes, size_t size,
                       jungle_error *error)
{
    const int64_t count = stream_read(input->stream, offset, bytes, size, error);
    return count == (int64_t)size || (count >= 0 && cut_short(input, error));
}

static bool read_chunk(capture *input, bool wide, int64_t offset, wav_chunk *chunk,
                       jungle_error *error)
{
    uint8_t head[24];
    const size_t head_size = wide ? 24 : 8;
    if (!read_whole(input, offset, head, head_size, error)) {
        return false;
    }
    memcpy(chunk->name, head, sizeof chunk->name);
    chunk->size = wide ? little_endian(head + 16, 8) - head_size : little_endian(head + 4, 4);
    chunk->size = chunk->size < MAX_CHUNK_BYTES ? chunk->size : 0;
    const uint64_t padding = wide ? 7 : 1;
    chunk->body = offset + (int64_t)head_size;
    chunk->next = chunk->body + (int64_t)((chunk->size + padding) & ~padding);
    return true;
}

static bool take_format(capture *input, const uint8_t *body, wav_header *header,
                        jungle_error *error)
{
    const uint64_t outer_tag = little_endian(body, 2);
    const uint64_t tag = outer_tag == TAG_EXTENSIBLE ? little_endian(body + 24, 2) : outer_tag;
    const int bits = ((int)little_endian(body + 14, 2) + 7) & ~7;
    header->channels = (int)little_endian(body + 2, 2);
    input->rate_hz = (double)little_endian(body + 4, 4);
    if (input->format.kind == WORD_UNKNOWN) {
        if (tag == TAG_PCM ? bits < 8 || bits > 32
                           : tag != TAG_FLOAT || (bits != 32 && bits != 64)) {
            return FAIL(error,
                        "%s holds WAV format %u with %d bits; convert it to plain PCM or float",
                        capture_name(input), (unsigned)tag, bits);
        }
        input->format.kind = tag == TAG_FLOAT ? WORD_FLOAT
                             : bits == 8      ? WORD_UNSIGNED
                                              : WORD_SIGNED;
        input->format.bits = bits;
        input->format.complex = header->channels == 2;
    }
    if (input->format.complex && header->channels == 2) {
        header->channels = 1;
    }
    return true;
}

static bool is_chunk_name(const uint8_t *name)
{
    for (int i = 0; i < 4; i++) {
        if (name[i] < ' ' || name[i] > 'z') {
            return false;
        }
    }
    return true;
}

/* The size of the data, or -1 if the header cannot have known it. */
static int64_t data_bytes(capture *input, const wav_header *header, wav_chunk data)
{
    if (header->long_size > 0 && header->long_size < MAX_CHUNK_BYTES) {
        return (int64_t)header->long_size;
    }
    const int64_t file_size = stream_size(input->stream);
    if (data.size == 0 || (file_size < 0 && (header->wide || data.size >= PLACEHOLDER_BYTES))) {
        return -1;
    }
    if (file_size < 0 || file_size == data.next) {
        return (int64_t)data.size;
    }
    if (file_size < data.next) {
        return !header->wide && data.size >= PLACEHOLDER_BYTES ? -1 : (int64_t)data.size;
    }
    /* More follows: another chunk, or samples that the size leaves out or that made it wrap. */
    wav_chunk after;
    const bool more_samples = read_chunk(input, header->wide, data.next, &after, NULL) &&
                              (!is_chunk_name(after.name) || after.next > file_size + 8);
    return more_samples ? -1 : (int64_t)data.size;
}

bool wav_open(capture *input, jungle_error *error)
{
    uint8_t magic[4];
    if (!read_whole(input, 0, magic, sizeof magic, error)) {
        return false;
    }
    wav_header header = {.wide = magic[0] == 'r'};
    input->container = header.wide ? "w64" : memcmp(magic + 2, "64", 2) == 0 ? "rf64" : "wav";
    wav_chunk chunk = {.next = header.wide ? 40 : 12};
    bool has_format = false;
    for (int i = 0; i < MAX_CHUNKS; i++) {
        if (!read_chunk(input, header.wide, chunk.next, &chunk, error)) {
            return false;
        }
        if (memcmp(chunk.name, "data", 4) == 0 && has_format) {
            const pcm_layout layout = {chunk.body, data_bytes(input, &header, chunk),
                                       header.channels};
            return pcm_open(input, layout, error);
        }
        uint8_t body[BODY_BYTES] = {0};
        if (!read_whole(input, chunk.body, body,
                        chunk.size < sizeof body ? chunk.size : sizeof body, error)) {
            return false;
        }
        if (memcmp(chunk.name, "ds64", 4) == 0) {
            header.long_size = little_endian(body + 8, 8);
        } else if (memcmp(chunk.name, "fmt ", 4) == 0 && !has_format) {
            if (!take_format(input, body, &header, error)) {
                return false;
            }
            has_format = true;
        }
    }
    return cut_short(input, error);
}
