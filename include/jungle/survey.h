/* What a capture is and what its signal measures, without a chip. */
#ifndef JUNGLE_SURVEY_H
#define JUNGLE_SURVEY_H

#include "jungle/source.h"

#define JUNGLE_SURVEY_MAX_OBJECTIONS 16

typedef enum {
    JUNGLE_CONTENT_UNKNOWN, /* no sync was found */
    JUNGLE_CONTENT_VIDEO,
    JUNGLE_CONTENT_FM_RF /* from the heads of a tape or disc player */
} jungle_content;

/* A figure that could not be measured is NAN. All are taken from about 45 ms of signal. */
typedef struct {
    char container[16], format[16];
    int used_bits; /* 10 or 12 of 16, say */
    double rate_hz;
    bool rate_inferred;
    double duration_s;
    jungle_content content;
    jungle_signal signal;
    double signal_start_s; /* roughly, if silence or noise comes first */

    /* In unit samples; for IF, of the picture carrier. */
    double sync_level, blanking_level, peak_level;
    bool inverted; /* sync points up: at IF, that is negative modulation */
    double volts;  /* per unit sample, as levelled */

    double line_hz;
    double line_wander; /* the line rate is within this share nine tenths of the time */
    double field_hz;
    double lines_per_field; /* ends in .5 if interlaced */

    jungle_color color;
    double subcarrier_hz; /* NAN for SECAM, which has two */
    double burst_ratio;   /* to the standard's, once levelled */
    double snr_db;        /* nominal white to unweighted rms noise */

    /* IF only. */
    jungle_system system;
    double carrier_hz; /* where the picture carrier was found in the file */
    bool mirrored;     /* its sound lies below it */
    double sound_hz;   /* from the picture carrier */

    /* What a set would object to, or why the capture cannot be played: a line each. */
    size_t objection_count;
    char objections[JUNGLE_SURVEY_MAX_OBJECTIONS][256];
    jungle_reserved reserved;
} jungle_survey;

/* Fails if the input cannot be read, or if its format and rate cannot be told. FM RF is no failure.
 */
JUNGLE_API bool jungle_survey_take(const jungle_source_options *options, jungle_survey *survey,
                                   jungle_error *error);

#endif
