#include "sim/registers.h"

field_place registers_place(const jungle_chip *chip, const jungle_field *table, size_t index)
{
    const jungle_field *field = &table[index];
    const uint8_t mask = (uint8_t)jungle_field_max(field);
    if (!chip->bus_address) {
        return (field_place){(uint8_t)index, 0, mask};
    }
    return (field_place){field->address, field->lsb, mask};
}

int registers_status_bytes(const jungle_chip *chip)
{
    int bytes = 0;
    for (size_t i = 0; i < chip->status_count; i++) {
        const int end = registers_place(chip, chip->status, i).address + 1;
        bytes = end > bytes ? end : bytes;
    }
    return bytes;
}

bool write_cursor_take(write_cursor *cursor, const bus_dialect *dialect, uint8_t byte,
                       uint8_t *subaddress)
{
    if (cursor->finished) {
        return false;
    }
    if (!cursor->has_subaddress) {
        cursor->has_subaddress = true;
        cursor->increments = byte & dialect->increment_bit;
        cursor->subaddress = byte & (uint8_t)~dialect->increment_bit;
        return false;
    }
    *subaddress = cursor->subaddress;
    if (cursor->increments) {
        cursor->subaddress++;
    } else {
        cursor->has_subaddress = false;
        cursor->finished = !dialect->takes_pairs;
    }
    return true;
}

void registers_reset(register_file *file, const jungle_chip *chip)
{
    for (size_t i = 0; i < chip->field_count; i++) {
        file->written[i] = file->active[i] = chip->fields[i].reset;
        file->writer[i] = JUNGLE_WRITER_POWER_ON;
    }
}

uint8_t registers_compose(const register_file *file, const jungle_chip *chip, int field,
                          uint8_t value)
{
    const uint8_t subaddress = registers_place(chip, chip->fields, (size_t)field).address;
    int byte = 0;
    for (size_t i = 0; i < chip->field_count; i++) {
        const field_place place = registers_place(chip, chip->fields, i);
        if (place.address == subaddress) {
            byte |= ((int)i == field ? value : file->written[i]) << place.shift;
        }
    }
    return (uint8_t)byte;
}

void registers_store(register_file *file, const jungle_chip *chip, uint8_t subaddress, uint8_t byte,
                     jungle_writer writer, int field)
{
    for (size_t i = 0; i < chip->field_count; i++) {
        const field_place place = registers_place(chip, chip->fields, i);
        if (place.address != subaddress) {
            continue;
        }
        file->written[i] = field_in_byte(place, byte);
        if (field == REGISTERS_WHOLE_BYTE || field == (int)i) {
            file->writer[i] = (uint8_t)writer;
        }
    }
}

bool registers_activate(register_file *file, const jungle_chip *chip, uint8_t first_subaddress)
{
    bool changed = false;
    for (size_t i = 0; i < chip->field_count; i++) {
        if (file->active[i] != file->written[i] && chip->fields[i].address >= first_subaddress) {
            file->active[i] = file->written[i];
            changed = true;
        }
    }
    return changed;
}
