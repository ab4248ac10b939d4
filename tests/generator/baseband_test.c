/* The baseband waveforms against the figures of ITU-R BT.470. */
#include "tests/generator/signal.h"

#define PAL_HZ 4433618.75
#define NTSC_HZ (315e6 / 88)

typedef struct {
    const char *name;
    int lines;
    double sync_v, white_v, black_v;
    double subcarrier_hz, burst_us, cycles;
} standard;

static const standard standards[] = {
    {"pal", 625, 0.3, 0.7, 0, PAL_HZ, 5.6, 10},
    {"pal-n", 625, 0.3, 0.7, 0, 3582056.25, 5.6, 9},
    {"pal-m", 525, 0.2857, 0.7143, 0.0536, 3575611.888, 5.8, 9},
    {"pal-60", 525, 0.3, 0.7, 0, PAL_HZ, 5.6, 10},
    {"ntsc", 525, 0.2857, 0.7143, 0.0536, NTSC_HZ, 5.3, 9},
    {"ntsc-4.43", 525, 0.2857, 0.7143, 0, PAL_HZ, 5.3, 11},
    {"secam", 625, 0.3, 0.7, 0, 0, 0, 0},
};

static void levels_and_line_timing_are_standard(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        const standard *s = &standards[i];
        const bool is_625 = s->lines == 625;
        const recording white = record(54e6, 3, "flat,color=white,signal=yc,standard=%s", s->name);
        assert_near(level(white, 30, 1, 4), -s->sync_v, 0.001);
        assert_near(level(white, 30, 6, 9), 0, 0.001);
        assert_near(level(white, 30, 15, 60), s->white_v, 0.001);
        assert_near(crossing(white, 30, -s->sync_v / 2, -1), 0, 0.002);
        assert_near(crossing(white, 30, -s->sync_v / 2, 1), 4.7, 0.005);
        assert_near(crossing(white, 30, -0.9 * s->sync_v, -1) -
                        crossing(white, 30, -0.1 * s->sync_v, -1),
                    is_625 ? 0.2 : 0.14, 0.01);
        assert_near(crossing(white, 30, s->white_v / 2, 5), is_625 ? 10.5 : 9.4, 0.01);
        assert_near(crossing(white, 30, s->white_v / 2, -5), -1.5, 0.01);
        const recording black = record(27e6, 3, "flat,color=000000,signal=yc,standard=%s", s->name);
        assert_near(level(black, 30, 15, 60), s->black_v, 0.0005);
        discard(white);
        discard(black);
    }
}

static void edges_fall_between_samples_at_any_rate(void **state)
{
    (void)state;
    const double rates_hz[] = {13.5e6, 14318181.8, 17734475, 28636363.6, 40e6, 108e6};
    for (size_t i = 0; i < COUNT_OF(rates_hz); i++) {
        const recording made = record(rates_hz[i], 5, "bars");
        for (int line = 30; line < 70; line++) {
            assert_near(crossing(made, line, -0.15, -1), 0, 0.003);
            assert_near(phasor_magnitude(chroma_at(made, 0, line, 6, 7.5, PAL_HZ)), 0.15, 0.001);
        }
        discard(made);
    }
}

/* A letter for each half line: Line, Equalising or Broad pulse, or none. */
static void assert_pulses(recording made, int first_line, const char *expected)
{
    char seen[64] = "";
    for (int half = 0; expected[half]; half++) {
        const double us = half * made.line_us / 2;
        seen[half] = '-';
        if (level(made, first_line, us + 0.5, us + 1.5) < -0.2) {
            const double width = crossing(made, first_line, -0.147, us + 1) - us;
            seen[half] = (char)(fabs(width - 4.7) < 0.1                        ? 'L'
                                : fabs(width - 2.33) < 0.1                     ? 'E'
                                : fabs(width - (made.line_us / 2 - 4.7)) < 0.1 ? 'B'
                                                                               : '?');
        }
    }
    assert_string_equal(seen, expected);
}

