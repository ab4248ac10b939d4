/* What every part of the library shares: errors, instruction sets and the names of standards.
 *
 * What an _open or _copy function returns is the caller's, to be given to its _close, which also
 * takes NULL. Any other pointer that comes back is borrowed from the object that was asked, or is
 * constant. Nothing that is passed in is kept, except a callback and its context. An object is for
 * one thread at a time.
 *
 * Later releases may add functions, values to enumerations, and members to the end of a structure
 * that the library hands out singly by pointer. Every other structure keeps its size. */
#ifndef JUNGLE_BASE_H
#define JUNGLE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define JUNGLE_API extern "C" __attribute__((visibility("default")))
#else
#define JUNGLE_API __attribute__((visibility("default")))
#endif

#define JUNGLE_DEFAULT_CLOCK_HZ 27e6
#define JUNGLE_MIN_CLOCK_HZ 18e6
#define JUNGLE_MAX_CLOCK_HZ 108e6
#define JUNGLE_AUDIO_HZ 48000

/* A function that can fail returns false or NULL and, if given one of these, writes one line into
 * it that names the cause and the remedy. */
typedef struct {
    char message[1024];
} jungle_error;

/* Room in the caller's structures for the members of later releases. It must be zero, which any
 * initialiser that does not name it makes it. */
typedef struct {
    uint64_t words[8];
} jungle_reserved;

/* The form of the kernels. All give the same bits. */
typedef enum {
    JUNGLE_CPU_BEST,
    JUNGLE_CPU_C,
    JUNGLE_CPU_AVX2,
    JUNGLE_CPU_AVX512,
    JUNGLE_CPU_NEON
} jungle_cpu;

typedef enum {
    JUNGLE_COLOR_NONE,
    JUNGLE_COLOR_PAL,
    JUNGLE_COLOR_PAL_M,
    JUNGLE_COLOR_PAL_N,
    JUNGLE_COLOR_NTSC,
    JUNGLE_COLOR_NTSC_443,
    JUNGLE_COLOR_SECAM
} jungle_color;

/* The broadcast system of a modulated signal. L1 is L', whose sound lies below the picture. */
typedef enum {
    JUNGLE_SYSTEM_UNKNOWN,
    JUNGLE_SYSTEM_B,
    JUNGLE_SYSTEM_G,
    JUNGLE_SYSTEM_I,
    JUNGLE_SYSTEM_D,
    JUNGLE_SYSTEM_K,
    JUNGLE_SYSTEM_M,
    JUNGLE_SYSTEM_N,
    JUNGLE_SYSTEM_L,
    JUNGLE_SYSTEM_L1
} jungle_system;

/* What reaches a board's socket. A signal is one or two planes of volts at the board's clock. */
typedef enum {
    JUNGLE_SIGNAL_CVBS, /* composite video, nominally 1 Vpp */
    JUNGLE_SIGNAL_YC,   /* luma with sync, then chroma */
    JUNGLE_SIGNAL_IF    /* I, then Q, of the channel as broadcast: see JUNGLE_CHANNEL_PEAK_V */
} jungle_signal;

/* An IF signal has its nominal picture carrier at 0 Hz, its sound carrier above that in every
 * system, and this peak magnitude at nominal strength. The board's tuner moves it to the IF. */
#define JUNGLE_CHANNEL_PEAK_V 1.0

JUNGLE_API const char *jungle_version(void);

/* Names as the command line spells them; NULL for a value outside the enumeration. */
JUNGLE_API const char *jungle_cpu_name(jungle_cpu cpu);
JUNGLE_API const char *jungle_color_name(jungle_color color);
JUNGLE_API const char *jungle_system_name(jungle_system system);

JUNGLE_API bool jungle_cpu_available(jungle_cpu cpu);

#endif
