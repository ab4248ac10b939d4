#include "tests/datasheet/rig/if_readings.h"

#include <math.h>

#define FM_SETTLING_S 6e-3

rig *tuned(signal_path path, radio signal, double seconds)
{
    rig *r = rig_copy(path.idle);
    feed_radio(r, path.in, signal);
    run(r, seconds);
    return r;
}

static rig *tuned_to_picture(signal_path path, double level_dbuv, double am)
{
    const carrier picture = {PICTURE_IF_HZ, level_dbuv, .tone_hz = 15e3, .am = am};
    return tuned(path, (radio){.center_hz = PICTURE_IF_HZ, .carriers = {picture}},
                 PICTURE_SETTLING_S);
}

static double detected_tone_v(signal_path path, double level_dbuv)
{
    rig *r = tuned_to_picture(path, level_dbuv, 0.3);
    const double volts = jungle_measure_tone(record(r, path.out, 1e-3), 15e3).amplitude;
    rig_close(r);
    return volts;
}

double picture_input_for_loss(signal_path path, double loss_db, double toward_dbuv)
{
    const double least_v = detected_tone_v(path, 90) * undb(-loss_db);
    search s = threshold(90, toward_dbuv, 0.2);
    while (trying(&s)) {
        s.reading = detected_tone_v(path, s.at) < least_v;
    }
    return s.at;
}

double rf_agc_v(signal_path path, double level_dbuv)
{
    rig *r = tuned_to_picture(path, level_dbuv, 0);
    const double volts = jungle_measure_level(record(r, path.out, 0.2e-3)).mean;
    rig_close(r);
    return volts;
}

double take_over_dbuv(signal_path path, double half_way_v)
{
    search s = threshold(55, 120, 0.2);
    while (trying(&s)) {
        s.reading = rf_agc_v(path, s.at) < half_way_v;
    }
    return s.at;
}

double audio_rms(jungle_trace audio)
{
    const double slice_s = 25e-6; /* the mean over this has a noise bandwidth of 20 kHz */
    const double whole = jungle_measure_level(audio).mean;
    const int slices = (int)((double)audio.count / audio.rate_hz / slice_s);
    double squares = 0;
    for (int i = 0; i < slices; i++) {
        const jungle_trace slice = jungle_trace_part(audio, i * slice_s, (i + 1) * slice_s);
        const double volts = jungle_measure_level(slice).mean - whole;
        squares += volts * volts;
    }
    return sqrt(squares / slices);
}

static rig *tuned_to_sound(signal_path path, carrier sound, double settling_s)
{
    return tuned(path, (radio){.center_hz = sound.hz, .carriers = {sound}}, settling_s);
}

jungle_trace audio_for(signal_path path, carrier sound, double settling_s)
{
    return record(tuned_to_sound(path, sound, settling_s), path.out, 4 / SOUND_TONE_HZ);
}

static double fm_rms(signal_path path, carrier sound)
{
    rig *r = tuned_to_sound(path, sound, FM_SETTLING_S);
    const double volts = audio_rms(record(r, path.out, 2 / SOUND_TONE_HZ));
    rig_close(r);
    return volts;
}

double limiting_dbuv(signal_path path, carrier sound)
{
    const double least_v = fm_rms(path, sound) * undb(-3);
    search s = threshold(60, 28, 0.25);
    while (trying(&s)) {
        sound.dbuv = s.at;
        s.reading = fm_rms(path, sound) < least_v;
    }
    return s.at;
}

double am_rejection_db(signal_path path, carrier sound)
{
    const carrier am = {sound.hz, sound.dbuv, SOUND_TONE_HZ, .am = 0.3};
    return db(fm_rms(path, sound) / fm_rms(path, am));
}
