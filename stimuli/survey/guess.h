/* Telling how a headerless file codes its samples. */
#ifndef STIMULI_SURVEY_GUESS_H
#define STIMULI_SURVEY_GUESS_H

#include "stimuli/capture/format.h"
#include "stimuli/survey/spectrum.h"

enum {
    GUESS_BYTES = 16000,
    GUESS_ALIGNMENT = 80, /* bytes; a whole number of samples in every format */
    MAX_GUESSES = 3
};

/* Writes the likeliest codings of up to GUESS_BYTES, best first, and returns how many. `hint`, from
 * the file's name, wins where it is nearly as good. None is complex. */
int guess_words(const uint8_t *bytes, size_t size, sample_format hint,
                sample_format guesses[MAX_GUESSES]);

/* Whether a run of words is I and Q in turn. `lines` is room to work. */
bool guess_is_complex(const signal_view *words, spectrum *lines);

/* How many bits of its words an integer signal uses: 10 or 12 of 16, say. */
int guess_used_bits(sample_format format, const float *samples, size_t count);

#endif
