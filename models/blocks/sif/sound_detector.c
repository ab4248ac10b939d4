#include "models/blocks/sif/sound_detector.h"

#include "models/blocks/pif/levels.h"

#define NOISE_SEED 0x53494600U
#define AUDIO_BAND_HZ 20e3 /* in which the noise is stated */
#define LOCK_DETECTOR_S 2e-3
/* The squared mean of an envelope over its mean square: 1 for a carrier, pi / 4 for noise. */
#define STEADY_ENVELOPE 0.9
#define NOISY_ENVELOPE 0.8
/* Assumed: in noise alone, the limiter leaves the loop this share of its gain. */
#define GAIN_IN_NOISE 0.15
#define TOLERATED_STRAIN 0.5

static double audio_rate_hz(const sound_detector *detector)
{
    return detector->rate_hz / (1 << SOUND_AUDIO_SHIFT);
}

void sound_detector_init(sound_detector *detector, jungle_cpu cpu, double rate_hz)
{
    memset(detector, 0, sizeof *detector);
    detector->cpu = cpu;
    detector->rate_hz = rate_hz;
    /* What would alias into the audio band is stopped. */
    sound_low_pass(&detector->low_pass, rate_hz, 1.5 * AUDIO_BAND_HZ,
                   audio_rate_hz(detector) - 2 * AUDIO_BAND_HZ);
}

void sound_detector_configure(sound_detector *detector, const sound_detector_settings *settings)
{
    const double rate_hz = audio_rate_hz(detector);
    detector->settings = *settings;
    detector->carrier_v = peak_v_from_dbuv(settings->carrier_dbuv);
    detector->limiting_v = peak_v_from_dbuv(settings->limiting_dbuv);
    detector->feedback_share = TWO_PI * settings->feedback_hz / rate_hz;
    detector->de_emphasis_share = 1;
    double noise_band_hz = AUDIO_BAND_HZ;
    if (settings->modulation == SOUND_FM && settings->de_emphasis_s > 0) {
        const double corner_hz = 1 / (TWO_PI * settings->de_emphasis_s);
        detector->de_emphasis_share = 1 - exponential(-TWO_PI * corner_hz / rate_hz);
        noise_band_hz = corner_hz * TWO_PI * angle_of((phasor){corner_hz, AUDIO_BAND_HZ});
    }
    detector->noise =
        from_db(settings->noise_db) / PEAK_PER_RMS * sqrt(rate_hz / 2 / noise_band_hz);
}

void sound_detector_rest(sound_detector *detector)
{
    memset(&detector->detected, 0, sizeof detector->detected);
    detector->frequency_hz = detector->feedback_hz = detector->audio = 0;
    detector->level_v = detector->mean_v = detector->power = detector->strain = 0;
}

static double steadiness(const sound_detector *detector)
{
    return detector->power > 0 ? detector->mean_v * detector->mean_v / detector->power : 0;
}

bool sound_detector_locked(const sound_detector *detector)
{
    return detector->settings.modulation == SOUND_FM &&
           detector->mean_v > detector->limiting_v / 2 && steadiness(detector) > STEADY_ENVELOPE &&
           detector->strain < TOLERATED_STRAIN;
}

static double lock_share(const sound_detector *detector, int envelope_samples)
{
    return envelope_samples / (detector->rate_hz * LOCK_DETECTOR_S);
}

static float magnitude(sound_envelope envelope, int i)
{
    return sqrtf(envelope.re[i] * envelope.re[i] + envelope.im[i] * envelope.im[i]);
}

static void measure_level(sound_detector *detector, sound_envelope envelope)
{
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < envelope.count; i += 1 << SOUND_AUDIO_SHIFT) {
        const double volts = magnitude(envelope, i);
        sum += volts;
        squares += volts * volts;
    }
    const int count = envelope.count >> SOUND_AUDIO_SHIFT;
    const double share = lock_share(detector, envelope.count);
    detector->level_v = sum / count;
    detector->mean_v = approach(detector->mean_v, detector->level_v, share);
    detector->power = approach(detector->power, squares / count, share);
}

/* From turns a sample to a share of full modulation. */
static void follow_frequency(sound_detector *detector, float *signal, int count)
{
    const sound_detector_settings *settings = &detector->settings;
    const double level_v = detector->level_v;
    const double limited =
        level_v / sqrt(level_v * level_v + detector->limiting_v * detector->limiting_v);
    const double carrier_share =
        (steadiness(detector) - NOISY_ENVELOPE) / (STEADY_ENVELOPE - NOISY_ENVELOPE);
    const double gain = limited * clamp(carrier_share, GAIN_IN_NOISE, 1) / settings->deviation_hz;
    const bool locked = sound_detector_locked(detector);
    int strained = 0;
    for (int i = 0; i < count; i++) {
        const double hz = signal[i] * detector->rate_hz;
        strained += fabs(hz) > settings->range_hz;
        detector->deviated |= locked && fabs(hz) > settings->excess_hz;
        if (!detector->frequency_held) {
            detector->frequency_hz = clamp(hz, -settings->range_hz, settings->range_hz);
        }
        if (!detector->feedback_held) {
            detector->feedback_hz =
                approach(detector->feedback_hz, detector->frequency_hz, detector->feedback_share);
        }
        signal[i] = (float)((detector->frequency_hz - detector->feedback_hz) * gain);
    }
    detector->strain = approach(detector->strain, (double)strained / count,
                                lock_share(detector, count << SOUND_AUDIO_SHIFT));
}

static void demodulate(sound_detector *detector, sound_envelope envelope, float *signal)
{
    const int count = envelope.count >> SOUND_AUDIO_SHIFT;
    const sound_modulation modulation = detector->settings.modulation;
    float *detected = sound_buffer_next(&detector->detected, envelope.count,
                                        fir_reach(&detector->low_pass) + DECIMATE_EXTRA_HISTORY);
    if (modulation == SOUND_AM) {
        const float gain = (float)(1 / detector->carrier_v);
        for (int i = 0; i < envelope.count; i++) {
            detected[i] = magnitude(envelope, i) * gain - 1;
        }
    } else if (modulation == SOUND_FM) {
        sample_kernels_for(detector->cpu)
            ->discriminate(detected, envelope.re, envelope.im, envelope.count);
    } else {
        memset(detected, 0, (size_t)envelope.count * sizeof *detected);
    }
    filter_kernels_for(detector->cpu)
        ->decimate(signal, detected, &detector->low_pass, SOUND_AUDIO_SHIFT, count);
    if (modulation == SOUND_FM) {
        follow_frequency(detector, signal, count);
    }
}

void sound_detector_run(sound_detector *detector, sound_envelope envelope, float *audio_v)
{
    const int count = envelope.count >> SOUND_AUDIO_SHIFT;
    _Alignas(64) float signal[SOUND_MAX_AUDIO + KERNEL_SLACK];
    measure_level(detector, envelope);
    demodulate(detector, envelope, signal);
    sample_kernels_for(detector->cpu)
        ->add_noise(signal, NOISE_SEED, detector->noise_index, (float)detector->noise, count);
    detector->noise_index += (uint32_t)count;
    for (int i = 0; i < count; i++) {
        const double bent = signal[i] * (1 + 2 * detector->settings.distortion * signal[i]);
        detector->audio = approach(detector->audio, bent, detector->de_emphasis_share);
        audio_v[i] = (float)(detector->audio * detector->settings.full_v);
    }
}
