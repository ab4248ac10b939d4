#include "sim/array.h"
#include "stimuli/buslog/log.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <string.h>

#define ANALYSER "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define TABLE "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"
#define VCD                                                                                        \
    "$timescale 1 us $end\n$var wire 1 ! SCL $end\n$var wire 1 \" SDA $end\n$enddefinitions "      \
    "$end\n"

/* The log in a line, such as "88:0140@1.5 89:?2 A0!", with times in milliseconds; or the error. */
static const char *digest(const char *text, double rate_hz)
{
    static jungle_error result;
    jungle_bus_log log;
    text_reader *reader = text_open_memory(text, strlen(text), "log", NULL);
    const bool ok = bus_log_parse(&log, reader, rate_hz, &result);
    text_close(reader);
    if (!ok) {
        return result.message;
    }
    result.message[0] = '\0';
    FILE *out = fmemopen(result.message, sizeof result.message, "w");
    for (size_t i = 0; i < log.count; i++) {
        const jungle_log_entry *entry = &log.entries[i];
        (void)fprintf(out, "%s%02X%c", i ? " " : "", entry->transfer.address,
                      entry->transfer.acknowledged ? ':' : '!');
        for (int b = 0; b < entry->transfer.count; b++) {
            (void)fprintf(out, "%02X", entry->transfer.bytes[b]);
        }
        if (entry->length > entry->transfer.count) {
            (void)fprintf(out, "?%zu", entry->length);
        }
        if (entry->timed) {
            (void)fprintf(out, "@%.6g", entry->time_s * 1e3);
        }
    }
    (void)fclose(out);
    jungle_bus_log_free(&log);
    return result.message;
}

static void sigrok_text(void **state)
{
    (void)state;
    assert_string_equal(
        digest("i2c-1: Start\ni2c-1: 0\ni2c-1: Write\ni2c-1: Address write: 44\ni2c-1: ACK\n"
               "i2c-1: Data write: 01\ni2c-1: Start repeat\ni2c-1: Address read: 44\n"
               "i2c-1: Data read: C3\ni2c-1: NACK\ni2c-1: Stop\neeprom24xx-1: Byte write\n"
               "i2c-1: Address write: 50\ni2c-1: NACK\n",
               0),
        "88:01 89:C3 A0!");
    /* One address above 7Fh shows that all of them are 8-bit. */
    assert_string_equal(digest("i2c-1: Address write: 44\ni2c-1: Address read: 89\n", 0),
                        "44: 89:");
    static const char numbered[] = "2000-2000 i2c-1: Start\n2010-2080 i2c-1: Address write: 44\n"
                                   "2100-2180 I2C: Address/Data: Data write: 7f\n";
    assert_string_equal(digest(numbered, 1e6), "88:7F@2");
    assert_string_equal(digest(numbered, 0), "88:7F");
}

static void saleae_analyser_export(void **state)
{
    (void)state;
    assert_string_equal(digest(ANALYSER
                               "0.001095,0,0x44,0x01,Write,ACK\n0.003,0,0x44,0x40,Write,ACK\n"
                               "0.004095,1,0x44,0x02,Write,ACK\n0.005,,0x50,,Write,NAK\n",
                               0),
                        "88:0140@1 88:02@4 A0!@5");
    /* With no packet numbers, the gaps part the transfers. */
    assert_string_equal(digest("Set 3\n" ANALYSER
                               "0.001095,,136,1,Write,ACK\n0.001185,,136,0b 0100 0000,Write,ACK\n"
                               "0.001395,,136,'2' (0x02),Write,ACK\n0.002095,,137,195,Read,NAK\n",
                               0),
                        "88:0140@1 88:02@1.3 89:C3@2");
}

static void logic2_table(void **state)
{
    (void)state;
    assert_string_equal(
        digest(
            TABLE
            "\"UART\",\"data\",-0.002,1e-4,,,,0x55\n\"I2C\",\"start\",-0.001,2e-9,,,,\n"
            "\"I2C\",\"address\",-0.00099,8e-5,true,0x44,false,\n\"UART\",\"data\",0,1e-4,,,,0x55\n"
            "\"I2C\",\"data\",0.0001,8e-5,true,,,0x06\n\"I2C\",\"stop\",0.0002,2e-9,,,,\n"
            "\"I2C\",\"address\",0.003,8e-5,false,0x60,true,\n",
            0),
        "88:06@-1 C1!@3");
}

