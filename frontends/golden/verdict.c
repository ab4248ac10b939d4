#include "frontends/golden/verdict.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* So that a difference of one code can be seen. */
enum {
    DIFFERENCE_FLOOR = 64,
    DIFFERENCE_GAIN = 8
};

__attribute__((format(printf, 2, 3))) static void add(golden_verdict *verdict, const char *format,
                                                      ...)
{
    const size_t used = strlen(verdict->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(verdict->text + used, sizeof verdict->text - used, format, arguments);
    va_end(arguments);
}

static void begin_difference(golden_verdict *verdict)
{
    add(verdict, "%s", verdict->kind == VERDICT_DIFFERENT ? ", " : "");
    verdict->kind = VERDICT_DIFFERENT;
}

static void compare_frames(golden_verdict *verdict, const golden_hashes *old,
                           const golden_hashes *now)
{
    const size_t shared = old->frame_count < now->frame_count ? old->frame_count : now->frame_count;
    size_t different = 0;
    verdict->first_frame = shared;
    for (size_t i = 0; i < shared; i++) {
        if (old->frames[i] != now->frames[i] && different++ == 0) {
            verdict->first_frame = i;
        }
    }
    if (different > 0) {
        begin_difference(verdict);
        add(verdict, "frame %zu is the first that differs (%zu of %zu)", verdict->first_frame,
            different, shared);
    }
    if (old->frame_count != now->frame_count) {
        begin_difference(verdict);
        add(verdict, now->frame_count > shared ? "frame %zu is new" : "frame %zu is missing",
            shared);
    }
}

static void compare_outputs(golden_verdict *verdict, const golden_hashes *old,
                            const golden_hashes *now)
{
    compare_frames(verdict, old, now);
    if (old->has_sound != now->has_sound || old->sound != now->sound) {
        begin_difference(verdict);
        add(verdict, "the sound differs");
    }
    for (size_t i = 0; i < old->pin_count || i < now->pin_count; i++) {
        if (old->pins[i].pin != now->pins[i].pin || old->pins[i].hash != now->pins[i].hash) {
            begin_difference(verdict);
            add(verdict, "pin %d differs", (i < now->pin_count ? now : old)->pins[i].pin);
        }
    }
}

golden_verdict verdict_compare(const golden_scenario *scenario, const golden_take *take)
{
    const golden_hashes *old = &scenario->hashes;
    const golden_hashes *now = &take->hashes;
    golden_verdict outputs = {0};
    compare_outputs(&outputs, old, now);
    golden_verdict verdict = {.kind = VERDICT_DIFFERENT, .first_frame = outputs.first_frame};
    if (old->arguments != now->arguments) {
        add(&verdict, "the arguments were edited");
    } else if (take->changed_file[0]) {
        add(&verdict, "the input changed (%s)", take->changed_file);
    } else if (old->signal != now->signal) {
        add(&verdict, "the input changed (%s)",
            play_is_generated(scenario->input) ? "the generator gives another signal"
                                               : "its metadata or chroma, or how it is read");
    } else if (outputs.kind == VERDICT_DIFFERENT) {
        add(&verdict, "the model changed");
    } else {
        return outputs;
    }
    add(&verdict, ": %s",
        outputs.kind == VERDICT_DIFFERENT ? outputs.text : "the outputs are the same");
    return verdict;
}

static bool save(golden_verdict *verdict, const rgb_image *image, const char *stem,
                 const char *role, jungle_error *error)
{
    char path[PATH_MAX + 32];
    (void)snprintf(path, sizeof path, "%s.%s.png", stem, role);
    add(verdict, " %s", path);
    return png_save(path, image->rgb, image->width, image->height, error);
}

/* Turns `kept` into the difference, and returns the greatest. */
static int subtract(const rgb_image *kept, const rgb_image *actual)
{
    int greatest = 0;
    for (size_t i = 0; i < image_bytes(kept->width, kept->height); i++) {
        const int difference = abs(kept->rgb[i] - actual->rgb[i]);
        const int shown = difference ? DIFFERENCE_FLOOR + DIFFERENCE_GAIN * difference : 0;
        kept->rgb[i] = (uint8_t)(shown < UINT8_MAX ? shown : UINT8_MAX);
        greatest = difference > greatest ? difference : greatest;
    }
    return greatest;
}

static bool save_difference(golden_verdict *verdict, const golden_scenario *scenario,
                            const rgb_image *actual, const char *stem, jungle_error *error)
{
    char path[PATH_MAX];
    kept_picture_path(scenario->path, verdict->first_frame, path);
    rgb_image kept = {0};
    bool saved = true;
    if (png_load(&kept, path, NULL)) {
        saved = save(verdict, &kept, stem, "expected", error);
        if (saved && kept.width == actual->width && kept.height == actual->height) {
            const int greatest = subtract(&kept, actual);
            saved = save(verdict, &kept, stem, "difference", error);
            add(verdict, " (at most %d/255)", greatest);
        }
    }
    image_free(&kept);
    return saved;
}

bool verdict_illustrate(golden_verdict *verdict, const golden_scenario *scenario,
                        const golden_take *take, const char *folder, const char *name,
                        jungle_error *error)
{
    const rgb_image *actual = &take->first_different;
    if (!actual->rgb) {
        return true;
    }
    char stem[PATH_MAX];
    (void)snprintf(stem, sizeof stem, "%s/%s.%04zu", folder, name, verdict->first_frame);
    add(verdict, "; see");
    return make_folder(folder, error) && save(verdict, actual, stem, "actual", error) &&
           (!scenario->settings.keep_pictures ||
            save_difference(verdict, scenario, actual, stem, error));
}
