/* Why a picture is dark, colourless or collapsed: which field does it, and who wrote that field. */
#ifndef JUNGLE_DIAGNOSIS_H
#define JUNGLE_DIAGNOSIS_H

#include "jungle/board.h"

#define JUNGLE_MAX_FINDINGS 8

typedef struct {
    const jungle_hazard *hazard; /* has the field and the symptom */
    int value;
    jungle_writer writer;
    char text[256]; /* all of that in a line */
} jungle_finding;

/* Lists the chip's hazards that are both set and borne out by the board's latest frame and by what
 * the chip receives, and returns how many there are. With no frame, only the latter counts. */
JUNGLE_API size_t jungle_board_diagnose(const jungle_board *board, const jungle_frame *frame,
                                        jungle_finding findings[JUNGLE_MAX_FINDINGS]);

#endif
