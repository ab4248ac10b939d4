/* Plain loops, which a compiler vectorises for each instruction set. */
#include "stimuli/capture/word_kernels.h"

#include "sim/dsp/vec.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are loaded as they lie");

static void decode_8(float *restrict first, float *restrict second, const uint8_t *restrict bytes,
                     uint8_t flip, float zero, size_t count)
{
    if (!second) {
        for (size_t i = 0; i < count; i++) {
            first[i] = ((float)(bytes[i] ^ flip) - zero) * 0x1p-7F;
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        first[i] = ((float)(bytes[2 * i] ^ flip) - zero) * 0x1p-7F;
        second[i] = ((float)(bytes[2 * i + 1] ^ flip) - zero) * 0x1p-7F;
    }
}

static void decode_16(float *restrict first, float *restrict second, const uint8_t *restrict bytes,
                      uint16_t flip, size_t count)
{
    if (!second) {
        for (size_t i = 0; i < count; i++) {
            uint16_t word;
            memcpy(&word, bytes + 2 * i, sizeof word);
            first[i] = (float)(int16_t)(word ^ flip) * 0x1p-15F;
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t pair;
        memcpy(&pair, bytes + 4 * i, sizeof pair);
        pair ^= flip * 0x10001U;
        first[i] = (float)(int32_t)(pair << 16) * 0x1p-31F;
        second[i] = (float)(int32_t)(pair & 0xFFFF0000U) * 0x1p-31F;
    }
}

static void scale(float *restrict out, const float *restrict in, word_scale by, size_t count)
{
    size_t i = 0;
#pragma GCC unroll 4
    for (; i + VEC_LANES <= count; i += VEC_LANES) {
        vec_store(out + i, vec_clamp(vec_load(in + i) * by.gain + by.offset, -by.limit, by.limit));
    }
    for (; i < count; i++) {
        const float value = in[i] * by.gain + by.offset;
        const float raised = value > -by.limit ? value : -by.limit;
        out[i] = raised < by.limit ? raised : by.limit;
    }
}

DEFINE_KERNELS(word_kernels) = {.decode_8 = decode_8, .decode_16 = decode_16, .scale = scale};
