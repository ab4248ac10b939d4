#include "sim/i2c_slave.h"

enum {
    DATA_CLOCKS = 8,
    BYTE_CLOCKS = 9
};

i2c_slave i2c_slave_make(uint8_t address)
{
    return (i2c_slave){.address = address, .seen = {true, true}};
}

static i2c_event clock_rose(i2c_slave *slave, bool sda)
{
    slave->clocks++;
    if (slave->clocks <= DATA_CLOCKS) {
        slave->byte = (uint8_t)(slave->byte << 1 | sda);
        return I2C_NOTHING;
    }
    if (slave->phase == I2C_ADDRESS) {
        slave->phase = slave->byte & 1 ? I2C_READ : I2C_WRITE;
        slave->index = 0;
    } else {
        slave->index++;
    }
    if (slave->phase != I2C_READ) {
        return I2C_NOTHING;
    }
    if (sda) { /* the master declines another byte */
        slave->phase = I2C_IDLE;
        return I2C_NOTHING;
    }
    return I2C_REQUESTED;
}

static i2c_event clock_fell(i2c_slave *slave)
{
    slave->clocks %= BYTE_CLOCKS;
    const bool acknowledging = slave->clocks == DATA_CLOCKS;
    if (slave->phase == I2C_READ) {
        slave->pulls_sda = !acknowledging && !(slave->byte & 0x80);
        return I2C_NOTHING;
    }
    if (acknowledging && slave->phase == I2C_ADDRESS && (slave->byte & 0xFE) != slave->address) {
        slave->phase = I2C_IDLE;
        return I2C_NOTHING;
    }
    slave->pulls_sda = acknowledging;
    return acknowledging && slave->phase == I2C_WRITE ? I2C_RECEIVED : I2C_NOTHING;
}

i2c_event i2c_slave_sense(i2c_slave *slave, i2c_lines others)
{
    const bool sda = others.sda && !slave->pulls_sda;
    i2c_event event = I2C_NOTHING;
    if (others.scl && slave->seen.scl && sda != slave->seen.sda) {
        slave->phase = sda ? I2C_IDLE : I2C_ADDRESS; /* stop or start */
        slave->clocks = 0;
    } else if (others.scl != slave->seen.scl && slave->phase != I2C_IDLE) {
        event = others.scl ? clock_rose(slave, sda) : clock_fell(slave);
    }
    slave->seen = (i2c_lines){others.scl, others.sda && !slave->pulls_sda};
    return event;
}
