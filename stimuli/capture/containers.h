/* The containers. Each open function is given a capture with its stream open and any format that
 * the user named, and fills in the rest; after a failure the capture is closed for it. */
#ifndef STIMULI_CAPTURE_CONTAINERS_H
#define STIMULI_CAPTURE_CONTAINERS_H

#include "stimuli/capture/capture.h"

bool wav_open(capture *input, jungle_error *error);
bool flac_open(capture *input, jungle_error *error);
bool scope_open(capture *input, jungle_error *error);
bool tbc_open(capture *input, const char *path, const char *chroma, jungle_error *error);
bool cvbs_open(capture *input, const char *path, jungle_error *error);
bool sigmf_open(capture *input, const char *path, jungle_error *error);
bool sigmf_open_archive(capture *input, jungle_error *error);

/* Whether ld-decode's metadata lies beside `path`. */
bool tbc_has_metadata(const char *path);
/* Whether the vertical syncs lie where a .tbc has them. */
bool tbc_has_fields(byte_stream *stream);

/* Words of `input->format`, one after another: what most containers hold after their header. */
typedef struct {
    int64_t offset;
    int64_t bytes; /* as the header states; -1 for all that follows */
    int channels;  /* interleaved; only the first is read */
} pcm_layout;

bool pcm_open(capture *input, pcm_layout layout, jungle_error *error);
/* After a change of format. */
void pcm_restart(capture *input);

/* Gives the capture its methods and a zeroed state. */
void *capture_begin(capture *input, const capture_methods *methods, size_t state_size,
                    jungle_error *error);
/* Says, once, that the capture is damaged at the present position, and how. */
void capture_tell_damage(capture *input, const char *how);
void capture_tell_not_finite(capture *input);

#endif
