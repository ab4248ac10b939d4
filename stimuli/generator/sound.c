#include "stimuli/generator/sound.h"

#include "sim/error.h"

enum {
    MAX_STRETCHES = BLOCK_MAX_TICKS / STRETCH_SAMPLES,
    AUDIO_ROOM = MAX_STRETCHES + 1 + KERNEL_SLACK
};

#define SECOND_DB (-20.0)
#define PILOT_DEVIATION_HZ 2.5e3
#define NICAM_SYMBOL_HZ 364e3

bool gen_sound_check(const gen_settings *settings, jungle_error *error)
{
    const jungle_system id = gen_settings_system(settings);
    const gen_system *system = gen_system_for(id);
    const gen_second second = (gen_second)gen_choice(settings, KEY_SECOND);
    if (second == SECOND_A2 && system->second_hz == 0) {
        return FAIL(error, "system %s has no a2 carrier; use system b, g, d, k or m",
                    jungle_system_name(id));
    }
    if (second == SECOND_NICAM && system->nicam_hz == 0) {
        return FAIL(error, "system %s has no nicam carrier; use system b, g, i, d, k, l or l1",
                    jungle_system_name(id));
    }
    return true;
}

/* The root-raised-cosine pulse, `t` symbols from its centre. No phase falls on its poles. */
static double root_raised_cosine(double t, double rolloff)
{
    const double skirt = 4 * rolloff * t;
    return (sine(t * (1 - rolloff) / 2) + skirt * cosine(t * (1 + rolloff) / 2)) /
           (TWO_PI / 2 * t * (1 - skirt * skirt));
}

void gen_sound_init(gen_sound *sound, const gen_settings *settings, double rate_hz,
                    const gen_kernels *kernels)
{
    const double *value = settings->value;
    *sound = (gen_sound){
        .kernels = *kernels,
        .system = gen_system_for(gen_settings_system(settings)),
        .second = (gen_second)gen_choice(settings, KEY_SECOND),
        .rate_hz = rate_hz,
        .size = JUNGLE_CHANNEL_PEAK_V * value[KEY_SOUND],
        .volume = value[KEY_VOLUME],
        .tone_hz = {value[KEY_TONE], value[KEY_SECOND_TONE]},
        .seed = (uint32_t)value[KEY_SEED],
    };
    for (int phase = 0; sound->second == SECOND_NICAM && phase < NICAM_PHASES; phase++) {
        for (int k = 0; k < NICAM_SYMBOLS; k++) {
            const double t = k - 0.5 * NICAM_SYMBOLS + (phase + 0.5) / NICAM_PHASES;
            sound->nicam_pulse[phase][k] =
                (float)(root_raised_cosine(t, sound->system->nicam_rolloff) * sqrt(0.5));
        }
    }
}

/* A stretch of time, in which audio is sampled at the ends of the carrier's stretches. */
typedef struct {
    gen_block *block;
    int64_t tick;
    int stretches;
} passage;

static void play_tone(const gen_sound *sound, const passage *at, float *audio, double hz,
                      double amplitude)
{
    const oscillator wave = gen_oscillator_at(hz * STRETCH_SAMPLES / sound->rate_hz,
                                              (double)at->tick / STRETCH_SAMPLES, 0);
    sound->kernels.sample->tone(audio, wave, (float)amplitude, 0, at->stretches + 1);
}

/* Turns audio into the deviation of each stretch, in hertz. Pre-emphasis adds the slope. */
static void deviate(const gen_sound *sound, const passage *at, float *hz, const float *audio)
{
    const double full_hz = sound->system->deviation_hz * sound->volume;
    const double slope = sound->system->emphasis_s * sound->rate_hz / STRETCH_SAMPLES;
    sound->kernels.sample->mix(hz, audio, (float)(full_hz * (0.5 - slope)), audio + 1,
                               (float)(full_hz * (0.5 + slope)), 0, at->stretches);
}

static void add_fm(const gen_sound *sound, const passage *at, uint32_t *drift, const float *hz,
                   double carrier_hz, double db)
{
    const oscillator rest = gen_oscillator_at(carrier_hz / sound->rate_hz, (double)at->tick, 0);
    const float amplitude = (float)(sound->size * from_db(db));
    const double step_per_hz = 0x1p32 / sound->rate_hz;
    carrier_stretch stretches[MAX_STRETCHES];
    for (int s = 0; s < at->stretches; s++) {
        const uint32_t pull = (uint32_t)(int64_t)(hz[s] * step_per_hz);
        const uint32_t phase = rest.phase + rest.step * (uint32_t)(s * STRETCH_SAMPLES) + *drift;
        stretches[s] = (carrier_stretch){{phase, rest.step + pull}, amplitude, 0};
        *drift += pull * STRETCH_SAMPLES;
    }
    sound->kernels.modulator->add_carrier(at->block->planes[0], at->block->planes[1], stretches,
                                          at->stretches);
}

