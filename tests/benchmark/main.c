/* jungle-benchmark: the speed and memory of whole runs of the program, against the targets.
 *
 * It prints a Markdown table, and fails only if something does not run. */
#include "frontends/cli/command.h"
#include "frontends/cli/help.h"
#include "frontends/cli/play.h"
#include "sim/array.h"
#include "sim/error.h"
#include "tests/benchmark/block_table.h"
#include "tests/benchmark/inputs.h"
#include "tests/benchmark/stopwatch.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    COMMAND_SIZE = 4096,
    HACKTV_FRAME_BYTES = 709375 * 2
};

typedef struct {
    int64_t frames;
    int runs;
    const char *only;
    text_list peers;
} benchmark_settings;

typedef struct {
    benchmark_settings settings;
    const benchmark_input *written; /* what the file "capture" holds */
    process_cost cost;              /* of the last row */

    bool failed;
} benchmark;

static const double RASTER_MIB = 32, TUBE_MIB = 64;

static const char *judge(bool met)
{
    return met ? "met" : "MISSED";
}

static bool is_wanted(const benchmark *bench, const char *name)
{
    const char *only = bench->settings.only;
    return !interrupt_signal() && (!only || strncmp(name, only, strlen(only)) == 0);
}

static bool measure(benchmark *bench, const char *name, const benchmark_input *input,
                    const char *line, int64_t stop_after_bytes)
{
    jungle_error error;
    if (!is_wanted(bench, name)) {
        return false;
    }
    if (input && input != bench->written) {
        bench->written =
            input_write(input, "capture", bench->settings.frames, &error) ? input : NULL;
    }
    const bool measured =
        (!input || bench->written) &&
        stopwatch_run(line, stop_after_bytes, bench->settings.runs, &bench->cost, &error);
    if (!measured) {
        bench->failed = true;
        say_error(&error);
    }
    return measured;
}

static bool measure_jungle(benchmark *bench, const char *name, const benchmark_input *input,
                           const char *action, int64_t frames, const char *options)
{
    char line[COMMAND_SIZE];
    (void)snprintf(line, sizeof line, "exec \"$JUNGLE\" %s capture %s --frames %lld %s", action,
                   input->options, (long long)frames, options);
    return measure(bench, name, input, line, 0);
}

static double frame_rate(const benchmark *bench)
{
    return (double)bench->settings.frames / bench->cost.cpu_s;
}

static void print_speed(const benchmark *bench, const char *name, const char *work)
{
    printf("| %s | %s | %.0f frames/s, %.2f ms a frame, %.0f MiB | ", name, work, frame_rate(bench),
           1e3 / frame_rate(bench), bench->cost.peak_mib);
}

/* Returns the cost, or zeros if the row was not measured. */
static process_cost decode_row(benchmark *bench, const char *name, const char *work,
                               const benchmark_input *input, const char *options, double target)
{
    char all[COMMAND_SIZE / 2];
    (void)snprintf(all, sizeof all, "%s %s", strstr(options, "-o ") ? "" : "-o null.rgb", options);
    if (!measure_jungle(bench, name, input, "decode", bench->settings.frames, all)) {
        return (process_cost){0};
    }
    const double limit_mib = strstr(options, "tube") ? TUBE_MIB : RASTER_MIB;
    print_speed(bench, name, work);
    if (target > 0) {
        printf("%.0f frames/s %s, ", target, judge(frame_rate(bench) >= target));
    }
    printf("%.0f MiB %s |\n", limit_mib, judge(bench->cost.peak_mib <= limit_mib));
    return bench->cost;
}

static void compare_with_hacktv(benchmark *bench, process_cost ours)
{
    const char *line = "exec hacktv -m pal -s 17734375 -o file:- test:colourbars";
    if (is_wanted(bench, "pal-hacktv") &&
        !stopwatch_run("command -v hacktv", 0, 1, &(process_cost){0}, NULL)) {
        puts("| pal-hacktv | hacktv is not installed | | |");
    } else if (measure(bench, "pal-hacktv", NULL, line,
                       bench->settings.frames * HACKTV_FRAME_BYTES)) {
        const double ratio = ours.cpu_s / bench->cost.cpu_s;
        print_speed(bench, "pal-hacktv", "hacktv, only generating PAL");
        printf(ratio > 0 ? "jungle takes %.2f times as long: 1.3 %s |\n" : "|\n", ratio,
               judge(ratio <= 1.3));
    }
}

