#include "models/blocks/chroma/color_search.h"

void color_search_set(color_search *search, const color_list *list)
{
    const jungle_color tried = color_search_system(search);
    search->list = *list;
    for (int i = 0; list->systems[i] != JUNGLE_COLOR_NONE; i++) {
        if (list->systems[i] == tried) {
            search->position = i;
            return;
        }
    }
    search->position = 0;
    search->idle_fields = 0;
}

bool color_search_update(color_search *search, const line_timing *line, bool promising)
{
    if (!line->field_began || line->event != LINE_AFTER_BURST) {
        return false;
    }
    /* A system that has shown is given longer, so that a short disturbance does not lose it. */
    if (promising) {
        search->idle_fields = -2 * COLOR_SEARCH_FIELDS;
        return false;
    }
    /* With no line lock there is no burst gate to judge by. */
    if (!line->h_lock || ++search->idle_fields < COLOR_SEARCH_FIELDS) {
        return false;
    }
    search->idle_fields = 0;
    const bool last = search->list.systems[search->position + 1] == JUNGLE_COLOR_NONE;
    search->position = last ? 0 : search->position + 1;
    return !color_search_is_fixed(search);
}
