/* Turns the envelope of a sound carrier into audio: limiter, FM demodulator with its DC feedback
 * and de-emphasis, or AM detector. */
#ifndef MODELS_BLOCKS_SIF_SOUND_DETECTOR_H
#define MODELS_BLOCKS_SIF_SOUND_DETECTOR_H

#include "models/blocks/sif/sound_channel.h"

enum {
    SOUND_AUDIO_SHIFT = 2, /* audio runs at a quarter of the envelope's rate */
    SOUND_MAX_AUDIO = SOUND_MAX_SAMPLES >> SOUND_AUDIO_SHIFT
};

typedef enum {
    SOUND_FM,
    SOUND_AM,
    SOUND_STOPPED
} sound_modulation;

typedef struct {
    sound_modulation modulation;
    double full_v;        /* the audio's peak at full modulation */
    double noise_db;      /* the detector's own, against a sine of that peak */
    double distortion;    /* second harmonic there, as a share */
    double carrier_dbuv;  /* AM: the unmodulated carrier, as an AGC holds it */
    double deviation_hz;  /* FM, as are the rest: full modulation */
    double limiting_dbuv; /* the audio is 3 dB down at this input */
    double range_hz;      /* the demodulator follows the carrier no further */
    double excess_hz;     /* a deviation beyond this is flagged */
    double de_emphasis_s;
    double feedback_hz; /* the corner below which the DC feedback cancels the output */
} sound_detector_settings;

typedef struct {
    sound_detector_settings settings;
    jungle_cpu cpu;
    double rate_hz; /* of the envelope */
    fir low_pass;
    double carrier_v, limiting_v, de_emphasis_share, feedback_share, noise;
    sound_buffer detected;
    uint32_t noise_index;

    double frequency_hz; /* of the demodulator's oscillator, from the nominal carrier */
    double feedback_hz;  /* what the DC feedback takes off it */
    bool frequency_held, feedback_held;
    double audio;         /* 1 is full modulation */
    double level_v;       /* the mean envelope over the last block */
    double mean_v, power; /* and over the last milliseconds */
    double strain;        /* the share of that time which the oscillator spent at its limits */
    bool deviated;        /* latched; for the owner to clear */
} sound_detector;

void sound_detector_init(sound_detector *detector, jungle_cpu cpu, double rate_hz);
void sound_detector_configure(sound_detector *detector, const sound_detector_settings *settings);
void sound_detector_rest(sound_detector *detector);
/* Writes `envelope.count >> SOUND_AUDIO_SHIFT` values, in volts about the output's bias. */
void sound_detector_run(sound_detector *detector, sound_envelope envelope, float *audio_v);
/* Whether the FM demodulator has a carrier. */
bool sound_detector_locked(const sound_detector *detector);

#endif
