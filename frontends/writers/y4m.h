/* YUV4MPEG2: 8-bit 4:4:4, BT.601, studio range. The caller checks the stream for errors. */
#ifndef FRONTENDS_WRITERS_Y4M_H
#define FRONTENDS_WRITERS_Y4M_H

#include "jungle/board.h"

#include <stdio.h>

void y4m_write_header(FILE *stream, const jungle_frame *shape, bool fields, jungle_picture picture);
/* `room` holds three bytes a pixel. */
void y4m_write_frame(FILE *stream, const uint8_t *rgb, size_t pixels, uint8_t *room);

#endif
