#include "stimuli/generator/track.h"

#include "sim/error.h"
#include "stimuli/generator/settings.h"

#include <sndfile.h>
#include <stdlib.h>
#include <string.h>

enum {
    TAPS = 64,
    PHASE_BITS = 9,
    WINDOW = 8192,
    CHUNK = 4096, /* values read at once; libsndfile allows 1024 channels */
    MAX_RATE_HZ = 768000
};

#define SOUND_BAND_HZ 16.5e3 /* at half height, for a channel that is flat to 15 kHz */

struct gen_track {
    SNDFILE *file;
    SF_INFO info;
    int64_t next_frame; /* that the file will give */
    int64_t window_start;
    int window_count;
    float window[WINDOW];
    float table[TAPS << PHASE_BITS];
    char path[GEN_PATH_BYTES];
};

static const polyphase_shape shape = {TAPS, PHASE_BITS};

static bool open_file(gen_track *track, const char *path, jungle_error *error)
{
    track->file = sf_open(path, SFM_READ, &track->info);
    if (!track->file) {
        return FAIL(error, "cannot read %s as sound (%s); give a WAV, FLAC or Ogg file", path,
                    sf_strerror(NULL));
    }
    if (!track->info.seekable) {
        return FAIL(error, "the sound %s is a pipe; save it as a file first", path);
    }
    if (track->info.frames < 1) {
        return FAIL(error, "%s holds no sound; give another file", path);
    }
    if (track->info.samplerate < 1 || track->info.samplerate > MAX_RATE_HZ) {
        return FAIL(error, "%s has %d samples a second; resample it to %d or fewer", path,
                    track->info.samplerate, MAX_RATE_HZ);
    }
    return true;
}

gen_track *gen_track_open(const char *path, jungle_error *error)
{
    gen_track *track = calloc(1, sizeof *track);
    if (!track) {
        error_set(error, "no memory to open %s; close other programs", path);
        return NULL;
    }
    if (!open_file(track, path, error)) {
        gen_track_close(track);
        return NULL;
    }
    (void)snprintf(track->path, sizeof track->path, "%s", path);
    polyphase_design(track->table, shape, lesser(SOUND_BAND_HZ / track->info.samplerate, 0.46), 7);
    return track;
}

void gen_track_close(gen_track *track)
{
    if (track && track->file) {
        (void)sf_close(track->file);
    }
    free(track);
}

/* Returns how many frames it wrote, from 1 to `most`, or 0 if the file is damaged there. */
static int read_mono(gen_track *track, float *out, int64_t index, int most)
{
    if (index < 0) {
        *out = 0;
        return 1;
    }
    const int64_t frame = index % track->info.frames;
    if (frame != track->next_frame && sf_seek(track->file, frame, SEEK_SET) != frame) {
        return 0;
    }
    const int channels = track->info.channels;
    const int room = CHUNK / channels;
    float chunk[CHUNK];
    const int count = (int)sf_readf_float(track->file, chunk, most < room ? most : room);
    track->next_frame = frame + count;
    if (count == 0 && frame > 0 && track->info.frames == SF_COUNT_MAX) {
        /* A file written through a pipe does not state its length. */
        track->info.frames = frame;
        track->next_frame = -1;
        return read_mono(track, out, index, most);
    }
    for (int i = 0; i < count; i++) {
        double sum = 0;
        for (int c = 0; c < channels; c++) {
            const float value = chunk[i * channels + c];
            sum += isfinite(value) ? clamp(value, -4, 4) : 0;
        }
        out[i] = (float)(sum / channels);
    }
    return count;
}

static bool fill_window(gen_track *track, int64_t first, int count, jungle_error *error)
{
    const int64_t spent = first - track->window_start;
    if (spent >= 0 && spent + count <= track->window_count) {
        return true;
    }
    const int kept =
        spent >= 0 && spent < track->window_count ? track->window_count - (int)spent : 0;
    memmove(track->window, track->window + track->window_count - kept,
            (size_t)kept * sizeof(float));
    track->window_start = first;
    for (track->window_count = kept; track->window_count < count;) {
        const int read = read_mono(track, track->window + track->window_count,
                                   first + track->window_count, WINDOW - track->window_count);
        if (read == 0) {
            return FAIL(error, "the sound in %s breaks off early; give a whole file", track->path);
        }
        track->window_count += read;
    }
    return true;
}

bool gen_track_sample(gen_track *track, const gen_kernels *kernels, float *out, double start_s,
                      double step_s, int count, jungle_error *error)
{
    const double from = start_s * track->info.samplerate;
    const double step = step_s * track->info.samplerate;
    const double whole = floor(from);
    const int64_t first = (int64_t)whole - polyphase_lead(shape);
    if (!fill_window(track, first, (int)(step * count) + 2 + TAPS, error)) {
        return false;
    }
    kernels->filter->resample(out, track->window + (first - track->window_start), track->table,
                              shape, (uint64_t)((from - whole) * 0x1p32), (uint64_t)(step * 0x1p32),
                              count);
    return true;
}
