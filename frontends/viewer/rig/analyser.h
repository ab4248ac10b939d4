/* The spectrum of what goes into the boards, averaged over short stretches of several fields. */
#ifndef FRONTENDS_VIEWER_RIG_ANALYSER_H
#define FRONTENDS_VIEWER_RIG_ANALYSER_H

#include "jungle/base.h"

enum {
    SPECTRUM_POINTS = 2048
};

typedef struct {
    bool complete;
    /* From minus half the clock upwards. A sine of 1 V peak, or a carrier of 1 V, reads 0 dB. */
    float db[SPECTRUM_POINTS];
} spectrum;

typedef struct {
    float window[SPECTRUM_POINTS];
    float turn_re[SPECTRUM_POINTS], turn_im[SPECTRUM_POINTS]; /* each stage's, from its half size */
    uint16_t reversed[SPECTRUM_POINTS];
    float power[SPECTRUM_POINTS];
    int stretches;
} analyser;

void analyser_init(analyser *meter);
/* Takes SPECTRUM_POINTS samples of each plane. */
void analyser_add(analyser *meter, const float *const planes[2], jungle_signal signal);
/* Gives the mean since the last reading, and starts afresh. Does nothing if there is none. */
void analyser_read(analyser *meter, spectrum *result);

#endif
