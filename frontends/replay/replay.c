#include "frontends/replay/replay.h"

#include "frontends/cli/messages.h"
#include "sim/error.h"

#include <stdio.h>
#include <string.h>

enum {
    LISTED_ADDRESSES = 8
};

/* Such as "0xA0, 0xC0". Returns how many transfers went to them. */
static size_t list_others(const jungle_bus_log *log, uint8_t address, char *list, size_t size)
{
    bool seen[UINT8_MAX + 1] = {false};
    size_t count = 0;
    int listed = 0;
    list[0] = '\0';
    for (size_t i = 0; i < log->count; i++) {
        const uint8_t other = log->entries[i].transfer.address & 0xFE;
        const size_t used = strlen(list);
        count += other != address;
        if (other != address && !seen[other] && listed++ <= LISTED_ADDRESSES) {
            (void)snprintf(list + used, size - used,
                           listed > LISTED_ADDRESSES ? "%s..." : "%s0x%02X", used ? ", " : "",
                           other);
        }
        seen[other] = true;
    }
    return count;
}

static void tell_what_is_ignored(const jungle_bus_log *log, const char *path,
                                 const jungle_chip *chip, uint8_t address)
{
    char others[8 * LISTED_ADDRESSES];
    const size_t ignored = list_others(log, address, others, sizeof others);
    const char *plural = ignored == 1 ? "" : "s";
    if (log->count == 0) {
        say_warning("%s has no transfers, so nothing for the %s; check the analyser's channels",
                    path, chip->name);
    } else if (ignored == log->count) {
        say_warning("%s has nothing for the %s at 0x%02X (7-bit 0x%02X), only %zu transfer%s for "
                    "%s; check --chip, or give --address",
                    path, chip->name, address, address >> 1, ignored, plural, others);
    } else if (ignored) {
        say("%s: ignored %zu transfer%s for other devices (%s)", path, ignored, plural, others);
    }
    if (log->needs_rate) {
        say_warning("%s counts samples, so its times are unknown and it is taken in order; give "
                    "the analyser's rate with --i2c-rate",
                    path);
    }
}

bool replay_read(jungle_bus_log *log, const char *path, const jungle_chip *chip, uint8_t address,
                 double rate_hz, jungle_error *error)
{
    if (!jungle_chip_has_map(chip, error) || !jungle_bus_log_read(log, path, rate_hz, error)) {
        return false;
    }
    for (size_t i = 0; i < log->count; i++) {
        const jungle_log_entry *entry = &log->entries[i];
        if (entry->transfer.address == address && entry->length > JUNGLE_TRANSFER_MAX_BYTES) {
            error_set(
                error,
                "%s:%lld: a write of %zu bytes is too long; split it into writes of at most %d",
                path, (long long)entry->line, entry->length, JUNGLE_TRANSFER_MAX_BYTES);
            jungle_bus_log_free(log);
            return false;
        }
    }
    tell_what_is_ignored(log, path, chip, address);
    return true;
}

bool replay_schedule(const char *path, replay_options options, bus_schedule *schedule,
                     jungle_board *board, jungle_error *error)
{
    const uint8_t address = jungle_board_bus_address(board);
    jungle_bus_log log;
    if (!replay_read(&log, path, jungle_board_chip(board), address, options.rate_hz, error)) {
        return false;
    }
    bool ok = true;
    int64_t tick = JUNGLE_NOW;
    for (size_t i = 0; ok && i < log.count; i++) {
        const jungle_log_entry *entry = &log.entries[i];
        if (!replay_is_for(entry, address) || entry->length == 0) {
            continue;
        }
        /* The order of the file holds, even where its times step back. */
        const int64_t own_tick = entry->timed || options.shift_s != 0
                                     ? board_tick_at(board, entry->time_s + options.shift_s)
                                     : JUNGLE_NOW;
        tick = own_tick > tick ? own_tick : tick;
        jungle_transfer transfer = entry->transfer;
        transfer.tick = tick;
        transfer.count =
            (uint8_t)(entry->length < JUNGLE_TRANSFER_MAX_BYTES ? entry->length
                                                                : JUNGLE_TRANSFER_MAX_BYTES);
        ok = schedule_send(schedule, board, &transfer, error);
    }
    jungle_bus_log_free(&log);
    return ok;
}
