/* What the caller connects to a board's pins: holds, drives and probes. */
#include "sim/board_state.h"
#include "sim/error.h"

static const jungle_pin *drivable_pin(const jungle_chip *chip, int number, jungle_error *error)
{
    const jungle_pin *pin = jungle_chip_pin(chip, number, error);
    if (pin && pin->role == JUNGLE_PIN_OUTPUT) {
        error_set(error, "pin %d (%s) of the %s is an output; drive an input or a filter pin",
                  number, pin->name, chip->name);
        return NULL;
    }
    return pin;
}

static bool check_drive(const jungle_chip *chip, const jungle_drive *drives, size_t index,
                        jungle_error *error)
{
    const jungle_drive *drive = &drives[index];
    const jungle_pin *pin = drivable_pin(chip, drive->pin, error);
    if (!pin) {
        return false;
    }
    if (drive->quadrature && pin->unit != JUNGLE_UNIT_ENVELOPE) {
        return FAIL(error, "pin %d (%s) takes plain volts; give it no quadrature", pin->number,
                    pin->name);
    }
    if (!(fabs(drive->center_hz) <= 1e10)) {
        return FAIL(error, "the drive on pin %d has no usable centre frequency; give one in hertz",
                    pin->number);
    }
    for (size_t i = 0; i < index; i++) {
        if (drives[i].pin == drive->pin) {
            return FAIL(error, "pin %d is driven twice; add the two signals into one", drive->pin);
        }
    }
    return true;
}

