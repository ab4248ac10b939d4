#include "frontends/viewer/viewer.h"

#include "frontends/viewer/keys.h"
#include "frontends/viewer/panels/panels.h"
#include "frontends/viewer/rig/wall_clock.h"
#include "frontends/viewer/screen.h"
#include "sim/error.h"

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#define FASTEST_REDRAW_S (1.0 / 60)
#define POINTER_REST_S 2.0 /* after which it is hidden over a bare picture */

typedef struct {
    viewer state;
    screen screen;
    rig *rig;
    int64_t frame_limit; /* fields, after which the window closes; 0 is none */
    rig_wishes sent;
    unsigned message_serial;
    bool is_fullscreen;
    bool stale;     /* the bench needs drawing again */
    double drawn_s; /* when it last was */
} session;

static void wake(void)
{
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

/* Lets the panels see an event without drawing them, so that none is lost between two frames. */
static void offer_to_panels(viewer *v)
{
    const pixel_box clip = v->ui.page.clip;
    v->ui.page.clip = (pixel_box){0};
    bench_show(v);
    if (!v->ui.menu.open) {
        bench_show(v); /* a drop-down collects its pick in the pass after the menu has closed */
    }
    v->ui.page.clip = clip;
}

static void pointer_at(session *s, int x, int y)
{
    s->state.ui.pointer = screen_point(&s->screen, &s->state.ui, x, y);
    s->state.pointer_moved_s = s->state.now_s;
}

static void button_changed(session *s, const SDL_MouseButtonEvent *event)
{
    ui *u = &s->state.ui;
    if (event->button == SDL_BUTTON_LEFT) {
        pointer_at(s, event->x, event->y);
        u->pressed = u->held = event->state == SDL_PRESSED;
        u->released = !u->held;
        offer_to_panels(&s->state);
    }
}

static void handle(session *s, const SDL_Event *event)
{
    viewer *v = &s->state;
    switch (event->type) {
    case SDL_QUIT:
        v->quit = true;
        break;
    case SDL_MOUSEMOTION:
        pointer_at(s, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        button_changed(s, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        v->ui.wheel = event->wheel.y;
        offer_to_panels(v);
        break;
    case SDL_KEYDOWN:
        key_pressed(v, event->key.keysym);
        offer_to_panels(v);
        break;
    case SDL_TEXTINPUT:
        text_typed(v, event->text.text);
        offer_to_panels(v);
        break;
    case SDL_DROPFILE:
        accept_drop(v, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !v->ui.held) {
            v->ui.pointer = (point){-1, -1};
        }
        break;
    case SDL_USEREVENT:
    case SDL_POLLSENTINEL:
        return;
    default:
        break;
    }
    s->stale = true;
}

static void send_wishes(session *s)
{
    rig_wishes *wishes = &s->state.wishes;
    wishes->instruments = !s->state.picture_only;
    /* Padding stays as calloc() left it or is copied alike; at worst, a wish is sent twice. */
    if (SDL_memcmp(wishes, &s->sent, sizeof *wishes) != 0) {
        wishes->serial++;
        SDL_memcpy(&s->sent, wishes, sizeof *wishes);
        rig_wish(s->rig, wishes);
    }
}

static void name_window(session *s)
{
    const viewer *v = &s->state;
    const rig_readout *now = &v->readout;
    char title[256];
    char state[48] = "";
    if (now->still) {
        SDL_snprintf(state, sizeof state, " (%s at %.2f s)", now->ended ? "ended" : "paused",
                     now->time_s);
    }
    SDL_snprintf(title, sizeof title, "%.120s%s - %s - jungle", input_name(v), state,
                 (focused_set(v)->chip ? focused_set(v)->chip : focused_chip(v))->name);
    if (SDL_strcmp(title, SDL_GetWindowTitle(s->screen.window)) != 0) {
        SDL_SetWindowTitle(s->screen.window, title);
    }
}

static void take_readout(session *s)
{
    viewer *v = &s->state;
    const rig_readout *now = &v->readout;
    if (!rig_read(s->rig, &v->readout)) {
        return;
    }
    if (now->message_serial != s->message_serial) {
        s->message_serial = now->message_serial;
        show_toast(v, now->message_is_failure ? COLOR_ALARM : COLOR_ACCENT, "%s", now->message);
        for (int set = 0; now->message_is_failure && set < MAX_SETS; set++) {
            if (v->wishes.chips[set] != now->wired[set]) {
                choose_chip(v, set, now->wired[set]);
            }
        }
    }
    name_window(s);
    s->stale = true;
}

static bool take_pictures(session *s)
{
    viewer *v = &s->state;
    bool taken = false;
    for (int set = 0; set < MAX_SETS; set++) {
        if (reel_take(rig_reel(s->rig, set), v->now_s, &v->pictures[set])) {
            screen_load_picture(&s->screen, set, &v->pictures[set]);
            taken = true;
        }
    }
    s->stale |= taken && v->readout.still; /* for the vectorscope */
    return taken;
}

/* When something on the bench next changes of itself. */
static double next_expiry_s(const session *s)
{
    const viewer *v = &s->state;
    const double times[] = {v->toast_until_s, v->line_marked_until_s, v->written_s + SETTLE_S,
                            v->picture_only ? v->pointer_moved_s + POINTER_REST_S : 0};
    double next_s = s->stale ? s->drawn_s + FASTEST_REDRAW_S : INFINITY;
    for (size_t i = 0; i < SDL_arraysize(times); i++) {
        next_s = times[i] > s->drawn_s ? fmin(next_s, times[i]) : next_s;
    }
    return next_s;
}

static bool draw_bench(session *s, jungle_error *error)
{
    viewer *v = &s->state;
    if (!screen_fit(&s->screen, &v->ui, error)) {
        return false;
    }
    bench_show(v);
    screen_load_bench(&s->screen, &v->ui.page);
    SDL_ShowCursor(!v->picture_only || v->now_s < v->pointer_moved_s + POINTER_REST_S);
    s->stale = false;
    s->drawn_s = v->now_s;
    return true;
}

static void await_events(session *s)
{
    double until_s = next_expiry_s(s);
    for (int set = 0; set < MAX_SETS; set++) {
        until_s = fmin(until_s, reel_next_due_s(rig_reel(s->rig, set)));
    }
    const double wait_ms = ceil(1000 * fmax(0, fmin(until_s - clock_seconds(), 1)));
    SDL_Event event;
    bool more = SDL_WaitEventTimeout(&event, (int)wait_ms);
    s->state.now_s = clock_seconds();
    for (; more; more = SDL_PollEvent(&event)) {
        handle(s, &event);
    }
}

static bool run(session *s, jungle_error *error)
{
    viewer *v = &s->state;
    v->now_s = clock_seconds();
    if (!draw_bench(s, error) || !rig_start(s->rig, wake, error)) {
        return false;
    }
    s->stale = true;
    while (!v->quit) {
        await_events(s);
        if (v->fullscreen != s->is_fullscreen) {
            s->is_fullscreen = v->fullscreen;
            SDL_SetWindowFullscreen(s->screen.window,
                                    v->fullscreen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
        }
        take_readout(s);
        const bool new_picture = take_pictures(s);
        const bool redraw = v->now_s >= next_expiry_s(s) || v->window_shot_wanted;
        if (redraw && !draw_bench(s, error)) {
            return false;
        }
        send_wishes(s);
        if (redraw || new_picture) {
            const bool announces = v->window_shot_wanted;
            screen_present(&s->screen, v);
            s->stale |= announces;
        }
        v->quit |= s->frame_limit > 0 && v->readout.fields >= s->frame_limit;
    }
    return true;
}

static bool first_wishes(viewer *v, const viewer_options *options, const char *input,
                         jungle_error *error)
{
    const jungle_player_options *given = &options->play.player;
    rig_wishes *wishes = &v->wishes;
    wishes->chips[0] =
        given->board.chip ? jungle_chip_find(given->board.chip, error) : jungle_chip_at(0);
    if (!wishes->chips[0]) {
        return false;
    }
    wishes->chips[1] = options->compare ? jungle_chip_find(options->compare, error) : NULL;
    if (options->compare && !wishes->chips[1]) {
        return error_within(error, "--compare");
    }
    wishes->picture = given->board.picture;
    wishes->loop = given->source.loop;
    wishes->paused = options->paused;
    wishes->mute = options->mute;
    wishes->instruments = !options->fullscreen;
    wishes->scope = (sweep_setup){.line = 100, .division_s = 10e-6};
    choose_probes(v, PROBES_VIDEO);
    open_input(v, input);
    v->picture_only = v->fullscreen = options->fullscreen;
    v->selected_key = -1;
    v->ui.pointer = (point){-1, -1};
    return true;
}

/* With no sound device, ALSA writes a screenful to standard error while SDL looks for one. */
static void start_sound(rig *simulation)
{
    const int kept = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY);
    const bool hushed = kept >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    rig_open_speaker(simulation);
    if (hushed) {
        dup2(kept, STDERR_FILENO);
    }
    for (int i = 0; i < 2; i++) {
        const int descriptor = i == 0 ? kept : nowhere;
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
}

static bool open_session(session *s, const viewer_options *options, const char *input,
                         jungle_error *error)
{
    viewer *v = &s->state;
    const jungle_player_options *given = &options->play.player;
    if (!first_wishes(v, options, input, error)) {
        return false;
    }
    s->frame_limit = given->frames * (given->board.fields ? 1 : 2);
    s->rig = rig_open(&options->play, &v->wishes, error);
    if (!s->rig || !screen_open(&s->screen, options->size.width, options->size.height, error)) {
        return false;
    }
    SDL_memcpy(&s->sent, &v->wishes, sizeof s->sent);
    start_sound(s->rig);
    take_readout(s);
    v->ui.type = type_open(error);
    return v->ui.type != NULL;
}

bool viewer_run(const viewer_options *options, const char *input, jungle_error *error)
{
    session *s = calloc(1, sizeof *s);
    if (!s) {
        return FAIL(error, "out of memory; close other programs");
    }
    const bool ran = open_session(s, options, input, error) && run(s, error);
    rig_close(s->rig);
    type_close(s->state.ui.type);
    canvas_free(&s->state.ui.page);
    for (int set = 0; set < MAX_SETS; set++) {
        free(s->state.pictures[set].pixels);
    }
    screen_close(&s->screen);
    free(s);
    return ran;
}
