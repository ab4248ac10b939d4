/* The chips' tables as Lua tables. Each list can also be indexed by name. */
#include "frontends/lua/api.h"

#include "sim/array.h"

/* Pops the entry on top into the list under it. */
static void add_entry(lua_State *lua, size_t index, const char *name)
{
    api_put_text(lua, "name", name);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, -3, name);
    lua_rawseti(lua, -2, (lua_Integer)index + 1);
}

static void put_codes(lua_State *lua, const jungle_field *field)
{
    char meaning[128];
    lua_newtable(lua);
    for (int code = 0; jungle_field_meaning(field, code, meaning, sizeof meaning); code++) {
        lua_pushstring(lua, meaning);
        lua_rawseti(lua, -2, code);
    }
    lua_setfield(lua, -2, "codes");
}

static void put_fields(lua_State *lua, const char *key, const jungle_field *fields, size_t count,
                       bool mapped)
{
    lua_newtable(lua);
    for (size_t i = 0; i < count; i++) {
        const jungle_field *field = &fields[i];
        lua_newtable(lua);
        api_put_text(lua, "group", field->group);
        api_put_text(lua, "summary", field->summary);
        api_put_integer(lua, "max", jungle_field_max(field));
        api_put_integer(lua, "reset", field->reset);
        if (mapped) {
            api_put_integer(lua, "address", field->address);
            api_put_integer(lua, "msb", field->msb);
            api_put_integer(lua, "lsb", field->lsb);
        }
        if (field->codes) {
            put_codes(lua, field);
        }
        add_entry(lua, i, field->name);
    }
    lua_setfield(lua, -2, key);
}

static void put_pins(lua_State *lua, const jungle_chip *chip)
{
    static const char *const roles[] = {"input", "output", "filter", "both"};
    static const char *const units[] = {"volts", "amperes", "envelope"};
    lua_newtable(lua);
    for (size_t i = 0; i < chip->pin_count; i++) {
        const jungle_pin *pin = &chip->pins[i];
        lua_newtable(lua);
        api_put_integer(lua, "number", pin->number);
        api_put_text(lua, "role", roles[pin->role]);
        api_put_text(lua, "unit", units[pin->unit]);
        api_put_text(lua, "summary", pin->summary);
        add_entry(lua, i, pin->name);
    }
    lua_setfield(lua, -2, "pins");
}

static void put_uses(lua_State *lua, const jungle_chip *chip)
{
    static const char *const uses[] = {
        [JUNGLE_USE_VIDEO_IN] = "video_in",
        [JUNGLE_USE_IF_IN] = "if_in",
        [JUNGLE_USE_RED] = "red",
        [JUNGLE_USE_GREEN] = "green",
        [JUNGLE_USE_BLUE] = "blue",
        [JUNGLE_USE_CB] = "cb",
        [JUNGLE_USE_CR] = "cr",
        [JUNGLE_USE_H_OUT] = "h_out",
        [JUNGLE_USE_SANDCASTLE] = "sandcastle",
        [JUNGLE_USE_V_OUT] = "v_out",
        [JUNGLE_USE_EAST_WEST] = "east_west",
        [JUNGLE_USE_AUDIO] = "audio",
        [JUNGLE_USE_SCL] = "scl",
        [JUNGLE_USE_SDA] = "sda",
    };
    lua_newtable(lua);
    for (size_t use = JUNGLE_USE_VIDEO_IN; use < COUNT_OF(uses); use++) {
        const jungle_pin *pin = jungle_chip_pin_for(chip, (jungle_pin_use)use);
        if (pin) {
            api_put_integer(lua, uses[use], pin->number);
        }
    }
    lua_setfield(lua, -2, "pin_for");
}

void api_push_chip(lua_State *lua, const jungle_chip *chip)
{
    lua_newtable(lua);
    api_put_text(lua, "name", chip->name);
    api_put_text(lua, "maker", chip->maker);
    api_put_text(lua, "summary", chip->summary);
    api_put_boolean(lua, "takes_if", chip->takes_if);
    if (chip->bus_address) {
        api_put_integer(lua, "address", chip->bus_address);
    }
    put_fields(lua, "fields", chip->fields, chip->field_count, chip->bus_address);
    put_fields(lua, "status", chip->status, chip->status_count, chip->bus_address);
    put_pins(lua, chip);
    put_uses(lua, chip);
}

static int chips(lua_State *lua)
{
    lua_newtable(lua);
    for (size_t i = 0; jungle_chip_at(i); i++) {
        api_push_chip(lua, jungle_chip_at(i));
        add_entry(lua, i, jungle_chip_at(i)->name);
    }
    return 1;
}

void api_open_chips(lua_State *lua)
{
    lua_pushcfunction(lua, chips);
    lua_setfield(lua, -2, "chips");
}
