/* jungle view: the window. */
#include "frontends/cli/command.h"
#include "frontends/viewer/viewer.h"
#include "jungle/generator.h"
#include "sim/error.h"

#include <stdlib.h>

static bool parse_size(const option *self, const char *text, void *target, jungle_error *error)
{
    (void)self;
    char *end = NULL;
    const long width = strtol(text, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < 800 || height < 450 || width > 16384 || height > 16384) {
        return FAIL(error, "'%s' is no size for the window; give one from 800x450 to 16384x16384",
                    text);
    }
    *(window_size *)target = (window_size){(int)width, (int)height};
    return true;
}

#define MEMBER(name) offsetof(viewer_options, name)

static const option WINDOW_TABLE[] = {
    {"compare", "CHIP", "a second set beside the first, on the same signal", option_text,
     .offset = MEMBER(compare)},
    {"size", "WxH", "the size of the window", parse_size, .offset = MEMBER(size)},
    {"fullscreen", NULL, "the picture alone, on the whole screen", option_flag,
     .offset = MEMBER(fullscreen)},
    {"paused", NULL, "start paused, on the first field", option_flag, .offset = MEMBER(paused)},
    {"mute", NULL, "start with the sound off", option_flag, .offset = MEMBER(mute)},
    {0}};

static const option_group WINDOW_OPTIONS = {"Window", WINDOW_TABLE};

static exit_status run(void *settings, word_list operands)
{
    jungle_error error;
    const char *input = operands.count > 0 ? operands.at[0] : JUNGLE_TEST_TRANSMISSION;
    return viewer_run(settings, input, &error) ? STATUS_OK : say_error(&error);
}

const command view_command = {
    .name = "view",
    .usage = "[INPUT] [OPTION...]",
    .summary = "watch it in a window, turn the registers and probe the pins",
    .description = "Plays INPUT in real time on a service bench: the picture, every register, an "
                   "oscilloscope, a vectorscope and a spectrum. With no INPUT, plays the built-in "
                   "test transmission. The word 'view' may be left out.\n"
                   "In the window, H lists the keys. Here --pin takes only a level, and --threads "
                   "and --block have no effect.",
    .examples = (const command_example[]){{"view", "watch the test transmission"},
                                          {"capture.tbc --loop", "play a capture over and over"},
                                          {"gen:crosshatch --picture tube", "set up the geometry"},
                                          {0}},
    .options = (const option_use[]){{&WINDOW_OPTIONS, 0},
                                    {&INPUT_OPTIONS, MEMBER(play)},
                                    {&BOARD_OPTIONS, MEMBER(play)},
                                    {&MACHINE_OPTIONS, MEMBER(play)},
                                    {0}},
    .settings_size = sizeof(viewer_options),
    .max_operands = 1,
    .run = run};
