/* Signals that a real set shows, each saved as a bare file and decoded with no options. */
#include "tests/capture/fixtures.h"

static const double RATE_HZ = 20e6;
static const double LINE_S = 64e-6;
static const double NTSC_LINE_S = 1001 / 15.75e6;
static const double TOLERANCE = 10;
static const double SECAM_TOLERANCE = 14;

static waveform bars(const char *keys, double start_s, double length_s)
{
    char spec[128];
    (void)snprintf(spec, sizeof spec, "bars%s", keys);
    return waveform_make(spec, RATE_HZ, start_s, length_s);
}

static showing show_as(waveform signal, const char *format)
{
    samples_write("capture", &signal, format);
    waveform_free(&signal);
    return show((jungle_source_options){.input = "capture"});
}

static void every_system_is_in_colour_from_its_first_line(void **state)
{
    (void)state;
    static const struct {
        const char *keys;
        jungle_color color;
    } systems[] = {
        {",standard=pal", JUNGLE_COLOR_PAL},     {",standard=pal-n", JUNGLE_COLOR_PAL_N},
        {",standard=pal-m", JUNGLE_COLOR_PAL_M}, {",standard=pal-60", JUNGLE_COLOR_PAL},
        {",standard=ntsc", JUNGLE_COLOR_NTSC},   {",standard=ntsc-4.43", JUNGLE_COLOR_NTSC_443},
        {",standard=secam", JUNGLE_COLOR_SECAM}};
    for (size_t i = 0; i < sizeof systems / sizeof systems[0]; i++) {
        /* The second frame has the other PAL and SECAM sequence from the first. */
        const bool is_60 = i >= 2 && i <= 5;
        const double frame_s = is_60 ? 525 * NTSC_LINE_S : 0.04;
        const showing shown =
            show_as(bars(systems[i].keys, (double)(i % 2) * frame_s, frame_s), "s16");
        assert_int_equal(shown.count, 1);
        assert_int_equal(shown.reception.color, systems[i].color);
        /* PAL-60 has 700 mV of white and 300 of burst, and a set at 60 Hz expects 714 and 286. */
        const bool pal_60 = is_60 && systems[i].color == JUNGLE_COLOR_PAL;
        assert_bars(&shown, 0, 0,
                    pal_60 || systems[i].color == JUNGLE_COLOR_SECAM ? SECAM_TOLERANCE : TOLERANCE);
    }
}

static void consoles_without_interlace_or_equalising_pulses(void **state)
{
    (void)state;
    const char *const keys[] = {",standard=ntsc,scan=progressive,vsync=simple",
                                ",scan=progressive,vsync=simple"};
    for (int i = 0; i < 2; i++) {
        const showing shown = show_as(bars(keys[i], 0, 0.085), "u8");
        assert_bars(&shown, 0, 1, TOLERANCE);

        assert_int_equal(shown.reception.field_hz, i ? 50 : 60);
    }
}

static void a_line_of_228_cycles(void **state)
{
    (void)state;
    const showing shown =
        show_as(bars(",standard=ntsc,scan=progressive,line-rate=-34.505", 0, 0.07), "s16");
    const jungle_survey survey = survey_of((jungle_source_options){.input = "capture"});
    assert_near(survey.rate_hz, RATE_HZ, 0);
    assert_near(survey.subcarrier_hz / survey.line_hz, 228, 0.001);
    assert_bars(&shown, 0, 1, TOLERANCE);
}

static void any_gain_offset_and_polarity(void **state)
{
    (void)state;
    const double settings[][2] = {{0.5, 0.4}, {2, -3}, {-0.7, 0.1}, {0.001, 0}};
    for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++) {
        waveform signal = bars("", 0, 0.04);
        waveform_scale(&signal, settings[i][0], settings[i][1]);
        const showing shown = show_as(signal, "f32");
        assert_bars(&shown, 0, 0, TOLERANCE);
    }
}

static void the_chip_itself_locks_at_half_and_double_gain(void **state)
{
    (void)state;
    waveform signal = waveform_make("flat,color=606060", RATE_HZ, 0, 0.04);
    waveform_scale(&signal, 1, 0.3);
    samples_write("capture", &signal, "f32");
    waveform_free(&signal);
    for (int i = 0; i < 2; i++) {
        const double gain = i ? 2 : 0.5;
        const showing shown = show((jungle_source_options){.input = "capture", .volts = gain});
        assert_true(shown.reception.h_lock);
        assert_near(shown.frames[0].bars[1][3][1], 0x60 * gain, 5);
    }
}

