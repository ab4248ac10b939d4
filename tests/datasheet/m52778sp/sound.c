/* The FM demodulator, the audio switch and the attenuator. */
#include "tests/datasheet/m52778sp/setups.h"

/* The demodulator finds its carrier within milliseconds, but its mean takes longer to recover. */
static const double SETTLING_S = 0.12;

static carrier modulated(double hz)
{
    return (carrier){hz, 100, SOUND_TONE_HZ, .fm_hz = hz < 5e6 ? 25e3 : 50e3};
}

static signal_path to_pin(int pin, int is_45_mhz)
{
    rig *r = settled(m52778sp_idle);
    set(r, "sif_45_60=%d", is_45_mhz);
    return (signal_path){r, LIMITER_IN, pin};
}

static double tone_rms(jungle_trace audio)
{
    return jungle_measure_tone(audio, SOUND_TONE_HZ).amplitude / sqrt(2);
}

/* Of the three carriers that share a mode, the one that is furthest out is reported. */
METHOD(direct_output, "fm_direct_* limiter_input_level")
{
    const jungle_trace ntsc = audio_for(to_pin(FM_DIRECT_OUT, 1), modulated(4.5e6), SETTLING_S);
    double worst_v = 0.69;
    double worst_dc_v = jungle_measure_level(ntsc).mean;
    double distortion = 0;
    for (int step = 0; step < 3; step++) {
        const jungle_trace audio =
            audio_for(to_pin(FM_DIRECT_OUT, 0), modulated(5.5e6 + 0.5e6 * step), SETTLING_S);
        const double dc_v = jungle_measure_level(audio).mean;
        worst_v = fabs(tone_rms(audio) - 0.69) < fabs(worst_v - 0.69) ? worst_v : tone_rms(audio);
        worst_dc_v = fabs(dc_v - 2.4) < fabs(worst_dc_v - 2.4) ? worst_dc_v : dc_v;
        distortion = fmax(distortion, jungle_measure_distortion(audio, SOUND_TONE_HZ));
    }
    report(tone_rms(ntsc), "fm_direct_ntsc");
    report(worst_v, "fm_direct_pal");
    report(worst_dc_v, "fm_direct_dc");
    report_works(100, distortion < 0.01 && worst_v > 0.6, "limiter_input_level");
}

static jungle_trace listen(rig *r)
{
    return record(r, AUDIO_OUT, 4 / SOUND_TONE_HZ);
}

METHOD(attenuator, "af_output_max audio_attenuation_max audio_out_dc")
{
    rig *r = settled(m52778sp_sound_carrier);
    const double full_v = tone_rms(listen(r));
    set(r, "audio_att=0");
    report(full_v, "af_output_max");
    report(db(full_v / tone_rms(listen(r))), "audio_attenuation_max");
    report(jungle_measure_level(listen(settled(m52778sp_idle))).mean, "audio_out_dc");
}

METHOD(limiter, "limiting_sensitivity am_rejection af_sn")
{
    const signal_path path = to_pin(AUDIO_OUT, 0);
    report(limiting_dbuv(path, modulated(6e6)), "limiting_sensitivity");
    report(am_rejection_db(path, modulated(6e6)), "am_rejection");
    const double noise_v = audio_rms(audio_for(path, (carrier){6e6, 100}, 20e-3));
    report(db(measured("af_output_max") / noise_v), "af_sn");
}

static double external_vpp(double input_vpp)
{
    rig *r = settled(m52778sp_idle);
    set(r, "audio_sw=1");
    FEED_RADIO(r, EXT_AUDIO_IN, .carriers = {{1e3, dbuv(input_vpp / 2)}});
    return jungle_measure_level(listen(r)).peak_to_peak;
}

METHOD(external_input, "ext_audio_gain audio_out_swing")
{
    report(db(external_vpp(1)), "ext_audio_gain");
    report(external_vpp(6), "audio_out_swing");
}

CHECK(pin_33_shows_which_carrier_was_found)
{
    static const double bypass[][2] = {{4.5e6, 2.3}, {5.5e6, 2.3}, {6e6, 2.6}, {6.5e6, 3}};
    for (int i = 0; i < COUNT(bypass); i++) {
        const jungle_trace volts =
            audio_for(to_pin(AUDIO_BYPASS, i == 0), modulated(bypass[i][0]), 20e-3);
        expect(jungle_measure_level(volts).mean, bypass[i][1] - 0.03, bypass[i][1] + 0.03,
               "pin 33 at %g Hz", bypass[i][0]);
    }
}

CHECK(the_demodulator_follows_a_change_of_carrier)
{
    static const double carriers_hz[] = {6.5e6, 5.5e6, 5.742e6};
    rig *r = settled(m52778sp_sound_carrier);
    for (int i = 0; i < COUNT(carriers_hz); i++) {
        FEED_RADIO(r, LIMITER_IN, .carriers = {modulated(carriers_hz[i])});
        run(r, 60e-3);
        expect(tone_rms(listen(r)), 0.67, 0.71, "tone at %g Hz", carriers_hz[i]);
    }
}

CHECK(a_carrier_outside_the_band_is_not_heard)
{
    expect(tone_rms(audio_for(to_pin(AUDIO_OUT, 0), modulated(4.5e6), 30e-3)), 0, 0.05, "4.5 MHz");
    expect(tone_rms(audio_for(to_pin(AUDIO_OUT, 1), modulated(5.5e6), 30e-3)), 0, 0.05, "5.5 MHz");
}