static void add_am(const gen_sound *sound, const passage *at, float *audio)
{
    oscillator wave =
        gen_oscillator_at(sound->system->sound_hz / sound->rate_hz, (double)at->tick, 0);
    const float size = (float)(sound->size * from_db(sound->system->sound_db));
    sound->kernels.sample->scale_clip(audio, audio, size * (float)sound->volume, size, 0, 2 * size,
                                      at->stretches + 1);
    carrier_stretch stretches[MAX_STRETCHES];
    for (int s = 0; s < at->stretches; s++) {
        stretches[s] =
            (carrier_stretch){wave, audio[s], (audio[s + 1] - audio[s]) / STRETCH_SAMPLES};
        wave.phase += wave.step * STRETCH_SAMPLES;
    }
    sound->kernels.modulator->add_carrier(at->block->planes[0], at->block->planes[1], stretches,
                                          at->stretches);
}

/* A tone of its own, and the pilot at 3.5 times the line rate, unmodulated. */
static void add_second(const gen_sound *sound, const passage *at, uint32_t *drift)
{
    const gen_scan *scan = gen_standard_for(sound->system->standard)->scan;
    float audio[AUDIO_ROOM] = {0};
    float hz[AUDIO_ROOM];
    play_tone(sound, at, audio, sound->tone_hz[1], 1);
    deviate(sound, at, hz, audio);
    play_tone(sound, at, audio, 3.5 * STUDIO_HZ / scan->line_samples, PILOT_DEVIATION_HZ);
    sound->kernels.sample->mix(hz, hz, 1, audio, 1, 0, at->stretches);
    add_fm(sound, at, drift, hz, sound->system->second_hz, SECOND_DB);
}

static void nicam_point(const gen_sound *sound, double symbols, float *re, float *im)
{
    const double newest = floor(symbols);
    const float *pulse =
        sound->nicam_pulse[(int)((symbols - newest) * NICAM_PHASES) % NICAM_PHASES];
    *re = 0;
    *im = 0;
    for (int k = 0; k < NICAM_SYMBOLS; k++) {
        const uint64_t bits = gen_scramble(~sound->seed, (int64_t)newest - k);
        *re += pulse[k] * (float)(1 - (int)(bits & 2));
        *im += pulse[k] * (float)(1 - (int)(bits >> 1 & 2));
    }
}

/* Four-phase keying with NICAM's rate, spectrum and level, but random bits. */
static void add_nicam(const gen_sound *sound, const passage *at)
{
    enum {
        HISTORY = 2 /* that the interpolator reads */
    };
    const int count = at->stretches * STRETCH_SAMPLES;
    const int shift = sound->rate_hz < 24e6 ? 3 : 4;
    float points[2][HISTORY + BLOCK_MAX_TICKS / 8 + KERNEL_SLACK] = {0};
    for (int i = 0; i < HISTORY + (count >> shift); i++) {
        const double tick = (double)(at->tick + ((int64_t)i << shift));
        nicam_point(sound, tick * NICAM_SYMBOL_HZ / sound->rate_hz, &points[0][i], &points[1][i]);
    }
    gen_block keyed;
    for (int p = 0; p < 2; p++) {
        sound->kernels.filter->interpolate(keyed.planes[p], points[p] + HISTORY, shift,
                                           count >> shift);
    }
    sound->kernels.sample->rotate(
        keyed.planes[0], keyed.planes[1], keyed.planes[0], keyed.planes[1],
        gen_oscillator_at(sound->system->nicam_hz / sound->rate_hz, (double)at->tick, 0),
        (float)(sound->size * from_db(sound->system->nicam_db)), count);
    for (int p = 0; p < 2; p++) {
        float *plane = at->block->planes[p];
        sound->kernels.sample->mix(plane, plane, 1, keyed.planes[p], 1, 0, count);
    }
}

bool gen_sound_add(const gen_sound *sound, gen_sound_state *state, gen_track *track,
                   gen_block *block, int64_t tick, int count, jungle_error *error)
{
    const passage at = {block, tick, count / STRETCH_SAMPLES};
    float audio[AUDIO_ROOM] = {0};
    if (!track) {
        play_tone(sound, &at, audio, sound->tone_hz[0], 1);
    } else if (!gen_track_sample(track, &sound->kernels, audio, (double)tick / sound->rate_hz,
                                 STRETCH_SAMPLES / sound->rate_hz, at.stretches + 1, error)) {
        return false;
    }
    if (sound->system->deviation_hz > 0) {
        float hz[AUDIO_ROOM];
        deviate(sound, &at, hz, audio);
        add_fm(sound, &at, &state->phase[0], hz, sound->system->sound_hz, sound->system->sound_db);
    } else {
        add_am(sound, &at, audio);
    }
    if (sound->second == SECOND_A2) {
        add_second(sound, &at, &state->phase[1]);
    } else if (sound->second == SECOND_NICAM) {
        add_nicam(sound, &at);
    }
    return true;
}
