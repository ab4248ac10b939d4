/* The right coding is the one in which the bytes are most predictable: a wrong width, sign or order
 * turns a smooth signal into jumps. Each is scored by the bits a lossless coder would spend. */
#include "stimuli/survey/guess.h"

#include "sim/array.h"
#include "stimuli/capture/stream.h"

#include <string.h>

enum {
    MAX_WORDS = 4096,
    ORDER = 4 /* of the predictor, which lets it follow a carrier */
};

static const double NO_FIT = 1e9;

/* Wider first, since they win a tie. */
static const sample_format CANDIDATES[] = {
    {WORD_FLOAT, 64, false, false},    {WORD_FLOAT, 32, false, false},
    {WORD_FLOAT, 32, true, false},     {WORD_SIGNED, 32, false, false},
    {WORD_UNSIGNED, 32, false, false}, {WORD_SIGNED, 32, true, false},
    {WORD_UNSIGNED, 16, false, false}, {WORD_SIGNED, 16, false, false},
    {WORD_UNSIGNED, 16, true, false},  {WORD_SIGNED, 16, true, false},
    {WORD_UNSIGNED, 8, false, false},  {WORD_SIGNED, 8, false, false},
    {WORD_LDS, 10, false, false},      {WORD_MISRC_A, 32, false, false},
    {WORD_MISRC_B, 32, false, false}};

typedef struct {
    int count;
    double at[MAX_WORDS]; /* in steps of the smallest change that the coding shows */
} code_run;

/* What a coder spends on a residue: nothing on zero, else its length, a sign and some overhead. */
static double bits_for(double residue)
{
    /* A double's bits, read as a number, are a straight-line logarithm of it. */
    const double size = fabs(residue) + 0.5;
    int64_t bits;
    memcpy(&bits, &size, sizeof bits);
    return size < 1 ? 0 : (double)bits * 0x1p-52 - 1023 + 3;
}

/* Levinson's recursion. */
static void fit_predictor(const code_run *codes, int stride, double mean, double weights[ORDER])
{
    double lags[ORDER + 1] = {0};
    for (int k = 0; k <= ORDER; k++) {
        for (int i = k * stride; i < codes->count; i++) {
            lags[k] += (codes->at[i] - mean) * (codes->at[i - k * stride] - mean);
        }
    }
    memset(weights, 0, ORDER * sizeof *weights);
    double left = lags[0];
    for (int n = 0; n < ORDER && left > 1e-9 * lags[0]; n++) {
        double before[ORDER];
        memcpy(before, weights, sizeof before);
        double reflection = lags[n + 1];
        for (int k = 0; k < n; k++) {
            reflection -= before[k] * lags[n - k];
        }
        weights[n] = reflection /= left;
        for (int k = 0; k < n; k++) {
            weights[k] -= reflection * before[n - 1 - k];
        }
        left *= 1 - reflection * reflection;
    }
}

/* Bits a word, predicting from every `stride`th word before it. */
static double predictor_cost(const code_run *codes, int stride)
{
    double mean = 0;
    for (int i = 0; i < codes->count; i++) {
        mean += codes->at[i];
    }
    mean /= codes->count;
    double weights[ORDER];
    fit_predictor(codes, stride, mean, weights);
    double bits = 0;
    for (int i = ORDER * stride; i < codes->count; i++) {
        double residue = codes->at[i] - mean;
        for (int k = 0; k < ORDER; k++) {
            residue -= weights[k] * (codes->at[i - (k + 1) * stride] - mean);
        }
        bits += bits_for(residue);
    }
    return bits / (codes->count - ORDER * stride);
}

static double difference_cost(const code_run *codes, int lag)
{
    double bits = 0;
    for (int i = lag; i < codes->count; i++) {
        bits += bits_for(codes->at[i] - codes->at[i - lag]);
    }
    return bits / (codes->count - lag);
}

