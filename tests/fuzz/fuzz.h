/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "jungle/base.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Writes a file in a private folder that is removed at exit, and returns its path. `name` must be
 * a string constant. */
const char *fuzz_file(const char *name, const void *data, size_t size);
/* The bytes up to any zero, as a string. Free it. */
char *fuzz_text(const uint8_t *data, size_t size);

/* Each aborts unless it holds. */
void fuzz_require(bool condition, const char *what);
/* A refusal is one line, with a cause and a remedy. */
void fuzz_require_refusal(const jungle_error *error);
void fuzz_require_finite(const float *samples, size_t count);

/* Opens a capture, then reads and seeks in it. */
void fuzz_capture(const char *path);
/* Opens the generator, and reads a little at a few places. */
void fuzz_generator(const char *spec);

#endif
