#include "stimuli/generator/clip.h"

#include "sim/array.h"
#include "sim/dsp/maths.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/generator/line.h"
#include "stimuli/generator/settings.h"
#include "stimuli/text/number.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    HEADER_MAX_BYTES = 1024
};

#define CONVERT "convert it with `ffmpeg -i IN -pix_fmt yuv444p OUT.y4m`"

typedef struct {
    const char *tag;
    int across, down; /* pixels to a chroma sample; 0 with no chroma */
} subsampling;

struct gen_clip {
    FILE *file;
    char path[GEN_PATH_BYTES];
    int64_t width, height;
    double frame_hz;
    const subsampling *chroma;
    bool full_range;
    size_t frame_bytes;
    uint8_t *frame;
    off_t start, pitch; /* of the frames in a file, their markers included */
    int64_t frames;     /* 0 for a pipe */
    int64_t shown;
    bool ended;
};

static bool read_line(FILE *file, char line[HEADER_MAX_BYTES])
{
    return fgets(line, HEADER_MAX_BYTES, file) && strchr(line, '\n');
}

static const subsampling *find_subsampling(const char *tag)
{
    static const subsampling known[] = {
        {"420", 2, 2}, {"420jpeg", 2, 2}, {"420mpeg2", 2, 2}, {"420paldv", 2, 2},
        {"422", 2, 1}, {"444", 1, 1},     {"411", 4, 1},      {"mono", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (name_matches(tag, known[i].tag)) {
            return &known[i];
        }
    }
    return NULL;
}

static double read_ratio(const char *text)
{
    double over = 0;
    double under = 0;
    text = text_scan_double(text, &over);
    return text && *text == ':' && text_to_double(text + 1, &under) && under > 0 ? over / under : 0;
}

static void read_tag(gen_clip *clip, const char *tag)
{
    if (*tag == 'W' || *tag == 'H') {
        (void)text_to_integer(tag + 1, *tag == 'W' ? &clip->width : &clip->height);
    } else if (*tag == 'F') {
        clip->frame_hz = read_ratio(tag + 1);
    } else if (*tag == 'C') {
        clip->chroma = find_subsampling(tag + 1);
    } else if (name_matches(tag, "XCOLORRANGE=FULL")) {
        clip->full_range = true;
    }
}

static bool read_header(gen_clip *clip, jungle_error *error)
{
    char line[HEADER_MAX_BYTES];
    if (!read_line(clip->file, line) || strncmp(line, "YUV4MPEG2 ", 10) != 0) {
        return FAIL(error, "%s has no Y4M header; " CONVERT, clip->path);
    }
    clip->chroma = find_subsampling("420");
    char *rest = NULL;
    for (char *tag = strtok_r(line + 10, " \r\n", &rest); tag;
         tag = strtok_r(NULL, " \r\n", &rest)) {
        read_tag(clip, tag);
    }
    if (!clip->chroma) {
        return FAIL(error, "%s is not 8-bit Y'CbCr; " CONVERT, clip->path);
    }
    if (!(clip->frame_hz >= 1e-3 && clip->frame_hz <= 1000)) {
        return FAIL(error, "%s has no frame rate between 0.001 and 1000; " CONVERT, clip->path);
    }
    return gen_image_size_fits(clip->path, clip->width, clip->height, error);
}

/* Where a component lies in the frame, and how its codes are scaled. */
static gen_image_plane plane_of(const gen_clip *clip, int plane, size_t *offset)
{
    const int width = (int)clip->width;
    const int height = (int)clip->height;
    *offset = 0;
    if (plane == 0) {
        const float gain = clip->full_range ? 1 / 255.0F : 1 / 219.0F;
        return (gen_image_plane){NULL, width, height, 1, gain, clip->full_range ? 0 : -16 * gain};
    }
    if (!clip->chroma->across) {
        return (gen_image_plane){NULL, 1, 1, 1, 0, 0};
    }
    const int across = (width + clip->chroma->across - 1) / clip->chroma->across;
    const int down = (height + clip->chroma->down - 1) / clip->chroma->down;
    const double span = plane == 1 ? 1.772 * U_WEIGHT : 1.402 * V_WEIGHT;
    const float gain = (float)(span / (clip->full_range ? 255 : 224));
    *offset = (size_t)(clip->width * clip->height + (int64_t)(plane - 1) * across * down);
    return (gen_image_plane){NULL, across, down, 1, gain, -128 * gain};
}

static bool read_frame(gen_clip *clip)
{
    char line[HEADER_MAX_BYTES];
    return read_line(clip->file, line) && strncmp(line, "FRAME", 5) == 0 &&
           fread(clip->frame, 1, clip->frame_bytes, clip->file) == clip->frame_bytes;
}

static void paint(const gen_clip *clip, gen_canvas *canvas)
{
    for (int plane = 0; plane < 3; plane++) {
        size_t offset = 0;
        gen_image_plane image = plane_of(clip, plane, &offset);
        image.codes = clip->frame + offset;
        gen_canvas_fill(canvas, plane, &image);
    }
}

static bool read_first_frame(gen_clip *clip, jungle_error *error)
{
    /* A frame ends where a fourth plane would begin. */
    (void)plane_of(clip, 3, &clip->frame_bytes);
    if (!clip->chroma->across) {
        clip->frame_bytes = (size_t)(clip->width * clip->height);
    }
    clip->frame = malloc(clip->frame_bytes);
    if (!clip->frame) {
        return FAIL(error, "no memory for a frame of %s; scale the video down", clip->path);
    }
    clip->start = ftello(clip->file);
    if (!read_frame(clip)) {
        return FAIL(error, "%s holds no whole frame; " CONVERT, clip->path);
    }
    struct stat status;
    if (clip->file != stdin && fstat(fileno(clip->file), &status) == 0 && S_ISREG(status.st_mode)) {
        clip->pitch = ftello(clip->file) - clip->start;
        clip->frames = (status.st_size - clip->start) / clip->pitch;
    }
    return true;
}

gen_clip *gen_clip_open(FILE *file, const char *path, gen_canvas *canvas, jungle_error *error)
{
    gen_clip *clip = calloc(1, sizeof *clip);
    if (!clip) {
        error_set(error, "no memory to open %s; close other programs", path);
        return NULL;
    }
    clip->file = file;
    (void)snprintf(clip->path, sizeof clip->path, "%s", path);
    if (!read_header(clip, error) || !read_first_frame(clip, error)) {
        free(clip->frame);
        free(clip);
        return NULL;
    }
    paint(clip, canvas);
    return clip;
}

void gen_clip_close(gen_clip *clip)
{
    if (!clip) {
        return;
    }
    if (clip->file != stdin) {
        (void)fclose(clip->file);
    }
    free(clip->frame);
    free(clip);
}

bool gen_clip_is_pipe(const gen_clip *clip)
{
    return clip->frames == 0;
}

static bool follow_pipe(gen_clip *clip, int64_t wanted, gen_canvas *canvas, jungle_error *error)
{
    while (!clip->ended && clip->shown < wanted) {
        const int next = getc(clip->file);
        clip->ended = next == EOF;
        if (clip->ended) {
            break;
        }
        if (ungetc(next, clip->file) == EOF || !read_frame(clip)) {
            return FAIL(error, "%s broke off in frame %lld; check the program that writes it",
                        clip->path, (long long)clip->shown + 1);
        }
        clip->shown++;
        paint(clip, canvas);
    }
    return true;
}

bool gen_clip_show(gen_clip *clip, double seconds, gen_canvas *canvas, jungle_error *error)
{
    int64_t wanted = (int64_t)greater(seconds * clip->frame_hz, 0);
    if (gen_clip_is_pipe(clip)) {
        return follow_pipe(clip, wanted, canvas, error);
    }
    wanted %= clip->frames;
    if (wanted == clip->shown) {
        return true;
    }
    if (fseeko(clip->file, clip->start + wanted * clip->pitch, SEEK_SET) != 0 ||
        !read_frame(clip)) {
        return FAIL(error, "frame %lld of %s is damaged; " CONVERT, (long long)wanted, clip->path);
    }
    clip->shown = wanted;
    paint(clip, canvas);
    return true;
}
