#include "models/parts/cathodes.h"

#include <float.h>

void cathodes_run(const cathodes_desc *desc, pin_bank *pins, const span *now)
{
    if (!pin_probed(pins, desc->sense_pin) || pins->pin[desc->sense_pin].forced) {
        return;
    }
    const sample_kernels *kernels = now->samples;
    float *sum = pin_output(pins, desc->sense_pin);
    kernels->fill(sum, 0, now->count);
    for (int gun = 0; gun < 3; gun++) {
        span_buffer drive;
        kernels->scale_clip(drive.at,
                            wave_samples(pin_read(pins, desc->rgb_pins[gun]), now, &drive), 1,
                            (float)-desc->cut_off_v, 0, FLT_MAX, now->count);
        kernels->multiply(drive.at, drive.at, drive.at, now->count);
        kernels->mix(sum, sum, 1, drive.at, 1, 0, now->count);
    }
    kernels->scale_clip(sum, sum, (float)(desc->sense_v / (desc->drive_v * desc->drive_v)), 0, 0,
                        (float)desc->clamp_v, now->count);
}
