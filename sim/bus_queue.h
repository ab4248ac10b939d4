/* Transfers that wait for the bus, in the order of their ticks and otherwise of their arrival. */
#ifndef SIM_BUS_QUEUE_H
#define SIM_BUS_QUEUE_H

#include "sim/registers.h"

enum {
    BUS_QUEUE_CAPACITY = 256
};

/* Raw bytes, or a write of one field. That one's byte is composed only when its turn comes, so
 * that it does not undo a write to a neighbour. */
typedef struct {
    jungle_transfer transfer; /* its tick counts from power-on */
    int field;                /* or REGISTERS_WHOLE_BYTE */
    uint8_t value;
} bus_request;

typedef struct {
    size_t first, count;
    bus_request ring[BUS_QUEUE_CAPACITY];
} bus_queue;

/* False if it is full. */
bool bus_queue_add(bus_queue *queue, const bus_request *request);
/* The tick of the first request; INT64_MAX if there is none. */
int64_t bus_queue_due(const bus_queue *queue);
size_t bus_queue_count_by(const bus_queue *queue, int64_t tick);
bus_request bus_queue_take(bus_queue *queue);

#endif
