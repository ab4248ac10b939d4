/* The resampler, the run-in, seeking and looping. */
#include "tests/capture/fixtures.h"

#include <math.h>
#include <stdlib.h>

static const double TURN = 6.283185307179586;
static const double CLOCK_HZ = JUNGLE_DEFAULT_CLOCK_HZ;

static void save(const char *path, waveform signal, const char *format)
{
    samples_write(path, &signal, format);
    waveform_free(&signal);
}

static waveform tone(double hz, double rate_hz)
{
    waveform signal = {.count = (size_t)(2e-4 * rate_hz), .rate_hz = rate_hz};
    signal.at[0] = calloc(signal.count, sizeof(float));
    for (size_t i = 0; i < signal.count; i++) {
        signal.at[0][i] = (float)cos(TURN * hz / rate_hz * (double)i);
    }
    return signal;
}

/* The greatest error when a tone at `hz` should come out `gain` times as large, and not delayed. */
static double resampling_error(double hz, double rate_hz, double gain)
{
    save("tone.f32", tone(hz, rate_hz), "f32");
    playback played = play((jungle_source_options){
        .input = "tone.f32", .format = "f32", .rate_hz = rate_hz, .volts = 1});
    waveform wanted = tone(hz, CLOCK_HZ);
    waveform_scale(&wanted, gain, 0);
    const double error = waveform_distance(&played.signal, &wanted);
    assert_near((double)played.signal.count, (double)wanted.count, 2);
    waveform_free(&played.signal);
    waveform_free(&wanted);
    return error;
}

static void the_video_band_passes_and_aliases_do_not(void **state)
{
    (void)state;
    const double rates_hz[] = {13.5e6, PAL_4FSC_HZ, 27e6,  2 * NTSC_4FSC_HZ,
                               40e6,   54e6,        125e6, 2.5e9};
    for (size_t i = 0; i < sizeof rates_hz / sizeof rates_hz[0]; i++) {
        assert_between(resampling_error(1e6, rates_hz[i], 1), 0, 0.003);
        assert_between(resampling_error(5e6, rates_hz[i], 1), 0, 0.007);
        if (rates_hz[i] > 50e6) {
            assert_between(resampling_error(CLOCK_HZ - 5e6, rates_hz[i], 0), 0, 0.002);
        }
    }
}

/* The last `ticks` of the run-in and as many after it, read `block` at a time. */
static waveform around_zero(jungle_source *source, size_t ticks, size_t block)
{
    waveform signal = {
        {calloc(2 * ticks, sizeof(float)), calloc(2 * ticks, sizeof(float))}, 2 * ticks, CLOCK_HZ};
    size_t count;
    for (size_t left = (size_t)jungle_source_describe(source)->run_in_ticks - ticks; left > 0;
         left -= count) {
        assert_true(
            jungle_source_read(source, signal.at, left < ticks ? left : ticks, &count, NULL));
    }
    for (size_t at = 0; at < 2 * ticks; at += count) {
        float *const rest[2] = {signal.at[0] + at, signal.at[1] + at};
        assert_true(jungle_source_read(
            source, rest, block < 2 * ticks - at ? block : 2 * ticks - at, &count, NULL));
        assert_true(count > 0);
    }
    return signal;
}

static void the_bits_depend_on_neither_blocks_nor_instruction_set(void **state)
{
    (void)state;
    const char *const specs[] = {"card", "card,system=l"};
    const size_t ticks = 20000;
    for (int s = 0; s < 2; s++) {
        save("capture", waveform_make(specs[s], 20e6, 0.002, 0.01), s ? "cf32" : "f32");
        waveform results[3];
        for (int i = 0; i < 3; i++) {
            const jungle_source_options options = {
                .input = "capture", .rate_hz = 20e6, .cpu = i ? JUNGLE_CPU_BEST : JUNGLE_CPU_C};
            jungle_source *source = jungle_source_open(&options, NULL);
            results[i] = around_zero(source, ticks, (size_t[]){ticks, 1, 1237}[i]);
            jungle_source_close(source);
            assert_memory_equal(results[i].at[0], results[0].at[0], 2 * ticks * sizeof(float));
            assert_memory_equal(results[i].at[1], results[0].at[1], 2 * ticks * sizeof(float));
        }
        for (int i = 0; i < 3; i++) {
            waveform_free(&results[i]);
        }
    }
}

