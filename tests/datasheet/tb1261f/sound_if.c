/* Methods S1 to S12: the sound IF. */
#include "tests/datasheet/bench.h"
#include "tests/datasheet/rig/if_readings.h"

enum {
    AUDIO_OUT = 65,
    SECOND_IF_OUT = 71,
    SECOND_IF_IN = 73,
    FIRST_IF_IN = 75,
    PICTURE_IF_IN = 79
};

#define AGC_SETTLING_S 80e-3
#define FEEDBACK_SETTLING_S 35e-3

static rig *with_picture_carrier(void)
{
    rig *r = RIG();
    set(r, "rf_agc=32 pif_freq=2");
    FEED_RADIO(r, PICTURE_IF_IN, .center_hz = PICTURE_IF_HZ, .carriers = {{PICTURE_IF_HZ, 90}});
    run(r, PICTURE_SETTLING_S);
    return r;
}

static rig *system_l(void)
{
    rig *r = settled(with_picture_carrier);
    set(r, "l_secam=1 sif_freq=2");
    return r;
}

static rig *external_input(void)
{
    rig *r = RIG();
    set(r, "sif_in=1");
    return r;
}

METHOD(sound_biases, "v65 v71")
{
    rig *r = RIG();
    report(dc(r, AUDIO_OUT), "v65");
    report(dc(r, SECOND_IF_OUT), "v71");
}

static rig *split(rig_setup *setup, carrier sound, double settling_s)
{
    const signal_path path = {settled(setup), FIRST_IF_IN, SECOND_IF_OUT};
    return tuned(path, (radio){.center_hz = sound.hz, .carriers = {sound}}, settling_s);
}

static double second_if_dbuv(double level_dbuv, double settling_s)
{
    rig *r = split(with_picture_carrier, (carrier){.hz = 33.4e6, .dbuv = level_dbuv}, settling_s);
    const double volts = jungle_measure_tone(record(r, SECOND_IF_OUT, 50e-6), 5.5e6).amplitude;
    rig_close(r);
    return dbuv(volts);
}

METHOD(first_if_range, "vsif1 vin_min_s1 vin_max_s1 ragc_s1")
{
    const double nominal = second_if_dbuv(90, AGC_SETTLING_S);
    report(nominal, "vsif1");
    search s = threshold(32, 48, 0.25);
    while (trying(&s)) {
        s.reading = second_if_dbuv(s.at, 20e-3) < nominal - 3;
    }
    report(s.at, "vin_min_s1");
    s = threshold(102, 118, 0.25);
    while (trying(&s)) {
        s.reading = second_if_dbuv(s.at, 30e-3) > nominal + 3;
    }
    report(s.at, "vin_max_s1");
    report(measured("vin_max_s1") - measured("vin_min_s1"), "ragc_s1");
}

static carrier am_sound(double level_dbuv, double depth)
{
    return (carrier){32.4e6, level_dbuv, SOUND_TONE_HZ, .am = depth};
}

/* The envelope of the second IF: its `offset` is the carrier, and its `amplitude` the modulation.
 */
static jungle_tone am_envelope(double level_dbuv, double settling_s)
{
    enum {
        READINGS = 40
    };
    const double period_s = 2 / SOUND_TONE_HZ / READINGS;
    rig *r = split(system_l, am_sound(level_dbuv, 0.54), settling_s);
    const jungle_trace whole = record(r, SECOND_IF_OUT, READINGS * period_s);
    float envelope[READINGS];
    for (int i = 0; i < READINGS; i++) {
        const jungle_trace part = jungle_trace_part(whole, i * period_s, i * period_s + 5e-6);
        envelope[i] = (float)jungle_measure_tone(part, 6.5e6).amplitude;
    }
    rig_close(r);
    return jungle_measure_tone((jungle_trace){envelope, READINGS, 1 / period_s}, SOUND_TONE_HZ);
}

/* The method wants the output to fall under overload, which S1 shows that the carrier does not. It
 * is taken to mean the modulation. */
