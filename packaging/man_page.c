/* Prints jungle(1) from the commands' tables. */
#include "frontends/cli/command.h"
#include "jungle/chip.h"

#include <stdio.h>

static void put_escaped(const char *text)
{
    (void)fputs("\\&", stdout);
    for (; *text; text++) {
        if (*text == '\n') {
            (void)fputs("\n.PP\n\\&", stdout);
        } else if (*text == '-' || *text == '\\' || *text == '\'') {
            (void)fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        } else {
            (void)putchar(*text);
        }
    }
}

static void put_text(const char *before, const char *text, const char *after)
{
    (void)fputs(before, stdout);
    put_escaped(text);
    (void)fputs(after, stdout);
}

static void put_options(const option_group *group)
{
    for (const option *each = group->options; each->name; each++) {
        (void)puts(".TP");
        if (each->letter) {
            printf("\\fB\\-%c\\fR, ", each->letter);
        }
        put_text("\\fB\\-\\-", each->name, "\\fR");
        if (each->value) {
            put_text(" \\fI", each->value, "\\fR");
        }
        put_text("\n", each->help, "\n");
    }
}

/* How many commands take a group, and which is the first. */
static int count_users(const option_group *group, const command **first)
{
    int users = 0;
    for (const command *const *each = COMMANDS; *each; each++) {
        for (const option_use *use = (*each)->options; use && use->group; use++) {
            if (use->group == group && users++ == 0 && first) {
                *first = *each;
            }
        }
    }
    return users;
}

static void put_command(const command *self)
{
    printf(".SS jungle %s\n", self->name);
    put_text("\\fBjungle ", self->name, "\\fR ");
    put_text("", self->usage, "\n.PP\n");
    put_text("", self->description, "\n");
    int shared = 0;
    for (const option_use *use = self->options; use && use->group; use++) {
        if (count_users(use->group, NULL) > 1) {
            put_text(shared++ ? ", " : ".PP\nTakes the shared options for: ", use->group->title,
                     "");
        }
    }
    (void)fputs(shared ? ".\n" : "", stdout);
    for (const option_use *use = self->options; use && use->group; use++) {
        if (count_users(use->group, NULL) == 1) {
            put_text(".PP\n", use->group->title, ":\n");
            put_options(use->group);
        }
    }
    (void)fputs(self->examples ? ".PP\nExamples:\n" : "", stdout);
    for (const command_example *example = self->examples; example && example->line; example++) {
        put_text(".TP\n$ jungle ", example->line, "\n");
        put_text("", example->purpose, "\n");
    }
}

static void put_shared_options(const command *self)
{
    for (const option_use *use = self->options; use && use->group; use++) {
        const command *first = NULL;
        if (count_users(use->group, &first) > 1 && first == self) {
            put_text(".SS ", use->group->title, "\n");
            put_options(use->group);
        }
    }
}

int main(void)
{
    printf(".TH JUNGLE 1 \"\" \"jungle %s\" \"User Commands\"\n.nh\n.ad l\n", jungle_version());
    (void)puts(
        ".SH NAME\njungle \\- simulate the one\\-chip processors of analogue television sets\n"
        ".SH SYNOPSIS\n"
        "\\fBjungle\\fR [\\fICOMMAND\\fR] [\\fIARGUMENT\\fR...] [\\fIOPTION\\fR...]\n.br\n"
        "\\fBjungle\\fR [\\fICOMMAND\\fR] \\fB\\-\\-help\\fR\n.br\n"
        "\\fBjungle \\-\\-version\\fR\n"
        ".SH DESCRIPTION\n"
        "Sampled composite video or IF and I2C traffic go in; RGB, sound and deflection come out.\n"
        "With no command, \\fBview\\fR is meant.\n"
        "Numbers take k, M, G and 0x, and times take s, ms and us.\n"
        "Data goes to standard output, messages to standard error.\n"
        ".SH COMMANDS");
    for (const command *const *each = COMMANDS; *each; each++) {
        if (!(*each)->missing) {
            put_command(*each);
        }
    }
    (void)puts(".SH SHARED OPTIONS");
    for (const command *const *each = COMMANDS; *each; each++) {
        put_shared_options(*each);
    }
    (void)puts(".SH CHIPS\nThe part names belong to their makers.");
    for (size_t i = 0; jungle_chip_at(i); i++) {
        put_text(".TP\n\\fB", jungle_chip_at(i)->name, "\\fR\n");
        put_text("", jungle_chip_at(i)->summary, "\n");
    }
    (void)puts(".SH EXIT STATUS\n0 for success; 1 if a check failed; 2 for bad usage, bad input or "
               "an I/O error.\n"
               ".SH SEE ALSO\nThe manual and the example scripts, in share/doc/jungle under the "
               "installation's prefix.");
    return fflush(stdout) != 0;
}
