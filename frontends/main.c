/* The `jungle` program: finds the command, parses its options and runs it. */
#include "frontends/cli/help.h"
#include "sim/error.h"
#include "sim/spelling.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const command *find_command(const char *name, jungle_error *error)
{
    suggestion search = {.typed = name};
    for (const command *const *each = COMMANDS; *each; each++) {
        if (strcmp((*each)->name, name) == 0) {
            return *each;
        }
        suggestion_offer(&search, (*each)->name);
    }
    if (search.nearest && search.distance <= 2) {
        error_set(error, "'%s' is neither a command nor a file; did you mean '%s'?", name,
                  search.nearest);
    } else {
        error_set(error, "'%s' is neither a command nor a file; 'jungle --help' lists the commands",
                  name);
    }
    return NULL;
}

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool asks_for_help(const command *chosen, word_list words)
{
    for (size_t i = 0; i < words.count && strcmp(words.at[i], "--") != 0; i++) {
        if (is_help(words.at[i])) {
            return true;
        }
        if (chosen->operands_end_options && words.at[i][0] != '-') {
            break;
        }
    }
    return false;
}

static bool check_operands(const command *chosen, word_list operands, jungle_error *error)
{
    if (operands.count < chosen->min_operands) {
        return FAIL(error, "an argument is missing; the usage is: jungle %s %s", chosen->name,
                    chosen->usage);
    }
    if (operands.count > chosen->max_operands) {
        return FAIL(error, "'%s' is one argument too many; the usage is: jungle %s %s",
                    operands.at[chosen->max_operands], chosen->name, chosen->usage);
    }
    return true;
}

static exit_status run_command(const command *chosen, word_list words)
{
    if (chosen->missing) {
        say("this build has no '%s' command: %s", chosen->name, chosen->missing);
        return STATUS_ERROR;
    }
    if (asks_for_help(chosen, words)) {
        help_command(chosen);
        return STATUS_OK;
    }
    void *settings = calloc(1, chosen->settings_size + 1);
    if (!settings) {
        say("out of memory; close other programs");
        return STATUS_ERROR;
    }
    jungle_error error;
    const bool understood =
        options_parse(chosen->options, settings, &words, chosen->operands_end_options, &error) &&
        check_operands(chosen, words, &error);
    const exit_status status = understood ? chosen->run(settings, words) : say_error(&error);
    free(settings);
    return status;
}

/* Whether a first word that names no command is meant for `view`. */
static bool is_input_or_option(const char *word)
{
    return word[0] == '-' || strpbrk(word, "./:") || access(word, F_OK) == 0;
}

static bool resembles(const char *word, const char *name)
{
    suggestion search = {.typed = word};
    suggestion_offer(&search, name);
    return search.distance <= 2;
}

static exit_status dispatch(word_list words)
{
    const char *first = words.count > 0 ? words.at[0] : "-";
    jungle_error error;
    if (strcmp(first, "--version") == 0 || strcmp(first, "-V") == 0) {
        printf("jungle %s\n", jungle_version());
        return STATUS_OK;
    }
    if (first[0] == '-' && resembles(first, "--version")) {
        error_set(&error, "unknown option '%s'; did you mean --version?", first);
        return say_error(&error);
    }
    if (is_help(first) || strcmp(first, "help") == 0) {
        if (words.count == 1) {
            help_overview();
            return STATUS_OK;
        }
        const command *topic = find_command(words.at[1], &error);
        return topic ? run_command(topic, (word_list){(const char *[]){"--help"}, 1})
                     : say_error(&error);
    }
    const command *chosen = find_command(first, &error);
    if (chosen) {
        return run_command(chosen, (word_list){words.at + 1, words.count - 1});
    }
    chosen = is_input_or_option(first) ? find_command("view", &error) : NULL;
    return chosen ? run_command(chosen, words) : say_error(&error);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file-size limit becomes a failed write, so that files are closed well. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    exit_status status = dispatch((word_list){(const char **)argv + 1, (size_t)argc - 1});
    progress_clear();
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != STATUS_ERROR) {
        if (errno != EPIPE) {
            say("cannot write to standard output: %s; send it elsewhere", strerror(errno));
        }
        status = STATUS_ERROR;
    }
    if (interrupt_signal()) {
        (void)raise(interrupt_signal());
    }
    return (int)status;
}
