#include "frontends/writers/roster.h"

#include "frontends/writers/file.h"
#include "sim/error.h"

#include <string.h>
#include <unistd.h>

void roster_add_input(file_roster *roster, const char *path)
{
    if (path && roster->input_count < ROSTER_MAX_FILES) {
        roster->inputs[roster->input_count++] = path;
    }
}

bool roster_allows_output(const file_roster *roster, const char *path, jungle_error *error)
{
    bool read =
        roster->player && strcmp(path, "-") != 0 && jungle_player_reads(roster->player, path);
    for (size_t i = 0; i < roster->input_count; i++) {
        read |= same_file(path, STDOUT_FILENO, roster->inputs[i], STDIN_FILENO);
    }
    return !read ||
           FAIL(error, "the output '%s' is also an input; give the output another name", path);
}

bool roster_add_output(file_roster *roster, const char *path, jungle_error *error)
{
    for (size_t i = 0; i < roster->output_count; i++) {
        const char *other = roster->outputs[i];
        if ((strcmp(path, "-") == 0 && strcmp(other, "-") == 0) ||
            same_file(path, STDOUT_FILENO, other, STDOUT_FILENO)) {
            return FAIL(error, "two outputs go to '%s'; give each its own file", path);
        }
    }
    if (roster->output_count == ROSTER_MAX_FILES) {
        return FAIL(error, "too many outputs; ask for %d at most", ROSTER_MAX_FILES);
    }
    roster->outputs[roster->output_count++] = path;
    return roster_allows_output(roster, path, error);
}
