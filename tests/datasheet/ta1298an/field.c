/* The vertical countdown, field blanking and the status bytes: notes D9 to D13. */
#include "tests/datasheet/ta1298an/setups.h"

static double vertical_hz(rig *r)
{
    return jungle_measure_frequency(record(r, VP_OUT, 75e-3));
}

METHOD(free_running, "fv0?0 vv[hl]")
{
    rig *r = settled(ta1298an_no_sync);
    const jungle_level level = jungle_measure_level(record(r, VP_OUT, 25e-3));
    report(level.high, "vvh");
    report(level.low, "vvl");
    report(vertical_hz(r), "fv050");
    set(r, "vertical_frequency=2");
    run_fields(r, 2);
    report(vertical_hz(r), "fv060");
}

/* The figures are lost. Times are taken from the start of the first broad pulse. */
static void report_blanking(int hz, int pin, char letter)
{
    const bool upward = pin == SANDCASTLE;
    rig *r = settled(hz == 50 ? ta1298an_black : ta1298an_black_525);
    run_to_line(r, hz == 50 ? 1 : 4);
    const jungle_trace seen = record(r, pin, 26 * line_s(r));
    const double level_v = upward ? 1.25 : 1.65;
    const double from_s = jungle_measure_edge(
        seen, level_v, upward ? JUNGLE_EDGE_RISING : JUNGLE_EDGE_FALLING, 15e-6);
    const double to_s = jungle_measure_edge(
        seen, level_v, upward ? JUNGLE_EDGE_FALLING : JUNGLE_EDGE_RISING, from_s);
    report(from_s, "v%c%ds1", letter, hz);
    report((to_s - from_s) / line_s(r), "v%c%ds2", letter, hz);
}

METHOD(blanking, "v[prgb][56]0s[12]")
{
    for (int hz = 50; hz <= 60; hz += 10) {
        report_blanking(hz, SANDCASTLE, 'p');
        for (int pin = B_OUT; pin <= R_OUT; pin++) {
            report_blanking(hz, pin, GUN(pin));
        }
    }
}

METHOD(external_blanking, "ablk")
{
    rig *r = settled(ta1298an_black);
    search s = threshold(50e-6, 600e-6, 1e-6);
    while (trying(&s)) {
        hold_through(r, VP_OUT, 100, 100 / s.at);
        s.reading = dc(r, R_OUT) < 1.65;
    }
    report(s.at, "ablk");
}

static bool pulls_in(rig *r, double lines)
{
    scan(r, LINE_625_HZ, lines);
    FEED(r, Y1_IN, .luma_v = 0);
    run_fields(r, 5);
    return fabs(LINE_625_HZ / vertical_hz(r) - lines) < 0.1;
}

static bool keeps_its_rate(rig *r, double lines)
{
    const int before = status(r, "v_freq");
    scan(r, LINE_625_HZ, lines);
    run_fields(r, 10);
    return status(r, "v_freq") == before;
}

/* The last length, in steps of half a line from `from`, at which `holds` is true of a copy. */
static double last_length(const rig *base, bool (*holds)(rig *r, double lines), double from,
                          double to)
{
    search s = threshold(2 * from, 2 * to, 0.5);
    while (trying(&s)) {
        rig *r = rig_copy(base);
        s.reading = holds(r, round(s.at) / 2);
        rig_close(r);
    }
    return (from < to ? floor(s.at) : ceil(s.at)) / 2;
}

METHOD(pull_in, "fp[lh][12]")
{
    for (int i = 0; i < 2; i++) {
        rig *r = settled(ta1298an_no_sync);
        set(r, "vertical_frequency=%d", 2 * i);
        report(last_length(r, pulls_in, 240, 208), "fpl%d", i + 1);
        report(last_length(r, pulls_in, i ? 280 : 335, i ? 312 : 367), "fph%d", i + 1);
    }
}

METHOD(field_rate, "f[56]0p")
{
    report(last_length(settled(ta1298an_black), keeps_its_rate, 297, 281), "f50p");
    report(last_length(settled(ta1298an_black_525), keeps_its_rate, 279, 295), "f60p");
}

CHECK(fields_within_a_line_of_the_standard_are_reported_as_standard)
{
    for (int halves = 622; halves <= 628; halves += halves == 623 ? 4 : 1) {
        const int standard = halves > 622 && halves < 628;
        rig *r = settled(ta1298an_black);
        scan(r, LINE_625_HZ, halves / 2.0);
        run_fields(r, 10);
        expect(status(r, "v_std"), standard, standard, "v_std at %d half lines", halves);
    }
}

CHECK(forced_fields_ignore_sync)
{
    static const double LINES[] = {262.5, 263, 312.5, 313};
    for (int i = 0; i < COUNT(LINES); i++) {
        rig *r = settled(ta1298an_black);
        set(r, "vertical_frequency=%d", 4 + i);
        run_fields(r, 1);
        const double line_hz = jungle_measure_frequency(record(r, H_OUT, 4e-3));
        expect(line_hz / vertical_hz(r), LINES[i] - 0.05, LINES[i] + 0.05, "code %d", 4 + i);
    }
}

CHECK(porset_is_set_by_the_first_read)
{
    rig *r = RIG();
    expect(status(r, "porset"), 0, 0, "first read");
    expect(status(r, "porset"), 1, 1, "second read");
}

static void expect_status(rig *r, const char *field, int value, const char *when)
{
    expect(status(r, field), value, value, "%s %s", field, when);
}

CHECK(each_self_check_bit_follows_its_pins)
{
    static const struct {
        const char *field, *settings;
        int grounded[2];
    } FAULTS[] = {
        {"rgbout", "rgb_out_mode=1"}, {"vp_out", "v_off=1"},  {"h_out", "", {H_OUT}},
        {"y1_in", "", {Y1_IN}},       {"y2_in", "", {Y2_IN}}, {"iq_in", "", {VI_IN, UQ_IN}},
    };
    rig *good = settled(ta1298an_whole);
    FEED(good, SOCKET, BARS, 0.7, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3);
    set(good, "color_system=3");
    run_fields(good, 7);
    for (int i = 0; i < COUNT(FAULTS); i++) {
        rig *r = rig_copy(good);
        expect_status(r, FAULTS[i].field, 1, "on a working set");
        set(r, "%s", FAULTS[i].settings);
        for (int n = 0; n < 2 && FAULTS[i].grounded[n]; n++) {
            hold(r, FAULTS[i].grounded[n], 0);
        }
        run_fields(r, 3);
        expect_status(r, FAULTS[i].field, 0, "with its fault");
    }
}

CHECK(noise_on_sync_is_reported)
{
    rig *r = settled(ta1298an_black);
    expect_status(r, "n_det", 0, "on clean sync");
    FEED(r, Y1_IN, .sine_vpp = 0.2, .sine_hz = 3.1e6, .sine_throughout = true);
    run_fields(r, 2);
    expect_status(r, "n_det", 1, "with 0.2 Vpp on it");
}

CHECK(the_bus_takes_pairs_and_rising_subaddresses)
{
    rig *r = settled(ta1298an_black);
    exchange(r, (jungle_transfer){.address = 0x88, .count = 4, .bytes = {0x8C, 0xFF, 0x80, 0x00}});
    expect(dc(r, R_OUT) - dc(r, B_OUT), 0.99, 1.01, "cut-offs written in one run");
    exchange(r, (jungle_transfer){.address = 0x88, .count = 4, .bytes = {0x0C, 0x00, 0x0E, 0xFF}});
    expect(dc(r, B_OUT) - dc(r, R_OUT), 0.99, 1.01, "cut-offs written as pairs");
}
