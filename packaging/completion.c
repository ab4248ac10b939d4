/* Prints the bash completion: the tables of commands, options and chips, then the given script. */
#include "frontends/cli/command.h"
#include "jungle/chip.h"

#include <stdio.h>
#include <string.h>

static bool is_choice(const char *value)
{
    return strchr(value, '|') &&
           value[strspn(value, "abcdefghijklmnopqrstuvwxyz0123456789.-|")] == '\0';
}

static void put_options(const command *self)
{
    printf("    [%s]='--help", self->name);
    for (const option_use *use = self->options; use && use->group; use++) {
        for (const option *each = use->group->options; each->name; each++) {
            printf(" --%s", each->name);
        }
    }
    (void)puts("'");
    for (const option_use *use = self->options; use && use->group; use++) {
        for (const option *each = use->group->options; each->name; each++) {
            if (each->value && is_choice(each->value)) {
                printf("    [%s--%s]='%s'\n", self->name, each->name, each->value);
            }
        }
    }
}

static void put_tables(void)
{
    (void)fputs("declare -gA _jungle_words=(\n    [commands]='help", stdout);
    for (const command *const *each = COMMANDS; *each; each++) {
        printf(" %s", (*each)->name);
    }
    (void)fputs("'\n    [all-chips]='", stdout);
    for (size_t i = 0; jungle_chip_at(i); i++) {
        printf("%s%s", i ? " " : "", jungle_chip_at(i)->name);
    }
    (void)puts("'");
    for (const command *const *each = COMMANDS; *each; each++) {
        put_options(*each);
    }
    for (size_t i = 0; jungle_chip_at(i); i++) {
        const jungle_chip *chip = jungle_chip_at(i);
        printf("    [fields-%s]='", chip->name);
        for (size_t f = 0; f < chip->field_count; f++) {
            printf("%s%s=", f ? " " : "", chip->fields[f].name);
        }
        (void)puts("'");
    }
    (void)puts(")\n");
}

int main(int argc, char **argv)
{
    FILE *script = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!script) {
        (void)fputs("the script cannot be read; give the path of completion.bash\n", stderr);
        return STATUS_ERROR;
    }
    put_tables();
    for (int c; (c = getc(script)) != EOF;) {
        (void)putchar(c);
    }
    return fclose(script) != 0 || fflush(stdout) != 0;
}
