/* Included before each AVX-512 kernel file, so that its 16 lanes can be run on any x86 with AVX2.
 */
#ifndef TESTS_PORTABILITY_CORE_EMULATED_AVX512_H
#define TESTS_PORTABILITY_CORE_EMULATED_AVX512_H

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

/* What Debian's SIMDe lacks. */
#undef _mm512_shuffle_f32x4
#undef _mm512_madd_epi16
#define _mm512_madd_epi16(a, b) simde_mm512_madd_epi16(a, b)
#define _mm512_cvtepi32_ps(a) __builtin_convertvector((__v16si)(a), __m512)
#define _mm512_cvttps_epi32(a) ((__m512i) __builtin_convertvector((a), __v16si))
#define _mm512_cvtepu8_epi32(a) ((__m512i) __builtin_convertvector((__v16qu)(a), __v16si))
#define _mm512_cvtepu16_epi32(a) ((__m512i) __builtin_convertvector((__v16hu)(a), __v16si))
#define QUARTER(source, choice)                                                                    \
    (source) + 4 * ((choice)&3), (source) + 4 * ((choice)&3) + 1, (source) + 4 * ((choice)&3) + 2, \
        (source) + 4 * ((choice)&3) + 3
#define _mm512_shuffle_f32x4(a, b, choices)                                                        \
    __builtin_shufflevector(a, b, QUARTER(0, choices), QUARTER(0, (choices) >> 2),                 \
                            QUARTER(16, (choices) >> 4), QUARTER(16, (choices) >> 6))

#endif