static void field_sync_has_the_standard_pulses(void **state)
{
    (void)state;
    const recording pal = record(27e6, 42, "flat,color=white,signal=yc");
    assert_pulses(pal, 622, "L-LEEEEEBBBBBEEEEEL-");
    assert_pulses(pal, 310, "L-EEEEEBBBBBEEEEE-L-");
    assert_near(level(pal, 22, 12, 60), 0, 1e-6);
    assert_near(crossing(pal, 23, 0.35, 5), 42.5, 0.01);
    assert_near(level(pal, 310, 12, 60), 0.7, 1e-4);
    assert_near(level(pal, 335, 12, 60), 0, 1e-6);
    assert_near(level(pal, 336, 12, 60), 0.7, 1e-4);
    assert_near(crossing(pal, 623, 0.35, 12), 30.5, 0.01);
    const recording ntsc = record(27e6, 35, "flat,standard=ntsc,signal=yc");
    assert_pulses(ntsc, 525, "L-EEEEEEBBBBBBEEEEEEL-");
    assert_pulses(ntsc, 262, "L-LEEEEEEBBBBBBEEEEEE-L-");
    discard(pal);
    discard(ntsc);
}

static void progressive_fields_are_whole_lines(void **state)
{
    (void)state;
    const recording pal = record(27e6, 42, "bars,scan=progressive");
    assert_pulses(pal, 309, "L-LEEEEEBBBBBEEEEEL-");
    assert_pulses(pal, 621, "L-LEEEEEBBBBBEEEEEL-");
    discard(pal);
    const recording console = record(27e6, 35, "bars,standard=ntsc,scan=progressive,vsync=simple");
    for (int line = 4; line < 530; line += 262) {
        assert_pulses(console, line - 2, "L-L-");
        assert_near(crossing(console, line, -0.143, -1), 0, 0.01);
        assert_near(crossing(console, line, -0.143, 1), 3 * console.line_us - 4.7, 0.02);
        assert_near(jungle_measure_level(part(console, 0, line, 1, 180)).peak_to_peak, 0, 1e-6);
        assert_pulses(console, line + 3, "L-L-");
    }
    discard(console);
}

static void burst_has_its_size_place_and_phase(void **state)
{
    (void)state;
    for (const standard *s = standards; s->subcarrier_hz > 0; s++) {
        const recording made = record(27e6, 20, "flat,signal=yc,standard=%s", s->name);
        for (int line = 299; line <= 300; line++) {
            const phasor burst = chroma_at(made, 1, line, 6.2, 7.4, s->subcarrier_hz);
            const double swing = s->name[0] == 'n' ? 0 : (line + (s->lines == 525)) % 2 ? 45 : -45;
            assert_near(2 * phasor_magnitude(burst), s->sync_v, 0.001);
            assert_near(360 * wrap_turns(angle_of(burst) - (180 - swing) / 360), 0, 0.2);
        }
        /* The envelope is at half height at both ends. */
        const double ends_us[] = {s->burst_us, s->burst_us + 1e6 * s->cycles / s->subcarrier_hz};
        for (int end = 0; end < 2; end++) {
            double sum = 0;
            for (int line = 30; line < 130; line++) {
                const double volts = jungle_measure_level(part(made, 1, line, ends_us[end] - 0.14,
                                                               ends_us[end] + 0.14))
                                         .rms;
                sum += volts * volts;
            }
            assert_between(sqrt(2 * sum / 100) / (s->sync_v / 2), 0.4, 0.65);
        }
        discard(made);
    }
}

static void assert_burst_blanking(const char *name, int lines, const int blanked[4][2])
{
    const recording made = record(27e6, 81, "flat,signal=yc,standard=%s", name);
    for (int field = 0; field < 4; field++) {
        for (int line = blanked[field][0] - 5; line <= blanked[field][1] + 5; line++) {
            const bool sent =
                jungle_measure_level(part(made, 1, line + field / 2 * lines, 6, 7)).rms > 0.05;
            assert_int_equal(sent, line < blanked[field][0] || line > blanked[field][1]);
        }
    }
    discard(made);
}

