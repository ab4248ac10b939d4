#include "tests/if/viewing.h"

#include <math.h>
#include <string.h>

viewing *viewing_open(jungle_player_options options)
{
    jungle_error error;
    viewing *seen = test_calloc(1, sizeof *seen);
    seen->player = jungle_player_open(&options, &error);
    if (!seen->player) {
        fail_msg("%s", error.message);
    }
    return seen;
}

void viewing_set(viewing *seen, const char *field, int value)
{
    assert_true(
        jungle_player_set(seen->player, field, value, JUNGLE_NOW, JUNGLE_WRITER_USER, NULL));
}

static void keep_frame(void *context, const jungle_frame *frame)
{
    viewing *seen = context;
    assert_true(image_assign(&seen->picture, frame->rgb, frame->width, frame->height, NULL));
}

static void keep_audio(void *context, const float *samples, size_t count)
{
    viewing *seen = context;
    assert_true(seen->audio_count + count <= VIEWING_MOST_SAMPLES);
    memcpy(seen->audio + seen->audio_count, samples, count * sizeof *samples);
    seen->audio_count += count;
}

void viewing_run(viewing *seen, double seconds)
{
    const jungle_sinks sinks = {.context = seen, .on_frame = keep_frame, .on_audio = keep_audio};
    const int64_t now = jungle_board_tick(jungle_player_board(seen->player));
    const int64_t ticks = jungle_player_tick_at(seen->player, seconds) - (now < 0 ? now : 0);
    seen->audio_count = 0;
    assert_true(jungle_player_run(seen->player, &sinks, ticks, NULL));
}

void viewing_close(viewing *seen)
{
    jungle_player_close(seen->player);
    image_free(&seen->picture);
    test_free(seen);
}

int viewing_status(const viewing *seen, const char *field)
{
    const jungle_board *board = jungle_player_board(seen->player);
    return jungle_board_status(board, jungle_chip_status(jungle_board_chip(board), field, NULL));
}

jungle_tone viewing_tone(const viewing *seen, double hz)
{
    return jungle_measure_tone((jungle_trace){seen->audio, seen->audio_count, JUNGLE_AUDIO_HZ}, hz);
}

double tone_purity_db(jungle_tone tone)
{
    return 20 * log10(tone.amplitude / sqrt(2) / tone.residue_rms);
}

mean_color viewing_bar(const viewing *seen, int bar, double height)
{
    assert_true(seen->picture.height > 0);
    return picture_mean(&seen->picture, 45 + bar * 88, (int)(height * seen->picture.height), 24,
                        32);
}

double viewing_bars_error(const viewing *seen)
{
    double worst = 0;
    for (int bar = 0; bar < 8; bar++) {
        const double on = bar == 0 ? 255 : 191;
        const mean_color wanted = {{bar & 2 ? 0 : on, bar & 4 ? 0 : on, bar & 1 ? 0 : on}};
        worst = fmax(worst, color_distance(viewing_bar(seen, bar, 0.25), wanted));
    }
    return worst;
}
