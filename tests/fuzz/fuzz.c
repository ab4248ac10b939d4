#include "tests/fuzz/fuzz.h"

#include "jungle/generator.h"
#include "sim/array.h"
#include "stimuli/capture/capture.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_FILES = 16,
    PATH_BYTES = 512,
    READ_SAMPLES = 3000
};

static char folder[PATH_BYTES / 2];
static struct {
    const char *name;
    char path[PATH_BYTES];
} files[MAX_FILES];

static void remove_files(void)
{
    for (int i = 0; i < MAX_FILES && files[i].name; i++) {
        (void)unlink(files[i].path);
    }
    (void)rmdir(folder);
}

void fuzz_require(bool condition, const char *what)
{
    if (!condition) {
        (void)fprintf(stderr, "does not hold: %s\n", what);
        abort();
    }
}

const char *fuzz_file(const char *name, const void *data, size_t size)
{
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        (void)snprintf(folder, sizeof folder, "%s/jungle-fuzz-XXXXXX", parent ? parent : "/tmp");
        fuzz_require(mkdtemp(folder) && atexit(remove_files) == 0,
                     "a temporary folder can be made");
    }
    int i = 0;
    while (i < MAX_FILES - 1 && files[i].name && strcmp(files[i].name, name) != 0) {
        i++;
    }
    files[i].name = name;
    (void)snprintf(files[i].path, PATH_BYTES, "%s/%s", folder, name);
    FILE *file = fopen(files[i].path, "wb");
    fuzz_require(file, "a temporary file can be made");
    const bool written = fwrite(data, 1, size, file) == size;
    fuzz_require(fclose(file) == 0 && written, "a temporary file can be written");
    return files[i].path;
}

char *fuzz_text(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    fuzz_require(text, "there is memory");
    return text;
}

void fuzz_require_refusal(const jungle_error *error)
{
    /* Quoted input may be long enough to push the remedy out. */
    const bool full = strlen(error->message) == sizeof error->message - 1;
    fuzz_require((full || strstr(error->message, "; ")) && !strchr(error->message, '\n'),
                 error->message);
}

void fuzz_require_finite(const float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fuzz_require(isfinite(samples[i]), "every sample is finite");
    }
}

static const int64_t PLACES[] = {0, 400001, 5, 2000000};
static float planes[2][READ_SAMPLES];

void fuzz_capture(const char *path)
{
    journal log = {0};
    jungle_error error = {""};
    capture *input = capture_open(path, NULL, (sample_format){.kind = WORD_UNKNOWN}, &log, &error);
    if (!input) {
        fuzz_require_refusal(&error);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(PLACES) && input->format.kind != WORD_UNKNOWN; i++) {
        size_t count = 0;
        if (!capture_seek(input, PLACES[i], &error) ||
            !capture_read(input, (float *[]){planes[0], planes[1]}, READ_SAMPLES, &count, &error)) {
            fuzz_require_refusal(&error);
        }
        fuzz_require_finite(planes[0], count);
    }
    capture_close(input);
}

void fuzz_generator(const char *spec)
{
    jungle_error error = {""};
    jungle_generator *generator =
        jungle_generator_open(&(jungle_generator_options){.spec = spec}, &error);
    if (!generator) {
        fuzz_require_refusal(&error);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(PLACES); i++) {
        if (!jungle_generator_seek(generator, PLACES[i], &error) ||
            !jungle_generator_read(generator, (float *[]){planes[0], planes[1]}, READ_SAMPLES,
                                   &error)) {
            fuzz_require_refusal(&error);
            break;
        }
        fuzz_require_finite(planes[0], READ_SAMPLES);
    }
    jungle_generator_close(generator);
}
