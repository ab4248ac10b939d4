#include "frontends/viewer/ui/type.h"

#include "sim/array.h"
#include "sim/error.h"

#include <SDL_ttf.h>
#include <math.h>
#include <unistd.h>

enum {
    GLYPH_SLOTS = 512,
    PATH_BYTES = 1024,
    ELLIPSIS = 0x2026,
    REPLACEMENT = 0xFFFD
};

typedef struct {
    uint32_t code;
    int advance, left;
    SDL_Surface *image; /* white on transparent; NULL for a blank */
} glyph;

typedef struct {
    TTF_Font *font;
    glyph cache[GLYPH_SLOTS];
} sized_face;

struct typesetter {
    const char *folder;
    float scale;
    sized_face faces[FACE_COUNT];
};

static const struct {
    const char *file;
    float size;
} designs[FACE_COUNT] = {
    [FACE_BODY] = {"DejaVuSans.ttf", 12},         [FACE_SMALL] = {"DejaVuSans.ttf", 11},
    [FACE_HEADING] = {"DejaVuSans-Bold.ttf", 11}, [FACE_TITLE] = {"DejaVuSans-Bold.ttf", 17},
    [FACE_MONO] = {"DejaVuSansMono.ttf", 12},     [FACE_MONO_SMALL] = {"DejaVuSansMono.ttf", 10},
};

static bool has_fonts(const char *folder)
{
    for (size_t i = 0; i < FACE_COUNT; i++) {
        char path[PATH_BYTES];
        snprintf(path, sizeof path, "%s/%s", folder, designs[i].file);
        if (access(path, R_OK) != 0) {
            return false;
        }
    }
    return true;
}

static const char *find_fonts(jungle_error *error)
{
    static const char *const usual[] = {
        "/usr/share/fonts/truetype/dejavu", "/usr/share/fonts/dejavu",       "/usr/share/fonts/TTF",
        "/usr/share/fonts/truetype",        "/usr/local/share/fonts/dejavu", "/Library/Fonts"};
    const char *chosen = getenv("JUNGLE_FONTS");
    if (chosen && *chosen) {
        if (has_fonts(chosen)) {
            return chosen;
        }
        error_set(error,
                  "JUNGLE_FONTS names %s, which lacks the DejaVu fonts; put DejaVuSans.ttf, "
                  "DejaVuSans-Bold.ttf and DejaVuSansMono.ttf there, or unset it",
                  chosen);
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        if (has_fonts(usual[i])) {
            return usual[i];
        }
    }
    error_set(error, "the DejaVu fonts are missing; install the package fonts-dejavu-core, or set "
                     "JUNGLE_FONTS to the folder that holds DejaVuSans.ttf");
    return NULL;
}

typesetter *type_open(jungle_error *error)
{
    const char *folder = find_fonts(error);
    if (!folder) {
        return NULL;
    }
    typesetter *type = calloc(1, sizeof *type);
    if (!type || TTF_Init() != 0) {
        error_set(error, "cannot start SDL2_ttf (%s); check its installation", TTF_GetError());
        free(type);
        return NULL;
    }
    type->folder = folder;
    return type;
}

static void close_faces(typesetter *type)
{
    for (size_t i = 0; i < FACE_COUNT; i++) {
        sized_face *sized = &type->faces[i];
        for (size_t slot = 0; slot < GLYPH_SLOTS; slot++) {
            SDL_FreeSurface(sized->cache[slot].image);
        }
        if (sized->font) {
            TTF_CloseFont(sized->font);
        }
        memset(sized, 0, sizeof *sized);
    }
}

void type_close(typesetter *type)
{
    if (type) {
        close_faces(type);
        free(type);
        TTF_Quit();
    }
}

bool type_set_scale(typesetter *type, float scale, jungle_error *error)
{
    if (scale == type->scale) {
        return true;
    }
    close_faces(type);
    type->scale = scale;
    for (size_t i = 0; i < FACE_COUNT; i++) {
        char path[PATH_BYTES];
        snprintf(path, sizeof path, "%s/%s", type->folder, designs[i].file);
        type->faces[i].font = TTF_OpenFont(path, (int)(designs[i].size * scale + 0.3F));
        if (!type->faces[i].font) {
            return FAIL(error, "cannot read the font %s (%s); install fonts-dejavu-core again",
                        path, TTF_GetError());
        }
        TTF_SetFontHinting(type->faces[i].font, TTF_HINTING_LIGHT);
    }
    return true;
}