METHOD(am_range, "vsif_l vin_min_am vin_max_am")
{
    const jungle_tone nominal = am_envelope(80, AGC_SETTLING_S);
    report(dbuv(nominal.offset), "vsif_l");
    for (int strong = 0; strong < 2; strong++) {
        search s = strong ? threshold(98, 130, 0.5) : threshold(32, 48, 0.25);
        while (trying(&s)) {
            s.reading = am_envelope(s.at, 20e-3).amplitude < nominal.amplitude * undb(-3);
        }
        report(s.at, strong ? "vin_max_am" : "vin_min_am");
    }
}

METHOD(am_audio, "vdet_s_am sn_s_am thd_am")
{
    const signal_path path = {settled(system_l), FIRST_IF_IN, AUDIO_OUT};
    const jungle_trace audio = audio_for(path, am_sound(80, 0.54), AGC_SETTLING_S);
    const jungle_trace silence = audio_for(path, am_sound(80, 0), 2 * AGC_SETTLING_S);
    report(audio_rms(audio), "vdet_s_am");
    report(jungle_measure_distortion(audio, SOUND_TONE_HZ), "thd_am");
    report(db(audio_rms(audio) / audio_rms(silence)), "sn_s_am");
}

static const struct {
    const char *id, *settings;
    double hz, deviation_hz;
} fm_modes[] = {
    {"4_5mh", "sif_freq=3 au_g=0", 4.5e6, 25e3}, {"4_5ml", "sif_freq=3 au_g=1", 4.5e6, 25e3},
    {"5_5m", "sif_freq=0", 5.5e6, 50e3},         {"6_0m", "sif_freq=1", 6.0e6, 50e3},
    {"6_5m", "sif_freq=2", 6.5e6, 50e3},
};

static signal_path fm_path(const char *settings)
{
    rig *r = settled(external_input);
    set(r, "%s", settings);
    return (signal_path){r, SECOND_IF_IN, AUDIO_OUT};
}

static carrier fm_sound(double hz, double deviation_hz)
{
    return (carrier){hz, 100, SOUND_TONE_HZ, .fm_hz = deviation_hz};
}

METHOD(fm_audio, "vdet_s_*_* sn_s_*_* thd_*_* vin_lim_s_* amr_*")
{
    for (int i = 0; i < COUNT(fm_modes); i++) {
        const char *id = fm_modes[i].id;
        const signal_path path = fm_path(fm_modes[i].settings);
        const carrier sound = fm_sound(fm_modes[i].hz, fm_modes[i].deviation_hz);
        const jungle_trace audio = audio_for(path, sound, 6e-3);
        const jungle_trace silence = audio_for(path, fm_sound(sound.hz, 0), 6e-3);
        report(audio_rms(audio), "vdet_s_%s", id);
        report(jungle_measure_distortion(audio, SOUND_TONE_HZ), "thd_%s", id);
        report(db(audio_rms(audio) / audio_rms(silence)), "sn_s_%s", id);
        report(limiting_dbuv(path, sound), "vin_lim_s_%s", id);
        report(am_rejection_db(path, sound), "amr_%s", id);
    }
}

static double detuned_audio_v(signal_path path, double offset_hz)
{
    const jungle_trace audio =
        audio_for(path, fm_sound(4.5e6 + offset_hz, 25e3), FEEDBACK_SETTLING_S);
    return jungle_measure_tone(audio, SOUND_TONE_HZ).amplitude;
}

METHOD(fm_bandwidth, "fph_s1 fpl_s1")
{
    const signal_path path = fm_path("sif_freq=3");
    const double least_v = detuned_audio_v(path, 0) * undb(-3);
    for (int side = -1; side <= 1; side += 2) {
        search s = threshold(side * 100e3, side * 164e3, 1e3);
        while (trying(&s)) {
            s.reading = detuned_audio_v(path, s.at) < least_v;
        }
        report(s.at, side > 0 ? "fph_s1" : "fpl_s1");
    }
}

/* ---- The fields, and behaviour without a row ---- */

static rig *receiving(const char *settings, carrier sound)
{
    return tuned(fm_path(settings), (radio){.carriers = {sound}}, 10e-3);
}

static rig *wide_fm(void)
{
    return receiving("sif_freq=3", fm_sound(4.5e6, 100e3));
}

