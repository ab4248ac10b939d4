/* The loops that every sample of a capture goes through. They take exact counts, and need no slack.
 */
#ifndef STIMULI_CAPTURE_WORD_KERNELS_H
#define STIMULI_CAPTURE_WORD_KERNELS_H

#include "sim/dsp/cpu.h"

/* value * gain + offset, held within +-limit. */
typedef struct {
    float gain, offset, limit;
} word_scale;

/* Each decoder reads `count` little-endian words into `first`; or if there is a `second`, as many
 * pairs into both. */
typedef struct {
    /* ((word ^ flip) - zero) / 128, for an unsigned word. */
    void (*decode_8)(float *first, float *second, const uint8_t *bytes, uint8_t flip, float zero,
                     size_t count);
    /* (word ^ flip) / 32768, for a signed word. */
    void (*decode_16)(float *first, float *second, const uint8_t *bytes, uint16_t flip,
                      size_t count);
    void (*scale)(float *out, const float *in, word_scale by, size_t count);
} word_kernels;

DECLARE_KERNELS(word_kernels)

#endif
