/* All that a file of test methods includes. docs/datasheet-bench.md shows how to write one.
 *
 * Figures are in volts, amperes, seconds, hertz and plain ratios unless a name says otherwise. A
 * mistake in a method, such as an unknown field or row, ends the program with a message. */
#ifndef TESTS_DATASHEET_BENCH_H
#define TESTS_DATASHEET_BENCH_H

#include <math.h>

#include "tests/datasheet/rig/readings.h"
#include "tests/datasheet/rig/rig.h"
#include "tests/datasheet/rig/signals.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(array)[0]))

/* Opens a method. `rows` lists the ids that it reports, parted by spaces, with * as a wildcard. */
#define METHOD(name, rows) BENCH_PROCEDURE(name, rows)
/* Opens a test of behaviour for which the datasheet has no row. It runs with the effects. */
#define CHECK(name) BENCH_PROCEDURE(name, NULL)
/* Enrols an array of `effect`. */
#define EFFECTS(table)                                                                             \
    __attribute__((constructor)) static void enrol_##table(void)                                   \
    {                                                                                              \
        bench_enrol((procedure){BENCH_FOLDER, #table, NULL, NULL, table, COUNT(table)});           \
    }

/* Gives a row its figure, which the bench scales to the row's unit: seconds to ns, a ratio to %,
 * Hz/V to Hz/mV. dB, dBuV, degrees, IRE and H are taken as they come. `id` is a format. */
void report(double figure, const char *id, ...) PRINTF_LIKE(2);
/* For a row that describes a stimulus: the figure applied, and whether the chip worked with it. */
void report_works(double figure, bool works, const char *id, ...) PRINTF_LIKE(3);
/* A row's figure as it was reported. Its method is run first if need be. */
double measured(const char *id, ...) PRINTF_LIKE(1);
/* In a CHECK: fails it unless the figure lies within the limits. */
void expect(double figure, double low, double high, const char *what, ...) PRINTF_LIKE(4);

/* Two copies of one rig differ only in the code written to `field`. The pin must then differ by
 * 5 mV or 5 uA at some moment, or else the status field must. */
typedef struct {
    const char *field;
    int from, to;
    int pin; /* 0 with `status` */
    rig_setup *setup;
    const char *settings; /* written first; may be NULL */
    const char *status;
    void (*then)(rig *r); /* a stimulus applied to both after the write; may be NULL */
    double wait_s;        /* before looking */
    double watch_s;       /* 0 is 21 ms, a little over a field */
} effect;

typedef struct {
    const char *folder;
    const char *name;
    const char *rows;
    void (*run)(void);
    const effect *effects;
    int effect_count;
} procedure;

void bench_enrol(procedure entry);

/* The build defines BENCH_FOLDER as the name of the chip's folder. */
#define BENCH_PROCEDURE(name, rows)                                                                \
    static void method_##name(void);                                                               \
    __attribute__((constructor)) static void enrol_##name(void)                                    \
    {                                                                                              \
        bench_enrol((procedure){BENCH_FOLDER, #name, rows, method_##name, NULL, 0});               \
    }                                                                                              \
    static void method_##name(void)

#endif
