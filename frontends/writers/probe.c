#include "frontends/writers/probe.h"

#include "sim/error.h"
#include "stimuli/text/cells.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* The I2C specification's highest low level on a 5 V bus. */
static const float BUS_THRESHOLD_V = 1.5F;
/* Some readers take a WAV's length as signed. */
static const double PLAIN_WAV_MAX_BYTES = 2e9;

enum {
    INTERLEAVE_VALUES = 8192
};

bool probe_claim(probe_writer *writer, const char *path, double clock_hz, jungle_error *error)
{
    *writer = (probe_writer){.clock_hz = clock_hz, .vcd_time = -1};
    if (text_ends_with(path, ".csv") || strcmp(path, "-") == 0) {
        writer->kind = PROBE_CSV;
    } else if (text_ends_with(path, ".vcd")) {
        writer->kind = PROBE_VCD;
    } else if (!text_ends_with(path, ".wav")) {
        return FAIL(error, "'%s' is no probe format; end the name in .wav, .csv or .vcd", path);
    }
    return output_claim(&writer->output.file, path, error);
}

bool probe_add_pin(probe_writer *writer, const jungle_pin *pin, int64_t most_ticks,
                   jungle_error *error)
{
    const bool envelope = pin->unit == JUNGLE_UNIT_ENVELOPE;
    if (writer->channel_count + envelope >= PROBE_MAX_CHANNELS) {
        return FAIL(error, "too many pins in one file; put %d channels at most in each",
                    PROBE_MAX_CHANNELS);
    }
    for (int part = 0; part <= envelope; part++) {
        writer->channels[writer->channel_count++] = (probe_channel){pin, part == 1, NAN};
    }
    const double bytes = (double)most_ticks * (double)(writer->channel_count * sizeof(float));
    const bool small = most_ticks >= 0 && bytes < PLAIN_WAV_MAX_BYTES;
    writer->output.info =
        (SF_INFO){.samplerate = (int)floor(writer->clock_hz + 0.5),
                  .channels = (int)writer->channel_count,
                  .format = (small ? SF_FORMAT_WAV : SF_FORMAT_RF64) | SF_FORMAT_FLOAT};
    return true;
}

static bool write_wav(probe_writer *writer, const float *const *columns, size_t count,
                      jungle_error *error)
{
    const size_t channels = writer->channel_count;
    float interleaved[INTERLEAVE_VALUES] = {0};
    for (size_t done = 0; done < count;) {

        size_t rows = 0;
        for (; done < count && (rows + 1) * channels <= INTERLEAVE_VALUES; rows++, done++) {
            for (size_t c = 0; c < channels; c++) {
                interleaved[rows * channels + c] = columns[c][done];
            }
        }
        if (!sound_file_write(&writer->output, interleaved, rows, error)) {
            return false;
        }
    }
    return true;
}

/* As pin12_v, pin7_a or pin3_i_v. */
static void print_name(FILE *stream, const probe_channel *channel)
{
    const jungle_unit unit = channel->pin->unit;
    const char *part = unit != JUNGLE_UNIT_ENVELOPE ? "" : channel->quadrature ? "_q" : "_i";
    (void)fprintf(stream, "pin%d%s_%s", channel->pin->number, part,
                  unit == JUNGLE_UNIT_AMPERES ? "a" : "v");
}

static void write_csv_header(const probe_writer *writer)
{
    FILE *stream = writer->output.file.stream;
    (void)fputs("time_s", stream);
    for (size_t c = 0; c < writer->channel_count; c++) {
        (void)fputc(',', stream);
        print_name(stream, &writer->channels[c]);
    }
    (void)fputc('\n', stream);
}

static void write_csv(const probe_writer *writer, const float *const *columns, size_t channels,
                      size_t count)
{
    FILE *stream = writer->output.file.stream;
    for (size_t i = 0; i < count; i++) {
        (void)fprintf(stream, "%.11f", (double)(writer->ticks + (int64_t)i) / writer->clock_hz);
        for (size_t c = 0; c < channels; c++) {
            (void)fprintf(stream, ",%.9g", (double)columns[c][i]);
        }
        (void)fputc('\n', stream);
    }
}

static bool is_bus_line(const probe_channel *channel)
{
    return channel->pin->use == JUNGLE_USE_SCL || channel->pin->use == JUNGLE_USE_SDA;
}

