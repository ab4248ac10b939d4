#include "models/firmware/controller.h"

#include "models/firmware/firmware.h"

#include <string.h>

typedef struct {
    int64_t polls, next_poll_tick;
    size_t next_field; /* each field gets one write a poll, in the order of the table */
    uint8_t wanted[REGISTERS_MAX_FIELDS];
    _Alignas(max_align_t) unsigned char memory[FIRMWARE_MEMORY_BYTES];
} firmware_state;

static bus_request next_request(const void *state, const controller_port *port)
{
    const firmware_state *firmware = state;
    const register_file *registers = port->registers;
    bus_request request = {.transfer.writer = JUNGLE_WRITER_FIRMWARE,
                           .field = REGISTERS_WHOLE_BYTE};
    for (size_t i = firmware->next_field; firmware->polls && i < port->chip->field_count; i++) {
        if (registers->writer[i] <= JUNGLE_WRITER_FIRMWARE &&
            registers->written[i] != firmware->wanted[i]) {
            request.field = (int)i;
            request.value = firmware->wanted[i];
            return request;
        }
    }
    const int status_bytes = registers_status_bytes(port->chip);
    request.transfer.tick = firmware->next_poll_tick;
    request.transfer.address = port->options->bus_address | 1;
    request.transfer.count = (uint8_t)(status_bytes ? status_bytes : 1);
    return request;
}

static void decide(firmware_state *firmware, const controller_port *port, const uint8_t *bytes)
{
    const jungle_chip *chip = port->chip;
    uint8_t status[REGISTERS_MAX_STATUS] = {0};
    for (size_t i = 0; i < chip->status_count; i++) {
        const field_place place = registers_place(chip, chip->status, i);
        status[i] = field_in_byte(place, bytes[place.address]);
    }
    memcpy(firmware->wanted, port->registers->written, sizeof firmware->wanted);
    firmware_decide *const *program = port->program;
    (*program)(&(firmware_poll){
        .options = port->options,
        .poll = firmware->polls++,
        .status = status,
        .field = port->registers->written,
        .writer = port->registers->writer,
        .wanted = firmware->wanted,
        .memory = firmware->memory,
    });
    /* A value too wide for its field would spill into its neighbours. */
    for (size_t i = 0; i < chip->field_count; i++) {
        firmware->wanted[i] &= (uint8_t)jungle_field_max(&chip->fields[i]);
    }
    firmware->next_field = 0;
}

static void request_done(void *state, const controller_port *port, const bus_request *request)
{
    firmware_state *firmware = state;
    if (request->field != REGISTERS_WHOLE_BYTE) {
        firmware->next_field = (size_t)request->field + 1;
        return;
    }
    firmware->next_poll_tick =
        request->transfer.tick + (int64_t)(port->options->clock_hz * FIRMWARE_POLL_MS / 1000);
    if (request->transfer.acknowledged) {
        decide(firmware, port, request->transfer.bytes);
    }
}

const controller_class firmware_controller = {sizeof(firmware_state), next_request, request_done};
