/* Methods P1 to P15: the picture IF. */
#include "tests/datasheet/bench.h"
#include "tests/datasheet/rig/if_readings.h"

enum {
    AGC_FILTER = 1,
    VIDEO_OUT = 68,
    LOOP_FILTER = 69,
    RF_AGC_OUT = 78,
    IF_IN = 79
};

#define SEARCH_S 16e-3 /* the VCO has tried all of its range, and the AFT has counted */

static rig *idle(void)
{
    rig *r = RIG();
    set(r, "rf_agc=32 pif_freq=2 pif_det_lev=1");
    return r;
}

static signal_path path_to(int pin, const char *settings)
{
    rig *r = settled(idle);
    if (settings) {
        set(r, "%s", settings);
    }
    return (signal_path){r, IF_IN, pin};
}

static radio channel(double depth, video picture)
{
    return (radio){PICTURE_IF_HZ, {{PICTURE_IF_HZ, 90, .video_depth = depth}}, .video = picture};
}

static radio plain(double offset_hz, double level_dbuv)
{
    return (radio){.center_hz = PICTURE_IF_HZ,
                   .carriers = {{.hz = PICTURE_IF_HZ + offset_hz, .dbuv = level_dbuv}}};
}

static rig *receiving(const char *settings, double depth, video picture)
{
    return tuned(path_to(VIDEO_OUT, settings), channel(depth, picture), 2 * PICTURE_SETTLING_S);
}

METHOD(video_levels, "vdet_p_* vsync_n vsync_p")
{
    for (int positive = 0; positive < 2; positive++) {
        rig *r = receiving(positive ? "l_secam=1" : NULL, positive ? 0.97 : -0.875,
                           (video){.luma_v = 0.7});
        const jungle_trace line = look(r, VIDEO_OUT);
        const double sync_v = mean(line, 1.5, 4);
        report(mean(line, 20, 55) - sync_v, "vdet_p_%c", "np"[positive]);
        report(sync_v, "vsync_%c", "np"[positive]);
    }
}

METHOD(input_range, "vin_min_p vin_max_p ragc_p")
{
    const signal_path path = path_to(VIDEO_OUT, NULL);
    report(picture_input_for_loss(path, 3, 30), "vin_min_p");
    report(picture_input_for_loss(path, 1, 108), "vin_max_p");
    report(measured("vin_max_p") - measured("vin_min_p"), "ragc_p");
}

METHOD(differential_gain_and_phase, "dg dp")
{
    enum {
        STEPS = 11,
        LINES = 16
    };
    const video stairs = {STAIRS, .luma_v = 0.7, .sine_vpp = 0.14, .sine_hz = PAL_HZ};
    rig *r = receiving(NULL, -0.875, stairs);
    double gains[STEPS] = {0};
    double phases_deg[STEPS] = {0};
    for (int n = 0; n < LINES; n++) {
        const jungle_trace line = look(r, VIDEO_OUT);
        double first_deg = 0;
        for (int i = 0; i < STEPS; i++) {
            const double from_us = BARS_FROM_US + i * RAINBOW_BAR_US;
            const jungle_trace step = gate(line, from_us + 1, from_us + RAINBOW_BAR_US - 0.2);
            const jungle_tone tone = jungle_measure_tone(step, PAL_HZ);
            const double start_s = (double)(step.samples - line.samples) / line.rate_hz;
            const double deg = tone.phase_deg - 360 * PAL_HZ * start_s;
            first_deg = i ? first_deg : deg;
            gains[i] += tone.amplitude / LINES;
            phases_deg[i] += remainder(deg - first_deg, 360) / LINES;
        }
    }
    double dg = 0;
    double dp = 0;
    for (int a = 0; a < STEPS; a++) {
        for (int b = 0; b < STEPS; b++) {
            dg = fmax(dg, 1 - gains[a] / gains[b]);
            dp = fmax(dp, phases_deg[a] - phases_deg[b]);
        }
    }
    report(dg, "dg");
    report(dp, "dp");
}

static double beat_v(rig *r, double hz)
{
    run(r, 0.1e-3);
    return jungle_measure_tone(record(r, VIDEO_OUT, 0.2e-3), hz).amplitude;
}

static radio with_sideband(double below_hz)
{
    radio signal = plain(0, 82);
    signal.carriers[1] = (carrier){.hz = PICTURE_IF_HZ - below_hz, .dbuv = 69};
    return signal;
}

