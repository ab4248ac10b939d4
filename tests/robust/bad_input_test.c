/* Bad input gets one line with the cause and the remedy; damage never spreads. */
#include "tests/capture/fixtures.h"

#include <math.h>

static const double RATE_HZ = 20e6;

static int set_up(void **state)
{
    const int status = scratch_enter(state);
    shell_ok("jungle gen bars --rate 20M --frames 2 -o good.s16");
    return status;
}

static void refuse(const char *path, const char *words)
{
    assert_refused((jungle_source_options){.input = path}, words);
}

static void files_that_are_no_capture(void **state)
{
    (void)state;
    shell_ok(": > empty.u8; mkdir folder; head -c 999 good.s16 > short.s16; gzip -1 < good.s16 > "
             "packed.s16;"
             "head -c 3000000 /dev/zero > silence; printf 'RIFF\\0\\0\\0\\0WAVEfmt ' > cut.wav;"
             "printf 'fLaC\\0\\0' > cut.flac; tar -cf other.tar short.s16; head -c 99999 silence > "
             "flat.tbc");
    refuse("missing.u8", "cannot open missing.u8");
    refuse("empty.u8", "is empty");
    refuse("folder", "is a folder");
    refuse("short.s16", "too short or truncated");
    refuse("packed.s16", "zcat");
    refuse("silence", "give --format and --rate");
    assert_refused(
        (jungle_source_options){
            .input = "silence", .format = "s16", .rate_hz = RATE_HZ, .band = JUNGLE_BAND_IF},
        "--carrier");
    refuse("cut.wav", "WAV header");
    refuse("cut.flac", "FLAC header");
    refuse("other.tar", "without a whole SigMF recording");
    refuse("flat.tbc", "put its .tbc.json beside it");
    shell_refused("is empty", "jungle info - < /dev/null");
}

static void options_past_their_limits(void **state)
{
    (void)state;
    const struct {
        jungle_source_options options;
        const char *words;
    } cases[] = {{{.rate_hz = 28.6}, "--rate from 1M to 10G"},
                 {{.rate_hz = 1e11}, "--rate from 1M to 10G"},
                 {{.rate_hz = NAN}, "--rate from 1M to 10G"},
                 {{.format = "s17"}, "unknown sample format"},
                 {{.start_s = 5}, "ends by 0.08 s"},
                 {{.start_s = -1}, "--start from 0"},
                 {{.volts = INFINITY}, "--volts from"},
                 {{.clock_hz = 1e6}, "--clock from"},
                 {{.chroma = "nowhere"}, "cannot open nowhere"}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        jungle_source_options options = cases[i].options;
        options.input = "good.s16";
        assert_refused(options, cases[i].words);
    }
    shell_refused(
        "cannot be looped",
        "jungle decode <(cat good.s16) --rate 20M --format s16 --loop --frames 9 -o a.png");
}

static void metadata_past_its_limits(void **state)
{
    (void)state;
    shell_ok(
        "cp good.s16 a.tbc; cp good.s16 b.sigmf-data; printf '[%%.0s' {1..100000} > a.tbc.json");
    refuse("a.tbc", "nested more than 64 deep");
    write_text("a.tbc.json", "{\"videoParameters\": {\"fieldWidth\": 1e9, \"fieldHeight\": 313}}");
    refuse("a.tbc", "field width from 256 to 8192");
    write_text("a.tbc.json", "{\"videoParameters\": {\"fieldWidth\": 1135, \"fieldHei");
    refuse("a.tbc", "truncated");
    shell_ok("rm a.tbc.json; echo 'not a database, but long enough to be read as one' > a.tbc.db");
    refuse("a.tbc", "cannot read the table");

    shell_ok("head -c 17000000 /dev/zero | tr '\\0' ' ' > b.sigmf-meta");
    refuse("b.sigmf-data", "limit of 16 MiB");
    write_text("b.sigmf-meta",
               "{\"global\": {\"core:datatype\": \"ri16_le\", \"core:sample_rate\": 1e300}}");
    refuse("b.sigmf-data", "outside 1k to 10G");
    write_text("b.sigmf-meta",
               "{\"global\": {\"core:datatype\": \"ri16_le\", \"core:dataset\": \"../x\"}}");
    refuse("b.sigmf-meta", "is a path");
    shell_ok("head -c 100000 /dev/zero | tr '\\0' 1 > c.csv");
    refuse("c.csv", "c.csv:1: the line is longer");
}

static void samples_that_are_not_finite_are_reported_and_pass(void **state)
{
    (void)state;
    waveform signal = waveform_make("bars", RATE_HZ, 0, 0.12);
    const float poisons[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-44F};
    for (size_t i = 0; i < 600; i++) {
        signal.at[0][i % 2 * 100000 + i] = poisons[i / 100];
    }
    samples_write("poisoned", &signal, "f32");
    waveform_free(&signal);
    const showing shown = show((jungle_source_options){.input = "poisoned"});
    assert_contains(shown.notices, "NaN or infinite");
    assert_bars(&shown, 1, 2, 10);
}

static void an_output_that_is_an_input_is_refused(void **state)
{
    (void)state;
    shell_ok("cp good.s16 c.sigmf-data; ln -f c.sigmf-data link.rgb");
    write_text("c.sigmf-meta",
               "{\"global\": {\"core:datatype\": \"ri16_le\", \"core:sample_rate\": 2e7}}");
    shell_refused("input", "jungle decode c.sigmf-meta -o link.rgb");
    shell_refused("input", "jungle decode c.sigmf-data --report c.sigmf-meta");
    shell_ok("cmp good.s16 c.sigmf-data && grep -q datatype c.sigmf-meta");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_that_are_no_capture),
        cmocka_unit_test(options_past_their_limits),
        cmocka_unit_test(metadata_past_its_limits),
        cmocka_unit_test(samples_that_are_not_finite_are_reported_and_pass),
        cmocka_unit_test(an_output_that_is_an_input_is_refused),
    };
    return cmocka_run_group_tests(tests, set_up, scratch_leave);
}
