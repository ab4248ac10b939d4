/* Checking and updating scenarios. */
#include "frontends/golden/actions.h"

#include "frontends/golden/suite.h"
#include "sim/error.h"

#include <string.h>
#include <unistd.h>

#define DEFAULT_REPORT_FOLDER "golden-report"

typedef struct {
    const golden_settings *settings;
    golden_suite suite;
    size_t index; /* of the case in hand */
    bool quiet;   /* standard output carries the JUnit report */
} golden_session;

/* Runs the case in hand, and gives it its verdict. */
typedef bool case_action(golden_session *session, golden_scenario *scenario, golden_take *take,
                         jungle_error *error);

static bool check_case(golden_session *session, golden_scenario *scenario, golden_take *take,
                       jungle_error *error)
{
    const golden_settings *settings = session->settings;
    golden_verdict *verdict = &session->suite.cases[session->index].verdict;
    if (!scenario->recorded) {
        return FAIL(error,
                    "%s:%lld: there are no hashes to check; add them with 'jungle golden update'",
                    scenario->path, (long long)scenario->last_line);
    }
    if (!take_run(take, scenario, &settings->scenario.play.player, TAKE_TO_CHECK, error)) {
        return false;
    }
    char name[PATH_MAX];
    suite_case_name(&session->suite, session->index, name);
    *verdict = verdict_compare(scenario, take);
    jungle_error unwritten;
    if (!verdict_illustrate(verdict, scenario, take,
                            settings->report_folder ? settings->report_folder
                                                    : DEFAULT_REPORT_FOLDER,
                            name, &unwritten)) {
        *verdict = verdict_compare(scenario, take);
        say_warning("%s", unwritten.message);
    }
    return true;
}

static void remove_spare_pictures(const golden_scenario *scenario, size_t frames)
{
    for (size_t i = frames; scenario->settings.keep_pictures && i < scenario->hashes.frame_count;
         i++) {
        char path[PATH_MAX];
        kept_picture_path(scenario->path, i, path);
        unlink(path);
    }
}

static bool update_case(golden_session *session, golden_scenario *scenario, golden_take *take,
                        jungle_error *error)
{
    const scenario_settings *asked = &session->settings->scenario;
    golden_verdict *verdict = &session->suite.cases[session->index].verdict;
    const bool starts_keeping = asked->keep_pictures && !scenario->settings.keep_pictures;
    if ((starts_keeping && !scenario_add_option(scenario, "--keep-pictures", NULL, error)) ||
        !take_run(take, scenario, &asked->play.player, TAKE_TO_RECORD, error)) {
        return false;
    }
    *verdict = scenario->recorded
                   ? verdict_compare(scenario, take)
                   : (golden_verdict){.kind = VERDICT_DIFFERENT, .text = "it had no hashes"};
    remove_spare_pictures(scenario, take->hashes.frame_count);
    return (verdict->kind == VERDICT_SAME && !starts_keeping) ||
           scenario_save(scenario, &take->hashes, error);
}

static void run_case(golden_session *session, case_action *act, const char *const labels[2])
{
    golden_case *current = &session->suite.cases[session->index];
    const double start_s = clock_seconds();
    jungle_error error;
    golden_take take = {0};
    golden_scenario *scenario = scenario_load(current->path, &error);
    if (!scenario || !act(session, scenario, &take, &error)) {
        current->verdict.kind = VERDICT_ERROR;
        (void)snprintf(current->verdict.text, sizeof current->verdict.text, "%s", error.message);
        say_error(&error);
    } else if (!session->quiet) {
        printf("%-9s %s%s%s\n", labels[current->verdict.kind], current->path,
               current->verdict.text[0] ? ": " : "", current->verdict.text);
        (void)fflush(stdout);
    }
    current->seconds = clock_seconds() - start_s;
    take_free(&take);
    scenario_free(scenario);
}

static void run_suite(golden_session *session, case_action *act, const char *const labels[2])
{
    const golden_suite *suite = &session->suite;
    for (session->index = 0; session->index < suite->count; session->index++) {
        run_case(session, act, labels);
    }
    if (suite->count > 1 && !session->quiet) {
        printf("%zu scenarios: %zu %s, %zu %s, %zu not run\n", suite->count,
               suite_count(suite, VERDICT_SAME), labels[VERDICT_SAME],
               suite_count(suite, VERDICT_DIFFERENT), labels[VERDICT_DIFFERENT],
               suite_count(suite, VERDICT_ERROR));
    }
}

static bool gather(golden_suite *suite, word_list paths, jungle_error *error)
{
    for (size_t i = 0; i < paths.count; i++) {
        if (!suite_add(suite, paths.at[i], error)) {
            return false;
        }
    }
    return true;
}

static bool claim_junit(output_file *file, const char *path, jungle_error *error)
{
    return output_claim(file, path, error) &&
           (!file->regular || !scenario_recognise(path) ||
            FAIL(error, "the report '%s' is a scenario; give it another name", path));
}

exit_status golden_check(const golden_settings *settings, word_list paths)
{
    golden_session session = {.settings = settings,
                              .quiet = settings->junit && strcmp(settings->junit, "-") == 0};
    jungle_error error;
    output_file junit = {0};
    bool good = gather(&session.suite, paths, &error) &&
                (!settings->junit || claim_junit(&junit, settings->junit, &error));
    if (good) {
        run_suite(&session, check_case, (const char *const[]){"ok", "FAILED"});
        good = !settings->junit || suite_write_junit(&session.suite, &junit, &error);
    }
    good = output_close(&junit, good ? &error : NULL) && good;
    const exit_status status = suite_count(&session.suite, VERDICT_ERROR) > 0 ? STATUS_ERROR
                               : suite_count(&session.suite, VERDICT_DIFFERENT) > 0
                                   ? STATUS_CHECK_FAILED
                                   : STATUS_OK;
    suite_free(&session.suite);
    return good ? status : say_error(&error);
}

exit_status golden_update(const golden_settings *settings, word_list paths)
{
    golden_session session = {.settings = settings};
    jungle_error error;
    const bool found = gather(&session.suite, paths, &error);
    if (found) {
        run_suite(&session, update_case, (const char *const[]){"unchanged", "updated"});
    }
    const exit_status status =
        suite_count(&session.suite, VERDICT_ERROR) > 0 ? STATUS_ERROR : STATUS_OK;
    suite_free(&session.suite);
    return found ? status : say_error(&error);
}
