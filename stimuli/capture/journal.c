#include "stimuli/capture/journal.h"

#include "sim/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void journal_say(const journal *log, const char *format, ...)
{
    if (!log->on_notice) {
        return;
    }
    jungle_error text;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text.message, sizeof text.message, format, arguments);
    va_end(arguments);
    jungle_error one_line;
    error_set(&one_line, "%s", text.message);
    log->on_notice(log->context, one_line.message);
}

void journal_add_file(journal *log, const struct stat *file)
{
    if (S_ISREG(file->st_mode) && log->file_count < JOURNAL_MAX_FILES) {
        log->files[log->file_count++] = *file;
    }
}

bool journal_add_path(journal *log, const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        return false;
    }
    journal_add_file(log, &file);
    return true;
}

bool journal_has_path(const journal *log, const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        return false;
    }
    for (int i = 0; i < log->file_count; i++) {
        if (log->files[i].st_dev == file.st_dev && log->files[i].st_ino == file.st_ino) {
            return true;
        }
    }
    return false;
}

void *allocate(size_t count, size_t size, jungle_error *error)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory) {
        error_set(error, "out of memory; close other programs");
    }
    return memory;
}
