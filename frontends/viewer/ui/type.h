/* Text: DejaVu through SDL2_ttf, drawn at the canvas's own pixel size. */
#ifndef FRONTENDS_VIEWER_UI_TYPE_H
#define FRONTENDS_VIEWER_UI_TYPE_H

#include "frontends/viewer/ui/canvas.h"
#include "jungle/base.h"

typedef enum {
    FACE_BODY,
    FACE_SMALL,
    FACE_HEADING,
    FACE_TITLE,
    FACE_MONO,
    FACE_MONO_SMALL,
    FACE_COUNT
} face;

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTER,
    ALIGN_RIGHT
} alignment;

typedef struct {
    face face;
    argb color;
    alignment align;
} text_style;

typedef struct typesetter typesetter;

/* Looks in $JUNGLE_FONTS if that is set, and otherwise where distributions keep DejaVu. */
typesetter *type_open(jungle_error *error);
void type_close(typesetter *type);
bool type_set_scale(typesetter *type, float scale, jungle_error *error);

/* Text is UTF-8; a byte that is not shows as a replacement mark. */
float type_width(typesetter *type, face which, const char *text);
/* One line, in the middle of the box's height, ended with an ellipsis if it does not fit. */
void type_line(typesetter *type, canvas *page, box area, text_style style, const char *text);
/* Wraps at spaces, within the box, and returns the height used. `page` may be NULL, to measure. */
float type_paragraph(typesetter *type, canvas *page, box area, text_style style, const char *text);

#endif
