/* A board's methods that hold, drive and probe its pins, and listen to its sound. */
#include "frontends/lua/api.h"

#include "frontends/cli/play.h"

#include <math.h>

enum {
    VALUES_OF_A_DRIVE = 2,
    AUDIO_LAG_TICKS = 1024
};

static const jungle_pin *take_pin(lua_State *lua, const fixture *self, int index)
{
    jungle_error error;
    const jungle_pin *pin =
        play_find_pin(jungle_board_chip(self->board), luaL_checkstring(lua, index), &error);
    api_check(lua, pin, &error);
    return pin;
}

/* Keeps the two values at `index` alive for as long as they are on the pin; 0 lets them go. */
static void anchor(lua_State *lua, int pin, int index)
{
    lua_getiuservalue(lua, 1, 1);
    for (int i = 0; i < VALUES_OF_A_DRIVE; i++) {
        if (index) {
            lua_pushvalue(lua, index + i);
        } else {
            lua_pushnil(lua);
        }
        lua_rawseti(lua, -2, VALUES_OF_A_DRIVE * pin + i);
    }
    lua_pop(lua, 1);
}

static int hold(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const int pin = take_pin(lua, self, 2)->number;
    jungle_error error;
    api_check(lua,
              jungle_board_hold(self->board, pin, luaL_checknumber(lua, 3),
                                luaL_optnumber(lua, 4, 0), &error),
              &error);
    fixture_undrive_pin(self, pin);
    anchor(lua, pin, 0);
    return 0;
}

static int release(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const int pin = take_pin(lua, self, 2)->number;
    jungle_board_release(self->board, pin);
    fixture_undrive_pin(self, pin);
    anchor(lua, pin, 0);
    return 0;
}

static void take_loop(lua_State *lua, const fixture *self, int plane, fixture_drive *drive)
{
    const jungle_trace *trace = api_trace(lua, 3 + plane);
    if (trace->rate_hz != jungle_board_clock_hz(self->board)) {
        api_refuse(lua, "the trace has %g samples a second; make it at the board's %g",
                   trace->rate_hz, jungle_board_clock_hz(self->board));
    }
    luaL_argcheck(lua, trace->count > 0, 3 + plane, "the trace is empty");
    luaL_argcheck(lua, plane == 0 || trace->count == drive->loop_count, 4,
                  "I and Q differ in length");
    drive->loop[plane] = trace->samples;
    drive->loop_count = trace->count;
}

static void take_tape(lua_State *lua, const fixture *self, bool envelope, fixture_drive *drive)
{
    jungle_source_options source = {.band = envelope ? JUNGLE_BAND_IF : JUNGLE_BAND_BASE,
                                    .carrier_given = envelope,
                                    .volts = 1};
    jungle_error error;
    api_options(lua, 3, &source, NULL);
    luaL_argcheck(lua, source.input, 3, "a trace or an input is expected");
    if (play_is_generated(source.input)) {
        source.band = JUNGLE_BAND_AUTO;
        source.carrier_given = false;
    }
    source.cold = true;
    source.clock_hz = self->options.clock_hz;
    source.cpu = self->options.cpu;
    api_check(lua, tape_open(&drive->input, &source, &error), &error);
    if (drive->input.info.signal != (envelope ? JUNGLE_SIGNAL_IF : JUNGLE_SIGNAL_CVBS)) {
        tape_close(&drive->input);
        api_refuse(lua, "%s does not suit pin %d; give it %s", source.input, drive->pin,
                   envelope ? "an IF signal" : "one baseband signal");
    }
}

/* drive(pin, trace or input); for an envelope pin, drive(pin, i, q, hz) or drive(pin, input, hz) */
static int drive_pin(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const jungle_pin *pin = take_pin(lua, self, 2);
    const bool envelope = pin->unit == JUNGLE_UNIT_ENVELOPE;
    const bool looped = api_is_trace(lua, 3);
    fixture_drive drive = {.pin = pin->number,
                           .center_hz = envelope ? api_finite(lua, looped ? 5 : 4) : 0};
    jungle_error error;
    lua_settop(lua, 4);
    for (int plane = 0; looped && plane <= envelope; plane++) {
        take_loop(lua, self, plane, &drive);
    }
    if (!looped) {
        take_tape(lua, self, envelope, &drive);
    }
    api_check(lua, fixture_drive_pin(self, drive, &error), &error);
    anchor(lua, pin->number, 3);
    return 0;
}

/* An envelope pin gives two traces: I, then Q. */
static int probe(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const int64_t ticks = board_tick_at(self->board, api_duration(lua, 2));
    const double rate_hz = jungle_board_clock_hz(self->board);
    const int last = lua_gettop(lua);
    fixture_catch keep = {0};
    luaL_checkany(lua, 3);
    luaL_argcheck(lua, last - 2 <= FIXTURE_MAX_PROBES, last, "too many pins at once");
    luaL_checkstack(lua, 2 * FIXTURE_MAX_PROBES + LUA_MINSTACK, NULL);
    for (int i = 3; i <= last; i++) {
        const jungle_pin *pin = take_pin(lua, self, i);
        jungle_probe *next = &keep.probes[keep.probe_count++];
        next->pin = pin->number;
        next->samples = api_new_trace(lua, (size_t)ticks, rate_hz);
        next->quadrature =
            pin->unit == JUNGLE_UNIT_ENVELOPE ? api_new_trace(lua, (size_t)ticks, rate_hz) : NULL;
    }
    api_warm_up(lua, self);
    api_run(lua, self, ticks, &keep);
    for (int i = last + 1; i <= lua_gettop(lua); i++) {
        api_trace(lua, i)->count = keep.ticks;
    }
    return lua_gettop(lua) - last;
}

/* Sound comes in batches, so the run may go on a little to fill the trace. */
static int listen(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const double seconds = api_duration(lua, 2);
    fixture_catch keep = {.sound_capacity = (size_t)floor(seconds * JUNGLE_AUDIO_HZ + 0.5)};
    if (self->options.signal != JUNGLE_SIGNAL_IF) {
        api_refuse(lua, "only IF input has sound; open the board with a modulated signal");
    }
    keep.sound = api_new_trace(lua, keep.sound_capacity, JUNGLE_AUDIO_HZ);
    api_warm_up(lua, self);
    api_run(lua, self, board_tick_at(self->board, seconds), &keep);
    const int64_t deadline = jungle_board_tick(self->board) + board_tick_at(self->board, 0.02);
    while (keep.sound_count < keep.sound_capacity && !self->ended &&
           jungle_board_tick(self->board) < deadline) {
        api_run(lua, self, AUDIO_LAG_TICKS, &keep);
    }
    api_trace(lua, -1)->count = keep.sound_count;
    return 1;
}

const luaL_Reg api_pin_methods[] = {
    {"hold", hold},   {"release", release}, {"drive", drive_pin},
    {"probe", probe}, {"listen", listen},   {NULL, NULL},
};