/* Each path has a tone of its own. */
static rig *three_paths(void)
{
    rig *r = receiving("rf_agc=32 pif_freq=2 sif_in=0", fm_sound(5.5e6, 50e3));
    FEED_RADIO(r, FIRST_IF_IN, .center_hz = 33.4e6,
               .carriers = {{33.4e6, 80, 1e3, .fm_hz = 30e3}, {33.158e6, 73, 3e3, .fm_hz = 30e3}});
    FEED_RADIO(r, PICTURE_IF_IN, .center_hz = PICTURE_IF_HZ,
               .carriers = {{PICTURE_IF_HZ, 90}, {33.4e6, 66, 2e3, .fm_hz = 30e3}});
    run(r, 30e-3);
    return r;
}

#define BRIEFLY .watch_s = 3e-3

static const effect effects[] = {
    {"spl_int", 0, 1, AUDIO_OUT, three_paths, BRIEFLY},
    {"sif_in", 0, 1, AUDIO_OUT, three_paths, BRIEFLY},
    {"sif_574", 0, 1, AUDIO_OUT, three_paths, BRIEFLY},
    {"sif_freq", 3, 0, AUDIO_OUT, wide_fm, BRIEFLY},
    {"au_g", 0, 1, AUDIO_OUT, wide_fm, BRIEFLY},
    {"fm_band", 0, 1, AUDIO_OUT, wide_fm, BRIEFLY},
    {"dcnf", 1, 0, AUDIO_OUT, wide_fm, BRIEFLY},
    {"l_agc", 0, 1, AUDIO_OUT, wide_fm, BRIEFLY},
};
EFFECTS(effects)

CHECK(each_sound_path_is_heard_alone)
{
    static const struct {
        const char *settings;
        double tone_hz;
    } paths[] = {
        {"sif_in=1", SOUND_TONE_HZ}, {"spl_int=0", 1e3}, {"spl_int=1", 2e3}, {"sif_574=1", 3e3}};
    for (int i = 0; i < COUNT(paths); i++) {
        rig *r = settled(three_paths);
        set(r, "%s", paths[i].settings);
        run(r, FEEDBACK_SETTLING_S);
        const jungle_tone tone = jungle_measure_tone(record(r, AUDIO_OUT, 10e-3), paths[i].tone_hz);
        expect(tone.amplitude, 0.5, 1.4, "the tone with %s", paths[i].settings);
        expect(db(tone.residue_rms / tone.amplitude), -120, -35, "the rest, dB");
    }
}

CHECK(de_emphasis_follows_the_carrier)
{
    for (int i = 0; i < COUNT(fm_modes); i += 2) {
        const double time_constant_s = i ? 50e-6 : 75e-6;
        carrier sound = fm_sound(fm_modes[i].hz, fm_modes[i].deviation_hz);
        sound.tone_hz = 1 / (2 * M_PI * time_constant_s);
        const jungle_trace audio = audio_for(fm_path(fm_modes[i].settings), sound, 6e-3);
        expect(db(audio_rms(audio) / 0.932), -3.3, -2.7, "dB at the corner of %s", fm_modes[i].id);
    }
}

CHECK(sound_flags)
{
    rig *r = receiving("sif_freq=0", fm_sound(5.5e6, 150e3));
    expect(status(r, "station_det"), 1, 1, "station_det with a carrier");
    expect(status(r, "sound_dev"), 0, 0, "sound_dev at 150 kHz");
    FEED_RADIO(r, SECOND_IF_IN, .carriers = {fm_sound(5.5e6, 165e3)});
    run(r, 3e-3);
    FEED_RADIO(r, SECOND_IF_IN, .carriers = {fm_sound(5.5e6, 50e3)});
    run(r, 3e-3);
    expect(status(r, "sound_dev"), 1, 1, "sound_dev after 165 kHz");
    expect(status(r, "sound_dev"), 0, 0, "sound_dev once it has been read");
    FEED_RADIO(r, SECOND_IF_IN, .carriers = {fm_sound(6.0e6, 50e3)});
    run(r, 10e-3);
    expect(status(r, "station_det"), 0, 0, "station_det with another system's carrier");
}
