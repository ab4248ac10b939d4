/* A sampled signal, real or IQ, as a headerless file, WAV or FLAC. */
#ifndef FRONTENDS_WRITERS_SAMPLES_H
#define FRONTENDS_WRITERS_SAMPLES_H

#include "jungle/base.h"

enum {
    SAMPLE_WRITER_MAX = 8192 /* samples in one write */
};

typedef enum {
    SAMPLES_U8,
    SAMPLES_S8,
    SAMPLES_U16,
    SAMPLES_S16,
    SAMPLES_S32,
    SAMPLES_F32
} written_type;

typedef struct {
    double rate_hz;
    double gain; /* full scale is 1 after it */
    bool iq;
    written_type type;
    int sndfile_format; /* 0 for a headerless file */
} sample_layout;

typedef struct sample_writer sample_writer;

/* Works out the container from the path, and the type from `format`, or failing that from the
 * path. If neither names a type it is 16-bit, and `iq` stays as it was. */
bool sample_layout_choose(sample_layout *layout, const char *path, const char *format,
                          jungle_error *error);

/* These follow output_claim, output_begin and output_close. */
sample_writer *sample_writer_claim(const char *path, const sample_layout *layout,
                                   jungle_error *error);
bool sample_writer_begin(sample_writer *writer, jungle_error *error);
bool sample_writer_close(sample_writer *writer, jungle_error *error);

/* `im` is read only for IQ. */
bool sample_writer_write(sample_writer *writer, const float *re, const float *im, size_t count,
                         jungle_error *error);
/* Whether any sample went beyond an integer type's range. */
bool sample_writer_clipped(const sample_writer *writer);

#endif
