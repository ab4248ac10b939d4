/* The generated parts of a chip's page: pins, fields and conformance. */
#include "tests/datasheet/runner/session.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void put_cell(FILE *to, const char *text)
{
    fputs("| ", to);
    for (; *text != '\0'; text++) {
        fprintf(to, "%s%c", strchr("|<*\\", *text) ? "\\" : "", *text);
    }
    fputc(' ', to);
}

static void write_pins(const session *bench, FILE *to)
{
    static const char *const roles[] = {"in", "out", "filter", "in, out"};
    static const char *const units[] = {"V", "A", "V, envelope"};
    fputs("| Pin | Name | Role | Unit | Carries |\n|---|---|---|---|---|\n", to);
    for (size_t i = 0; i < bench->chip->pin_count; i++) {
        const jungle_pin *pin = &bench->chip->pins[i];
        fprintf(to, "| %d | `%s` | %s | %s ", pin->number, pin->name, roles[pin->role],
                units[pin->unit]);
        put_cell(to, pin->summary);
        fputs("|\n", to);
    }
}

static void write_field(const jungle_chip *chip, const jungle_field *field, bool is_status,
                        FILE *to)
{
    fprintf(to, "| `%s` | ", field->name);
    if (chip->bus_address == 0) {
        fputs("unknown ", to);
    } else {
        fprintf(to, is_status ? "%d, D%d" : "%02Xh, D%d", field->address, field->msb);
        if (field->lsb != field->msb) {
            fprintf(to, "-D%d", field->lsb);
        }
        fputc(' ', to);
    }
    if (!is_status) {
        fprintf(to, "| %d ", field->reset);
    }
    put_cell(to, field->summary);

    char codes[2048];
    char meaning[100];
    size_t used = 0;
    snprintf(codes, sizeof codes, "0 to %d", jungle_field_max(field));
    for (int code = 0;
         code <= jungle_field_max(field) && used + 2 * sizeof meaning < sizeof codes &&
         jungle_field_meaning(field, code, meaning, sizeof meaning);
         code++) {
        used += (size_t)snprintf(codes + used, sizeof codes - used, "%s%d: %s", code ? "; " : "",
                                 code, meaning);
    }
    put_cell(to, codes);
    fputs("|\n", to);
}

static void write_fields(const session *bench, FILE *to)
{
    const jungle_chip *chip = bench->chip;
    fputs("| Written | Subaddress, bits | At power-on | Does | Codes |\n|---|---|---|---|---|\n",
          to);
    for (size_t i = 0; i < chip->field_count; i++) {
        write_field(chip, &chip->fields[i], false, to);
    }
    if (chip->status_count > 0) {
        fputs("\n| Read | Byte, bits | Tells | Codes |\n|---|---|---|---|\n", to);
    }
    for (size_t i = 0; i < chip->status_count; i++) {
        write_field(chip, &chip->status[i], true, to);
    }
}

static void write_row(const row *entry, verdict result, FILE *to)
{
    char figure[32];
    row_format(entry, figure);
    fprintf(to, "| `%s` ", entry->cell[COLUMN_ID]);
    put_cell(to, entry->cell[COLUMN_NAME]);
    put_cell(to, entry->cell[COLUMN_METHOD]);
    for (int c = COLUMN_MIN; c <= COLUMN_MAX; c++) {
        put_cell(to, entry->cell[c]);
        if (c == COLUMN_TYP && *entry->cell[COLUMN_TOLERANCE]) {
            fprintf(to, "± %s ", entry->cell[COLUMN_TOLERANCE]);
        }
    }
    put_cell(to, figure);
    put_cell(to, entry->cell[COLUMN_UNIT]);
    put_cell(to, verdict_names[result]);
    if (result == VERDICT_CONFLICT) {
        fprintf(to, "with `%s` ", entry->cell[COLUMN_CONFLICT]);
    }
    fputs("|\n", to);
}

