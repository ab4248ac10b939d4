/* The automatic search: tries colour systems in turn until one identifies. */
#ifndef MODELS_BLOCKS_CHROMA_COLOR_SEARCH_H
#define MODELS_BLOCKS_CHROMA_COLOR_SEARCH_H

#include "jungle/base.h"
#include "models/blocks/line_timing.h"

enum {
    COLOR_SEARCH_MOST = 6,
    /* Assumed: one field for the crystal loop to lock, and one to judge. */
    COLOR_SEARCH_FIELDS = 2
};

/* Ends at the first JUNGLE_COLOR_NONE. A list of one is a fixed system. */
typedef struct {
    jungle_color systems[COLOR_SEARCH_MOST + 1];
} color_list;

/* All zeros is ready to be set. */
typedef struct {
    color_list list;
    int position;
    int idle_fields;
} color_search;

/* Stays on the system being tried if the new list has it. */
void color_search_set(color_search *search, const color_list *list);
/* Call it after the decoders' updates. True if it has moved to another system. */
bool color_search_update(color_search *search, const line_timing *line, bool promising);

static inline jungle_color color_search_system(const color_search *search)
{
    return search->list.systems[search->position];
}

static inline bool color_search_is_fixed(const color_search *search)
{
    return search->list.systems[1] == JUNGLE_COLOR_NONE;
}

#endif
