/* The scenarios that some paths lead to, and what became of each. */
#ifndef FRONTENDS_GOLDEN_SUITE_H
#define FRONTENDS_GOLDEN_SUITE_H

#include "frontends/golden/verdict.h"

typedef struct {
    char *path;
    golden_verdict verdict;
    double seconds;
} golden_case;

typedef struct {
    golden_case *cases;
    size_t count;
} golden_suite;

/* Adds a file, or the scenarios under a folder by name. Start with zeros. */
bool suite_add(golden_suite *suite, const char *path, jungle_error *error);
void suite_free(golden_suite *suite);

size_t suite_count(const golden_suite *suite, verdict_kind kind);
/* A name for a case's pictures that no other case has. */
void suite_case_name(const golden_suite *suite, size_t index, char name[PATH_MAX]);
bool suite_write_junit(const golden_suite *suite, output_file *file, jungle_error *error);

#endif
