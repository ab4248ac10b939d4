/* Every container must give the samples that were put in it. */
#include "tests/capture/fixtures.h"

#include <FLAC/stream_encoder.h>
#include <math.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* At the board's own rate nothing is resampled, so what comes out can be compared as it is. */
static const double RATE_HZ = 27e6;

static waveform pal;

static int set_up(void **state)
{
    pal = waveform_make("bars", RATE_HZ, 0, 0.05);
    const int status = scratch_enter(state);
    samples_write("pal.s16", &pal, "s16");
    return status;
}

static int tear_down(void **state)
{
    waveform_free(&pal);
    return scratch_leave(state);
}

static playback expect_from(jungle_source_options options, const char *container, double tolerance)
{
    playback played = play(options);
    const size_t skipped = waveform_index(&pal, options.start_s);
    const waveform rest = {{pal.at[0] + skipped}, pal.count - skipped, RATE_HZ};
    assert_string_equal(played.container, container);
    assert_near(played.info.rate_hz, RATE_HZ, 0);
    assert_int_equal(played.signal.count, rest.count);
    assert_between(waveform_distance(&played.signal, &rest), 0, tolerance);
    waveform_free(&played.signal);
    return played;
}

/* From the file, from a place in it, and from both through a pipe. */
static void expect(const char *path, const char *container, double tolerance)
{
    for (int i = 0; i < 4; i++) {
        char command[128];
        char piped[32];
        (void)snprintf(command, sizeof command, "cat '%s'", path);
        FILE *pipe = i / 2 ? popen(command, "r") : NULL;
        (void)snprintf(piped, sizeof piped, "/dev/fd/%d", pipe ? fileno(pipe) : 0);
        const jungle_source_options options = {.input = pipe ? piped : path,
                                               .start_s = i % 2 ? 0.0410001 : 0};
        const playback played = expect_from(options, container, tolerance);
        assert_null(strstr(played.notices, "truncated"));
        assert_true(played.info.seekable == !pipe);
        assert_int_equal(played.info.ticks, pipe ? -1 : (int64_t)played.signal.count);
        if (pipe) {
            (void)pclose(pipe);
        }
    }
}

static void domesday_and_misrc_packings(void **state)
{
    (void)state;
    uint8_t *bytes = calloc(pal.count, 4);
    for (size_t bit = 0; bit < 10 * pal.count; bit++) {
        const long code = lroundf(pal.at[0][bit / 10] * 512) + 512;
        bytes[bit / 8] |= (uint8_t)((code >> (9 - bit % 10) & 1) << (7 - bit % 8));
    }
    bytes_write("ddd.lds", bytes, pal.count * 10 / 8);
    expect("ddd.lds", "raw", 0.005);

    for (int shift = 0; shift <= 20; shift += 20) {
        uint32_t seed = 1;
        for (size_t i = 0; i < pal.count; i++) {
            const uint32_t idle = (uint32_t)(2047 + 3 * noise_next(&seed));
            const uint32_t word =
                (uint32_t)(2047 - lroundf(pal.at[0][i] * 2048)) << shift | idle << (20 - shift);
            memcpy(bytes + 4 * i, &word, sizeof word);
        }
        bytes_write("dump", bytes, 4 * pal.count);
        const playback played = expect_from((jungle_source_options){.input = "dump"}, "raw", 0.002);
        assert_string_equal(played.format, shift ? "misrc-b" : "misrc");
    }
    free(bytes);
}