METHOD(video_bandwidth, "fdet_p")
{
    rig *r = tuned(path_to(VIDEO_OUT, NULL), with_sideband(0.1e6), PICTURE_SETTLING_S);
    hold(r, AGC_FILTER, jungle_measure_level(record(r, AGC_FILTER, 0.2e-3)).mean);
    feed_radio(r, IF_IN, with_sideband(1e6));
    const double least_v = beat_v(r, 1e6) * undb(-3);
    search s = threshold(1e6, 12e6, 20e3);
    while (trying(&s)) {
        feed_radio(r, IF_IN, with_sideband(s.at));
        s.reading = beat_v(r, s.at) < least_v;
    }
    report(s.at, "fdet_p");
}

/* The power gain of the unified weighting network of CCIR 567. */
static double weighting(double hz)
{
    const double x = 2 * M_PI * hz * 245e-9;
    const double a = 4.5;
    return (1 + x * x / (a * a)) / (1 + x * x * (1 + 1 / a) * (1 + 1 / a));
}

METHOD(video_noise, "sn_p")
{
    enum {
        LINES = 12,
        BINS = 49
    };
    const double bin_hz = 100e3;
    const double meter_hz = 1.5 / 48e-6; /* the noise bandwidth of a Hann window on the gate */
    rig *r = receiving(NULL, -0.875, (video){0});
    double power = 0;
    for (int n = 0; n < LINES; n++) {
        const jungle_trace black = gate(look(r, VIDEO_OUT), 13, 61);
        for (int bin = 0; bin < BINS; bin++) {
            const double hz = (bin + 1.5) * bin_hz;
            const double peak_v = jungle_measure_tone(black, hz).amplitude;
            power += peak_v * peak_v / 2 * weighting(hz) * bin_hz / meter_hz / LINES;
        }
    }
    report(db(0.7 * measured("vdet_p_n") / sqrt(power)), "sn_p");
}

static radio with_sound(double chroma_dbuv)
{
    radio signal = plain(0, 90);
    signal.carriers[1] = (carrier){.hz = 33.4e6, .dbuv = 80};
    signal.carriers[2] = (carrier){.hz = 34.47e6, .dbuv = chroma_dbuv};
    return signal;
}

METHOD(intermodulation, "im")
{
    rig *r = tuned(path_to(VIDEO_OUT, NULL), with_sound(80), PICTURE_SETTLING_S);
    search s = threshold(1.3, 4, 0.002);
    while (trying(&s)) {
        hold(r, AGC_FILTER, s.at);
        run(r, 0.2e-3);
        s.reading = jungle_measure_level(record(r, VIDEO_OUT, 50e-6)).low < measured("vsync_n");
    }
    hold(r, AGC_FILTER, s.at);
    run(r, SEARCH_S);
    report(db(beat_v(r, 4.43e6) / beat_v(r, 1.07e6)), "im");
}

METHOD(rf_agc, "vagc_* vdly_*")
{
    report(take_over_dbuv(path_to(RF_AGC_OUT, "rf_agc=1"), 4.5), "vdly_min");
    report(take_over_dbuv(path_to(RF_AGC_OUT, "rf_agc=63"), 4.5), "vdly_max");

    rig *r = tuned(path_to(RF_AGC_OUT, NULL), plain(0, 90), PICTURE_SETTLING_S);
    search s = threshold(1, 63, 1);
    while (trying(&s)) {
        set(r, "rf_agc=%d", (int)s.at);
        s.reading = dc(r, RF_AGC_OUT) > 4.5;
    }
    feed_radio(r, IF_IN, plain(0, 107));
    run(r, PICTURE_SETTLING_S);
    report(dc(r, RF_AGC_OUT), "vagc_min");
    hold(r, IF_IN, 0);
    report(dc(r, RF_AGC_OUT), "vagc_max");
}

/* Sweeps a carrier on from `from_hz` until the bit has the value, and returns where it did. */
static double sweep_until(rig *r, const char *bit, int value, double from_hz, double step_hz,
                          double dwell_s)
{
    for (int i = 0; i < 400; i++) {
        feed_radio(r, IF_IN, plain(from_hz + i * step_hz, 60));
        run(r, dwell_s);
        if (status(r, bit) == value) {
            return i ? from_hz + (i - 0.5) * step_hz : NAN;
        }
    }
    return NAN;
}

METHOD(pll_ranges, "fph_p fpl_p fhh_p fhl_p")
{
    for (int side = -1; side <= 1; side += 2) {
        const char letter = side > 0 ? 'h' : 'l';
        rig *r = settled(idle);
        const double capture_hz =
            sweep_until(r, "if_lock", 1, side * 1.99e6, side * -20e3, SEARCH_S);
        report(capture_hz, "fp%c_p", letter);
        const double inside_hz = capture_hz - side * 110e3;
        feed_radio(r, IF_IN, plain(inside_hz, 60));
        run(r, SEARCH_S);
        report(sweep_until(r, "if_lock", 0, inside_hz, side * 5e3, 1e-3), "fh%c_p", letter);
    }
}

