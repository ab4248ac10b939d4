/* Look-ups in a chip's tables. */
#include "jungle/chip.h"

#include "sim/choices.h"
#include "sim/error.h"
#include "sim/spelling.h"

#include <inttypes.h>

static const jungle_field *find(const jungle_field *table, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (name_matches(table[i].name, name)) {
            return &table[i];
        }
    }
    return NULL;
}

static void report_unknown(const jungle_chip *chip, const char *kind, const jungle_field *table,
                           size_t count, const char *name, jungle_error *error)
{
    suggestion search = {.typed = name};
    for (size_t i = 0; i < count; i++) {
        suggestion_offer(&search, table[i].name);
    }
    if (!search.nearest) {
        error_set(error, "the %s has no %ss; choose another chip", chip->name, kind);
        return;
    }
    error_set(error,
              "the %s has no %s '%.80s'; the nearest is '%s', and 'jungle chips %s' lists them all",
              chip->name, kind, name, search.nearest, chip->name);
}

const jungle_field *jungle_chip_field(const jungle_chip *chip, const char *name,
                                      jungle_error *error)
{
    const jungle_field *field = find(chip->fields, chip->field_count, name);
    if (!field && find(chip->status, chip->status_count, name)) {
        error_set(error,
                  "'%s' of the %s can only be read; 'jungle chips %s' lists the fields that can be "
                  "written",
                  name, chip->name, chip->name);
    } else if (!field) {
        report_unknown(chip, "field", chip->fields, chip->field_count, name, error);
    }
    return field;
}

const jungle_field *jungle_chip_status(const jungle_chip *chip, const char *name,
                                       jungle_error *error)
{
    const jungle_field *field = find(chip->status, chip->status_count, name);
    if (!field) {
        report_unknown(chip, "status field", chip->status, chip->status_count, name, error);
    }
    return field;
}

const jungle_pin *jungle_chip_pin(const jungle_chip *chip, int number, jungle_error *error)
{
    for (size_t i = 0; i < chip->pin_count; i++) {
        if (chip->pins[i].number == number) {
            return &chip->pins[i];
        }
    }
    error_set(error, "the %s has no modelled pin %d; 'jungle chips %s' lists its pins", chip->name,
              number, chip->name);
    return NULL;
}

const jungle_pin *jungle_chip_pin_for(const jungle_chip *chip, jungle_pin_use use)
{
    for (size_t i = 0; i < chip->pin_count; i++) {
        if (chip->pins[i].use == use) {
            return &chip->pins[i];
        }
    }
    return NULL;
}

bool jungle_chip_has_map(const jungle_chip *chip, jungle_error *error)
{
    if (!chip->bus_address) {
        return FAIL(
            error,
            "the bus map of the %s is unknown, so it takes no raw I2C; set its fields by name",
            chip->name);
    }
    return true;
}

int jungle_field_max(const jungle_field *field)
{
    return (2 << (field->msb - field->lsb)) - 1;
}

bool jungle_field_accepts(const jungle_field *field, int64_t value, jungle_error *error)
{
    if (value < 0 || value > jungle_field_max(field)) {
        return FAIL(error, "%" PRId64 " does not fit the %d-bit field '%s'; give 0 to %d", value,
                    field->msb - field->lsb + 1, field->name, jungle_field_max(field));
    }
    return true;
}

int jungle_field_extract(const jungle_field *field, uint8_t byte)
{
    return (byte >> field->lsb) & jungle_field_max(field);
}

bool jungle_field_meaning(const jungle_field *field, int value, char *text, size_t size)
{
    return field->codes && choices_copy(field->codes, value, text, size);
}