static void write_flac(const char *path, const waveform *signal, unsigned bits, unsigned rate,
                       bool ogg)
{
    FLAC__StreamEncoder *encoder = FLAC__stream_encoder_new();
    FLAC__stream_encoder_set_channels(encoder, 1);
    FLAC__stream_encoder_set_bits_per_sample(encoder, bits);
    FLAC__stream_encoder_set_sample_rate(encoder, rate);
    FLAC__stream_encoder_set_streamable_subset(encoder, false);
    FLAC__stream_encoder_set_compression_level(encoder, 0);
    assert_int_equal((ogg ? FLAC__stream_encoder_init_ogg_file
                          : FLAC__stream_encoder_init_file)(encoder, path, NULL, NULL),
                     0);
    FLAC__int32 *codes = calloc(signal->count, sizeof *codes);
    for (size_t i = 0; i < signal->count; i++) {
        codes[i] = (FLAC__int32)lround(ldexp(signal->at[0][i], (int)bits - 1));
    }
    assert_true(FLAC__stream_encoder_process_interleaved(encoder, codes, (unsigned)signal->count));
    assert_true(FLAC__stream_encoder_finish(encoder));
    FLAC__stream_encoder_delete(encoder);
    free(codes);
}

static void patch(const char *path, long offset, const char *bytes, size_t size)
{
    FILE *file = fopen(path, "r+b");
    assert_int_equal(fseek(file, offset, SEEK_SET), 0);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static void flac_of_any_width_wrapping_and_stated_length(void **state)
{
    (void)state;
    write_flac("named wrongly 100%s é.u8", &pal, 12, 27000, false);
    expect("named wrongly 100%s é.u8", "flac", 0.001);
    write_flac("ddd.ldf", &pal, 16, 27000, true);
    expect("ddd.ldf", "ogg-flac", 0.001);

    write_flac("a.flac", &pal, 8, 27000, false);
    patch("a.flac", 22, "\0\0\0\0", 4);
    expect("a.flac", "flac", 0.015);
    patch("a.flac", 22, "\0\0\x10\0", 4);
    expect("a.flac", "flac", 0.015);
}

static void a_flac_rate_in_kilohertz_is_snapped_or_corrected(void **state)
{
    (void)state;
    waveform ntsc = waveform_make("bars,standard=ntsc", 2 * NTSC_4FSC_HZ, 0, 0.04);
    const unsigned labels[] = {28636, 48000};
    for (int i = 0; i < 2; i++) {
        write_flac("a.flac", &ntsc, 8, labels[i], false);
        const jungle_survey survey = survey_of((jungle_source_options){.input = "a.flac"});
        assert_near(survey.rate_hz, 2 * NTSC_4FSC_HZ, 0.01);
        assert_int_equal(survey.rate_inferred, i);
    }
    waveform_free(&ntsc);
}

static void convert(const char *options, const char *path)
{
    shell_ok("ffmpeg -v error -y -f s16le -ar 27000000 -i pal.s16 %s %s", options, path);
}

static void wav_rf64_and_w64_from_ffmpeg(void **state)
{
    (void)state;
    if (!have_tool("ffmpeg")) {
        skip();
    }
    const char *const codecs[] = {"-c:a pcm_u8", "-c:a pcm_s24le", "-c:a pcm_f32le"};
    for (int i = 0; i < 3; i++) {
        convert(codecs[i], "a.wav");
        expect_from((jungle_source_options){.input = "a.wav"}, "wav", i ? 0.001 : 0.015);
    }
    const char *const containers[][2] = {
        {"-f wav", "wav"}, {"-f wav -rf64 always", "rf64"}, {"-f w64", "w64"}};
    for (int i = 0; i < 3; i++) {
        convert(containers[i][0], "whole");
        expect_from((jungle_source_options){.input = "whole"}, containers[i][1], 0.001);
        convert(containers[i][0], "- > streamed");
        expect("streamed", containers[i][1], 0.001);
    }
}

static void write_wav(const char *path, const char *data_size, off_t gap)
{
    static const char header[] = "RIFF\xFF\xFF\xFF\xFFWAVEfmt \x10\0\0\0\1\0\1\0\xC0\xFC\x9B\x01"
                                 "\x80\xF9\x37\x03\2\0\x10\0data";
    FILE *file = fopen(path, "wb");
    assert_int_equal(fwrite(header, sizeof header - 1, 1, file), 1);
    assert_int_equal(fwrite(data_size, 4, 1, file), 1);
    samples_put(file, &pal, "s16");
    if (gap > 0) {
        assert_int_equal(fseeko(file, 44 + gap, SEEK_SET), 0);
        samples_put(file, &pal, "s16");
    }
    assert_int_equal(fclose(file), 0);
}

static void a_wav_goes_on_past_the_size_in_its_header(void **state)
{
    (void)state;
    /* As ffmpeg and sox write into a pipe, as never filled in, and as wrapped at 4 GiB. */
    const char *const sizes[] = {"\xFF\xFF\xFF\xFF", "\0\xF0\xFF\x7F", "\0\0\0\0", "\0\0\x10\0"};
    for (int i = 0; i < 4; i++) {
        write_wav("long.wav", sizes[i], (off_t)100 * 2 * 27000000); /* sparse: 5.4 GB */
        playback played = play((jungle_source_options){.input = "long.wav", .start_s = 100});
        assert_int_equal(played.signal.count, pal.count);
        assert_between(waveform_distance(&played.signal, &pal), 0, 0.001);
        waveform_free(&played.signal);
    }
    assert_int_equal(unlink("long.wav"), 0);
}

static void a_chunk_after_the_data_is_not_played(void **state)
{
    (void)state;
    write_wav("a.wav", "\xE0\x32\x29\0", 0);
    shell_ok("printf 'LIST\\4\\0\\0\\0INFO' >> a.wav");
    expect("a.wav", "wav", 0.001);
}

static void sigmf_as_a_pair_and_as_an_archive(void **state)
{
    (void)state;
    samples_write("samples", &pal, "s16be");
    shell_ok("mkdir -p r && { printf 'header'; cat samples; printf 'tail'; } > r/r.sigmf-data");
    write_text("r/r.sigmf-meta",
               "{\"global\": {\"core:datatype\": \"ri16_be\", \"core:version\": \"1.2.0\","
               "\"core:sample_rate\": 27000000, \"core:trailing_bytes\": 4},\n"
               "\"captures\": [{\"core:sample_start\": 0, \"core:header_bytes\": 6}]}");
    expect_from((jungle_source_options){.input = "r/r.sigmf-meta"}, "sigmf", 0.001);
    expect_from((jungle_source_options){.input = "r/r.sigmf-data"}, "sigmf", 0.001);
    shell_ok("tar --format=pax -cf r.sigmf r/r.sigmf-data r/r.sigmf-meta");
    expect("r.sigmf", "sigmf", 0.001);
}

static void write_database(const char *path, const char *sql)
{
    sqlite3 *database;
    (void)unlink(path);
    assert_int_equal(sqlite3_open(path, &database), SQLITE_OK);
    assert_int_equal(sqlite3_exec(database, sql, NULL, NULL, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_close(database), SQLITE_OK);
}

static void expect_signal(const char *path, const char *container, const char *spec, double start_s,
                          double length_s)
{
    playback played = play((jungle_source_options){.input = path});
    waveform wanted = waveform_make(spec, RATE_HZ, start_s, length_s);
    assert_string_equal(played.container, container);
    assert_near((double)played.signal.count, (double)wanted.count, 2);
    assert_int_equal(played.info.ticks, played.signal.count);
    assert_between(waveform_distance(&played.signal, &wanted), 0, 0.02);
    if (wanted.at[1]) {
        assert_int_equal(played.info.signal, JUNGLE_SIGNAL_YC);
        const waveform chroma[] = {{{played.signal.at[1]}, played.signal.count, RATE_HZ},
                                   {{wanted.at[1]}, wanted.count, RATE_HZ}};
        assert_between(waveform_distance(&chroma[0], &chroma[1]), 0, 0.02);
    }
    waveform_free(&played.signal);
    waveform_free(&wanted);
}

static void the_cvbs_file_format(void **state)
{
    (void)state;
    const struct {
        const char *preset, *format;
        double scale, zero;
    } encodings[] = {{"CVBS_U10_4FSC", "s16", 1, 0},
                     {"CVBS_U16_4FSC", "u16", 64, 512},
                     {"CVBS_TPG21_4FSC", "s16", 64, 508},
                     {"CVBS_S16_4FSC", "s16", 32, 256}};
    for (int i = 0; i < 4; i++) {
        char sql[256];
        (void)snprintf(sql, sizeof sql,
                       "CREATE TABLE cvbs_file (preset, sample_encoding_preset);"
                       "INSERT INTO cvbs_file VALUES ('PAL', '%s')",
                       encodings[i].preset);
        write_database("a.meta", sql);
        /* Shallow sync, so that only the stated white can give the right gain. */
        waveform signal = waveform_make("bars,sync=0.9", PAL_4FSC_HZ, 0, 0.04);
        waveform_scale(&signal, 840 * encodings[i].scale / 32768,
                       (256 - encodings[i].zero) * encodings[i].scale / 32768);
        samples_write("a.cvbs", &signal, encodings[i].format);
        waveform_free(&signal);
        expect_signal("a.cvbs", "cvbs", "bars,sync=0.9", 0, 0.04);
    }
    write_database("a.meta",
                   "CREATE TABLE cvbs_file (preset); INSERT INTO cvbs_file VALUES ('MAC')");
    assert_refused((jungle_source_options){.input = "a.cvbs"}, "unknown preset \"MAC\"");
}

typedef struct {
    const char *spec;
    int width, height, frame_samples;
    double frame_hz;
} tbc_kind;

/* Four fields. As in ld-decode's files, the last row of a second field repeats the next line 1. */
static void write_tbc(const tbc_kind *kind, int first_field, const char *path, int plane)
{
    const double rate_hz = kind->frame_samples * kind->frame_hz;
    waveform signal = waveform_make(kind->spec, rate_hz, 0, 3.1 / kind->frame_hz);
    const bool is_625 = kind->height == 313;
    waveform_scale(&signal, is_625 ? 37632 / 0.7 / 32768 : 35840 * 1.4 / 32768,
                   plane    ? 0
                   : is_625 ? -0.5
                            : 15360 / 32768.0 - 1);
    FILE *file = fopen(path, "wb");
    for (int field = first_field; field < first_field + 4; field++) {
        const size_t size = (size_t)kind->width * (size_t)kind->height;
        const size_t first = (size_t)(field / 2 * kind->frame_samples) + (size_t)(field % 2) * size;
        samples_put(file, &(waveform){{signal.at[plane] + first}, size, rate_hz}, "u16");
    }
    assert_int_equal(fclose(file), 0);
    waveform_free(&signal);
}

static void tbc_with_json_with_sqlite_or_with_neither(void **state)
{
    (void)state;
    const tbc_kind kinds[] = {{"bars", 1135, 313, 1135 * 625, 25},
                              {"bars,standard=ntsc", 910, 263, 910 * 525, 30000 / 1001.0},
                              {"bars,standard=pal-m", 909, 263, 909 * 525, 30000 / 1001.0}};
    for (int i = 0; i < 6; i++) {
        const tbc_kind *kind = &kinds[i / 2];
        write_tbc(kind, i % 2, "nameless", 0);
        const double first_field_s = kind->height / (2.0 * kind->height - 1) / kind->frame_hz;
        expect_signal("nameless", "tbc", kind->spec, i % 2 * first_field_s, 2 / kind->frame_hz);
    }

    waveform continuous = waveform_make("bars", 1135 * 15625, 0, 0.08);
    samples_write("nameless", &continuous, "u16");
    waveform_free(&continuous);
    expect_signal("nameless", "raw", "bars", 0, 0.08);

    write_tbc(&(tbc_kind){"bars", 1135, 313, 709379, 25}, 0, "b.tbc", 0);
    write_database("b.tbc.db", "CREATE TABLE capture (system, field_width, field_height, "
                               "is_subcarrier_locked, white_16b_ire);"
                               "INSERT INTO capture VALUES ('PAL', 1135, 313, 1, 54016)");
    expect_signal("b.tbc", "tbc", "bars", 0, 0.08);

    const tbc_kind separate = {"bars,signal=yc", 1135, 313, 1135 * 625, 25};
    write_tbc(&separate, 0, "c.tbc", 0);
    write_tbc(&separate, 0, "c_chroma.tbc", 1);
    write_text("c.tbc.json",
               "{\"fields\": [{\"videoParameters\": \"}\\\"\"}], \"videoParameters\": "
               "{\"fieldWidth\": 1135,"
               "\"fieldHeight\": 313, \"sampleRate\": 17734475, \"white16bIre\": 54016.0}}");
    expect_signal("c.tbc", "tbc", separate.spec, 0, 0.08);
    jungle_source *source =
        jungle_source_open(&(jungle_source_options){.input = "c.tbc", .cold = true}, NULL);
    assert_true(jungle_source_reads(source, "./c.tbc.json") &&
                jungle_source_reads(source, "c_chroma.tbc"));
    assert_false(jungle_source_reads(source, "b.tbc"));
    jungle_source_close(source);
}

static void a_pair_of_bare_files_for_luma_and_chroma(void **state)
{
    (void)state;
    waveform pair = waveform_make("bars,signal=yc", 20e6, 0, 0.04);
    waveform_scale(&pair, 0.6, 0.1);
    samples_write("luma", &pair, "u16");
    samples_write("chroma", &(waveform){{pair.at[1]}, pair.count, pair.rate_hz}, "u16");
    waveform_free(&pair);
    const showing shown = show((jungle_source_options){.input = "luma", .chroma = "chroma"});
    assert_bars(&shown, 0, 0, 10);
}

static void a_damaged_tail_gives_what_came_before_it(void **state)
{
    (void)state;
    write_flac("cut.flac", &pal, 16, 27000, false);
    write_wav("cut.wav", "\xE0\x32\x29\0", 0);
    write_tbc(&(tbc_kind){"bars", 1135, 313, 1135 * 625, 25}, 0, "cut.tbc", 0);
    shell_ok("cp pal.s16 cut.s16; truncate -s -100001 cut.flac cut.wav cut.s16; truncate -s "
             "1500000 cut.tbc");
    const char *const paths[] = {"cut.flac", "cut.wav", "cut.s16", "cut.tbc"};
    for (int i = 0; i < 4; i++) {
        playback played = play((jungle_source_options){.input = paths[i]});
        assert_contains(played.notices, "truncated");
        assert_between((double)played.signal.count, 0.04 * RATE_HZ, (double)pal.count - 1000);
        assert_between(waveform_distance(&played.signal, &pal), 0, 0.02);
        waveform_free(&played.signal);
    }
}

static void damage_within_a_flac_loses_no_time(void **state)
{
    (void)state;
    write_flac("a.flac", &pal, 16, 27000, false);
    patch("a.flac", 500000, "damaged", 7);
    playback played = play((jungle_source_options){.input = "a.flac"});
    assert_contains(played.notices, "damaged");
    assert_int_equal(played.signal.count, pal.count);
    waveform_free(&played.signal);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(domesday_and_misrc_packings),
        cmocka_unit_test(flac_of_any_width_wrapping_and_stated_length),
        cmocka_unit_test(a_flac_rate_in_kilohertz_is_snapped_or_corrected),
        cmocka_unit_test(wav_rf64_and_w64_from_ffmpeg),
        cmocka_unit_test(a_wav_goes_on_past_the_size_in_its_header),
        cmocka_unit_test(a_chunk_after_the_data_is_not_played),
        cmocka_unit_test(sigmf_as_a_pair_and_as_an_archive),
        cmocka_unit_test(the_cvbs_file_format),
        cmocka_unit_test(tbc_with_json_with_sqlite_or_with_neither),
        cmocka_unit_test(a_pair_of_bare_files_for_luma_and_chroma),
        cmocka_unit_test(a_damaged_tail_gives_what_came_before_it),
        cmocka_unit_test(damage_within_a_flac_loses_no_time),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