/* No pin carries the VCO, so it is found from its beat with a carrier 2 MHz below. */
static double vco_hz(double loop_v)
{
    rig *r = tuned(path_to(VIDEO_OUT, NULL), plain(-2e6, 90), 0);
    hold(r, LOOP_FILTER, loop_v);
    run(r, PICTURE_SETTLING_S);
    return PICTURE_IF_HZ - 2e6 + jungle_measure_frequency(record(r, VIDEO_OUT, 50e-6));
}

METHOD(vco_slope, "beta_pif")
{
    report((vco_hz(2.7) - vco_hz(2.3)) / 0.4, "beta_pif");
}

static double aft_edge_hz(const char *settings, const char *bit, double from_hz, double to_hz)
{
    const signal_path path = path_to(VIDEO_OUT, settings);
    search s = threshold(from_hz, to_hz, 500);
    while (trying(&s)) {
        rig *r = tuned(path, plain(s.at, 60), PICTURE_SETTLING_S);
        s.reading = status(r, bit);
        rig_close(r);
    }
    return s.at;
}

METHOD(aft, "faftc faftw_*")
{
    report(aft_edge_hz(NULL, "aft_c", -70e3, 100e3), "faftc");
    report(aft_edge_hz("aft_s=1", "aft_w", -120e3, 0), "faftw_n_l");
    report(aft_edge_hz("aft_s=1", "aft_w", 0, 120e3), "faftw_n_h");
    report(aft_edge_hz("aft_s=0", "aft_w", -280e3, 0), "faftw_w_l");
    report(aft_edge_hz("aft_s=0", "aft_w", 0, 280e3), "faftw_w_h");
}

METHOD(sound_trap, "strap")
{
    rig *r = tuned(path_to(VIDEO_OUT, NULL), with_sound(0), PICTURE_SETTLING_S);
    const double untrapped_v = beat_v(r, 5.5e6);
    set(r, "s_trap=4");
    report(db(beat_v(r, 5.5e6) / untrapped_v), "strap");
}

/* ---- The fields, and behaviour without a row ---- */

static rig *bars(void)
{
    const video picture = {BARS, .luma_v = 0.7, .color = JUNGLE_COLOR_PAL, .burst_vpp = 0.3};
    radio signal = channel(-0.875, picture);
    signal.carriers[1] = (carrier){.hz = 33.4e6, .dbuv = 70};
    return tuned(path_to(VIDEO_OUT, "s_trap=4"), signal, 2 * PICTURE_SETTLING_S);
}

static rig *mistuned(void)
{
    return tuned(path_to(VIDEO_OUT, NULL), plain(120e3, 90), PICTURE_SETTLING_S);
}

static void step_frequency(rig *r)
{
    feed_radio(r, IF_IN, plain(123e3, 90));
}

/* The carrier is reversed for the bright half of each line, and swings a little in frequency. */
static rig *overmodulated(void)
{
    radio signal = channel(-1.15, (video){STEP, .luma_v = 0.7});
    signal.carriers[0].tone_hz = 1e3;
    signal.carriers[0].fm_hz = 1e3;
    return tuned(path_to(VIDEO_OUT, NULL), signal, 2 * PICTURE_SETTLING_S);
}

/* System L with no white in the picture, and the sync separator fed so that the gate is in step. */
static rig *positive_grey(void)
{
    rig *r = receiving("l_secam=1", 0.97, (video){.luma_v = 0.2});
    FEED(r, 61, .luma_v = 0.2);
    run_fields(r, 4);
    return r;
}

static void fade(rig *r)
{
    radio signal = channel(0.97, (video){.luma_v = 0.2});
    signal.carriers[0].dbuv -= 6;
    feed_radio(r, IF_IN, signal);
}

#define BRIEFLY .watch_s = 2e-3

