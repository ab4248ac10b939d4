/* Temic U4930B: video selector, PAL/NTSC decoder, RGB processing and deflection, for baseband.
 *
 *   44 45 46 47 --> selector --+--> luminance ------------------------+--> output --> 21 22 23
 *                     |  |     +--> decoder --> 39 40 (board) 32 31 --+    (27-30 insertion)
 *                    43  48 (board) 52 --> deflection --> 6 H, 13 14 V, 4 sandcastle
 *
 * The board sits in the middle of both paths, so it runs the stages itself, in this order:
 * selector, the line drive, deflection, decoder, and u4930b_run_picture. */
#ifndef MODELS_CHIPS_U4930B_U4930B_H
#define MODELS_CHIPS_U4930B_U4930B_H

#include "models/chips/u4930b/decoder.h"
#include "models/chips/u4930b/deflection.h"
#include "models/chips/u4930b/luminance.h"
#include "models/chips/u4930b/output.h"
#include "models/chips/u4930b/selector.h"

typedef struct {
    u4930b_selector selector;
    u4930b_deflection deflection;
    baseband_decoder decoder;
    u4930b_luminance luminance;
    u4930b_output output;
} u4930b;

/* `chip` must be zeroed. */
void u4930b_init(u4930b *chip, sample_clock clock);
void u4930b_configure(u4930b *chip, const circuit_port *port);
circuit_schedule u4930b_update(u4930b *chip, const circuit_port *port);
void u4930b_run_picture(u4930b *chip, const circuit_port *port, const span *now, wave blanking);

int u4930b_status(const u4930b *chip, int index);
jungle_reception u4930b_reception(const u4930b *chip);

#endif
