#include "frontends/sweep/journal.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* Precedes each record. The check is seeded with the sweep's signature, so it tells a record that
 * was cut short and one from another sweep alike. */
typedef struct {
    uint64_t row, check;
} record_head;

static uint64_t sign_text(uint64_t seed, const char *text)
{
    return XXH3_64bits_withSeed(text ? text : "", text ? strlen(text) + 1 : 0, seed + 1);
}

static uint64_t sign_list(uint64_t seed, const text_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        seed = sign_text(seed, list->at[i]);
    }
    return sign_text(seed, NULL);
}

static uint64_t sign_settings(uint64_t seed, const play_settings *play)
{
    const jungle_source_options *source = &play->player.source;
    const jungle_board_options *board = &play->player.board;
    const double numbers[] = {
        source->rate_hz,      source->band,        source->system,  source->carrier_given,
        source->carrier_hz,   source->volts,       source->start_s, source->loop,
        source->cold,         board->clock_hz,     board->bare,     board->bus_address,
        board->picture,       board->fields,       board->pedestal, (double)play->player.frames,
        play->replay.rate_hz, play->replay.shift_s};
    seed = sign_text(sign_text(seed, source->format), board->chip);
    seed = sign_list(sign_list(seed, &play->sets), &play->pins);
    return XXH3_64bits_withSeed(numbers, sizeof numbers, seed);
}

static uint64_t sign_file(uint64_t seed, const char *path)
{
    struct stat status = {0};
    (void)stat(path, &status);
    const int64_t facts[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    return XXH3_64bits_withSeed(facts, sizeof facts, sign_text(seed, path));
}

/* Of everything that a result depends on. */
static uint64_t sign(const sweep_plan *plan, const file_roster *files)
{
    const double numbers[] = {plan->settle_s, plan->thumbnails, (double)plan->first_point,
                              (double)plan->rows};
    uint64_t seed = XXH3_64bits(numbers, sizeof numbers);
    seed = sign_settings(sign_text(sign_text(seed, jungle_version()), plan->input), plan->play);
    for (const sweep_axis *axis = plan->grid.axes; axis < plan->grid.axes + plan->grid.axis_count;
         axis++) {
        const double range[] = {axis->from, axis->step, (double)axis->count};
        seed = XXH3_64bits_withSeed(range, sizeof range,
                                    sign_text(sign_text(seed, axis->name), axis->list));
    }
    for (size_t c = 0; c < plan->columns.count; c++) {
        seed = sign_text(seed, plan->columns.at[c].name);
    }
    for (size_t i = 0; i < files->input_count; i++) {
        seed = sign_file(seed, files->inputs[i]);
    }
    return seed;
}

static uint64_t check_of(const sweep_journal *journal, const sweep_results *results, size_t row)
{
    return XXH3_64bits_withSeed(results_cells(results, row),
                                results->record_cells * sizeof(sweep_cell),
                                journal->signature + row);
}

/* Returns the length of the part that is good. */
static off_t read_records(const sweep_journal *journal, size_t rows, sweep_results *results)
{
    off_t good = 0;
    record_head head;
    while (fread(&head, sizeof head, 1, journal->stream) == 1 && head.row < rows &&
           !results->done[head.row] &&
           fread(results_cells(results, head.row), sizeof(sweep_cell), results->record_cells,
                 journal->stream) == results->record_cells &&
           check_of(journal, results, head.row) == head.check) {
        results->done[head.row] = true;
        results->done_count++;
        good = ftello(journal->stream);
    }
    return good;
}

bool journal_open(sweep_journal *journal, const char *output, const sweep_plan *plan,
                  const file_roster *files, sweep_results *results, jungle_error *error)
{
    *journal = (sweep_journal){.signature = sign(plan, files)};
    (void)snprintf(journal->path, sizeof journal->path, "%s.resume", output);
    if (!roster_allows_output(files, journal->path, error)) {
        return false;
    }
    journal->stream = fopen(journal->path, "a+b");
    if (!journal->stream || fseeko(journal->stream, 0, SEEK_SET) != 0) {
        return output_failure(journal->path, errno, error);
    }
    const off_t good = read_records(journal, plan->rows, results);
    return (ftruncate(fileno(journal->stream), good) == 0 &&
            fseeko(journal->stream, 0, SEEK_END) == 0) ||
           output_failure(journal->path, errno, error);
}

bool journal_add(sweep_journal *journal, const sweep_results *results, size_t row,
                 jungle_error *error)
{
    if (!journal->stream) {
        return true;
    }
    const record_head head = {row, check_of(journal, results, row)};
    (void)fwrite(&head, sizeof head, 1, journal->stream);
    (void)fwrite(results_cells(results, row), sizeof(sweep_cell), results->record_cells,
                 journal->stream);
    return (fflush(journal->stream) == 0 && !ferror(journal->stream)) ||
           output_failure(journal->path, errno, error);
}

void journal_close(sweep_journal *journal, bool keep)
{
    if (!journal->stream) {
        return;
    }
    (void)fclose(journal->stream);
    journal->stream = NULL;
    if (!keep) {
        unlink(journal->path);
    }
}
