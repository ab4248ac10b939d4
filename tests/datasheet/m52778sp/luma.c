/* The video switch, trap, delay, sharpness and mute. */
#include "tests/datasheet/m52778sp/setups.h"

METHOD(video_switch, "ext_in_level tv_in_level y_sw_out_*")
{
    rig *r = settled(m52778sp_white_step);
    const jungle_trace out = look(r, Y_SW_OUT);
    report(mean(out, 45, 58) - mean(out, 1.5, 4), "y_sw_out_amplitude");
    report(mean(out, 1.5, 4), "y_sw_out_sync_tip");
    report_works(1, status(r, "coincidence") && fabs(swing(r, G_OUT) - 2) < 0.02, "tv_in_level");

    hold(r, TV_IN, 0);
    FEED(r, EXT_IN, STEP, 0.7, .dc_v = 1.95);
    set(r, "tv_ext=1");
    run_fields(r, 2);
    report_works(1, status(r, "coincidence") && fabs(swing(r, G_OUT) - 2) < 0.02, "ext_in_level");
}

static rig *swept(void)
{
    rig *r = settled(m52778sp_black);
    FEED(r, TV_IN, .luma_v = 0.35, .sine_vpp = 0.2);
    return r;
}

static double gain_with(rig *r, const char *settings, double hz)
{
    set(r, "%s", settings);
    return gain_at(r, TV_IN, G_OUT, hz);
}

METHOD(traps, "*trap_*attenuation_*")
{
    for (int ntsc = 0; ntsc < 2; ntsc++) {
        const double hz = ntsc ? NTSC_HZ : PAL_HZ;
        const int name = ntsc ? 358 : 443;
        rig *r = swept();
        const double open = gain_with(r, ntsc ? "system_set=6" : "system_set=0", hz);
        report(db(gain_with(r, "trap=1 ftrap1=0", hz) / open), "trap_attenuation_%d", name);
        double best = gain_with(r, "ftrap2=1", hz);
        best = fmin(best, gain_with(r, "ftrap1=1", hz));
        best = fmin(best, gain_with(r, "ftrap2=0", hz));
        report(db(best / open), "trap_fine_attenuation_%d", name);
        report(db(gain_with(r, "dtrap=1", hz) / open), "double_trap_attenuation_%d", name);
    }
}

static double delay_s(rig *r, int code, int fine)
{
    set(r, "dl_time_adj=%d dl_fine_adj=%d", code, fine);
    const traces line = LOOK(r, TV_IN, G_OUT);
    return step_time(line.of[1], 32, 42, 0.5) - step_time(line.of[0], 32, 42, 0.5);
}

/* The nominal delays have no stated reference point. Each is taken against the shortest, and that
 * against the longest. */
METHOD(delay, "ydl? dl_time_? y_delay_fine")
{
    rig *r = settled(m52778sp_white_step);
    const double shortest_s = delay_s(r, 0, 0);
    report(shortest_s, "ydl1");
    for (int code = 1; code < 4; code++) {
        const double more_s = delay_s(r, code, 0) - shortest_s;
        report(more_s, "ydl%d", code + 1);
        report(120e-9 + more_s, "dl_time_%d", code);
    }
    const double longest_s = delay_s(r, 3, 0);
    report(440e-9 + shortest_s - longest_s, "dl_time_0");
    report(fabs(delay_s(r, 3, 1) - longest_s), "y_delay_fine");
}

METHOD(response, "video_tone_* video_response_5mhz video_mute")
{
    rig *r = swept();
    const double normal = gain_with(r, "sharpness=32", 3e6);
    report(sine_vpp(r, G_OUT, 3e6), "video_tone_normal");
    const double at_5_mhz = gain_at(r, TV_IN, G_OUT, 5e6);
    report(db(at_5_mhz / normal), "video_tone_5mhz");
    report(db(gain_at(r, TV_IN, G_OUT, 2e6) / normal), "video_tone_2mhz");
    report(db(at_5_mhz) - measured("video_gain"), "video_response_5mhz");
    report(db(gain_with(r, "sharpness=63", 3e6) / normal), "video_tone_max");
    report(db(gain_with(r, "sharpness=0", 3e6) / normal), "video_tone_min");
    const double open = gain_with(r, "sharpness=32", PAL_HZ);
    report(db(gain_with(r, "video_mute=1", PAL_HZ) / open), "video_mute");
}
