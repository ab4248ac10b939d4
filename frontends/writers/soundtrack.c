#include "frontends/writers/soundtrack.h"

enum {
    MAX_DRIFT = JUNGLE_AUDIO_HZ / 10,
    PIECE = 2048
};

void soundtrack_add_sound(soundtrack *track, const float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        track->ring[track->received++ % SOUNDTRACK_RING] = samples[i];
    }
}

/* The length of the pictures so far. A 60 Hz field is 800.8 samples. */
static int64_t picture_samples(const soundtrack *track)
{
    const int64_t fields = track->pictures * (track->format.fields ? 1 : 2);
    return track->format.field_hz == 60 ? (fields * 8008 + 5) / 10 : fields * 960;
}

static float next_sample(soundtrack *track)
{
    const int64_t index = track->consumed++;
    const bool held = index < track->received && index >= track->received - SOUNDTRACK_RING;
    return held ? track->ring[index % SOUNDTRACK_RING] : 0;
}

static bool pass_on(soundtrack *track, int64_t count, bool silence, jungle_error *error)
{
    while (count > 0) {
        float piece[PIECE];
        const int64_t length = count < PIECE ? count : PIECE;
        for (int64_t i = 0; i < length; i++) {
            piece[i] = silence ? 0 : next_sample(track);
        }
        if (!track->sink(track->context, piece, (size_t)length, error)) {
            return false;
        }
        track->written += length;
        count -= length;
    }
    return true;
}

/* Goes by when the picture began, not by how much sound has come, which varies with block size. */
bool soundtrack_add_picture(soundtrack *track, const jungle_frame *frame, jungle_error *error)
{
    if (track->format.field_hz == 0) {
        track->format.field_hz = frame->field_hz;
    }
    const int64_t began = (int64_t)((double)frame->tick * JUNGLE_AUDIO_HZ / track->clock_hz);
    const int64_t heard = began - track->consumed;
    const int64_t seen = picture_samples(track) - track->written;
    track->pictures++;
    if (!pass_on(track, heard < seen ? heard : seen, false, error)) {
        return false;
    }
    if (heard - seen > MAX_DRIFT) {
        track->consumed = began;
    }
    return seen - heard <= MAX_DRIFT ||
           pass_on(track, heard > 0 ? seen - heard : seen, true, error);
}

bool soundtrack_finish(soundtrack *track, jungle_error *error)
{
    return pass_on(track, picture_samples(track) - track->written, false, error);
}
