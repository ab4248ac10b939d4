/* SigMF: samples with a JSON description, side by side or in a tar archive. */
#include "stimuli/capture/containers.h"

#include "sim/error.h"
#include "stimuli/capture/metadata.h"
#include "stimuli/capture/paths.h"
#include "stimuli/text/cells.h"

#include <stdlib.h>
#include <string.h>

enum {
    TAR_BLOCK = 512,
    TAR_NAME_BYTES = 100,
    TAR_SIZE_OFFSET = 124,
    TAR_SIZE_BYTES = 12,
    TAR_TYPE_OFFSET = 156,
    MAX_MEMBERS = 1024
};

static const double MAX_BYTES = 0x1p56;

typedef struct {
    int64_t offset, size;
} tar_member;

static bool take_count(const capture *input, const json_t *object, const char *key, double absent,
                       double limit, int64_t *count, jungle_error *error)
{
    const double value = metadata_number(object, key, absent);
    if (!(value >= 0 && value <= limit)) {
        return FAIL(error, "the SigMF metadata of %s has an impossible %s; mend it",
                    capture_name(input), key);
    }
    *count = (int64_t)value;
    return true;
}

static bool take_header_bytes(const capture *input, const json_t *root, int64_t *bytes,
                              jungle_error *error)
{
    const json_t *segments = metadata_get(root, "captures");
    for (size_t i = 1; i < json_array_size(segments); i++) {
        if (metadata_number(json_array_get(segments, i), "core:header_bytes", 0) != 0) {
            return FAIL(error,
                        "%s has headers between its samples; convert it to a conforming "
                        "SigMF dataset",
                        capture_name(input));
        }
    }
    return take_count(input, json_array_get(segments, 0), "core:header_bytes", 0, MAX_BYTES, bytes,
                      error);
}

static bool open_dataset(capture *input, const json_t *root, tar_member data, jungle_error *error)
{
    const json_t *global = metadata_get(root, "global");
    const char *datatype = metadata_text(global, "core:datatype");
    if (input->format.kind == WORD_UNKNOWN && !format_parse(datatype, &input->format)) {
        return FAIL(error,
                    "the SigMF metadata of %s has the unknown core:datatype \"%.40s\"; mend "
                    "it, or give --format",
                    capture_name(input), datatype);
    }
    int64_t header;
    int64_t trailer;
    int64_t channels;
    if (!take_header_bytes(input, root, &header, error) ||
        !take_count(input, global, "core:trailing_bytes", 0, MAX_BYTES, &trailer, error) ||
        !take_count(input, global, "core:num_channels", 1, 1e6, &channels, error)) {
        return false;
    }
    input->container = "sigmf";
    input->rate_hz = metadata_number(global, "core:sample_rate", 0);
    const int64_t bytes = data.size > header + trailer ? data.size - header - trailer : 0;
    return pcm_open(input,
                    (pcm_layout){data.offset + header, data.size < 0 ? -1 : bytes, (int)channels},
                    error);
}

/* Given the description, changes over to the samples. */
static bool open_data_file(capture *input, const json_t *root, const char *path,
                           jungle_error *error)
{
    const char *name = metadata_text(metadata_get(root, "global"), "core:dataset");
    if (strchr(name, '/')) {
        return FAIL(error,
                    "core:dataset in %s is a path; SigMF allows only a file in the same folder",
                    path);
    }
    const path_text data = *name ? path_beside(path, name) : path_with_ending(path, ".sigmf-data");
    byte_stream *stream = stream_open(data.text, input->log, error);
    if (stream) {
        stream_close(input->stream);
        input->stream = stream;
    }
    return stream;
}

bool sigmf_open(capture *input, const char *path, jungle_error *error)
{
    const bool given_metadata = text_ends_with(path, ".sigmf-meta");
    const path_text metadata =
        given_metadata ? path_with_suffix(path, "") : path_with_ending(path, ".sigmf-meta");
    (void)journal_add_path(input->log, metadata.text);
    json_t *root = metadata_load(text_open(metadata.text, error), error);
    const bool opened =
        root && (!given_metadata || open_data_file(input, root, path, error)) &&
        open_dataset(input, root, (tar_member){0, stream_size(input->stream)}, error);
    json_decref(root);
    return opened;
}

