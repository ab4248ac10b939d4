#include "frontends/viewer/rig/speaker.h"

#include "sim/dsp/maths.h"

#include <SDL.h>

#define GAIN 0.5F          /* full deviation leaves room for overshoot and noise */
#define MOST_SLIP 0.01     /* of the rate, to follow the sound card's clock or a live source's */
#define OUT_OF_STEP_S 0.08 /* beyond this, slipping would take too long */

bool speaker_open(speaker *out)
{
    const SDL_AudioSpec wanted = {
        .freq = JUNGLE_AUDIO_HZ, .format = AUDIO_F32SYS, .channels = 1, .samples = 512};
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) {
        out->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    }
    return out->device != 0;
}

/* Starts again with as much silence as puts the next chunk at its time. */
static void realign(speaker *out, double begins_in_s)
{
    static const float silence[SPEAKER_CHUNK] = {0};
    SDL_ClearQueuedAudio(out->device);
    for (int left = (int)(clamp(begins_in_s, 0, 0.25) * JUNGLE_AUDIO_HZ); left > 0;
         left -= SPEAKER_CHUNK) {
        const int count = left < SPEAKER_CHUNK ? left : SPEAKER_CHUNK;
        SDL_QueueAudio(out->device, silence, (Uint32)((size_t)count * sizeof(float)));
    }
    SDL_PauseAudioDevice(out->device, 0);
    out->running = true;
    out->late_s = 0;
}

static void queue_chunk(speaker *out, double due_in_s)
{
    const double begins_in_s = greater(due_in_s - (double)SPEAKER_CHUNK / JUNGLE_AUDIO_HZ, 0);
    const double queued_s =
        (double)SDL_GetQueuedAudioSize(out->device) / sizeof(float) / JUNGLE_AUDIO_HZ;
    if (!out->running || queued_s == 0 || fabs(queued_s - begins_in_s) > OUT_OF_STEP_S) {
        realign(out, begins_in_s);
    } else {
        out->late_s = approach(out->late_s, queued_s - begins_in_s, 0.02);
    }

    const double step = 1 + clamp(out->late_s / 4, -MOST_SLIP, MOST_SLIP);
    float played[2 * SPEAKER_CHUNK];
    size_t count = 0;
    while (out->position < SPEAKER_CHUNK) {
        const float *pair = &out->gathered[(int)out->position];
        const float part = (float)(out->position - floor(out->position));
        played[count++] = (float)clamp(GAIN * (pair[0] + part * (pair[1] - pair[0])), -1, 1);
        out->position += step;
    }
    out->position -= SPEAKER_CHUNK;
    SDL_QueueAudio(out->device, played, (Uint32)(count * sizeof(float)));
}

void speaker_play(speaker *out, const float *samples, size_t count, double due_in_s)
{
    for (size_t i = 0; out->device && i < count; i++) {
        out->gathered[out->count++] = samples[i];
        if (out->count > SPEAKER_CHUNK) {
            queue_chunk(out, due_in_s - (double)(count - 1 - i) / JUNGLE_AUDIO_HZ);
            out->gathered[0] = samples[i];
            out->count = 1;
        }
    }
}

void speaker_stop(speaker *out)
{
    if (out->running) {
        SDL_PauseAudioDevice(out->device, 1);
        out->running = false;
        out->count = 0;
    }
}

void speaker_close(speaker *out)
{
    if (out->device) {
        SDL_CloseAudioDevice(out->device);
    }
}
