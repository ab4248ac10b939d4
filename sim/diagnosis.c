#include "jungle/diagnosis.h"

#include "sim/array.h"
#include "sim/board_state.h"

#include <stdio.h>

/* In codes of 255. A picture has a quality if one pixel in RARE has it. */
enum {
    LIT_LUMA = 96, /* above what zero contrast or colour without luma leaves */
    COLORED_SPREAD = 24,
    RARE = 100,
    THIN = 8, /* a collapsed picture spans less than one part in this many */
    COLUMN_STEP = 3
};

typedef struct {
    int pixels, lit, colored;
    int top, bottom, left, right; /* of what is lit */
} picture_census;

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int most(int a, int b)
{
    return a > b ? a : b;
}

static picture_census take_census(const jungle_frame *frame)
{
    picture_census census = {.top = frame->height, .left = frame->width};
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x += COLUMN_STEP) {
            const uint8_t *rgb = frame->rgb + 3 * (y * frame->width + x);
            const int spread =
                most(rgb[0], most(rgb[1], rgb[2])) - least(rgb[0], least(rgb[1], rgb[2]));
            census.pixels++;
            census.colored += spread >= COLORED_SPREAD;
            if (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] >= 1000 * LIT_LUMA) {
                census.lit++;
                census.top = least(census.top, y);
                census.bottom = y;
                census.left = least(census.left, x);
                census.right = most(census.right, x);
            }
        }
    }
    return census;
}

/* A bit for each jungle_symptom. */
static unsigned observe(const jungle_board *board, const jungle_frame *frame)
{
    const jungle_reception reception = jungle_board_reception(board);
    unsigned symptoms = 0;
    if (!reception.h_lock) {
        symptoms |= 1u << JUNGLE_SYMPTOM_NO_SYNC;
    } else if (reception.color == JUNGLE_COLOR_NONE) {
        symptoms |= 1u << JUNGLE_SYMPTOM_NO_IDENT;
    }
    if (!frame || !frame->rgb) {
        return symptoms;
    }
    const picture_census census = take_census(frame);
    if (census.lit * RARE < census.pixels) {
        symptoms |= 1u << JUNGLE_SYMPTOM_BLACK;
    }
    if (census.colored * RARE < census.pixels) {
        symptoms |= 1u << JUNGLE_SYMPTOM_COLORLESS;
    }
    if (board->options.picture == JUNGLE_PICTURE_TUBE &&
        ((census.bottom - census.top) * THIN < frame->height ||
         (census.right - census.left) * THIN < frame->width)) {
        symptoms |= 1u << JUNGLE_SYMPTOM_COLLAPSED;
    }
    return symptoms;
}

/* Where there is firmware, a power-on value is one that it chose to keep. */
static bool is_suspect(const jungle_board *board, const jungle_hazard *hazard)
{
    const int value = jungle_board_field(board, hazard->field);
    return value >= hazard->low && value <= hazard->high &&
           (!hazard->signals || hazard->signals >> board->options.signal & 1) &&
           (jungle_board_writer(board, hazard->field) > JUNGLE_WRITER_FIRMWARE ||
            board->options.bare);
}

/* Usually there is none, and the picture need not be looked at. */
static bool has_suspect(const jungle_board *board)
{
    for (size_t i = 0; i < board->chip->hazard_count; i++) {
        if (is_suspect(board, &board->chip->hazards[i])) {
            return true;
        }
    }
    return false;
}

static void describe(jungle_finding *finding)
{
    static const char *const symptoms[] = {
        [JUNGLE_SYMPTOM_BLACK] = "is dark",           [JUNGLE_SYMPTOM_NO_SYNC] = "has no sync",
        [JUNGLE_SYMPTOM_COLORLESS] = "has no colour", [JUNGLE_SYMPTOM_NO_IDENT] = "has no colour",
        [JUNGLE_SYMPTOM_COLLAPSED] = "has collapsed",
    };
    static const char *const origins[] = {
        [JUNGLE_WRITER_POWER_ON] = "its power-on value",
        [JUNGLE_WRITER_FIRMWARE] = "written by the firmware",
        [JUNGLE_WRITER_USER] = "written by the user",
        [JUNGLE_WRITER_SCRIPT] = "written by the script",
        [JUNGLE_WRITER_LOG] = "written by the bus log",
    };
    const jungle_hazard *hazard = finding->hazard;
    char meaning[64] = "";
    const bool coded = jungle_field_meaning(hazard->field, finding->value, meaning, sizeof meaning);
    (void)snprintf(finding->text, sizeof finding->text, "the picture %s: %s=%d%s%s%s, %s, %s",
                   symptoms[hazard->symptom], hazard->field->name, finding->value,
                   coded ? " (" : "", meaning, coded ? ")" : "", origins[finding->writer],
                   hazard->effect);
}

static bool is_listed(const jungle_finding *findings, size_t count, const jungle_field *field)
{
    for (size_t i = 0; i < count; i++) {
        if (findings[i].hazard->field == field) {
            return true;
        }
    }
    return false;
}

static size_t list_findings(const jungle_board *board, unsigned symptoms, jungle_finding *findings)
{
    size_t count = 0;
    for (size_t i = 0; i < board->chip->hazard_count && count < JUNGLE_MAX_FINDINGS; i++) {
        const jungle_hazard *hazard = &board->chip->hazards[i];
        if (symptoms >> hazard->symptom & 1 && is_suspect(board, hazard) &&
            !is_listed(findings, count, hazard->field)) {
            findings[count] = (jungle_finding){
                .hazard = hazard,
                .value = jungle_board_field(board, hazard->field),
                .writer = jungle_board_writer(board, hazard->field),
            };
            describe(&findings[count++]);
        }
    }
    return count;
}

size_t jungle_board_diagnose(const jungle_board *board, const jungle_frame *frame,
                             jungle_finding findings[JUNGLE_MAX_FINDINGS])
{
    /* Without sync there is no picture, and without a picture no colour: name the first cause. */
    static const unsigned stages[] = {
        1u << JUNGLE_SYMPTOM_NO_SYNC,
        1u << JUNGLE_SYMPTOM_BLACK | 1u << JUNGLE_SYMPTOM_COLLAPSED,
        1u << JUNGLE_SYMPTOM_COLORLESS | 1u << JUNGLE_SYMPTOM_NO_IDENT,
    };
    const unsigned symptoms = has_suspect(board) ? observe(board, frame) : 0;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(stages) && count == 0; i++) {
        count = list_findings(board, symptoms & stages[i], findings);
    }
    return count;
}
