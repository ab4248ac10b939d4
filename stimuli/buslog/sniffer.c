#include "stimuli/buslog/sniffer.h"

static bool take_bit(i2c_sniffer *sniffer, bool sda)
{
    log_builder *builder = &sniffer->builder;
    if (sniffer->bits++ < 8) {
        sniffer->byte = (sniffer->byte << 1 | sda) & UINT8_MAX;
        return true;
    }
    sniffer->bits = 0;
    sniffer->whole_bytes++;
    if (sniffer->addressed) {
        return log_add_byte(builder, sniffer->byte);
    }
    sniffer->addressed = true;
    if (!log_begin(builder, sniffer->byte >> 1, sniffer->byte & 1, sniffer->start_s)) {
        return false;
    }
    if (sda) {
        log_refuse(builder);
    }
    return true;
}

bool sniffer_sense(i2c_sniffer *sniffer, double time_s, bool scl, bool sda)
{
    const bool rose = scl && !sniffer->scl;
    if (scl && sniffer->scl && sda != sniffer->sda) {
        sniffer->started = !sda;
        sniffer->addressed = false;
        sniffer->start_s = time_s;
        sniffer->bits = 0;
    }
    sniffer->scl = scl;
    sniffer->sda = sda;
    return !(rose && sniffer->started) || take_bit(sniffer, sda);
}
