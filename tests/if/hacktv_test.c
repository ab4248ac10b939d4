/* Channels modulated by hacktv, which shares nothing with our generator, received with nothing
 * given but their rate and system. */
#include "tests/if/viewing.h"
#include "tests/support/shell.h"

#include <math.h>
#include <stdio.h>

#define RATE_HZ 18e6

enum {
    WIDTH = 720,
    HEIGHT = 576,
    COLUMNS = 4, /* wide, since hacktv's SECAM takes several microseconds to settle after an edge */
    PATCHES = 3 * COLUMNS
};

static const uint8_t COLORS[PATCHES][3] = {
    {255, 255, 255}, {191, 191, 0}, {0, 191, 191},   {0, 191, 0},     {191, 0, 191}, {191, 0, 0},
    {0, 0, 191},     {0, 0, 0},     {128, 128, 128}, {224, 172, 140}, {60, 90, 160}, {48, 48, 48}};

typedef struct {
    const char *mode; /* hacktv's */
    jungle_system system;
    jungle_color color;
    double tolerance;
    double tone; /* its half-scale tone, over full deviation and the de-emphasis at 1 kHz */
} channel;

/* It modulates B, D and PAL-M too lightly, which leaves them a tenth darker. */
static const channel B = {"b", JUNGLE_SYSTEM_B, JUNGLE_COLOR_PAL, 28, 18.6 / 50 / 1.048};
static const channel I = {"i", JUNGLE_SYSTEM_I, JUNGLE_COLOR_PAL, 16, 18.6 / 50 / 1.048};
static const channel D = {"d", JUNGLE_SYSTEM_D, JUNGLE_COLOR_SECAM, 28, 18.6 / 50 / 1.048};
static const channel M = {"m", JUNGLE_SYSTEM_M, JUNGLE_COLOR_NTSC, 16, 9.9 / 25 / 1.105};
static const channel L = {"l", JUNGLE_SYSTEM_L, JUNGLE_COLOR_SECAM, 16, 0.35};
static const channel PAL_M = {"pal-m", JUNGLE_SYSTEM_M, JUNGLE_COLOR_PAL_M, 0, 9.9 / 25 / 1.105};

static int make_clip(void **state)
{
    if (scratch_enter(state)) {
        return 1;
    }
    FILE *file = fopen("patches.ppm", "wb");
    assert_non_null(file);
    (void)fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int row = i / WIDTH * (PATCHES / COLUMNS) / HEIGHT;
        (void)fwrite(COLORS[row * COLUMNS + i % WIDTH * COLUMNS / WIDTH], 1, 3, file);
    }
    assert_int_equal(fclose(file), 0);
    shell_ok("ffmpeg -v error -loop 1 -r 25 -i patches.ppm -f lavfi -i sine=1000:sample_rate=48000 "
             "-af volume=4 -t 0.4 -c:v ffv1 -pix_fmt bgr0 -c:a pcm_s16le clip.mkv");
    return 0;
}

static void modulate(const channel *sent, const char *options)
{
    shell_ok("hacktv -m %s -s %.0f -G 1 %s -o file:channel.cs16 ffmpeg:clip.mkv", sent->mode,
             RATE_HZ, options);
}

static double worst_color_error(const rgb_image *picture)
{
    double worst = 0;
    for (int i = 0; i < PATCHES; i++) {
        const int y = (2 * (i / COLUMNS) + 1) * picture->height / (2 * PATCHES / COLUMNS);
        const mean_color seen = picture_mean(picture, 90 + i % COLUMNS * 176, y - 16, 32, 32);
        const mean_color sent = {{COLORS[i][0], COLORS[i][1], COLORS[i][2]}};
        worst = fmax(worst, color_distance(seen, sent));
    }
    return worst;
}

