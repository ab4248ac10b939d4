/* jungle chips: the chips' tables, for people or as JSON. */
#include "frontends/cli/command.h"
#include "frontends/cli/help.h"
#include "frontends/writers/report.h"

#include <string.h>

enum {
    MEANING_SIZE = 128,
    TEXT_COLUMN = 38
};

typedef struct {
    bool json;
} chips_settings;

static const char *const ROLES[] = {"input", "output", "filter", "both"};
static const char *const UNITS[] = {"volts", "amperes", "envelope"};

static void print_overview(void)
{
    for (size_t i = 0; jungle_chip_at(i); i++) {
        const jungle_chip *chip = jungle_chip_at(i);
        const int used = printf("%-10s%-12s", chip->name, chip->maker);
        help_wrap(chip->summary, used, used);
    }
}

static void print_codes(const jungle_field *field)
{
    char meaning[MEANING_SIZE];
    for (int code = 0; code <= jungle_field_max(field); code++) {
        if (jungle_field_meaning(field, code, meaning, sizeof meaning)) {
            const int used = printf("%*s%d: ", TEXT_COLUMN + 2, "", code);
            help_wrap(meaning, used, used);
        }
    }
}

static void print_field(const jungle_chip *chip, const jungle_field *field, bool written)
{
    char place[16] = "";
    char reset[8] = "";
    char range[8];
    if (jungle_chip_has_map(chip, NULL)) {
        (void)snprintf(place, sizeof place, field->msb == field->lsb ? "%02X.%d" : "%02X.%d-%d",
                       field->address, field->msb, field->lsb);
    }
    if (written) {
        (void)snprintf(reset, sizeof reset, "%d", field->reset);
    }
    (void)snprintf(range, sizeof range, "0-%d", jungle_field_max(field));
    help_wrap(field->summary, printf("  %-15s %-7s %-6s %-4s ", field->name, place, range, reset),
              TEXT_COLUMN);
    print_codes(field);
}

static bool opens_group(const jungle_field *fields, size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (strcmp(fields[i].group, fields[index].group) == 0) {
            return false;
        }
    }
    return true;
}

static void print_group(const jungle_chip *chip, const char *group)
{
    printf("\nFields, %s (name, subaddress.bits, range, value at power-on):\n", group);
    for (size_t i = 0; i < chip->field_count; i++) {
        if (strcmp(chip->fields[i].group, group) == 0) {
            print_field(chip, &chip->fields[i], true);
        }
    }
}

static void print_chip(const jungle_chip *chip)
{
    help_wrap(chip->summary, printf("%s (%s): ", chip->name, chip->maker), 0);
    if (jungle_chip_has_map(chip, NULL)) {
        printf("Bus address %02Xh (%02Xh as 7 bits).\n", chip->bus_address, chip->bus_address / 2);
    } else {
        puts("Its bus map is unknown, so its fields are set by name only.");
    }
    for (size_t i = 0; i < chip->field_count; i++) {
        if (opens_group(chip->fields, i)) {
            print_group(chip, chip->fields[i].group);
        }
    }
    puts("\nStatus (name, byte.bits, range):");
    for (size_t i = 0; i < chip->status_count; i++) {
        print_field(chip, &chip->status[i], false);
    }
    puts("\nPins (number, name, role, unit):");
    for (const jungle_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        help_wrap(pin->summary,
                  printf("  %2d %-16s %-6s %-8s ", pin->number, pin->name, ROLES[pin->role],
                         UNITS[pin->unit]),
                  TEXT_COLUMN);
    }
}

static json_t *codes_json(const jungle_field *field)
{
    json_t *codes = field->codes ? json_array() : NULL;
    char meaning[MEANING_SIZE];
    for (int code = 0; codes && code <= jungle_field_max(field); code++) {
        const bool named = jungle_field_meaning(field, code, meaning, sizeof meaning);
        json_array_append_new(codes, named ? json_text(meaning) : json_null());
    }
    return codes;
}

static json_t *fields_json(const jungle_chip *chip, const jungle_field *fields, size_t count)
{
    json_t *list = json_array();
    for (const jungle_field *field = fields; field < fields + count; field++) {
        json_array_append_new(
            list,
            json_pack("{s:s, s:s?, s:o?, s:i, s:i, s:i, s:i, s:s, s:o?}", "name", field->name,
                      "group", field->group, "address",
                      jungle_chip_has_map(chip, NULL) ? json_integer(field->address) : NULL, "msb",
                      field->msb, "lsb", field->lsb, "max", jungle_field_max(field), "reset",
                      field->reset, "summary", field->summary, "codes", codes_json(field)));
    }
    return list;
}

static json_t *pins_json(const jungle_chip *chip)
{
    json_t *list = json_array();
    for (const jungle_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        json_array_append_new(list, json_pack("{s:i, s:s, s:s, s:s, s:s}", "number", pin->number,
                                              "name", pin->name, "role", ROLES[pin->role], "unit",
                                              UNITS[pin->unit], "summary", pin->summary));
    }
    return list;
}

static json_t *summary_json(const jungle_chip *chip)
{
    return json_pack("{s:s, s:s, s:s, s:o?, s:b}", "name", chip->name, "maker", chip->maker,
                     "summary", chip->summary, "bus_address",
                     jungle_chip_has_map(chip, NULL) ? json_integer(chip->bus_address) : NULL,
                     "takes_if", chip->takes_if);
}

static json_t *chip_json(const jungle_chip *chip)
{
    json_t *object = summary_json(chip);
    json_object_set_new(object, "fields", fields_json(chip, chip->fields, chip->field_count));
    json_object_set_new(object, "status", fields_json(chip, chip->status, chip->status_count));
    json_object_set_new(object, "pins", pins_json(chip));
    return object;
}

static json_t *overview_json(void)
{
    json_t *list = json_array();
    for (size_t i = 0; jungle_chip_at(i); i++) {
        json_array_append_new(list, summary_json(jungle_chip_at(i)));
    }
    return list;
}

static exit_status run(void *given, word_list operands)
{
    const chips_settings *settings = given;
    jungle_error error;
    const jungle_chip *chip = operands.count > 0 ? jungle_chip_find(operands.at[0], &error) : NULL;
    if (operands.count > 0 && !chip) {
        return say_error(&error);
    }
    if (settings->json) {
        json_t *document = chip ? chip_json(chip) : overview_json();
        output_file file;
        const bool written =
            output_claim(&file, "-", &error) && json_write(&file, document, &error);
        json_decref(document);
        return written ? STATUS_OK : say_error(&error);
    }
    if (chip) {
        print_chip(chip);
    } else {
        print_overview();
    }
    return STATUS_OK;
}

static const option_group OPTIONS = {
    "Options",
    (const option[]){
        {"json", NULL, "print JSON", option_flag, .offset = offsetof(chips_settings, json)}, {0}}};

const command chips_command = {
    .name = "chips",
    .usage = "[CHIP] [--json]",
    .summary = "list the chips, or one chip's fields and pins",
    .description = "Lists the chips, the default first. With CHIP, lists the fields that --set "
                   "writes, the status fields, and the pins that --probe and --pin reach.",
    .examples =
        (const command_example[]){{"chips tb1261f", "show the fields and pins of the default chip"},
                                  {"chips --json", "list the chips for a program to read"},
                                  {0}},
    .options = (const option_use[]){{&OPTIONS, 0}, {0}},
    .settings_size = sizeof(chips_settings),
    .max_operands = 1,
    .run = run};
