/* The bus and the video selector. */
#include "tests/datasheet/u4930b/setups.h"

enum {
    WRITE = 0xBA,
    AUTO_INCREMENT = 0x20,
    R_CUT_OFF = 0x07
};

METHOD(bus_speed, "bus_clock_frequency")
{
    enum {
        SCL = 50
    };
    rig *r = settled(u4930b_black);
    const double before_v = dc(r, R_OUT);
    const jungle_transfer write = {
        .tick = JUNGLE_NOW, .address = WRITE, .count = 2, .bytes = {R_CUT_OFF, 255}};
    const bool sent = jungle_board_send(rig_board(r), &write, NULL);
    const double hz = jungle_measure_frequency(gate(record(r, SCL, 400e-6), 20, 250));
    report_works(round(hz / 100) * 100, sent && dc(r, R_OUT) > before_v + 0.5 && !status(r, "mute"),
                 "bus_clock_frequency");
}

/* An input works at a level if the teletext output is twice it. */
METHOD(input_levels, "cvbs?_input_level y_input_level")
{
    static const struct {
        const char *name;
        int pin, code;
    } inputs[] = {{"cvbs1", CVBS1, 0}, {"cvbs2", CVBS2, 1}, {"y", Y_IN, 3}};
    for (int i = 0; i < COUNT(inputs); i++) {
        rig *r = settled(u4930b_black);
        FEED(r, inputs[i].pin, .pattern = STEP, .luma_v = 0.98, .sync_v = 0.42);
        set(r, "isa=%d", inputs[i].code);
        run_fields(r, 1);
        const double out_vpp = jungle_measure_level(look(r, TXT_OUT)).peak_to_peak;
        report_works(1.4, fabs(out_vpp - 2.8) < 0.05 && !status(r, "mute"), "%s_input_level",
                     inputs[i].name);
    }
}

METHOD(outputs, "scart_* txt_*")
{
    for (int i = 0; i < 2; i++) {
        const char *name = i == 0 ? "scart" : "txt";
        const int pin = i == 0 ? SCART_OUT : TXT_OUT;
        const jungle_trace line = look(settled(u4930b_white_step), pin);
        report(jungle_measure_level(line).peak_to_peak, "%s_output_level", name);
        report(mean(line, 20, 30), "%s_black_level", name);
        rig *r = settled(u4930b_wideband);
        FEED(r, CVBS1, .luma_v = 0.35, .sine_vpp = 0.2);
        report(corner_hz(r, CVBS1, pin, 0.2e6, 13e6), "%s_bandwidth", name);
    }
}

METHOD(isolation, "unselected_input_attenuation")
{
    rig *r = settled(u4930b_black);
    FEED(r, CVBS2, .luma_v = 0.35, .sine_vpp = 0.5, .sine_hz = PAL_HZ);
    const double leak_vpp = fmax(sine_vpp(r, SCART_OUT, PAL_HZ), sine_vpp(r, TXT_OUT, PAL_HZ) / 2);
    set(r, "isb=1");
    report(-db(leak_vpp / sine_vpp(r, SCART_OUT, PAL_HZ)), "unselected_input_attenuation");
}

CHECK(only_an_incrementing_write_reaches_further_registers)
{
    for (int increments = 0; increments < 2; increments++) {
        rig *r = settled(u4930b_black);
        const uint8_t subaddress = R_CUT_OFF | (increments ? AUTO_INCREMENT : 0);
        exchange(r,
                 (jungle_transfer){.address = WRITE, .count = 3, .bytes = {subaddress, 255, 255}});
        expect(dc(r, R_OUT), 3.95, 4.05, "red black level");
        expect(dc(r, G_OUT), 2.95 + increments, 3.05 + increments, "green black level");
    }
}

CHECK(power_down_flag_is_cleared_by_reading)
{
    rig *r = settled(u4930b_black);
    expect(status(r, "pod"), 1, 1, "first read");
    expect(status(r, "pod"), 0, 0, "second read");
}

CHECK(brightness_waits_for_flyback_and_cut_off_does_not)
{
    rig *r = settled(u4930b_black);
    run_to_line(r, 100);
    set(r, "brightness=127 r_cut_off=255");
    expect(dc(r, G_OUT), 2.99, 3.01, "green in the same field");
    expect(dc(r, R_OUT), 3.95, 4.05, "red in the same field");
    run_to_line(r, 340);
    expect(dc(r, G_OUT), 3.85, 3.92, "green in the next field");
}
