/* A value change dump of SCL and SDA, as logic levels or as volts. */
#include "stimuli/buslog/sniffer.h"

#include "sim/array.h"
#include "sim/spelling.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <stdio.h>
#include <string.h>

#define THRESHOLD_V 1.5

enum {
    SCL,
    SDA,
    CODE_BYTES = 32
};

typedef struct {
    log_builder *builder;
    char *rest;
    double unit_s, time;
    int signals;
    char first_codes[2][CODE_BYTES], codes[2][CODE_BYTES];
    bool high[2];
    /* Two signals with other names are decoded both ways round. */
    i2c_sniffer sniffers[2];
    int sniffer_count;
} vcd_reader;

/* Valid until the next call. NULL at the end. */
static char *next_token(vcd_reader *vcd)
{
    while (vcd->rest) {
        char *token = text_word(&vcd->rest);
        if (token) {
            return token;
        }
        vcd->rest = log_next_line(vcd->builder);
    }
    return NULL;
}

/* Joins the words up to $end, parted by `glue`. */
static bool read_section(vcd_reader *vcd, const char *glue, char *text, size_t size)
{
    text[0] = '\0';
    for (const char *token; (token = next_token(vcd));) {
        if (strcmp(token, "$end") == 0) {
            return true;
        }
        const size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s%s", token, glue);
    }
    return !vcd->builder->failed &&
           LOG_FAIL(vcd->builder, "the file ends before this section's $end; export it again");
}

static bool read_timescale(vcd_reader *vcd)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps", "fs"};
    char text[64];
    double number = 0;
    if (!read_section(vcd, "", text, sizeof text)) {
        return false;
    }
    const char *unit = text_scan_double(text, &number);
    for (int i = 0; unit && number > 0 && i < 6; i++, number /= 1000) {
        if (name_matches(unit, units[i])) {
            vcd->unit_s = number;
            return true;
        }
    }
    return LOG_FAIL(vcd->builder, "'%s' is no time scale; write one such as '1 us'", text);
}

static bool mentions(const char *name, const char *word)
{
    for (; *name; name++) {
        if (text_after(name, word)) {
            return true;
        }
    }
    return false;
}

/* "$var TYPE WIDTH CODE NAME $end". An exact name outranks one such as "i2c_scl". */
static bool read_variable(vcd_reader *vcd)
{
    static const char *const wires[] = {"scl", "sda"};
    char text[256];
    if (!read_section(vcd, " ", text, sizeof text)) {
        return false;
    }
    char *rest = text;
    (void)text_word(&rest);
    (void)text_word(&rest);
    const char *code = text_word(&rest);
    const char *name = text_trim(rest);
    if (!code || !*name || strlen(code) >= CODE_BYTES) {
        return LOG_FAIL(vcd->builder,
                        "this $var is malformed; write one as '$var wire 1 ! SCL $end'");
    }
    if (vcd->signals < 2) {
        (void)snprintf(vcd->first_codes[vcd->signals], CODE_BYTES, "%s", code);
    }
    vcd->signals += vcd->signals <= 2;
    for (int wire = SCL; wire <= SDA; wire++) {
        if (name_matches(name, wires[wire]) ||
            (!*vcd->codes[wire] && mentions(name, wires[wire]))) {
            (void)snprintf(vcd->codes[wire], CODE_BYTES, "%s", code);
        }
    }
    return true;
}

static bool choose_wires(vcd_reader *vcd)
{
    vcd->sniffer_count = *vcd->codes[SCL] && *vcd->codes[SDA] ? 1 : 2;
    if (vcd->sniffer_count == 2 && vcd->signals != 2) {
        return LOG_FAIL(
            vcd->builder,
            "no signal is named %s; name the two wires SCL and SDA, or export them alone",
            *vcd->codes[SCL] ? "SDA" : "SCL");
    }
    if (vcd->sniffer_count == 2) {
        memcpy(vcd->codes, vcd->first_codes, sizeof vcd->codes);
    }
    return vcd->unit_s > 0 ||
           LOG_FAIL(vcd->builder, "there is no time scale; add one such as '$timescale 1 us $end'");
}

