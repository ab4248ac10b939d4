/* Bus logs, presets and the diagnosis, through the command line. */
#include "sim/array.h"
#include "tests/support/manual.h"
#include "tests/support/shell.h"

#include <string.h>

#define DECODE "jungle decode gen:bars "
#define SIGROK "sigrok-cli -I vcd:downsample=50 -i bus.vcd -P i2c:scl=SCL:sda=SDA"

static void a_log_acts_at_its_own_time(void **state)
{
    (void)state;
    write_text(
        "log.csv",
        "name,type,start_time,duration,ack,address,read,data\n"
        "I2C,start,0.01,0\nI2C,address,0.01001,0,true,0x88,false\nI2C,data,0.0101,0,true,,,0x01\n"
        "I2C,data,0.0102,0,true,,,0x60\nI2C,stop,0.0103,0\nI2C,address,0.02,0,true,0xC0,false\n");
    assert_contains(shell_ok(DECODE "--frames 1 --i2c log.csv --hashes logged").err,
                    "ignored 1 transfer for other devices (0xC0)");
    shell_ok(DECODE "--frames 1 --set bright=96@10.265ms --hashes - | cmp - logged");
    shell_ok("! " DECODE "--frames 1 --set bright=96@10.266ms --hashes - | cmp - logged");
    shell_ok(DECODE "--frames 1 --i2c log.csv --i2c-shift 1us --hashes shifted && " DECODE
                    "--frames 1 --set bright=96@10.266ms --hashes - | cmp - shifted");
}

static void a_long_log_gives_the_same_bits_in_any_blocks(void **state)
{
    (void)state;
    shell_ok("for i in $(seq 0 399); do echo i2cset -y 1 0x44 1 $((i %% 100)); done > long.sh");
    shell_ok(DECODE "--cold --frames 3 --i2c long.sh --hashes one --save-preset end && grep "
                    "'^bright = 99 .*log' end");
    shell_ok(DECODE "--cold --frames 3 --i2c long.sh --hashes - --block 777 | cmp - one");
}

static void useless_logs_are_reported(void **state)
{
    (void)state;
    write_text("other.sh", "i2cset -y 1 0x5d 0 1\n");
    assert_contains(shell_ok(DECODE "--cold --frames 1 --i2c other.sh --hashes -").err,
                    "nothing for the tb1261f");
    assert_contains(shell_ok("jungle i2c other.sh --address 0x5d").out, "contrast = 1");
    write_text("bad.sh", "i2cset -y 1 0x44 0 1\ni2cset -y 1 0x44 0 0x100\n");
    shell_refused("bad.sh:2:", "jungle i2c bad.sh");
    shell_refused("bad.sh:2:", "echo kept > x.y4m; " DECODE "--frames 1 --i2c bad.sh -o x.y4m");
    shell_ok("grep kept x.y4m");
    shell_refused("-:1: a write of 81 bytes", "echo i2ctransfer -y 1 w81@0x44 0= | jungle i2c -");
    shell_refused("absent.txt", "jungle i2c absent.txt");
}

static void a_log_is_explained(void **state)
{
    (void)state;
    write_text("log.txt", "i2c-1: Address write: 44\ni2c-1: Data write: 86\ni2c-1: Data write: "
                          "D0\ni2c-1: Data write: 11\n"
                          "i2c-1: Address write: 44\ni2c-1: Data write: 06\ni2c-1: Data write: "
                          "50\ni2c-1: Data write: 70\ni2c-1: Data write: 00\n"
                          "i2c-1: Address read: 44\ni2c-1: Data read: 24\n");
    const char *text = shell_ok("jungle i2c log.txt --changes | tr -s ' '").out;
    assert_contains(text, "color_system = 5 Colour system, searched or forced: SECAM\n");
    assert_contains(text, "r_cutoff = 17 ");
    assert_contains(text, "line 5: write 06 50 70 00\n rgb_mute = 0 Holds the RGB pins below "
                          "black: picture\n the tb1261f has no register 0x70\n");
    assert_contains(text, "color_system = 1 Colour system identified: PAL 4.43\n");
}

