/* jungle run: a Lua script on the library. */
#include "frontends/cli/command.h"
#include "frontends/lua/script.h"

static exit_status run(void *settings, word_list operands)
{
    (void)settings;
    return script_run(operands);
}

const command run_command = {
    .name = "run",
    .usage = "SCRIPT.lua [ARG...]",
    .summary = "run a Lua script on the library",
    .description = "Runs a Lua 5.4 script, which finds the library in the table 'jungle' and its "
                   "arguments in 'arg'. "
                   "It can open and copy boards, write fields or raw bytes, drive and probe pins, "
                   "measure, and save pictures and sound. "
                   "The page scripting.md lists the functions. - is standard input.\n"
                   "The exit status is 1 if the script returns false, and 2 after an error.",
    .examples = (const command_example[]){{"run examples/transfer_curve.lua contrast",
                                           "print a control's effect on a pin, as CSV"},
                                          {"run examples/every_chip.lua capture.tbc",
                                           "put one capture through every chip"},
                                          {0}},
    .options = (const option_use[]){{0}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .operands_end_options = true,
    .run = run,
};
