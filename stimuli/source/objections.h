/* What a television set would object to in a signal. */
#ifndef STIMULI_SOURCE_OBJECTIONS_H
#define STIMULI_SOURCE_OBJECTIONS_H

#include "jungle/survey.h"
#include "stimuli/survey/identify.h"

/* Adds to a survey whose figures are filled in. */
void objections_list(jungle_survey *survey, const capture_identity *identity);

#endif
