/* A recording in any container, as floats with integer full scale at 1. */
#ifndef STIMULI_CAPTURE_CAPTURE_H
#define STIMULI_CAPTURE_CAPTURE_H

#include "stimuli/capture/format.h"
#include "stimuli/capture/stream.h"
#include "stimuli/capture/word_kernels.h"

#define CAPTURE_MIN_RATE_HZ 1e6
#define CAPTURE_MAX_RATE_HZ 10e9

typedef struct capture capture;

typedef struct {
    /* Sets `block` and `block_count` to the samples from `position` on; none at the end. */
    bool (*next)(capture *input, jungle_error *error);
    /* Sets `position` to `sample`, or as shortly before it as the container allows. */
    bool (*seek)(capture *input, int64_t sample, jungle_error *error);
    /* Releases what `state` holds, but not `state` itself. May be NULL. */
    void (*close)(capture *input);
} capture_methods;

struct capture {
    const char *container;
    sample_format format; /* complex if the second plane is Q */
    bool has_chroma;      /* the second plane is chroma */
    double rate_hz;       /* as the container states it; 0 if it does not */
    int64_t samples;      /* -1 if unknown */
    bool has_white;       /* the container states the value of 100 % white */
    double white;

    /* The rest is for the containers. */
    journal *log;
    byte_stream *stream;
    byte_stream *chroma_stream; /* if the container reads the chroma itself */
    const capture_methods *methods;
    jungle_cpu cpu; /* the plain C kernels until capture_use() */
    void *state;
    const float *block[2];
    plain_words
        plain; /* if it has bytes, they stand for the block, and are decoded as they are read */
    size_t block_count;
    int64_t position;
    capture *partner; /* the chroma, if it is a capture of its own */
    bool told_not_finite, told_damage;
};

/* `format` overrides the container's unless it is WORD_UNKNOWN. `chroma` may be NULL. A "raw"
 * capture may be left with WORD_UNKNOWN, and needs capture_set_format() before it is read. */
capture *capture_open(const char *path, const char *chroma, sample_format format, journal *log,
                      jungle_error *error);
void capture_close(capture *input);

/* Reads a raw capture in another way, from its start. */
void capture_set_format(capture *input, sample_format format);

/* `cpu` must be available. */
void capture_use(capture *input, jungle_cpu cpu);

/* Either plane may be NULL. `*count` is less than `wanted` only at the end. */
bool capture_read(capture *input, float *const planes[2], size_t wanted, size_t *count,
                  jungle_error *error);
/* The same, with a scale for each plane. */
bool capture_read_scaled(capture *input, float *const planes[2], const word_scale scales[2],
                         size_t wanted, size_t *count, jungle_error *error);
/* Past the end is no error; nothing is read there. */
bool capture_seek(capture *input, int64_t sample, jungle_error *error);
/* See stream_forget(). */
void capture_forget(capture *input);

static inline const char *capture_name(const capture *input)
{
    return input->stream ? stream_name(input->stream) : "the generated signal";
}

static inline bool capture_is_pipe(const capture *input)
{
    const byte_stream *chroma = input->partner ? input->partner->stream : input->chroma_stream;
    return (input->stream && stream_size(input->stream) < 0) || (chroma && stream_size(chroma) < 0);
}

#endif