static void burst_blanking_follows_its_sequence(void **state)
{
    (void)state;
    /* From the second field on. PAL-M's figures are in its own line numbers, plus 3. */
    assert_burst_blanking("pal", 625,
                          (const int[4][2]){{310, 318}, {622, 630}, {311, 319}, {623, 631}});
    assert_burst_blanking("pal-m", 525,
                          (const int[4][2]){{263, 273}, {525, 535}, {262, 272}, {526, 536}});
    assert_burst_blanking("ntsc", 525,
                          (const int[4][2]){{264, 272}, {526, 534}, {264, 272}, {526, 534}});
}

static void bars_have_the_published_vectors(void **state)
{
    (void)state;
    /* EBU bars, yellow to blue: luminance and chrominance in millivolts, and degrees. */
    static const double bars[6][3] = {{465, 470, 167.1}, {368, 664, 283.5}, {308, 620, 240.7},
                                      {217, 620, 60.7},  {157, 664, 103.5}, {60, 470, 347.1}};
    const recording made = record(27e6, 3, "bars,signal=yc");
    for (int bar = 0; bar < 6; bar++) {
        const double us = 10.5 + 6.5 * (bar + 1);
        const phasor chroma = chroma_at(made, 1, 31, us + 2, us + 5, PAL_HZ);
        assert_near(1000 * level(made, 31, us + 2, us + 5), bars[bar][0], 1);
        assert_near(2000 * phasor_magnitude(chroma), bars[bar][1], 1.5);
        assert_near(360 * wrap_turns(angle_of(chroma) - bars[bar][2] / 360), 0, 0.2);
        assert_near(chroma_at(made, 1, 32, us + 2, us + 5, PAL_HZ).im, -chroma.im, 0.001);
    }
    discard(made);
}

static double secam_khz(recording made, int line, double from_us, double to_us)
{
    return jungle_measure_frequency(part(made, 1, line, from_us, to_us)) / 1e3;
}

static double anti_bell_mv(double khz)
{
    const double f = khz / 4286 - 4286 / khz;
    return 161 * sqrt((1 + 256 * f * f) / (1 + 1.26 * 1.26 * f * f));
}

static void secam_has_the_published_frequencies(void **state)
{
    (void)state;
    /* Deviations of 75 % bars, white to blue. */
    static const double deviations_khz[2][7] = {{0, -45.5, 280, 234.5, -234.5, -280, 45.5},
                                                {0, -230, 77.6, -152.4, 152.4, -77.6, 230}};
    const recording made = record(108e6, 3, "bars,standard=secam,signal=yc");
    for (int blue = 0; blue < 2; blue++) {
        const double rest_khz = blue ? 4250 : 4406.25;
        assert_near(secam_khz(made, 31 + blue, 6.5, 10), rest_khz, 2);
        assert_near(jungle_measure_level(part(made, 1, 31 + blue, -1, 5.2)).rms, 0, 1e-4);
        for (int bar = 0; bar < 7; bar++) {
            const double us = 10.5 + 6.5 * bar;
            const double khz = rest_khz + deviations_khz[blue][bar];
            const jungle_trace settled = part(made, 1, 31 + blue, us + 4, us + 5.9);
            assert_near(jungle_measure_frequency(settled) / 1e3, khz, 4);
            assert_near(2000 * jungle_measure_tone(settled, khz * 1e3).amplitude /
                            anti_bell_mv(khz),
                        1, 0.03);
        }
        assert_near(secam_khz(made, 7 + blue, 40, 60), blue ? 3900 : 4756, 2);
    }
    assert_near(jungle_measure_level(part(made, 1, 6, 20, 60)).rms, 0, 1e-6);
    assert_near(jungle_measure_level(part(made, 1, 16, 20, 60)).rms, 0, 1e-6);
    /* Pre-emphasis would treble the step from yellow to cyan, and the limiter holds it. */
    assert_near(secam_khz(made, 31, 23.9, 24.7), 4756, 15);
    discard(made);
}

