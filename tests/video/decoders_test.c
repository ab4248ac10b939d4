/* The colour decoders alone, on the generator's signals, with ideal line timing. */
#include "jungle/generator.h"
#include "models/blocks/chroma/chroma_delay.h"
#include "models/blocks/chroma/qam_decoder.h"
#include "models/blocks/chroma/secam_decoder.h"
#include "models/blocks/chroma/subcarrier.h"
#include "sim/array.h"
#include "tests/support/check.h"

#include <stdio.h>

static const struct {
    const char *name;
    jungle_color system;
    double scale; /* of Cb and Cr: set-up narrows the picture, and the ACC makes up a small burst */
} STANDARDS[] = {
    {"pal", JUNGLE_COLOR_PAL, 1},         {"pal-n", JUNGLE_COLOR_PAL_N, 1},
    {"secam", JUNGLE_COLOR_SECAM, 1},     {"ntsc", JUNGLE_COLOR_NTSC, 0.991},
    {"pal-m", JUNGLE_COLOR_PAL_M, 0.991},
};

typedef struct {
    sample_clock clock;
    jungle_color system;
    trace video;
    qam_decoder qam;
    secam_decoder secam;
    chroma_delay delay;
    int64_t tick;
} decoder_rig;

typedef struct {
    bool identified;
    double cb_v, cr_v;
} decoded;

static void set_up(decoder_rig *rig, jungle_color system)
{
    jungle_cpu cpu = JUNGLE_CPU_BEST;
    assert_true(cpu_resolve(&cpu, NULL));
    *rig = (decoder_rig){.clock = sample_clock_make(27e6, cpu), .system = system};
    trace_init(&rig->video, FIR_MAX_REACH);
    chroma_delay_init(&rig->delay, rig->clock);
    qam_decoder_init(&rig->qam, rig->clock);
    qam_decoder_set(&rig->qam,
                    &(qam_controls){.system = system,
                                    .filter = {.peak_hz = subcarrier_hz(system),
                                               .q = 1.8,
                                               .low_pass_hz = 1.25e6,
                                               .delay_s = 450e-9},
                                    .acc_least_vpp = 0.03,
                                    .acc_most_vpp = 0.9,
                                    .pull_down_hz = 600,
                                    .pull_up_hz = 450,
                                    .kill_vpp = 2e-3,
                                    .revive_vpp = 3e-3},
                    0, rig->clock);
    secam_decoder_init(&rig->secam, rig->clock);
    secam_decoder_set(
        &rig->secam,
        &(secam_controls){.filter = {.delay_s = 700e-9}, .line_ident = {2e-3, 3e-3}, .gain = 1},
        rig->clock);
}

static void run_until(decoder_rig *rig, jungle_generator *generator, int64_t end)
{
    while (rig->tick < end) {
        const int count = (int)lesser((double)(end - rig->tick), SPAN_MAX_TICKS);
        const span now = span_make(rig->clock, rig->tick, count);
        float *video = trace_begin(&rig->video, count);
        assert_true(
            jungle_generator_read(generator, (float *const[]){video, NULL}, (size_t)count, NULL));
        float *cb = chroma_delay_input(&rig->delay, &now, CHROMA_CB);
        float *cr = chroma_delay_input(&rig->delay, &now, CHROMA_CR);
        if (rig->system == JUNGLE_COLOR_SECAM) {
            secam_decoder_run(&rig->secam, &now, video, cb, cr);
        } else {
            qam_decoder_run(&rig->qam, &now, video, cb, cr);
        }
        chroma_delay_run(&rig->delay, &now);
        rig->tick += count;
    }
}

/* The middle of a line in the fifth field. */
static decoded decode(jungle_color system, const char *standard, const char *keys)
{
    static decoder_rig rig;
    char spec[128];
    (void)snprintf(spec, sizeof spec, "flat,color=BF2080,standard=%s%s", standard, keys);
    jungle_generator *generator =
        jungle_generator_open(&(jungle_generator_options){.spec = spec}, NULL);
    assert_non_null(generator);
    set_up(&rig, system);
    const jungle_generator_info *info = jungle_generator_describe(generator);
    const int field_lines = info->field_hz == 50 ? 313 : 263;
    line_timing line = {.event = LINE_AFTER_BURST,
                        .period_ticks = info->frame_s * rig.clock.hz / (2 * field_lines - 1)};
    for (int number = 0; number < 4 * field_lines + 100; number++) {
        line.zero_h_ticks = number * line.period_ticks;
        line.field_began = number % field_lines == 0;
        line.v_blanking = number % field_lines < 20;
        run_until(&rig, generator, update_tick(line.zero_h_ticks + 8.8e-6 * rig.clock.hz));
        qam_decoder_update(&rig.qam, &line, rig.tick, rig.clock);
        secam_decoder_update(&rig.secam, &line, rig.tick, rig.clock);
        chroma_delay_update(&rig.delay, &line, rig.clock);
    }
    run_until(&rig, generator, rig.tick + 700);
    jungle_generator_close(generator);
    return (decoded){
        killer_passes_color(system == JUNGLE_COLOR_SECAM ? rig.secam.killer : rig.qam.killer),
        trace_mean(&rig.delay.output[CHROMA_CB], -3, -1),
        trace_mean(&rig.delay.output[CHROMA_CR], -3, -1)};
}

static void assert_true_color(decoded result, double scale)
{
    const double red = 0xBF / 255.0;
    const double blue = 0x80 / 255.0;
    const double luma = 0.299 * red + 0.587 * 0x20 / 255.0 + 0.114 * blue;
    assert_true(result.identified);
    assert_near(result.cb_v, scale * 0.7 * (blue - luma) / 1.772, 0.004);
    assert_near(result.cr_v, scale * 0.7 * (red - luma) / 1.402, 0.004);
}

static void each_system_is_decoded_by_its_own_setting_alone(void **state)
{
    (void)state;
    for (size_t sent = 0; sent < COUNT_OF(STANDARDS); sent++) {
        for (size_t tried = 0; tried < COUNT_OF(STANDARDS); tried++) {
            const decoded result = decode(STANDARDS[tried].system, STANDARDS[sent].name, "");
            if (tried == sent) {
                assert_true_color(result, STANDARDS[sent].scale);
            } else {
                assert_false(result.identified);
                assert_near(result.cr_v, 0, 0);
            }
        }
    }
}

static void swing_tells_pal_from_ntsc_on_one_crystal(void **state)
{
    (void)state;
    assert_false(decode(JUNGLE_COLOR_NTSC_443, "pal", "").identified);
    assert_false(decode(JUNGLE_COLOR_PAL, "ntsc-4.43", "").identified);
    assert_true(decode(JUNGLE_COLOR_NTSC_443, "ntsc-4.43", "").identified);
}

static void crystal_is_pulled_only_within_its_range(void **state)
{
    (void)state;
    assert_true_color(decode(JUNGLE_COLOR_PAL, "pal", ",subcarrier=300"), 1);
    assert_true_color(decode(JUNGLE_COLOR_PAL, "pal", ",subcarrier=-450"), 1);
    assert_false(decode(JUNGLE_COLOR_PAL, "pal", ",subcarrier=900").identified);
}

static void acc_makes_up_a_weak_signal(void **state)
{
    (void)state;
    assert_true_color(decode(JUNGLE_COLOR_PAL, "pal", ",level=-14"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_system_is_decoded_by_its_own_setting_alone),
        cmocka_unit_test(swing_tells_pal_from_ntsc_on_one_crystal),
        cmocka_unit_test(crystal_is_pulled_only_within_its_range),
        cmocka_unit_test(acc_makes_up_a_weak_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
