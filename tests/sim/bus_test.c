#include "tests/sim/toy_board.h"

#define WRITE(...)                                                                                 \
    (jungle_transfer)                                                                              \
    {                                                                                              \
        .address = TOY_ADDRESS, .count = sizeof((uint8_t[]){__VA_ARGS__}), .bytes = {              \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define READ(n)                                                                                    \
    (jungle_transfer)                                                                              \
    {                                                                                              \
        .address = TOY_ADDRESS | 1, .count = (n)                                                   \
    }

static const jungle_board_options bare = {.bare = true};

static void subaddress_and_data_alternate(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, bare);
    assert_true(toy_transfer(board, WRITE(2, 0x25, 0, 7)).acknowledged);
    assert_int_equal(toy_field(board, "mode"), 2);
    assert_int_equal(toy_field(board, "trim"), 5);
    assert_int_equal(toy_field(board, "offset"), 7);
    assert_int_equal(toy_writer(board, "trim"), JUNGLE_WRITER_USER);
    assert_int_equal(toy_writer(board, "gain"), JUNGLE_WRITER_POWER_ON);
    jungle_board_close(board);
}

static void each_dialect_increments_by_its_own_bit(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, bare);
    toy_transfer(board, WRITE(0x80, 3, 4, 5, 0xFF));
    assert_int_equal(toy_field(board, "gain"), 4);
    assert_int_equal(toy_field(board, "trim"), 5);
    jungle_board_close(board);

    board = toy_open(&toy_latching, bare);
    toy_transfer(board, WRITE(1, 9, 2, 1));
    assert_int_equal(toy_field(board, "gain"), 9);
    assert_int_equal(toy_field(board, "trim"), 8);
    toy_transfer(board, WRITE(0x21, 6, 1));
    assert_int_equal(toy_field(board, "trim"), 1);
    jungle_board_close(board);
}

static void only_its_own_address_is_answered(void **state)
{
    (void)state;
    jungle_board *board =
        toy_open(&toy_plain, (jungle_board_options){.bare = true, .bus_address = 0x8A});
    jungle_transfer write = WRITE(0, 1);
    assert_false(toy_transfer(board, write).acknowledged);
    assert_int_equal(toy_field(board, "offset"), 0);
    write.address = 0x8A;
    assert_true(toy_transfer(board, write).acknowledged);
    assert_int_equal(toy_field(board, "offset"), 1);
    jungle_board_close(board);
}

static void reading_clears_the_latched_flags(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, bare);
    toy_set(board, "mode", 3, JUNGLE_NOW);
    toy_run(board, TOY_FIELD_TICKS + 1);
    assert_memory_equal(toy_transfer(board, READ(3)).bytes, "\x86\x01\xFF", 3);
    assert_memory_equal(toy_transfer(board, READ(2)).bytes, "\x06\x00", 2);
    jungle_board_close(board);
}

static void a_timed_write_acts_at_its_tick(void **state)
{
    (void)state;
    /* Whatever the firmware is doing then: these ticks cross its first read and its writes. */
    for (int tick = 7200; tick < TOY_MS + 9000; tick += 997) {
        jungle_board *board = toy_open(&toy_plain, (jungle_board_options){.run_in_ticks = 1000});
        toy_set(board, "offset", 3, tick);
        toy_run(board, 1000);
        const float *out = toy_probe(board, TOY_PIN_OUT, (size_t)tick + 1);
        assert_near(out[tick - 1], 0, 0);
        assert_near(out[tick], 3, 0);
        jungle_board_close(board);
    }
}

static void a_latched_field_waits_for_flyback(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_latching, bare);
    toy_set(board, "offset", 3, 10000);
    const float *out = toy_probe(board, TOY_PIN_OUT, TOY_FIELD_TICKS + 1);
    assert_near(out[TOY_FIELD_TICKS - 1], 0, 0);
    assert_near(out[TOY_FIELD_TICKS], 3, 0);
    jungle_board_close(board);
}

static void traffic_that_changes_nothing_costs_little(void **state)
{
    (void)state;
    jungle_board *quiet = toy_open(&toy_plain, bare);
    jungle_board *busy = toy_open(&toy_plain, bare);
    toy_set(busy, "trim", 8, JUNGLE_NOW);
    const float spans = toy_probe(quiet, TOY_PIN_SPANS, TOY_MS)[TOY_MS - 1];
    assert_between(toy_probe(busy, TOY_PIN_SPANS, TOY_MS)[TOY_MS - 1], spans, spans + 3);
    assert_near(toy_probe(busy, TOY_PIN_CONFIGURED, 1)[0], 1, 0);
    assert_int_equal(toy_writer(busy, "trim"), JUNGLE_WRITER_USER);
    jungle_board_close(quiet);
    jungle_board_close(busy);
}

