#include "sim/bus_queue.h"

static bus_request *slot(bus_queue *queue, size_t place)
{
    return &queue->ring[(queue->first + place) % BUS_QUEUE_CAPACITY];
}

bool bus_queue_add(bus_queue *queue, const bus_request *request)
{
    if (queue->count == BUS_QUEUE_CAPACITY) {
        return false;
    }
    size_t place = queue->count++;
    for (; place > 0 && slot(queue, place - 1)->transfer.tick > request->transfer.tick; place--) {
        *slot(queue, place) = *slot(queue, place - 1);
    }
    *slot(queue, place) = *request;
    return true;
}

int64_t bus_queue_due(const bus_queue *queue)
{
    return queue->count ? queue->ring[queue->first].transfer.tick : INT64_MAX;
}

size_t bus_queue_count_by(const bus_queue *queue, int64_t tick)
{
    size_t count = 0;
    while (count < queue->count &&
           queue->ring[(queue->first + count) % BUS_QUEUE_CAPACITY].transfer.tick <= tick) {
        count++;
    }
    return count;
}

bus_request bus_queue_take(bus_queue *queue)
{
    const bus_request request = *slot(queue, 0);
    queue->first = (queue->first + 1) % BUS_QUEUE_CAPACITY;
    queue->count--;
    return request;
}
