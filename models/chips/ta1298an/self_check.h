/* The self-check status bits that watch pins. The datasheet gives no criteria, so all are assumed:
 * a pin is good if it has moved far enough in the last whole field. */
#ifndef MODELS_CHIPS_TA1298AN_SELF_CHECK_H
#define MODELS_CHIPS_TA1298AN_SELF_CHECK_H

#include "models/blocks/video/keyed.h"

enum {
    TA1298AN_WATCHED_PINS = 8
};

/* All zeros is ready for use, with every pin at fault. */
typedef struct {
    level_tally tallies[TA1298AN_WATCHED_PINS];
    bool moved[TA1298AN_WATCHED_PINS];
} ta1298an_self_check;

void ta1298an_self_check_run(ta1298an_self_check *check, const pin_bank *pins, const span *now);
void ta1298an_self_check_end_field(ta1298an_self_check *check);
bool ta1298an_self_check_good(const ta1298an_self_check *check, int pin);

#endif
