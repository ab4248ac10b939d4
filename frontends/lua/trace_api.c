/* Traces, and the instruments that read them. What cannot be measured is nil. */
#include "frontends/lua/api.h"

#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <string.h>

#define TRACE_TYPE "jungle.trace"

enum {
    MAX_SAMPLES = 1 << 28
};

float *api_new_trace(lua_State *lua, size_t count, double rate_hz)
{
    if (count > MAX_SAMPLES) {
        api_refuse(lua, "a trace of %g s is too long; times are in seconds, and it can hold %g",
                   (double)count / rate_hz, MAX_SAMPLES / rate_hz);
    }
    jungle_trace *trace = lua_newuserdatauv(lua, sizeof *trace + count * sizeof(float), 0);
    float *samples = (float *)(trace + 1);
    *trace = (jungle_trace){samples, count, rate_hz};
    luaL_setmetatable(lua, TRACE_TYPE);
    return samples;
}

jungle_trace *api_trace(lua_State *lua, int index)
{
    return luaL_checkudata(lua, index, TRACE_TYPE);
}

bool api_is_trace(lua_State *lua, int index)
{
    return luaL_testudata(lua, index, TRACE_TYPE) != NULL;
}

static int push_reading(lua_State *lua, double value)
{
    if (isnan(value)) {
        lua_pushnil(lua);
    } else {
        lua_pushnumber(lua, value);
    }
    return 1;
}

static void put_reading(lua_State *lua, const char *key, double value)
{
    (void)push_reading(lua, value);
    lua_setfield(lua, -2, key);
}

/* trace(values[, rate]) or trace(function, seconds[, rate]) */
static int make_trace(lua_State *lua)
{
    const bool computed = lua_isfunction(lua, 1);
    const double rate_hz = luaL_optnumber(lua, 2 + computed, JUNGLE_DEFAULT_CLOCK_HZ);
    luaL_argexpected(lua, computed || lua_istable(lua, 1), 1, "table or function");
    luaL_argcheck(lua, rate_hz >= 1 && rate_hz <= 1e10, 2 + computed, "the rate is out of range");
    const size_t count =
        computed ? (size_t)floor(api_duration(lua, 2) * rate_hz + 0.5) : lua_rawlen(lua, 1);
    float *samples = api_new_trace(lua, count, rate_hz);
    for (size_t i = 0; i < count; i++, lua_pop(lua, 1)) {
        if (computed) {
            lua_pushvalue(lua, 1);
            lua_pushnumber(lua, (double)i / rate_hz);
            lua_call(lua, 1, 1);
        } else {
            lua_rawgeti(lua, 1, (lua_Integer)i + 1);
        }
        if (lua_type(lua, -1) != LUA_TNUMBER || !(fabs(lua_tonumber(lua, -1)) < 1e30)) {
            api_refuse(lua, "sample %zu is %s; give a finite number", i + 1,
                       luaL_tolstring(lua, -1, NULL));
        }
        samples[i] = (float)lua_tonumber(lua, -1);
    }
    return 1;
}

static int length(lua_State *lua)
{
    lua_pushinteger(lua, (lua_Integer)api_trace(lua, 1)->count);
    return 1;
}

/* A sample, from 1; `rate`; or a method. */
static int look_up(lua_State *lua)
{
    const jungle_trace *trace = api_trace(lua, 1);
    if (lua_type(lua, 2) == LUA_TNUMBER) {
        const lua_Unsigned at = (lua_Unsigned)lua_tointeger(lua, 2) - 1;
        return push_reading(lua, at < trace->count ? trace->samples[at] : NAN);
    }
    const char *key = luaL_checkstring(lua, 2);
    return strcmp(key, "rate") == 0 ? push_reading(lua, trace->rate_hz)
                                    : luaL_getmetafield(lua, 1, key) != LUA_TNIL;
}

static int part(lua_State *lua)
{
    const jungle_trace *whole = api_trace(lua, 1);
    const double to_s =
        lua_isnoneornil(lua, 3) ? (double)(whole->count + 1) / whole->rate_hz : api_seconds(lua, 3);
    const jungle_trace piece = jungle_trace_part(*whole, api_seconds(lua, 2), to_s);
    float *samples = api_new_trace(lua, piece.count, piece.rate_hz);
    for (size_t i = 0; i < piece.count; i++) {
        samples[i] = piece.samples[i];
    }
    return 1;
}

static int level(lua_State *lua)
{
    const jungle_level reading = jungle_measure_level(*api_trace(lua, 1));
    lua_newtable(lua);
    put_reading(lua, "mean", reading.mean);
    put_reading(lua, "low", reading.low);
    put_reading(lua, "high", reading.high);
    put_reading(lua, "peak_to_peak", reading.peak_to_peak);
    put_reading(lua, "rms", reading.rms);
    return 1;
}

static int tone(lua_State *lua)
{
    const jungle_tone reading = jungle_measure_tone(*api_trace(lua, 1), api_finite(lua, 2));
    lua_newtable(lua);
    put_reading(lua, "amplitude", reading.amplitude);
    put_reading(lua, "phase", reading.phase_deg);
    put_reading(lua, "offset", reading.offset);
    put_reading(lua, "residue", reading.residue_rms);
    return 1;
}

