/* The colour killer's capacitor: it charges over several fields of good ident, and one bad field
 * empties it. */
#ifndef MODELS_BLOCKS_CHROMA_KILLER_H
#define MODELS_BLOCKS_CHROMA_KILLER_H

#include <stdbool.h>

/* Assumed. */
enum {
    KILLER_CHARGE_FIELDS = 3,
    /* A field that is cut short, as the vertical counter locks, is judged with the next. */
    KILLER_LEAST_LINES = 100
};

/* All zeros is killed. */
typedef struct {
    int good_fields;
} color_killer;

static inline bool killer_passes_color(color_killer killer)
{
    return killer.good_fields >= KILLER_CHARGE_FIELDS;
}

/* A search should wait for the outcome. */
static inline bool killer_is_charging(color_killer killer)
{
    return killer.good_fields > 0;
}

static inline void killer_judge(color_killer *killer, bool good_field)
{
    killer->good_fields = good_field ? killer->good_fields + !killer_passes_color(*killer) : 0;
}

#endif
