/* Telling a bare file's format, rate and channel from its signal, and measuring that. */
#include "tests/capture/fixtures.h"
#include "tests/support/manual.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TURN = 6.283185307179586;
static const jungle_source_options BARE = {.input = "capture"};

static void save(waveform signal, const char *format)
{
    samples_write("capture", &signal, format);
    waveform_free(&signal);
}

static void width_sign_and_byte_order(void **state)
{
    (void)state;
    const char *const formats[] = {"u8",    "s8",  "u16", "s16",   "u16be",
                                   "s16be", "s32", "f32", "f32be", "f64"};
    const char *const specs[] = {"bars", "card,standard=ntsc,noise=0.01", "bars,system=b"};
    for (int s = 0; s < 3; s++) {
        waveform signal = waveform_make(specs[s], s == 1 ? NTSC_4FSC_HZ : 16e6, 0, 0.025);
        waveform_scale(&signal, 0.7, 0);
        for (size_t f = 0; f < sizeof formats / sizeof formats[0]; f++) {
            char format[16];
            (void)snprintf(format, sizeof format, "%s%s", signal.at[1] ? "c" : "", formats[f]);
            samples_write("capture", &signal, format);
            const jungle_survey survey = survey_of(BARE);
            assert_string_equal(survey.format, format);
            assert_near(survey.rate_hz, signal.rate_hz, 0.01);
        }
        waveform_free(&signal);
    }
}

static void content_decides_before_the_extension(void **state)
{
    (void)state;
    save(waveform_make("card,noise=0.005", 40e6, 0, 0.025), "u8");
    shell_ok("mv capture wrong.s16");
    playback played = play((jungle_source_options){.input = "wrong.s16"});
    assert_string_equal(played.format, "u8");
    assert_contains(played.notices, "holds u8 samples");
    assert_contains(played.notices, "assuming 40 MS/s");
    waveform_free(&played.signal);
}

static void ten_or_twelve_bits_in_sixteen(void **state)
{
    (void)state;
    const struct {
        const char *format;
        int bits, shift;
    } cases[] = {{"u16", 10, 0}, {"s16", 10, 6}, {"s16", 12, 0}, {"u16", 12, 4}};
    for (int i = 0; i < 4; i++) {
        waveform signal = waveform_make("bars,noise=0.002", 20e6, 0, 0.025);
        const double half = 1 << (cases[i].bits - 1);
        for (size_t k = 0; k < signal.count; k++) {
            const double code =
                round(signal.at[0][k] * half) + (cases[i].format[0] == 'u' ? half : 0);
            signal.at[0][k] =
                (float)(ldexp(code, cases[i].shift - 15) - (cases[i].format[0] == 'u'));
        }
        save(signal, cases[i].format);
        const jungle_survey survey = survey_of(BARE);
        assert_string_equal(survey.format, cases[i].format);
        assert_int_equal(survey.used_bits, cases[i].bits);
        assert_near(survey.volts * ldexp(half, cases[i].shift - 15), 1, 0.01);
    }
}

