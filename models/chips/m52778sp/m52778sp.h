/* Mitsubishi M52778SP: picture IF, FM sound, PAL/NTSC decoder, RGB interface and deflection.
 *
 *   6 --> picture IF --> 52 (board) 2 --> FM --> 48 --> switch (47) --> attenuator --> 46
 *                        52 (board) 36, 34 --> switch --+--> luma ----------------+--> 21 22 23
 *                                                |      +--> 41 43 (board) 44 45 -+
 *                                               38 (board) 39 --> deflection --> 13 H, 18 19 V, 12
 *
 * The board sits in the middle of every path, so it runs the stages itself, from left to right. */
#ifndef MODELS_CHIPS_M52778SP_M52778SP_H
#define MODELS_CHIPS_M52778SP_M52778SP_H

#include "models/blocks/chroma/baseband_decoder.h"
#include "models/chips/m52778sp/deflection.h"
#include "models/chips/m52778sp/if.h"
#include "models/chips/m52778sp/output.h"
#include "models/chips/m52778sp/video.h"

typedef struct {
    m52778sp_if radio;
    m52778sp_video video;
    m52778sp_deflection deflection;
    baseband_decoder decoder;
    m52778sp_output output;
} m52778sp;

/* `chip` must be zeroed. */
void m52778sp_init(m52778sp *chip, sample_clock clock);
void m52778sp_configure(m52778sp *chip, const circuit_port *port);
circuit_schedule m52778sp_update(m52778sp *chip, const circuit_port *port);
/* The video switch and the decoder: from pins 34 and 36 to pins 38, 41 and 43. */
void m52778sp_run_inputs(m52778sp *chip, const circuit_port *port, const span *now);
void m52778sp_run_picture(m52778sp *chip, const circuit_port *port, const span *now, wave blanking);

int m52778sp_status(const m52778sp *chip, int index);

#endif
