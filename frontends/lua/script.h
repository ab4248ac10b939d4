/* Running a script. */
#ifndef FRONTENDS_LUA_SCRIPT_H
#define FRONTENDS_LUA_SCRIPT_H

#include "frontends/cli/messages.h"
#include "frontends/cli/options.h"

/* Runs the Lua script that the first word names, with the rest as its arguments. */
exit_status script_run(word_list words);

#endif
