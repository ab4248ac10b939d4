/* Checking a source's options. */
#ifndef STIMULI_SOURCE_OPTIONS_H
#define STIMULI_SOURCE_OPTIONS_H

#include "jungle/source.h"

/* Refuses what is out of range, and fills in the default clock and instruction set. */
bool source_options_resolve(jungle_source_options *options, jungle_error *error);
bool source_is_generated(const jungle_source_options *options);

#endif
