#include "tests/benchmark/stopwatch.h"

#include "frontends/cli/messages.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    NOT_RUN = 127
};

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

static void become(const char *command, const int output[2])
{
    const int nothing = open("/dev/null", O_RDWR);
    if (nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(output[1], STDOUT_FILENO) >= 0 &&
        dup2(nothing, STDERR_FILENO) >= 0) {
        close(output[0]);
        close(output[1]);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    }
    _exit(NOT_RUN);
}

static int64_t drain(int descriptor, int64_t enough)
{
    static char bytes[1 << 16];
    int64_t total = 0;
    for (ssize_t count = 1; count > 0 && (enough == 0 || total < enough); total += count) {
        count = read(descriptor, bytes, sizeof bytes);
    }
    return total;
}

static bool run_once(const char *command, int64_t stop_after_bytes, process_cost *cost)
{
    int output[2];
    if (pipe(output) != 0) {
        return false;
    }
    const double start_s = clock_seconds();
    const pid_t child = fork();
    if (child == 0) {
        become(command, output);
    }
    close(output[1]);
    const int64_t received = drain(output[0], stop_after_bytes);
    if (child > 0 && stop_after_bytes > 0) {
        kill(child, SIGKILL);
    }
    close(output[0]);
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child) {
        return false;
    }
    *cost = (process_cost){seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                           clock_seconds() - start_s, (double)usage.ru_maxrss / 1024};
    return stop_after_bytes > 0 ? received >= stop_after_bytes : status == 0;
}

bool stopwatch_run(const char *command, int64_t stop_after_bytes, int runs, process_cost *cost,
                   jungle_error *error)
{
    *cost = (process_cost){INFINITY, INFINITY, 0};
    for (int i = 0; i < runs; i++) {
        process_cost one;
        if (interrupt_signal() || !run_once(command, stop_after_bytes, &one)) {
            return FAIL(error, "this did not run to its end: %s; run it by hand to see why",
                        command);
        }
        *cost = (process_cost){lesser(cost->cpu_s, one.cpu_s), lesser(cost->wall_s, one.wall_s),
                               greater(cost->peak_mib, one.peak_mib)};
    }
    return true;
}