static void write_conformance(const session *bench, FILE *to)
{
    const row_table *table = &bench->rows;
    int tally[VERDICT_COUNT] = {0};
    for (int i = 0; i < table->count; i++) {
        if (row_is_scored(&table->rows[i]) || table->rows[i].reported) {
            tally[row_verdict(table, &table->rows[i])]++;
        }
    }
    fprintf(to, "`jungle-datasheet --chip %s`: %d pass, %d fail, %d conflict, %d unscored.\n\n",
            bench->chip->name, tally[VERDICT_PASS], tally[VERDICT_FAIL], tally[VERDICT_CONFLICT],
            tally[VERDICT_UNSCORED]);
    fputs("| Row | Quantity | Method | Min | Typ | Max | Measured | Unit | Verdict |\n"
          "|---|---|---|---|---|---|---|---|---|\n",
          to);
    for (int i = 0; i < table->count; i++) {
        if (row_is_scored(&table->rows[i]) || table->rows[i].reported) {
            write_row(&table->rows[i], row_verdict(table, &table->rows[i]), to);
        }
    }
}

char *read_text(const char *path)
{
    enum {
        MOST_BYTES = 4 << 20
    };
    FILE *file = fopen(path, "rb");
    char *text = allocate(MOST_BYTES + 1);
    const size_t size = file ? fread(text, 1, MOST_BYTES, file) : 0;
    if (!file || ferror(file)) {
        fatal("cannot read %s: %s; check the path", path, strerror(errno));
    }
    if (size == MOST_BYTES || strlen(text) != size) {
        fatal("%s is not a short UTF-8 text; check the path and the encoding", path);
    }
    fclose(file);
    return text;
}

static const struct {
    const char *opening;
    void (*write)(const session *bench, FILE *to);
} parts[] = {{"<!-- generated: pins -->", write_pins},
             {"<!-- generated: fields -->", write_fields},
             {"<!-- generated: conformance -->", write_conformance}};

/* Copies the page with its generated parts written afresh. */
static void regenerate(const session *bench, const char *page, const char *path, FILE *to)
{
    for (int i = 0; i < COUNT(parts); i++) {
        const char *from = strstr(page, parts[i].opening);
        const char *end = from ? strstr(from + 1, "<!-- ") : NULL;
        if (!end || strncmp(end, "<!-- end -->", 12) != 0) {
            fatal("%s lacks a generated part; add the lines %s and <!-- end -->", path,
                  parts[i].opening);
        }
    }
    while (*page != '\0') {
        for (int i = 0; i < COUNT(parts); i++) {
            const char *end = strncmp(page, parts[i].opening, strlen(parts[i].opening)) == 0
                                  ? strstr(page, "<!-- end -->")
                                  : NULL;
            if (end) {
                fprintf(to, "%s\n\n", parts[i].opening);
                parts[i].write(bench, to);
                fputc('\n', to);
                page = end;
            }
        }
        fputc(*page++, to);
    }
}

/* The page also holds prose, so a failed write must leave the old one whole. */
static void replace_file(const char *path, const char *text)
{
    char draft[4200];
    snprintf(draft, sizeof draft, "%s.new", path);
    FILE *file = fopen(draft, "wb");
    if (!file || fputs(text, file) == EOF || fclose(file) != 0 || rename(draft, path) != 0) {
        const int cause = errno;
        remove(draft);
        fatal("cannot write %s: %s; check the folder and the disk", path, strerror(cause));
    }
}

bool update_page(const session *bench, const char *path, bool rewrite)
{
    char *old = read_text(path);
    char *page = NULL;
    size_t size = 0;
    FILE *to = open_memstream(&page, &size);
    if (to) {
        regenerate(bench, old, path, to);
    }
    if (!to || fclose(to) != 0) {
        fatal("cannot build the page; free some memory");
    }
    const bool stale = strcmp(old, page) != 0;
    if (stale && rewrite) {
        replace_file(path, page);
    } else if (stale) {
        fprintf(stderr, "%s is stale; build the target datasheet-page-%s\n", path, bench->folder);
    }
    free(old);
    free(page);
    return rewrite || !stale;
}
