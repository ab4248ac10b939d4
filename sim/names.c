/* The version, and the names of the public enumerations. */
#include "jungle/board.h"

#include "sim/array.h"

const char *jungle_version(void)
{
    return JUNGLE_VERSION;
}

const char *jungle_cpu_name(jungle_cpu cpu)
{
    static const char *const names[] = {"best", "c", "avx2", "avx512", "neon"};
    return (size_t)cpu < COUNT_OF(names) ? names[cpu] : NULL;
}

const char *jungle_color_name(jungle_color color)
{
    static const char *const names[] = {"none", "pal",       "pal-m", "pal-n",
                                        "ntsc", "ntsc-4.43", "secam"};
    return (size_t)color < COUNT_OF(names) ? names[color] : NULL;
}

const char *jungle_system_name(jungle_system system)
{
    static const char *const names[] = {"unknown", "b", "g", "i", "d", "k", "m", "n", "l", "l1"};
    return (size_t)system < COUNT_OF(names) ? names[system] : NULL;
}

const char *jungle_writer_name(jungle_writer writer)
{
    static const char *const names[] = {"power-on", "firmware", "user", "script", "log"};
    return (size_t)writer < COUNT_OF(names) ? names[writer] : NULL;
}
