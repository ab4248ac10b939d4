#include "models/parts/secam_add_on.h"

#include "models/blocks/chroma/chroma_delay.h"

/* Assumed, as no limits of the U4935B survive. */
static const secam_sensitivity IDENT = {.kill_vpp = 5e-3, .revive_vpp = 6e-3};

void secam_add_on_init(secam_add_on *part, const secam_add_on_desc *desc, sample_clock clock)
{
    part->desc = *desc;
    pin_trace_init(&part->input, FIR_MAX_REACH);
    secam_decoder_init(&part->decoder, clock);
    secam_decoder_set(&part->decoder,
                      &(secam_controls){
                          .filter = {.delay_s = desc->delay_s - chroma_delay_output_lag_s(clock)},
                          .line_ident = IDENT,
                          .gain = 0.5, /* the doubling is in the gains */
                      },
                      clock);
}

void secam_add_on_update(secam_add_on *part, const line_timing *timing, bool enabled, int64_t tick,
                         sample_clock clock)
{
    /* While it has no part in the picture, it rests for what is left of a field that is not SECAM.
     */
    if (!enabled && secam_decoder_hopeless(&part->decoder)) {
        part->enabled = part->listening = false;
        if (timing->field_began) {
            secam_decoder_restart(&part->decoder);
        }
        return;
    }
    secam_decoder_update(&part->decoder, timing, tick, clock);
    if (timing->event == LINE_AFTER_BURST) {
        part->enabled = enabled;
        part->listening = enabled;
    } else if (timing->event == LINE_END) {
        part->listening = true;
    }
}

void secam_add_on_run(secam_add_on *part, const span *now, wave video, wave out[2])
{
    out[0] = wave_level(0);
    out[1] = wave_level(0);
    if (!part->listening) {
        return;
    }
    pin_trace_run(&part->input, now, video);
    const float *in = trace_now(&part->input.signal);
    if (!part->enabled) {
        secam_decoder_listen(&part->decoder, now, in);
        return;
    }
    secam_decoder_run(&part->decoder, now, in, part->out[0].at, part->out[1].at);
    for (int channel = 0; channel < 2; channel++) {
        float *slow = part->out[channel].at;
        now->samples->scale(slow, slow, (float)part->desc.gains[channel], 0, now->slow_count);
        out[channel] = wave_of(slow);
    }
}