static void rates_are_inferred_and_snapped(void **state)
{
    (void)state;
    const struct {
        const char *spec;
        double true_hz, taken_hz, tolerance_hz;
    } cases[] = {{"bars", PAL_4FSC_HZ, PAL_4FSC_HZ, 0},
                 {"bars", 2.5 * NTSC_4FSC_HZ, 2.5 * NTSC_4FSC_HZ, 0.01},
                 {"bars,standard=pal-m", 14302447.55, 14302447.55, 0.01},
                 {"bars,standard=secam", 13.5e6, 13.5e6, 0},
                 {"bars,standard=ntsc", 40e6 * (1 + 25e-6), 40e6, 0},
                 {"bars,standard=ntsc,scan=progressive,line-rate=11.5", 2 * NTSC_4FSC_HZ,
                  2 * NTSC_4FSC_HZ, 0.01},
                 {"bars,chroma=0", 5e6, 5e6, 0},
                 {"card,standard=ntsc,noise=0.12,level=-6", 40e6, 40e6, 0},
                 {"bars", 23456789, 23456789, 30},
                 {"bars", 100e6, 100e6, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        waveform signal = waveform_make(
            cases[i].spec, fmax(cases[i].true_hz, 20e6 * (cases[i].true_hz < 10e6)), 0.003, 0.042);
        for (size_t k = 0; cases[i].true_hz < 10e6 && k < signal.count / 4; k++) {
            signal.at[0][k] = signal.at[0][4 * k];
        }
        signal.count /= cases[i].true_hz < 10e6 ? 4 : 1;
        save(signal, "s16");
        assert_near(survey_of(BARE).rate_hz, cases[i].taken_hz, cases[i].tolerance_hz);
    }
}

static void two_readings_are_both_named(void **state)
{
    (void)state;
    /* With no vertical sync and no burst, only the line period is left. */
    save(waveform_make("steps,chroma=0", 21.1e6, 0.004, 0.008), "s16");
    assert_refused(BARE, "give --rate 21.1M or --rate 21.2475");
}

static void a_rate_that_contradicts_the_signal_is_reported(void **state)
{
    (void)state;
    save(waveform_make("bars,standard=ntsc", 2 * NTSC_4FSC_HZ, 0, 0.04), "u8");
    const double rates_hz[] = {40e6, 28.6e6, 28.636e6};
    for (int i = 0; i < 3; i++) {
        playback played = play((jungle_source_options){.input = "capture", .rate_hz = rates_hz[i]});
        assert_near(played.info.rate_hz, rates_hz[i], 0);
        assert_int_equal(strstr(played.notices, "likely rate is --rate 28.636364M") != NULL, i < 2);
        waveform_free(&played.signal);
    }
}

static void the_figures_of_a_signal(void **state)
{
    (void)state;
    waveform signal = waveform_make("bars,burst=0.4,subcarrier=700,noise=0.007", 27e6, 0.001, 0.05);
    waveform_scale(&signal, -0.5, 0.1);
    save(signal, "s16");
    const jungle_survey survey = survey_of(BARE);
    assert_near(survey.duration_s, 0.05, 1e-9);
    assert_near(survey.sync_level, 0.25, 0.002);
    assert_near(survey.blanking_level, 0.1, 0.002);
    assert_near(survey.peak_level, -0.25, 0.005);
    assert_near(survey.volts, -2, 0.02);
    assert_near(survey.line_hz, 15625, 0.05);
    assert_near(survey.field_hz, 50, 0.001);
    assert_near(survey.lines_per_field, 312.5, 0);
    assert_int_equal(survey.color, JUNGLE_COLOR_PAL);
    assert_near(survey.subcarrier_hz, 4433618.75 + 700, 3);
    assert_near(survey.burst_ratio, 0.4, 0.02);
    assert_near(survey.snr_db, 20 * log10(0.7 / (0.007 * sqrt(13.5 / 5))), 0.5);
    assert_int_equal(survey.objection_count, 3);
    assert_contains(survey.objections[0], "sync points up");
    assert_contains(survey.objections[1], "Hz off");
    assert_contains(survey.objections[2], "the burst is 40 %");

    assert_contains(shell_ok("jungle info capture").out, "312.5 lines, interlaced");
    assert_contains(shell_ok("jungle info capture --json").out, "\"rate_hz\": 27000000.0");
    assert_contains(shell_ok("jungle info gen:bars").out, "Objections   none");
}

static void the_start_is_what_is_measured(void **state)
{
    (void)state;
    waveform signal = waveform_make("bars", 16e6, 0, 0.12);
    const size_t later = waveform_index(&signal, 0.06);
    waveform_scale(&(waveform){{signal.at[0] + later}, signal.count - later, signal.rate_hz}, 0.5,
                   0);
    save(signal, "s16");
    assert_near(survey_of(BARE).volts, 1, 0.01);
    assert_near(survey_of((jungle_source_options){.input = "capture", .start_s = 0.065}).volts, 2,
                0.02);
}

/* Moves the channel up by `hz`, after turning it over if `mirrored`. */
static waveform shifted(waveform signal, double hz, bool mirrored)
{
    for (size_t i = 0; i < signal.count; i++) {
        const double angle = TURN * fmod(hz / signal.rate_hz * (double)i + 0.1, 1);
        const double re = 0.5 * signal.at[0][i];
        const double im = (mirrored ? -0.5 : 0.5) * signal.at[1][i];
        signal.at[0][i] = (float)(re * cos(angle) - im * sin(angle));
        signal.at[1][i] = (float)(re * sin(angle) + im * cos(angle));
    }
    return signal;
}

static void the_carrier_sense_and_system_of_a_channel(void **state)
{
    (void)state;
    const struct {
        const char *spec, *format;
        double rate_hz, carrier_hz;
        bool mirrored;
        jungle_system system;
    } cases[] = {{"bars,system=b", "cs8", 20e6, -3e6, false, JUNGLE_SYSTEM_B},
                 {"bars,system=i,second=nicam", "cu8", 20e6, 2.5e6, true, JUNGLE_SYSTEM_I},
                 {"bars,system=m", "s16", 40e6, 13.75e6, true, JUNGLE_SYSTEM_M},
                 {"bars,system=d", "f32", 32e6, 4e6, false, JUNGLE_SYSTEM_D},
                 {"bars,system=n", "cf32", 16e6, 0, false, JUNGLE_SYSTEM_N},
                 {"bars,system=l", "cs16", 18e6, -2e6, false, JUNGLE_SYSTEM_L}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        const waveform channel = waveform_make(cases[i].spec, cases[i].rate_hz, 0, 0.04);
        waveform moved = shifted(channel, cases[i].carrier_hz, cases[i].mirrored);
        waveform_scale(&moved, 1,
                       cases[i].carrier_hz != 0 ? 0.05 : 0); /* a receiver's spike at 0 Hz */
        save(moved, cases[i].format);
        const jungle_survey survey = survey_of(BARE);
        assert_string_equal(survey.format, cases[i].format);
        assert_near(survey.rate_hz, cases[i].rate_hz, 0);
        assert_near(survey.carrier_hz, cases[i].carrier_hz, 500);
        assert_int_equal(survey.mirrored, cases[i].mirrored);
        assert_int_equal(survey.system, cases[i].system);
        const showing shown = show(BARE);
        assert_bars(&shown, 0, 0,
                    cases[i].system == JUNGLE_SYSTEM_L || cases[i].system == JUNGLE_SYSTEM_D ? 20
                                                                                             : 16);
    }
}

static void mistuning_is_left_to_the_set(void **state)
{
    (void)state;
    save(shifted(waveform_make("bars,system=b", 16e6, 0, 0.04), 300e3, false), "cs16");
    assert_contains(survey_of(BARE).objections[0], "+300 kHz off");
    const jungle_source_options tuned = {
        .input = "capture", .carrier_given = true, .carrier_hz = 300e3};
    assert_int_equal(survey_of(tuned).objection_count, 0);
    const showing shown = show(BARE);
    assert_true(shown.reception.h_lock);
    assert_int_equal(shown.reception.color, JUNGLE_COLOR_PAL);
}

static void fm_from_a_tape_or_disc_is_recognised(void **state)
{
    (void)state;
    /* Blanking and deviation a volt of VHS and of LaserDisc; each has a lower carrier beside it. */
    const double formats[][3] = {{3.69e6, 1e6, 0.629e6}, {8.1e6, 1.7e6, 2.3e6}};
    for (int f = 0; f < 2; f++) {
        waveform signal = waveform_make("card,standard=ntsc,noise=0.004,chroma=0", 40e6, 0, 0.02);
        double turns = 0;
        double slow = 0;
        uint32_t seed = 3;
        for (size_t i = 0; i < signal.count; i++) {
            slow += (signal.at[0][i] - slow) / (0.26e-6 * signal.rate_hz);
            const double emphasised = fmin(fmax(5 * signal.at[0][i] - 4 * slow, -0.7), 1.3);
            turns += (formats[f][0] + formats[f][1] * emphasised) / signal.rate_hz;
            signal.at[0][i] =
                (float)(0.5 * sin(TURN * turns) + 0.01 * noise_next(&seed) +
                        0.06 * sin(TURN * formats[f][2] / signal.rate_hz * (double)i));
        }
        save(signal, f ? "s16" : "u8");
        assert_int_equal(survey_of(BARE).content, JUNGLE_CONTENT_FM_RF);
        assert_refused(BARE, "vhs-decode (tape) or ld-decode");
    }
}

static void hacktv_in_its_six_sample_types(void **state)
{
    (void)state;
    if (!have_tool("hacktv")) {
        skip();
    }
    const struct {
        const char *type, *format;
        int bytes;
    } types[] = {{"uint8", "u8", 1},  {"int8", "s8", 1},   {"uint16", "u16", 2},
                 {"int16", "s16", 2}, {"int32", "s32", 4}, {"float", "f32", 4}};
    /* Then two of them modulated; hacktv takes half a second to start. */
    for (int i = 0; i < 8; i++) {
        const int iq = i >= 6;
        const int type = iq ? 4 * (i - 6) : i;
        shell("hacktv -m %s -t %s -o file:- test:colourbars | head -c %d > capture",
              iq ? "i" : "pal", types[type].type, 640000 * types[type].bytes << iq);
        const jungle_survey survey = survey_of(BARE);
        assert_string_equal(survey.format + iq, types[type].format);
        assert_near(survey.rate_hz, 16e6, 0);
        assert_int_equal(survey.color, JUNGLE_COLOR_PAL);
        if (!iq) {
            assert_int_equal(show(BARE).reception.color, JUNGLE_COLOR_PAL);
        }
    }
}

static void the_public_recordings_need_no_options(void **state)
{
    (void)state;
    if (!have_recordings()) {
        skip();
    }
    const struct {
        const char *name;
        double rate_hz;
        jungle_color color;
    } files[] = {{"ntsc_laserdisc_turtle.u16", NTSC_4FSC_HZ, JUNGLE_COLOR_NTSC},
                 {"ntsc_tpg21_bars.s16", NTSC_4FSC_HZ, JUNGLE_COLOR_NTSC},
                 {"ntsc_laserdisc_bars_wobble.u16", 2 * NTSC_4FSC_HZ, JUNGLE_COLOR_NONE}};
    for (int i = 0; i < 3; i++) {
        shell_ok("cp -f \"$RECORDINGS/%s\" nameless", files[i].name);
        const jungle_source_options options = {.input = "nameless"};
        const jungle_survey survey = survey_of(options);
        assert_string_equal(survey.format, strrchr(files[i].name, '.') + 1);
        assert_near(survey.rate_hz, files[i].rate_hz, 0.01);
        const showing shown = show(options);
        assert_true(shown.reception.h_lock);
        assert_true(files[i].color == JUNGLE_COLOR_NONE || shown.reception.color == files[i].color);
    }
}

static void the_examples_in_the_manual_run(void **state)
{
    (void)state;
    assert_int_equal(manual_run("captures.md", "sh", "bash -e"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(width_sign_and_byte_order),
        cmocka_unit_test(content_decides_before_the_extension),
        cmocka_unit_test(ten_or_twelve_bits_in_sixteen),
        cmocka_unit_test(rates_are_inferred_and_snapped),
        cmocka_unit_test(two_readings_are_both_named),
        cmocka_unit_test(a_rate_that_contradicts_the_signal_is_reported),
        cmocka_unit_test(the_figures_of_a_signal),
        cmocka_unit_test(the_start_is_what_is_measured),
        cmocka_unit_test(the_carrier_sense_and_system_of_a_channel),
        cmocka_unit_test(mistuning_is_left_to_the_set),
        cmocka_unit_test(fm_from_a_tape_or_disc_is_recognised),
        cmocka_unit_test(hacktv_in_its_six_sample_types),
        cmocka_unit_test(the_public_recordings_need_no_options),
        cmocka_unit_test(the_examples_in_the_manual_run),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
