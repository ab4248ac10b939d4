#include "models/blocks/rgb/rgb_matrix.h"

#include "models/blocks/chroma/subcarrier.h"

static const double B_MINUS_Y_PER_U = 1 / 0.493;

void rgb_matrix_set(rgb_matrix *matrix, const rgb_controls *controls)
{
    const color_axes *axes = &controls->axes;
    const double gains[RGB_CHANNELS] = {axes->red_gain, axes->green_gain, 1};
    const double angles_deg[RGB_CHANNELS] = {axes->red_deg, axes->green_deg, 0};
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const double drive = controls->drive[channel];
        const phasor axis =
            phasor_scale(phasor_at((angles_deg[channel] - controls->hue_deg) / 360),
                         drive * controls->color_gain * gains[channel] * B_MINUS_Y_PER_U);
        const double from_cb = axis.re / CB_PER_U;
        const double from_cr = axis.im / CR_PER_V;
        matrix->rows[channel] = (matrix_row){
            .gains = {(float)(drive * controls->luma_gain), (float)from_cb, (float)from_cr},
            .offset = (float)(controls->black_v[channel] + from_cb * controls->cb_offset_v +
                              from_cr * controls->cr_offset_v),
            .low = (float)controls->floor_v,
            .high = (float)controls->ceiling_v[channel],
        };
    }
}

void rgb_matrix_run(const rgb_matrix *matrix, const span *now, float *const rgb[RGB_CHANNELS],
                    const float *const y_cb_cr[3])
{
    video_kernels_for(now->clock.cpu)->matrix(rgb, y_cb_cr, matrix->rows, now->count);
}

void rgb_blank(const span *now, float *const rgb[RGB_CHANNELS], wave blanking, double level_v)
{
    if (!blanking.samples && blanking.level == 0) {
        return;
    }
    span_buffer room;
    const float *share = wave_samples(blanking, now, &room);
    const int past_edge = blanking.edge + WAVE_EDGE_TICKS;
    const int from = blanking.edge && share[0] == 0 ? blanking.edge & ~15 : 0;
    const int to =
        blanking.edge && past_edge < now->count && share[past_edge] == 0 ? past_edge : now->count;
    video_kernels_for(now->clock.cpu)
        ->blank((float *const[]){rgb[0] + from, rgb[1] + from, rgb[2] + from}, (float)level_v,
                share + from, to - from);
}

span rgb_lit_part(const span *now, const pin_bank *pins, const int outputs[RGB_CHANNELS],
                  wave blanking)
{
    if (!pin_probed(pins, outputs[RGB_RED]) && !pin_probed(pins, outputs[RGB_GREEN]) &&
        !pin_probed(pins, outputs[RGB_BLUE])) {
        return span_head(now, 0);
    }
    return rgb_unblanked_part(now, blanking);
}

span rgb_unblanked_part(const span *now, wave blanking)
{
    const float nearly_full = 1 - 0x1p-24F;
    if (wave_at(blanking, now->count - 1) <= nearly_full) {
        return *now;
    }
    const int closed = wave_find(blanking, nearly_full, true, now, 0);
    const bool reopens = wave_find(blanking, nearly_full, false, now, closed) < now->count;
    /* Whole vectors, so that what follows is aligned. */
    const int count = (closed + 15) & ~15;
    return reopens || count >= now->count ? *now : span_head(now, count);
}

void rgb_blank_rest(const span *now, const span *lit, pin_bank *pins,
                    const int outputs[RGB_CHANNELS], double level_v)
{
    for (int channel = 0; channel < RGB_CHANNELS && lit->count < now->count; channel++) {
        if (lit->count == 0) {
            pin_put(pins, outputs[channel], wave_level(level_v));
        } else {
            now->samples->fill(pins->room[outputs[channel]].at + lit->count, (float)level_v,
                               now->count - lit->count);
        }
    }
}
