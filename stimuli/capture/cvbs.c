/* The CVBS file format: bare samples at 4fsc, described by a SQLite file beside them. */
#include "stimuli/capture/containers.h"

#include "sim/array.h"
#include "sim/error.h"
#include "sim/spelling.h"
#include "stimuli/capture/metadata.h"
#include "stimuli/capture/paths.h"

typedef struct {
    const char *name;
    double rate_hz;
    int blanking, white; /* ten-bit codes */
} video_preset;

typedef struct {
    const char *name;
    word_kind kind;
    int gain, zero; /* a word is gain * (code - zero); no gain means uncalibrated */
    double rate_hz; /* 0 for the preset's */
} encoding_preset;

enum {
    AT_BLANKING = -1
};

static const video_preset PRESETS[] = {{"PAL", 709379 * 25.0, 256, 844},
                                       {"NTSC", 477750 * 30000.0 / 1001, 240, 800},
                                       {"PAL_M", 477225 * 30000.0 / 1001, 240, 800}};

static const encoding_preset ENCODINGS[] = {{"CVBS_U10_4FSC", WORD_SIGNED, 1, 0, 0},
                                            {"CVBS_U16_4FSC", WORD_UNSIGNED, 64, 512, 0},
                                            {"CVBS_TPG21_4FSC", WORD_SIGNED, 64, 508, 0},
                                            {"CVBS_S16_4FSC", WORD_SIGNED, 32, AT_BLANKING, 0},
                                            {"RAW_S16_28M", WORD_SIGNED, 0, 0, 28636360},
                                            {"RAW_S16_40M", WORD_SIGNED, 0, 0, 40e6}};

static bool take_presets(capture *input, const json_t *row, const char *path, jungle_error *error)
{
    const char *video_name = metadata_text(row, "preset");
    const char *encoding_name = metadata_text(row, "sample_encoding_preset");
    const video_preset *video = NULL;
    const encoding_preset *encoding = NULL;
    for (size_t i = 0; i < COUNT_OF(PRESETS); i++) {
        video = name_matches(video_name, PRESETS[i].name) ? &PRESETS[i] : video;
    }
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++) {
        encoding = name_matches(encoding_name, ENCODINGS[i].name) ? &ENCODINGS[i] : encoding;
    }
    if (!video || !encoding) {
        return FAIL(error,
                    "%s names the unknown preset \"%.60s\"; remove that file to have the "
                    "samples examined instead",
                    path, video ? encoding_name : video_name);
    }
    input->rate_hz = encoding->rate_hz > 0 ? encoding->rate_hz : video->rate_hz;
    if (input->format.kind == WORD_UNKNOWN) {
        const int zero = encoding->zero == AT_BLANKING ? video->blanking : encoding->zero;
        input->format = (sample_format){.kind = encoding->kind, .bits = 16};
        input->has_white = encoding->gain > 0;
        input->white = encoding->gain * (video->white - zero) / 32768.0;
    }
    return true;
}

bool cvbs_open(capture *input, const char *path, jungle_error *error)
{
    const path_text metadata = path_with_ending(path, ".meta");
    (void)journal_add_path(input->log, metadata.text);
    json_t *row = metadata_load_row(metadata.text, "cvbs_file", error);
    const bool taken = row && take_presets(input, row, metadata.text, error);
    json_decref(row);
    input->container = "cvbs";
    return taken && pcm_open(input, (pcm_layout){.bytes = -1, .channels = 1}, error);
}
