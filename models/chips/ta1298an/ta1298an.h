/* Toshiba TA1298AN: PAL/NTSC decoder, picture processor and deflection, for normal or double scan.
 *
 *   15 --+--> y1 --> 4 ........ (board) 53 --> levels --> aperture --+--> output --> 41 42 43
 *        |    13 --> decoder --> 5 6 (board) 52 51 --> color --------+     (32-39 insertion)
 *        +--> deflection --> 23 H, 31 V, 2 sandcastle <-- 24 25            56 <-- cathodes
 *
 * The board sits between the halves, so in each span it calls, in this order: the line drive,
 * ta1298an_run_decoder, ta1298an_run_picture and ta1298an_sense. */
#ifndef MODELS_CHIPS_TA1298AN_TA1298AN_H
#define MODELS_CHIPS_TA1298AN_TA1298AN_H

#include "models/chips/ta1298an/decoder.h"
#include "models/chips/ta1298an/levels.h"
#include "models/chips/ta1298an/output.h"
#include "models/chips/ta1298an/self_check.h"
#include "models/chips/ta1298an/y1.h"

typedef struct {
    bool status_was_read;
    ta1298an_self_check self_check;
    ta1298an_deflection deflection;
    ta1298an_y1 y1;
    ta1298an_decoder decoder;
    ta1298an_levels levels;
    ta1298an_aperture aperture;
    ta1298an_color color;
    ta1298an_output output;
} ta1298an;

/* `chip` must be zeroed. */
void ta1298an_init(ta1298an *chip, sample_clock clock);
void ta1298an_configure(ta1298an *chip, const circuit_port *port);
circuit_schedule ta1298an_update(ta1298an *chip, const circuit_port *port);
/* From pins 15 and 13 to pins 4, 5 and 6, with the pulses that go out. `pulses` is filled for
 * ta1298an_run_picture. */
void ta1298an_run_decoder(ta1298an *chip, const circuit_port *port, const span *now,
                          ta1298an_pulses *pulses);
/* From pins 51 to 53 to the outputs. It marks pin 56 as probed when it is about to read it. */
void ta1298an_run_picture(ta1298an *chip, const circuit_port *port, const span *now,
                          const ta1298an_pulses *pulses);
/* Reads the cathode current that this span's outputs have caused. */
void ta1298an_sense(ta1298an *chip, const circuit_port *port, const span *now);

int ta1298an_status(const ta1298an *chip, int index);
jungle_reception ta1298an_reception(const ta1298an *chip);

#endif
