/* Turns the levels of SCL and SDA into a log's entries, as a bystander on the bus would. */
#ifndef STIMULI_BUSLOG_SNIFFER_H
#define STIMULI_BUSLOG_SNIFFER_H

#include "stimuli/buslog/log.h"

/* Start with zeros, and a builder. */
typedef struct {
    log_builder builder;
    bool scl, sda;
    bool started, addressed;
    double start_s;
    int bits, byte;
    size_t whole_bytes; /* seen so far: the measure of whether the wires are the right way round */
} i2c_sniffer;

bool sniffer_sense(i2c_sniffer *sniffer, double time_s, bool scl, bool sda);

#endif
