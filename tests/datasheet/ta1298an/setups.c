#include "tests/datasheet/ta1298an/setups.h"

enum {
    FIELDS_TO_LOCK = 6,
    FIELDS_TO_IDENTIFY = 6,
    LINES_TO_CLAMP = 80
};

static rig *unmuted(rig *r, int sync_pin)
{
    FEED(r, sync_pin, .luma_v = 0);
    set(r, "p_mute=0 y_mute=1 hi_brt=0 bsg=1 uni_color=127 rgb_contrast=127 shr_tracking=3");
    run_fields(r, FIELDS_TO_LOCK);
    return r;
}

static rig *with_generators(rig *r)
{
    for (int pin = VI_IN; pin <= Y2_IN; pin++) {
        PICTURE(r, pin, FLAT);
    }
    return unmuted(r, Y1_IN);
}

rig *ta1298an_black(void)
{
    return with_generators(RIG());
}

rig *ta1298an_black_525(void)
{
    rig *r = RIG();
    scan_525(r);
    return with_generators(r);
}

rig *ta1298an_wideband(void)
{
    return with_generators(RIG(.clock_hz = 108e6));
}

rig *ta1298an_white_step(void)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, STEP, 0.7);
    return r;
}

/* The tone stands on grey, so that the black slice does not cut it. */
rig *ta1298an_tone(void)
{
    rig *r = settled(ta1298an_black);
    PICTURE(r, Y2_IN, FLAT, 0.2, .sine_vpp = 0.2, .sine_hz = 100e3);
    return r;
}

rig *ta1298an_double_scan(void)
{
    rig *r = RIG(.clock_hz = 54e6);
    hold(r, H_OUT, 9);
    set(r, "v_blk=1");
    return unmuted(r, SOCKET);
}

rig *ta1298an_no_sync(void)
{
    rig *r = RIG();
    run_fields(r, 3);
    return r;
}

rig *ta1298an_whole(void)
{
    return unmuted(RIG(), SOCKET);
}

static rig *in_colour(rig *r, int system, jungle_color color)
{
    PICTURE(r, C_IN, RAINBOW, .color = color, .burst_vpp = 0.3, .chroma_vpp = 0.3);
    set(r, "color_system=%d", system);
    run_fields(r, FIELDS_TO_IDENTIFY);
    return r;
}

rig *ta1298an_ntsc(void)
{
    return in_colour(settled(ta1298an_black_525), 0, JUNGLE_COLOR_NTSC);
}

rig *ta1298an_pal(void)
{
    return in_colour(settled(ta1298an_black), 3, JUNGLE_COLOR_PAL);
}

rig *ta1298an_pal_m(void)
{
    return in_colour(settled(ta1298an_black_525), 4, JUNGLE_COLOR_PAL_M);
}

/* A distant source behind a large resistor draws the same at either level of the pin. */
void ta1298an_draw_from_pin_3(rig *r, double amperes)
{
    hold_through(r, SECAM_CONTROL, -100, 102 / amperes);
    run_fields(r, 2);
}

rig *ta1298an_secam(void)
{
    rig *r = settled(ta1298an_black);
    set(r, "color_system=6");
    ta1298an_draw_from_pin_3(r, 300e-6);
    return r;
}

void ta1298an_key_in(rig *r, int key_pin)
{
    for (int pin = key_pin + 1; pin <= key_pin + 3; pin++) {
        PICTURE(r, pin, FLAT);
    }
    hold(r, key_pin, 5);
    run_lines(r, LINES_TO_CLAMP);
}

rig *ta1298an_text(void)
{
    rig *r = settled(ta1298an_black);
    ta1298an_key_in(r, YS2);
    return r;
}

rig *ta1298an_osd(void)
{
    rig *r = settled(ta1298an_black);
    ta1298an_key_in(r, YS1);
    run_fields(r, 1);
    return r;
}

void ta1298an_open_pin_49(rig *r)
{
    hold_through(r, APL, 0, 10e6);
}

double ta1298an_range_v(rig *r, int in, int out)
{
    PICTURE(r, in, STEP, 0.2);
    const double gain = swing(r, out) / 0.2;
    search s = threshold(0.2, 2, 2e-3);
    while (trying(&s)) {
        PICTURE(r, in, STEP, s.at);
        s.reading = swing(r, out) < 0.99 * gain * s.at;
    }
    PICTURE(r, in, FLAT);
    return s.at;
}

double ta1298an_switching_v(rig *r, int pin, int out, double level_v)
{
    search s = threshold(0, 5, 2e-3);
    while (trying(&s)) {
        hold(r, pin, s.at);
        s.reading = dc(r, out) > level_v;
    }
    return s.at;
}

double ta1298an_limiting_db(rig *r, int out, double volts)
{
    release(r, ABCL);
    const double open_vpp = sine_vpp(r, out, 100e3);
    hold(r, ABCL, dc(r, ABCL) - volts);
    return db(sine_vpp(r, out, 100e3) / open_vpp);
}

double ta1298an_worse(double a, double b, double typical)
{
    return isnan(a) || fabs(a - typical) > fabs(b - typical) ? a : b;
}
