/* A board's methods that use the bus or look at its registers. */
#include "frontends/lua/api.h"

#include "frontends/presets/preset.h"
#include "frontends/replay/replay.h"

enum {
    WAIT_TICKS = 256
};

static bool is_due(const bus_schedule *schedule, int64_t tick)
{
    return schedule_waiting(schedule) > 0 && schedule->events[schedule->next].transfer.tick <= tick;
}

/* Runs until the bus has carried everything that is due by now. */
static void wait_for_bus(lua_State *lua, fixture *self)
{
    const int64_t now = jungle_board_tick(self->board);
    jungle_error error;
    api_check(lua, schedule_hand_over(&self->schedule, self->board, &error), &error);
    for (int64_t due = now;
         is_due(&self->schedule, now) || jungle_board_pending_by(self->board, due) > 0;) {
        if (self->ended) {
            api_refuse(lua, "the input has ended, and time with it; open it with loop = true");
        }
        /* What waits outside the board is stamped with the tick at which it is handed over. */
        due = is_due(&self->schedule, now) ? jungle_board_tick(self->board) : due;
        api_run(lua, self, WAIT_TICKS, NULL);
    }
}

static int64_t take_tick(lua_State *lua, const fixture *self, int index)
{
    return lua_isnoneornil(lua, index) ? JUNGLE_NOW
                                       : board_tick_at(self->board, api_seconds(lua, index));
}

static const jungle_field *field_named(lua_State *lua, const fixture *self, const char *name)
{
    jungle_error error;
    const jungle_field *field = jungle_chip_field(jungle_board_chip(self->board), name, &error);
    api_check(lua, field, &error);
    return field;
}

static int value_for(lua_State *lua, const jungle_field *field, int index)
{
    jungle_error error;
    int whole = 0;
    const lua_Integer value = lua_tointegerx(lua, index, &whole);
    if (!whole) {
        api_refuse(lua, "'%s' is no value for %s; give a whole number from 0 to %d",
                   luaL_tolstring(lua, index, NULL), field->name, jungle_field_max(field));
    }
    api_check(lua, jungle_field_accepts(field, value, &error), &error);
    return (int)value;
}

/* A table has no order, so its fields are written in the chip's. */
static int set(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const jungle_chip *chip = jungle_board_chip(self->board);
    const bool several = lua_istable(lua, 2);
    const int64_t tick = take_tick(lua, self, several ? 3 : 4);
    bool given[REGISTERS_MAX_FIELDS] = {false};
    int values[REGISTERS_MAX_FIELDS] = {0};
    if (!several) {
        const char *name = luaL_checkstring(lua, 2);
        luaL_checkany(lua, 3);
        luaL_argcheck(lua, !lua_isnil(lua, 3), 3, "a value is expected");
        lua_newtable(lua);
        lua_pushvalue(lua, 3);
        lua_setfield(lua, -2, name);
        lua_replace(lua, 2);
    }
    for (lua_pushnil(lua); lua_next(lua, 2); lua_pop(lua, 1)) {
        luaL_argcheck(lua, lua_type(lua, -2) == LUA_TSTRING, 2, "a field has no name");
        const jungle_field *field = field_named(lua, self, lua_tostring(lua, -2));
        given[field - chip->fields] = true;
        values[field - chip->fields] = value_for(lua, field, -1);
    }
    jungle_error error;
    for (size_t i = 0; i < chip->field_count; i++) {
        api_check(lua,
                  !given[i] || schedule_set(&self->schedule, self->board, chip->fields[i].name,
                                            values[i], tick, JUNGLE_WRITER_SCRIPT, &error),
                  &error);
    }
    if (tick == JUNGLE_NOW) {
        wait_for_bus(lua, self);
    }
    return 0;
}

static int get(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    const jungle_field *field = field_named(lua, self, luaL_checkstring(lua, 2));
    lua_pushinteger(lua, jungle_board_field(self->board, field));
    return 1;
}

static int writer(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    const jungle_field *field = field_named(lua, self, luaL_checkstring(lua, 2));
    lua_pushstring(lua, jungle_writer_name(jungle_board_writer(self->board, field)));
    return 1;
}