static void i2c_tools_commands(void **state)
{
    (void)state;
    assert_string_equal(digest("#!/bin/sh\nset -e\nsudo /usr/sbin/i2cset -y 1 0x44 010 64 # octal\n"
                               "i2cset -f -y 1 0x88 1; i2cset -y 1 68 0x81 0x1234 w\nsleep 0.5\n"
                               "i2cset -y 1 0x44 0x87 1 2 3 i && i2cset -y 1 0x50 0 7 s\nsleep "
                               ".25\ni2cget -y 1 0x44\n",
                               0),
                        "88:0840 88:01 88:813412 88:87010203@500 A0:000107@500 89:?1@750");
    assert_string_equal(
        digest("i2ctransfer -y 1 w2@0x44 0x01 \\\n 0x80 r2 w4 0x87 5= w3@0x50 0xff+ w2 0- w3 0p\n",
               0),
        "88:0180 89:?2 88:87050505 A0:FF0001 A0:00FF A0:0050B0");
}

/* A write of one byte to 44h, on signals with the given codes. */
static void write_dump(char *text, size_t size, const char *head, char scl, char sda)
{
    const unsigned bits = (0x88u << 1 << 9 | 0x5Au << 1) << 1;
    FILE *out = fmemopen(text, size, "w");
    (void)fprintf(out, "%s#0 $dumpvars 1%c z%c $end\n#1000 0%c\n", head, scl, sda, sda);
    for (int i = 0; i < 19; i++) {
        (void)fprintf(out, "#%d 0%c b%u %c\n#%d\n1%c\n", 1005 + 10 * i, scl, bits >> (18 - i) & 1,
                      sda, 1010 + 10 * i, scl);
    }
    (void)fprintf(out, "#1200 r3.3 %c\n", sda);
    (void)fclose(out);
}

static void value_change_dump(void **state)
{
    (void)state;
    char text[2000];
    write_dump(text, sizeof text, "META samplerate: 1000000\n" VCD, '!', '"');
    assert_string_equal(digest(text, 0), "88:5A@1");
    static const char unnamed[] =
        "$timescale\n10ns\n$end $var wire 1 a D0 $end $var wire 1 b D1 $end $enddefinitions $end\n";
    write_dump(text, sizeof text, unnamed, 'a', 'b');
    assert_string_equal(digest(text, 0), "88:5A@0.01");
    write_dump(text, sizeof text, unnamed, 'b', 'a');
    assert_string_equal(digest(text, 0), "88:5A@0.01");
}

static void malformed_logs_are_refused_with_their_line(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "log is empty"},
        {"# note\nhello\n", "log:2: 'hello'"},
        {"i2cste -y 1 0x44 0 1\ni2cset -y 1 0x44 0 1\n", "log:1:"},
        {"i2c-1: Start\ni2c-1: Data write: 01\n", "log:2: this data byte"},
        {"i2c-1: Address write: 44\ni2c-1: Data write: 4", "log:2: '4'"},
        {"i2c-1: Start\n\ni2c-1: Addr", "log:3:"},
        {ANALYSER "0.1,0,D,@,Write,ACK\n", "log:2: 'D'"},
        {ANALYSER "0.1,0,0x44,0x100,Write,ACK\n", "log:2: '0x100'"},
        {ANALYSER "0.1,0,0x44,0x1", "log:2: '' is no direction"},
        {ANALYSER "# note\n#VALUE!,0,0x44,1,Write\n", "log:3: '#VALUE!'"},
        {"Time [s],Channel 0,Channel 1\n", "log:1: there is no column"},
        {TABLE "a,start,soon,0\n", "log:2: 'soon'"},
        {TABLE "a,start,0,0\nb,start,1,0\n", "log:3: 'b'"},
        {"i2cset -y 1 0x44 0 256\n", "log:1: 0x100"},
        {"i2cset -y 1 0x44 08 1\n", "log:1: '08'"},
        {"i2cset -y 1 0x44 0 1 2\n", "log:1: 2 values"},
        {"i2cset -y -m 0x0f 1 0x44 0 1\n", "log:1: '-m'"},
        {"i2cset -y 1 $CHIP 0 1\n", "log:1: '$CHIP'"},
        {"sleep 1\nreboot\n", "log:2: 'reboot'"},
        {"i2ctransfer -y 1 w3@0x44 1 2\n", "log:1: the message has 2"},
        {"i2ctransfer -y 1 w1 1\n", "log:1: 'w1'"},
        {"$timescale 1 week $end\n", "log:1: '1week'"},
        {"$timescale 1 us $end\n$var wire 1 ! SCL $end\n$enddefinitions $end\n",
         "log:3: no signal is named SDA"},
        {VCD "#5 1!\n#4 0!\n", "log:6: '#4'"},
        {VCD "#5 7!\n", "log:5: '7!'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *message = digest(cases[i][0], 0);
        if (strncmp(message, cases[i][1], strlen(cases[i][1])) != 0 || !strstr(message, "; ")) {
            fail_msg("case %zu gave \"%s\"", i, message);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sigrok_text),
        cmocka_unit_test(saleae_analyser_export),
        cmocka_unit_test(logic2_table),
        cmocka_unit_test(i2c_tools_commands),
        cmocka_unit_test(value_change_dump),
        cmocka_unit_test(malformed_logs_are_refused_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
