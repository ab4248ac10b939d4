/* The tables of the options that play.h declares. */
#include "frontends/cli/play.h"

#include "sim/error.h"

#define SOURCE(member) offsetof(play_settings, player.source.member)
#define BOARD(member) offsetof(play_settings, player.board.member)
#define PLAY(member) offsetof(play_settings, member)
#define PLAYER(member) offsetof(play_settings, player.member)

static bool parse_carrier(const option *self, const char *text, void *target, jungle_error *error)
{
    jungle_source_options *source = target;
    source->carrier_given = true;
    return option_number(self, text, &source->carrier_hz, error);
}

static bool parse_volts(const option *self, const char *text, void *target, jungle_error *error)
{
    return option_number(self, text, target, error) &&
           (*(double *)target != 0 || FAIL(error, "0 leaves no signal; give a scale such as 1"));
}

bool option_address(const option *self, const char *text, void *target, jungle_error *error)
{
    int address = 0;
    if (!option_int(self, text, &address, error)) {
        return false;
    }
    /* No chip answers below 80h as an 8-bit address, so a low one is the 7-bit form. */
    address = address < 0x80 ? address * 2 : address;
    *(uint8_t *)target = (uint8_t)address;
    return address % 2 == 0 || FAIL(error, "%s is a read address; give 0x%x", text, address - 1);
}

static const option INPUT_TABLE[] = {
    {"format", "TYPE", "sample type: u8 s8 u16 s16 s32 f32, or for IQ cu8 cs8 cs16 cf32",
     option_text, .offset = SOURCE(format)},
    {"rate", "HZ", "samples a second", option_number, SOURCE(rate_hz), .min = 1, .max = 1e11},
    {"signal", "cvbs|if", "baseband or modulated; IQ files are IF by default", option_choice,
     SOURCE(band), .min = JUNGLE_BAND_BASE},
    {"chroma", "FILE", "the C half of a Y/C pair", option_text, .offset = SOURCE(chroma)},
    {"system", "b|g|i|d|k|m|n|l|l1", "broadcast system of an IF input", option_choice,
     SOURCE(system), .min = JUNGLE_SYSTEM_B},
    {"carrier", "HZ", "where the picture carrier lies in the file", parse_carrier,
     .offset = PLAYER(source)},
    {"volts", "SCALE", "volts per unit sample, in place of levelling and polarity detection",
     parse_volts, SOURCE(volts), .min = -1e9, .max = 1e9},
    {"start", "TIME", "skip this much of the input", option_time, SOURCE(start_s), .max = 1e7},
    {"frames", "N", "stop after this many pictures", option_integer, PLAYER(frames), .min = 1,
     .max = 1e9},
    {"loop", NULL, "repeat the input", option_flag, .offset = SOURCE(loop)},
    {"cold", NULL, "start at power-on, without the run-in that locks the set", option_flag,
     .offset = SOURCE(cold)},
    {0}};

static const option BOARD_TABLE[] = {
    {"chip", "NAME", "the chip, from 'jungle chips' (default tb1261f)", option_text,
     .offset = BOARD(chip)},
    {"set", "FIELD=VALUE[@TIME]", "write a field over the bus; with no time, at power-on",
     option_list, .offset = PLAY(sets)},
    {"preset", "FILE", "write the fields of a preset at power-on, before --i2c and --set",
     option_text, .offset = PLAY(preset)},
    {"i2c", "LOG", "replay a bus log; may be repeated", option_list, .offset = PLAY(logs)},
    {"i2c-rate", "HZ", "the logic analyser's rate, for a log that counts samples", option_number,
     PLAY(replay.rate_hz), .min = 1, .max = 1e12},
    {"i2c-shift", "TIME", "add this to the log's times", option_time, PLAY(replay.shift_s),
     .min = -1e7, .max = 1e7},
    {"bare", NULL, "no firmware: the chip gets only your writes", option_flag,
     .offset = BOARD(bare)},
    {"address", "BYTE", "the chip's bus address, in place of its own", option_address,
     BOARD(bus_address), .min = 8, .max = 0xfe},
    {"pin", "N=VOLTS|FILE", "hold a pin at a level, or drive it from a file", option_list,
     .offset = PLAY(pins)},
    {"picture", "raster|tube", "the RGB pins in the BT.601 window (default), or the face of a CRT",
     option_choice, .offset = BOARD(picture)},
    {"fields", NULL, "one line-doubled picture a field", option_flag, .offset = BOARD(fields)},
    {"pedestal", "0|7.5", "black level in IRE (default 7.5 for NTSC 3.58 and PAL-M)", option_choice,
     BOARD(pedestal), .min = JUNGLE_PEDESTAL_NONE},
    {"clock", "HZ", "the board's sample clock, 18M to 108M (default 27M)", option_number,
     BOARD(clock_hz), .min = JUNGLE_MIN_CLOCK_HZ, .max = JUNGLE_MAX_CLOCK_HZ},
    {0}};

static const option MACHINE_TABLE[] = {
    {"cpu", "c|avx2|avx512|neon", "the form of the kernels (default: the fastest here)",
     option_choice, BOARD(cpu), .min = JUNGLE_CPU_C},
    {"threads", "N", "from 2, a second thread reads and runs the IF (default 1)", option_int,
     PLAYER(threads), .min = 1, .max = 1024},
    {"block", "N", "the most ticks simulated in one step", option_integer, PLAYER(block_ticks),
     .min = 1, .max = 1e9},
    {0}};

const option_group INPUT_OPTIONS = {"Input", INPUT_TABLE};
const option_group BOARD_OPTIONS = {"Board", BOARD_TABLE};
const option_group MACHINE_OPTIONS = {"Speed (the output is the same with any of these)",
                                      MACHINE_TABLE};