static int status(lua_State *lua)
{
    const jungle_board *board = api_fixture(lua)->board;
    const jungle_chip *chip = jungle_board_chip(board);
    if (lua_isnone(lua, 2)) {
        lua_newtable(lua);
        for (size_t i = 0; i < chip->status_count; i++) {
            api_put_integer(lua, chip->status[i].name,
                            jungle_board_status(board, &chip->status[i]));
        }
        return 1;
    }
    jungle_error error;
    const jungle_field *field = jungle_chip_status(chip, luaL_checkstring(lua, 2), &error);
    api_check(lua, field, &error);
    lua_pushinteger(lua, jungle_board_status(board, field));
    return 1;
}

static void send(lua_State *lua, fixture *self, jungle_transfer transfer, bool read)
{
    jungle_error error;
    transfer.address = jungle_board_bus_address(self->board) | read;
    transfer.writer = JUNGLE_WRITER_SCRIPT;
    api_check(lua, schedule_send(&self->schedule, self->board, &transfer, &error), &error);
    if (transfer.tick == JUNGLE_NOW) {
        wait_for_bus(lua, self);
    }
}

static uint8_t byte_count(lua_State *lua, lua_Integer count)
{
    if (count < 1 || count > JUNGLE_TRANSFER_MAX_BYTES) {
        api_refuse(lua, "a transfer of %lld bytes cannot be made; give 1 to %d", count,
                   JUNGLE_TRANSFER_MAX_BYTES);
    }
    return (uint8_t)count;
}

static int write_bytes(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    luaL_checktype(lua, 2, LUA_TTABLE);
    jungle_transfer transfer = {.tick = take_tick(lua, self, 3),
                                .count = byte_count(lua, luaL_len(lua, 2))};
    for (int i = 0; i < transfer.count; i++, lua_pop(lua, 1)) {
        int whole = 0;
        lua_geti(lua, 2, i + 1);
        const lua_Integer byte = lua_tointegerx(lua, -1, &whole);
        if (!whole || byte < 0 || byte > UINT8_MAX) {
            api_refuse(lua, "'%s' is no byte; give a whole number from 0 to 255",
                       luaL_tolstring(lua, -1, NULL));
        }
        transfer.bytes[i] = (uint8_t)byte;
    }
    send(lua, self, transfer, false);
    lua_pushboolean(lua, self->transfer.acknowledged);
    return transfer.tick == JUNGLE_NOW;
}

static int read_bytes(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const int usual = registers_status_bytes(jungle_board_chip(self->board));
    const uint8_t count = byte_count(lua, luaL_optinteger(lua, 2, usual ? usual : 1));
    send(lua, self, (jungle_transfer){.tick = JUNGLE_NOW, .count = count}, true);
    if (!self->transfer.acknowledged) {
        api_refuse(lua, "the chip does not answer; release SCL and SDA");
    }
    luaL_checkstack(lua, count, NULL);
    for (int i = 0; i < count; i++) {
        lua_pushinteger(lua, self->transfer.bytes[i]);
    }
    return count;
}

static int replay(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    const char *path = luaL_checkstring(lua, 2);
    const replay_options options = {
        .shift_s = lua_isnoneornil(lua, 3) ? 0 : api_seconds(lua, 3),
        .rate_hz = lua_isnoneornil(lua, 4) ? 0 : api_finite(lua, 4),
    };
    jungle_error error;
    api_check(lua, replay_schedule(path, options, &self->schedule, self->board, &error), &error);
    return 0;
}

static int load_preset(lua_State *lua)
{
    fixture *self = api_fixture(lua);
    jungle_error error;
    api_check(lua,
              preset_schedule(luaL_checkstring(lua, 2), &self->schedule, self->board,
                              JUNGLE_WRITER_SCRIPT, &error),
              &error);
    wait_for_bus(lua, self);
    return 0;
}

static int save_preset(lua_State *lua)
{
    const fixture *self = api_fixture(lua);
    jungle_error error;
    api_check(lua, preset_save(luaL_checkstring(lua, 2), self->board, &error), &error);
    return 0;
}

const luaL_Reg api_bus_methods[] = {
    {"set", set},
    {"get", get},
    {"writer", writer},
    {"status", status},
    {"write", write_bytes},
    {"read", read_bytes},
    {"replay", replay},
    {"load_preset", load_preset},
    {"save_preset", save_preset},
    {NULL, NULL},
};
