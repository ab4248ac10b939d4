#include "models/chips/u4930b/output.h"

#include "models/blocks/control_law.h"
#include "models/blocks/video/bandwidth.h"
#include "models/chips/u4930b/decoder.h"
#include "models/chips/u4930b/fields.h"
#include "models/chips/u4930b/pins.h"

static const int OUTPUT_PINS[RGB_CHANNELS] = {U4930B_PIN_R_OUT, U4930B_PIN_G_OUT, U4930B_PIN_B_OUT};
static const int INSERT_PINS[RGB_CHANNELS] = {U4930B_PIN_R_IN, U4930B_PIN_G_IN, U4930B_PIN_B_IN};
static const int DIFFERENCE_PINS[2] = {U4930B_PIN_BY_IN, U4930B_PIN_RY_IN};

/* The datasheet gives the ends and the nominal point of each control; its curves are lost, so
 * straight lines are assumed. */
static const double NOMINAL_SWING_V = U4930B_NOMINAL_WHITE_V - U4930B_NOMINAL_BLACK_V;
static const law_point SWING_V[] = {{0, 0.0605}, {58, 2.0}, {127, 3.4}}; /* for 0.7 V in */
static const law_point SATURATION[] = {{0, 0.00544}, {1, 0.1366}, {72, 1}, {127, 1.72}};
static const double BRIGHTNESS_SPAN_V = 2, CUT_OFF_SPAN_V = 2, DRIVE_SPAN_DB = 6;
static const double MUTE_GAIN = 0.01;
static const double BEAM_START_V = 3.6, BEAM_END_V = 2.2, BEAM_LEAST_GAIN = 0.05;
static const double PEAK_LIMIT[] = {1.2, 1.5}; /* of the nominal swing */
static const double DIFFERENCE_BANDWIDTH_HZ = 4e6, INSERT_BANDWIDTH_HZ = 10e6;
/* The delay line doubles what the decoder gave. */
static const double INPUT_PER_DIFFERENCE[2] = {2 * U4930B_BY_PER_CB, 2 * U4930B_RY_PER_CR};

/* Assumed. The keys switch midway between the datasheet's windows. */
static const color_axes TRUE_AXES = {0.5621, 90, 0.3455, 235.8};
static const fast_switch_design INSERT_KEY = {0.6, 0.6, 40e-9, 40e-9};
static const fast_switch_design BLACK_KEY = {3.5, 3.5, 40e-9, 40e-9};
static const double BLANKING_V = 0.5, CEILING_V = 7.5;
static const double PEAK_ATTACK_PER_LINE = 0.1, PEAK_RELEASE_PER_LINE = 1.0 / 4000;
static const double ACL_OPEN_V = 4, ACL_OHMS = 20e3;

void u4930b_output_init(u4930b_output *stage, sample_clock clock)
{
    video_clamp_init(&stage->difference[0], clock);
    video_clamp_init(&stage->difference[1], clock);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_init(&stage->insert[channel], clock);
    }
    stage->difference_delay_s =
        bandwidth_design(&stage->difference_filter, DIFFERENCE_BANDWIDTH_HZ, clock);
    bandwidth_design(&stage->insert_filter, INSERT_BANDWIDTH_HZ, clock);
    fast_switch_init(&stage->insert_key, &INSERT_KEY, clock);
    fast_switch_init(&stage->black_key, &BLACK_KEY, clock);
    stage->peak_gain = 1;
    stage->beam_gain = 1;
}

/* Brings the limiters and the clamps into the matrix. */
static void apply_loops(u4930b_output *stage)
{
    const double limit = stage->peak_gain * stage->beam_gain;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        matrix_row row = stage->nominal.rows[channel];
        row.gains[0] *= (float)limit;
        for (int input = 0; input < 2; input++) {
            row.gains[1 + input] *= (float)(limit / INPUT_PER_DIFFERENCE[input]);
            row.offset -= row.gains[1 + input] * (float)stage->difference[input].black_v;
        }
        stage->matrix.rows[channel] = row;
    }
}

void u4930b_output_configure(u4930b_output *stage, const circuit_port *port)
{
    const uint8_t *field = port->field;
    const double contrast = LAW_AT(SWING_V, field[U4930B_CONTRAST]) / 0.7;
    const double video = contrast * (field[U4930B_VMUT] ? MUTE_GAIN : 1);
    rgb_controls controls = {
        .axes = TRUE_AXES,
        .luma_gain = video,
        .color_gain = video * LAW_AT(SATURATION, field[U4930B_SATURATION]),
        .drive = {from_db(DRIVE_SPAN_DB * (field[U4930B_R_DRIVE] - 30) / 63), 1,
                  from_db(DRIVE_SPAN_DB * (field[U4930B_B_DRIVE] - 30) / 63)},
        .floor_v = BLANKING_V,
        .ceiling_v = {CEILING_V, CEILING_V, CEILING_V},
    };
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        controls.black_v[channel] =
            U4930B_NOMINAL_BLACK_V + BRIGHTNESS_SPAN_V * (field[U4930B_BRIGHTNESS] - 71) / 127 +
            CUT_OFF_SPAN_V * (field[U4930B_R_CUT_OFF + channel] - 128) / 255;
        stage->black_v[channel] = controls.black_v[channel];
        stage->gain[channel] = contrast * controls.drive[channel];
    }
    rgb_matrix_set(&stage->nominal, &controls);
    apply_loops(stage);
}