static bool read_definitions(vcd_reader *vcd)
{
    char ignored[2];
    for (const char *token; (token = next_token(vcd));) {
        const bool last = strcmp(token, "$enddefinitions") == 0;
        bool ok = false;
        if (strcmp(token, "$timescale") == 0) {
            ok = read_timescale(vcd);
        } else if (strcmp(token, "$var") == 0) {
            ok = read_variable(vcd);
        } else if (*token == '$') {
            ok = read_section(vcd, "", ignored, sizeof ignored);
        } else {
            return LOG_FAIL(vcd->builder,
                            "'%.40s' comes before $enddefinitions; export the file again", token);
        }
        if (!ok || last) {
            return ok && choose_wires(vcd);
        }
    }
    return !vcd->builder->failed &&
           LOG_FAIL(vcd->builder, "the file ends before $enddefinitions; export it again");
}

/* All changes of one instant count together. */
static bool close_instant(vcd_reader *vcd)
{
    for (int i = 0; i < vcd->sniffer_count; i++) {
        if (!sniffer_sense(&vcd->sniffers[i], vcd->time * vcd->unit_s, vcd->high[i],
                           vcd->high[1 - i])) {
            return false;
        }
    }
    return true;
}

static bool read_instant(vcd_reader *vcd, const char *token)
{
    double time = 0;
    if (!text_to_double(token + 1, &time) || time < vcd->time) {
        return LOG_FAIL(vcd->builder, "'%.40s' is no time after the last; export the file again",
                        token);
    }
    const bool ok = close_instant(vcd);
    vcd->time = time;
    return ok;
}

/* An undriven or unknown line is taken to be pulled up. */
static bool read_change(vcd_reader *vcd, const char *token)
{
    const char *code = token + 1;
    bool high = *token != '0';
    if (strchr("bBrRsS", *token)) {
        double volts = 0;
        const bool real = *token == 'r' || *token == 'R';
        high = real ? text_to_double(token + 1, &volts) && volts > THRESHOLD_V
                    : !text_ends_with(token, "0");
        code = next_token(vcd);
    } else if (!strchr("01xXzZ", *token)) {
        return LOG_FAIL(vcd->builder, "'%.40s' is no value change; export the file again", token);
    }
    if (!code || !*code) {
        return !vcd->builder->failed &&
               LOG_FAIL(vcd->builder, "a value names no signal; export the file again");
    }
    for (int wire = SCL; wire <= SDA; wire++) {
        vcd->high[wire] = strcmp(code, vcd->codes[wire]) == 0 ? high : vcd->high[wire];
    }
    return true;
}

static bool read_changes(vcd_reader *vcd)
{
    char ignored[2];
    bool ok = true;
    for (const char *token; ok && (token = next_token(vcd));) {
        if (strcmp(token, "$comment") == 0) {
            ok = read_section(vcd, "", ignored, sizeof ignored);
        } else if (*token == '#') {
            ok = read_instant(vcd, token);
        } else if (*token != '$') {
            ok = read_change(vcd, token);
        }
    }
    return ok && close_instant(vcd);
}

static bool recognises(const char *line)
{
    static const char *const openings[] = {"$date",      "$version", "$comment",
                                           "$timescale", "$scope",   "$var"};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (text_after(line, openings[i])) {
            return true;
        }
    }
    return false;
}

static bool read_log(log_builder *builder, char *line)
{
    /* So a dump that opens with SDA low under a high SCL opens with a start, as triggered ones do.
     */
    const i2c_sniffer idle = {.builder = *builder, .scl = true, .sda = true};
    vcd_reader vcd = {
        .builder = builder, .rest = line, .high = {true, true}, .sniffers = {idle, idle}};
    const bool ok = read_definitions(&vcd) && read_changes(&vcd);
    const int best = vcd.sniffers[1].whole_bytes > vcd.sniffers[0].whole_bytes;
    builder->log = vcd.sniffers[best].builder.log;
    jungle_bus_log_free(&vcd.sniffers[1 - best].builder.log);
    return ok;
}

const log_format vcd_format = {
    .name = "vcd", .has_header = true, .recognises = recognises, .read = read_log};
