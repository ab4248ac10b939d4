/* The loops that every sample of a capture goes through. They take exact counts, and need no slack.
 */
#ifndef STIMULI_CAPTURE_WORD_KERNELS_H
#define STIMULI_CAPTURE_WORD_KERNELS_H

#include "sim/dsp/cpu.h"

#include <float.h>

/* value * gain + offset, held within +-limit. */
typedef struct {
    float gain, offset, limit;
} word_scale;

/* Little-endian words of 8 or 16 bits, alone or in pairs. With `flip` they are signed, and `zero`
 * is then added. Full scale is 1. */
typedef struct {
    const uint8_t *bytes;
    int bits;
    bool paired;
    uint32_t flip;
    float zero;
} plain_words;

/* Bytes from one sample to the next. */
static inline size_t plain_words_stride(plain_words words)
{
    return (size_t)words.bits / 8 << words.paired;
}

#define WORDS_UNSCALED ((word_scale){1, 0, FLT_MAX})

typedef struct {
    /* `count` words, or if they are paired, the first or the `second` of as many pairs. */
    void (*decode)(float *out, plain_words words, bool second, word_scale by, size_t count);
    void (*scale)(float *out, const float *in, word_scale by, size_t count);
} word_kernels;

DECLARE_KERNELS(word_kernels)

#endif
