/* The figures of the colour standards and broadcast systems, after ITU-R BT.470 and BT.1700. */
#ifndef STIMULI_GENERATOR_STANDARDS_H
#define STIMULI_GENERATOR_STANDARDS_H

#include "jungle/base.h"

/* Lines are made at twice the BT.601 rate, which gives whole lines in both scans. */
#define STUDIO_HZ 27e6
#define STUDIO_PER_US 27.0

/* Times are from the leading edge of sync (0H), between half-amplitude points. */
typedef struct {
    int lines, field_hz;
    int line_samples; /* at STUDIO_HZ */
    int rows;         /* of the BT.601 picture */
    int first_pixel;  /* samples of 13.5 MHz from 0H to that picture */
    int row_line[2];  /* the lines that carry its rows 0 and 1 */
    /* In half lines from the start of line 1. */
    int first_broad, pulses; /* equalising, broad and equalising again, so many of each */
    int first_active, last_active[2];
    double sync_us, equalising_us, broad_us;
    double active_from_us, active_to_us;
    double sync_rise_us, blanking_rise_us;
    double t_us; /* the T of 2T pulses: half a cycle at the video bandwidth */
} gen_scan;

typedef struct {
    const char *label;
    const gen_scan *scan;
    jungle_color color;
    jungle_system system; /* the one it is usually sent in */
    double sync_v, white_v, setup_ire;
    double subcarrier_hz;
    double burst_from_us, burst_cycles;
} gen_standard;

/* In the order of the choices of the key "standard", after "auto". */
typedef enum {
    STANDARD_PAL,
    STANDARD_PAL_M,
    STANDARD_PAL_N,
    STANDARD_NTSC,
    STANDARD_NTSC_443,
    STANDARD_SECAM,
    STANDARD_PAL_60
} gen_standard_id;

/* Frequencies are from the picture carrier; levels are relative to its peak. */
typedef struct {
    gen_standard_id standard; /* the one it usually carries */
    double video_hz, vestige_hz;
    double sync_level, white_level;
    double sound_hz, sound_db;
    double deviation_hz; /* at full scale; 0 for AM */
    double emphasis_s;
    double second_hz;                         /* the other FM carrier of two-carrier stereo */
    double nicam_hz, nicam_db, nicam_rolloff; /* 0 where the system has none */
} gen_system;

const gen_standard *gen_standard_for(gen_standard_id id);
const gen_system *gen_system_for(jungle_system system);

#endif
