#include "stimuli/generator/timebase.h"

#include "sim/dsp/maths.h"

gen_timebase gen_timebase_for(const gen_settings *settings, double rate_hz)
{
    const int line_samples = gen_settings_standard(settings)->scan->line_samples;
    const double studio_hz = STUDIO_HZ + settings->value[KEY_LINE_RATE] * line_samples;
    const double wobble_hz = settings->value[KEY_WOBBLE_RATE];
    return (gen_timebase){
        .rate_hz = rate_hz,
        .step = studio_hz / rate_hz,
        .swing = studio_hz * settings->value[KEY_WOBBLE] / (TWO_PI * wobble_hz),
        .swing_turns = wobble_hz / rate_hz,
    };
}

static double wobble_at(const gen_timebase *timebase, double tick)
{
    return timebase->swing > 0 ? timebase->swing * sine(tick * timebase->swing_turns) : 0;
}

double gen_timebase_position(const gen_timebase *timebase, double tick)
{
    return tick * timebase->step + timebase->offset + wobble_at(timebase, tick);
}

double gen_timebase_tick(const gen_timebase *timebase, double position)
{
    /* Each round shrinks the error by the wobble's depth, which is 1/50 at most. */
    double tick = (position - timebase->offset) / timebase->step;
    for (int round = 0; timebase->swing > 0 && round < 5; round++) {
        tick = (position - timebase->offset - wobble_at(timebase, tick)) / timebase->step;
    }
    return tick;
}
