/* Taking arguments from Lua, and giving results and errors back. */
#include "frontends/lua/api.h"

#include "frontends/cli/messages.h"
#include "frontends/cli/numbers.h"
#include "frontends/cli/play.h"
#include "sim/array.h"
#include "sim/spelling.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_S 1e6

void api_fail(lua_State *lua, const jungle_error *error)
{
    (void)luaL_error(lua, "%s", error->message);
    abort();
}

void api_refuse(lua_State *lua, const char *format, ...)
{
    jungle_error error;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    api_fail(lua, &error);
}

double api_finite(lua_State *lua, int index)
{
    const double value = luaL_checknumber(lua, index);
    luaL_argcheck(lua, isfinite(value), index, "the number is not finite");
    return value;
}

double api_seconds(lua_State *lua, int index)
{
    jungle_error error;
    double seconds = 0;
    if (lua_type(lua, index) == LUA_TSTRING) {
        api_check(lua, parse_time(lua_tostring(lua, index), &seconds, &error), &error);
    } else {
        seconds = api_finite(lua, index);
    }
    if (fabs(seconds) > LONGEST_S) {
        api_refuse(lua, "%g s is out of range; times are in seconds, up to %g", seconds, LONGEST_S);
    }
    return seconds;
}

double api_duration(lua_State *lua, int index)
{
    const double seconds = api_seconds(lua, index);
    if (seconds < 0) {
        api_refuse(lua, "%g s is negative; time cannot run back, but a copy of a board can wait",
                   seconds);
    }
    return seconds;
}

/* Those of the command line's options that only describe an input or a board. */
static const char *const source_keys[] = {"input",  "format", "rate",    "signal",
                                          "chroma", "system", "carrier", "volts",
                                          "start",  "loop",   "cold"};
static const char *const board_keys[] = {"chip",   "bare",     "address", "picture",
                                         "fields", "pedestal", "clock",   "cpu"};

static void check_key(lua_State *lua, const char *key, bool for_board)
{
    suggestion search = {.typed = key};
    for (size_t i = 0; i < COUNT_OF(source_keys) + (for_board ? COUNT_OF(board_keys) : 0); i++) {
        const char *known =
            i < COUNT_OF(source_keys) ? source_keys[i] : board_keys[i - COUNT_OF(source_keys)];
        if (strcmp(key, known) == 0) {
            return;
        }
        suggestion_offer(&search, known);
    }
    api_refuse(lua, "there is no option '%s' here; the nearest is '%s'", key, search.nearest);
}

static const option *find_option(const char *key)
{
    const option_group *const groups[] = {&INPUT_OPTIONS, &BOARD_OPTIONS, &MACHINE_OPTIONS};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        for (const option *each = groups[i]->options; each->name; each++) {
            if (strcmp(each->name, key) == 0) {
                return each;
            }
        }
    }
    return NULL;
}

/* The value is on top of the stack. It is parsed as the command line's would be. */
static void take_option(lua_State *lua, const char *key, play_settings *settings)
{
    const option *found = find_option(key);
    const bool is_flag = found && !found->value;
    const bool is_text = !found || found->parse == option_text;
    const int type = lua_type(lua, -1);
    if (is_flag ? type != LUA_TBOOLEAN : type != LUA_TSTRING && (is_text || type != LUA_TNUMBER)) {
        api_refuse(lua, "option '%s' cannot be a %s; give %s", key, lua_typename(lua, type),
                   is_flag ? "true or false"
                   : found ? found->value
                           : "a file's name");
    }
    jungle_error error;
    if (!found) {
        settings->player.source.input = lua_tostring(lua, -1);
    } else if ((!is_flag || lua_toboolean(lua, -1)) &&
               !found->parse(found, lua_tostring(lua, -1), (char *)settings + found->offset,
                             &error)) {
        api_refuse(lua, "option '%s': %s", key, error.message);
    }
}

void api_options(lua_State *lua, int index, jungle_source_options *source,
                 jungle_board_options *board)
{
    play_settings settings = {.player.source = *source};
    settings.player.source.on_notice = say_notice;
    if (lua_type(lua, index) == LUA_TSTRING) {
        settings.player.source.input = lua_tostring(lua, index);
    } else if (!lua_isnoneornil(lua, index)) {
        luaL_checktype(lua, index, LUA_TTABLE);
        for (lua_pushnil(lua); lua_next(lua, index); lua_pop(lua, 1)) {
            if (lua_type(lua, -2) != LUA_TSTRING) {
                api_refuse(lua, "an option has no name; write {input = \"FILE\"}");
            }
            check_key(lua, lua_tostring(lua, -2), board != NULL);
            take_option(lua, lua_tostring(lua, -2), &settings);
        }
    }
    *source = settings.player.source;
    if (board) {
        *board = settings.player.board;
    }
}

void api_put_number(lua_State *lua, const char *key, double value)
{
    lua_pushnumber(lua, value);
    lua_setfield(lua, -2, key);
}

void api_put_integer(lua_State *lua, const char *key, int64_t value)
{
    lua_pushinteger(lua, value);
    lua_setfield(lua, -2, key);
}

void api_put_boolean(lua_State *lua, const char *key, bool value)
{
    lua_pushboolean(lua, value);
    lua_setfield(lua, -2, key);
}

void api_put_text(lua_State *lua, const char *key, const char *value)
{
    lua_pushstring(lua, value);
    lua_setfield(lua, -2, key);
}

void api_define_type(lua_State *lua, const char *name, const luaL_Reg *methods)
{
    luaL_newmetatable(lua, name);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, -2, "__index");
    luaL_setfuncs(lua, methods, 0);
}

void api_count_memory(lua_State *lua, size_t bytes)
{
    if (bytes >= 1024) {
        lua_gc(lua, LUA_GCSTEP, (int)(bytes / 1024));
    }
}
