/* How a companion chip learns line and field timing: from the levels of a sandcastle pulse. */
#ifndef MODELS_PARTS_SANDCASTLE_READER_H
#define MODELS_PARTS_SANDCASTLE_READER_H

#include "models/blocks/line_timing.h"
#include "models/blocks/sync/comparator.h"

typedef struct {
    double gate_threshold_v;  /* between the line-blanking level and the burst gate's */
    double field_threshold_v; /* below the field-blanking level */
    double gate_s;            /* from 0H of the companion's own video to the gate's leading edge */
} sandcastle_desc;

typedef struct {
    sandcastle_desc desc;
    double clock_hz;
    edge_timer comparator;
    double gate_ticks;
    bool gate_seen, line_ended, field_pending;
    float level_v;
    line_timing timing; /* event, 0H, period, field_began and v_blanking */
} sandcastle_reader;

void sandcastle_reader_init(sandcastle_reader *reader, const sandcastle_desc *desc,
                            sample_clock clock);
void sandcastle_reader_run(sandcastle_reader *reader, const span *now, wave sandcastle);
/* At every update of the board, which must have one soon after the burst, one in the middle of the
 * line and one near its end. Lines with no gate pulse are counted on at the last period. */
const line_timing *sandcastle_reader_update(sandcastle_reader *reader, int64_t tick);

#endif