static void compare_with_peers(benchmark *bench, process_cost ours)
{
    for (size_t i = 0; i < bench->settings.peers.count; i++) {
        char line[COMMAND_SIZE];
        (void)snprintf(line, sizeof line, "cd \"$CALLED_FROM\" && %s", bench->settings.peers.at[i]);
        if (measure(bench, "pal-peer", &INPUT_PAL, line, 0)) {
            print_speed(bench, "pal-peer", bench->settings.peers.at[i]);
            printf(ours.cpu_s > 0 ? "jungle is %.1f times as fast |\n" : "|\n",
                   bench->cost.cpu_s / ours.cpu_s);
        }
    }
}

static void compare_kernels(benchmark *bench, process_cost best)
{
    if (!is_wanted(bench, "cpu-avx2")) {
        return;
    }
    if (!jungle_cpu_available(JUNGLE_CPU_AVX512)) {
        puts("| cpu-avx2 | this machine has no AVX-512 to compare AVX2 with | | |");
        return;
    }
    const process_cost avx2 =
        decode_row(bench, "cpu-avx2", "PAL with the AVX2 kernels", &INPUT_PAL, "--cpu avx2", 0);
    if (avx2.cpu_s > 0 && best.cpu_s > 0) {
        printf("| cpu-avx2 | against AVX-512 | %.0f %% | 60 %% %s |\n",
               100 * best.cpu_s / avx2.cpu_s, judge(best.cpu_s >= 0.6 * avx2.cpu_s));
    }
}

static void run_other_chips(benchmark *bench, const char *prefix, const char *work,
                            const benchmark_input *input, double target)
{
    for (size_t i = 1; jungle_chip_at(i); i++) {
        char name[64];
        char options[64];
        (void)snprintf(name, sizeof name, "%s-%s", prefix, jungle_chip_at(i)->name);
        (void)snprintf(options, sizeof options, "--chip %s", jungle_chip_at(i)->name);
        decode_row(bench, name, work, input, options, target);
    }
}

static void start_row(benchmark *bench, const char *name, const benchmark_input *input)
{
    if (measure_jungle(bench, name, input, "decode", 1, "-o null.rgb")) {
        printf(
            "| %s | start to first frame written | %.3f s elapsed, %.3f s of CPU | 0.15 s %s |\n",
            name, bench->cost.wall_s, bench->cost.cpu_s, judge(bench->cost.wall_s <= 0.15));
    }
}

static void run_pal(benchmark *bench)
{
    const process_cost pal =
        decode_row(bench, "pal", "PAL, 4fsc file to raster", &INPUT_PAL, "", 200);
    compare_with_hacktv(bench, pal);
    compare_with_peers(bench, pal);
    decode_row(bench, "y4m", "the same to Y4M", &INPUT_PAL, "-o /dev/null", 0);
    compare_kernels(bench, pal);
    run_other_chips(bench, "chip", "PAL, 4fsc file to raster", &INPUT_PAL, 150);
    start_row(bench, "start", &INPUT_PAL);
    if (measure_jungle(bench, "sweep", &INPUT_PAL, "sweep", 1,
                       "--fields --vary tint --measure hash --measure pp:12")) {
        printf("| sweep | 128 points of one field | %.2f s elapsed, %.2f s of CPU | 10 s %s |\n",
               bench->cost.wall_s, bench->cost.cpu_s, judge(bench->cost.wall_s <= 10));
    }
}

static void run_channel(benchmark *bench)
{
    const process_cost one = decode_row(bench, "if", "20 MS/s IQ to raster and sound",
                                        &INPUT_CHANNEL, "--audio null.wav", 100);
    decode_row(bench, "if-tube", "the same to the tube", &INPUT_CHANNEL,
               "--audio null.wav --picture tube", 60);
    if (one.wall_s > 0 &&
        measure_jungle(bench, "if-threads", &INPUT_CHANNEL, "decode", bench->settings.frames,
                       "-o null.rgb --audio null.wav --threads 2")) {
        const double gain = one.wall_s / bench->cost.wall_s;
        printf("| if-threads | two threads against one, elapsed | %.2f times | 1.6 %s |\n", gain,
               judge(gain >= 1.6));
    }
    start_row(bench, "if-start", &INPUT_CHANNEL);
}

