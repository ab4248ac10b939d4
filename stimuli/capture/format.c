#include "stimuli/capture/format.h"

#include "sim/array.h"
#include "sim/spelling.h"
#include "stimuli/capture/stream.h"
#include "stimuli/text/cells.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Beyond these a float is no measurement; within them, sums of squares are safe and fast. */
static const double LARGEST_FLOAT = 1e12;
static const double SMALLEST_FLOAT = 1e-15;

typedef struct {
    const char *name;
    word_kind kind;
    int bits;
} named_word;

static const named_word WORDS[] = {
    {"u8", WORD_UNSIGNED, 8},    {"s8", WORD_SIGNED, 8},      {"u16", WORD_UNSIGNED, 16},
    {"s16", WORD_SIGNED, 16},    {"s24", WORD_SIGNED, 24},    {"u32", WORD_UNSIGNED, 32},
    {"s32", WORD_SIGNED, 32},    {"f32", WORD_FLOAT, 32},     {"f64", WORD_FLOAT, 64},
    {"lds", WORD_LDS, 10},       {"misrc", WORD_MISRC_A, 32}, {"misrc-b", WORD_MISRC_B, 32},
    {"i8", WORD_SIGNED, 8},      {"i16", WORD_SIGNED, 16},    {"i32", WORD_SIGNED, 32},
    {"uint8", WORD_UNSIGNED, 8}, {"int8", WORD_SIGNED, 8},    {"uint16", WORD_UNSIGNED, 16},
    {"int16", WORD_SIGNED, 16},  {"int32", WORD_SIGNED, 32},  {"float", WORD_FLOAT, 32},
};

static const struct {
    const char *extension, *format;
} EXTENSIONS[] = {
    {"r8", "u8"},   {"r16", "u16"},   {"rf", "f32"},   {"sc8", "cs8"},   {"c8", "cs8"},
    {"uc8", "cu8"}, {"sc16", "cs16"}, {"c16", "cs16"}, {"fc32", "cf32"}, {"cfile", "cf32"},
};

bool format_parse(const char *name, sample_format *format)
{
    const bool complex = text_after(name, "c");
    name += complex || text_after(name, "r");
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        const char *order = text_after(name, WORDS[i].name);
        if (!order) {
            continue;
        }
        order += order[0] == '_' && order[1];
        const bool packed = WORDS[i].kind >= WORD_LDS;
        const bool big = name_matches(order, "be");
        if (packed ? !*order && !complex : !*order || big || name_matches(order, "le")) {
            *format =
                (sample_format){WORDS[i].kind, WORDS[i].bits, big && WORDS[i].bits > 8, complex};
            return true;
        }
    }
    return false;
}

sample_format format_from_path(const char *path)
{
    sample_format format = {.kind = WORD_UNKNOWN};
    const char *dot = strrchr(path, '.');
    const char *name = dot ? dot + 1 : "";
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++) {
        if (name_matches(name, EXTENSIONS[i].extension)) {
            name = EXTENSIONS[i].format;
        }
    }
    (void)format_parse(name, &format);
    return format;
}

format_text format_name(sample_format format)
{
    format_text name;
    if (format.kind >= WORD_LDS) {
        const char *const packed[] = {"lds", "misrc", "misrc-b"};
        (void)snprintf(name.text, sizeof name.text, "%s", packed[format.kind - WORD_LDS]);
    } else {
        (void)snprintf(name.text, sizeof name.text, "%s%c%d%s", format.complex ? "c" : "",
                       "?usf"[format.kind], format.bits, format.big_endian ? "be" : "");
    }
    return name;
}

/* The word with its most significant bit at the top of 64. */
static inline uint64_t word_at(const uint8_t *bytes, int size, bool big_endian)
{
    const uint64_t word = little_endian(bytes, size);
    return big_endian ? __builtin_bswap64(word) : word << (64 - 8 * size);
}

static void decode_integers(sample_format format, const uint8_t *bytes, size_t words, float *out)
{
    const int size = format.bits / 8;
    for (size_t i = 0; i < words; i++, bytes += size) {
        const uint32_t word = (uint32_t)(word_at(bytes, size, format.big_endian) >> 32);
        out[i] =
            (float)(int32_t)(format.kind == WORD_SIGNED ? word : word ^ 0x80000000U) * 0x1p-31F;
    }
}

static inline double float_at(const uint8_t *bytes, size_t index, sample_format format)
{
    if (format.bits == 32) {
        uint32_t word;
        memcpy(&word, bytes + 4 * index, sizeof word);
        word = format.big_endian ? __builtin_bswap32(word) : word;
        float value;
        memcpy(&value, &word, sizeof value);
        return value;
    }
    const uint64_t word = word_at(bytes + 8 * index, 8, format.big_endian);
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

static size_t decode_floats(sample_format format, const uint8_t *bytes, size_t words, float *out)
{
    size_t not_finite = 0;
    for (size_t i = 0; i < words; i++) {
        const double value = float_at(bytes, i, format);
        const double size = fabs(value);
        if (size < LARGEST_FLOAT) {
            out[i] = size > SMALLEST_FLOAT ? (float)value : 0;
        } else {
            not_finite += isfinite(value) ? 0 : 1;
            out[i] = isfinite(value) ? (float)copysign(LARGEST_FLOAT, value) : 0;
        }
    }
    return not_finite;
}

static void decode_lds(const uint8_t *bytes, size_t words, float *out)
{
    for (size_t group = 0; group < words / 4; group++) {
        const uint64_t bits = word_at(bytes + 5 * group, 5, true);
        for (size_t k = 0; k < 4; k++) {
            out[4 * group + k] = (float)((int)(bits >> (54 - 10 * k) & 1023) - 512) * 0x1p-9F;
        }
    }
}

static void decode_misrc(const uint8_t *bytes, size_t words, int shift, float *out)
{
    for (size_t i = 0; i < words; i++) {
        const int code = (int)(little_endian(bytes + 4 * i, 4) >> shift & 4095);
        out[i] = (float)(2047 - code) * 0x1p-11F;
    }
}

size_t format_decode(sample_format format, const uint8_t *bytes, size_t words, float *out)
{
    plain_words plain;
    if (format.kind == WORD_FLOAT) {
        return decode_floats(format, bytes, words, out);
    }
    if (format.kind == WORD_LDS) {
        decode_lds(bytes, words, out);
    } else if (format.kind == WORD_MISRC_A || format.kind == WORD_MISRC_B) {
        decode_misrc(bytes, words, format.kind == WORD_MISRC_B ? 20 : 0, out);
    } else if (format_is_plain(format, bytes, false, &plain)) {
        word_kernels_c.decode(out, plain, false, WORDS_UNSCALED, words);
    } else {
        decode_integers(format, bytes, words, out);
    }
    return 0;
}

bool format_is_plain(sample_format format, const uint8_t *bytes, bool paired, plain_words *words)
{
    const bool is_signed = format.kind == WORD_SIGNED;
    if ((!is_signed && format.kind != WORD_UNSIGNED) || format.bits > 16 || format.big_endian) {
        return false;
    }
    /* An offset-binary IQ converter has its zero between two codes. */
    const bool between = format.bits == 8 && format.complex && !is_signed;
    *words = (plain_words){bytes, format.bits, paired, is_signed ? 0 : 1U << (format.bits - 1),
                           between ? 0x1p-8F : 0};
    return true;
}
