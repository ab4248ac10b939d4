/* How a take differs from its scenario, in words and in pictures. */
#ifndef FRONTENDS_GOLDEN_VERDICT_H
#define FRONTENDS_GOLDEN_VERDICT_H

#include "frontends/golden/take.h"

typedef enum {
    VERDICT_SAME,
    VERDICT_DIFFERENT,
    VERDICT_ERROR
} verdict_kind;

typedef struct {
    verdict_kind kind;
    char text[2048];    /* one line; empty if all is the same */
    size_t first_frame; /* that differs, if the take has its picture */
} golden_verdict;

golden_verdict verdict_compare(const golden_scenario *scenario, const golden_take *take);

/* Writes the take's first different frame into `folder`, with the kept picture and the difference
 * where there is one, and adds their names to the verdict. */
bool verdict_illustrate(golden_verdict *verdict, const golden_scenario *scenario,
                        const golden_take *take, const char *folder, const char *name,
                        jungle_error *error);

#endif
