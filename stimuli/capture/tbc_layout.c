#include "stimuli/capture/tbc_layout.h"

#include "sim/array.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/capture/containers.h"
#include "stimuli/capture/metadata.h"
#include "stimuli/capture/paths.h"
#include "stimuli/text/cells.h"

#include <math.h>
#include <stdlib.h>

enum {
    GUESS_WORDS = 1135 * 200,
    LEAST_SYNC_CODES = 2000, /* about a seventh of the standard depth */
    PULSE_WORDS = 60         /* a little less than a line sync pulse */
};

static const tbc_layout USUAL[] = {{.width = 1135, .height = TBC_625_HEIGHT},
                                   {.width = 910, .height = TBC_525_HEIGHT},
                                   {.width = 909, .height = TBC_525_HEIGHT}};

static path_text metadata_path(const char *path)
{
    const char *const suffixes[] = {".json", ".JSON", ".db", ".DB"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        const path_text found = path_with_suffix(path, suffixes[i]);
        if (path_exists(found.text)) {
            return found;
        }
    }
    return (path_text){""};
}

bool tbc_has_metadata(const char *path)
{
    const bool named_so = text_ends_with(path, ".tbc") || text_ends_with(path, ".tbcy");
    return named_so && metadata_path(path).text[0];
}

/* The mean code at `row` rows into the file; NAN past its end. */
static double code_at(byte_stream *stream, int width, double row)
{
    uint8_t bytes[2 * PULSE_WORDS];
    if (stream_read(stream, 2 * (int64_t)(row * width), bytes, sizeof bytes, NULL) <
        (int64_t)sizeof bytes) {
        return NAN;
    }
    double sum = 0;
    for (int i = 0; i < PULSE_WORDS; i++) {
        sum += (double)little_endian(bytes + 2 * i, 2);
    }
    return sum / PULSE_WORDS;
}

static bool field_has_sync_in_place(byte_stream *stream, const tbc_layout *layout, int field)
{
    const bool is_625 = layout->height == TBC_625_HEIGHT;
    const double top = field * layout->height;
    const double sync =
        code_at(stream, layout->width, top + (is_625 ? 3.2 : 1.2)) - LEAST_SYNC_CODES;
    return code_at(stream, layout->width, top + (is_625 ? 0.2 : 3.2)) < sync &&
           code_at(stream, layout->width, top + (is_625 ? 1.7 : 5.2)) < sync &&
           code_at(stream, layout->width, top + (is_625 ? 4.7 : 6.7)) > sync &&
           code_at(stream, layout->width, top + 200) < sync;
}

bool tbc_has_fields(byte_stream *stream)
{
    for (size_t i = 0; i < COUNT_OF(USUAL); i++) {
        /* In a continuous signal the third field would come a line sooner. */
        const bool one_frame = stream_size(stream) == 4 * USUAL[i].width * USUAL[i].height;
        if (field_has_sync_in_place(stream, &USUAL[i], 0) &&
            field_has_sync_in_place(stream, &USUAL[i], 1) &&
            (one_frame || field_has_sync_in_place(stream, &USUAL[i], 2))) {
            return true;
        }
    }
    return false;
}

static bool take_parameters(const json_t *video, const char *path, tbc_layout *layout,
                            jungle_error *error)
{
    const double width = metadata_number(video, "fieldWidth", 0);
    const double height = metadata_number(video, "fieldHeight", 0);
    const double white = metadata_number(video, "white16bIre", 0);
    if (!(width >= 256 && width <= TBC_MAX_WIDTH) || width != floor(width)) {
        return FAIL(error, "%s has no field width from 256 to %d; mend it, or remove it", path,
                    TBC_MAX_WIDTH);
    }
    if (height != TBC_625_HEIGHT && height != TBC_525_HEIGHT) {
        return FAIL(error,
                    "%s has no field height of 313 or 263 lines, the two that these sets "
                    "scan; mend it, or remove it",
                    path);
    }
    *layout = (tbc_layout){.width = (int)width,
                           .height = (int)height,
                           .subcarrier_locked =
                               metadata_number(video, "isSubcarrierLocked", 0) == 1 ||
                               name_matches(metadata_text(video, "isSubcarrierLocked"), "true"),
                           .white = white > 0 && white < 0x20000 ? white : 0};
    return true;
}

/* How far the darkest run of columns lies below the mean when the words are cut into rows of
 * `width`. Only at the true width does sync stand in a column. */
static double sync_column_depth(const uint8_t *bytes, int words, int width)
{
    double columns[1135] = {0};
    const int rows = words / width;
    double total = 0;
    for (int i = 0; i < rows * width; i++) {
        const double code = (double)little_endian(bytes + 2 * i, 2) / rows;
        columns[i % width] += code;
        total += code;
    }
    double lowest = INFINITY;
    for (int start = 0; start < width; start++) {
        double sum = 0;
        for (int k = 0; k < PULSE_WORDS; k++) {
            sum += columns[(start + k) % width];
        }
        lowest = fmin(lowest, sum / PULSE_WORDS);
    }
    return total / width - lowest;
}

static bool guess_layout(capture *input, tbc_layout *layout, jungle_error *error)
{
    uint8_t *bytes = allocate(GUESS_WORDS, 2, error);
    const int64_t size = bytes ? stream_read(input->stream, 0, bytes, 2 * GUESS_WORDS, error) : -1;
    double deepest = LEAST_SYNC_CODES;
    *layout = (tbc_layout){0};
    for (size_t i = 0; size >= 0 && i < COUNT_OF(USUAL); i++) {
        const double depth = sync_column_depth(bytes, (int)size / 2, USUAL[i].width);
        if (depth > deepest) {
            deepest = depth;
            *layout = USUAL[i];
        }
    }
    free(bytes);
    if (size < 0) {
        return false;
    }
    if (layout->width == 0) {
        return FAIL(error,
                    "%s has no metadata and no sync at any usual width; put its .tbc.json "
                    "beside it, or name the luma file of a Y/C pair",
                    capture_name(input));
    }
    journal_say(input->log,
                "%s is a .tbc with no .json or .db beside it; assuming fields of %d by %d",
                capture_name(input), layout->width, layout->height);
    return true;
}

bool tbc_find_layout(capture *input, const char *path, tbc_layout *layout, jungle_error *error)
{
    const path_text metadata = metadata_path(path);
    if (!journal_add_path(input->log, metadata.text)) {
        return guess_layout(input, layout, error);
    }
    json_t *video =
        text_ends_with(metadata.text, ".db")
            ? metadata_load_row(metadata.text, "capture", error)
            : metadata_load_member(text_open(metadata.text, error), "videoParameters", error);
    const bool taken = video && take_parameters(video, metadata.text, layout, error);
    json_decref(video);
    return taken;
}
