/* The dragging side of XDND, which xdotool lacks. */
#include "tests/viewer/desk.h"

#include <X11/Xlib.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void tell(Display *display, Window from, const char *message, long second, long third)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = desk_window(),
                                .message_type = XInternAtom(display, message, False),
                                .format = 32,
                                .data.l = {(long)from, second, third}}};
    XSendEvent(display, desk_window(), False, NoEventMask, &event);
}

void drop_file(const char *name)
{
    const long version = 5;
    char folder[1024];
    char uri[2048];
    assert_non_null(getcwd(folder, sizeof folder));
    snprintf(uri, sizeof uri, "file://%s/%s\r\n", folder, name);

    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    const Window source =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    const Atom uri_list = XInternAtom(display, "text/uri-list", False);
    XSetSelectionOwner(display, XInternAtom(display, "XdndSelection", False), source, CurrentTime);
    tell(display, source, "XdndEnter", version << 24, (long)uri_list);
    tell(display, source, "XdndPosition", 0, 0);
    tell(display, source, "XdndDrop", 0, CurrentTime);

    XEvent event;
    await(XCheckTypedEvent(display, SelectionRequest, &event));
    const XSelectionRequestEvent request = event.xselectionrequest;
    XChangeProperty(display, request.requestor, request.property, uri_list, 8, PropModeReplace,
                    (const unsigned char *)uri, (int)strlen(uri));
    event.xselection = (XSelectionEvent){.type = SelectionNotify,
                                         .requestor = request.requestor,
                                         .selection = request.selection,
                                         .target = request.target,
                                         .property = request.property};
    XSendEvent(display, request.requestor, False, NoEventMask, &event);
    const Atom finished = XInternAtom(display, "XdndFinished", False);
    await(XCheckTypedEvent(display, ClientMessage, &event) &&
          event.xclient.message_type == finished);
    XCloseDisplay(display);
}