static double anti_bell_turns(double hz)
{
    const double f = hz / 4286e3 - 4286e3 / hz;
    return angle_of(phasor_divide((phasor){1, 16 * f}, (phasor){1, 1.26 * f}));
}

static void secam_pre_emphasis_has_its_time_constant(void **state)
{
    (void)state;
    /* A step small enough to pass the limiter, from white to yellow. Its overshoot is twice its
     * height and decays at 255 kHz, which leaves the phase that much further on. */
    const recording made = record(27e6, 3, "bars,amplitude=0.25,standard=secam,signal=yc");
    const double step_hz = -230e3 / 3;
    const phasor after = tone_in(made, 1, part(made, 1, 32, 20.5, 22.8), 4250e3 + step_hz);
    const double gained =
        angle_of(after) - anti_bell_turns(4250e3 + step_hz) + step_hz * moment(made, 32, 17);
    assert_near(wrap_turns(gained), 2 * step_hz / (TWO_PI * 255e3), 0.005);
    discard(made);
}

static void secam_inverts_every_third_line_and_every_field(void **state)
{
    (void)state;
    const recording made = record(27e6, 24, "flat,standard=secam,signal=yc");
    for (int line = 31; line < 360; line += line == 42 ? 301 : 1) {
        /* Both rest frequencies are whole multiples of the line rate. */
        const double hz = line % 2 ? 4406250 : 4250000;
        const phasor tone = tone_in(made, 1, part(made, 1, line, 15, 55), hz);
        const bool inverted = (line % 3 == 0) != (line > 313);
        assert_near(wrap_turns(angle_of(tone) - anti_bell_turns(hz) - 0.5 * inverted), 0, 0.01);
    }
    discard(made);
}

static void secam_idents_can_be_removed(void **state)
{
    (void)state;
    const char *const idents[] = {"none", "line", "field", "both"};
    for (int i = 0; i < 4; i++) {
        const recording made = record(27e6, 3, "bars,standard=secam,signal=yc,ident=%s", idents[i]);
        assert_int_equal(jungle_measure_level(part(made, 1, 31, 6.5, 10)).rms > 0.01, i & 1);
        assert_int_equal(jungle_measure_level(part(made, 1, 9, 20, 60)).rms > 0.01, i >> 1);
        discard(made);
    }
}

static void luminance_patterns_measure_as_described(void **state)
{
    (void)state;
    const recording ramp = record(27e6, 3, "ramp");
    assert_near(level(ramp, 30, 23, 25), 0.175, 0.001);
    const recording steps = record(27e6, 3, "steps");
    for (int step = 0; step <= 10; step++) {
        assert_near(level(steps, 30, 11.5 + 52.0 * step / 11, 14 + 52.0 * step / 11), 0.07 * step,
                    1e-4);
    }
    const recording bursts = record(27e6, 3, "multiburst");
    const double packets_hz[] = {0.5e6, 1e6, 2e6, 4e6, 4.8e6, 5.8e6};
    for (int i = 0; i < 6; i++) {
        const double us = 11.5 + 52.0 * (i + 1) / 7;
        assert_near(jungle_measure_tone(part(bursts, 0, 30, us, us + 5), packets_hz[i]).amplitude,
                    0.21, 0.001);
    }
    const recording sweep = record(54e6, 3, "sweep");
    assert_near(jungle_measure_frequency(part(sweep, 0, 30, 35.5, 37.5)), 3e6, 0.04e6);
    const recording pulse = record(108e6, 3, "pulse");
    assert_near(jungle_measure_level(part(pulse, 0, 30, 19, 23)).high, 0.7, 0.005);
    assert_near(crossing(pulse, 30, 0.35, 20.9) - crossing(pulse, 30, 0.35, 19), 0.2, 0.003);
    assert_near(jungle_measure_level(part(pulse, 0, 30, 25, 33)).low, 0, 0.01);
    const recording hatch = record(27e6, 4, "crosshatch");
    assert_int_equal(jungle_measure_pulses(part(hatch, 0, 30, 9, 63), 0.35).count, 15);
    assert_near(level(hatch, 47, 12, 60), 0.7, 1e-4);
    const recording rainbow = record(27e6, 3, "rainbow,signal=yc");
    assert_near(360 * angle_of(chroma_at(rainbow, 1, 31, 23, 24, PAL_HZ)), 90, 1);
    const recording all[] = {ramp, steps, bursts, sweep, pulse, hatch, rainbow};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        discard(all[i]);
    }
}