static void shallow_and_clipped_sync(void **state)
{
    (void)state;
    showing shown = show_as(bars(",sync=0.4", 0, 0.04), "s16");
    assert_bars(&shown, 0, 0, TOLERANCE);

    waveform signal = bars(",standard=ntsc", 0, 0.034);
    waveform_scale(&signal, 1.8, -0.66); /* the converter's range ends 190 mV below blanking */
    shown = show_as(signal, "u8");
    assert_bars(&shown, 0, 0, TOLERANCE);
}

static bool is_picture_line(int line)
{
    return (line % 625 >= 23 && line % 625 < 310) || (line % 625 >= 335 && line % 625 < 622);
}

static void white_of_120_percent_against_the_front_porch(void **state)
{
    (void)state;
    waveform signal = bars("", 0, 0.08);
    for (int line = 0; line < 1250; line++) {
        if (is_picture_line(line) && line / 40 % 2) {
            waveform_fill(&signal, line * LINE_S + 61e-6, line * LINE_S + 63.2e-6, 0.84);
        }
    }
    const showing shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 1, TOLERANCE);
}

static void scene_cuts_through_a_coupling_capacitor(void **state)
{
    (void)state;
    waveform signal = bars("", 0, 0.24);
    for (int line = 625; line < 5 * 625; line++) {
        if (is_picture_line(line) && line / 625 != 3) {
            waveform_fill(&signal, line * LINE_S + 10.5e-6, line * LINE_S + 62.4e-6,
                          line / 625 == 2 ? 0.7 : 0);
        }
    }
    double charge = 0.2;
    for (size_t i = 0; i < signal.count; i++) {
        charge += (signal.at[0][i] - charge) / (0.02 * RATE_HZ); /* 270 uF into 75 ohms */
        signal.at[0][i] -= (float)charge;
    }
    const showing shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 0, TOLERANCE);
    assert_bars(&shown, 3, 3, TOLERANCE);
    assert_bars(&shown, 5, 5, TOLERANCE);
    for (int band = 0; band < BANDS; band++) {
        assert_near(shown.frames[1].bars[band][4][1], 0, TOLERANCE);
        assert_near(shown.frames[2].bars[band][4][1], 255, TOLERANCE);
        assert_near(shown.frames[4].bars[band][4][1], 0, TOLERANCE);
    }
}

static void tape_wobble_and_head_switching(void **state)
{
    (void)state;
    showing shown = show_as(bars(",wobble=0.001,wobble-rate=25", 0, 0.08), "s16");
    assert_bars(&shown, 0, 1, TOLERANCE);

    /* Each head comes in 2 us early, six lines before the vertical sync. */
    waveform signal = bars("", 0, 0.125);
    for (int field = 6; field > 0; field--) {
        const double time_s = field * 0.02 - 6.3 * LINE_S;
        waveform_cut(&signal, time_s, time_s + 2e-6);
    }
    shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 2, TOLERANCE);
}

static void copy_protection_and_teletext(void **state)
{
    (void)state;
    waveform signal = bars("", 0, 0.08);
    uint32_t seed = 1;
    for (int line = 0; line < 1250; line++) {
        const int into = line % 625 % 313;
        const double start_s = line * LINE_S;
        for (int k = 0; k < 7 && into >= 7 && into < 15; k++) {
            const double time_s = start_s + 9e-6 + k * 7e-6;
            waveform_fill(&signal, time_s, time_s + 2.2e-6, -0.3);
            waveform_fill(&signal, time_s + 2.2e-6, time_s + 5.2e-6, 0.85);
        }
        for (int bit = 0; bit < 360 && into >= 15 && into < 21; bit++) {
            const double time_s = start_s + 10.3e-6 + bit / 6.9375e6;
            waveform_fill(&signal, time_s, time_s + 1 / 6.9375e6, noise_next(&seed) > 0 ? 0.46 : 0);
        }
    }
    const showing shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 1, TOLERANCE);
}

static void a_secam_line_missing(void **state)
{
    (void)state;
    waveform signal = bars(",standard=secam", 0, 0.08);
    waveform_fill(&signal, 100 * LINE_S + 5.2e-6, 101 * LINE_S - 1e-6, 0);
    showing shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 1, SECAM_TOLERANCE);

    /* Cut out altogether, it turns the red and blue sequence over. */
    signal = bars(",standard=secam", 0, 0.165);
    waveform_cut(&signal, 100 * LINE_S, 101 * LINE_S);
    shown = show_as(signal, "s16");
    assert_bars(&shown, 2, 3, SECAM_TOLERANCE);
}

