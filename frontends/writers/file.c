#include "frontends/writers/file.h"

#include "sim/error.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

static const char *remedy(int cause)
{
    switch (cause) {
    case ENOSPC:
    case EDQUOT:
        return "free some space or write to another disk";
    case EFBIG:
        return "write fewer frames or use a file system that takes larger files";
    case ENOENT:
    case ENOTDIR:
        return "make its folder first";
    case EISDIR:
        return "name a file in it";
    case EPIPE:
        return "the reader has gone, so use --frames if it wants only some";
    default:
        return "choose a place that you can write to";
    }
}

bool output_failure(const char *path, int cause, jungle_error *error)
{
    cause = cause ? cause : EIO;
    if (is_standard(path)) {
        return FAIL(error, "cannot write to standard output: %s; %s", strerror(cause),
                    remedy(cause));
    }
    return FAIL(error, "cannot write '%s': %s; %s", path, strerror(cause), remedy(cause));
}

bool output_claim(output_file *file, const char *path, jungle_error *error)
{
    *file = (output_file){.path = path};
    if (is_standard(path)) {
        file->stream = stdout;
        return true;
    }
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    file->created = descriptor >= 0;
    if (!file->created && errno == EEXIST) {
        descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    }
    file->stream = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (!file->stream) {
        return output_failure(path, errno, error);
    }
    struct stat status;
    file->regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    return true;
}

bool output_begin(output_file *file, jungle_error *error)
{
    file->begun = true;
    return !file->regular || ftruncate(fileno(file->stream), 0) == 0 ||
           output_failure(file->path, errno, error);
}

bool output_open(output_file *file, const char *path, jungle_error *error)
{
    return output_claim(file, path, error) && output_begin(file, error);
}

bool output_commit(output_file *file, jungle_error *error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream)) {
        file->failed = true;
        return output_failure(file->path, errno, error);
    }
    file->whole_bytes = file->regular ? ftello(file->stream) : 0;
    return true;
}

bool output_close(output_file *file, jungle_error *error)
{
    if (!file->stream) {
        return true;
    }
    bool good = !file->failed && output_commit(file, error);
    if (file->stream != stdout && fclose(file->stream) != 0 && good) {
        good = output_failure(file->path, errno, error);
    }
    file->stream = NULL;
    if (file->created && (!file->begun || (file->failed && file->whole_bytes == 0))) {
        unlink(file->path);
    } else if (file->failed && file->regular && truncate(file->path, file->whole_bytes) != 0) {
        return false; /* the failed write is the news */
    }
    return good;
}

static bool identify(const char *path, int stream, struct stat *status)
{
    return (is_standard(path) ? fstat(stream, status) : stat(path, status)) == 0 &&
           S_ISREG(status->st_mode);
}

bool same_file(const char *path, int stream, const char *other_path, int other_stream)
{
    struct stat one;
    struct stat other;
    return identify(path, stream, &one) && identify(other_path, other_stream, &other) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool make_folder(const char *path, jungle_error *error)
{
    char part[PATH_MAX];
    const size_t length = strlen(path);
    if (length >= sizeof part) {
        return output_failure(path, ENAMETOOLONG, error);
    }
    for (size_t end = 1; end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0') {
            continue;
        }
        memcpy(part, path, end);
        part[end] = '\0';
        if (mkdir(part, 0777) != 0 && errno != EEXIST) {
            return FAIL(error,
                        "cannot make the folder '%s': %s; choose a place that you can write to",
                        part, strerror(errno));
        }
    }
    return true;
}
