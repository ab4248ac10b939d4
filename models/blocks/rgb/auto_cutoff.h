/* Automatic cut-off. On the three lines after field blanking each gun in turn is given a small
 * reference; the cathode current that comes back moves that gun's black level. */
#ifndef MODELS_BLOCKS_RGB_AUTO_CUTOFF_H
#define MODELS_BLOCKS_RGB_AUTO_CUTOFF_H

#include "models/blocks/rgb/rgb_matrix.h"

typedef struct {
    int64_t sample_tick; /* at which the sense pin is to be read; 0 for none */
    bool sampled;        /* since the last update */
    float sensed_v;
    int lines_since; /* its last sample, up to a limit */
    double offset_v; /* on the hold capacitor */
} cutoff_gun;

/* All zeros is ready for use. */
typedef struct {
    bool blanked, in_flyback;
    int64_t blanked_tick; /* since when */
    bool armed;           /* field blanking has ended, and no line has begun since */
    int reference_line;   /* 1 to 3 for red to blue; otherwise 0 */
    cutoff_gun guns[RGB_CHANNELS];
} auto_cutoff;

/* Follows `blanking`, from 0 to 1, and the line flyback. Returns `reference_line` over the span. */
wave auto_cutoff_run(auto_cutoff *loop, const span *now, wave blanking, wave flyback,
                     float flyback_threshold_v, span_buffer *room);
/* Whether the sense pin will be read in this span. */
bool auto_cutoff_senses(const auto_cutoff *loop, const span *now);
void auto_cutoff_sense(auto_cutoff *loop, const span *now, wave sense);
/* Once a line. */
void auto_cutoff_update(auto_cutoff *loop, const double target_v[RGB_CHANNELS]);
/* Whether all three references have lately come back between the two levels. */
bool auto_cutoff_answered(const auto_cutoff *loop, double low_v, double high_v);

#endif
