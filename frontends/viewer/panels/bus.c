/* The bus monitor: the newest transfer first. */
#include "frontends/viewer/panels/panels.h"

#include <stdio.h>

static void entry_show(viewer *v, box row, const bus_entry *entry)
{
    ui *u = &v->ui;
    const jungle_transfer *transfer = &entry->transfer;
    const bool is_read = transfer->address & 1;
    const argb color = transfer->writer > JUNGLE_WRITER_FIRMWARE ? COLOR_CHANGED
                       : is_read                                 ? COLOR_BLUE
                                                                 : COLOR_TEXT;
    char bytes[3 * JUNGLE_TRANSFER_MAX_BYTES + 8];
    int used = snprintf(bytes, sizeof bytes, "%c %02X", is_read ? 'R' : 'W', transfer->address);
    for (int i = 0; i < transfer->count; i++) {
        used += snprintf(bytes + used, sizeof bytes - (size_t)used, " %02X", transfer->bytes[i]);
    }
    ui_tip(u, row, *entry->changes ? entry->changes : NULL);
    ui_print(u, cut_left(&row, 50), (text_style){FACE_MONO_SMALL, COLOR_DIM, ALIGN_RIGHT}, "%.3f",
             (double)transfer->tick / v->readout.clock_hz);
    cut_left(&row, GAP);
    ui_text(u, cut_left(&row, 62), FACE_SMALL, COLOR_DIM, jungle_writer_name(transfer->writer));
    ui_text(u, cut_left(&row, 80), FACE_MONO_SMALL, color, bytes);
    if (entry->repeats > 1) {
        ui_print(u, cut_right(&row, 44), (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_RIGHT}, "×%u",
                 entry->repeats);
    }
    if (!transfer->acknowledged) {
        ui_text(u, row, FACE_SMALL, COLOR_ALARM, "not acknowledged");
    } else {
        ui_text(u, row, FACE_SMALL, *entry->changes ? color : COLOR_FAINT,
                *entry->changes ? entry->changes : "nothing");
    }
}

void bus_show(viewer *v, box area)
{
    const float pitch = 18;
    ui *u = &v->ui;
    const bus_monitor *bus = &focused_set(v)->bus;
    const size_t count = bus_monitor_count(bus);
    if (count == 0) {
        ui_print(u, area, (text_style){FACE_BODY, COLOR_DIM, ALIGN_CENTER}, "%s",
                 jungle_chip_has_map(focused_chip(v), NULL)
                     ? "Nothing has crossed the bus yet"
                     : "This chip's bus map is not published");
        return;
    }
    box head = cut_top(&area, 20);
    ui_print(u, cut_left(&head, 50), (text_style){FACE_HEADING, COLOR_DIM, ALIGN_RIGHT}, "Time");
    cut_left(&head, GAP);
    ui_text(u, cut_left(&head, 62), FACE_HEADING, COLOR_DIM, "From");
    ui_text(u, cut_left(&head, 80), FACE_HEADING, COLOR_DIM, "Bytes");
    ui_text(u, head, FACE_HEADING, COLOR_DIM, "Changed");
    draw_across(&u->page, area.x, area.y, area.w, COLOR_EDGE);
    cut_top(&area, 4);
    area.w += GAP / 2;

    scroll_area scroll;
    box rest = ui_scroll_begin(u, &scroll, area, (float)count * pitch, &v->scroll[TAB_BUS]);
    for (size_t age = 0; age < count; age++) {
        const box row = cut_top(&rest, pitch);
        if (canvas_shows(&u->page, row)) {
            entry_show(v, row, bus_monitor_at(bus, age));
        }
    }
    ui_scroll_end(u, &scroll);
}