static char vcd_code(size_t channel)
{
    return (char)('A' + channel);
}

static void write_vcd_header(probe_writer *writer)
{
    FILE *stream = writer->output.file.stream;
    /* Logic analysers make a sample of every time unit, so the bus alone gets a coarser one. */
    int unit_ns = 10;
    for (size_t c = 0; c < writer->channel_count; c++) {
        unit_ns = is_bus_line(&writer->channels[c]) ? unit_ns : 1;
    }
    writer->vcd_units_a_tick = 1e9 / unit_ns / writer->clock_hz;
    (void)fprintf(stream,
                  "$version jungle %s $end\n$timescale %d ns $end\n$scope module chip $end\n",
                  jungle_version(), unit_ns);
    for (size_t c = 0; c < writer->channel_count; c++) {
        const probe_channel *channel = &writer->channels[c];
        if (is_bus_line(channel)) {
            (void)fprintf(stream, "$var wire 1 %c %s", vcd_code(c),
                          channel->pin->use == JUNGLE_USE_SCL ? "SCL" : "SDA");
        } else {
            (void)fprintf(stream, "$var real 32 %c ", vcd_code(c));
            print_name(stream, channel);
        }
        (void)fputs(" $end\n", stream);
    }
    (void)fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

static void advance_vcd(probe_writer *writer, int64_t tick)
{
    const int64_t time = (int64_t)((double)tick * writer->vcd_units_a_tick + 0.5);
    if (time > writer->vcd_time) {
        (void)fprintf(writer->output.file.stream, "#%" PRId64 "\n", time);
        writer->vcd_time = time;
    }
}

static void write_vcd(probe_writer *writer, const float *const *columns, size_t channels,
                      size_t count)
{
    FILE *stream = writer->output.file.stream;

    for (size_t i = 0; i < count; i++) {
        for (size_t c = 0; c < channels; c++) {
            probe_channel *channel = &writer->channels[c];
            const bool logic = is_bus_line(channel);
            const float value = logic ? (float)(columns[c][i] > BUS_THRESHOLD_V) : columns[c][i];
            if (value == channel->last) {
                continue;
            }
            channel->last = value;
            advance_vcd(writer, writer->ticks + (int64_t)i);
            if (logic) {
                (void)fprintf(stream, "%d%c\n", (int)value, vcd_code(c));
            } else {
                (void)fprintf(stream, "r%.9g %c\n", (double)value, vcd_code(c));
            }
        }
    }
}

static bool begin_text(probe_writer *writer, jungle_error *error)
{
    if (!output_begin(&writer->output.file, error)) {
        return false;
    }
    if (writer->kind == PROBE_CSV) {
        write_csv_header(writer);
    } else {
        write_vcd_header(writer);
    }
    return true;
}

static bool write_text(probe_writer *writer, const float *const *columns, size_t count,
                       jungle_error *error)
{
    if (writer->kind == PROBE_CSV) {
        write_csv(writer, columns, writer->channel_count, count);
    } else {
        write_vcd(writer, columns, writer->channel_count, count);
    }
    return output_commit(&writer->output.file, error);
}

bool probe_write(probe_writer *writer, const jungle_probe *probes, size_t count,
                 jungle_error *error)
{
    if (writer->ticks == 0 && writer->kind != PROBE_WAV && !begin_text(writer, error)) {
        return false;
    }
    const float *columns[PROBE_MAX_CHANNELS];
    for (size_t c = 0; c < writer->channel_count; c++) {
        const jungle_probe *probe = probes;
        while (probe->pin != writer->channels[c].pin->number) {
            probe++;
        }
        columns[c] = writer->channels[c].quadrature ? probe->quadrature : probe->samples;
    }
    const bool written = writer->kind == PROBE_WAV ? write_wav(writer, columns, count, error)
                                                   : write_text(writer, columns, count, error);
    writer->ticks += (int64_t)count;
    return written;
}

bool probe_close(probe_writer *writer, jungle_error *error)
{
    if (writer->kind == PROBE_VCD && writer->ticks > 0 && writer->output.file.stream) {
        advance_vcd(writer, writer->ticks);
    }
    return sound_file_close(&writer->output, error);
}