static const effect effects[] = {
    {"rf_agc", 32, 36, RF_AGC_OUT, bars, BRIEFLY},
    {"rf_agc", 32, 0, VIDEO_OUT, bars, BRIEFLY},
    {"rfagc_adj", 0, 1, RF_AGC_OUT, bars, .settings = "rf_agc=36", BRIEFLY},
    {"pif_freq", 2, 0, 0, bars, .status = "if_lock", .wait_s = 4e-3, BRIEFLY},
    {"pif_det_lev", 1, 2, VIDEO_OUT, bars, BRIEFLY},
    {"pll_s", 0, 1, VIDEO_OUT, mistuned, .then = step_frequency, BRIEFLY},
    {"pif_pll_u", 0, 1, VIDEO_OUT, mistuned, .then = step_frequency, BRIEFLY},
    {"vco_m", 0, 1, LOOP_FILTER, mistuned, .wait_s = 0.1, BRIEFLY},
    {"aft_s", 0, 1, 0, mistuned, .status = "aft_w", BRIEFLY},
    {"buzz_r", 0, 1, VIDEO_OUT, bars, .settings = "s_trap=0 pll_s=1", BRIEFLY},
    {"over_mod", 0, 1, VIDEO_OUT, overmodulated, BRIEFLY},
    {"l_secam", 0, 1, VIDEO_OUT, bars, BRIEFLY},
    {"l_agc", 0, 1, VIDEO_OUT, positive_grey, .then = fade, .watch_s = 5e-3},
    {"l_agc_lim", 1, 0, VIDEO_OUT, positive_grey, .watch_s = 5e-3},
    {"s_trap", 4, 5, VIDEO_OUT, bars, BRIEFLY},
    {"strap_q", 0, 1, VIDEO_OUT, bars, BRIEFLY},
    {"s2_q", 0, 1, VIDEO_OUT, bars, .settings = "strap_q=2", BRIEFLY},
    {"strap_gd", 0, 1, VIDEO_OUT, bars, BRIEFLY},
    {"strap_hp_lp", 0, 1, VIDEO_OUT, bars, BRIEFLY},
};
EFFECTS(effects)

CHECK(each_if_frequency_locks)
{
    static const double centers_hz[] = {45.75e6, 39.5e6, 38.9e6, 38.0e6, 34.2e6, 33.9e6};
    for (int code = 0; code < COUNT(centers_hz); code++) {
        rig *r = settled(idle);
        set(r, "pif_freq=%d aft_s=1", code);
        FEED_RADIO(r, IF_IN, .center_hz = PICTURE_IF_HZ, .carriers = {{centers_hz[code], 80}});
        run(r, PICTURE_SETTLING_S);
        expect(status(r, "aft_w"), 1, 1, "aft_w at code %d", code);
        expect(status(r, "pvco_err"), 0, 0, "pvco_err at code %d", code);
        set(r, "pif_freq=6");
        expect(status(r, "pvco_err"), 1, 1, "pvco_err at an undefined code");
    }
}

CHECK(agc_limiter_holds_black_in_system_l)
{
    rig *r = settled(positive_grey);
    const double nominal_v = 2.8 + 0.29 / 0.97 * 2.2;
    expect(mean(look(r, VIDEO_OUT), 6, 9), nominal_v + 0.5, 5, "blanking without the limiter");
    set(r, "l_agc_lim=0");
    run_fields(r, 1);
    expect(mean(look(r, VIDEO_OUT), 6, 9), nominal_v - 0.03, nominal_v + 0.03, "blanking with it");
}

CHECK(rf_agc_bit_follows_its_pin)
{
    rig *r = settled(mistuned);
    set(r, "rf_agc=40");
    expect(status(r, "rf_agc"), 0, 0, "the bit below the take-over point");
    set(r, "rf_agc=25");
    expect(status(r, "rf_agc"), 1, 1, "the bit above it");
}

/* The chroma's delay and gain against 0.2 MHz, through the trap. */
static jungle_tone trap_response(const char *settings)
{
    jungle_tone tones[2][2];
    for (int i = 0; i < 4; i++) {
        const double hz = (i / 2 ? 4.4e6 : 0.2e6) + i % 2 * 0.1e6;
        rig *r =
            receiving(settings, -0.875, (video){.luma_v = 0.35, .sine_vpp = 0.4, .sine_hz = hz});
        tones[i / 2][i % 2] = jungle_measure_tone(gate(look(r, VIDEO_OUT), 15, 55), hz);
    }
    const double turn_deg = tones[1][1].phase_deg - tones[1][0].phase_deg -
                            (tones[0][1].phase_deg - tones[0][0].phase_deg);
    return (jungle_tone){.amplitude = tones[1][0].amplitude / tones[0][0].amplitude,
                         .phase_deg = remainder(turn_deg, 360)};
}

CHECK(trap_equalisers_have_their_figures)
{
    const jungle_tone off = trap_response("s_trap=4 strap_q=2");
    const jungle_tone on = trap_response("s_trap=4 strap_q=2 strap_gd=3 strap_hp_lp=2");
    expect(db(on.amplitude / off.amplitude), -3.3, -2.7, "chroma gain, dB");
    expect((on.phase_deg - off.phase_deg) / 360 / 0.1e6 * 1e9, 100, 140, "chroma advance, ns");
}
