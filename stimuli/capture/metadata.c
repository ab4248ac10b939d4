#include "stimuli/capture/metadata.h"

#include "sim/error.h"
#include "stimuli/text/number.h"

#include <math.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEY_BYTES = 64,
    MAX_SQL_STEPS = 100000 /* a hostile view could otherwise compute for ever */
};

/* Follows strings and nesting, which is enough to cut a value out of JSON for jansson to parse. */
typedef struct {
    int depth;
    bool in_string, escaped;
    char string[KEY_BYTES]; /* the start of the last one */
    size_t string_length;
} json_scanner;

static bool keys_match(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, "_");
        b += strspn(b, "_");
        if (!*a || !*b || (*a | 0x20) != (*b | 0x20)) {
            return *a == *b;
        }
    }
}

static void scan(json_scanner *scanner, char c)
{
    if (!scanner->in_string) {
        scanner->depth += (c == '{' || c == '[') - (c == '}' || c == ']');
        scanner->in_string = c == '"';
        scanner->string_length = scanner->in_string ? 0 : scanner->string_length;
    } else if (c == '"' && !scanner->escaped) {
        scanner->in_string = false;
        scanner->string[scanner->string_length] = '\0';
    } else {
        scanner->escaped = c == '\\' && !scanner->escaped;
        if (scanner->string_length < KEY_BYTES - 1) {
            scanner->string[scanner->string_length++] = c;
        }
    }
}

static bool within_limits(const text_reader *text, const json_scanner *scanner, size_t scanned,
                          size_t kept, jungle_error *error)
{
    if (abs(scanner->depth) > METADATA_MAX_DEPTH) {
        return FAIL(error, "%s is nested more than %d deep; check that it is the right file",
                    text_name(text), METADATA_MAX_DEPTH);
    }
    if (scanned > METADATA_MAX_SCANNED_BYTES || kept >= METADATA_MAX_BYTES) {
        return FAIL(error, "%s is larger than the limit of %d MiB; check that it is the right file",
                    text_name(text),
                    (kept ? METADATA_MAX_BYTES : METADATA_MAX_SCANNED_BYTES) >> 20);
    }
    return true;
}

/* Copies the value of `key`, or everything if that is NULL. */
static bool cut_value(text_reader *text, const char *key, FILE *value, jungle_error *error)
{
    json_scanner scanner = {0};
    bool keeping = !key;
    size_t kept = 0;
    for (size_t scanned = 0; within_limits(text, &scanner, scanned, kept, error); scanned++) {
        char c;
        const text_status status = text_next_byte(text, &c, error);
        if (status != TEXT_LINE) {
            return status == TEXT_END &&
                   (keeping ||
                    FAIL(error, "%s is truncated or has no \"%s\"; restore it, or remove it",
                         text_name(text), key));
        }
        const bool outermost = key && !scanner.in_string && scanner.depth == 1;
        if (keeping && outermost && (c == ',' || c == '}')) {
            return true;
        }
        if (keeping) {
            /* Remarks may be in any code page, and nothing that is read here needs them. */
            (void)putc((unsigned char)c < 0x80 || !key ? c : '?', value);
            kept++;
        }
        keeping |= outermost && c == ':' && keys_match(scanner.string, key);
        scan(&scanner, c);
    }
    return false;
}

json_t *metadata_load_member(text_reader *text, const char *key, jungle_error *error)
{
    char *value = NULL;
    size_t size = 0;
    FILE *copy = text ? open_memstream(&value, &size) : NULL;
    const bool cut = copy && cut_value(text, key, copy, error);
    json_t *root = NULL;
    if (text && (!copy || fclose(copy) != 0)) {
        error_set(error, "out of memory for %s; close other programs", text_name(text));
    } else if (cut) {
        json_error_t problem;
        root = json_loads(value, JSON_DECODE_INT_AS_REAL, &problem);
        if (!root) {
            error_set(error, "%s is truncated or not valid JSON (%s); mend or restore it",
                      text_name(text), problem.text);
        }
    }
    free(value);
    text_close(text);
    return root;
}

json_t *metadata_load(text_reader *text, jungle_error *error)
{
    return metadata_load_member(text, NULL, error);
}

static json_t *row_object(sqlite3_stmt *query)
{
    json_t *row = json_object();
    for (int i = 0; i < sqlite3_column_count(query); i++) {
        const int type = sqlite3_column_type(query, i);
        json_t *value = type == SQLITE_TEXT
                            ? json_string((const char *)sqlite3_column_text(query, i))
                        : type == SQLITE_NULL ? json_null()
                                              : json_real(sqlite3_column_double(query, i));
        (void)json_object_set_new(row, sqlite3_column_name(query, i), value);
    }
    return row;
}

static int give_up(void *context)
{
    (void)context;
    return 1;
}

json_t *metadata_load_row(const char *path, const char *table, jungle_error *error)
{
    char sql[64];
    (void)snprintf(sql, sizeof sql, "SELECT * FROM %s LIMIT 1", table);
    /* With "./" a name that starts with "file:" is not taken for a URI. */
    char *plain_path = sqlite3_mprintf("%s%s", path[0] == '/' ? "" : "./", path);
    sqlite3 *database = NULL;
    sqlite3_stmt *query = NULL;
    int status = sqlite3_open_v2(plain_path, &database, SQLITE_OPEN_READONLY, NULL);
    if (status == SQLITE_OK) {
        sqlite3_progress_handler(database, MAX_SQL_STEPS, give_up, NULL);
        (void)sqlite3_limit(database, SQLITE_LIMIT_LENGTH, METADATA_MAX_BYTES);
        status = sqlite3_prepare_v2(database, sql, -1, &query, NULL);
    }
    status = status == SQLITE_OK ? sqlite3_step(query) : status;
    json_t *row = status == SQLITE_ROW ? row_object(query) : NULL;
    if (!row) {
        error_set(error, "cannot read the table \"%s\" of %s (%s); restore it, or remove it", table,
                  path, sqlite3_errmsg(database));
    }
    (void)sqlite3_finalize(query);
    (void)sqlite3_close(database);
    sqlite3_free(plain_path);
    return row;
}

json_t *metadata_get(const json_t *object, const char *key)
{
    json_t *members = (json_t *)object; /* jansson's iterators are not const */
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        if (keys_match(json_object_iter_key(at), key)) {
            return json_object_iter_value(at);
        }
    }
    return NULL;
}

double metadata_number(const json_t *object, const char *key, double absent)
{
    const json_t *value = metadata_get(object, key);
    if (!value || json_is_null(value)) {
        return absent;
    }
    if (json_is_boolean(value)) {
        return json_is_true(value);
    }
    double number = json_number_value(value);
    const bool readable =
        json_is_number(value) ||
        (json_is_string(value) && text_to_double(json_string_value(value), &number));
    return readable ? number : NAN;
}

const char *metadata_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(metadata_get(object, key));
    return text ? text : "";
}
