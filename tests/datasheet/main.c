/* jungle-datasheet: see docs/datasheet-bench.md. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/datasheet/runner/folders.h"
#include "tests/datasheet/runner/session.h"

enum {
    EXIT_SKIPPED = 77
};

static const char USAGE[] =
    "Usage: jungle-datasheet [--chip NAME] [OPTION...]\n"
    "Performs a datasheet's test methods on the model, and prints id,measured,verdict.\n\n"
    "  --only PREFIX        only the rows, fields or checks whose names begin so\n"
    "  --effects            show instead that every write field has an effect\n"
    "  --verbose            add limits and CPU times on standard error\n"
    "  --check-page FILE    also fail if the generated parts of this page are stale\n"
    "  --write-page FILE    also rewrite them\n"
    "  --check-rows FILE    compare the bench's rows with a limits.csv\n"
    "  --import-rows FILE   print a rows.csv made from a limits.csv\n";

typedef struct {
    const char *chip, *only;
    const char *check_page, *write_page, *check_rows, *import_rows;
    bool effects, verbose, help;
} options;

static options parse_options(int argc, char **argv)
{
    options given = {0};
    const struct {
        const char *name;
        const char **text;
        bool *flag;
    } known[] = {
        {"--chip", &given.chip, NULL},
        {"--only", &given.only, NULL},
        {"--check-page", &given.check_page, NULL},
        {"--write-page", &given.write_page, NULL},
        {"--check-rows", &given.check_rows, NULL},
        {"--import-rows", &given.import_rows, NULL},
        {"--effects", NULL, &given.effects},
        {"--verbose", NULL, &given.verbose},
        {"--help", NULL, &given.help},
        {"-h", NULL, &given.help},
    };
    for (int i = 1; i < argc; i++) {
        const size_t length = strcspn(argv[i], "=");
        int n = 0;
        while (n < COUNT(known) &&
               (strncmp(argv[i], known[n].name, length) != 0 || known[n].name[length] != '\0')) {
            n++;
        }
        if (n == COUNT(known) || (known[n].flag && argv[i][length] == '=')) {
            fatal("unknown option '%s'; see --help", argv[i]);
        }
        if (known[n].flag) {
            *known[n].flag = true;
        } else if (argv[i][length] == '=') {
            *known[n].text = argv[i] + length + 1;
        } else if (++i < argc) {
            *known[n].text = argv[i];
        } else {
            fatal("%s needs a value; see --help", known[n].name);
        }
    }
    if ((given.check_page || given.write_page) && (given.only || given.effects)) {
        fatal("a page needs every row; leave out --only and --effects");
    }
    return given;
}

/* A variant that shares another chip's fields shares its datasheet too. */
static const bench_folder *folder_for(const jungle_chip *chip)
{
    const bench_folder *found = NULL;
    for (const bench_folder *folder = bench_folders; folder->name; folder++) {
        const jungle_chip *owner = jungle_chip_find(folder->name, NULL);
        if (owner == chip || (!found && owner && owner->fields == chip->fields)) {
            found = folder;
        }
    }
    if (!found) {
        fatal("the %s has no bench; add tests/datasheet/%s/rows.csv", chip->name, chip->name);
    }
    return found;
}

static row_table read_rows(const char *path)
{
    char *text = read_text(path);
    const row_table table = rows_parse(text, path);
    free(text);
    return table;
}

static int check_rows(const session *bench, const char *path)
{
    if (access(path, F_OK) != 0) {
        fprintf(stderr, "%s is not there; the rows were not compared\n", path);
        return EXIT_SKIPPED;
    }
    row_table theirs = read_rows(path);
    const int differences = rows_compare(&bench->rows, &theirs, stderr);
    rows_free(&theirs);
    return differences > 0;
}

static bool chooses_anything(const session *bench, bool effects)
{
    bool any = bench->only[0] == '\0';
    for (int i = 0; !effects && i < bench->rows.count; i++) {
        any = any || is_chosen(bench, bench->rows.rows[i].cell[COLUMN_ID]);
    }
    for (size_t i = 0; effects && i < bench->chip->field_count; i++) {
        any = any || is_chosen(bench, bench->chip->fields[i].name);
    }
    const procedure *check = NULL;
    for (int i = 0; effects && (check = procedure_at(bench, i)) != NULL; i++) {
        any = any || (check->run && !check->rows && is_chosen(bench, check->name));
    }
    return any;
}

static int run_session(session *bench, const options *given)
{
    if (given->check_rows) {
        return check_rows(bench, given->check_rows);
    }
    if (!chooses_anything(bench, given->effects)) {
        fatal("no name begins with '%s'; leave out --only to see them all", bench->only);
    }
    session_begin(bench);
    bool passed = given->effects ? show_effects(bench) : measure_rows(bench);
    if (given->write_page) {
        update_page(bench, given->write_page, true);
    }
    if (given->check_page) {
        passed = update_page(bench, given->check_page, false) && passed;
    }
    return !passed;
}

static int run_bench(const options *given)
{
    jungle_error error = {"there is no chip; build one"};
    const jungle_chip *chip =
        given->chip ? jungle_chip_find(given->chip, &error) : jungle_chip_at(0);
    if (!chip) {
        fatal("%s", error.message);
    }
    const bench_folder *folder = folder_for(chip);
    session bench = {chip, folder->name, rows_parse((const char *)folder->rows, "rows.csv"),
                     given->only ? given->only : "", given->verbose};
    const int result = run_session(&bench, given);
    rigs_close_all();
    rows_free(&bench.rows);
    return result;
}

int main(int argc, char **argv)
{
    const options given = parse_options(argc, argv);
    int result = 0;
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (given.help) {
        fputs(USAGE, stdout);
    } else if (given.import_rows) {
        row_table table = read_rows(given.import_rows);
        rows_print(&table, stdout);
        rows_free(&table);
    } else {
        result = run_bench(&given);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fatal("cannot write the results; check where standard output goes");
    }
    return result;
}
