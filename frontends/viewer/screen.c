#include "frontends/viewer/screen.h"

#include "frontends/viewer/actions.h"
#include "sim/error.h"

#include <math.h>

enum {
    LEAST_WIDTH = 800,
    LEAST_HEIGHT = 450,
    GL_RENDERER_NAME = 0x1F01
};

/* With no display SDL falls back on drivers that show nothing, which only a request may choose. */
static bool start_video(jungle_error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    const bool chosen = SDL_getenv("SDL_VIDEODRIVER") != NULL;
    if (!chosen && !SDL_getenv("WAYLAND_DISPLAY")) {
        /* Merely trying Wayland makes its library complain on standard error. */
        SDL_SetHint("SDL_VIDEODRIVER", SDL_getenv("DISPLAY") ? "x11" : "kmsdrm");
    }
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    if (!driver ||
        (!chosen && (SDL_strcmp(driver, "offscreen") == 0 || SDL_strcmp(driver, "dummy") == 0 ||
                     SDL_strcmp(driver, "evdev") == 0))) {
        return FAIL(error, "there is no display to open a window on; write pictures to a file with "
                           "'jungle decode INPUT -o picture.png'");
    }
    return true;
}

/* X11 has no scale of its own, so a dense screen shows only in the desktop's settings. */
static float desktop_density(void)
{
    const char *setting = SDL_getenv("GDK_SCALE");
    float dpi = 96;
    if (setting) {
        dpi *= (float)SDL_atof(setting);
    } else if (SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0) {
        SDL_GetDisplayDPI(0, &dpi, NULL, NULL);
    }
    return fmaxf(1, fminf(floorf(dpi / 48) / 2, 3));
}

/* OpenGL on the processor takes several times as long as SDL's own loops. */
static bool is_emulated(SDL_Renderer *renderer)
{
    SDL_RendererInfo info;
    if (SDL_GetRendererInfo(renderer, &info) != 0 || !SDL_strstr(info.name, "opengl") ||
        SDL_GetHint(SDL_HINT_RENDER_DRIVER)) {
        return false;
    }
    const char *(*get_string)(unsigned) = NULL;
    void *address = SDL_GL_GetProcAddress("glGetString");
    SDL_memcpy(&get_string, &address, sizeof address);
    const char *name = get_string ? get_string(GL_RENDERER_NAME) : NULL;
    return name && (SDL_strstr(name, "llvmpipe") || SDL_strstr(name, "softpipe"));
}

static void close_window(screen *self)
{
    if (self->renderer) {
        SDL_DestroyRenderer(self->renderer);
    }
    if (self->window) {
        SDL_DestroyWindow(self->window);
    }
    self->renderer = NULL;
    self->window = NULL;
}

