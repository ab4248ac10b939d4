#include "stimuli/capture/stream.h"

#include "sim/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    KEPT_IN_MEMORY_BYTES = 8 << 20,
    MAX_KEPT_BYTES = 1 << 30,
    SKIP_BYTES = 1 << 16
};

struct byte_stream {
    char *name;
    int descriptor;
    int64_t origin; /* standard input may be a file that is partly read */
    int64_t size;

    int64_t taken; /* from the pipe so far */
    int64_t kept;  /* of those, the first so many */
    bool keeping, ended;
    uint8_t *memory;
    FILE *overflow;
};

static bool examine(byte_stream *stream, journal *log, jungle_error *error)
{
    struct stat file;
    if (stream->descriptor < 0 || fstat(stream->descriptor, &file) != 0) {
        return FAIL(error, "cannot open %s (%s); check the path and its permissions", stream->name,
                    strerror(errno));
    }
    if (S_ISDIR(file.st_mode)) {
        return FAIL(error, "%s is a folder; name a capture file in it", stream->name);
    }
    if (isatty(stream->descriptor)) {
        return FAIL(error, "%s is a terminal; pipe a capture in, or name a file", stream->name);
    }
    journal_add_file(log, &file);
    if (S_ISREG(file.st_mode)) {
        stream->origin = lseek(stream->descriptor, 0, SEEK_CUR);
        stream->size = file.st_size > stream->origin ? file.st_size - stream->origin : 0;
        return true;
    }
    stream->size = -1;
    stream->keeping = true;
    stream->memory = allocate(KEPT_IN_MEMORY_BYTES, 1, error);
    return stream->memory;
}

byte_stream *stream_open(const char *path, journal *log, jungle_error *error)
{
    const bool standard = strcmp(path, "-") == 0;
    const char *name = standard ? "standard input" : path;
    byte_stream *stream = allocate(1, sizeof *stream + strlen(name) + 1, error);
    if (!stream) {
        return NULL;
    }
    stream->name = memcpy(stream + 1, name, strlen(name) + 1);
    stream->descriptor =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (!examine(stream, log, error)) {
        stream_close(stream);
        return NULL;
    }
    return stream;
}

void stream_close(byte_stream *stream)
{
    if (!stream) {
        return;
    }
    if (stream->descriptor >= 0) {
        (void)close(stream->descriptor);
    }
    if (stream->overflow) {
        (void)fclose(stream->overflow);
    }
    free(stream->memory);
    free(stream);
}

const char *stream_name(const byte_stream *stream)
{
    return stream->name;
}

int64_t stream_size(const byte_stream *stream)
{
    return stream->size;
}

void stream_forget(byte_stream *stream)
{
    stream->keeping = false;
}

static size_t at_most(size_t size, int64_t limit)
{
    return (uint64_t)limit < size ? (size_t)limit : size;
}

/* One read; of a pipe if `offset` is negative. */
static int64_t read_some(const byte_stream *stream, int descriptor, int64_t offset, void *bytes,
                         size_t size, jungle_error *error)
{
    ssize_t count;
    do {
        count = offset < 0 ? read(descriptor, bytes, size) : pread(descriptor, bytes, size, offset);
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
        error_set(error, "cannot read %s (%s); check the disk or the program that feeds it",
                  stream->name, strerror(errno));
    }
    return count;
}

static bool keep(byte_stream *stream, const uint8_t *bytes, size_t size, jungle_error *error)
{
    size_t in_memory = 0;
    if (stream->kept < KEPT_IN_MEMORY_BYTES) {
        in_memory = at_most(size, KEPT_IN_MEMORY_BYTES - stream->kept);
        memcpy(stream->memory + stream->kept, bytes, in_memory);
    }
    stream->kept += (int64_t)size;
    if (in_memory == size) {
        return true;
    }
    if (stream->kept > MAX_KEPT_BYTES) {
        return FAIL(error, "%s has no samples in its first 1 GiB; save it to a file and open that",
                    stream->name);
    }
    if (!stream->overflow) {
        stream->overflow = tmpfile();
    }
    if (!stream->overflow ||
        fwrite(bytes + in_memory, size - in_memory, 1, stream->overflow) != 1 ||
        fflush(stream->overflow) != 0) {
        return FAIL(error,
                    "cannot keep the opening of %s in a temporary file (%s); make room in /tmp",
                    stream->name, strerror(errno));
    }
    return true;
}

static int64_t take(byte_stream *stream, void *bytes, size_t size, jungle_error *error)
{
    const int64_t count =
        stream->ended ? 0 : read_some(stream, stream->descriptor, -1, bytes, size, error);
    if (count <= 0) {
        stream->ended = count == 0;
        return count;
    }
    stream->taken += count;
    return stream->keeping && !keep(stream, bytes, (size_t)count, error) ? -1 : count;
}

static int64_t read_pipe(byte_stream *stream, int64_t offset, void *bytes, size_t size,
                         jungle_error *error)
{
    if (offset < stream->kept && offset < KEPT_IN_MEMORY_BYTES) {
        size = at_most(at_most(size, stream->kept - offset), KEPT_IN_MEMORY_BYTES - offset);
        memcpy(bytes, stream->memory + offset, size);
        return (int64_t)size;
    }
    if (offset < stream->kept) {
        return read_some(stream, fileno(stream->overflow), offset - KEPT_IN_MEMORY_BYTES, bytes,
                         size, error);
    }
    if (offset < stream->taken) {
        error_set(error, "cannot go back in %s, which is a pipe; save it to a file and open that",
                  stream->name);
        return -1;
    }
    while (stream->taken < offset) {
        uint8_t skipped[SKIP_BYTES];
        const int64_t count =
            take(stream, skipped, at_most(sizeof skipped, offset - stream->taken), error);
        if (count <= 0) {
            return count;
        }
    }
    return take(stream, bytes, size, error);
}

int64_t stream_read(byte_stream *stream, int64_t offset, void *bytes, size_t size,
                    jungle_error *error)
{
    size_t done = 0;
    while (done < size && (stream->size < 0 || offset < stream->size)) {
        uint8_t *to = (uint8_t *)bytes + done;
        const int64_t count = stream->size < 0
                                  ? read_pipe(stream, offset, to, size - done, error)
                                  : read_some(stream, stream->descriptor, stream->origin + offset,
                                              to, size - done, error);
        if (count < 0) {
            return -1;
        }
        if (count == 0) {
            break;
        }
        done += (size_t)count;
        offset += count;
    }
    return (int64_t)done;
}
