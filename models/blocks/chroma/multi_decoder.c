#include "models/blocks/chroma/multi_decoder.h"

void multi_decoder_init(multi_decoder *decoder, sample_clock clock)
{
    qam_decoder_init(&decoder->qam, clock);
    secam_decoder_init(&decoder->secam, clock);
    chroma_delay_init(&decoder->delay, clock);
    decoder->tuning = JUNGLE_COLOR_PAL;
}

void multi_decoder_choose(multi_decoder *decoder, const color_list *systems)
{
    color_search_set(&decoder->search, systems);
    if (color_search_is_fixed(&decoder->search)) {
        decoder->tuning = color_search_system(&decoder->search);
    }
}

static color_killer active_killer(const multi_decoder *decoder)
{
    return multi_decoder_tries_secam(decoder) ? decoder->secam.killer : decoder->qam.killer;
}

jungle_color multi_decoder_found(const multi_decoder *decoder)
{
    const bool passes = killer_passes_color(active_killer(decoder));
    return passes ? color_search_system(&decoder->search) : JUNGLE_COLOR_NONE;
}

bool multi_decoder_update(multi_decoder *decoder, const line_timing *line, int64_t tick,
                          sample_clock clock)
{
    if (multi_decoder_tries_secam(decoder)) {
        secam_decoder_update(&decoder->secam, line, tick, clock);
    } else {
        qam_decoder_update(&decoder->qam, line, tick, clock);
    }
    if (line->event != LINE_AFTER_BURST) {
        return false;
    }
    chroma_delay_update(&decoder->delay, line, clock);
    if (!line->field_began) {
        return false;
    }
    const jungle_color found = multi_decoder_found(decoder);
    decoder->tuning = found != JUNGLE_COLOR_NONE ? found : decoder->tuning;
    return color_search_update(&decoder->search, line, killer_is_charging(active_killer(decoder)));
}

void multi_decoder_run(multi_decoder *decoder, const span *now, const float *in)
{
    float *cb = chroma_delay_input(&decoder->delay, now, CHROMA_CB);
    float *cr = chroma_delay_input(&decoder->delay, now, CHROMA_CR);
    if (multi_decoder_tries_secam(decoder)) {
        secam_decoder_run(&decoder->secam, now, in, cb, cr);
    } else {
        qam_decoder_run(&decoder->qam, now, in, cb, cr);
    }
    chroma_delay_run(&decoder->delay, now);
}
