/* Options as tables, which drive both the parser and the help.
 *
 * Each option stores into a member of a settings struct. Settings start as zeros, so zero must mean
 * "not given". Texts point into the arguments, and nothing needs freeing. */
#ifndef FRONTENDS_CLI_OPTIONS_H
#define FRONTENDS_CLI_OPTIONS_H

#include "jungle/base.h"

enum {
    TEXT_LIST_MAX = 1024
};

typedef struct {
    const char *at[TEXT_LIST_MAX];
    size_t count;
} text_list;

typedef struct option option;

/* `target` is the member at the option's offset. The error need not name the option. */
typedef bool option_parser(const option *self, const char *text, void *target, jungle_error *error);

struct option {
    const char *name;  /* without the dashes */
    const char *value; /* how the help shows its value; NULL for a flag */
    const char *help;  /* a phrase, without a full stop */
    option_parser *parse;
    size_t offset;
    double min, max; /* of a number, unless both are 0; for a choice, `min` is the first's value */
    char letter;     /* the short form, if any */
};

/* The usual parsers, by the type of their target. */
option_parser option_flag;    /* bool */
option_parser option_text;    /* const char * */
option_parser option_list;    /* text_list: the option may be repeated */
option_parser option_number;  /* double */
option_parser option_time;    /* double, in seconds */
option_parser option_integer; /* int64_t */
option_parser option_int;     /* int; give it a range */
option_parser option_choice;  /* an enum or int; `value` lists the choices, as in "raster|tube" */

typedef struct {
    const char *title;
    const option *options; /* ended by one with no name */
} option_group;

/* A group, and where its struct lies in a command's settings. Lists end with a NULL group. */
typedef struct {
    const option_group *group;
    size_t offset;
} option_use;

typedef struct {
    const char **at;
    size_t count;
} word_list;

/* Stores the options among `words` and leaves only the operands there, in order. Takes `--name
 * VALUE`, `--name=VALUE`, `-x VALUE` and `-xVALUE`; everything after `--` is an operand, and so is
 * everything from the first operand on if `operands_end_options`. */
bool options_parse(const option_use *uses, void *settings, word_list *words,
                   bool operands_end_options, jungle_error *error);

/* An option as it was given. */
typedef struct {
    const option *known;
    size_t offset;     /* of its target in the settings */
    const char *value; /* NULL for a flag */
} given_option;

/* The steps of options_parse(), for a caller that keeps options as text. */
typedef bool option_visitor(void *context, const given_option *given, jungle_error *error);
bool options_visit(const option_use *uses, word_list *words, bool operands_end_options,
                   option_visitor *visit, void *context, jungle_error *error);
option_visitor option_store; /* its context is the settings */

/* Puts "CONTEXT: " before the message in `error`, and returns false. */
__attribute__((format(printf, 2, 3))) bool error_within(jungle_error *error, const char *format,
                                                        ...);

#endif
