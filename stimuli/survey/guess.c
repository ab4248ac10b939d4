/* The right coding is the one in which the bytes are most predictable: a wrong width, sign or order
 * turns a smooth signal into jumps. Each is scored by the bits a lossless coder would spend. */
#include "stimuli/survey/guess.h"

#include "sim/array.h"
#include "stimuli/capture/stream.h"

#include <string.h>

enum {
    CELL_BYTES = 8,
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
    const uint8_t *bytes;
    int size;
    /* Flat stretches and exact repeats suit every coding alike, so only the other cells count. */
    bool lively[GUESS_BYTES / CELL_BYTES];
    int lively_count;
} evidence;

typedef struct {
    const evidence *from;
    sample_format format;
    int count;
    float at[GUESS_BYTES];
} word_run;

/* Levinson's recursion. */
static void fit_predictor(const double lags[ORDER + 1], double weights[ORDER])
{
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

/* The mean square error of predicting each word from every `stride`th before it. It is shared by I
 * and Q, so the two halves of a wider word, of which one is noise, cannot pass for them. */
static double prediction_error(const word_run *words, int stride)
{
    const float *at = words->at;
    double means[2] = {0, 0};
    for (int i = 0; i < words->count; i++) {
        means[i & (stride - 1)] += at[i] * (double)stride / words->count;
    }
    double lags[ORDER + 1] = {0};
    for (int i = 0; i < words->count; i++) {
        const double mean = means[i & (stride - 1)];
        for (int k = 0; k <= ORDER && k * stride <= i; k++) {
            lags[k] += (at[i] - mean) * (at[i - k * stride] - mean);
        }
    }
    double weights[ORDER];
    fit_predictor(lags, weights);
    double squares = 0;
    int counted = 0;
    for (int i = ORDER * stride; i < words->count; i++) {
        if (words->from->lively[i * words->format.bits / 8 / CELL_BYTES]) {
            const double mean = means[i & (stride - 1)];
            double residue = at[i] - mean;
            for (int k = 0; k < ORDER; k++) {
                residue -= weights[k] * (at[i - (k + 1) * stride] - mean);
            }
            squares += residue * residue;
            counted++;
        }
    }
    return counted ? squares / counted : 1;
}

static uint64_t raw_word(sample_format format, const uint8_t *bytes, int index)
{
    const uint64_t word = little_endian(bytes + index * (format.bits / 8), format.bits / 8);
    return format.big_endian ? __builtin_bswap64(word) >> (64 - format.bits) : word;
}

/* Integers seldom look like floats of a sensible size. */
static bool plausible_floats(const word_run *words)
{
    int odd = 0;
    for (int i = 0; i < words->count; i++) {
        const bool zero =
            raw_word(words->format, words->from->bytes, i) << (65 - words->format.bits) == 0;
        odd += !zero && (fabsf(words->at[i]) < 1e-9F || fabsf(words->at[i]) > 1e7F);
    }
    return odd < words->count / 50;
}

/* The smallest step that the words take, with full scale at 1. */
static double finest_step(const word_run *words)
{
    const sample_format format = words->format;
    if (format.kind >= WORD_LDS) {
        return format.kind == WORD_LDS ? 0x1p-9 : 0x1p-11;
    }
    uint64_t changing = (uint64_t)1 << (format.bits - 1);
    double largest = 1e-30;
    for (int i = 0; i < words->count; i++) {
        changing |=
            raw_word(format, words->from->bytes, i) ^ raw_word(format, words->from->bytes, 0);
        largest = greater(largest, fabsf(words->at[i]));
    }
    const int idle = __builtin_ctzll(changing);
    return format.kind == WORD_FLOAT ? ldexp(largest, idle - (format.bits == 32 ? 24 : 53))
                                     : ldexp(1, idle + 1 - format.bits);
}

/* A wide word made by repeating a narrow one would pass for two samples. */
static bool comes_in_twins(const word_run *words, double step)
{
    int changes[2] = {0, 0};
    for (int i = 1; i < words->count; i++) {
        changes[i % 2] += fabsf(words->at[i] - words->at[i - 1]) > 1.5 * step;
    }
    return changes[0] > 4 && changes[1] == 0;
}

/* Bits a word: the entropy of the error, taken to be Gaussian. */
static double word_cost(const evidence *from, sample_format format)
{
    word_run words;
    words.from = from;
    words.format = format;
    words.count = from->size * 8 / format.bits;
    (void)format_decode(format, from->bytes, (size_t)words.count, words.at);
    if (format.kind == WORD_FLOAT && !plausible_floats(&words)) {
        return NO_FIT;
    }
    const double step = finest_step(&words);
    if (format.bits < 32 && comes_in_twins(&words, step)) {
        return NO_FIT;
    }
    const double error = lesser(prediction_error(&words, 1), prediction_error(&words, 2));
    return logarithm(1 + TWO_PI * exponential(1) * error / (step * step)) / logarithm(4);
}

static double misrc_cost(const evidence *from)
{
    int changes = 0;
    for (int i = 4; i < from->size; i += 4) {
        changes += ((little_endian(from->bytes + i, 4) ^ little_endian(from->bytes + i - 4, 4)) &
                    0xFF000) != 0;
    }
    /* Its flags are all but constant; other data has busy bits there. */
    return changes > from->lively_count / 10
               ? NO_FIT
               : word_cost(from, (sample_format){.kind = WORD_MISRC_A, .bits = 32}) +
                     word_cost(from, (sample_format){.kind = WORD_MISRC_B, .bits = 32});
}

/* Bits a byte. */
static double byte_cost(const evidence *from, sample_format format)
{
    return (format.kind >= WORD_MISRC_A ? misrc_cost(from) : word_cost(from, format)) * 8 /
           format.bits;
}

/* False if nothing happens in them. */
static bool gather_evidence(const uint8_t *bytes, size_t size, evidence *from)
{
    *from = (evidence){.bytes = bytes, .size = (int)(size - size % GUESS_ALIGNMENT)};
    for (int i = 2 * CELL_BYTES; i < from->size; i += CELL_BYTES) {
        from->lively[i / CELL_BYTES] =
            memcmp(bytes + i, bytes + i - 2 * CELL_BYTES, CELL_BYTES) != 0;
        from->lively_count += from->lively[i / CELL_BYTES];
    }
    return from->lively_count >= 4 && from->size >= 4 * GUESS_ALIGNMENT;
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
    evidence from;
    if (!gather_evidence(bytes, size, &from)) {
        return 0;
    }
    double costs[COUNT_OF(CANDIDATES)];
    for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++) {
        const double favour = format_same_word(CANDIDATES[i], hint) ? 0.4
                              : CANDIDATES[i].kind == WORD_FLOAT    ? 0.2
                              : has_headroom(CANDIDATES[i], bytes)  ? 0.01
                                                                    : 0;
        costs[i] = byte_cost(&from, CANDIDATES[i]) - favour;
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
        limit = lesser(limit, costs[best] + 1);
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
