/* The spectrum of the input, and the level of the sound. */
#include "frontends/viewer/panels/panels.h"

#include "sim/dsp/maths.h"

#define RANGE_DB 100.0F
#define METER_RANGE_DB 48.0F
#define METER_TOP_DB 6.0F

static void axes_show(ui *u, box screen, int low_mhz, int high_mhz)
{
    const text_style figures = {FACE_MONO_SMALL, COLOR_DIM, ALIGN_CENTER};
    draw_framed(&u->page, screen, 2, COLOR_SCREEN, COLOR_EDGE);
    for (int db = 0; db < (int)RANGE_DB; db += 20) {
        const float y = screen.y + screen.h * (float)db / RANGE_DB;
        draw_across(&u->page, screen.x + 1, y, db > 0 ? screen.w - 2 : 0, COLOR_GRID);
        if (screen.h > 70 || db % 40 == 0) {
            ui_print(u, (box){screen.x - 26, y - (db > 0 ? 6.0F : 2.0F), 22, 12},
                     (text_style){FACE_MONO_SMALL, COLOR_DIM, ALIGN_RIGHT}, "%d", -db);
        }
    }
    for (int mhz = low_mhz; mhz < high_mhz; mhz++) {
        const float x = screen.x + screen.w * (float)(mhz - low_mhz) / (float)(high_mhz - low_mhz);
        draw_down(&u->page, x, screen.y + 1, mhz > low_mhz ? screen.h - 2 : 0, COLOR_GRID);
        if (mhz % 2 == 0) {
            ui_print(u, (box){x - 12, screen.y + screen.h + 2, 24, 12}, figures, "%d", mhz);
        }
    }
    ui_print(u, (box){screen.x + screen.w - 20, screen.y + screen.h + 2, 24, 12}, figures, "MHz");
}

static void curve_show(viewer *v, box screen, int low_mhz, int high_mhz)
{
    canvas *page = &v->ui.page;
    const pixel_box at = canvas_pixels(page, screen);
    const double bins_per_mhz = SPECTRUM_POINTS * 1e6 / v->readout.clock_hz;
    const double bins_per_pixel = (high_mhz - low_mhz) * bins_per_mhz / (at.right - at.left);
    const float pen = 0.6F * page->scale;
    float last = 0;
    for (int x = at.left; x < at.right; x++) {
        const double from =
            SPECTRUM_POINTS / 2.0 + low_mhz * bins_per_mhz + (x - at.left) * bins_per_pixel;
        const float *db = &v->readout.spectrum.db[(int)from];
        float peak = db[0] + (db[1] - db[0]) * (float)(from - floor(from));
        for (int bin = 1; floor(from) + bin <= from + bins_per_pixel; bin++) {
            peak = fmaxf(peak, db[bin]);
        }
        const float y = (float)at.top - peak / RANGE_DB * (float)(at.bottom - at.top);
        last = x == at.left ? y : last;
        draw_column(page, x, y, (float)at.bottom, with_alpha(COLOR_BLUE, 0.2F));
        draw_column(page, x, fminf(y, last) - pen, fmaxf(y, last) + pen, COLOR_BLUE);
        last = y;
    }
}

static float meter_share(float level)
{
    const float db = 20 * log10f(fmaxf(level, 1e-6F));
    return 1 + (db - METER_TOP_DB) / METER_RANGE_DB;
}

static void sound_show(viewer *v, box row)
{
    enum {
        LAMPS = 24
    };
    ui *u = &v->ui;
    const rig_readout *now = &v->readout;
    ui_heading(u, &row, "Sound");
    if (now->source.signal != JUNGLE_SIGNAL_IF) {
        ui_text(u, row, FACE_SMALL, COLOR_FAINT, "none at baseband");
        return;
    }
    /* As the peak of a sine, so that a steady tone reads its deviation. */
    const float level = now->sound_rms * sqrtf(2);
    ui_tip(u, row, "0 dB is full deviation");
    ui_print(u, cut_right(&row, 42), (text_style){FACE_MONO_SMALL, COLOR_DIM, ALIGN_RIGHT},
             "%.0f dB", 20 * log10(greater(level, 1.1e-5)));
    const int peak = (int)(meter_share(now->sound_peak) * LAMPS);
    const float width = row.w / LAMPS;
    for (int i = 0; i < LAMPS; i++) {
        const bool lit = i < (int)(meter_share(level) * LAMPS) || i == peak - 1;
        const argb color = i >= LAMPS - 3   ? COLOR_ALARM
                           : i >= LAMPS - 5 ? COLOR_CHANGED
                                            : COLOR_ACCENT;
        const box cell = cut_left(&row, width);
        draw_box(&u->page, (box){cell.x, cell.y + 3, cell.w - 2, cell.h - 6},
                 lit ? color : COLOR_CONTROL);
    }
}

void spectrum_show(viewer *v, box area)
{
    ui *u = &v->ui;
    const bool is_if = v->readout.source.signal == JUNGLE_SIGNAL_IF;
    if (!v->wishes.chips[1]) {
        box title = box_inset(cut_top(&area, 20), 6, 0);
        ui_heading(u, &title, "Spectrum");
        ui_print(u, title, (text_style){FACE_SMALL, COLOR_FAINT, ALIGN_RIGHT}, "%s",
                 is_if ? "IF input, dB" : "video input, dB");
        cut_top(&area, 2);
    }
    sound_show(v, box_inset(cut_bottom(&area, 16), 6, 0));
    cut_bottom(&area, 20);
    cut_left(&area, 26);
    const int low_mhz = is_if ? -2 : 0;
    const int high_mhz = 8;
    axes_show(u, area, low_mhz, high_mhz);
    const pixel_box clip = canvas_clip(&u->page, box_inset(area, 1, 1));
    if (v->readout.spectrum.complete && canvas_shows(&u->page, area)) {
        curve_show(v, area, low_mhz, high_mhz);
    }
    u->page.clip = clip;
}
