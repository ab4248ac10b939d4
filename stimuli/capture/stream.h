/* The bytes of a file or a pipe, read by position.
 *
 * A pipe keeps all that it has given (in memory, then in a temporary file) until stream_forget(),
 * so that it can be examined like a file before it is played. */
#ifndef STIMULI_CAPTURE_STREAM_H
#define STIMULI_CAPTURE_STREAM_H

#include "stimuli/capture/journal.h"

typedef struct byte_stream byte_stream;

/* "-" is standard input. */
byte_stream *stream_open(const char *path, journal *log, jungle_error *error);
void stream_close(byte_stream *stream);

const char *stream_name(const byte_stream *stream);
/* -1 for a pipe. */
int64_t stream_size(const byte_stream *stream);

/* Returns how many bytes it read, fewer than `size` only at the end; -1 on failure. */
int64_t stream_read(byte_stream *stream, int64_t offset, void *bytes, size_t size,
                    jungle_error *error);
/* From now on a pipe is read in order, or with gaps, and what is new is not kept. */
void stream_forget(byte_stream *stream);

static inline uint64_t little_endian(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; i++) {
        value |= (uint64_t)bytes[i] << (8 * i);
    }
    return value;
}

#endif
