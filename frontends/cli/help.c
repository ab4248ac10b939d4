#include "frontends/cli/help.h"

#include <stdio.h>
#include <string.h>

enum {
    PAGE_COLUMNS = 80,
    COMMAND_COLUMN = 11,
    OPTION_COLUMN = 28
};

void help_wrap(const char *text, int column, int indent)
{
    bool line_empty = true;
    while (*text) {
        const int length = (int)strcspn(text, " \n");
        if (!line_empty && column + 1 + length > PAGE_COLUMNS) {
            printf("\n%*s", indent, "");
            column = indent;
            line_empty = true;
        }
        column += printf("%s%.*s", line_empty ? "" : " ", length, text);
        line_empty = false;
        text += length;
        if (*text == '\n') {
            printf("\n\n%*s", indent, "");
            column = indent;
            line_empty = true;
        }
        text += *text != '\0';
    }
    putchar('\n');
}

/* Continues a line of `used` columns with a description at `column`. */
static void describe(int used, int column, const char *text)
{
    if (used + 2 > column) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", column - used, "");
    help_wrap(text, column, column);
}

static void print_example(const command_example *example)
{
    printf("  jungle %s\n", example->line);
    describe(0, 6, example->purpose);
}

static void print_group(const option_group *group)
{
    printf("\n%s:\n", group->title);
    for (const option *known = group->options; known->name; known++) {
        int used = known->letter ? printf("  -%c, ", known->letter) : printf("  ");
        used += printf("--%s", known->name);
        if (known->value) {
            used += printf(" %s", known->value);
        }
        describe(used, OPTION_COLUMN, known->help);
    }
}

void help_options(const option_use *uses)
{
    for (const option_use *use = uses; use && use->group; use++) {
        print_group(use->group);
    }
}

void help_command(const command *self)
{
    printf("Usage: jungle %s %s\n\n", self->name, self->usage);
    help_wrap(self->description ? self->description : self->summary, 0, 0);
    help_options(self->options);
    if (self->examples) {
        puts("\nExamples:");
        for (const command_example *example = self->examples; example->line; example++) {
            print_example(example);
        }
    }
}

void help_overview(void)
{
    puts("Usage: jungle COMMAND [ARGUMENT...]\n"
         "       jungle [INPUT] [OPTION...]     the same as 'jungle view'\n");
    help_wrap("Simulates the one-chip processors of analogue television sets: sampled video or IF "
              "and I2C traffic go in; pictures, sound and pin waveforms come out.",
              0, 0);
    puts("\nCommands:");
    for (const command *const *each = COMMANDS; *each; each++) {
        describe(printf("  %s", (*each)->name), COMMAND_COLUMN,
                 (*each)->missing ? "(not in this build)" : (*each)->summary);
    }
    puts("\nExamples:");
    for (const command *const *each = COMMANDS; *each; each++) {
        if ((*each)->examples) {
            print_example((*each)->examples);
        }
    }
    putchar('\n');
    help_wrap("'jungle COMMAND --help' lists a command's options, and 'jungle --version' gives the "
              "version. Numbers take k, M, G and 0x; times take s, ms and us. The exit status is 0 "
              "for success, 1 if a check failed, and 2 for bad usage, bad input or an I/O error.",
              0, 0);
}
