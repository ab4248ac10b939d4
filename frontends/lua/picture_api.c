/* A frame, kept as it was when the script took it. Pixels count from 0 at the top left. */
#include "frontends/lua/api.h"

#include "stimuli/text/cells.h"

#include <inttypes.h>
#include <string.h>

#define PICTURE_TYPE "jungle.picture"

void api_push_picture(lua_State *lua, const jungle_frame *frame)
{
    const size_t bytes = image_bytes(frame->width, frame->height);
    jungle_frame *kept = lua_newuserdatauv(lua, sizeof *kept + bytes, 0);
    *kept = *frame;
    kept->rgb = memcpy(kept + 1, frame->rgb, bytes);
    luaL_setmetatable(lua, PICTURE_TYPE);
}

static const jungle_frame *take_frame(lua_State *lua)
{
    return luaL_checkudata(lua, 1, PICTURE_TYPE);
}

static int look_up(lua_State *lua)
{
    const jungle_frame *frame = take_frame(lua);
    const char *key = luaL_checkstring(lua, 2);
    if (luaL_getmetafield(lua, 1, key) == LUA_TNIL) {
        lua_newtable(lua);
        api_put_integer(lua, "width", frame->width);
        api_put_integer(lua, "height", frame->height);
        api_put_integer(lua, "number", frame->number);
        lua_getfield(lua, -1, key);
    }
    return 1;
}

static void sum_region(lua_State *lua, lua_Integer x, lua_Integer y, lua_Integer width,
                       lua_Integer height, int64_t sums[3])
{
    const jungle_frame *frame = take_frame(lua);
    if (x < 0 || y < 0 || width < 1 || height < 1 || width > frame->width - x ||
        height > frame->height - y) {
        api_refuse(lua,
                   "%lld x %lld at %lld,%lld is not inside the picture; stay within %d x %d, "
                   "counting from 0",
                   width, height, x, y, frame->width, frame->height);
    }
    for (lua_Integer row = y; row < y + height; row++) {
        const uint8_t *rgb = frame->rgb + 3 * (row * frame->width + x);
        for (lua_Integer i = 0; i < 3 * width; i++) {
            sums[i % 3] += rgb[i];
        }
    }
}

static int pixel(lua_State *lua)
{
    int64_t sums[3] = {0};
    sum_region(lua, luaL_checkinteger(lua, 2), luaL_checkinteger(lua, 3), 1, 1, sums);
    for (int i = 0; i < 3; i++) {
        lua_pushinteger(lua, sums[i]);
    }
    return 3;
}

static int mean(lua_State *lua)
{
    const jungle_frame *frame = take_frame(lua);
    const bool whole = lua_isnone(lua, 2);
    const lua_Integer width = whole ? frame->width : luaL_checkinteger(lua, 4);
    const lua_Integer height = whole ? frame->height : luaL_checkinteger(lua, 5);
    int64_t sums[3] = {0};
    sum_region(lua, luaL_optinteger(lua, 2, 0), luaL_optinteger(lua, 3, 0), width, height, sums);
    for (int i = 0; i < 3; i++) {
        lua_pushnumber(lua, (double)sums[i] / (double)(width * height));
    }
    return 3;
}

static int hash(lua_State *lua)
{
    char text[17];
    (void)snprintf(text, sizeof text, "%016" PRIx64, frame_hash(take_frame(lua)));
    lua_pushstring(lua, text);
    return 1;
}

static int save(lua_State *lua)
{
    const jungle_frame *frame = take_frame(lua);
    const char *path = luaL_checkstring(lua, 2);
    jungle_error error;
    if (!text_ends_with(path, ".png")) {
        api_refuse(lua, "'%s' is no format for a picture; end the name in .png", path);
    }
    api_check(lua, png_save(path, frame->rgb, frame->width, frame->height, &error), &error);
    return 0;
}

void api_open_pictures(lua_State *lua)
{
    static const luaL_Reg methods[] = {
        {"__index", look_up}, {"pixel", pixel}, {"mean", mean},
        {"hash", hash},       {"save", save},   {NULL, NULL},
    };
    api_define_type(lua, PICTURE_TYPE, methods);
    lua_pop(lua, 1);
}