static void keys_scale_and_detune_the_signal(void **state)
{
    (void)state;
    const recording scaled = record(27e6, 3, "bars,sync=50%%,burst=0,level=-6.0206dB,setup=7.5");
    assert_near(level(scaled, 30, 1, 4), -0.075, 1e-4);
    assert_near(jungle_measure_level(part(scaled, 0, 30, 5.2, 9)).rms, 0, 1e-6);
    assert_near(level(scaled, 30, 58, 61), 0.7 * 0.075 / 2, 1e-4);
    const recording off = record(27e6, 9, "flat,signal=yc,subcarrier=3k,line-rate=375");
    assert_near(crossing(off, 1, -0.15, 128 * 62.5 - 1), 128 * 62.5, 0.005);
    const phasor burst = chroma_at(off, 1, 1, 128 * 62.5 + 6, 128 * 62.5 + 7.2, PAL_HZ + 3e3);
    assert_near(360 * angle_of(burst), 135, 0.5);
    discard(scaled);
    discard(off);
}

static void wobble_moves_sync_but_not_the_subcarrier(void **state)
{
    (void)state;
    const recording made = record(27e6, 6, "flat,signal=yc,wobble=0.001,wobble-rate=50");
    /* 0.1 % over 2 pi 50 Hz, at the crest of the swing. */
    const double early_us = 3.183;
    assert_near(crossing(made, 79, -0.15, -4), -early_us, 0.005);
    assert_near(360 * angle_of(chroma_at(made, 1, 79, 6 - early_us, 7.4 - early_us, PAL_HZ)), 135,
                0.5);
    discard(made);
}

static void impairments_have_their_stated_size(void **state)
{
    (void)state;
    const recording noisy = record(40e6, 2, "flat,color=black,sync=0,chroma=0,noise=0.01");
    assert_near(jungle_measure_level(whole(noisy, 0)).rms, 0.01 * sqrt(20.0 / 5), 3e-4);
    const recording hummed = record(13.5e6, 20, "flat,color=black,sync=0,chroma=0,hum=0.05");
    assert_near(jungle_measure_tone(whole(hummed, 0), 50).amplitude, 0.05, 1e-4);
    const recording haunted = record(27e6, 3, "pulse,ghost=-0.25,ghost-delay=3us");
    assert_near(jungle_measure_level(part(haunted, 0, 30, 23.7, 24.1)).low, -0.175, 0.01);
    const recording torn = record(27e6, 40, "flat,color=black,chroma=0,dropouts=2500");
    assert_near((double)jungle_measure_pulses(whole(torn, 0), 0.25).count, 100, 25);
    discard(noisy);
    discard(hummed);
    discard(haunted);
    discard(torn);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_and_line_timing_are_standard),
        cmocka_unit_test(edges_fall_between_samples_at_any_rate),
        cmocka_unit_test(field_sync_has_the_standard_pulses),
        cmocka_unit_test(progressive_fields_are_whole_lines),
        cmocka_unit_test(burst_has_its_size_place_and_phase),
        cmocka_unit_test(burst_blanking_follows_its_sequence),
        cmocka_unit_test(bars_have_the_published_vectors),
        cmocka_unit_test(secam_has_the_published_frequencies),
        cmocka_unit_test(secam_pre_emphasis_has_its_time_constant),
        cmocka_unit_test(secam_inverts_every_third_line_and_every_field),
        cmocka_unit_test(secam_idents_can_be_removed),
        cmocka_unit_test(luminance_patterns_measure_as_described),
        cmocka_unit_test(keys_scale_and_detune_the_signal),
        cmocka_unit_test(wobble_moves_sync_but_not_the_subcarrier),
        cmocka_unit_test(impairments_have_their_stated_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