static const glyph *glyph_of(sized_face *sized, uint32_t code)
{
    glyph *slot = &sized->cache[code < 256 ? code : 256 + code % 251];
    if (slot->code != code) {
        SDL_FreeSurface(slot->image);
        *slot = (glyph){.code = code};
        TTF_GlyphMetrics32(sized->font, code, &slot->left, NULL, NULL, NULL, &slot->advance);
        slot->left = slot->left < 0 ? slot->left : 0;
        slot->image = TTF_RenderGlyph32_Blended(sized->font, code, (SDL_Color){255, 255, 255, 255});
    }
    return slot;
}

static uint32_t next_code(const char **text)
{
    const unsigned char lead = (unsigned char)*(*text)++;
    if (lead < 0x80) {
        return lead < ' ' ? ' ' : lead;
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return REPLACEMENT;
    }
    const int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t code = lead & (0x3FU >> following);
    for (int i = 0; i < following; i++) {
        if (((unsigned char)**text & 0xC0) != 0x80) {
            return REPLACEMENT;
        }
        code = code << 6 | ((unsigned char)*(*text)++ & 0x3FU);
    }
    return code < ' ' ? REPLACEMENT : code;
}

/* Where the text that fits in `room` pixels ends. */
static const char *fit(sized_face *sized, const char *text, int room, int *width)
{
    *width = 0;
    while (*text) {
        const char *next = text;
        const int advance = glyph_of(sized, next_code(&next))->advance;
        if (advance > room - *width) {
            break;
        }
        *width += advance;
        text = next;
    }
    return text;
}

float type_width(typesetter *type, face which, const char *text)
{
    int width = 0;
    fit(&type->faces[which], text, INT32_MAX, &width);
    return ceilf((float)(width + 1) / type->scale);
}

static int put_glyph(canvas *page, const glyph *mark, int x, int y, argb color)
{
    const SDL_Surface *image = mark->image;
    for (int row = 0; image && row < image->h; row++) {
        const uint32_t *line = (const uint32_t *)image->pixels + row * (image->pitch / 4);
        for (int column = 0; column < image->w; column++) {
            if (line[column] >> 24) {
                blend_pixel(page, x + mark->left + column, y + row, color, line[column] >> 24);
            }
        }
    }
    return x + mark->advance;
}

static int put_run(sized_face *sized, canvas *page, const char *text, const char *end, int x, int y,
                   argb color)
{
    while (text < end) {
        x = put_glyph(page, glyph_of(sized, next_code(&text)), x, y, color);
    }
    return x;
}

void type_line(typesetter *type, canvas *page, box area, text_style style, const char *text)
{
    if (!canvas_shows(page, area)) {
        return;
    }
    sized_face *sized = &type->faces[style.face];
    const pixel_box at = canvas_pixels(page, area);
    const int room = at.right - at.left;
    int width = 0;
    const char *end = fit(sized, text, room, &width);
    if (*end) {
        const int mark = glyph_of(sized, ELLIPSIS)->advance;
        end = fit(sized, text, room - mark, &width);
        width += mark;
    }
    const int y = (at.top + at.bottom - TTF_FontHeight(sized->font) + 1) / 2;
    const int x = at.left + (room - width) * (int)style.align / 2;
    const int after = put_run(sized, page, text, end, x, y, style.color);
    if (*end) {
        put_glyph(page, glyph_of(sized, ELLIPSIS), after, y, style.color);
    }
}

/* Where a row of a paragraph ends: at its last space, or inside a word that is too long. */
static const char *row_end(sized_face *sized, const char *text, int room)
{
    int width = 0;
    const char *end = fit(sized, text, room, &width);
    for (const char *space = end; *end && space > text; space--) {
        if (*space == ' ') {
            return space;
        }
    }
    if (end == text) {
        next_code(&end);
    }
    return end;
}

float type_paragraph(typesetter *type, canvas *page, box area, text_style style, const char *text)
{
    const float pitch = designs[style.face].size + 4;
    sized_face *sized = &type->faces[style.face];
    float used = 0;
    while (*text && used + pitch <= area.h) {
        const char *end = row_end(sized, text, (int)(area.w * type->scale) - 1);
        if (page) {
            char row[512];
            const bool is_last = used + 2 * pitch > area.h;
            snprintf(row, sizeof row, "%.*s", is_last ? (int)sizeof row - 1 : (int)(end - text),
                     text);
            type_line(type, page, (box){area.x, area.y + used, area.w, pitch}, style, row);
        }
        text = end + strspn(end, " ");
        used += pitch;
    }
    return used;
}
