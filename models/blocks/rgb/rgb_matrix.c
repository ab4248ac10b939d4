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

void rgb_blank(const span *now, float *const rgb[RGB_CHANNELS], wave blanking, double level_v)
{
    if (!blanking.samples && blanking.level == 0) {
        return;
    }
    span_buffer room;
    const float *share = wave_samples(blanking, now, &room);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_kernels_for(now->clock.cpu)
            ->fade_to_level(rgb[channel], rgb[channel], (float)level_v, share, now->count);
    }
}
