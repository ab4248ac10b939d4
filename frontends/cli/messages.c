#include "frontends/cli/messages.h"

#include "sim/array.h"
#include "sim/error.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const double PROGRESS_PERIOD_S = 0.2;

enum {
    MAX_INPUT_DESCRIPTOR = 256
};

/* Guarded by the lock of stderr. */
static struct {
    bool started, shown;
    double start_s, last_s;
    int64_t first_done;
} progress;

static atomic_int caught_signal;

static void erase_progress(void)
{
    if (progress.shown) {
        (void)fputs("\r\033[K", stderr);
        progress.shown = false;
    }
}

__attribute__((format(printf, 2, 0))) static void print_line(const char *label, const char *format,
                                                             va_list arguments)
{
    jungle_error raw;
    jungle_error line; /* error_set() keeps quoted input on one line */
    (void)vsnprintf(raw.message, sizeof raw.message, format, arguments);
    error_set(&line, "%s", raw.message);
    flockfile(stderr);
    erase_progress();
    (void)fprintf(stderr, "jungle: %s%s\n", label, line.message);
    funlockfile(stderr);
}

void say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("", format, arguments);
    va_end(arguments);
}

void say_warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("warning: ", format, arguments);
    va_end(arguments);
}

exit_status say_error(const jungle_error *error)
{
    say("%s", error->message);
    return STATUS_ERROR;
}

void say_notice(void *context, const char *message)
{
    (void)context;
    say("%s", message);
}

void say_nothing(void *context, const char *message)
{
    (void)context, (void)message;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void print_progress(const char *things, int64_t done, int64_t total)
{
    const double rate = (double)(done - progress.first_done) / (progress.last_s - progress.start_s);
    (void)fprintf(stderr, "\r%lld", (long long)done);
    if (total > 0) {
        (void)fprintf(stderr, " of %lld", (long long)total);
    }
    (void)fprintf(stderr, " %s, %.1f a second", things, rate);
    if (total > done && rate > 0) {
        const long long left_s = (long long)((double)(total - done) / rate + 0.5);
        (void)fprintf(stderr, ", %lld:%02lld left", left_s / 60, left_s % 60);
    }
    (void)fputs("\033[K", stderr);
    progress.shown = true;
}

void progress_show(const char *things, int64_t done, int64_t total)
{
    const double time_s = clock_seconds();
    flockfile(stderr);
    if (!progress.started) {
        progress.started = true;
        progress.start_s = progress.last_s = time_s;
        progress.first_done = done;
    } else if (time_s - progress.last_s >= PROGRESS_PERIOD_S) {
        progress.last_s = time_s;
        if (isatty(STDERR_FILENO)) {
            print_progress(things, done, total);
        }
    }
    funlockfile(stderr);
}

void progress_clear(void)
{
    flockfile(stderr);
    erase_progress();
    progress.started = false;
    funlockfile(stderr);
}

/* A read that waits on a stalled pipe then restarts on /dev/null, and finds the end of its input.
 */
static void end_input_pipes(void)
{
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    for (int descriptor = 0; nothing >= 0 && descriptor < MAX_INPUT_DESCRIPTOR; descriptor++) {
        struct stat status;
        if (fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode) &&
            (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
            dup2(nothing, descriptor);
        }
    }
    if (nothing >= 0) {
        close(nothing);
    }
}

static void note_signal(int number)
{
    const int saved_errno = errno;
    atomic_store(&caught_signal, number);
    end_input_pipes();
    errno = saved_errno;
}

void interrupt_catch(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    /* Restarting keeps a write to a slow pipe from being cut in mid-frame. */
    struct sigaction action = {.sa_handler = note_signal,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        /* A signal that nohup or a background shell ignores stays ignored. */
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

int interrupt_signal(void)
{
    return atomic_load(&caught_signal);
}
