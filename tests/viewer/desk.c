#include "tests/viewer/desk.h"

#include "frontends/viewer/rig/wall_clock.h"
#include "frontends/writers/image.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define PATIENCE_S 120.0

static struct {
    pid_t server, program; /* each leads a process group */
    int status;            /* the program's; -1 while it runs */
    Display *display;
    Window window;
    XImage *screenshot;
    double give_up_s;
} desk;

/* In a process group of its own, which dies with the test. */
static pid_t spawn(const char *line)
{
    const pid_t child = fork();
    if (child == 0) {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    setpgid(child, child);
    return child;
}

static int ignore_error(Display *display, XErrorEvent *event)
{
    (void)display;
    (void)event;
    return 0; /* a window may close while it is being asked about */
}

static bool start_server(void)
{
    int ends[2];
    char line[160];
    char name[16] = ":";
    if (pipe(ends) != 0) {
        return false;
    }
    snprintf(
        line, sizeof line,
        "exec Xvfb -displayfd %d -screen 0 %dx%dx24 -dpi 96 -nolisten tcp -noreset 2>/dev/null",
        ends[1], DESK_WIDTH, DESK_HEIGHT);
    desk.server = spawn(line);
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    const bool started = answer && fscanf(answer, "%14[0-9]\n", name + 1) == 1;
    if (answer) {
        fclose(answer);
    }
    setenv("DISPLAY", name, 1);
    XSetErrorHandler(ignore_error);
    desk.display = started ? XOpenDisplay(name) : NULL;
    return desk.display != NULL;
}

int desk_run(const char *name, const struct CMUnitTest *tests, size_t count)
{
    if (!have_tool("Xvfb") || !have_tool("xdotool")) {
        return EXIT_SKIPPED;
    }
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("GDK_SCALE");
    unsetenv("XMODIFIERS");
    setenv("SDL_RENDER_DRIVER", "software", 1);
    setenv("LSAN_OPTIONS",
           "print_suppressions=0:suppressions='" SOURCE_DIR "/tests/viewer/leaks.supp'", 1);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    if (scratch_enter(NULL) != 0 || !start_server()) {
        fputs("cannot start Xvfb in a scratch folder\n", stderr);
        return EXIT_FAILURE;
    }
    const int failures = _cmocka_run_group_tests(name, tests, count, NULL, NULL);
    if (desk.screenshot) {
        XDestroyImage(desk.screenshot);
    }
    XCloseDisplay(desk.display);
    kill(desk.server, SIGTERM);
    waitpid(desk.server, NULL, 0);
    return failures > 0 ? failures : scratch_leave(NULL);
}

int desk_exit_status(void)
{
    int status = 0;
    if (desk.status < 0 && waitpid(desk.program, &status, WNOHANG) == desk.program) {
        desk.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return desk.status;
}

static bool name_has(Window window, const char *text)
{
    XTextProperty name = {0};
    const bool found =
        XGetWMName(desk.display, window, &name) && name.value && strstr((char *)name.value, text);
    XFree(name.value);
    return found;
}

static bool find_window(void)
{
    Window root = DefaultRootWindow(desk.display);
    Window parent = 0;
    Window *children = NULL;
    unsigned count = 0;
    desk.window = 0;
    XQueryTree(desk.display, root, &root, &parent, &children, &count);
    for (unsigned i = 0; i < count; i++) {
        desk.window = name_has(children[i], "- jungle") ? children[i] : desk.window;
    }
    XFree(children);
    return desk.window != 0;
}

int desk_clear(void **state)
{
    (void)state;
    if (desk.program > 0) {
        kill(-desk.program, SIGKILL);
        waitpid(desk.program, NULL, 0);
        desk.program = 0;
    }
    await(!find_window());
    return 0;
}

void desk_open_after(const char *before, const char *arguments)
{
    char line[1024];
    snprintf(line, sizeof line, "%s %sjungle view --size %dx%d %s 2>said", before,
             *before ? "" : "exec ", DESK_WIDTH, DESK_HEIGHT, arguments);
    desk.status = -1;
    desk.program = spawn(line);
    await(find_window() || desk_exit_status() >= 0);
    assert_int_equal(desk_exit_status(), -1);
    shell_ok("xdotool mousemove 0 0 windowfocus --sync %lu", desk.window);
}

void desk_open(const char *arguments)
{
    desk_open_after("", arguments);
}

unsigned long desk_window(void)
{
    return desk.window;
}

bool title_has(const char *text)
{
    return name_has(desk.window, text);
}

bool file_has(const char *path, const char *text)
{
    return strstr(shell("cat %s", path).out, text) != NULL;
}

void press(const char *keys)
{
    shell_ok("xdotool key %s", keys);
}

void type_text(const char *text)
{
    shell_ok("xdotool type -- '%s'", text);
}

void click(point at)
{
    drag(at, at);
}

void drag(point from, point to)
{
    shell_ok("xdotool mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", (int)from.x,
             (int)from.y, (int)to.x, (int)to.y);
}

void desk_begin_wait(void)
{
    desk.give_up_s = clock_seconds() + PATIENCE_S;
}

void desk_look(void)
{
    if (desk.screenshot) {
        XDestroyImage(desk.screenshot);
    }
    desk.screenshot = XGetImage(desk.display, DefaultRootWindow(desk.display), 0, 0, DESK_WIDTH,
                                DESK_HEIGHT, AllPlanes, ZPixmap);
    assert_non_null(desk.screenshot);
}

uint32_t pixel_at(int x, int y)
{
    return (uint32_t)XGetPixel(desk.screenshot, x, y) & 0xFFFFFFU;
}

static void keep_screenshot(const char *path)
{
    static uint8_t rgb[DESK_WIDTH * DESK_HEIGHT * 3];
    for (int i = 0; i < (int)sizeof rgb; i++) {
        rgb[i] = (uint8_t)(pixel_at(i / 3 % DESK_WIDTH, i / 3 / DESK_WIDTH) >> (16 - 8 * (i % 3)));
    }
    png_save(path, rgb, DESK_WIDTH, DESK_HEIGHT, NULL);
}

void desk_keep_waiting(const char *condition, const char *file, int line)
{
    if (clock_seconds() > desk.give_up_s) {
        char path[32];
        snprintf(path, sizeof path, "failed-%d.png", line);
        keep_screenshot(path);
        print_error("never became true: %s\n", condition);
        print_error("%s", shell("cat said; echo the screen is in $PWD/%s", path).out);
        _fail(file, line);
    }
    nanosleep(&(struct timespec){.tv_nsec = 40000000}, NULL);
}
