/* The tables of patterns and keys that users see. */
#include "jungle/generator.h"

#include "sim/array.h"
#include "stimuli/generator/settings.h"

static const jungle_generator_pattern patterns[] = {
    [PATTERN_CARD] = {"card", "the moving test card"},
    [PATTERN_BARS] = {"bars", "eight colour bars, from white to black"},
    [PATTERN_FLAT] = {"flat", "one colour all over, given by color=RRGGBB"},
    [PATTERN_RAMP] = {"ramp", "black to white across the line"},
    [PATTERN_STEPS] = {"steps", "black to white in ten equal steps"},
    [PATTERN_MULTIBURST] = {"multiburst", "a reference flag and six packets of rising frequency"},
    [PATTERN_SWEEP] = {"sweep", "0 to 6 MHz across the line"},
    [PATTERN_PULSE] = {"pulse", "a 2T pulse, a modulated pulse and a white bar"},
    [PATTERN_CROSSHATCH] = {"crosshatch", "white lines that make 16 by 12 squares"},
    [PATTERN_RAINBOW] = {"rainbow", "every hue across the line, at one luminance"},
    [PATTERN_FILE] = {"file", "a PNG picture or Y4M video, given by file=PATH"},
};

#define CHOICE(name, initial, choices, summary)                                                    \
    {                                                                                              \
        name, JUNGLE_KEY_CHOICE, initial, choices, 0, 0, "", summary                               \
    }
#define NUMBER(name, initial, low, high, unit, summary)                                            \
    {                                                                                              \
        name, JUNGLE_KEY_NUMBER, initial, NULL, low, high, unit, summary                           \
    }
#define TEXT(name, initial, summary)                                                               \
    {                                                                                              \
        name, JUNGLE_KEY_TEXT, initial, NULL, 0, 0, "", summary                                    \
    }

static const jungle_generator_key keys[KEY_COUNT] = {
    [KEY_PATTERN] = CHOICE(
        "pattern", "card",
        "card|bars|flat|ramp|steps|multiburst|sweep|pulse|crosshatch|rainbow|file", "the picture"),
    [KEY_FILE] = TEXT("file", "", "a PNG or Y4M file to show; - is Y4M on standard input"),
    [KEY_COLOR] = TEXT("color", "808080", "the colour of flat, as RRGGBB or a bar's name"),
    [KEY_AMPLITUDE] = NUMBER("amplitude", "0.75", 0, 1, "", "height of the six coloured bars"),
    [KEY_STANDARD] = CHOICE("standard", "auto", "auto|pal|pal-m|pal-n|ntsc|ntsc-4.43|secam|pal-60",
                            "colour standard; auto suits the system, or is pal"),
    [KEY_SIGNAL] = CHOICE("signal", "auto", "auto|cvbs|yc|if",
                          "what comes out; auto is if when a system is given, else cvbs"),
    [KEY_SYSTEM] = CHOICE("system", "auto", "auto|b|g|i|d|k|m|n|l|l1",
                          "broadcast system; auto suits the standard"),
    [KEY_SCAN] =
        CHOICE("scan", "interlaced", "interlaced|progressive", "progressive is 288p or 240p"),
    [KEY_VSYNC] = CHOICE("vsync", "standard", "standard|simple",
                         "simple is one long pulse, with no equalising pulses"),
    [KEY_SETUP] =
        CHOICE("setup", "auto", "auto|0|7.5", "black level in IRE; auto is 7.5 for ntsc and pal-m"),
    [KEY_IDENT] = CHOICE("ident", "both", "both|line|field|none", "SECAM identification signals"),
    [KEY_LEVEL] = NUMBER("level", "0", -100, 40, "dB", "strength of the whole signal"),
    [KEY_SYNC] = NUMBER("sync", "1", 0, 4, "", "height of sync; 0 removes it"),
    [KEY_CHROMA] = NUMBER("chroma", "1", 0, 4, "", "size of the subcarrier, burst included"),
    [KEY_BURST] = NUMBER("burst", "1", 0, 4, "", "size of the burst or SECAM ident alone"),
    [KEY_SUBCARRIER] = NUMBER("subcarrier", "0", -1e6, 1e6, "Hz", "error of the subcarrier"),
    [KEY_LINE_RATE] = NUMBER("line-rate", "0", -2000, 2000, "Hz", "error of the line rate"),
    [KEY_TONE] = NUMBER("tone", "1000", 0, 20e3, "Hz", "pitch of the sound; 0 is silence"),
    [KEY_AUDIO] = TEXT("audio", "", "a sound file to send instead of the tone"),
    [KEY_VOLUME] = NUMBER("volume", "0.5", 0, 8, "", "share of full deviation or AM depth"),
    [KEY_SOUND] = NUMBER("sound", "1", 0, 4, "", "size of the sound carriers; 0 removes them"),
    [KEY_SECOND] = CHOICE("second", "none", "none|a2|nicam", "a second sound carrier"),
    [KEY_SECOND_TONE] = NUMBER("second-tone", "400", 0, 20e3, "Hz", "pitch on the a2 carrier"),
    [KEY_NOISE] = NUMBER("noise", "0", 0, 1, "V", "white noise, rms in 5 MHz"),
    [KEY_TUNING] = NUMBER("tuning", "0", -3e6, 3e6, "Hz", "error of the whole IF channel"),
    [KEY_GHOST] = NUMBER("ghost", "0", -1, 1, "", "size of an echo"),
    [KEY_GHOST_DELAY] = NUMBER("ghost-delay", "2", 0, GHOST_MAX_US, "us", "delay of the echo"),
    [KEY_GHOST_PHASE] = NUMBER("ghost-phase", "0", -360, 360, "deg", "its carrier phase, at IF"),
    [KEY_HUM] = NUMBER("hum", "0", 0, 1, "V", "peak of mains hum on the video"),
    [KEY_HUM_RATE] = NUMBER("hum-rate", "0", 0, 1000, "Hz", "its frequency; 0 is 50 or 60"),
    [KEY_WOBBLE] = NUMBER("wobble", "0", 0, 0.02, "", "peak swing of the line rate"),
    [KEY_WOBBLE_RATE] = NUMBER("wobble-rate", "5", 0.1, 200, "Hz", "how fast it swings"),
    [KEY_DROPOUTS] = NUMBER("dropouts", "0", 0, 10e3, "1/s", "tape dropouts, on average"),
    [KEY_SEED] = NUMBER("seed", "1", 0, 4294967295.0, "", "chooses the noise and dropouts"),
};

const jungle_generator_pattern *jungle_generator_pattern_at(size_t index)
{
    return index < COUNT_OF(patterns) ? &patterns[index] : NULL;
}

const jungle_generator_key *jungle_generator_key_at(size_t index)
{
    return index < COUNT_OF(keys) ? &keys[index] : NULL;
}
