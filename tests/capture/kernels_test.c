/* Each vector form of the word kernels gives the bits of the C form, and writes no further. */
#include "sim/array.h"
#include "stimuli/capture/word_kernels.h"
#include "tests/support/check.h"

#include <string.h>

enum {
    ROOM = 1100
};

typedef struct {
    float bytes[3][ROOM], words[3][ROOM], scaled[ROOM];
} outputs;

static void run_kernels(outputs *out, jungle_cpu cpu, const uint8_t *bytes, size_t count)
{
    const word_kernels *kernels = word_kernels_for(cpu);
    memset(out, 0, sizeof *out);
    for (int i = 0; i < 3; i++) {
        kernels->decode(out->bytes[i],
                        (plain_words){bytes, 8, i > 0, i > 0 ? 0x80 : 0, i > 0 ? 0x1p-8F : 0},
                        i == 2, WORDS_UNSCALED, count);
        kernels->decode(out->words[i], (plain_words){bytes, 16, i > 0, i > 0 ? 0 : 0x8000, 0},
                        i == 2, (word_scale){1, 0, 1}, count);
    }
    kernels->scale(out->scaled, out->words[0], (word_scale){1.7F, 0.1F, 1.2F}, count);
}

static void vector_forms_match_c(void **state)
{
    (void)state;
    static const size_t lengths[] = {0, 1, 7, 8, 15, 17, 33, 63, 64, 65, 1023};
    static uint8_t bytes[4 * ROOM];
    static outputs plain;
    static outputs vector;
    for (uint32_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(i * i * 0x9E3779B9U >> 24);
    }
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        run_kernels(&plain, JUNGLE_CPU_C, bytes + i, lengths[i]);
        for (jungle_cpu cpu = JUNGLE_CPU_AVX2; jungle_cpu_name(cpu); cpu++) {
            if (jungle_cpu_available(cpu)) {
                run_kernels(&vector, cpu, bytes + i, lengths[i]);
                assert_memory_equal(&plain, &vector, sizeof plain);
            }
        }
    }
}

static void pairs_are_dealt_at_full_scale(void **state)
{
    (void)state;
    static outputs out;
    run_kernels(&out, JUNGLE_CPU_C, (const uint8_t[]){0x00, 0x80, 0x00, 0x40}, 1);
    assert_near(out.words[1][0], -1, 0);
    assert_near(out.words[2][0], 0.5, 0);
    assert_near(out.bytes[1][0], -127.5 / 128, 0);
    assert_near(out.bytes[2][0], 0.5 / 128, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_forms_match_c),
        cmocka_unit_test(pairs_are_dealt_at_full_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
