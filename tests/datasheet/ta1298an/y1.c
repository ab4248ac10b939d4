/* The first luma path, from pin 15 to pin 4, and the board's Y/C separation. */
#include "tests/datasheet/ta1298an/setups.h"

static rig *with_tone(rig_setup *setup)
{
    rig *r = settled(setup);
    FEED(r, Y1_IN, .luma_v = 0.35, .sine_vpp = 0.2, .sine_hz = 200e3);
    return r;
}

static double relative_db(rig *r, double hz)
{
    const double low = gain_at(r, Y1_IN, Y1_OUT, 200e3);
    return db(gain_at(r, Y1_IN, Y1_OUT, hz) / low);
}

/* The rows name modes that belong to the second path; each is selected all the same. The
 * frequency of gfy1 is not given, and is taken as 8 MHz. */
METHOD(gain, "gy[sdt] gfy1")
{
    rig *r = with_tone(ta1298an_black);
    report(db(gain_at(r, Y1_IN, Y1_OUT, 200e3)), "gys");
    report(relative_db(r, 8e6), "gfy1");
    set(r, "apacon_peak_f0=1");
    report(db(gain_at(r, Y1_IN, Y1_OUT, 200e3)), "gyd");
    set(r, "apacon_peak_f0=7");
    hold(r, H_OUT, 9);
    report(db(gain_at(r, Y1_IN, Y1_OUT, 200e3)), "gyt");
}

/* Sync and white grow together. */
static double unclipped_vpp(rig *r)
{
    search s = threshold(1, 3, 5e-3);
    while (trying(&s)) {
        FEED(r, Y1_IN, STEP, 0.7 * s.at, .sync_v = 0.3 * s.at);
        const jungle_trace line = look(r, Y1_OUT);
        s.reading = mean(line, 44, 56) - mean(line, 1.5, 4) < 0.99 * s.at;
    }
    return s.at;
}

METHOD(trap_and_range, "gtc? vd[34]")
{
    for (int mhz = 3; mhz <= 4; mhz++) {
        rig *r = with_tone(mhz == 3 ? ta1298an_ntsc : ta1298an_pal);
        set(r, "c_trap=1");
        report(relative_db(r, mhz == 3 ? NTSC_HZ : PAL_HZ), "gtc%d", mhz);
        report(unclipped_vpp(r), "vd%d", mhz);
    }
}

METHOD(delay_table, "y1_delay_*")
{
    static const struct {
        const char *name;
        rig_setup *setup;
        int trap, codes;
    } CASES[] = {
        {"bw", ta1298an_black, 0, 4},          {"trap_off_443", ta1298an_pal, 0, 4},
        {"trap_off_358", ta1298an_ntsc, 0, 4}, {"trap_on_443", ta1298an_pal, 1, 3},
        {"trap_on_358", ta1298an_ntsc, 1, 3},  {"secam", ta1298an_secam, 0, 4},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        rig *r = with_tone(CASES[i].setup);
        for (int code = 0; code < CASES[i].codes; code++) {
            set(r, "c_trap=%d y_delay_time=%d", CASES[i].trap, code);
            const traces line = LOOK(r, Y1_IN, Y1_OUT);
            const double lag_deg =
                jungle_measure_phase(gate(line.of[0], 18, 58), gate(line.of[1], 18, 58), 200e3);
            report(lag_deg / 360 / 200e3, "y1_delay_%s_%d", CASES[i].name, code);
        }
    }
}

/* Luma at the subcarrier's frequency, the same on every line, is what only a comb can keep. */
CHECK(the_board_combs_ntsc)
{
    rig *r = settled(ta1298an_whole);
    scan_525(r);
    FEED(r, SOCKET, .luma_v = 0.35, .color = JUNGLE_COLOR_NTSC, .burst_vpp = 0.3,
         .chroma_vpp = 0.3);
    run_fields(r, 12);
    expect(sine_vpp(r, Y1_IN, NTSC_HZ), 0, 0.005, "chroma on pin 15");
    expect(sine_vpp(r, C_IN, NTSC_HZ), 0.29, 0.31, "chroma on pin 13");
    FEED(r, SOCKET, .luma_v = 0.35, .color = JUNGLE_COLOR_NTSC, .burst_vpp = 0.3, .sine_vpp = 0.2,
         .sine_hz = NTSC_HZ);
    expect(sine_vpp(r, Y1_IN, NTSC_HZ), 0.19, 0.21, "fine luma on pin 15");
    expect(sine_vpp(r, C_IN, NTSC_HZ), 0, 0.005, "fine luma on pin 13");
}
