/* Shows that each write field does something, and runs the checks. */
#include "tests/datasheet/runner/session.h"

#include <string.h>

static rig *with_code(const rig *base, const effect *test, int code)
{
    rig *r = rig_copy(base);
    set(r, "%s=%d", test->field, code);
    if (test->then) {
        test->then(r);
    }
    run(r, test->wait_s);
    return r;
}

static double greatest_difference(jungle_trace a, jungle_trace b)
{
    float greatest = 0;
    for (size_t i = 0; i < a.count && i < b.count; i++) {
        const float difference = fabsf(a.samples[i] - b.samples[i]);
        greatest = difference > greatest ? difference : greatest;
    }
    return greatest;
}

/* Watches a millisecond at a time, because most effects show at once. */
static bool pin_differs(rig *a, rig *b, const effect *test, double *difference)
{
    const jungle_pin *pin = jungle_chip_pin(jungle_board_chip(rig_board(a)), test->pin, NULL);
    if (!pin) {
        fatal("the effect of %s names pin %d; give one of the chip's", test->field, test->pin);
    }
    const double least = pin->unit == JUNGLE_UNIT_AMPERES ? 5e-6 : 5e-3;
    const int watch_ms = test->watch_s > 0 ? (int)ceil(test->watch_s * 1e3) : 21;
    for (int ms = 0; ms < watch_ms && *difference < least; ms++) {
        *difference = fmax(*difference, greatest_difference(record(a, test->pin, 1e-3),
                                                            record(b, test->pin, 1e-3)));
    }
    return *difference >= least;
}

static bool shows(const effect *test)
{
    const int mark = rigs_mark();
    rig *base = settled(test->setup);
    if (test->settings) {
        set(base, "%s", test->settings);
    }
    rig *a = with_code(base, test, test->from);
    rig *b = with_code(base, test, test->to);
    double difference = 0;
    bool differs = false;
    if (test->status) {
        const int before = status(a, test->status);
        const int after = status(b, test->status);
        differs = before != after;
        printf("%s,status %s goes from %d to %d", test->field, test->status, before, after);
    } else {
        differs = pin_differs(a, b, test, &difference);
        printf("%s,pin %d moves by %.3g", test->field, test->pin, difference);
    }
    printf(",%s\n", differs ? "pass" : "fail");
    rigs_close_since(mark);
    return differs;
}

static int failures_of_field(const session *bench, const char *name)
{
    int entries = 0;
    int failures = 0;
    const procedure *table = NULL;
    for (int i = 0; (table = procedure_at(bench, i)) != NULL; i++) {
        for (int n = 0; n < table->effect_count; n++) {
            if (strcmp(table->effects[n].field, name) == 0) {
                entries++;
                failures += !shows(&table->effects[n]);
            }
        }
    }
    if (entries == 0 && strcmp(name, "test") != 0) {
        printf("%s,no entry,fail\n", name);
        return 1;
    }
    return failures;
}

bool show_effects(session *bench)
{
    int failures = 0;
    puts("name,effect,verdict");
    for (size_t i = 0; i < bench->chip->field_count; i++) {
        if (is_chosen(bench, bench->chip->fields[i].name)) {
            failures += failures_of_field(bench, bench->chip->fields[i].name);
        }
    }
    const procedure *check = NULL;
    for (int i = 0; (check = procedure_at(bench, i)) != NULL; i++) {
        if (check->run && !check->rows && is_chosen(bench, check->name)) {
            const bool holds = perform_check(check);
            printf("%s,check,%s\n", check->name, holds ? "pass" : "fail");
            failures += !holds;
        }
    }
    fprintf(stderr, "%s: %d effects and checks fail\n", bench->chip->name, failures);
    return failures == 0;
}