static void a_start_in_mid_line_or_on_a_second_field(void **state)
{
    (void)state;
    const double starts_s[] = {30e-6, 0.0123456, 0.02};
    for (size_t i = 0; i < sizeof starts_s / sizeof starts_s[0]; i++) {
        const showing shown = show_as(bars("", starts_s[i], 0.07), "s16");
        assert_bars(&shown, 0, 0, TOLERANCE);

        /* Light the last bar in the first field alone. */
        waveform signal = bars("", starts_s[i], 0.07);
        for (int line = 0; line < 3 * 625; line++) {
            const double time_s = line * LINE_S - starts_s[i];
            if (is_picture_line(line) && line % 625 < 312) {
                waveform_fill(&signal, time_s + 57e-6, time_s + 62e-6, 0.7);
            }
        }
        assert_near(show_as(signal, "s16").frames[0].even_rows_lead, 255, TOLERANCE);
    }
}

static void a_moment_of_silence_first(void **state)
{
    (void)state;
    waveform signal = bars("", 0.025, 0.055);
    waveform_fill(&signal, 0, 0.012, 0);
    const showing shown = show_as(signal, "s16");
    assert_bars(&shown, 0, 0, TOLERANCE);
}

static void seconds_of_silence_first(void **state)
{
    (void)state;
    waveform signal = bars("", 0, 0.64);
    waveform_scale(&signal, 0.5, 0);
    samples_write("signal", &signal, "s8");
    waveform_free(&signal);
    shell_ok("head -c 40000000 /dev/zero | cat - signal > capture");
    const jungle_survey survey = survey_of((jungle_source_options){.input = "capture"});
    assert_near(survey.rate_hz, RATE_HZ, 0);
    assert_between(survey.signal_start_s, 1.98, 2.3);
    assert_contains(shell_ok("jungle info <(cat capture)").out, "20 MS/s");
    const showing shown = show((jungle_source_options){.input = "capture", .start_s = 1.84});
    assert_near(shown.frames[1].bars[1][0][1], 0, TOLERANCE);
    assert_bars(&shown, 16, 18, TOLERANCE);
}

static void lock_returns_after_noise_and_no_time_is_lost(void **state)
{
    (void)state;
    waveform signal = bars("", 0, 0.72);
    uint32_t seed = 2;
    for (size_t i = waveform_index(&signal, 0.05); i < waveform_index(&signal, 0.15); i++) {
        signal.at[0][i] = (float)(0.2 + 0.7 * noise_next(&seed));
    }
    const showing shown = show_as(signal, "s8");
    assert_int_equal(shown.count, 18);
    assert_bars(&shown, 0, 0, TOLERANCE);
    assert_true(bars_error(&shown.frames[2]) > 100);
    assert_bars(&shown, 15, 17, TOLERANCE);
}

static void hue_does_not_depend_on_subcarrier_to_sync_phase(void **state)
{
    (void)state;
    showing shown[3];
    for (int i = 0; i < 3; i++) {
        /* At 0.8 Hz off, the subcarrier slips 115 degrees in twelve frames. */
        shown[i] = show_as(bars(",standard=ntsc,subcarrier=0.8", i * 12 * 525 * NTSC_LINE_S, 0.034),
                           "s16");
        assert_bars(&shown[i], 0, 0, TOLERANCE);
        for (int k = 0; k < BARS * 3; k++) {
            assert_near(shown[i].frames[0].bars[1][k / 3][k % 3],
                        shown[0].frames[0].bars[1][k / 3][k % 3], 1.5);
        }
    }
}

static void a_white_bar_is_not_taken_for_inverted_sync(void **state)
{
    (void)state;
    waveform signal = bars(",sync=0", 0, 0.05);
    samples_write("capture.s16", &signal, "s16");
    waveform_free(&signal);
    const showing shown = show((jungle_source_options){.input = "capture.s16", .rate_hz = RATE_HZ});
    assert_contains(shown.notices, "no sync was found");
    assert_true(shown.count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_system_is_in_colour_from_its_first_line),
        cmocka_unit_test(consoles_without_interlace_or_equalising_pulses),
        cmocka_unit_test(a_line_of_228_cycles),
        cmocka_unit_test(any_gain_offset_and_polarity),
        cmocka_unit_test(the_chip_itself_locks_at_half_and_double_gain),
        cmocka_unit_test(shallow_and_clipped_sync),
        cmocka_unit_test(white_of_120_percent_against_the_front_porch),
        cmocka_unit_test(scene_cuts_through_a_coupling_capacitor),
        cmocka_unit_test(tape_wobble_and_head_switching),
        cmocka_unit_test(copy_protection_and_teletext),
        cmocka_unit_test(a_secam_line_missing),
        cmocka_unit_test(a_start_in_mid_line_or_on_a_second_field),
        cmocka_unit_test(a_moment_of_silence_first),
        cmocka_unit_test(seconds_of_silence_first),
        cmocka_unit_test(lock_returns_after_noise_and_no_time_is_lost),
        cmocka_unit_test(hue_does_not_depend_on_subcarrier_to_sync_phase),
        cmocka_unit_test(a_white_bar_is_not_taken_for_inverted_sync),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
