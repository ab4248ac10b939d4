/* The bus, driven bit by bit at the limits of its timing. */
#include "tests/datasheet/m52778sp/setups.h"

enum {
    ADDRESS = 0xBA,
    CUT_OFF_R = 0x0D,
    MOST_EDGES = 400
};

typedef struct {
    double low_s, high_s;
    double data_s; /* from the clock's fall to the change of data */
} bit_timing;

/* Each at its least. */
static const double FREE_S = 4.7e-6, START_HOLD_S = 4e-6, START_SETUP_S = 4.7e-6,
                    STOP_SETUP_S = 4e-6;

/* One wire, which starts high. */
typedef struct {
    int count;
    double flips_s[MOST_EDGES];
    int64_t first_tick;
} wire;

typedef struct {
    bit_timing timing;
    double now_s;
    wire scl, sda;
} master;

static void drive(wire *line, bool high, double at_s)
{
    if (high == (line->count % 2 == 1)) {
        line->flips_s[line->count++] = at_s;
    }
}

/* From the clock's fall to its next rise. */
static void offer(master *bus, bool data)
{
    drive(&bus->scl, false, bus->now_s);
    drive(&bus->sda, data, bus->now_s + bus->timing.data_s);
    bus->now_s += bus->timing.low_s;
    drive(&bus->scl, true, bus->now_s);
}

/* A start, and a write that takes one cut-off to its top. */
static void raise_cut_off(master *bus, int channel)
{
    const int bytes[] = {ADDRESS, CUT_OFF_R + channel, 255};
    drive(&bus->sda, false, bus->now_s);
    bus->now_s += START_HOLD_S;
    for (int bit = 0; bit < 9 * COUNT(bytes); bit++) {
        offer(bus, (bytes[bit / 9] << 1 | 1) >> (8 - bit % 9) & 1);
        bus->now_s += bus->timing.high_s;
    }
}

static void stop(master *bus)
{
    offer(bus, false);
    drive(&bus->sda, true, bus->now_s + STOP_SETUP_S);
    bus->now_s += STOP_SETUP_S + FREE_S;
}

static void play(void *state, const stretch *now, float *samples, float *quadrature)
{
    (void)quadrature;
    wire *line = state;
    line->first_tick = line->first_tick ? line->first_tick : now->tick;
    for (int i = 0, flips = 0; i < now->count; i++) {
        const double at_s = (double)(now->tick + i - line->first_tick) / now->clock_hz;
        while (flips < line->count && line->flips_s[flips] <= at_s) {
            flips++;
        }
        samples[i] = flips % 2 ? 1.5F : 3; /* the worst levels that the datasheet allows */
    }
}

/* Three writes, joined by a repeated start and then by a stop and a start. */
static bool takes_writes(bit_timing timing)
{
    master bus = {.timing = timing, .now_s = 10e-6};
    raise_cut_off(&bus, 0);
    offer(&bus, true);
    bus.now_s += START_SETUP_S;
    raise_cut_off(&bus, 1);
    stop(&bus);
    raise_cut_off(&bus, 2);
    stop(&bus);

    rig *r = settled(m52778sp_black);
    const double before_v = dc(r, G_OUT);
    feed_from(r, SCL, play, &bus.scl, sizeof bus.scl, 0);
    feed_from(r, SDA, play, &bus.sda, sizeof bus.sda, 0);
    run(r, bus.now_s);
    return fmin(fmin(dc(r, R_OUT), dc(r, G_OUT)), dc(r, B_OUT)) > before_v + 0.45;
}

METHOD(timing, "bus_*")
{
    const bool short_low = takes_writes((bit_timing){4.7e-6, 5.3e-6, 2e-6});
    const bool short_high = takes_writes((bit_timing){6e-6, 4e-6, 2e-6});
    const bool at_full_rate = short_low && short_high;
    report_works(100e3, at_full_rate, "bus_clock_frequency");
    report_works(4.7e-6, short_low, "bus_clock_low");
    report_works(4e-6, short_high, "bus_clock_high");
    report_works(FREE_S, at_full_rate, "bus_free_time");
    report_works(START_HOLD_S, at_full_rate, "bus_start_hold");
    report_works(START_SETUP_S, at_full_rate, "bus_start_setup");
    report_works(STOP_SETUP_S, at_full_rate, "bus_stop_setup");
    report_works(0, takes_writes((bit_timing){5e-6, 5e-6, 0}), "bus_data_hold");
    report_works(250e-9, takes_writes((bit_timing){5e-6, 5e-6, 4.75e-6}), "bus_data_setup");
}

CHECK(data_that_changes_under_a_high_clock_is_not_taken)
{
    expect(takes_writes((bit_timing){5e-6, 5e-6, 6e-6}), 0, 0, "writes taken");
}

static bool answers(rig *r, uint8_t address)
{
    return exchange(r, (jungle_transfer){.address = address, .count = 2, .bytes = {CUT_OFF_R, 1}})
        .acknowledged;
}

CHECK(the_assumed_address_can_be_changed)
{
    rig *moved = RIG(.bus_address = 0x8A);
    expect(answers(RIG(), ADDRESS), 1, 1, "BAh by default");
    expect(answers(moved, ADDRESS), 0, 0, "BAh once it is moved");
    expect(answers(moved, 0x8A), 1, 1, "8Ah once it is moved");
}
