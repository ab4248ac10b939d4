/* Help on standard output, made from the commands' tables. */
#ifndef FRONTENDS_CLI_HELP_H
#define FRONTENDS_CLI_HELP_H

#include "frontends/cli/command.h"

void help_overview(void);
void help_command(const command *self);
void help_options(const option_use *uses);
/* Prints text that starts at `column`, wrapped to go on at `indent`, and ends the line. */
void help_wrap(const char *text, int column, int indent);

#endif
