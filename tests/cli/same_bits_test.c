/* No option of speed, and no probe, changes a result. */
#include "sim/array.h"
#include "tests/support/chips.h"
#include "tests/support/shell.h"

#include <stdio.h>

/* Decodes into the folder `name`. */
static void decode(const char *name, const char *arguments, const char *variation)
{
    shell_ok("rm -rf %s && mkdir %s && cd %s && jungle decode --chip $CHIP --hashes hashes "
             "--report report %s %s",
             name, name, name, arguments, variation);
}

static void expect_same(const char *arguments, const char *variation)
{
    decode("varied", arguments, variation);
    shell_ok(": %s %s; for file in plain/*; do cmp $file varied/${file#plain/} || exit; done",
             arguments, variation);
}

static void vary_everything(const jungle_chip *chip, const char *arguments)
{
    char options[1024];
    decode("plain", arguments, "");
    expect_same(arguments, "--block 37 --threads 2");
    int used = snprintf(options, sizeof options, "--block 30011");
    for (size_t i = 0; i < chip->pin_count && i < 60; i++) {
        used += snprintf(options + used, sizeof options - (size_t)used,
                         i % 15 ? ",%d" : " --probe %d", chip->pins[i].number);
        if (i % 15 == 14 || i + 1 == chip->pin_count) {
            used +=
                snprintf(options + used, sizeof options - (size_t)used, "=../null%zu.wav", i / 15);
        }
    }
    expect_same(arguments, options);
    for (jungle_cpu cpu = JUNGLE_CPU_C; jungle_cpu_name(cpu); cpu++) {
        (void)snprintf(options, sizeof options, "--cpu %s", jungle_cpu_name(cpu));
        if (jungle_cpu_available(cpu)) {
            expect_same(arguments, options);
        }
    }
}

static void a_resampled_capture_with_a_timed_write(void **state)
{
    const jungle_chip *chip = *state;
    char arguments[128];
    (void)snprintf(arguments, sizeof arguments, "../capture.wav --set %s=1@30.01ms",
                   chip->fields[0].name);
    vary_everything(chip, arguments);
}

static void secam_on_a_channel_with_sound_and_the_tube(void **state)
{
    const jungle_chip *chip = *state;
    vary_everything(
        chip, chip->takes_if
                  ? "gen:card,system=d,noise=0.003 --frames 1 --picture tube --audio sound.f32"
                  : "gen:card,standard=secam --frames 1 --picture tube");
}

/* From cold, since a run-in a tick at a time takes long. */
static void a_tick_at_a_time(void **state)
{
    (void)state;
    const char *arguments = "../capture.wav --cold --frames 1 --fields";
    decode("plain", arguments, "");
    expect_same(arguments, "--block 1");
}

int main(void)
{
    struct CMUnitTest tests[] = {cmocka_unit_test(a_resampled_capture_with_a_timed_write),
                                 cmocka_unit_test(secam_on_a_channel_with_sound_and_the_tube),
                                 cmocka_unit_test(a_tick_at_a_time)};
    if (scratch_enter(NULL) != 0 || shell("for i in 0 1 2 3; do ln -s /dev/null null$i.wav; done; "
                                          "jungle decode gen:card,noise=0.005 --clock 20M --frames "
                                          "2 --probe cvbs1_in=capture.wav")
                                            .status != 0) {
        return 1;
    }
    const int failed = run_for_each_chip(tests, COUNT_OF(tests));
    return scratch_leave(NULL) || failed;
}
