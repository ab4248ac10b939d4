/* What the bus description says of the video path, where no row does. */
#include "tests/datasheet/tb1261f/video_setups.h"

typedef struct {
    jungle_color color;
    bool is_525;
    int fixed_code, search_code, read_code;
} colour_system;

static const colour_system SYSTEMS[] = {
    {JUNGLE_COLOR_PAL, false, 4, 0, 1},   {JUNGLE_COLOR_PAL_M, true, 6, 1, 2},
    {JUNGLE_COLOR_PAL_N, false, 7, 1, 3}, {JUNGLE_COLOR_NTSC, true, 2, 0, 4},
    {JUNGLE_COLOR_NTSC, true, 2, 1, 4},   {JUNGLE_COLOR_NTSC_443, true, 3, 0, 5},
    {JUNGLE_COLOR_SECAM, false, 5, 0, 6},
};

static rig *receiving(const colour_system *system, int code)
{
    rig *r = settled(system->is_525 ? tb1261f_ntsc : tb1261f_black);
    FEED(r, CVBS1, BARS, 0.7, .color = system->color,
         .burst_vpp = system->color == JUNGLE_COLOR_SECAM ? 0.215 : 0.3);
    set(r, "color_system=%d", code);
    return r;
}

CHECK(search_finds_each_system_of_its_list)
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        const colour_system *system = &SYSTEMS[i];
        rig *r = receiving(system, system->search_code);
        run_fields(r, 18);
        expect(status(r, "color_system"), system->read_code, system->read_code, "%s in search %d",
               jungle_color_name(system->color), system->search_code);
        expect(bar(look(r, CR_OUT), RED_BAR) - 2.5, 0.24, 0.29, "Cr of the red bar");
        rig_close(r);
    }
}

CHECK(fixed_system_takes_no_other)
{
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        for (int code = 2; code <= 7; code++) {
            const int wanted = code == SYSTEMS[i].fixed_code ? SYSTEMS[i].read_code : 0;
            rig *r = receiving(&SYSTEMS[i], code);
            run_fields(r, 4);
            expect(status(r, "color_system"), wanted, wanted, "%s with color_system=%d",
                   jungle_color_name(SYSTEMS[i].color), code);
            rig_close(r);
        }
    }
}

CHECK(forced_colour_needs_a_fixed_system)
{
    for (int code = 0; code <= 4; code += 4) {
        rig *r = settled(tb1261f_pal);
        FEED(r, CVBS1, RAINBOW, 0.35, .color = JUNGLE_COLOR_PAL, .chroma_vpp = 0.03);
        set(r, "f_id=1 color_system=%d", code);
        run_fields(r, 3);
        expect(pp(r, CB_OUT), code ? 0.1 : 0, code ? 1 : 1e-3, "Cb with color_system=%d", code);
    }
}

CHECK(component_input_follows_the_video_switch)
{
    rig *r = settled(tb1261f_black);
    FEED(r, CVBS2, .luma_v = 0);
    FEED(r, CVBS3, .luma_v = 0);
    FEED(r, CB2, .pattern = STEP, .luma_v = 0.1, .no_sync = true);
    FEED(r, CR3, .pattern = STEP, .luma_v = 0.1, .no_sync = true);
    set(r, "contrast=64 cbcr_sw=1 rgb_yuv=1 y_mon_out=1");
    for (int code = 0; code < 4; code++) {
        set(r, "video_sw=%d", code);
        expect(swing(r, code < 2 ? B_OUT : R_OUT), 0.5, 1, "own difference at video_sw=%d", code);
        expect(swing(r, code < 2 ? R_OUT : B_OUT), -0.01, 0.01, "the other's");
    }
    hold(r, YS, 2);
    expect(swing(r, B_OUT), 0.5, 1, "YUV2 forced by pin 59");
}

CHECK(scart_primaries_reach_their_own_outputs)
{
    static const int inputs[] = {CR2, CVBS2, CB2};
    for (int in = 0; in < 3; in++) {
        rig *r = settled(tb1261f_black);
        FEED(r, inputs[in], .pattern = STEP, .luma_v = 0.5, .no_sync = true);
        hold(r, YS, 2);
        set(r, "contrast=64 color=43");
        for (int out = 0; out < 3; out++) {
            expect(swing(r, R_OUT + out) / swing(r, R_OUT + in), (in == out) - 0.04,
                   (in == out) + 0.04, "pin %d from pin %d", R_OUT + out, inputs[in]);
        }
        expect(swing(r, R_OUT + in), 1.45, 1.65, "pin %d", R_OUT + in);
    }
}

CHECK(drive_spares_the_reference)
{
    rig *r = settled(tb1261f_white_step);
    const double plain = swing(r, G_OUT);
    for (int code = 0; code < 2; code++) {
        set(r, "rg_drive=0 drive_ref=%d", code);
        expect(db(swing(r, code ? G_OUT : R_OUT) / plain), -0.01, 0.01, "the reference");
        expect(db(swing(r, code ? R_OUT : G_OUT) / plain), -7.5, -5.5, "the other");
    }
}

CHECK(shoot_balance_goes_from_preshoot_to_overshoot)
{
    rig *r = settled(tb1261f_white_step);
    for (int code = 0; code <= 7; code += 7) {
        set(r, "contrast=64 sharpness=63 shoot_balance=%d", code);
        const jungle_trace line = look(r, B_OUT);
        const jungle_level edge = jungle_measure_level(gate(line, 34, 40));
        const double ratio = (edge.high - mean(line, 44, 56)) / (mean(line, 20, 32) - edge.low);
        expect(ratio, code ? 1.2 : 0, code ? 10 : 0.8, "overshoot over preshoot at code %d", code);
    }
}

CHECK(pin_41_stops_the_black_detector)
{
    for (int stopped = 0; stopped < 2; stopped++) {
        rig *r = settled(tb1261f_black);
        const double at_black = dc(r, 54);
        if (stopped) {
            hold(r, 41, 0);
        }
        FEED(r, CVBS1, .luma_v = 0.35);
        run_fields(r, 1);
        expect(dc(r, 54) - at_black, stopped ? -1e-3 : 0.1, stopped ? 1e-3 : 0.7, "rise of pin 54");
    }
}

CHECK(strongest_abl_has_the_bus_tables_figure)
{
    rig *r = settled(tb1261f_black);
    const double black = dc(r, B_OUT);
    hold(r, ABCL, 4);
    set(r, "abl_g=3");
    expect(dc(r, B_OUT) - black, -0.70, -0.64, "the pedestal's shift");
}

CHECK(chroma_input_senses_a_plug)
{
    rig *r = settled(tb1261f_black);
    for (int grounded = 0; grounded < 2; grounded++) {
        hold(r, C_IN, grounded ? 0 : 2.5);
        run_fields(r, 1);
        expect(status(r, "c_in_dc"), grounded, grounded, "c_in_dc");
    }
}
