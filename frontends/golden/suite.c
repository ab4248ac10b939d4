#include "frontends/golden/suite.h"

#include "frontends/writers/xml.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool add_case(golden_suite *suite, const char *path, jungle_error *error)
{
    golden_case *cases = realloc(suite->cases, (suite->count + 1) * sizeof *cases);
    suite->cases = cases ? cases : suite->cases;
    char *copy = cases ? strdup(path) : NULL;
    if (!copy) {
        return FAIL(error, "no memory for the list of scenarios; check fewer at once");
    }
    cases[suite->count++] = (golden_case){.path = copy};
    return true;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool add_folder(golden_suite *suite, const char *folder, jungle_error *error);

/* A link to a folder is not followed, since it may lead back up. */
static bool add_entry(golden_suite *suite, const char *folder, const char *name,
                      jungle_error *error)
{
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/",
                   name);
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return add_folder(suite, path, error);
    }
    const bool wanted = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                        (text_ends_with(name, ".golden") || scenario_recognise(path));
    return !wanted || add_case(suite, path, error);
}

static bool add_folder(golden_suite *suite, const char *folder, jungle_error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_visible, alphasort);
    bool good =
        count >= 0 || FAIL(error, "cannot list '%s': %s; check the path", folder, strerror(errno));
    for (int i = 0; i < count; i++) {
        good = good && add_entry(suite, folder, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    return good;
}

bool suite_add(golden_suite *suite, const char *path, jungle_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return FAIL(error, "cannot find '%s': %s; give a scenario or a folder of them", path,
                    strerror(errno));
    }
    if (!S_ISDIR(status.st_mode)) {
        return add_case(suite, path, error);
    }
    const size_t before = suite->count;
    return add_folder(suite, path, error) &&
           (suite->count > before ||
            FAIL(error, "there is no scenario under '%s'; make one with 'jungle golden record'",
                 path));
}

void suite_free(golden_suite *suite)
{
    for (size_t i = 0; i < suite->count; i++) {
        free(suite->cases[i].path);
    }
    free(suite->cases);
    *suite = (golden_suite){0};
}

size_t suite_count(const golden_suite *suite, verdict_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < suite->count; i++) {
        count += suite->cases[i].verdict.kind == kind;
    }
    return count;
}

void suite_case_name(const golden_suite *suite, size_t index, char name[PATH_MAX])
{
    char folder[PATH_MAX];
    const char *own = split_folder(suite->cases[index].path, folder);
    const int length = stem_length(own);
    size_t namesakes = 0;
    for (size_t i = 0; i < index; i++) {
        const char *other = split_folder(suite->cases[i].path, folder);
        namesakes += stem_length(other) == length && strncmp(other, own, (size_t)length) == 0;
    }
    if (namesakes > 0) {
        (void)snprintf(name, PATH_MAX, "%.*s~%zu", length, own, namesakes + 1);
    } else {
        (void)snprintf(name, PATH_MAX, "%.*s", length, own);
    }
}

static void write_case(FILE *stream, const golden_case *result)
{
    (void)fprintf(stream, "    <testcase classname=\"golden\" time=\"%.3f\" name=\"",
                  result->seconds);
    xml_write_text(stream, result->path);
    (void)fputs("\">", stream);
    if (result->verdict.kind != VERDICT_SAME) {
        (void)fprintf(stream, "<%s message=\"",
                      result->verdict.kind == VERDICT_ERROR ? "error" : "failure");
        xml_write_text(stream, result->verdict.text);
        (void)fputs("\"/>", stream);
    }
    (void)fputs("</testcase>\n", stream);
}

bool suite_write_junit(const golden_suite *suite, output_file *file, jungle_error *error)
{
    if (!output_begin(file, error)) {
        return false;
    }
    (void)fprintf(
        file->stream,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
        "  <testsuite name=\"jungle golden\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
        suite->count, suite_count(suite, VERDICT_DIFFERENT), suite_count(suite, VERDICT_ERROR));
    for (size_t i = 0; i < suite->count; i++) {
        write_case(file->stream, &suite->cases[i]);
    }
    (void)fputs("  </testsuite>\n</testsuites>\n", file->stream);
    return output_commit(file, error);
}
