#include "sim/i2c_master.h"

#define STEPS_PER_SECOND 400e3

/* A bit's four steps are: SCL falls, SDA changes, SCL rises, rest. The stop is shaped as one more
 * 0 bit, after which SDA rises. Every interval meets the standard mode's minimum. */
enum {
    START_STEPS = 2,
    BIT_STEPS = 4,
    FREE_STEPS = 2,
    BYTE_BITS = 9,
    ACKNOWLEDGE_BIT = 8
};

static int64_t step_ticks(double clock_hz, int step)
{
    return (int64_t)(step * clock_hz / STEPS_PER_SECOND);
}

static int bit_step(int bit)
{
    return START_STEPS + BIT_STEPS * bit;
}

int64_t i2c_byte_ticks(double clock_hz, int index)
{
    return step_ticks(clock_hz, bit_step(BYTE_BITS * (index + 1) + ACKNOWLEDGE_BIT));
}

int64_t i2c_transfer_ticks(double clock_hz, int count)
{
    return step_ticks(clock_hz, bit_step(BYTE_BITS * (count + 1) + 1) + FREE_STEPS);
}

void i2c_master_begin(i2c_master *master, const jungle_transfer *transfer)
{
    *master = (i2c_master){
        .transfer = *transfer,
        .bits = BYTE_BITS * (transfer->count + 1),
        .out = {true, true},
    };
    master->transfer.acknowledged = true;
}

int64_t i2c_master_next_tick(const i2c_master *master, double clock_hz)
{
    return master->transfer.tick + step_ticks(clock_hz, master->step);
}

bool i2c_master_finished(const i2c_master *master)
{
    return master->step == bit_step(master->bits + 1) + FREE_STEPS;
}

static bool is_receiving(const i2c_master *master, int bit)
{
    return bit >= BYTE_BITS && master->transfer.address & 1;
}

static bool bit_to_send(const i2c_master *master, int bit)
{
    const int index = bit / BYTE_BITS - 1;
    const int place = bit % BYTE_BITS;
    if (bit == master->bits) {
        return false;
    }
    if (is_receiving(master, bit)) {
        return place != ACKNOWLEDGE_BIT || bit == master->bits - 1;
    }
    const uint8_t byte = index < 0 ? master->transfer.address : master->transfer.bytes[index];
    return place == ACKNOWLEDGE_BIT || byte & 0x80 >> place;
}

i2c_lines i2c_master_peek(const i2c_master *master)
{
    if (master->step < START_STEPS) {
        return (i2c_lines){true, false};
    }
    const int bit = (master->step - START_STEPS) / BIT_STEPS;
    const int quarter = (master->step - START_STEPS) % BIT_STEPS;
    if (bit > master->bits) {
        return (i2c_lines){true, true};
    }
    return (i2c_lines){quarter >= 2, quarter == 1 ? bit_to_send(master, bit) : master->out.sda};
}

static void sample(i2c_master *master, int bit, bool sda)
{
    const bool acknowledge = bit % BYTE_BITS == ACKNOWLEDGE_BIT;
    if (is_receiving(master, bit)) {
        uint8_t *byte = &master->transfer.bytes[bit / BYTE_BITS - 1];
        *byte = acknowledge ? *byte : (uint8_t)(*byte << 1 | sda);
    } else if (acknowledge && sda) {
        master->transfer.acknowledged = false;
        master->bits = bit + 1;
    }
}

void i2c_master_step(i2c_master *master, bool sda)
{
    const i2c_lines next = i2c_master_peek(master);
    const int bit = (master->step - START_STEPS) / BIT_STEPS;
    if (next.scl && !master->out.scl && bit < master->bits) {
        sample(master, bit, sda);
    }
    master->out = next;
    master->step++;
}
