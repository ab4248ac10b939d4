/* How samples are coded in bytes. */
#ifndef STIMULI_CAPTURE_FORMAT_H
#define STIMULI_CAPTURE_FORMAT_H

#include "stimuli/capture/word_kernels.h"

typedef enum {
    WORD_UNKNOWN,
    WORD_UNSIGNED,
    WORD_SIGNED,
    WORD_FLOAT,
    WORD_LDS,     /* Domesday Duplicator: four 10-bit words in five bytes */
    WORD_MISRC_A, /* two 12-bit channels and a byte of flags in 32 bits */
    WORD_MISRC_B
} word_kind;

typedef struct {
    word_kind kind;
    int bits; /* that a word takes up in the file */
    bool big_endian;
    bool complex; /* words alternate I and Q */
} sample_format;

typedef struct {
    char text[24];
} format_text;

/* From a name that `--format` takes, or a SigMF datatype. */
bool format_parse(const char *name, sample_format *format);
/* From the end of a file's name; WORD_UNKNOWN if that tells nothing. */
sample_format format_from_path(const char *path);
format_text format_name(sample_format format);

static inline bool format_same_word(sample_format a, sample_format b)
{
    return a.kind == b.kind && a.bits == b.bits && a.big_endian == b.big_endian;
}

/* Turns words into values with full scale at 1; WORD_LDS comes in fours. Returns how many were not
 * finite, which become 0. */
size_t format_decode(sample_format format, const uint8_t *bytes, size_t words, float *out);
/* Whether it is one of the commonest formats, which a kernel decodes. If so, sets `*words`. */
bool format_is_plain(sample_format format, const uint8_t *bytes, bool paired, plain_words *words);

#endif
