#include "models/chips/ta1298an/insertion.h"

#include "models/blocks/control_law.h"
#include "models/chips/ta1298an/fields.h"
#include "models/chips/ta1298an/pins.h"

typedef struct {
    int pins[RGB_CHANNELS], key_pin;
    double bias_v;
    fast_switch_design key;
} source_figures;

/* The datasheet's, but for the keys' times. */
static const source_figures TEXT = {{TA1298AN_PIN_R_IN, TA1298AN_PIN_G_IN, TA1298AN_PIN_B_IN},
                                    TA1298AN_PIN_YS2,
                                    3.5,
                                    {0.85, 0.85, 15e-9, 20e-9}};
static const source_figures OSD = {{TA1298AN_PIN_OSD_R, TA1298AN_PIN_OSD_G, TA1298AN_PIN_OSD_B},
                                   TA1298AN_PIN_YS1,
                                   3.6,
                                   {2.3, 2.3, 15e-9, 20e-9}};
static const law_point TEXT_GAIN[] = {{0, 0.62}, {64, 2.6}, {127, 4.5}};
static const double TEXT_BRIGHTNESS_STEP_V = 6.9e-3, TEXT_SLICE_V = 2.55;
static const double OSD_GAIN = 4.8, OSD_SLICE_V[] = {2.15, 1.75};
static const float INPUT_RANGE_V = 1; /* dr33 to dr35 */
/* By volts of overload. The middle points are the datasheet's, and the lines through them go on. */
static const law_point FULL_ACL[] = {{0.02, 1}, {0.5, 0.596}, {1, 0.178}, {1.1, 0.14}};
static const law_point REDUCED_ACL[] = {{0.32, 1}, {0.5, 0.891}, {1, 0.596}, {1.2, 0.5}};

/* Assumed: how far an open input sinks between clamp pulses. */
static const double OPEN_SAG_V = 0.1;

enum {
    SCREENFUL_LINES = 200,
    KEY_STRIDE = 128
};

static void source_init(ta1298an_rgb_source *source, const source_figures *figures,
                        sample_clock clock)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        source->inputs[channel] = keyed_clamp_at(figures->bias_v);
    }
    fast_switch_init(&source->key, &figures->key, clock);
}

void ta1298an_insertion_init(ta1298an_insertion *stage, sample_clock clock)
{
    source_init(&stage->text, &TEXT, clock);
    source_init(&stage->osd, &OSD, clock);
}

void ta1298an_insertion_configure(ta1298an_insertion *stage, const uint8_t *field,
                                  double overload_v)
{
    const double full_acl = LAW_AT(FULL_ACL, overload_v);
    const bool limits_osd = !field[TA1298AN_OS_ACL] && stage->osd_lines >= SCREENFUL_LINES;
    stage->text.gain = LAW_AT(TEXT_GAIN, field[TA1298AN_RGB_CONTRAST]) *
                       (field[TA1298AN_TX_ACL] ? full_acl : LAW_AT(REDUCED_ACL, overload_v));
    stage->text.brightness_v = TEXT_BRIGHTNESS_STEP_V * (field[TA1298AN_RGB_BRIGHTNESS] - 64);
    stage->text.white_slice_v = TEXT_SLICE_V;
    stage->osd.gain = OSD_GAIN * (limits_osd ? full_acl : 1);
    stage->osd.white_slice_v = OSD_SLICE_V[field[TA1298AN_OSD_SL]];
}

void ta1298an_insertion_update(ta1298an_insertion *stage)
{
    for (int channel = 0; channel < RGB_CHANNELS; channel++) {
        keyed_clamp_update(&stage->text.inputs[channel]);
        keyed_clamp_update(&stage->osd.inputs[channel]);
    }
    if (stage->osd_key.count > 0) {
        const bool whole = stage->osd_key.low_v > OSD.key.full_v;
        stage->osd_lines = whole ? stage->osd_lines + (stage->osd_lines < SCREENFUL_LINES) : 0;
    }
    stage->osd_key = (level_tally){0};
}

static void show_clamp_pulse(pin_bank *pins, int pin, const span *now, const keying *pulse_key,
                             double bias_v)
{
    float *out = pin_output(pins, pin);
    now->samples->fill(out, (float)(bias_v - OPEN_SAG_V), now->count);
    for (int from = 0, to = 0; keying_next(pulse_key, now, &from, &to);) {
        now->samples->fill(out + from, (float)bias_v, to - from);
        now->samples->fill(out + to, (float)(bias_v - OPEN_SAG_V), now->count - to);
    }
}

/* Nothing on the board feeds these pins, and an open one gives black. */
static wave take_input(keyed_clamp *input, pin_bank *pins, int pin, const span *now,
                       const keying *pulse_key)
{
    if (pins->pin[pin].forced) {
        return keyed_clamp_run(input, pins, pin, now, pulse_key, 1);
    }
    if (pin_probed(pins, pin)) {
        show_clamp_pulse(pins, pin, now, pulse_key, input->bias_v);
    }
    return wave_level(input->black_v);
}

static void key_in(ta1298an_rgb_source *source, const source_figures *figures, pin_bank *pins,
                   const span *now, const keying *pulse_key, const ta1298an_guns *guns,
                   float *const rgb[RGB_CHANNELS])
{
    span_buffer key_room;
    span_buffer room;
    const wave share =
        fast_switch_run(&source->key, now, pin_read(pins, figures->key_pin), &key_room);
    const bool keyed = share.samples || share.level != 0;
    for (int channel = 0; channel < RGB_CHANNELS && (keyed || pins->attended); channel++) {
        keyed_clamp *input = &source->inputs[channel];
        const wave in = take_input(input, pins, figures->pins[channel], now, pulse_key);
        if (!keyed) {
            continue;
        }
        const double drive = guns->drive[channel];
        const double black_v = guns->black_v[channel];
        now->samples->scale_clip(room.at, wave_samples(in, now, &room), 1, (float)-input->black_v,
                                 -INPUT_RANGE_V, INPUT_RANGE_V, now->count);
        now->samples->scale_clip(room.at, room.at, (float)(drive * source->gain),
                                 (float)(black_v + drive * source->brightness_v),
                                 (float)(black_v - TA1298AN_BLACK_SLICE_V),
                                 (float)(black_v + source->white_slice_v), now->count);
        video_kernels_for(now->clock.cpu)
            ->crossfade(rgb[channel], rgb[channel], room.at, wave_samples(share, now, &key_room),
                        now->count);
    }
}

void ta1298an_insertion_run(ta1298an_insertion *stage, pin_bank *pins, const span *now,
                            const ta1298an_pulses *pulses, const ta1298an_guns *guns,
                            float *const rgb[RGB_CHANNELS])
{
    key_in(&stage->text, &TEXT, pins, now, &pulses->clamp, guns, rgb);
    key_in(&stage->osd, &OSD, pins, now, &pulses->clamp, guns, rgb);
    level_tally_run(&stage->osd_key, now, pin_read(pins, OSD.key_pin), &pulses->picture,
                    KEY_STRIDE);
}