static void sigrok_decodes_the_simulated_bus(void **state)
{
    (void)state;
    if (!have_tool("sigrok-cli")) {
        skip();
    }
    write_text(
        "log.sh",
        "sleep 0.001\ni2cget -y 1 0x44\nsleep 0.001\ni2ctransfer -y 1 w3@0x44 0x87 0xa5 0x5a r1\n");
    shell_ok(DECODE "--cold --bare --frames 1 --i2c log.sh --set tint=70@5ms --probe scl=bus.vcd "
                    "--probe sda=bus.vcd");
    const char *text =
        shell_ok(SIGROK " -A i2c=addr-data:warnings | cut -d' ' -f2- | tr '\\n' ,").out;
    assert_contains(text, "Start,Read,Address read: 44,ACK,Data read: 8");
    assert_contains(
        text, "NACK,Stop,Start,Write,Address write: 44,ACK,Data write: 87,ACK,Data write: A5,ACK,"
              "Data write: 5A,ACK,Stop,Start,Read,Address read: 44,ACK,Data read: 0");
    assert_contains(
        text, "Stop,Start,Write,Address write: 44,ACK,Data write: 04,ACK,Data write: 46,ACK,Stop,");
    /* Its text and our VCD tell the same story, at the same times. */
    shell_ok(SIGROK " --protocol-decoder-samplenum > bus.txt");
    shell_ok("diff <(jungle i2c bus.txt --i2c-rate 2M | cut -d, -f2-) <(jungle i2c bus.vcd | cut "
             "-d, -f2-)");
    assert_contains(shell_ok("jungle i2c bus.vcd").out, "0.004735 s: write 04 46");
    assert_contains(shell_ok("jungle i2c bus.txt").err, "--i2c-rate");
    assert_int_equal(manual_run("bus-logs.md", "sh", "bash -e"), 4);
}

static void a_preset_brings_the_picture_back(void **state)
{
    (void)state;
    shell_ok(DECODE "--frames 1 --set color=70 --set bright=80 --save-preset p -o set.png");
    shell_ok(DECODE "--frames 1 --bare --preset p --chip tb1262f --save-preset q");
    shell_ok("diff <(tail -n +3 p | cut -d'#' -f1) <(tail -n +3 q | cut -d'#' -f1)");
    shell_refused("p:5:", "sed -i '5s/= 0/= 2/' p; " DECODE "--frames 1 --preset p -o set.png");
}

static void a_spoilt_picture_is_explained(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--set rgb_mute=1", "is dark: rgb_mute=1 (muted), written by the user"},
        {"--i2c zero.sh", "is dark: contrast=0, written by the bus log"},
        {"--set y_mute=1", "is dark: y_mute=1"},
        {"--bare", "is dark: contrast=0, its power-on value"},
        {"--set y_mon_out=1 --set video_sw=2", "has no sync: video_sw=2"},
        {"--set color_system=2", "has no colour: color_system=2 (NTSC 3.58)"},
        {"--set color=0", "has no colour: color=0"},
        {"--set v_size=0 --picture tube", "has collapsed: v_size=0"},
    };
    write_text("zero.sh", "i2cset -y 1 0x44 0 0\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(shell_ok(DECODE "--frames 1 --hashes - %s", cases[i][0]).err, cases[i][1]);
    }
    /* Suspect values that do no harm, and harm that no field does. */
    assert_string_equal(
        shell_ok(DECODE "--frames 1 --hashes - --set color_system=4 --set video_sw=1").err, "");
    assert_null(
        strstr(shell_ok("jungle decode gen:flat,color=000000,burst=0 --frames 1 --hashes -").err,
               "the picture"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_acts_at_its_own_time),
        cmocka_unit_test(a_long_log_gives_the_same_bits_in_any_blocks),
        cmocka_unit_test(useless_logs_are_reported),
        cmocka_unit_test(a_log_is_explained),
        cmocka_unit_test(sigrok_decodes_the_simulated_bus),
        cmocka_unit_test(a_preset_brings_the_picture_back),
        cmocka_unit_test(a_spoilt_picture_is_explained),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
