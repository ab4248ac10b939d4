/* A command of the `jungle` program. Each frontends/commands/NAME.c defines
 * `const command NAME_command`, and the build lists them. */
#ifndef FRONTENDS_CLI_COMMAND_H
#define FRONTENDS_CLI_COMMAND_H

#include "frontends/cli/messages.h"
#include "frontends/cli/options.h"

typedef struct {
    const char *line;    /* what follows "jungle " */
    const char *purpose; /* a phrase, without a full stop */
} command_example;

typedef struct {
    const char *name;
    const char *usage;               /* what follows the name, such as "INPUT [OPTION...]" */
    const char *summary;             /* a phrase for the list of commands */
    const char *description;         /* paragraphs parted by '\n', which the help wraps */
    const command_example *examples; /* ended by one with no line */
    const option_use *options;
    size_t settings_size;
    size_t min_operands, max_operands;
    bool operands_end_options; /* what follows the first operand is not ours to parse */
    const char *missing;       /* instead of all the above: why this build lacks the command */
    exit_status (*run)(void *settings, word_list operands);
} command;

/* Ended by NULL. */
extern const command *const COMMANDS[];

#endif
