#include "tests/support/shell.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define RECORDINGS SOURCE_DIR "/../shared/recordings"

enum {
    COMMAND_SIZE = 1 << 14,
    CAPTURE_SIZE = 1 << 18,
    SHELL_NOT_RUN = 127
};

static char scratch[] = BUILD_DIR "/scratch-XXXXXX";
static char command[COMMAND_SIZE];

int scratch_enter(void **state)
{
    (void)state;
    char path[COMMAND_SIZE];
    const char *inherited = getenv("PATH");
    (void)snprintf(path, sizeof path, "%s:%s", BUILD_DIR, inherited ? inherited : "/usr/bin:/bin");
    memset(strrchr(scratch, '-') + 1, 'X', 6);
    return !mkdtemp(scratch) || chdir(scratch) || setenv("PATH", path, 1) ||
           setenv("SOURCE", SOURCE_DIR, 1) || setenv("RECORDINGS", RECORDINGS, 1);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int scratch_leave(void **state)
{
    (void)state;
    return chdir(BUILD_DIR) || nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static const char *take_text(FILE *file, char *text)
{
    rewind(file);
    text[fread(text, 1, CAPTURE_SIZE - 1, file)] = '\0';
    (void)fclose(file);
    return text;
}

__attribute__((format(printf, 1, 0))) static outcome run(const char *format, va_list arguments)
{
    static char out_text[CAPTURE_SIZE];
    static char err_text[CAPTURE_SIZE];
    (void)vsnprintf(command, sizeof command, format, arguments);
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    if (!out || !err) {
        abort();
    }
    (void)fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        if (freopen("/dev/null", "r", stdin) && dup2(fileno(out), STDOUT_FILENO) >= 0 &&
            dup2(fileno(err), STDERR_FILENO) >= 0) {
            execlp("bash", "bash", "-o", "pipefail", "-c", command, (char *)NULL);
        }
        _exit(SHELL_NOT_RUN);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) {
        abort();
    }
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     take_text(out, out_text), take_text(err, err_text)};
}

static void expect(bool as_expected, outcome result)
{
    if (!as_expected) {
        print_error("%s\nexited with %d\n", command, result.status);
        (void)fprintf(stderr, "%.2000s%.2000s", result.out, result.err);
        fail();
    }
}

outcome shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const outcome result = run(format, arguments);
    va_end(arguments);
    return result;
}

outcome shell_ok(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const outcome result = run(format, arguments);
    va_end(arguments);
    expect(result.status == 0, result);
    return result;
}

void shell_refused(const char *words, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const outcome result = run(format, arguments);
    va_end(arguments);
    expect(result.status == 2 && count_lines(result.err) == 1 && strstr(result.err, "; "), result);
    assert_contains(result.err, words);
}

bool have_tool(const char *name)
{
    const bool found = shell("command -v '%s'", name).status == 0;
    if (!found) {
        print_message("skipped: %s is not installed\n", name);
    }
    return found;
}

bool have_recordings(void)
{
    const bool found = access(RECORDINGS, R_OK) == 0;
    if (!found) {
        print_message("skipped: there is no %s\n", RECORDINGS);
    }
    return found;
}

void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

int count_lines(const char *text)
{
    int lines = 0;
    for (; *text; text++) {
        lines += *text == '\n';
    }
    return lines;
}

void check_contains(const char *text, const char *words, const char *file, int line)
{
    if (!strstr(text, words)) {
        print_error("\"%s\" is not in:\n%.800s\n", words, text);
        _fail(file, line);
    }
}
