#include "frontends/writers/sound_file.h"

#include "sim/error.h"

#include <errno.h>

static bool fail(const sound_file *self, int cause, jungle_error *error)
{
    if (cause != 0 && cause != ESPIPE) {
        return output_failure(self->file.path, cause, error);
    }
    return FAIL(error, "cannot write '%s': %s; write to a regular file", self->file.path,
                sf_strerror(self->sound));
}

bool sound_file_begin(sound_file *self, jungle_error *error)
{
    if (!output_begin(&self->file, error)) {
        return false;
    }
    errno = 0;
    self->sound = sf_open_fd(fileno(self->file.stream), SFM_WRITE, &self->info, SF_FALSE);
    if (!self->sound) {
        return fail(self, errno, error);
    }
    if ((self->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64) {
        sf_command(self->sound, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    } else {
        /* That chunk holds the time of day, and the same run must give the same bytes. RF64 has
         * none, and libsndfile would add one if it were told to leave it out. */
        sf_command(self->sound, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    }
    sf_command(self->sound, SFC_SET_CLIPPING, NULL, SF_TRUE);
    return true;
}

bool sound_file_write(sound_file *self, const float *samples, size_t count, jungle_error *error)
{
    if (!self->sound && !sound_file_begin(self, error)) {
        return false;
    }
    errno = 0;
    return sf_writef_float(self->sound, samples, (sf_count_t)count) == (sf_count_t)count ||
           fail(self, errno, error);
}

bool sound_file_close(sound_file *self, jungle_error *error)
{
    errno = 0;
    /* A compressed format writes its last block here, and libsndfile does not say if that fails. */
    const bool closed = !self->sound ||
                        (sf_close(self->sound) == 0 && errno != ENOSPC && errno != EFBIG) ||
                        output_failure(self->file.path, errno, error);
    self->sound = NULL;
    return output_close(&self->file, closed ? error : NULL) && closed;
}