/* The generator knows what came before the capture; the run-in has to work it out. */
static void the_run_in_is_what_came_before(void **state)
{
    (void)state;
    const char *const specs[] = {"flat,color=000000,subcarrier=150",
                                 "flat,color=000000,standard=ntsc,setup=0,line-rate=20",
                                 "flat,color=000000,standard=pal-m,setup=0"};
    const size_t ticks = 54000;
    for (int i = 0; i < 6; i++) {
        const double start_s = i % 2 ? 0.0313 : 0.0071;
        save("capture", waveform_make(specs[i / 2], 20e6, start_s, 0.04), "s16");
        jungle_source *source =
            jungle_source_open(&(jungle_source_options){.input = "capture", .rate_hz = 20e6}, NULL);
        waveform made = around_zero(source, ticks, ticks);
        waveform truth = waveform_make(specs[i / 2], CLOCK_HZ, start_s - 0.002, 0.004);
        assert_between(waveform_distance(&made, &truth), 0, 0.04);
        jungle_source_close(source);
        waveform_free(&made);
        waveform_free(&truth);
    }
}

static void the_run_in_of_a_channel_continues_both_carriers(void **state)
{
    (void)state;
    const char *const spec = "flat,color=000000,burst=0,system=b,tone=0,tuning=123456";
    const size_t ticks = 2700;
    waveform channel = waveform_make(spec, 20e6, 0.00713, 0.04);
    save("capture", channel, "cf32");
    jungle_source *source = jungle_source_open(&(jungle_source_options){.input = "capture"}, NULL);
    waveform made = around_zero(source, ticks, ticks);
    waveform truth = waveform_make(spec, CLOCK_HZ, 0.00703, 0.0002);
    double squares = 0;
    for (size_t i = 0; i < 2 * ticks; i++) {
        squares += pow(made.at[i % 2][i / 2] - truth.at[i % 2][i / 2], 2);
    }
    /* The sound carrier alone is 0.2; the sync edges differ by their vestigial sideband. */
    assert_between(sqrt(squares / (double)ticks), 0, 0.03);
    jungle_source_close(source);
    waveform_free(&made);
    waveform_free(&truth);
}

static void seeking_and_looping(void **state)
{
    (void)state;
    waveform signal = waveform_make("card", CLOCK_HZ, 0, 0.05);
    samples_write("capture.f32", &signal, "f32");
    const char *const inputs[] = {"capture.f32", "gen:card"};
    for (int i = 0; i < 2; i++) {
        const jungle_source_options options = {.input = inputs[i], .start_s = 0.01, .loop = true};
        jungle_source *source = jungle_source_open(&options, NULL);
        assert_true(jungle_source_describe(source)->endless);
        assert_int_equal(jungle_source_generator(source) != NULL, i);
        assert_true(jungle_source_seek(source, 0.03, false, NULL));
        assert_int_equal(jungle_source_describe(source)->run_in_ticks, 0);
        waveform part = {{calloc(270000, sizeof(float))}, 270000, CLOCK_HZ};
        for (int pass = 0; pass < 2 - i; pass++) {
            size_t count;
            assert_true(jungle_source_read(source, part.at, part.count, &count, NULL));
            const waveform wanted = {{signal.at[0] + (pass ? 270000 : 1080000)}, count, CLOCK_HZ};
            assert_between(waveform_distance(&part, &wanted), 0, 0.001);
        }
        assert_true(jungle_source_seek(source, 0, true, NULL));
        assert_true(jungle_source_describe(source)->run_in_ticks > 0);
        jungle_source_close(source);
        waveform_free(&part);
    }
    waveform_free(&signal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_video_band_passes_and_aliases_do_not),
        cmocka_unit_test(the_bits_depend_on_neither_blocks_nor_instruction_set),
        cmocka_unit_test(the_run_in_is_what_came_before),
        cmocka_unit_test(the_run_in_of_a_channel_continues_both_carriers),
        cmocka_unit_test(seeking_and_looping),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
