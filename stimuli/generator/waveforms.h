/* The patterns that are defined by their waveform along a line. */
#ifndef STIMULI_GENERATOR_WAVEFORMS_H
#define STIMULI_GENERATOR_WAVEFORMS_H

#include "stimuli/generator/line.h"
#include "stimuli/generator/settings.h"

/* Draws a line of the pattern in `settings`. The colour differences are not yet band-limited. */
void gen_draw_waveform(gen_row *row, const gen_settings *settings);

/* Whether a row is one of the crosshatch's horizontal lines. */
bool gen_crosshatch_rules(const gen_scan *scan, int row);

#endif
