/* The display alone, under deflection that no TB1261F gives. */
#include "models/parts/display.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum {
    VIDEO_PIN = 1,
    DRIVE_PIN,
    FIELD_PIN,
    RAMP_PIN,
    SPAN_TICKS = 576,
    SWEEP_TICKS = 1728, /* 32 us at 54 MHz */
    FIELD_TICKS = 625 * SWEEP_TICKS
};

typedef struct {
    display screen;
    pin_bank pins;
    jungle_frame info;
    int frames;
    uint8_t column[768]; /* down the middle of the last frame */
    uint8_t row[720];    /* and across it */
} bench;

static const display_desc DOUBLE_SCAN = {
    .rgb_pins = {VIDEO_PIN, VIDEO_PIN, VIDEO_PIN},
    .white_v = 255,
    .flyback_phase_s = 1e-6,
    .double_scan = true,
    .line = {.drive_pin = DRIVE_PIN,
             .drive_threshold_v = 0.5,
             .fires_on_rise = true,
             .storage_s = 1e-6,
             .flyback_s = 5e-6},
    .field = {.pin = FIELD_PIN, .threshold_v = 0.5, .rising = true},
    .yoke = {.vertical_pin = RAMP_PIN, .center = 44 + 287.5, .half_height = 288},
};

static void keep(void *context, const jungle_frame *frame)
{
    bench *b = context;
    b->info = *frame;
    b->frames++;
    for (int y = 0; y < frame->height; y++) {
        b->column[y] = frame->rgb[3 * (y * frame->width + frame->width / 2)];
    }
    for (int x = 0; x < 720; x++) {
        b->row[x] = frame->rgb[3 * (100 * frame->width + x)];
    }
}

/* The middle third of each sweep is lit: at code 100 in even fields, and 200 in odd ones. */
static void put_pins(pin_bank *pins, int64_t tick, bool vertical)
{
    const int64_t sweep_number = tick % FIELD_TICKS / SWEEP_TICKS;
    const int64_t third = tick % SWEEP_TICKS / SPAN_TICKS;
    const int code = tick / FIELD_TICKS % 2 ? 200 : 100;
    pin_put(pins, VIDEO_PIN, wave_level(third == 1 ? code : 0));
    pin_put(pins, DRIVE_PIN, wave_level(third == 0));
    pin_put(pins, FIELD_PIN, wave_level(vertical && sweep_number < 5));
    pin_put(pins, RAMP_PIN, wave_level((double)sweep_number));
}

static const bench *scan_fields(jungle_board_options options, int fields, bool vertical)
{
    static bench b;
    memset(&b, 0, sizeof b);
    options.run_in_ticks = FIELD_TICKS / 2;
    const size_t size = (display_memory_size(&options) + 63) / 64 * 64;
    const circuit_port port = {
        .clock = sample_clock_make(54e6, JUNGLE_CPU_C),
        .pins = &b.pins,
        .io = &(jungle_io){.context = &b, .on_frame = keep},
        .picture_memory = aligned_alloc(64, size),
    };
    assert_non_null(port.picture_memory);
    memset(port.picture_memory, 0, size);
    display_init(&b.screen, &DOUBLE_SCAN, &options, port.clock);
    for (int64_t tick = 0; tick <= (fields + 1) * FIELD_TICKS; tick += SPAN_TICKS) {
        const span now = span_make(port.clock, tick, SPAN_TICKS);
        put_pins(&b.pins, tick, vertical);
        display_deflect(&b.screen, &port, &now);
        display_run(&b.screen, &port, &now);
    }
    free(port.picture_memory);
    return &b;
}

static void double_scan_weaves_a_frame_from_two_fields(void **state)
{
    (void)state;
    const bench *b = scan_fields((jungle_board_options){0}, 2, true);
    assert_int_equal(b->frames, 1);
    for (int y = 0; y < 576; y++) {
        assert_int_equal(b->column[y], y % 2 ? 100 : 200);
    }
    /* A third of a sweep is 288 pixels, and the window opens at 132. */
    assert_near(b->row[288 - 132], 100, 15);
    assert_near(b->row[576 - 132], 100, 15);
}

static void double_scan_fills_a_field_and_the_tube(void **state)
{
    (void)state;
    const bench *b = scan_fields((jungle_board_options){.fields = true}, 1, true);
    for (int y = 0; y < 576; y++) {
        assert_int_equal(b->column[y], 200);
    }
    b = scan_fields((jungle_board_options){.picture = JUNGLE_PICTURE_TUBE}, 2, true);
    for (int y = 0; y < 768; y++) {
        assert_in_range(b->column[y], 90, 97); /* no scan lines */
    }
}

static void frames_go_on_when_the_vertical_stops(void **state)
{
    (void)state;
    const bench *b = scan_fields((jungle_board_options){0}, 7, false);
    assert_int_equal(b->frames, 3);
    assert_near((double)b->info.tick, (1.8 - 0.5 + 4) * FIELD_TICKS, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(double_scan_weaves_a_frame_from_two_fields),
        cmocka_unit_test(double_scan_fills_a_field_and_the_tube),
        cmocka_unit_test(frames_go_on_when_the_vertical_stops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
