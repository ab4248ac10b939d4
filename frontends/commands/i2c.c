/* jungle i2c: a bus log, explained as a chip's fields. */
#include "frontends/cli/command.h"
#include "frontends/cli/play.h"
#include "frontends/replay/replay.h"
#include "frontends/writers/file.h"

#include <string.h>

typedef struct {
    const char *chip;
    uint8_t address;
    double rate_hz;
    bool changes;
} i2c_settings;

enum {
    NEVER_SEEN = -1,
    STATUS_BANK = 1
};

typedef struct {
    FILE *stream;
    const jungle_chip *chip;
    bool changes_only;
    const jungle_log_entry *unannounced; /* its heading waits for the first row under it */
    int last[2][UINT8_MAX + 1];          /* each register's byte, and each status byte */
} explainer;

static void announce(explainer *self)
{
    const jungle_log_entry *entry = self->unannounced;
    if (!entry) {
        return;
    }
    self->unannounced = NULL;
    (void)fprintf(self->stream, "line %lld", (long long)entry->line);
    if (entry->timed) {
        (void)fprintf(self->stream, ", %.6f s", entry->time_s);
    }
    (void)fputs(entry->transfer.address & 1 ? ": read" : ": write", self->stream);
    for (size_t i = 0; i < entry->length && i < JUNGLE_TRANSFER_MAX_BYTES; i++) {
        if (i < entry->transfer.count) {
            (void)fprintf(self->stream, " %02X", entry->transfer.bytes[i]);
        } else {
            (void)fputs(" ??", self->stream);
        }
    }
    (void)fputs(entry->transfer.acknowledged ? "\n" : " (not acknowledged)\n", self->stream);
}

static void explain_field(explainer *self, const jungle_field *field, int value)
{
    char setting[80];
    char meaning[80] = "";
    (void)snprintf(setting, sizeof setting, "%s = %d", field->name, value);
    const bool coded = jungle_field_meaning(field, value, meaning, sizeof meaning);
    announce(self);
    (void)fprintf(self->stream, "    %-24s %s%s%s\n", setting, field->summary, coded ? ": " : "",
                  meaning);
}

static void explain_byte(explainer *self, int bank, uint8_t address, uint8_t byte)
{
    const jungle_field *table = bank == STATUS_BANK ? self->chip->status : self->chip->fields;
    const size_t count = bank == STATUS_BANK ? self->chip->status_count : self->chip->field_count;
    const int before = self->changes_only ? self->last[bank][address] : NEVER_SEEN;
    bool known = false;
    self->last[bank][address] = byte;
    for (size_t i = 0; i < count; i++) {
        const int value = jungle_field_extract(&table[i], byte);
        known |= table[i].address == address;
        if (table[i].address == address &&
            (before == NEVER_SEEN || value != jungle_field_extract(&table[i], (uint8_t)before))) {
            explain_field(self, &table[i], value);
        }
    }
    if (!known && before != byte) {
        announce(self);
        (void)fprintf(self->stream, "    the %s has no %s 0x%02X\n", self->chip->name,
                      bank == STATUS_BANK ? "status byte" : "register", address);
    }
}

static void explain_entry(explainer *self, const jungle_log_entry *entry)
{
    const jungle_transfer *transfer = &entry->transfer;
    jungle_register_write writes[JUNGLE_TRANSFER_MAX_BYTES];
    const size_t write_count = jungle_chip_writes(self->chip, transfer, writes);
    self->unannounced = entry;
    if (!self->changes_only) {
        announce(self);
    }
    for (size_t i = 0; i < write_count; i++) {
        explain_byte(self, 0, writes[i].subaddress, writes[i].byte);
    }
    for (uint8_t i = 0; transfer->address & 1 && i < transfer->count; i++) {
        explain_byte(self, STATUS_BANK, i, transfer->bytes[i]);
    }
}

static bool explain_log(const i2c_settings *settings, const char *path, output_file *out,
                        jungle_error *error)
{
    const jungle_chip *chip = jungle_chip_find(settings->chip, error);
    if (!chip) {
        return false;
    }
    const uint8_t address = settings->address ? settings->address : chip->bus_address;
    jungle_bus_log log;
    if (!replay_read(&log, path, chip, address, settings->rate_hz, error)) {
        return false;
    }
    explainer self = {.stream = out->stream, .chip = chip, .changes_only = settings->changes};
    memset(self.last, NEVER_SEEN, sizeof self.last);
    for (size_t i = 0; i < log.count; i++) {
        if (replay_is_for(&log.entries[i], address)) {
            explain_entry(&self, &log.entries[i]);
        }
    }
    jungle_bus_log_free(&log);
    return true;
}

static exit_status run(void *settings, word_list operands)
{
    jungle_error error;
    output_file out = {0};
    const bool ok =
        output_open(&out, "-", &error) && explain_log(settings, operands.at[0], &out, &error);
    return output_close(&out, ok ? &error : NULL) && ok ? STATUS_OK : say_error(&error);
}

static const option TABLE[] = {
    {"chip", "NAME", "the chip, from 'jungle chips' (default tb1261f)", option_text,
     .offset = offsetof(i2c_settings, chip)},
    {"address", "BYTE", "the chip's bus address, in place of its own", option_address,
     offsetof(i2c_settings, address), .min = 8, .max = 0xfe},
    {"i2c-rate", "HZ", "the logic analyser's rate, for sigrok's sample numbers", option_number,
     offsetof(i2c_settings, rate_hz), .min = 1, .max = 1e12},
    {"changes", NULL, "show a field only when its value changes", option_flag,
     .offset = offsetof(i2c_settings, changes)},
    {0}};

static const option_group GROUP = {"Options", TABLE};

const command i2c_command = {
    .name = "i2c",
    .usage = "LOG [OPTION...]",
    .summary = "explain a bus log as a chip's fields",
    .description = "Prints each transfer for the chip, with the fields that it writes or reads and "
                   "what their values mean. "
                   "LOG is sigrok-cli text, either Saleae export, i2cset and i2ctransfer lines, or "
                   "a VCD of SCL and SDA; - is standard input.\n"
                   "To see what the log does to the picture, give it to 'jungle view' or 'jungle "
                   "decode' with --i2c.",
    .examples =
        (const command_example[]){
            {"i2c capture.vcd --changes", "see what a set's controller changed, and when"},
            {"i2c service.csv --chip u4930b", "read a Saleae export, for another chip"},
            {0}},
    .options = (const option_use[]){{&GROUP, 0}, {0}},
    .settings_size = sizeof(i2c_settings),
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
