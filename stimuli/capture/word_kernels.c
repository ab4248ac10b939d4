#include "stimuli/capture/word_kernels.h"

#include "sim/dsp/vec.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are loaded as they lie");

static inline vec scaled(vec value, word_scale by)
{
    return vec_clamp(vec_scale(value, by.gain, by.offset), -by.limit, by.limit);
}

/* Each lane takes `stride` bytes. */
INLINED uvec widen(const uint8_t *bytes, size_t stride)
{
    uvec lanes;
    if (stride == sizeof(uint32_t)) {
        memcpy(&lanes, bytes, sizeof lanes);
        return lanes;
    }
    return stride == 2 ? vec_load_shorts(bytes) : vec_load_bytes(bytes);
}

INLINED void decode_strided(float *out, plain_words words, bool second, word_scale by, size_t count,
                            size_t stride)
{
    /* Each word goes to the top of its lane, and the other of its pair is masked off. */
    const int shift = 32 - (second ? 2 : 1) * words.bits;
    const uint32_t mask = UINT32_MAX << (32 - words.bits);
    const uint32_t flip = words.flip << (32 - words.bits);
    by.offset += words.zero * by.gain;
    by.gain *= 0x1p-31F;
    size_t i = 0;
#pragma GCC unroll 2
    for (; i + VEC_LANES <= count; i += VEC_LANES) {
        const uvec lanes = widen(words.bytes + stride * i, stride);
        vec_store(out + i, scaled(vec_from_signed(((lanes << shift) & mask) ^ flip), by));
    }
    if (i < count) {
        uint8_t bytes[sizeof(uvec)] = {0};
        memcpy(bytes, words.bytes + stride * i, stride * (count - i));
        const vec last =
            scaled(vec_from_signed(((widen(bytes, stride) << shift) & mask) ^ flip), by);
        memcpy(out + i, &last, (count - i) * sizeof *out);
    }
}

static void decode(float *out, plain_words words, bool second, word_scale by, size_t count)
{
    const size_t stride = plain_words_stride(words);
    if (stride == 1) {
        decode_strided(out, words, second, by, count, 1);
    } else if (stride == 2) {
        decode_strided(out, words, second, by, count, 2);
    } else {
        decode_strided(out, words, second, by, count, 4);
    }
}

static void scale(float *out, const float *in, word_scale by, size_t count)
{
    size_t i = 0;
#pragma GCC unroll 4
    for (; i + VEC_LANES <= count; i += VEC_LANES) {
        vec_store(out + i, scaled(vec_load(in + i), by));
    }
    if (i < count) {
        vec last = {0};
        memcpy(&last, in + i, (count - i) * sizeof *in);
        last = scaled(last, by);
        memcpy(out + i, &last, (count - i) * sizeof *out);
    }
}

DEFINE_KERNELS(word_kernels) = {.decode = decode, .scale = scale};