/* Octal, or from 8 GiB big-endian binary. */
static int64_t tar_size(const uint8_t *field)
{
    uint64_t size = 0;
    for (int i = 0; i < TAR_SIZE_BYTES; i++) {
        if (field[0] & 0x80) {
            size = i >= TAR_SIZE_BYTES - 6 ? size << 8 | field[i] : 0;
        } else if (field[i] >= '0' && field[i] <= '7') {
            size = size << 3 | (uint64_t)(field[i] - '0');
        }
    }
    return (int64_t)size;
}

/* A pax header before a member gives its long name and its large size as "LENGTH KEY=VALUE\n". */
static void apply_pax(const char *records, char *name, int64_t *size)
{
    const char *path = strstr(records, " path=");
    const char *bytes = strstr(records, " size=");
    if (path) {
        const size_t length = strcspn(path, "\n");
        const size_t kept = length < TAR_NAME_BYTES ? length : TAR_NAME_BYTES;
        memcpy(name, path + length - kept, kept);
        name[kept] = '\0';
    }
    if (bytes) {
        *size = (int64_t)(strtoull(bytes + strlen(" size="), NULL, 10) & 0xFFFFFFFFFFFF);
    }
}

static bool find_members(capture *input, tar_member *metadata, tar_member *data,
                         jungle_error *error)
{
    int64_t offset = 0;
    char pax[2 * TAR_BLOCK + 1] = "";
    for (int i = 0; i < MAX_MEMBERS && !(metadata->offset && data->offset); i++) {
        uint8_t header[TAR_BLOCK];
        const int64_t count = stream_read(input->stream, offset, header, sizeof header, error);
        if (count < 0) {
            return false;
        }
        if (count < TAR_BLOCK || header[0] == 0) {
            break;
        }
        char name[TAR_NAME_BYTES + 1] = "";
        memcpy(name, header, TAR_NAME_BYTES);
        tar_member member = {offset + TAR_BLOCK, tar_size(header + TAR_SIZE_OFFSET)};
        apply_pax(pax, name, &member.size);
        memset(pax, 0, sizeof pax);
        if (header[TAR_TYPE_OFFSET] == 'x') {
            const size_t size = member.size < 2 * TAR_BLOCK ? (size_t)member.size : 2 * TAR_BLOCK;
            (void)stream_read(input->stream, member.offset, pax, size, NULL);
        } else if (text_ends_with(name, ".sigmf-meta") && !metadata->offset) {
            *metadata = member;
        } else if (text_ends_with(name, ".sigmf-data") && !data->offset) {
            *data = member;
        }
        offset = member.offset + (member.size + TAR_BLOCK - 1) / TAR_BLOCK * TAR_BLOCK;
    }
    return (metadata->offset && data->offset) ||
           FAIL(error,
                "%s is a tar archive without a whole SigMF recording; unpack it and name the "
                "capture",
                capture_name(input));
}

bool sigmf_open_archive(capture *input, jungle_error *error)
{
    tar_member metadata = {0};
    tar_member data = {0};
    if (!find_members(input, &metadata, &data, error)) {
        return false;
    }
    /* One byte past the limit is enough to have it refused. */
    const size_t wanted =
        metadata.size > METADATA_MAX_BYTES ? METADATA_MAX_BYTES + 1 : (size_t)metadata.size;
    char *text = allocate(wanted, 1, error);
    const int64_t size =
        text ? stream_read(input->stream, metadata.offset, text, wanted, error) : -1;
    json_t *root =
        size < 0 ? NULL
                 : metadata_load(text_open_memory(text, (size_t)size, capture_name(input), error),
                                 error);
    const bool opened = root && open_dataset(input, root, data, error);
    json_decref(root);
    free(text);
    return opened;
}
