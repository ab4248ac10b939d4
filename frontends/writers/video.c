#include "frontends/writers/video.h"

#include "frontends/writers/y4m.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Only %d or %0Nd in the last part of the path counts, and not as the start of a word, so that
 * "50%done.png" is a plain name. The pattern never reaches printf. */
bool video_numbered_path(const char *pattern, int64_t number, char path[PATH_MAX])
{
    const char *name = strrchr(pattern, '/');
    for (const char *mark = strchr(name ? name : pattern, '%'); mark;
         mark = strchr(mark + 1, '%')) {
        const size_t digits = strspn(mark + 1, "0123456789");
        const char *end = mark + 1 + digits;
        if (digits <= 3 && *end == 'd' && !isalpha((unsigned char)end[1])) {
            (void)snprintf(path, PATH_MAX, "%.*s%0*" PRId64 "%s", (int)(mark - pattern), pattern,
                           (int)strtol(mark + 1, NULL, 10), number, end + 1);
            return true;
        }
    }
    return false;
}

bool video_kind_of(const char *path, video_kind *kind, jungle_error *error)
{
    char numbered[PATH_MAX];
    struct stat status;
    if (text_ends_with(path, ".png")) {
        *kind = video_numbered_path(path, 0, numbered) ? VIDEO_NUMBERED_PNG : VIDEO_LAST_PNG;
    } else if (text_ends_with(path, ".rgb")) {
        *kind = VIDEO_RGB;
    } else if (text_ends_with(path, ".y4m") || strcmp(path, "-") == 0 ||
               (stat(path, &status) == 0 &&
                (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode)))) {
        *kind = VIDEO_Y4M;
    } else {
        return FAIL(error,
                    "'%s' is no picture format that jungle writes; end the name in .png, .y4m or "
                    ".rgb, or pipe '-o -' into ffmpeg",
                    path);
    }
    return true;
}

static bool claim_next(video_writer *writer, jungle_error *error)
{
    if (writer->kind != VIDEO_NUMBERED_PNG) {
        return output_claim(&writer->file, writer->pattern, error);
    }
    video_numbered_path(writer->pattern, writer->count, writer->path);
    return output_claim(&writer->file, writer->path, error);
}

bool video_claim(video_writer *writer, const char *path, video_kind kind, video_format format,
                 jungle_error *error)
{
    *writer = (video_writer){.kind = kind, .format = format, .pattern = path};
    return claim_next(writer, error);
}

static bool write_png(video_writer *writer, const uint8_t *rgb, int width, int height,
                      jungle_error *error)
{
    return output_begin(&writer->file, error) &&
           png_write(&writer->file, rgb, width, height, error) &&
           output_close(&writer->file, error);
}

/* A stream takes its shape from the first frame, but its line count from the source: a set that
 * starts cold may begin on the wrong standard. */
static jungle_frame stream_shape(video_format format, jungle_frame first)
{
    if (format.field_hz == 0 || format.field_hz == first.field_hz) {
        return first;
    }
    first.field_hz = format.field_hz;
    if (format.picture == JUNGLE_PICTURE_RASTER) {
        first.height = format.field_hz == 60 ? 480 : 576;
        first.interlaced = !format.fields;
        first.bottom_field_first = format.field_hz == 60;
    }
    return first;
}

/* Centres a frame on black, cropping what overhangs. */
static void fit(rgb_image *into, const jungle_frame *frame)
{
    const int width = frame->width < into->width ? frame->width : into->width;
    const int height = frame->height < into->height ? frame->height : into->height;
    const uint8_t *from = frame->rgb + image_bytes(frame->width, (frame->height - height) / 2) +
                          image_bytes((frame->width - width) / 2, 1);
    uint8_t *to = into->rgb + image_bytes(into->width, (into->height - height) / 2) +
                  image_bytes((into->width - width) / 2, 1);
    for (int y = 0; y < height; y++) {
        memcpy(to + image_bytes(into->width, y), from + image_bytes(frame->width, y),
               image_bytes(width, 1));
    }
}

static bool start_stream(video_writer *writer, const jungle_frame *first, jungle_error *error)
{
    const jungle_frame shape = stream_shape(writer->format, *first);
    writer->width = shape.width;
    writer->height = shape.height;
    if (!output_begin(&writer->file, error)) {
        return false;
    }
    if (writer->kind != VIDEO_Y4M) {
        return true;
    }
    y4m_write_header(writer->file.stream, &shape, writer->format.fields, writer->format.picture);
    return image_make_black(&writer->planes, shape.width, shape.height, error);
}

static bool write_pixels(video_writer *writer, const jungle_frame *frame, jungle_error *error)
{
    const uint8_t *rgb = frame->rgb;
    if (frame->width != writer->width || frame->height != writer->height) {
        if (!image_make_black(&writer->kept, writer->width, writer->height, error)) {
            return false;
        }
        fit(&writer->kept, frame);
        rgb = writer->kept.rgb;
    }
    const size_t bytes = image_bytes(writer->width, writer->height);
    if (writer->kind == VIDEO_Y4M) {
        y4m_write_frame(writer->file.stream, rgb, bytes / 3, writer->planes.rgb);
    } else {
        (void)fwrite(rgb, 1, bytes, writer->file.stream);
    }
    return true;
}

static bool write_stream(video_writer *writer, const jungle_frame *frame, jungle_error *error)
{
    if (writer->count == 0 && !start_stream(writer, frame, error)) {
        return false;
    }
    if (writer->kind == VIDEO_HASHES) {
        (void)fprintf(writer->file.stream, "%" PRId64 " %016" PRIx64 "\n", writer->count,
                      frame_hash(frame));
    } else if (!write_pixels(writer, frame, error)) {
        return false;
    }
    return output_commit(&writer->file, error);
}

bool video_write(video_writer *writer, const jungle_frame *frame, jungle_error *error)
{
    bool written;
    if (writer->kind == VIDEO_LAST_PNG) {
        written = (frame->partial && writer->kept.rgb) ||
                  image_assign(&writer->kept, frame->rgb, frame->width, frame->height, error);
    } else if (writer->kind == VIDEO_NUMBERED_PNG) {
        written = (writer->file.stream || claim_next(writer, error)) &&
                  write_png(writer, frame->rgb, frame->width, frame->height, error);
    } else {
        written = write_stream(writer, frame, error);
    }
    writer->count++;
    return written;
}

bool video_close(video_writer *writer, jungle_error *error)
{
    const rgb_image *last = &writer->kept;
    const bool written = writer->kind != VIDEO_LAST_PNG || !last->rgb ||
                         write_png(writer, last->rgb, last->width, last->height, error);
    image_free(&writer->kept);
    image_free(&writer->planes);
    return output_close(&writer->file, written ? error : NULL) && written;
}
