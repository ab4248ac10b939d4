/* Methods P1 to P3, S1 and S2: the picture IF and the sound. */
#include "tests/datasheet/rig/if_readings.h"
#include "tests/datasheet/tb1254n/setups.h"

static rig *aligned(void)
{
    rig *r = RIG();
    set(r, "rf_agc=32 pif_freq=2 audio_att=127 vco_adj_req=1");
    set(r, "vco_adj_req=0");
    return r;
}

static signal_path path(int in, int out, const char *field, int code)
{
    rig *r = settled(aligned);
    set(r, "%s=%d", field, code);
    return (signal_path){r, in, out};
}

METHOD(p1_input_range, "pif_sensitivity pif_input_max pif_agc_range")
{
    const signal_path video_path = path(IF_IN, DETECTOR_OUT, "rf_agc", 32);
    report(picture_input_for_loss(video_path, 3, 30), "pif_sensitivity");
    report(picture_input_for_loss(video_path, 1, 108), "pif_input_max");
    report(measured("pif_input_max") - measured("pif_sensitivity"), "pif_agc_range");
}

METHOD(p2_p3_rf_agc, "rf_agc_voltage_* rf_delay_point_*")
{
    const double lowest = take_over_dbuv(path(IF_IN, RF_AGC_OUT, "rf_agc", 1), 4.5);
    const double highest = take_over_dbuv(path(IF_IN, RF_AGC_OUT, "rf_agc", 63), 4.5);
    report(lowest, "rf_delay_point_min");
    report(highest, "rf_delay_point_max");
    const int code_for_90_dbuv = 1 + (int)lround(62 * (90 - lowest) / (highest - lowest));
    const signal_path adjusted = path(IF_IN, RF_AGC_OUT, "rf_agc", code_for_90_dbuv);
    report(rf_agc_v(adjusted, 0), "rf_agc_voltage_max");
    report(rf_agc_v(adjusted, 107), "rf_agc_voltage_min");
}

/* No known field tells the two 4.5 MHz rows apart, so they are measured alike. */
METHOD(s1_s2_limiter, "sif_*")
{
    static const struct {
        const char *id;
        int code;
        double hz, deviation_hz;
    } modes[] = {{"45h", 3, 4.5e6, 25e3},
                 {"45l", 3, 4.5e6, 25e3},
                 {"55", 0, 5.5e6, 50e3},
                 {"60", 1, 6.0e6, 50e3},
                 {"65", 2, 6.5e6, 50e3}};
    for (int i = 0; i < COUNT(modes); i++) {
        const signal_path audio = path(SIF_IN, AUDIO_OUT, "sif_freq", modes[i].code);
        const carrier sound = {modes[i].hz, 100, SOUND_TONE_HZ, .fm_hz = modes[i].deviation_hz};
        report(limiting_dbuv(audio, sound), "sif_limiting_%s", modes[i].id);
        report(-am_rejection_db(audio, sound), "sif_am_reduction_%s", modes[i].id);
    }
}

/* The sound reaches the limiter over the board's wire from the detector. */
static rig *receiving(void)
{
    const radio channel = {.center_hz = PICTURE_IF_HZ,
                           .carriers = {{PICTURE_IF_HZ, 90}, {33.4e6, 70, 1e3, .fm_hz = 50e3}}};
    return tuned(path(IF_IN, AUDIO_OUT, "sif_freq", 0), channel, 2 * PICTURE_SETTLING_S);
}

CHECK(the_vco_moves_only_when_it_is_aligned)
{
    rig *r = settled(receiving);
    set(r, "pif_freq=0");
    set(r, "vco_adj_req=1");
    run(r, PICTURE_SETTLING_S);
    expect(status(r, "if_lock"), 1, 1, "if_lock while the request stands");
    set(r, "vco_adj_req=0");
    run(r, PICTURE_SETTLING_S);
    expect(status(r, "if_lock"), 0, 0, "if_lock once aligned to another IF");
}

static const effect effects[] = {
    {"rf_agc", 32, 36, RF_AGC_OUT, receiving, .watch_s = 2e-3},
    {"pif_freq", 2, 1, 0, receiving, .status = "aft_w", .watch_s = 2e-3},
    {"vco_adj_req", 1, 0, DETECTOR_OUT, receiving, .settings = "pif_freq=0 vco_adj_req=1",
     .watch_s = 2e-3},
    {"sif_freq", 0, 1, AUDIO_OUT, receiving, .watch_s = 2e-3},
    {"audio_att", 127, 120, AUDIO_OUT, receiving, .watch_s = 2e-3},
};
EFFECTS(effects)