static void limit_peaks(u4930b_output *stage, const circuit_port *port, const line_timing *line)
{
    double peak_v = 0;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        picture_reading reading;
        if (picture_meter_update(&stage->peaks[channel], line, &reading)) {
            peak_v = greater(peak_v, reading.brightest_v - stage->black_v[channel]);
        }
    }
    const double limit_v = PEAK_LIMIT[port->field[U4930B_PACL]] * NOMINAL_SWING_V;
    stage->peak_gain =
        peak_v > limit_v
            ? approach(stage->peak_gain, stage->peak_gain * limit_v / peak_v, PEAK_ATTACK_PER_LINE)
            : lesser(stage->peak_gain + PEAK_RELEASE_PER_LINE, 1);
    if (port->pins->pin[U4930B_PIN_ACL].forced) {
        const double volts =
            pin_loaded(port->pins, U4930B_PIN_ACL, ACL_OPEN_V * stage->peak_gain, ACL_OHMS);
        stage->peak_gain = clamp(volts / ACL_OPEN_V, 0, 1);
    }
}

void u4930b_output_update(u4930b_output *stage, const circuit_port *port, const line_timing *line)
{
    video_clamp_update(&stage->difference[0], line, port->tick);
    video_clamp_update(&stage->difference[1], line, port->tick);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_update(&stage->insert[channel], line, port->tick);
    }
    limit_peaks(stage, port, line);
    const double limiting =
        clamp((BEAM_START_V - stage->beam_v) / (BEAM_START_V - BEAM_END_V), 0, 1);
    stage->beam_gain = 1 - (1 - BEAM_LEAST_GAIN) * limiting;
    apply_loops(stage);
}

static void insert_rgb(const u4930b_output *stage, const span *now, float *const rgb[RGB_CHANNELS],
                       const float *share)
{
    span_buffer inserted;
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        const video_clamp *input = &stage->insert[channel];
        const double gain = stage->gain[channel] * stage->peak_gain * stage->beam_gain;
        now->filters->filter(inserted.at, video_clamp_samples(input), &stage->insert_filter,
                             now->count);
        now->samples->scale_clip(inserted.at, inserted.at, (float)gain,
                                 (float)(stage->black_v[channel] - gain * input->black_v),
                                 (float)BLANKING_V, (float)CEILING_V, now->count);
        video_kernels_for(now->clock.cpu)
            ->crossfade(rgb[channel], rgb[channel], inserted.at, share, now->count);
    }
}

static void obey_insertion_switch(u4930b_output *stage, const circuit_port *port, const span *now,
                                  float *const rgb[RGB_CHANNELS])
{
    span_buffer room;
    const wave control = pin_read(port->pins, U4930B_PIN_INSERT);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        video_clamp_run(&stage->insert[channel], now, pin_read(port->pins, INSERT_PINS[channel]));
    }
    const wave inserting = fast_switch_run(&stage->insert_key, now, control, &room);
    if (inserting.samples || inserting.level != 0) {
        insert_rgb(stage, now, rgb, wave_samples(inserting, now, &room));
    }
    const wave black = fast_switch_run(&stage->black_key, now, control, &room);
    for (int channel = 0; channel < RGB_CHANNELS && (black.samples || black.level != 0);
         channel++) {
        video_kernels_for(now->clock.cpu)
            ->fade_to_level(rgb[channel], rgb[channel], (float)stage->black_v[channel],
                            wave_samples(black, now, &room), now->count);
    }
}

void u4930b_output_run(u4930b_output *stage, const circuit_port *port, const span *now,
                       const float *luma, wave blanking)
{
    span_buffer difference[2];
    for (int input = 0; input < 2; input++) {
        video_clamp *pin = &stage->difference[input];
        video_clamp_run(pin, now, pin_read(port->pins, DIFFERENCE_PINS[input]));
        now->filters->filter(difference[input].at, video_clamp_samples(pin),
                             &stage->difference_filter, now->count);
    }
    float *rgb[RGB_CHANNELS];
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        rgb[channel] = pin_output(port->pins, OUTPUT_PINS[channel]);
    }
    rgb_matrix_run(&stage->matrix, now, rgb,
                   (const float *const[]){luma, difference[0].at, difference[1].at});
    obey_insertion_switch(stage, port, now, rgb);
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        picture_meter_run(&stage->peaks[channel], now, rgb[channel]);
    }
    rgb_blank(now, rgb, blanking, BLANKING_V);

    stage->beam_v = wave_at(pin_read(port->pins, U4930B_PIN_BEAM_LIMIT), now->count - 1);
    pin_feed(port->pins, U4930B_PIN_ACL, wave_level(ACL_OPEN_V * stage->peak_gain));
}