bool board_pins_check(const jungle_board *board, const jungle_io *io, jungle_error *error)
{
    if (io->drive_count > BOARD_MAX_DRIVES) {
        return FAIL(error, "%zu pins are driven; drive at most %d, and hold the steady ones",
                    io->drive_count, BOARD_MAX_DRIVES);
    }
    for (size_t i = 0; i < io->drive_count; i++) {
        if (!check_drive(board->chip, io->drives, i, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < io->probe_count; i++) {
        if (!jungle_chip_pin(board->chip, io->probes[i].pin, error)) {
            return false;
        }
    }
    return true;
}

static const jungle_drive *drive_on(const jungle_io *io, int pin)
{
    for (size_t i = 0; i < io->drive_count; i++) {
        if (io->drives[i].pin == pin) {
            return &io->drives[i];
        }
    }
    return NULL;
}

static bool is_bus_pin(const jungle_board *board, int pin)
{
    return pin == board->bus.scl_pin || pin == board->bus.sda_pin;
}

/* Brings a pin's state into line with its tie. A drive outranks a hold. */
static void retie(jungle_board *board, int number, float first_sample)
{
    const pin_tie *tie = &board->ties[number];
    pin_state *pin = &board->pins.pin[number];
    pin->forced = tie->held || tie->driven;
    pin->source = tie->driven ? first_sample : tie->level;
    pin->ohms = tie->driven ? 0 : tie->ohms;
    pin->signal = wave_level(pin->source);
    board->pins.attended = true;
    board->held_count = 0;
    for (int i = 0; i < PIN_LIMIT; i++) {
        if (board->ties[i].held && !board->ties[i].driven) {
            board->held_pins[board->held_count++] = i;
        }
    }
    board_bus *bus = &board->bus;
    if (!is_bus_pin(board, number)) {
        board->stale = true;
        return;
    }
    bus->forced = board->pins.pin[bus->scl_pin].forced || board->pins.pin[bus->sda_pin].forced;
    bus->retied = true;
    if (!bus->busy) {
        bus->next_tick = board->tick;
    }
}

static float admitted(float volts)
{
    return isfinite(volts) ? (float)clamp(volts, -BOARD_LIMIT_V, BOARD_LIMIT_V) : 0;
}

void board_pins_connect(jungle_board *board, const jungle_io *io)
{
    for (size_t i = 0; i < board->chip->pin_count; i++) {
        const int number = board->chip->pins[i].number;
        const jungle_drive *drive = drive_on(io, number);
        board->pins.pin[number].probed = false;
        if (board->ties[number].driven != (drive != NULL)) {
            board->ties[number].driven = drive != NULL;
            retie(board, number, drive && drive->samples ? admitted(drive->samples[0]) : 0);
        }
    }
    for (size_t i = 0; i < io->probe_count; i++) {
        board->pins.pin[io->probes[i].pin].probed = true;
    }
    board->pins.attended = io->probe_count > 0 || io->drive_count > 0 || board->held_count > 0;
}

wave board_pins_outside(const jungle_board *board, const jungle_io *io, size_t done, int pin,
                        double open_v)
{
    if (!board->pins.pin[pin].forced) {
        return wave_level(open_v);
    }
    const jungle_drive *drive = drive_on(io, pin);
    if (drive) {
        return wave_of(drive->samples ? drive->samples + done : NULL);
    }
    return wave_level(board->ties[pin].level);
}

static const float *admit(span_buffer *room, const float *samples, size_t done, const span *now)
{
    if (samples) {
        now->samples->admit(room->at, samples + done, BOARD_LIMIT_V, now->count);
    } else {
        now->samples->fill(room->at, 0, now->count);
    }
    return room->at;
}

/* Samples that need no mending are used where they lie, if enough follow to serve as slack. */
void board_socket(jungle_board *board, const float *const planes[2], size_t done, size_t ticks,
                  const span *now, wave signal[2])
{
    const bool has_slack = ticks - done >= (size_t)now->count + KERNEL_SLACK;
    for (int p = 0; p < 2; p++) {
        if (!planes[p]) {
            signal[p] = wave_level(0);
        } else if (has_slack && now->samples->within(planes[p] + done, BOARD_LIMIT_V, now->count)) {
            signal[p] = wave_of(planes[p] + done);
        } else {
            signal[p] = wave_of(admit(&board->socket[p], planes[p], done, now));
        }
    }
}

void board_pins_apply(jungle_board *board, const jungle_io *io, size_t done, const span *now)
{
    /* Anew for each span, because the chip also puts its own signal on some of them. */
    for (int i = 0; i < board->held_count; i++) {
        const int pin = board->held_pins[i];
        pin_put(&board->pins, pin, wave_level(board->ties[pin].level));
    }
    for (size_t i = 0; i < io->drive_count; i++) {
        const jungle_drive *drive = &io->drives[i];
        const float *samples = admit(&board->drives[i][0], drive->samples, done, now);
        const float *quadrature = board->ties[drive->pin].envelope
                                      ? admit(&board->drives[i][1], drive->quadrature, done, now)
                                      : NULL;
        pin_put_envelope(&board->pins, drive->pin,
                         (envelope_wave){.samples = samples,
                                         .quadrature = quadrature,
                                         .center_hz = drive->center_hz});
    }
}

/* The caller's arrays have no slack, so kernels cannot write them. */
static void copy_out(float *out, size_t done, const float *samples, float level, int count)
{
    if (out && samples) {
        memcpy(out + done, samples, (size_t)count * sizeof *out);
    } else if (out) {
        for (int i = 0; i < count; i++) {
            out[done + (size_t)i] = level;
        }
    }
}

void board_pins_collect(jungle_board *board, const jungle_io *io, size_t done, const span *now)
{
    for (size_t i = 0; i < io->drive_count; i++) {
        board->pins.pin[io->drives[i].pin].source = board->drives[i][0].at[now->count - 1];
    }
    for (size_t i = 0; i < io->probe_count; i++) {
        const jungle_probe *probe = &io->probes[i];
        const wave signal = is_bus_pin(board, probe->pin) ? wave_of(board->pins.room[probe->pin].at)
                                                          : pin_read(&board->pins, probe->pin);
        copy_out(probe->samples, done, signal.samples, signal.level, now->count);
        copy_out(probe->quadrature, done, pin_read_envelope(&board->pins, probe->pin).quadrature, 0,
                 now->count);
    }
}

static void tie_pin(jungle_board *board, int pin, bool held, float level, float ohms)
{
    pin_tie *tie = &board->ties[pin];
    if (tie->held == held && tie->level == level && tie->ohms == ohms) {
        return;
    }
    tie->held = held;
    tie->level = level;
    tie->ohms = ohms;
    if (!tie->driven) {
        retie(board, pin, 0);
    }
}

bool jungle_board_hold(jungle_board *board, int pin, double level, double ohms, jungle_error *error)
{
    if (!drivable_pin(board->chip, pin, error)) {
        return false;
    }
    if (!(fabs(level) <= BOARD_LIMIT_V)) {
        return FAIL(error, "%g V cannot be put on pin %d; stay within %g V of ground", level, pin,
                    BOARD_LIMIT_V);
    }
    if (!(ohms >= 0 && ohms <= 1e12)) {
        return FAIL(error, "%g ohms is no source resistance for pin %d; give 0 to 1e12", ohms, pin);
    }
    tie_pin(board, pin, true, (float)level, (float)ohms);
    return true;
}

void jungle_board_release(jungle_board *board, int pin)
{
    if (pin > 0 && pin < PIN_LIMIT) {
        tie_pin(board, pin, false, 0, 0);
    }
}
