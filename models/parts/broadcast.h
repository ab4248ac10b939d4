/* What a set must know of the broadcast system that it is tuned for. */
#ifndef MODELS_PARTS_BROADCAST_H
#define MODELS_PARTS_BROADCAST_H

#include "jungle/base.h"

typedef struct {
    double picture_if_hz; /* as is usual where the system is used */
    double sound_hz;      /* from the picture carrier */
    bool sound_above_if;  /* in the IF, it otherwise lies below the picture */
    bool positive;        /* the picture's modulation; the sound is then AM */
    double white;         /* the carrier at peak white, as a share of its crest */
} broadcast;

/* An unknown system is taken as B. */
broadcast broadcast_of(jungle_system system);

#endif
