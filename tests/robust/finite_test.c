/* Any bus traffic with any samples leaves every pin of every chip finite.
 * SEEDS=N tries more than the usual few. */
#include "tests/capture/fixtures.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_SEEDS = 4,
    ROUNDS = 300,
    MAX_TICKS = 8192,
    MAX_PINS = 96
};

typedef struct {
    uint32_t seed, random;
    const jungle_chip *chip;
    jungle_board *board;
    jungle_generator *generator;
    float signal[2][MAX_TICKS], driven[2][MAX_TICKS];
    float probed[MAX_PINS][2][MAX_TICKS];
} trial;

static size_t pick(trial *self, size_t choices)
{
    return (size_t)((noise_next(&self->random) + 1) / 2 * (double)choices);
}

static float extreme(trial *self)
{
    static const float values[] = {0,      1,       -1,       5,        1e-42F,    1e6F,
                                   -1e20F, FLT_MAX, -FLT_MAX, INFINITY, -INFINITY, NAN};
    return values[pick(self, sizeof values / sizeof values[0])];
}

/* Leaves the samples, or makes them noise, a level, a square wave or a run of extremes. */
static void spoil(trial *self, float *samples, size_t count)
{
    const size_t how = pick(self, 8);
    const float size = extreme(self);
    const size_t period = 1 + pick(self, 900);
    for (size_t i = 0; i < count && how < 4; i++) {
        samples[i] = how == 0   ? size * (float)noise_next(&self->random)
                     : how == 1 ? size
                     : how == 2 ? (i / period % 2 ? size : -size)
                                : extreme(self);
    }
}

static void use_the_bus(trial *self)
{
    for (int i = 0; i < 2 && jungle_board_pending(self->board) < 4; i++) {
        const jungle_field *field = &self->chip->fields[pick(self, self->chip->field_count)];
        const size_t limit = (size_t)jungle_field_max(field);
        const size_t value = pick(self, 2) ? pick(self, limit + 1) : limit * pick(self, 2);
        assert_true(jungle_board_set(self->board, field->name, (int64_t)value, JUNGLE_NOW,
                                     JUNGLE_WRITER_USER, NULL));
    }
    if (self->chip->bus_address && pick(self, 24) == 0) {
        jungle_transfer transfer = {
            .tick = JUNGLE_NOW,
            .writer = JUNGLE_WRITER_LOG,
            .address = (uint8_t)(pick(self, 4) ? self->chip->bus_address + pick(self, 5) / 4
                                               : pick(self, 256)),
            .count = (uint8_t)(1 + pick(self, 40))};
        for (size_t i = 0; i < transfer.count; i++) {
            transfer.bytes[i] = (uint8_t)pick(self, i == 0 && pick(self, 4) ? 24 : 256);
        }
        assert_true(jungle_board_send(self->board, &transfer, NULL));
    }
}

static void check_pins(const trial *self, size_t ticks)
{
    for (size_t p = 0; p < self->chip->pin_count; p++) {
        bool finite = true;
        for (size_t i = 0; i < ticks; i++) {
            finite &= isfinite(self->probed[p][0][i]) && isfinite(self->probed[p][1][i]);
        }
        if (!finite) {
            fail_msg("%s pin %d is not finite before tick %lld of seed %u", self->chip->name,
                     self->chip->pins[p].number, (long long)jungle_board_tick(self->board),
                     self->seed);
        }
    }
}

static void check_audio(void *context, const float *samples, size_t count)
{
    (void)context;
    for (size_t i = 0; i < count; i++) {
        assert_true(isfinite(samples[i]));
    }
}

static void run_round(trial *self)
{
    const size_t ticks = 1 + pick(self, MAX_TICKS);
    assert_true(jungle_generator_read(self->generator,
                                      (float *[]){self->signal[0], self->signal[1]}, ticks, NULL));
    jungle_probe probes[MAX_PINS];
    for (size_t p = 0; p < self->chip->pin_count; p++) {
        const jungle_pin *pin = &self->chip->pins[p];
        probes[p] = (jungle_probe){pin->number, self->probed[p][0],
                                   pin->unit == JUNGLE_UNIT_ENVELOPE ? self->probed[p][1] : NULL};
    }
    for (int p = 0; p < 2; p++) {
        spoil(self, self->signal[p], ticks);
        spoil(self, self->driven[p], ticks);
    }
    const jungle_pin *pin = &self->chip->pins[pick(self, self->chip->pin_count)];
    const bool on_bus = pin->use == JUNGLE_USE_SCL || pin->use == JUNGLE_USE_SDA;
    const bool envelope = pin->unit == JUNGLE_UNIT_ENVELOPE;
    const jungle_drive drive = {pin->number, self->driven[0], envelope ? self->driven[1] : NULL,
                                envelope ? 38.9e6 : 0};
    const jungle_io io = {.signal = {self->signal[0], self->signal[1]},
                          .drives = &drive,
                          .drive_count = pin->role != JUNGLE_PIN_OUTPUT && !on_bus,
                          .probes = probes,
                          .probe_count = self->chip->pin_count,
                          .on_audio = check_audio};
    use_the_bus(self);
    jungle_error error;
    if (!jungle_board_run(self->board, &io, ticks, &error)) {
        fail_msg("%s: %s", self->chip->name, error.message);
    }
    check_pins(self, ticks);
}

static void run_trial(trial *self)
{
    static const char *const specs[] = {"card", "card,system=b", "card,standard=ntsc,signal=yc",
                                        "card,system=l"};
    static const double clocks_hz[] = {27e6, 27e6, 18e6, 54e6};
    self->random = self->seed * 2654435761U;
    const double clock_hz = clocks_hz[pick(self, 4)];
    const char *spec = specs[self->seed % 4];
    spec = strstr(spec, "system") && !self->chip->takes_if ? "card,standard=secam" : spec;
    self->generator =
        jungle_generator_open(&(jungle_generator_options){.spec = spec, .rate_hz = clock_hz}, NULL);
    const jungle_generator_info *made = jungle_generator_describe(self->generator);
    const jungle_board_options options = {.chip = self->chip->name,
                                          .clock_hz = clock_hz,
                                          .signal = made->signal,
                                          .system = made->system,
                                          .bare = pick(self, 4) == 0,
                                          .picture = pick(self, 3) ? JUNGLE_PICTURE_RASTER
                                                                   : JUNGLE_PICTURE_TUBE};
    jungle_error error;
    self->board = jungle_board_open(&options, &error);
    if (!self->board) {
        fail_msg("%s: %s", self->chip->name, error.message);
    }
    for (int round = 0; round < ROUNDS; round++) {
        run_round(self);
    }
    jungle_board_close(self->board);
    jungle_generator_close(self->generator);
}

static void every_pin_stays_finite(void **state)
{
    (void)state;
    static trial self;
    const char *asked = getenv("SEEDS");
    const unsigned long seeds = asked ? strtoul(asked, NULL, 10) : USUAL_SEEDS;
    for (size_t i = 0; jungle_chip_at(i); i++) {
        self.chip = jungle_chip_at(i);
        assert_true(self.chip->pin_count <= MAX_PINS);
        for (self.seed = 0; self.seed < seeds; self.seed++) {
            run_trial(&self);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_pin_stays_finite)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
