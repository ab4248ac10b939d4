#include "stimuli/generator/picture.h"

#include "sim/dsp/response.h"
#include "sim/error.h"
#include "stimuli/generator/card.h"
#include "stimuli/generator/clip.h"
#include "stimuli/generator/waveforms.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A filter at STUDIO_HZ, split to make the even and the odd samples from a canvas's row. */
typedef struct {
    fir phases[2];
} doubler;

struct gen_picture {
    gen_row row;
    gen_row white; /* the crosshatch's other kind of row */
    gen_padded_line padded;
    gen_kernels kernels;
    const gen_scan *scan;
    gen_pattern pattern;
    bool sequential; /* SECAM, which needs one colour difference a line */
    int64_t field;   /* of `moment` */
    gen_card_moment moment;
    doubler luma, chroma;
    gen_canvas *canvas; /* NULL for a waveform */
    gen_clip *clip;     /* NULL for a still */
};

/* Under 2 dB down at 1.3 MHz and over 30 dB at 3.5 MHz, which suits all three standards. */
static phasor chroma_response(double hz)
{
    return (phasor){response_gaussian(hz, 1.65e6) * response_taper(hz, 1.3e6, 3.8e6), 0};
}

static phasor luma_response(double hz)
{
    return (phasor){response_taper(hz, 5e6, 8e6), 0};
}

/* A SECAM coder traps the luminance that would capture the receiver's limiter. Assumed shape. */
static phasor trapped_luma_response(double hz)
{
    return phasor_scale(luma_response(hz),
                        1 - 0.9 * response_taper(fabs(hz - 4.286e6), 0.3e6, 1.5e6));
}

static void design_doubler(doubler *split, phasor (*response)(double hz))
{
    fir whole;
    gen_design_filter(&whole, response, 4e-3);
    for (int phase = 0; phase < 2; phase++) {
        const int first = (whole.delay + phase) % 2;
        fir *part = &split->phases[phase];
        *part = (fir){.delay = (whole.delay + first) / 2};
        double sum = 0;
        for (int k = first; k < whole.count; k += 2) {
            sum += whole.taps[k];
        }
        /* Each half has unity gain by itself, so that a flat colour has no ripple. */
        for (int k = first; k < whole.count; k += 2) {
            part->taps[part->count++] = (float)(whole.taps[k] / sum);
        }
    }
}

static void draw_waveform(gen_picture *picture, const gen_settings *settings)
{
    gen_draw_waveform(&picture->row, settings);
    fir filter;
    gen_design_filter(&filter, chroma_response, 1e-3);
    float *const differences[] = {picture->row.u, picture->row.v};
    float *padded = gen_padded(&picture->padded);
    for (int i = 0; i < 2; i++) {
        memcpy(padded, differences[i], LINE_ROOM * sizeof *padded);
        picture->kernels.filter->filter(differences[i], padded + LINE_FILTER_DELAY, &filter,
                                        LINE_MAX_SAMPLES);
    }
    picture->kernels.sample->fill(picture->white.y, 1, LINE_MAX_SAMPLES);
    picture->row.steady = true;
    picture->white.steady = true;
}

static bool read_file(gen_picture *picture, const char *path, jungle_error *error)
{
    if (!*path) {
        return FAIL(error, "the pattern 'file' has no file; name one, as in gen:photo.png");
    }
    if (strcmp(path, "-") == 0) {
        picture->clip = gen_clip_open(stdin, "standard input", picture->canvas, error);
        return picture->clip;
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return FAIL(error, "cannot open %s (%s); check the path", path, strerror(errno));
    }
    bool done = false;
    if (ungetc(getc(file), file) == 'Y') {
        picture->clip = gen_clip_open(file, path, picture->canvas, error);
        if (picture->clip) {
            return true;
        }
    } else {
        done = gen_canvas_read_png(picture->canvas, file, path, error);
    }
    (void)fclose(file);
    return done;
}

static gen_picture *allocate(bool with_canvas, jungle_error *error)
{
    gen_picture *picture = aligned_alloc(_Alignof(gen_picture), sizeof *picture);
    gen_canvas *canvas = with_canvas ? malloc(sizeof *canvas) : NULL;
    if (!picture || (with_canvas && !canvas)) {
        free(picture);
        free(canvas);
        error_set(error, "no memory for the generator's picture; close other programs");
        return NULL;
    }
    *picture = (gen_picture){.canvas = canvas};
    return picture;
}

