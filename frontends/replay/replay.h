/* Playing a bus log to a chip. */
#ifndef FRONTENDS_REPLAY_REPLAY_H
#define FRONTENDS_REPLAY_REPLAY_H

#include "frontends/player/schedule.h"
#include "jungle/bus_log.h"

typedef struct {
    double rate_hz; /* the logic analyser's, for sigrok's sample numbers; 0 if unknown */
    double shift_s; /* added to the log's times */
} replay_options;

static inline bool replay_is_for(const jungle_log_entry *entry, uint8_t address)
{
    return (entry->transfer.address & 0xFE) == address;
}

/* Reads a log for the chip at `address`, and says on standard error what of it is ignored. */
bool replay_read(jungle_bus_log *log, const char *path, const jungle_chip *chip, uint8_t address,
                 double rate_hz, jungle_error *error);

/* Reads one and schedules the chip's transfers: at their times, or else at once and in order. */
bool replay_schedule(const char *path, replay_options options, bus_schedule *schedule,
                     jungle_board *board, jungle_error *error);

#endif