static uint64_t raw_word(sample_format format, const uint8_t *bytes, int index)
{
    const uint64_t word = little_endian(bytes + index * (format.bits / 8), format.bits / 8);
    return format.big_endian ? __builtin_bswap64(word) >> (64 - format.bits) : word;
}

/* Integers seldom look like floats of a sensible size. */
static bool plausible_floats(sample_format format, const uint8_t *bytes, const float *values,
                             int count)
{
    int odd = 0;
    for (int i = 0; i < count; i++) {
        const bool zero = raw_word(format, bytes, i) << (65 - format.bits) == 0;
        odd += !zero && (fabsf(values[i]) < 1e-9F || fabsf(values[i]) > 1e7F);
    }
    return odd < count / 16;
}

/* A wide word made by repeating a narrow one would pass for two samples. */
static bool comes_in_twins(const code_run *codes)
{
    int changes[2] = {0, 0};
    for (int i = 1; i < codes->count; i++) {
        changes[i % 2] += fabs(codes->at[i] - codes->at[i - 1]) > 1;
    }
    return changes[0] > 4 && changes[1] == 0;
}

/* Scales the values to whole steps, leaving out low bits that never change. */
static void take_codes(const float *values, int count, int bits, code_run *codes)
{
    double largest = 1e-30;
    for (int i = 0; i < count && bits == 0; i++) {
        largest = greater(largest, fabsf(values[i]));
    }
    int exponent = 0;
    (void)frexp(largest, &exponent);
    const double scale = bits ? ldexp(1, bits - 1) : ldexp(1, 24 - exponent);
    uint64_t changing = 0;
    for (int i = 0; i < count; i++) {
        codes->at[i] = floor(values[i] * scale);
        changing |= (uint64_t)(int64_t)codes->at[i] ^ (uint64_t)(int64_t)codes->at[0];
    }
    const double step = changing ? ldexp(1, -__builtin_ctzll(changing)) : 1;
    for (int i = 0; i < count; i++) {
        codes->at[i] *= step;
    }
    codes->count = count;
}

static double misrc_flags_cost(const uint8_t *bytes, int count)
{
    int changes = 0;
    for (int i = 1; i < count; i++) {
        changes += ((little_endian(bytes + 4 * i, 4) ^ little_endian(bytes + 4 * i - 4, 4)) &
                    0xFF000) != 0;
    }
    return 12.0 * changes / count;
}

/* Bits a word. */
static double word_cost(sample_format format, const uint8_t *bytes, int count)
{
    float values[MAX_WORDS];
    code_run codes;
    (void)format_decode(format, bytes, (size_t)count, values);
    if (format.kind == WORD_FLOAT && !plausible_floats(format, bytes, values, count)) {
        return NO_FIT;
    }
    const bool misrc = format.kind == WORD_MISRC_A || format.kind == WORD_MISRC_B;
    take_codes(values, count, format.kind == WORD_FLOAT ? 0 : misrc ? 12 : format.bits, &codes);
    if (format.bits < 32 && comes_in_twins(&codes)) {
        return NO_FIT;
    }
    double cost = lesser(predictor_cost(&codes, 1), predictor_cost(&codes, 2));
    /* A flat colour at 4fsc repeats exactly, and every width must be able to see that. */
    for (int lag = 1; lag * format.bits <= 128; lag *= 2) {
        cost = lesser(cost, difference_cost(&codes, lag));
    }
    return cost;
}

/* Bits a byte. Every coding is judged on the same bytes, a stretch at a time. */
static double byte_cost(sample_format format, const uint8_t *bytes, size_t size)
{
    const size_t stretch = size < 4000 ? size : 4000;
    const int count = (int)(stretch * 8 / (size_t)format.bits);
    double total = 0;
    int stretches = 0;
    for (; size >= stretch; size -= stretch, bytes += stretch, stretches++) {
        if (format.kind == WORD_MISRC_A || format.kind == WORD_MISRC_B) {
            total += word_cost(CANDIDATES[COUNT_OF(CANDIDATES) - 2], bytes, count) +
                     word_cost(CANDIDATES[COUNT_OF(CANDIDATES) - 1], bytes, count) +
                     misrc_flags_cost(bytes, count);
        } else {
            total += word_cost(format, bytes, count);
        }
    }
    return total / stretches * 8 / format.bits;
}

