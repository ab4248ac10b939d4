/* The three things that `jungle golden` does. Each prints a line a scenario. */
#ifndef FRONTENDS_GOLDEN_ACTIONS_H
#define FRONTENDS_GOLDEN_ACTIONS_H

#include "frontends/cli/messages.h"
#include "frontends/golden/scenario.h"

typedef struct {
    scenario_settings scenario; /* what was given before "--", and the options of the machine */
    const char *report_folder, *junit;
} golden_settings;

/* `arguments` are the input and its options, as for `jungle decode`. */
exit_status golden_record(const golden_settings *settings, const char *path, word_list arguments);
exit_status golden_check(const golden_settings *settings, word_list paths);
exit_status golden_update(const golden_settings *settings, word_list paths);

#endif
