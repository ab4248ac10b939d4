/* Frames to files: PNG, numbered PNGs, Y4M, packed RGB, or their hashes. */
#ifndef FRONTENDS_WRITERS_VIDEO_H
#define FRONTENDS_WRITERS_VIDEO_H

#include "frontends/writers/image.h"
#include "jungle/board.h"

#include <limits.h>

typedef enum {
    VIDEO_LAST_PNG, /* the last whole frame, or the part-frame if there is no other */
    VIDEO_NUMBERED_PNG,
    VIDEO_Y4M,
    VIDEO_RGB,
    VIDEO_HASHES
} video_kind;

/* What is known of a stream before its first frame. */
typedef struct {
    int field_hz; /* of the source; 0 leaves it to the first frame */
    bool fields;  /* a picture is one field */
    jungle_picture picture;
} video_format;

/* Not to be moved once claimed. */
typedef struct {
    video_kind kind;
    video_format format;
    const char *pattern;
    char path[PATH_MAX]; /* of the file now open */
    output_file file;
    int64_t count;
    int width, height; /* a stream's one geometry */
    rgb_image kept;    /* the last frame, or one fitted to the stream */
    rgb_image planes;  /* room for Y, Cb and Cr */
} video_writer;

/* From the name: x.png, x%04d.png, x.y4m or x.rgb. "-", a pipe or a device is Y4M. */
bool video_kind_of(const char *path, video_kind *kind, jungle_error *error);
/* The name of one file of a numbered series. False if `pattern` has no place for a number. */
bool video_numbered_path(const char *pattern, int64_t number, char path[PATH_MAX]);

/* The file keeps its content until there is a frame to write. */
bool video_claim(video_writer *writer, const char *path, video_kind kind, video_format format,
                 jungle_error *error);
bool video_write(video_writer *writer, const jungle_frame *frame, jungle_error *error);
/* Safe on zeros. */
bool video_close(video_writer *writer, jungle_error *error);

static inline uint64_t frame_hash(const jungle_frame *frame)
{
    return picture_hash(frame->rgb, frame->width, frame->height);
}

#endif