static void expect_tuning_status(const viewing *seen, double mistuning_hz)
{
    if (jungle_chip_status(jungle_board_chip(jungle_player_board(seen->player)), "aft", NULL)) {
        const int code = viewing_status(seen, "aft"); /* four steps that rise with the IF */
        assert_int_equal(code == 0, mistuning_hz > 0);
        assert_int_equal(code == 3, mistuning_hz < 0);
        return;
    }
    assert_int_equal(viewing_status(seen, "if_lock"), 1);
    assert_int_equal(viewing_status(seen, "aft_w"), mistuning_hz == 0);
    if (mistuning_hz != 0) {
        assert_int_equal(viewing_status(seen, "aft_c"), mistuning_hz > 0); /* the tuner inverts */
    }
}

/* Saying that the carrier lies lower than it does leaves the channel that much too high. */
static void receive(const char *chip, const channel *sent, double mistuning_hz)
{
    viewing *seen =
        viewing_open((jungle_player_options){.source = {.input = "channel.cs16",
                                                        .rate_hz = RATE_HZ,
                                                        .system = sent->system,
                                                        .carrier_given = mistuning_hz != 0,
                                                        .carrier_hz = -mistuning_hz},
                                             .board.chip = chip});
    viewing_run(seen, 0.045);
    const double error = worst_color_error(&seen->picture); /* of frame 0 */
    viewing_run(seen, 0.1);
    const jungle_tone tone = viewing_tone(seen, 1000);
    print_message("%s, %s %+.0f kHz: colours within %.1f/255, tone %.4f, the rest %.1f dB below\n",
                  chip, sent->mode, mistuning_hz / 1e3, error, tone.amplitude,
                  tone_purity_db(tone));
    assert_int_equal(jungle_board_reception(jungle_player_board(seen->player)).color, sent->color);
    assert_true(sent->tolerance == 0 || mistuning_hz != 0 || error <= sent->tolerance);
    assert_near(tone.amplitude, sent->tone, 0.02 * sent->tone);
    assert_between(tone_purity_db(tone), 40, 70);
    expect_tuning_status(seen, mistuning_hz);
    viewing_close(seen);
}

static void receive_mistuned_too(void **state)
{
    const channel *sent = *state;
    modulate(sent, "--filter --nonicam");
    for (int side = -1; side <= 1; side++) {
        receive("tb1261f", sent, side * 300e3);
    }
}

static void pal_m_is_identified(void **state)
{
    (void)state;
    modulate(&PAL_M, "--filter");
    receive("tb1261f", &PAL_M, 0);
}

static void nicam_and_both_sidebands_do_no_harm(void **state)
{
    (void)state;
    modulate(&I, "");
    receive("tb1261f", &I, 0);
    modulate(&L, "--filter");
    receive("tb1262f", &L, 0);
    modulate(&B, "--filter");
    receive("tb1261f", &B, 0);
}

static void the_tb1254n_receives_system_b(void **state)
{
    (void)state;
    modulate(&B, "--filter --nonicam");
    receive("tb1254n", &B, 0);
    receive("tb1254n", &B, -300e3);
}

static void the_m52778sp_receives_the_systems_with_fm_sound(void **state)
{
    (void)state;
    modulate(&B, "--filter --nonicam");
    receive("m52778sp", &B, 0);
    receive("m52778sp", &B, 300e3);
    modulate(&I, "--filter");
    receive("m52778sp", &I, 0);
    modulate(&M, "--filter");
    receive("m52778sp", &M, 0);
}

int main(void)
{
    if (!have_tool("hacktv") || !have_tool("ffmpeg")) {
        return EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        {"system B", receive_mistuned_too, .initial_state = (void *)&B},
        {"system I", receive_mistuned_too, .initial_state = (void *)&I},
        {"system D", receive_mistuned_too, .initial_state = (void *)&D},
        {"system M", receive_mistuned_too, .initial_state = (void *)&M},
        {"system L", receive_mistuned_too, .initial_state = (void *)&L},
        cmocka_unit_test(pal_m_is_identified),
        cmocka_unit_test(nicam_and_both_sidebands_do_no_harm),
        cmocka_unit_test(the_tb1254n_receives_system_b),
        cmocka_unit_test(the_m52778sp_receives_the_systems_with_fm_sound),
    };
    return cmocka_run_group_tests(tests, make_clip, scratch_leave);
}
