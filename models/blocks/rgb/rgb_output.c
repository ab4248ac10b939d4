#include "models/blocks/rgb/rgb_output.h"

#include "models/blocks/video/bandwidth.h"

/* Assumed. */
static const color_axes TRUE_AXES = {0.5621, 90, 0.3455, 235.8};
static const double PEAK_ATTACK_PER_LINE = 0.1, PEAK_RELEASE_PER_LINE = 1.0 / 4000;
static const double LEAST_PEAK_GAIN = 0.01;
static const double PORCH_FROM = 5.5 / 64, PORCH_TO = 8.0 / 64; /* of a line */

void rgb_output_init(rgb_output *stage, const rgb_output_figures *figures, sample_clock clock)
{
    stage->figures = figures;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_init(&stage->insert[channel], clock);
    }
    if (figures->difference_bandwidth_hz > 0) {
        stage->difference_delay_s =
            bandwidth_design(&stage->difference_filter, figures->difference_bandwidth_hz, clock);
        trace_init(&stage->difference_ends[0], fir_reach(&stage->difference_filter));
        trace_init(&stage->difference_ends[1], fir_reach(&stage->difference_filter));
    }
    bandwidth_design(&stage->insert_filter, figures->insert_bandwidth_hz, clock);
    fast_switch_init(&stage->insert_key, &figures->insert_key, clock);
    fast_switch_init(&stage->black_key, &figures->black_key, clock);
    stage->peak_gain = 1;
    stage->limiter_gain = 1;
}

/* The clamps enter the matrix here too. */
void rgb_output_limit(rgb_output *stage, double gain)
{
    stage->limiter_gain = gain;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        matrix_row row = stage->nominal.rows[channel];
        row.gains[0] *= (float)gain;
        for (int input = 0; input < 2; input++) {
            row.gains[1 + input] *= (float)(gain / stage->figures->input_per_difference[input]);
            row.offset -= row.gains[1 + input] * (float)stage->difference[input].black_v;
        }
        stage->matrix.rows[channel] = row;
    }
}

void rgb_output_set(rgb_output *stage, const rgb_output_controls *controls)
{
    const double video = controls->contrast * controls->video_gain;
    rgb_controls matrix = {
        .axes = TRUE_AXES,
        .luma_gain = video,
        .color_gain = video * controls->saturation,
        .floor_v = stage->figures->blanking_v,
    };
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        matrix.drive[channel] = controls->drive[channel];
        matrix.black_v[channel] = controls->black_v[channel];
        matrix.ceiling_v[channel] = stage->figures->ceiling_v;
    }
    stage->controls = *controls;
    rgb_matrix_set(&stage->nominal, &matrix);
    rgb_output_limit(stage, stage->limiter_gain);
}

static void detect_peaks(rgb_output *stage, const line_timing *line)
{
    double peak_v = 0;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        picture_reading reading;
        if (picture_meter_update(&stage->peaks[channel], line, &reading)) {
            peak_v = greater(peak_v, reading.brightest_v - stage->controls.black_v[channel]);
        }
    }
    const double limit_v = stage->controls.peak_limit_v;
    stage->peak_gain =
        peak_v > limit_v
            ? approach(stage->peak_gain, stage->peak_gain * limit_v / peak_v, PEAK_ATTACK_PER_LINE)
            : lesser(stage->peak_gain + PEAK_RELEASE_PER_LINE, 1);
    stage->peak_gain = greater(stage->peak_gain, LEAST_PEAK_GAIN);
}

void rgb_output_update(rgb_output *stage, const circuit_port *port, const line_timing *line)
{
    const double next_zero_h = line->zero_h_ticks + line->period_ticks;
    keyed_clamp_update(&stage->difference[0]);
    keyed_clamp_update(&stage->difference[1]);
    stage->porch = (keying){.from_tick = (int64_t)(next_zero_h + PORCH_FROM * line->period_ticks),
                            .to_tick = (int64_t)(next_zero_h + PORCH_TO * line->period_ticks)};
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_update(&stage->insert[channel], line, port->tick);
    }
    detect_peaks(stage, line);
}

static void insert_rgb(const rgb_output *stage, const span *now, float *const rgb[RGB_CHANNELS],
                       const float *share)
{
    span_buffer inserted;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const video_clamp *input = &stage->insert[channel];
        const double gain =
            stage->controls.contrast * stage->controls.drive[channel] * stage->limiter_gain;
        now->filters->filter(inserted.at, video_clamp_samples(input), &stage->insert_filter,
                             now->count);
        now->samples->scale_clip(inserted.at, inserted.at, (float)gain,
                                 (float)(stage->controls.black_v[channel] - gain * input->black_v),
                                 (float)stage->figures->blanking_v,
                                 (float)stage->figures->ceiling_v, now->count);
        video_kernels_for(now->clock.cpu)
            ->crossfade(rgb[channel], rgb[channel], inserted.at, share, now->count);
    }
}

static void obey_insertion_switch(rgb_output *stage, const circuit_port *port, const span *now,
                                  const span *lit, float *const rgb[RGB_CHANNELS])
{
    span_buffer room;
    const wave control = pin_read(port->pins, stage->figures->key_pin);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_run(&stage->insert[channel], now,
                        pin_read(port->pins, stage->figures->insert_pins[channel]));
    }
    const wave inserting = fast_switch_run(&stage->insert_key, now, control, &room);
    if (inserting.samples || inserting.level != 0) {
        insert_rgb(stage, lit, rgb, wave_samples(inserting, now, &room));
    }
    if (stage->figures->black_key.full_v == 0) {
        return;
    }
    const wave black = fast_switch_run(&stage->black_key, now, control, &room);
    for (int channel = 0; channel < RGB_CHANNELS && (black.samples || black.level != 0);
         channel++) {
        video_kernels_for(now->clock.cpu)
            ->fade_to_level(rgb[channel], rgb[channel], (float)stage->controls.black_v[channel],
                            wave_samples(black, now, &room), lit->count);
    }
}

static const float *take_difference(rgb_output *stage, const circuit_port *port, const span *now,
                                    int input, span_buffer *room)
{
    const wave in = pin_read(port->pins, stage->figures->difference_pins[input]);
    keyed_clamp_listen(&stage->difference[input], now, in, &stage->porch,
                       1 << now->clock.slow_shift);
    if (stage->figures->difference_bandwidth_hz == 0) {
        return wave_samples(in, now, room);
    }
    span_buffer spare;
    span_filter(now, room->at, wave_samples(in, now, &spare), &stage->difference_filter,
                &stage->difference_ends[input]);
    return room->at;
}

void rgb_output_run(rgb_output *stage, const circuit_port *port, const span *now, const float *luma,
                    wave blanking)
{
    span_buffer room[2];
    const float *const y_cb_cr[3] = {luma, take_difference(stage, port, now, 0, &room[0]),
                                     take_difference(stage, port, now, 1, &room[1])};
    float *rgb[RGB_CHANNELS];
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        rgb[channel] = pin_output(port->pins, stage->figures->output_pins[channel]);
    }
    const span lit = rgb_unblanked_part(now, blanking);
    rgb_matrix_run(&stage->matrix, &lit, rgb, y_cb_cr);
    obey_insertion_switch(stage, port, now, &lit, rgb);
    rgb_blank(&lit, rgb, blanking, stage->figures->blanking_v);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        picture_meter_run(&stage->peaks[channel], &lit, rgb[channel]);
    }
    rgb_blank_rest(now, &lit, port->pins, stage->figures->output_pins, stage->figures->blanking_v);
}
