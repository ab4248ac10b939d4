/* Choosing a form of the kernels at run time.
 *
 * A family of kernels is a struct of function pointers. Its header says DECLARE_KERNELS(type), and
 * its *_kernels.c file, which is compiled once for each instruction set, says
 * DEFINE_KERNELS(type) = {...}. Callers get the table with type_for(cpu). */
#ifndef SIM_DSP_CPU_H
#define SIM_DSP_CPU_H

#include "jungle/base.h"

/* Replaces JUNGLE_CPU_BEST with what this machine does best, and refuses what it cannot run. */
bool cpu_resolve(jungle_cpu *cpu, jungle_error *error);

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type */
#if defined(__x86_64__)
#define DECLARE_KERNELS(type)                                                                      \
    extern const type type##_c, type##_avx2, type##_avx512;                                        \
    static inline const type *type##_for(jungle_cpu cpu)                                           \
    {                                                                                              \
        return cpu == JUNGLE_CPU_AVX512 ? &type##_avx512                                           \
               : cpu == JUNGLE_CPU_AVX2 ? &type##_avx2                                             \
                                        : &type##_c;                                               \
    }
#elif defined(__aarch64__)
#define DECLARE_KERNELS(type)                                                                      \
    extern const type type##_c, type##_neon;                                                       \
    static inline const type *type##_for(jungle_cpu cpu)                                           \
    {                                                                                              \
        return cpu == JUNGLE_CPU_NEON ? &type##_neon : &type##_c;                                  \
    }
#else
#define DECLARE_KERNELS(type)                                                                      \
    extern const type type##_c;                                                                    \
    static inline const type *type##_for(jungle_cpu cpu)                                           \
    {                                                                                              \
        (void)cpu;                                                                                 \
        return &type##_c;                                                                          \
    }
#endif
/* NOLINTEND(bugprone-macro-parentheses) */

/* Kernels work in whole vectors, so every array given to one must have this many spare values
 * after its end, which the kernel may read and overwrite. */
enum {
    KERNEL_SLACK = 64
};

#endif
