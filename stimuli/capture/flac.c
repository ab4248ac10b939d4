/* FLAC, native or in Ogg. The length in its header is only a hint: captures overflow the field,
 * and a pipe cannot fill it in. */
#include "stimuli/capture/containers.h"

#include "sim/array.h"
#include "sim/error.h"
#include "stimuli/text/cells.h"
#include "stimuli/text/number.h"

#include <FLAC/stream_decoder.h>

enum {
    LENGTH_FIELD_OFFSET = 21, /* its low four bits, and the four bytes after it */
    MAX_HEADER_BYTES = 64 << 20,
    MAX_GAP_SAMPLES = 1 << 24,
    TAIL_BYTES = 1 << 18,
    NEAR_SAMPLES = 1 << 20 /* decoding through these is about as quick as a seek */
};

typedef struct {
    FLAC__StreamDecoder *decoder;
    int64_t offset;
    bool ogg, has_info, in_audio, seeking, lost_sync, read_failed;
    unsigned channels;
    int64_t stated_samples; /* 0 if unknown */
    uint64_t next_number;   /* of the sample that should follow the last frame */
    size_t gap, decoded;    /* samples lost to damage, and those of the frame after them */
    jungle_error read_error;
    float planes[2][FLAC__MAX_BLOCK_SIZE];
} flac_reader;

/* libFLAC will not seek past the stated length, so it is shown "unknown". */
static void hide_length(flac_reader *flac, FLAC__byte *bytes, int64_t count)
{
    for (int64_t at = LENGTH_FIELD_OFFSET; at < LENGTH_FIELD_OFFSET + 5; at++) {
        if (at >= flac->offset && at < flac->offset + count) {
            bytes[at - flac->offset] &= at == LENGTH_FIELD_OFFSET ? 0xF0 : 0;
        }
    }
}

static FLAC__StreamDecoderReadStatus on_read(const FLAC__StreamDecoder *decoder, FLAC__byte *bytes,
                                             size_t *size, void *context)
{
    (void)decoder;
    capture *input = context;
    flac_reader *flac = input->state;
    const int64_t count = stream_read(input->stream, flac->offset, bytes, *size, &flac->read_error);
    flac->read_failed = count < 0;
    *size = 0;
    if (count < 0 || (!flac->in_audio && flac->offset > MAX_HEADER_BYTES)) {
        return FLAC__STREAM_DECODER_READ_STATUS_ABORT;
    }
    if (!flac->ogg) {
        hide_length(flac, bytes, count);
    }
    flac->offset += count;
    *size = (size_t)count;
    return count ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                 : FLAC__STREAM_DECODER_READ_STATUS_END_OF_STREAM;
}

static FLAC__StreamDecoderSeekStatus on_seek(const FLAC__StreamDecoder *decoder,
                                             FLAC__uint64 offset, void *context)
{
    (void)decoder;
    flac_reader *flac = ((capture *)context)->state;
    flac->offset = (int64_t)(offset & (INT64_MAX >> 1));
    return FLAC__STREAM_DECODER_SEEK_STATUS_OK;
}

static FLAC__StreamDecoderTellStatus on_tell(const FLAC__StreamDecoder *decoder,
                                             FLAC__uint64 *offset, void *context)
{
    (void)decoder;
    const flac_reader *flac = ((capture *)context)->state;
    *offset = (FLAC__uint64)flac->offset;
    return FLAC__STREAM_DECODER_TELL_STATUS_OK;
}

static FLAC__StreamDecoderLengthStatus on_length(const FLAC__StreamDecoder *decoder,
                                                 FLAC__uint64 *length, void *context)
{
    (void)decoder;
    *length = (FLAC__uint64)stream_size(((capture *)context)->stream);
    return FLAC__STREAM_DECODER_LENGTH_STATUS_OK;
}

static FLAC__bool on_end_query(const FLAC__StreamDecoder *decoder, void *context)
{
    (void)decoder;
    (void)context;
    return false; /* a read finds out */
}

