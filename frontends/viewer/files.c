/* The actions that read or write a file. */
#include "frontends/presets/preset.h"
#include "frontends/viewer/actions.h"
#include "frontends/writers/image.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void open_dialogue(viewer *v, dialogue_kind kind)
{
    v->dialogue = kind;
    v->searching = v->replace_confirmed = false;
    *v->path = '\0';
    if (kind == DIALOGUE_SAVE_PRESET || kind == DIALOGUE_LOAD_PRESET) {
        snprintf(v->path, sizeof v->path, "%s.preset", focused_chip(v)->name);
    }
}

static bool load_preset(viewer *v, const char *path)
{
    preset loaded;
    jungle_error error;
    if (!preset_read(&loaded, path, focused_chip(v), &error)) {
        show_toast(v, COLOR_ALARM, "%s", error.message);
        return false;
    }
    for (size_t i = 0; i < loaded.count; i++) {
        write_field(v, loaded.settings[i].field, loaded.settings[i].value);
    }
    show_toast(v, COLOR_ACCENT, "Loaded %s", path);
    return true;
}

static bool save_preset(viewer *v, const char *path)
{
    if (same_file(path, STDOUT_FILENO, v->readout.input, STDIN_FILENO)) {
        show_toast(v, COLOR_ALARM, "%s is the capture being played; choose another name", path);
        return false;
    }
    if (access(path, F_OK) == 0 && !v->replace_confirmed) {
        v->replace_confirmed = true;
        return false;
    }
    snprintf(v->wishes.preset_path, sizeof v->wishes.preset_path, "%s", path);
    v->wishes.save.serial++;
    return true;
}

/* Opening a pipe waits for its other end, and the window would wait with it. */
static bool is_refused_as_pipe(viewer *v, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") != 0 &&
        (stat(path, &status) != 0 || S_ISREG(status.st_mode) || S_ISDIR(status.st_mode))) {
        return false;
    }
    show_toast(v, COLOR_ALARM, "%s is a pipe or a device; name it on the command line instead",
               path);
    return true;
}

void accept_dialogue(viewer *v)
{
    char path[INPUT_BYTES];
    const char *home = strncmp(v->path, "~/", 2) == 0 ? getenv("HOME") : NULL;
    snprintf(path, sizeof path, "%s%s", home ? home : "", v->path + (home != NULL));
    if (!*path || is_refused_as_pipe(v, path)) {
        return;
    }
    bool done = true;
    if (v->dialogue == DIALOGUE_SAVE_PRESET) {
        done = save_preset(v, path);
    } else if (v->dialogue == DIALOGUE_LOAD_PRESET) {
        done = load_preset(v, path);
    } else {
        open_input(v, path);
    }
    v->dialogue = done ? DIALOGUE_NONE : v->dialogue;
}

static bool is_preset(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcmp(extension, ".preset") == 0;
}

void accept_drop(viewer *v, const char *path)
{
    if (is_refused_as_pipe(v, path)) {
        return;
    }
    if (is_preset(path)) {
        load_preset(v, path);
    } else {
        open_input(v, path);
    }
}

void save_screenshot(viewer *v, const uint32_t *pixels, int width, int height)
{
    char path[32];
    int number = 1;
    do {
        snprintf(path, sizeof path, "jungle-%04d.png", number++);
    } while (access(path, F_OK) == 0);

    jungle_error error;
    rgb_image image = {0};
    bool saved = image_make_black(&image, width, height, &error);
    for (size_t i = 0; saved && i < image_bytes(width, height); i++) {
        image.rgb[i] = (uint8_t)(pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    saved = saved && png_save(path, image.rgb, width, height, &error);
    image_free(&image);
    if (saved) {
        show_toast(v, COLOR_ACCENT, "Saved %s", path);
    } else {
        show_toast(v, COLOR_ALARM, "%s", error.message);
    }
}

void save_picture(viewer *v)
{
    const shot *picture = &v->pictures[v->wishes.focus];
    if (picture->pixels) {
        save_screenshot(v, picture->pixels, picture->width, picture->height);
    }
}
