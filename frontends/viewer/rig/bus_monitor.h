/* The latest transfers on a board's bus, with the fields that each changed. */
#ifndef FRONTENDS_VIEWER_RIG_BUS_MONITOR_H
#define FRONTENDS_VIEWER_RIG_BUS_MONITOR_H

#include "jungle/board.h"

enum {
    BUS_ENTRIES = 200
};

typedef struct {
    jungle_transfer transfer;
    unsigned repeats; /* identical reads in a row make one entry */
    char changes[96]; /* such as "color=0 tint=12" */
} bus_entry;

typedef struct {
    bus_entry entries[BUS_ENTRIES]; /* a ring */
    size_t total;
    uint8_t bytes[2][256]; /* as last written, and as last read */
} bus_monitor;

void bus_monitor_init(bus_monitor *monitor, const jungle_chip *chip);
void bus_monitor_add(bus_monitor *monitor, const jungle_board *board,
                     const jungle_transfer *transfer);
size_t bus_monitor_count(const bus_monitor *monitor);
/* 0 is the newest. */
const bus_entry *bus_monitor_at(const bus_monitor *monitor, size_t age);

#endif