gen_picture *gen_picture_open(const gen_settings *settings, const gen_kernels *kernels,
                              jungle_error *error)
{
    const gen_standard *standard = gen_settings_standard(settings);
    const gen_pattern pattern = (gen_pattern)gen_choice(settings, KEY_PATTERN);
    gen_picture *picture = allocate(pattern == PATTERN_CARD || pattern == PATTERN_FILE, error);
    if (!picture) {
        return NULL;
    }
    picture->kernels = *kernels;
    picture->scan = standard->scan;
    picture->pattern = pattern;
    picture->sequential = standard->color == JUNGLE_COLOR_SECAM;
    picture->moment = gen_card_moment_of(standard->scan, 0);
    if (!picture->canvas) {
        draw_waveform(picture, settings);
        return picture;
    }
    const bool trapped = picture->sequential && gen_settings_signal(settings) != JUNGLE_SIGNAL_YC;
    design_doubler(&picture->luma, trapped ? trapped_luma_response : luma_response);
    design_doubler(&picture->chroma, chroma_response);
    picture->canvas->rows = standard->scan->rows;
    if (pattern == PATTERN_CARD) {
        gen_card_draw(picture->canvas, standard);
    } else if (!read_file(picture, settings->file, error)) {
        gen_picture_close(picture);
        return NULL;
    }
    return picture;
}

gen_picture *gen_picture_copy(const gen_picture *picture, const gen_settings *settings,
                              jungle_error *error)
{
    if (gen_picture_is_pipe(picture)) {
        error_set(error, "video from a pipe can be read only once; save it as a Y4M file");
        return NULL;
    }
    if (picture->clip) {
        return gen_picture_open(settings, &picture->kernels, error);
    }
    gen_picture *copy = allocate(picture->canvas, error);
    if (copy) {
        gen_canvas *canvas = copy->canvas;
        *copy = *picture;
        copy->canvas = canvas;
        if (canvas) {
            memcpy(canvas, picture->canvas, sizeof *canvas);
        }
    }
    return copy;
}

void gen_picture_close(gen_picture *picture)
{
    if (picture) {
        gen_clip_close(picture->clip);
        free(picture->canvas);
        free(picture);
    }
}

bool gen_picture_same(const gen_settings *a, const gen_settings *b)
{
    return gen_settings_standard(a) == gen_settings_standard(b) && strcmp(a->file, b->file) == 0 &&
           a->value[KEY_PATTERN] == b->value[KEY_PATTERN] &&
           a->value[KEY_COLOR] == b->value[KEY_COLOR] &&
           a->value[KEY_AMPLITUDE] == b->value[KEY_AMPLITUDE];
}

bool gen_picture_is_pipe(const gen_picture *picture)
{
    return picture->clip && gen_clip_is_pipe(picture->clip);
}

static void widen(gen_picture *picture, float *line, const float *pixels, const doubler *split)
{
    float *padded = gen_padded(&picture->padded);
    memcpy(padded, pixels, CANVAS_WIDTH * sizeof *padded);
    _Alignas(64) float phases[2][CANVAS_WIDTH + KERNEL_SLACK];
    for (int phase = 0; phase < 2; phase++) {
        picture->kernels.filter->filter(phases[phase], padded + LINE_FILTER_DELAY / 2,
                                        &split->phases[phase], CANVAS_WIDTH);
    }
    picture->kernels.sample->interleave(line + LINE_LEAD + 2 * picture->scan->first_pixel,
                                        phases[0], phases[1], CANVAS_WIDTH);
}

const gen_row *gen_picture_row(gen_picture *picture, const gen_layout *layout, jungle_error *error)
{
    const int64_t field = layout->field;
    const int index = layout->row;
    const gen_scan *scan = picture->scan;
    if (!picture->canvas) {
        const bool ruled =
            picture->pattern == PATTERN_CROSSHATCH && gen_crosshatch_rules(scan, index);
        return ruled ? &picture->white : &picture->row;
    }
    /* A field shows the frame that is current at its middle. */
    const double field_s = scan->lines * scan->line_samples / (2 * STUDIO_HZ);
    if (picture->clip &&
        !gen_clip_show(picture->clip, ((double)field + 0.5) * field_s, picture->canvas, error)) {
        return NULL;
    }
    gen_canvas_row spare;
    const gen_canvas_row *pixels = &picture->canvas->row[index];
    if (picture->pattern == PATTERN_CARD) {
        if (field != picture->field) {
            picture->field = field;
            picture->moment = gen_card_moment_of(scan, field);
        }
        pixels = gen_card_animate(pixels, &spare, scan, index, &picture->moment);
    }
    widen(picture, picture->row.y, pixels->planes[0], &picture->luma);
    if (!picture->sequential || layout->alternate) {
        widen(picture, picture->row.u, pixels->planes[1], &picture->chroma);
    }
    if (!picture->sequential || !layout->alternate) {
        widen(picture, picture->row.v, pixels->planes[2], &picture->chroma);
    }
    return &picture->row;
}