/* A signal that never crosses the middle reads alike signed and unsigned, but only one of them has
 * room for a brighter picture. */
static bool has_headroom(sample_format format, const uint8_t *bytes)
{
    const bool integer = format.kind == WORD_SIGNED || format.kind == WORD_UNSIGNED;
    return !integer ||
           (raw_word(format, bytes, 0) >> (format.bits - 1)) == (format.kind == WORD_SIGNED);
}

int guess_words(const uint8_t *bytes, size_t size, sample_format hint,
                sample_format guesses[MAX_GUESSES])
{
    size -= size % GUESS_ALIGNMENT;
    if (size < 4 * GUESS_ALIGNMENT) {
        return 0;
    }
    double costs[COUNT_OF(CANDIDATES)];
    for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++) {
        const double favour = format_same_word(CANDIDATES[i], hint) ? 0.85
                              : CANDIDATES[i].kind == WORD_FLOAT    ? 0.9
                              : has_headroom(CANDIDATES[i], bytes)  ? 0.999
                                                                    : 1;
        costs[i] = (byte_cost(CANDIDATES[i], bytes, size) + 1e-3) * favour;
    }
    int count = 0;
    for (double limit = NO_FIT / 1000; count < MAX_GUESSES; count++) {
        size_t best = 0;
        for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++) {
            best = costs[i] < costs[best] ? i : best;
        }
        if (costs[best] > limit) {
            break;
        }
        guesses[count] = CANDIDATES[best];
        limit = lesser(limit, 1.5 * costs[best]);
        costs[best] = NO_FIT;
    }
    return count;
}

/* Read as one real signal, I and Q give every line of the spectrum a twin, mirrored about a quarter
 * of the word rate. */
bool guess_is_complex(const signal_view *words, spectrum *lines)
{
    spectrum_measure(lines, words);
    double twinned = 0;
    double total = 0;
    const int first = 3; /* above the offset, which says nothing */
    for (int i = 0; i < SPECTRUM_BINS / 4 * 15 / 16; i++) {
        const double low = greater(lines->power[i] - 3 * lines->floor, 0);
        const double high = greater(lines->power[SPECTRUM_BINS / 2 - i] - 3 * lines->floor, 0);
        twinned += i < first ? high : lesser(low, high);
        total += i < first ? high : greater(low, high);
    }
    return twinned > 0.03 * total;
}

int guess_used_bits(sample_format format, const float *samples, size_t count)
{
    if (format.kind != WORD_SIGNED && format.kind != WORD_UNSIGNED) {
        return format.kind >= WORD_MISRC_A ? 12 : format.bits;
    }
    if (format.bits != 16 || count == 0) {
        return format.bits;
    }
    const int32_t zero = format.kind == WORD_UNSIGNED ? 0x8000 : 0;
    uint32_t changing = 0;
    int32_t low = 0;
    int32_t high = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t code = (int32_t)(samples[i] * 0x8000) + zero;
        changing |= (uint32_t)(code ^ ((int32_t)(samples[0] * 0x8000) + zero));
        low = code < low ? code : low;
        high = code > high ? code : high;
    }
    const int idle = changing ? __builtin_ctz(changing) : 0;
    const int32_t span = low < 0 ? 2 * (-low - 1 > high ? -low - 1 : high) : high;
    return idle > 0 ? 16 - (idle < 8 ? idle : 8) : span < 1024 ? 10 : span < 4096 ? 12 : 16;
}
