#include "frontends/lua/script.h"

#include "frontends/lua/api.h"
#include "sim/error.h"
#include "stimuli/text/reader.h"

#include <lualib.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_SCRIPT_BYTES = 64 << 20,
    INSTRUCTIONS_BETWEEN_CHECKS = 100000
};

typedef struct {
    word_list words;
    const char *text;
    bool returned_false;
} script;

static int open_module(lua_State *lua)
{
    lua_newtable(lua);
    api_put_text(lua, "version", jungle_version());
    api_open_boards(lua);
    api_open_chips(lua);
    api_open_pictures(lua);
    api_open_traces(lua);
    return 1;
}

/* Lua's own os.exit would leave recordings unfinished. */
static int exit_in_order(lua_State *lua)
{
    const int status =
        lua_isboolean(lua, 1) ? !lua_toboolean(lua, 1) : (int)luaL_optinteger(lua, 1, STATUS_OK);
    const bool *lost_output = api_lost_output(lua);
    lua_close(lua);
    exit(*lost_output || fflush(stdout) != 0 ? STATUS_ERROR : status);
}

static void check_for_interrupt(lua_State *lua, lua_Debug *where)
{
    (void)where;
    if (interrupt_signal()) {
        api_refuse(lua, "interrupted");
    }
}

/* Whatever was thrown, it becomes text that starts with the script's line. */
static int locate_error(lua_State *lua)
{
    const char *message = luaL_tolstring(lua, 1, NULL);
    const char *colon = strchr(message, ':');
    const size_t digits = colon ? strspn(colon + 1, "0123456789") : 0;
    lua_Debug frame;
    for (int level = 1; lua_getstack(lua, level, &frame); level++) {
        if (lua_getinfo(lua, "Sl", &frame) && frame.currentline > 0) {
            const bool located = digits && colon[1 + digits] == ':' && colon - message >= 4 &&
                                 strncmp(colon - 4, ".lua", 4) == 0;
            if (!located && strncmp(message, frame.short_src, strlen(frame.short_src)) != 0) {
                lua_pushfstring(lua, "%s:%d: %s", frame.short_src, frame.currentline, message);
            }
            break;
        }
    }
    return 1;
}

/* `require` looks beside the script first. */
static void extend_path(lua_State *lua, const char *path)
{
    const char *slash = strrchr(path, '/');
    lua_getglobal(lua, "package");
    lua_pushlstring(lua, path, slash ? (size_t)(slash + 1 - path) : 0);
    lua_pushliteral(lua, "?.lua;");
    lua_getfield(lua, -3, "path");
    lua_concat(lua, 3);
    lua_setfield(lua, -2, "path");
}

static void prepare(lua_State *lua, word_list words)
{
    luaL_openlibs(lua);
    luaL_requiref(lua, "jungle", open_module, true);
    extend_path(lua, words.at[0]);
    lua_getglobal(lua, "os");
    lua_pushcfunction(lua, exit_in_order);
    lua_setfield(lua, -2, "exit");
    lua_newtable(lua);
    for (size_t i = 0; i < words.count; i++) {
        lua_pushstring(lua, words.at[i]);
        lua_rawseti(lua, -2, (lua_Integer)i);
    }
    lua_setglobal(lua, "arg");
    lua_sethook(lua, check_for_interrupt, LUA_MASKCOUNT, INSTRUCTIONS_BETWEEN_CHECKS);
}

static int run_protected(lua_State *lua)
{
    script *self = lua_touserdata(lua, 1);
    const char *text = self->text + (self->text[0] == '#' ? strcspn(self->text, "\n") : 0);
    prepare(lua, self->words);
    if (luaL_loadbufferx(lua, text, strlen(text), lua_pushfstring(lua, "@%s", self->words.at[0]),
                         "t") != LUA_OK) {
        return lua_error(lua);
    }
    luaL_checkstack(lua, (int)self->words.count, "too many arguments");
    for (size_t i = 1; i < self->words.count; i++) {
        lua_pushstring(lua, self->words.at[i]);
    }
    lua_call(lua, (int)self->words.count - 1, 1);
    self->returned_false = lua_isboolean(lua, -1) && !lua_toboolean(lua, -1);
    return 0;
}

static exit_status run_text(script *self)
{
    jungle_error error;
    bool lost_output = false;
    lua_State *lua = luaL_newstate();
    if (!lua) {
        error_set(&error, "no memory for Lua; close other programs");
        return say_error(&error);
    }
    *(bool **)lua_getextraspace(lua) = &lost_output;
    lua_pushcfunction(lua, locate_error);
    lua_pushcfunction(lua, run_protected);
    lua_pushlightuserdata(lua, self);
    const bool ok = lua_pcall(lua, 1, 0, 1) == LUA_OK;
    if (!ok) {
        (void)fflush(stdout);
        error_set(&error, "%s", luaL_gsub(lua, lua_tostring(lua, -1), "\n\t", " "));
        (void)say_error(&error);
    }
    lua_close(lua);
    return !ok || lost_output     ? STATUS_ERROR
           : self->returned_false ? STATUS_CHECK_FAILED
                                  : STATUS_OK;
}

exit_status script_run(word_list words)
{
    jungle_error error;
    text_reader *reader = text_open(words.at[0], &error);
    if (!reader) {
        return say_error(&error);
    }
    char *text = text_read_all(reader, MAX_SCRIPT_BYTES, &error);
    text_close(reader);
    if (!text) {
        return say_error(&error);
    }
    interrupt_catch();
    const exit_status status = run_text(&(script){.words = words, .text = text});
    free(text);
    return status;
}
