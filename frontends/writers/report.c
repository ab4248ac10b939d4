#include "frontends/writers/report.h"

#include "sim/error.h"

#include <stdlib.h>
#include <string.h>

json_t *json_text(const char *text)
{
    json_t *string = json_string(text);
    char *plain = string ? NULL : strdup(text);
    if (plain) {
        for (char *c = plain; *c; c++) {
            if ((unsigned char)*c > 127) {
                *c = '?';
            }
        }
        string = json_string(plain);
        free(plain);
    }
    return string;
}

bool json_write(output_file *file, const json_t *document, jungle_error *error)
{
    if (!document) {
        return FAIL(error, "no memory for '%s'; close other programs", file->path);
    }
    if (!output_begin(file, error)) {
        return false;
    }
    (void)json_dumpf(document, file->stream, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    (void)fputc('\n', file->stream);
    return output_commit(file, error);
}

static json_t *describe_input(const jungle_player *player, const char *input)
{
    static const char *const signals[] = {"cvbs", "yc", "if"};
    const jungle_source_info *source = jungle_player_source_info(player);
    const jungle_board *board = jungle_player_board(player);
    const char *system =
        source->signal == JUNGLE_SIGNAL_IF ? jungle_system_name(source->system) : NULL;
    return json_pack("{s:o, s:s?, s:s?, s:f, s:f, s:s, s:s?, s:f}", "name", json_text(input),
                     "container", source->container, "format", source->format, "rate",
                     source->rate_hz, "volts", source->volts, "signal", signals[source->signal],
                     "system", system, "seconds",
                     (double)jungle_board_tick(board) / jungle_board_clock_hz(board));
}

json_t *report_take(const jungle_player *player, const char *input)
{
    const jungle_board *board = jungle_player_board(player);
    const jungle_chip *chip = jungle_board_chip(board);
    const jungle_reception reception = jungle_board_reception(board);
    json_t *status = json_object();
    for (size_t i = 0; i < chip->status_count; i++) {
        json_object_set_new(status, chip->status[i].name,
                            json_integer(jungle_board_status(board, &chip->status[i])));
    }
    return json_pack("{s:s, s:i, s:i, s:i, s:b, s:i, s:s, s:o, s:o}", "chip", chip->name, "frames",
                     0, "width", 0, "height", 0, "h_lock", reception.h_lock, "field_hz",
                     reception.field_hz, "color", jungle_color_name(reception.color), "status",
                     status, "input", describe_input(player, input));
}

void report_set_pictures(json_t *report, int64_t frames, int width, int height)
{
    json_object_set_new(report, "frames", json_integer(frames));
    json_object_set_new(report, "width", json_integer(width));
    json_object_set_new(report, "height", json_integer(height));
}
