#include "frontends/viewer/rig/bus_monitor.h"

#include <stdio.h>
#include <string.h>

void bus_monitor_init(bus_monitor *monitor, const jungle_chip *chip)
{
    memset(monitor, 0, sizeof *monitor);
    for (size_t i = 0; i < chip->field_count; i++) {
        const jungle_field *field = &chip->fields[i];
        monitor->bytes[0][field->address] |= (uint8_t)(field->reset << field->lsb);
    }
}

size_t bus_monitor_count(const bus_monitor *monitor)
{
    return monitor->total < BUS_ENTRIES ? monitor->total : BUS_ENTRIES;
}

const bus_entry *bus_monitor_at(const bus_monitor *monitor, size_t age)
{
    return &monitor->entries[(monitor->total - 1 - age) % BUS_ENTRIES];
}

static void name_changes(bus_monitor *monitor, const jungle_chip *chip, bus_entry *entry)
{
    const jungle_transfer *transfer = &entry->transfer;
    const bool is_read = transfer->address & 1;
    const jungle_field *fields = is_read ? chip->status : chip->fields;
    const size_t field_count = is_read ? chip->status_count : chip->field_count;
    for (int i = is_read ? 0 : 1; i < transfer->count; i++) {
        const uint8_t address = (uint8_t)(is_read ? i : transfer->bytes[0] + i - 1);
        uint8_t *known = &monitor->bytes[is_read][address];
        for (const jungle_field *field = fields; field < fields + field_count; field++) {
            const int value = jungle_field_extract(field, transfer->bytes[i]);
            if (field->address == address && value != jungle_field_extract(field, *known)) {
                const size_t used = strlen(entry->changes);
                snprintf(entry->changes + used, sizeof entry->changes - used, "%s=%d ", field->name,
                         value);
            }
        }
        *known = transfer->bytes[i];
    }
}

static bool is_same_read(const jungle_transfer *a, const jungle_transfer *b)
{
    return (a->address & 1) && a->address == b->address && a->writer == b->writer &&
           a->acknowledged == b->acknowledged && a->count == b->count &&
           memcmp(a->bytes, b->bytes, a->count) == 0;
}

void bus_monitor_add(bus_monitor *monitor, const jungle_board *board,
                     const jungle_transfer *transfer)
{
    bus_entry *newest = &monitor->entries[(monitor->total + BUS_ENTRIES - 1) % BUS_ENTRIES];
    if (monitor->total > 0 && is_same_read(&newest->transfer, transfer)) {
        newest->repeats++;
        return;
    }
    bus_entry *entry = &monitor->entries[monitor->total++ % BUS_ENTRIES];
    *entry = (bus_entry){.transfer = *transfer, .repeats = 1};
    if (transfer->acknowledged) {
        name_changes(monitor, jungle_board_chip(board), entry);
    }
}
