#include "models/parts/audio_output.h"

#define READING_HZ (AUDIO_OVERSAMPLING * (double)JUNGLE_AUDIO_HZ)
#define COUPLING_HZ 10 /* assumed */
#define CUTOFF_HZ 14.5e3
#define KAISER_BETA 5

enum {
    COLUMNS = 8,
    MOST_IN_SPAN = 4 /* samples, at the lowest clock */
};

static int64_t reading_tick(const audio_output *output)
{
    return output->start_tick + (int64_t)floor((double)output->reading * output->ticks_per_reading);
}

void audio_output_init(audio_output *output, double clock_hz, int64_t start_tick, double bias_v,
                       double full_v)
{
    *output = (audio_output){
        .start_tick = start_tick,
        .ticks_per_reading = clock_hz / READING_HZ,
        .gain = 1 / full_v,
        .capacitor_v = bias_v,
        .charge_share = TWO_PI * COUPLING_HZ / READING_HZ,
    };
    output->reading = -(int64_t)((double)start_tick / output->ticks_per_reading) - 1;
    while (reading_tick(output) < 0) {
        output->reading++;
    }
    polyphase_design(output->taps, (polyphase_shape){AUDIO_TAPS, 0}, CUTOFF_HZ / READING_HZ,
                     KAISER_BETA);
}

/* Summed in columns, which a compiler can vectorise without changing the order. */
static float convert(const float *taps, const float *readings)
{
    float sums[COLUMNS] = {0};
    for (int k = 0; k < AUDIO_TAPS; k += COLUMNS) {
        for (int column = 0; column < COLUMNS; column++) {
            sums[column] += taps[k + column] * readings[k + column];
        }
    }
    return (sums[0] + sums[1] + sums[2] + sums[3]) + (sums[4] + sums[5] + sums[6] + sums[7]);
}

void audio_output_run(audio_output *output, const circuit_port *port, const span *now, wave audio)
{
    float samples[MOST_IN_SPAN];
    size_t count = 0;
    for (int64_t tick; (tick = reading_tick(output)) < now->tick + now->count; output->reading++) {
        const double volts = wave_at(audio, (int)(tick - now->tick));
        const int slot = (int)(output->reading & (AUDIO_TAPS - 1));
        if (port->io->on_audio && output->reading >= 0 &&
            output->reading % AUDIO_OVERSAMPLING == 0) {
            samples[count++] = convert(output->taps, output->readings + slot);
        }
        output->capacitor_v = approach(output->capacitor_v, volts, output->charge_share);
        output->readings[slot] = output->readings[slot + AUDIO_TAPS] =
            (float)((volts - output->capacitor_v) * output->gain);
    }
    if (count) {
        port->io->on_audio(port->io->context, samples, count);
    }
}