static int phase(lua_State *lua)
{
    return push_reading(
        lua, jungle_measure_phase(*api_trace(lua, 1), *api_trace(lua, 2), api_finite(lua, 3)));
}

static int distortion(lua_State *lua)
{
    return push_reading(lua, jungle_measure_distortion(*api_trace(lua, 1), api_finite(lua, 2)));
}

static int frequency(lua_State *lua)
{
    return push_reading(lua, jungle_measure_frequency(*api_trace(lua, 1)));
}

static int edge(lua_State *lua)
{
    static const char *const edges[] = {"rising", "falling", "either", NULL};
    const jungle_edge which = (jungle_edge)luaL_checkoption(lua, 3, "either", edges);
    const double after_s = lua_isnoneornil(lua, 4) ? 0 : api_seconds(lua, 4);
    return push_reading(
        lua, jungle_measure_edge(*api_trace(lua, 1), api_finite(lua, 2), which, after_s));
}

static int step(lua_State *lua)
{
    return push_reading(lua, jungle_measure_step(*api_trace(lua, 1), api_finite(lua, 2)));
}

static int crest(lua_State *lua)
{
    return push_reading(lua, jungle_measure_crest(*api_trace(lua, 1)));
}

static int pulses(lua_State *lua)
{
    const jungle_pulses reading = jungle_measure_pulses(*api_trace(lua, 1), api_finite(lua, 2));
    lua_newtable(lua);
    api_put_integer(lua, "count", (int64_t)reading.count);
    put_reading(lua, "first", reading.first_s);
    put_reading(lua, "period", reading.period_s);
    put_reading(lua, "width", reading.width_s);
    return 1;
}

static bool save_wav(const jungle_trace *trace, const char *path, jungle_error *error)
{
    sound_file out = {.info = {.samplerate = (int)fmin(trace->rate_hz + 0.5, INT32_MAX),
                               .channels = 1,
                               .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT}};
    const bool ok = output_claim(&out.file, path, error) &&
                    sound_file_write(&out, trace->samples, trace->count, error);
    return sound_file_close(&out, ok ? error : NULL) && ok;
}

static bool save_csv(const jungle_trace *trace, const char *path, jungle_error *error)
{
    output_file out = {0};
    const bool ok = output_open(&out, path, error);
    if (ok) {
        (void)fputs("time_s,value\n", out.stream);
    }
    for (size_t i = 0; ok && i < trace->count; i++) {
        (void)fprintf(out.stream, "%s,%s\n", text_from_double((double)i / trace->rate_hz, 12).text,
                      text_from_double(trace->samples[i], 9).text);
    }
    return output_close(&out, ok ? error : NULL) && ok;
}

static int save(lua_State *lua)
{
    const jungle_trace *trace = api_trace(lua, 1);
    const char *path = luaL_checkstring(lua, 2);
    const bool wav = text_ends_with(path, ".wav");
    jungle_error error;
    if (!wav && !text_ends_with(path, ".csv")) {
        api_refuse(lua, "'%s' is no format for a trace; end the name in .wav or .csv", path);
    }
    api_check(lua, wav ? save_wav(trace, path, &error) : save_csv(trace, path, &error), &error);
    return 0;
}

/* The searches hold nothing, so an error in the script's function may unwind through them. */
static void call_with(lua_State *lua, double setting)
{
    lua_settop(lua, 4);
    lua_pushvalue(lua, 1);
    lua_pushnumber(lua, setting);
    lua_call(lua, 1, 1);
}

static bool ask_test(void *lua, double setting)
{
    call_with(lua, setting);
    return lua_toboolean(lua, -1);
}

static double ask_response(void *lua, double setting)
{
    call_with(lua, setting);
    if (!lua_isnumber((lua_State *)lua, -1)) {
        api_refuse(lua, "the response to %g is no number; return one", setting);
    }
    return lua_tonumber(lua, -1);
}

static double take_resolution(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TFUNCTION);
    luaL_argcheck(lua, api_finite(lua, 4) > 0, 4, "the resolution must be above 0");
    return lua_tonumber(lua, 4);
}

static int threshold(lua_State *lua)
{
    return push_reading(lua, jungle_search_threshold(ask_test, lua, api_finite(lua, 2),
                                                     api_finite(lua, 3), take_resolution(lua)));
}

static int peak(lua_State *lua)
{
    return push_reading(lua, jungle_search_peak(ask_response, lua, api_finite(lua, 2),
                                                api_finite(lua, 3), take_resolution(lua)));
}

void api_open_traces(lua_State *lua)
{
    static const luaL_Reg methods[] = {
        {"__len", length},
        {"__index", look_up},
        {"part", part},
        {"level", level},
        {"tone", tone},
        {"phase", phase},
        {"distortion", distortion},
        {"frequency", frequency},
        {"edge", edge},
        {"step", step},
        {"crest", crest},
        {"pulses", pulses},
        {"save", save},
        {NULL, NULL},
    };
    static const luaL_Reg functions[] = {
        {"trace", make_trace}, {"threshold", threshold}, {"peak", peak}, {NULL, NULL}};
    api_define_type(lua, TRACE_TYPE, methods);
    lua_pop(lua, 1);
    luaL_setfuncs(lua, functions, 0);
}