static void a_recording_of_the_wires_can_be_played_into_them(void **state)
{
    (void)state;
    static float scl[TOY_MS], sda[TOY_MS];
    jungle_board *board = toy_open(&toy_plain, bare);
    toy_set(board, "offset", 0xA5, 10000);
    const jungle_probe probes[] = {{TOY_PIN_SCL, scl, NULL}, {TOY_PIN_SDA, sda, NULL}};
    assert_true(
        jungle_board_run(board, &(jungle_io){.probes = probes, .probe_count = 2}, TOY_MS, NULL));
    jungle_board_close(board);

    int rises = 0, first = 0, last = 0;
    for (int i = 1; i < TOY_MS; i++) {
        if (scl[i] > scl[i - 1]) {
            first = rises++ ? first : i;
            last = i;
        }
    }
    assert_int_equal(rises, 3 * 9 + 1);
    assert_near(27e6 * (rises - 1) / (last - first), 100e3, 20);

    board = toy_open(&toy_plain, (jungle_board_options){0});
    const jungle_drive drives[] = {{.pin = TOY_PIN_SCL, .samples = scl},
                                   {.pin = TOY_PIN_SDA, .samples = sda}};
    assert_true(
        jungle_board_run(board, &(jungle_io){.drives = drives, .drive_count = 2}, TOY_MS, NULL));
    assert_int_equal(toy_field(board, "offset"), 0xA5);
    assert_int_equal(toy_field(board, "mute"), 1); /* the firmware kept off the bus meanwhile */
    toy_run(board, TOY_MS);
    assert_int_equal(toy_field(board, "mute"), 0);
    jungle_board_close(board);
}

static void a_grounded_clock_stops_the_bus(void **state)
{
    (void)state;
    jungle_board *board = toy_open(&toy_plain, bare);
    assert_true(jungle_board_hold(board, TOY_PIN_SCL, 0, 0, NULL));
    assert_false(toy_transfer(board, WRITE(0, 1)).acknowledged);
    jungle_board_release(board, TOY_PIN_SCL);
    assert_true(toy_transfer(board, WRITE(0, 1)).acknowledged);
    jungle_board_close(board);
}

static void firmware_follows_status_and_yields_to_the_user(void **state)
{
    (void)state;
    const board_class *const toys[] = {&toy_plain, &toy_unmapped};
    for (int i = 0; i < 2; i++) {
        jungle_board *board = toy_open(toys[i], (jungle_board_options){0});
        toy_set(board, "gain", 5, JUNGLE_NOW);
        toy_set(board, "mode", 2, 5 * TOY_MS);
        toy_run(board, 20 * TOY_MS);
        assert_int_equal(toy_field(board, "gain"), 5);
        assert_int_equal(toy_field(board, "mute"), 0);
        assert_int_equal(toy_writer(board, "mute"), JUNGLE_WRITER_FIRMWARE);
        assert_int_equal(toy_field(board, "mode"), 2);
        assert_int_equal(toy_field(board, "trim"), 2);
        toy_set(board, "trim", 9, JUNGLE_NOW);
        toy_run(board, 40 * TOY_MS);
        assert_int_equal(toy_field(board, "trim"), 9);
        jungle_board_close(board);
    }
}

static void bad_traffic_is_refused(void **state)
{
    (void)state;
    jungle_error error;
    jungle_board *board = toy_open(&toy_unmapped, bare);
    assert_false(jungle_board_send(board, &WRITE(0, 1), &error));
    assert_non_null(strstr(error.message, "bus map of the toy is unknown"));
    assert_false(jungle_board_set(board, "gian", 1, 0, JUNGLE_WRITER_USER, &error));
    assert_non_null(strstr(error.message, "nearest is 'gain'"));
    assert_false(jungle_board_set(board, "gain", 128, 0, JUNGLE_WRITER_USER, &error));
    assert_non_null(strstr(error.message, "0 to 127"));
    assert_false(jungle_board_set(board, "por", 1, 0, JUNGLE_WRITER_USER, &error));
    assert_non_null(strstr(error.message, "only be read"));
    assert_false(jungle_board_set(board, "gain", 1, INT64_MAX, JUNGLE_WRITER_USER, &error));
    for (int i = 0; i < 256; i++) {
        toy_set(board, "offset", i, JUNGLE_NOW);
    }
    assert_false(jungle_board_set(board, "gain", 1, 0, JUNGLE_WRITER_USER, &error));
    toy_run(board, 80 * TOY_MS);
    assert_int_equal(jungle_board_pending(board), 0);
    assert_int_equal(toy_field(board, "offset"), 255);
    jungle_board_close(board);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subaddress_and_data_alternate),
        cmocka_unit_test(each_dialect_increments_by_its_own_bit),
        cmocka_unit_test(only_its_own_address_is_answered),
        cmocka_unit_test(reading_clears_the_latched_flags),
        cmocka_unit_test(a_timed_write_acts_at_its_tick),
        cmocka_unit_test(a_latched_field_waits_for_flyback),
        cmocka_unit_test(traffic_that_changes_nothing_costs_little),
        cmocka_unit_test(a_recording_of_the_wires_can_be_played_into_them),
        cmocka_unit_test(a_grounded_clock_stops_the_bus),
        cmocka_unit_test(firmware_follows_status_and_yields_to_the_user),
        cmocka_unit_test(bad_traffic_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