static bool open_window(screen *self, int width, int height, bool software)
{
    if (software && SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    self->software = software;
    self->window =
        SDL_CreateWindow("jungle", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    const Uint32 flags =
        software ? SDL_RENDERER_SOFTWARE : SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC;
    self->renderer = self->window ? SDL_CreateRenderer(self->window, -1, flags) : NULL;
    if (!self->renderer || is_emulated(self->renderer)) {
        close_window(self);
    }
    return self->renderer != NULL;
}

bool screen_open(screen *self, int width, int height, jungle_error *error)
{
    if (!start_video(error)) {
        return false;
    }
    self->density = desktop_density();
    if (width == 0) {
        SDL_Rect room = {0, 0, 1280, 720};
        SDL_GetDisplayUsableBounds(0, &room);
        const float fit = fminf((float)room.w / 1280, (float)room.h / 720);
        const float scale =
            fminf(fit, fmaxf(self->density, fminf(0.84F * fit, 1.5F * self->density)));
        width = (int)(1280 * scale);
        height = (int)(720 * scale);
    }
    const char *wanted = SDL_GetHint(SDL_HINT_RENDER_DRIVER);
    const bool software = wanted && SDL_strcmp(wanted, "software") == 0;
    if ((software || !open_window(self, width, height, false)) &&
        !open_window(self, width, height, true)) {
        return FAIL(error, "cannot open a window (%s); 'jungle decode' needs none", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(self->window, LEAST_WIDTH, LEAST_HEIGHT);
    SDL_ShowWindow(self->window);
    return true;
}

void screen_close(screen *self)
{
    close_window(self);
    SDL_Quit();
}

static float pixels_per_point(const screen *self, int pixels_wide)
{
    int points_wide = 1;
    SDL_GetWindowSize(self->window, &points_wide, NULL);
    return (float)pixels_wide / (float)points_wide;
}

bool screen_fit(screen *self, ui *u, jungle_error *error)
{
    int width = 1;
    int height = 1;
    SDL_GetRendererOutputSize(self->renderer, &width, &height);
    if ((width != u->page.width || height != u->page.height) &&
        !canvas_resize(&u->page, width, height)) {
        return FAIL(error, "no memory for a window of %dx%d; make it smaller", width, height);
    }
    u->page.scale =
        layout_scale(width, height, fmaxf(self->density, pixels_per_point(self, width)));
    return type_set_scale(u->type, u->page.scale, error);
}

point screen_point(const screen *self, const ui *u, int x, int y)
{
    const float ratio = pixels_per_point(self, u->page.width) / u->page.scale;
    return (point){(float)x * ratio, (float)y * ratio};
}

static void load(screen *self, layer *to, const uint32_t *pixels, int width, int height)
{
    if (!to->texture || to->width != width || to->height != height) {
        if (to->texture) {
            SDL_DestroyTexture(to->texture);
        }
        /* A picture in the window's own format is scaled straight into it. */
        const bool is_bench = to == &self->bench;
        *to =
            (layer){SDL_CreateTexture(self->renderer,
                                      is_bench ? SDL_PIXELFORMAT_ARGB8888 : SDL_PIXELFORMAT_RGB888,
                                      SDL_TEXTUREACCESS_STREAMING, width, height),
                    width, height};
        SDL_SetTextureScaleMode(to->texture, is_bench ? SDL_ScaleModeNearest : SDL_ScaleModeLinear);
    }
    SDL_UpdateTexture(to->texture, NULL, pixels, width * (int)sizeof *pixels);
}

void screen_load_bench(screen *self, const canvas *page)
{
    load(self, &self->bench, page->pixels, page->width, page->height);
    self->bench_is_new = true;
}

void screen_load_picture(screen *self, int set, const shot *picture)
{
    load(self, &self->pictures[set], picture->pixels, picture->width, picture->height);
}

static SDL_Rect rect_of(const canvas *page, box area)
{
    const pixel_box at = canvas_pixels(page, area);
    return (SDL_Rect){at.left, at.top, at.right - at.left, at.bottom - at.top};
}

static void save_window(screen *self, viewer *v)
{
    const layer *size = &self->bench;
    const SDL_Rect all = {0, 0, size->width, size->height};
    uint32_t *pixels = SDL_calloc((size_t)size->width * (size_t)size->height, sizeof *pixels);
    if (pixels && SDL_RenderReadPixels(self->renderer, &all, SDL_PIXELFORMAT_ARGB8888, pixels,
                                       size->width * (int)sizeof *pixels) == 0) {
        save_screenshot(v, pixels, size->width, size->height);
    } else {
        show_toast(v, COLOR_ALARM, "Cannot read the window back; S saves the picture alone");
    }
    SDL_free(pixels);
    v->window_shot_wanted = false;
}

void screen_present(screen *self, viewer *v)
{
    SDL_Renderer *renderer = self->renderer;
    SDL_Texture *bench = self->bench.texture;
    if (self->bench_is_new || !self->software) {
        SDL_SetTextureBlendMode(bench, SDL_BLENDMODE_NONE);
        SDL_RenderCopy(renderer, bench, NULL, NULL);
        self->bench_is_new = false;
    }
    const SDL_Rect overlay = rect_of(&v->ui.page, v->ui.overlay);
    for (int set = 0; set < MAX_SETS; set++) {
        const SDL_Rect place = rect_of(&v->ui.page, v->plan.pictures[set]);
        SDL_Rect covered;
        if (place.w <= 0 || !self->pictures[set].texture) {
            continue;
        }
        SDL_RenderCopy(renderer, self->pictures[set].texture, NULL, &place);
        if (SDL_IntersectRect(&place, &overlay, &covered)) {
            SDL_SetTextureBlendMode(bench, SDL_BLENDMODE_BLEND);
            SDL_RenderCopy(renderer, bench, &covered, &covered);
        }
    }
    if (v->window_shot_wanted) {
        save_window(self, v);
    }
    SDL_RenderPresent(renderer);
}
