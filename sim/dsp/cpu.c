#include "sim/dsp/cpu.h"

#include "sim/error.h"

bool jungle_cpu_available(jungle_cpu cpu)
{
#if defined(__x86_64__)
    if (cpu == JUNGLE_CPU_AVX2) {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    }
    if (cpu == JUNGLE_CPU_AVX512) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    }
#elif defined(__aarch64__)
    if (cpu == JUNGLE_CPU_NEON) {
        return true;
    }
#endif
    return cpu == JUNGLE_CPU_BEST || cpu == JUNGLE_CPU_C;
}

static jungle_cpu best_available(void)
{
    jungle_cpu cpu = JUNGLE_CPU_NEON;
    while (!jungle_cpu_available(cpu)) {
        cpu--;
    }
    return cpu;
}

bool cpu_resolve(jungle_cpu *cpu, jungle_error *error)
{
    if (!jungle_cpu_available(*cpu)) {
        const char *name = jungle_cpu_name(*cpu);
        return FAIL(error,
                    "this machine cannot run the %s kernels; use %s, which give the same bits",
                    name ? name : "requested", jungle_cpu_name(best_available()));
    }
    if (*cpu == JUNGLE_CPU_BEST) {
        *cpu = best_available();
    }
    return true;
}
