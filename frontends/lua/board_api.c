/* jungle.open(), and the methods that copy, feed, run and record a board. */
#include "frontends/lua/api.h"

#include "frontends/cli/messages.h"
#include "jungle/diagnosis.h"

#include <math.h>
#include <string.h>

enum {
    BOARD_BYTES = 4 << 20, /* roughly */
    PATIENCE_LINES = 2000  /* over three frames */
};

fixture *api_fixture(lua_State *lua)
{
    fixture *self = luaL_checkudata(lua, 1, BOARD_TYPE);
    if (!self->board) {
        api_refuse(lua, "this board is closed; open another");
    }
    return self;
}

bool *api_lost_output(lua_State *lua)
{
    return *(bool **)lua_getextraspace(lua);
}

/* Its user value is a table that keeps the traces on its pins alive. */
static fixture *new_fixture(lua_State *lua)
{
    api_count_memory(lua, BOARD_BYTES);
    fixture *self = lua_newuserdatauv(lua, sizeof *self, 1);
    memset(self, 0, sizeof *self);
    luaL_setmetatable(lua, BOARD_TYPE);
    lua_newtable(lua);
    lua_setiuservalue(lua, -2, 1);
    return self;
}

static int open_board(lua_State *lua)
{
    jungle_source_options source = {0};
    jungle_board_options options = {0};
    jungle_error error;
    api_options(lua, 1, &source, &options);
    api_check(lua, fixture_open(new_fixture(lua), options, &source, &error), &error);
    return 1;
}

static int copy(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    jungle_error error;
    lua_settop(lua, 1);
    api_check(lua, fixture_copy(new_fixture(lua), self, &error), &error);
    lua_getiuservalue(lua, 2, 1);
    lua_getiuservalue(lua, 1, 1);
    for (lua_pushnil(lua); lua_next(lua, 4);) {
        lua_rawseti(lua, 3, lua_tointeger(lua, -2));
    }
    lua_settop(lua, 2);
    return 1;
}

static int close_board(lua_State *lua)
{
    jungle_error error;
    api_check(lua, fixture_close(luaL_checkudata(lua, 1, BOARD_TYPE), &error), &error);
    return 0;
}

static int collect(lua_State *lua)
{
    jungle_error error;
    if (!fixture_close(luaL_checkudata(lua, 1, BOARD_TYPE), &error)) {
        (void)say_error(&error);
        *api_lost_output(lua) = true;
    }
    return 0;
}

static int attach(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    jungle_source_options source = {0};
    jungle_error error;
    api_options(lua, 2, &source, NULL);
    luaL_argcheck(lua, source.input, 2, "an input is expected");
    api_warm_up(lua, self);
    api_check(lua, fixture_attach(self, source, &error), &error);
    return 0;
}

static int change_signal(lua_State *lua)
{
    jungle_generator *generator = api_fixture(lua)->input.generator;
    const char *key = luaL_checkstring(lua, 2);
    jungle_error error;
    if (!generator) {
        api_refuse(lua, "only the generator's signal can be changed; open the board with a plain "
                        "\"gen:\" input");
    }
    const bool ok = lua_type(lua, 3) == LUA_TNUMBER
                        ? jungle_generator_set_number(generator, key, api_finite(lua, 3), &error)
                        : jungle_generator_set(generator, key, luaL_checkstring(lua, 3), &error);
    api_check(lua, ok, &error);
    return 0;
}

void api_run(lua_State *lua, fixture *self, int64_t ticks, fixture_catch *keep)
{
    jungle_error error;
    while (ticks > 0 && !self->ended) {
        const size_t count = ticks < TAPE_BLOCK_TICKS ? (size_t)ticks : TAPE_BLOCK_TICKS;
        const size_t held = tape_held_bytes(&self->input);
        if (interrupt_signal()) {
            api_refuse(lua, "interrupted");
        }
        api_check(lua, fixture_run(self, count, keep, &error), &error);
        /* A forgotten copy holds the input back until it is collected. */
        if (tape_held_bytes(&self->input) > held) {
            api_count_memory(lua, tape_held_bytes(&self->input) - held);
        }
        ticks -= (int64_t)count;
    }
}

void api_warm_up(lua_State *lua, fixture *self)
{
    api_run(lua, self, -jungle_board_tick(self->board), NULL);
}

static int still_playing(lua_State *lua, const fixture *self)
{
    lua_pushboolean(lua, !self->ended);
    return 1;
}

static int run(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const bool to_the_end = lua_isnone(lua, 2);
    if (to_the_end && (!tape_is_loaded(&self->input) || self->input.info.endless)) {
        api_refuse(lua, "this input never ends; say how long to run, as in run(0.04)");
    }
    const int64_t ticks = to_the_end ? INT64_MAX : board_tick_at(self->board, api_duration(lua, 2));
    api_warm_up(lua, self);
    api_run(lua, self, ticks, NULL);
    return still_playing(lua, self);
}

static int64_t take_count(lua_State *lua)
{
    const lua_Integer count = luaL_optinteger(lua, 2, 1);
    luaL_argcheck(lua, count >= 0, 2, "the count is negative");
    return count;
}

