/* What the parts of the Lua module share. Any of these may raise a Lua error, which names the
 * script's line, so nothing that needs freeing is held outside a userdata when they are called. */
#ifndef FRONTENDS_LUA_API_H
#define FRONTENDS_LUA_API_H

#include "frontends/lua/fixture.h"
#include "jungle/instruments.h"

#include <lauxlib.h>
#include <lua.h>

#define BOARD_TYPE "jungle.board"

/* arguments.c */
_Noreturn void api_fail(lua_State *lua, const jungle_error *error);
__attribute__((format(printf, 2, 3))) _Noreturn void api_refuse(lua_State *lua, const char *format,
                                                                ...);
static inline void api_check(lua_State *lua, bool ok, const jungle_error *error)
{
    if (!ok) {
        api_fail(lua, error);
    }
}
double api_finite(lua_State *lua, int index);
/* Seconds, as a number or as text such as "20ms". */
double api_seconds(lua_State *lua, int index);
/* The same, and not negative. */
double api_duration(lua_State *lua, int index);
/* An input's name, or a table of options. `board` may be NULL to refuse a board's. The texts last
 * as long as the argument. */
void api_options(lua_State *lua, int index, jungle_source_options *source,
                 jungle_board_options *board);
/* Each sets a key of the table on top of the stack. */
void api_put_number(lua_State *lua, const char *key, double value);
void api_put_integer(lua_State *lua, const char *key, int64_t value);
void api_put_boolean(lua_State *lua, const char *key, bool value);
void api_put_text(lua_State *lua, const char *key, const char *value);
/* Leaves the type's metatable, which is also its table of methods, on the stack. */
void api_define_type(lua_State *lua, const char *name, const luaL_Reg *methods);
/* Tells the collector of memory that it cannot see. */
void api_count_memory(lua_State *lua, size_t bytes);

/* board_api.c */
fixture *api_fixture(lua_State *lua);
/* Runs what is left of the run-in. */
void api_warm_up(lua_State *lua, fixture *self);
void api_run(lua_State *lua, fixture *self, int64_t ticks, fixture_catch *keep);
/* Set, in the state's extra space, if a recording was lost where no error could be raised. */
bool *api_lost_output(lua_State *lua);

/* trace_api.c. The trace is pushed, and its samples are for the caller to fill. */
float *api_new_trace(lua_State *lua, size_t count, double rate_hz);
jungle_trace *api_trace(lua_State *lua, int index);
bool api_is_trace(lua_State *lua, int index);

/* picture_api.c */
void api_push_picture(lua_State *lua, const jungle_frame *frame);
/* chip_api.c */
void api_push_chip(lua_State *lua, const jungle_chip *chip);

/* Each adds its functions to the module, which is on top of the stack. */
void api_open_boards(lua_State *lua);
void api_open_chips(lua_State *lua);
void api_open_pictures(lua_State *lua);
void api_open_traces(lua_State *lua);
extern const luaL_Reg api_bus_methods[], api_pin_methods[];

#endif