static FLAC__StreamDecoderWriteStatus on_frame(const FLAC__StreamDecoder *decoder,
                                               const FLAC__Frame *frame,
                                               const FLAC__int32 *const channels[], void *context)
{
    (void)decoder;
    capture *input = context;
    flac_reader *flac = input->state;
    if (frame->header.channels != flac->channels ||
        frame->header.blocksize > FLAC__MAX_BLOCK_SIZE) {
        flac->lost_sync = true;
        return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
    }
    const float scale = 2.0F / (float)((uint64_t)1 << frame->header.bits_per_sample);
    const size_t count = frame->header.blocksize;
    for (int p = 0; p < (input->format.complex ? 2 : 1); p++) {
        for (size_t i = 0; i < count; i++) {
            flac->planes[p][i] = (float)channels[p][i] * scale;
        }
    }
    const uint64_t skipped = frame->header.number.sample_number - flac->next_number;
    /* Some versions of libFLAC skip a lost frame; others send silence just before the next. */
    const bool lost = flac->lost_sync && skipped < MAX_GAP_SAMPLES;
    flac->gap = flac->seeking ? 0 : flac->gap + flac->decoded + (lost ? skipped : 0);
    flac->next_number = frame->header.number.sample_number + count;
    flac->decoded = count;
    return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

static void take_rate_tag(capture *input, const FLAC__StreamMetadata_VorbisComment *tags)
{
    for (unsigned i = 0; i < tags->num_comments; i++) {
        const char *tag = (const char *)tags->comments[i].entry;
        const char *value = tag ? text_after(tag, "DDD_SAMPLE_RATE_HZ=") : NULL;
        if (value) {
            (void)text_to_double(value, &input->rate_hz);
        }
    }
}

static void on_metadata(const FLAC__StreamDecoder *decoder, const FLAC__StreamMetadata *block,
                        void *context)
{
    (void)decoder;
    capture *input = context;
    flac_reader *flac = input->state;
    if (flac->in_audio) {
        return; /* read again after a rewind */
    }
    if (block->type == FLAC__METADATA_TYPE_VORBIS_COMMENT) {
        take_rate_tag(input, &block->data.vorbis_comment);
    } else if (block->type == FLAC__METADATA_TYPE_STREAMINFO) {
        const FLAC__StreamMetadata_StreamInfo *info = &block->data.stream_info;
        flac->has_info = true;
        flac->channels = info->channels;
        flac->stated_samples = (int64_t)info->total_samples;
        input->rate_hz = info->sample_rate;
        input->format =
            (sample_format){WORD_SIGNED, (int)info->bits_per_sample, false, info->channels == 2};
    }
}

static void on_error(const FLAC__StreamDecoder *decoder, FLAC__StreamDecoderErrorStatus status,
                     void *context)
{
    (void)decoder;
    (void)status;
    flac_reader *flac = ((capture *)context)->state;
    flac->lost_sync |= !flac->seeking;
}

static bool check_read(const flac_reader *flac, jungle_error *error)
{
    return !flac->read_failed || FAIL(error, "%s", flac->read_error.message);
}

/* Frames that were lost become silence, so that what follows keeps its time. */
static void hand_over(capture *input, flac_reader *flac)
{
    static const float silence[4096];
    const bool silent = flac->gap > 0;
    size_t *left = silent ? &flac->gap : &flac->decoded;
    input->block_count = silent && *left > COUNT_OF(silence) ? COUNT_OF(silence) : *left;
    *left -= input->block_count;
    for (int p = 0; p < (input->format.complex ? 2 : 1); p++) {
        input->block[p] = silent ? silence : flac->planes[p];
    }
}

static bool flac_next(capture *input, jungle_error *error)
{
    flac_reader *flac = input->state;
    bool going = true;
    while (going && flac->decoded == 0) {
        going =
            FLAC__stream_decoder_get_state(flac->decoder) < FLAC__STREAM_DECODER_END_OF_STREAM &&
            FLAC__stream_decoder_process_single(flac->decoder);
    }
    if (!check_read(flac, error)) {
        return false;
    }
    hand_over(input, flac);
    if (input->block_count == 0 && (flac->lost_sync || input->position < flac->stated_samples)) {
        capture_tell_damage(input, "is truncated or damaged before its end");
    } else if (flac->lost_sync) {
        capture_tell_damage(input, "has a damaged FLAC frame");
    }
    return true;
}

static void rewind_decoder(capture *input, flac_reader *flac)
{
    input->position = 0;
    flac->gap = flac->decoded = flac->next_number = 0;
    (void)FLAC__stream_decoder_reset(flac->decoder);
}

static bool flac_seek(capture *input, int64_t sample, jungle_error *error)
{
    flac_reader *flac = input->state;
    const bool ahead = sample >= input->position;
    const bool near = sample - (ahead ? input->position : 0) < NEAR_SAMPLES;
    const bool direct = !near && stream_size(input->stream) >= 0;
    if (direct) {
        flac->seeking = true;
        const bool found = FLAC__stream_decoder_flush(flac->decoder) &&
                           FLAC__stream_decoder_seek_absolute(flac->decoder, (FLAC__uint64)sample);
        flac->seeking = false;
        if (found) {
            input->position = sample;
            return true;
        }
    }
    if (direct || !ahead) {
        rewind_decoder(input, flac);
    }
    return check_read(flac, error);
}

static void flac_close(capture *input)
{
    const flac_reader *flac = input->state;
    if (flac->decoder) {
        FLAC__stream_decoder_delete(flac->decoder);
    }
}

static bool read_header(capture *input, flac_reader *flac)
{
    (void)FLAC__stream_decoder_set_metadata_respond(flac->decoder,
                                                    FLAC__METADATA_TYPE_VORBIS_COMMENT);
    const FLAC__StreamDecoderInitStatus status =
        (flac->ogg ? FLAC__stream_decoder_init_ogg_stream : FLAC__stream_decoder_init_stream)(
            flac->decoder, on_read, on_seek, on_tell, on_length, on_end_query, on_frame,
            on_metadata, on_error, input);
    return status == FLAC__STREAM_DECODER_INIT_STATUS_OK &&
           FLAC__stream_decoder_process_until_end_of_metadata(flac->decoder) && flac->has_info;
}

/* The last frame of a file knows its own place. -1 if none is found. */
static int64_t count_samples(capture *input, flac_reader *flac)
{
    const int64_t size = stream_size(input->stream);
    flac->seeking = true;
    if (size > flac->offset + TAIL_BYTES && FLAC__stream_decoder_flush(flac->decoder)) {
        flac->offset = size - TAIL_BYTES;
    }
    (void)FLAC__stream_decoder_process_until_end_of_stream(flac->decoder);
    flac->seeking = false;
    const int64_t samples = flac->decoded > 0 ? (int64_t)flac->next_number : -1;
    rewind_decoder(input, flac);
    return samples;
}

bool flac_open(capture *input, jungle_error *error)
{
    static const capture_methods methods = {flac_next, flac_seek, flac_close};
    flac_reader *flac = capture_begin(input, &methods, sizeof *flac, error);
    uint8_t head[LENGTH_FIELD_OFFSET + 5] = {0};
    if (!flac || stream_read(input->stream, 0, head, sizeof head, error) < 0) {
        return false;
    }
    if (input->format.kind != WORD_UNKNOWN) {
        journal_say(input->log, "%s is FLAC, which states its own format; ignoring --format",
                    capture_name(input));
    }
    flac->ogg = head[0] == 'O';
    input->container = flac->ogg ? "ogg-flac" : "flac";
    flac->decoder = FLAC__stream_decoder_new();
    if (!flac->decoder || !read_header(input, flac)) {
        return check_read(flac, error) &&
               FAIL(error, "%s is truncated or has no valid FLAC header; copy or capture it again",
                    capture_name(input));
    }
    if (!flac->ogg) {
        flac->stated_samples =
            (int64_t)(__builtin_bswap64(little_endian(head + LENGTH_FIELD_OFFSET, 5)) << 4 >> 28);
    }
    flac->in_audio = true;
    input->samples = stream_size(input->stream) < 0 ? -1 : count_samples(input, flac);
    return check_read(flac, error);
}