/* Runs to the next 0H, and returns the number of the line that begins there. */
static int run_one_line(lua_State *lua, fixture *self)
{
    const jungle_scan scan = jungle_board_scan(self->board);
    const int frame_lines = jungle_board_reception(self->board).field_hz == 60 ? 525 : 625;
    const double now = (double)jungle_board_tick(self->board);
    if (!(scan.line_ticks > 1)) {
        api_run(lua, self, TAPE_BLOCK_TICKS / 16, NULL); /* the oscillator has yet to start */
        return 0;
    }
    /* The loop may have moved the 0H that was last run to, but not by a hundredth of a line. */
    const double lines = fmax(ceil((now - scan.zero_h_tick) / scan.line_ticks + 0.01), 0);
    api_run(lua, self, (int64_t)(floor(scan.zero_h_tick + lines * scan.line_ticks + 0.5) - now),
            NULL);
    return (scan.line - 1 + (int)lines) % frame_lines + 1;
}

/* Runs to the start of either line. */
static void run_to(lua_State *lua, fixture *self, lua_Integer line, lua_Integer other_line)
{
    for (int i = 0; i < PATIENCE_LINES; i++) {
        const int reached = run_one_line(lua, self);
        if (reached == line || reached == other_line || self->ended) {
            return;
        }
    }
    api_refuse(lua, "the chip's counter does not reach line %lld; choose a line of its frame",
               line);
}

static int run_to_line(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const lua_Integer line = luaL_checkinteger(lua, 2);
    luaL_argcheck(lua, line >= 1 && line <= 625, 2, "lines run from 1 to 625");
    api_warm_up(lua, self);
    run_to(lua, self, line, line);
    return still_playing(lua, self);
}

static int run_fields(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    int64_t count = take_count(lua);
    api_warm_up(lua, self);
    for (; count > 0 && !self->ended; count--) {
        run_to(lua, self, 1, jungle_board_reception(self->board).field_hz == 60 ? 264 : 314);
    }
    return still_playing(lua, self);
}

static int run_frames(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const int64_t count = take_count(lua);
    api_warm_up(lua, self);
    for (const int64_t before = self->frames; self->frames - before < count && !self->ended;) {
        api_run(lua, self, TAPE_BLOCK_TICKS / 8, NULL);
    }
    return still_playing(lua, self);
}

static int present_time(lua_State *lua)
{
    const jungle_board *board = api_fixture(lua)->board;
    lua_pushnumber(lua, (double)jungle_board_tick(board) / jungle_board_clock_hz(board));
    return 1;
}

static int clock_rate(lua_State *lua)
{
    lua_pushnumber(lua, jungle_board_clock_hz(api_fixture(lua)->board));
    return 1;
}

static int scan(lua_State *lua)
{
    const jungle_board *board = api_fixture(lua)->board;
    const jungle_scan now = jungle_board_scan(board);
    lua_newtable(lua);
    api_put_integer(lua, "line", now.line);
    api_put_number(lua, "start", now.zero_h_tick / jungle_board_clock_hz(board));
    api_put_number(lua, "period", now.line_ticks / jungle_board_clock_hz(board));
    return 1;
}

static int reception(lua_State *lua)
{
    const jungle_reception now = jungle_board_reception(api_fixture(lua)->board);
    lua_newtable(lua);
    api_put_boolean(lua, "h_lock", now.h_lock);
    api_put_integer(lua, "field_hz", now.field_hz);
    api_put_text(lua, "color", jungle_color_name(now.color));
    return 1;
}

static int chip(lua_State *lua)
{
    api_push_chip(lua, jungle_board_chip(api_fixture(lua)->board));
    return 1;
}

static int picture(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    if (!self->frame.rgb) {
        api_refuse(lua, "there is no picture yet; call run_frames(1) first");
    }
    api_push_picture(lua, &self->frame);
    return 1;
}

static int diagnose(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    jungle_finding findings[JUNGLE_MAX_FINDINGS];
    const size_t count = jungle_board_diagnose(self->board, &self->frame, findings);
    lua_newtable(lua);
    for (size_t i = 0; i < count; i++) {
        lua_newtable(lua);
        api_put_text(lua, "field", findings[i].hazard->field->name);
        api_put_integer(lua, "value", findings[i].value);
        api_put_text(lua, "writer", jungle_writer_name(findings[i].writer));
        api_put_text(lua, "text", findings[i].text);
        lua_rawseti(lua, -2, (lua_Integer)i + 1);
    }
    return 1;
}

static int record(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    jungle_error error;
    api_check(lua,
              lua_isnone(lua, 2) ? fixture_stop_recording(self, &error)
                                 : fixture_record(self, luaL_checkstring(lua, 2), &error),
              &error);
    return 0;
}

void api_open_boards(lua_State *lua)
{
    static const luaL_Reg methods[] = {
        {"copy", copy},
        {"close", close_board},
        {"__close", close_board},
        {"__gc", collect},
        {"attach", attach},
        {"signal", change_signal},
        {"run", run},
        {"run_to_line", run_to_line},
        {"run_fields", run_fields},
        {"run_frames", run_frames},
        {"time", present_time},
        {"clock", clock_rate},
        {"scan", scan},
        {"reception", reception},
        {"chip", chip},
        {"picture", picture},
        {"diagnose", diagnose},
        {"record", record},
        {NULL, NULL},
    };
    api_define_type(lua, BOARD_TYPE, methods);
    luaL_setfuncs(lua, api_bus_methods, 0);
    luaL_setfuncs(lua, api_pin_methods, 0);
    lua_pop(lua, 1);
    lua_pushcfunction(lua, open_board);
    lua_setfield(lua, -2, "open");
}