/* The window shares this work between two threads, so it holds real time if one thread does. */
static void run_viewer(benchmark *bench)
{
    if (measure(bench, "viewer", NULL,
                "exec \"$JUNGLE\" decode " INPUT_VIEWER
                " --frames $FRAMES --picture tube -o null.rgb --audio null.wav",
                0)) {
        print_speed(bench, "viewer", "the window's default signal to the tube");
        printf("25 frames/s %s |\n", judge(frame_rate(bench) >= 25));
    }
}

static void run_all(benchmark *bench)
{
    printf("jungle %s; %lld frames a run, least CPU time of %d, whole process.\n\n"
           "| Row | Work | Measured | Target |\n|---|---|---|---|\n",
           jungle_version(), (long long)bench->settings.frames, bench->settings.runs);
    run_pal(bench);
    decode_row(bench, "ntsc", "NTSC, 4fsc file to raster", &INPUT_NTSC, "", 200);
    run_other_chips(bench, "ntsc", "the same", &INPUT_NTSC, 0);
    decode_row(bench, "secam", "SECAM, 17.7 MS/s file to raster", &INPUT_SECAM, "", 150);
    run_other_chips(bench, "secam", "the same", &INPUT_SECAM, 0);
    run_channel(bench);
    run_viewer(bench);
    /* Last, because a child's peak memory starts from this process's own. */
    jungle_error error;
    if (is_wanted(bench, "blocks") &&
        !block_table_print("capture", bench->settings.frames, &error)) {
        bench->failed = true;
        say_error(&error);
    }
}

static bool enter(char folder[PATH_MAX], int64_t frames)
{
    char here[PATH_MAX];
    char capture[PATH_MAX + 16];
    char count[32];
    (void)snprintf(folder, PATH_MAX, "%s/jungle-benchmark-XXXXXX",
                   getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    if (!getcwd(here, sizeof here) || !mkdtemp(folder) || chdir(folder) != 0) {
        return false;
    }
    (void)snprintf(capture, sizeof capture, "%s/capture", folder);
    (void)snprintf(count, sizeof count, "%lld", (long long)frames);
    return symlink("/dev/null", "null.rgb") == 0 && symlink("/dev/null", "null.wav") == 0 &&
           setenv("JUNGLE", JUNGLE_PATH, 0) == 0 && setenv("CALLED_FROM", here, 1) == 0 &&
           setenv("INPUT", capture, 1) == 0 && setenv("FRAMES", count, 1) == 0;
}

static void leave(const char *folder)
{
    static const char *const files[] = {"capture", "null.rgb", "null.wav"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        unlink(files[i]);
    }
    rmdir(folder);
}

#define SETTING(member) .offset = offsetof(benchmark_settings, member)

static const option_group OPTIONS = {
    "Options",
    (const option[]){
        {"frames", "N", "frames a run (default 250)", option_integer, SETTING(frames), .min = 1,
         .max = 1e6},
        {"runs", "N", "runs of each row, of which the fastest counts (default 3)", option_int,
         SETTING(runs), .min = 1, .max = 100},
        {"only", "PREFIX", "only the rows whose names start so; the second table is \"blocks\"",
         option_text, SETTING(only)},
        {"peer", "COMMAND",
         "also time this shell command, which is to decode $FRAMES frames; $INPUT is PAL, signed "
         "16-bit, at 17734475 Hz",
         option_list, SETTING(peers)},
        {0}}};

int main(int argc, char **argv)
{
    static const option_use uses[] = {{&OPTIONS, 0}, {0}};
    static benchmark bench = {.settings = {.frames = 250, .runs = 3}};
    word_list words = {(const char **)argv + 1, (size_t)argc - 1};
    jungle_error error;
    if (argc > 1 && strcmp(argv[1], "--help") == 0) {
        puts("Usage: jungle-benchmark [OPTION...]\n\n$JUNGLE names another build of the program to "
             "time. The inputs go in $TMPDIR.");
        help_options(uses);
        return STATUS_OK;
    }
    if (!options_parse(uses, &bench.settings, &words, false, &error) ||
        (words.count > 0 && !FAIL(&error, "'%s' is no option; --help lists them", words.at[0]))) {
        return (int)say_error(&error);
    }
    char folder[PATH_MAX];
    if (!enter(folder, bench.settings.frames)) {
        say("cannot work in '%s'; set TMPDIR to a folder with 1 GB free", folder);
        return STATUS_ERROR;
    }
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    interrupt_catch();
    run_all(&bench);
    leave(folder);
    return bench.failed || interrupt_signal() ? STATUS_ERROR : STATUS_OK;
}
