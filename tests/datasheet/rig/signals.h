/* The rig's generators: line-locked video, and modulated carriers. */
#ifndef TESTS_DATASHEET_RIG_SIGNALS_H
#define TESTS_DATASHEET_RIG_SIGNALS_H

#include "tests/datasheet/rig/rig.h"

#define PAL_HZ 4433618.75
#define NTSC_HZ (315e6 / 88)
#define PAL_M_HZ (909 * LINE_525_HZ / 4)
#define PAL_N_HZ 3582056.25

/* Where things lie in a line, in microseconds after 0H. */
#define PICTURE_FROM_US 10.5
#define PICTURE_TO_US 62.0
#define MIDDLE_US 36.0
#define RAMP_FROM_US 16.0
#define RAMP_TO_US 56.0
#define BARS_FROM_US 12.0
#define BAR_US 6.0
#define RAINBOW_BAR_US 4.0

typedef enum {
    FLAT,    /* luma_v throughout */
    STEP,    /* black, then luma_v and the chroma from MIDDLE_US */
    WINDOW,  /* luma_v and the chroma from 26 to 46 us */
    RAMP,    /* black to luma_v between RAMP_FROM_US and RAMP_TO_US, then level */
    STAIRS,  /* black and ten steps up to luma_v, RAINBOW_BAR_US each */
    PULSE,   /* a sine-squared pulse at MIDDLE_US, edge_s wide at half height */
    BARS,    /* white, yellow ... black, BAR_US each: 75 % bars when luma_v is 0.7 */
    RAINBOW, /* on luma_v, twelve hues from hue_deg, 30 degrees and RAINBOW_BAR_US apart */
} pattern;

enum {
    WHITE_BAR,
    YELLOW_BAR,
    CYAN_BAR,
    GREEN_BAR,
    MAGENTA_BAR,
    RED_BAR,
    BLUE_BAR,
    BLACK_BAR
};

/* All zeros is black with sync and no burst. Blanking lies at dc_v. */
typedef struct {
    pattern pattern;
    double luma_v;
    double pedestal_v; /* added throughout the picture */
    double edge_s;     /* the whole length of a luma edge; 0 is 200 ns */
    double dc_v;

    bool no_sync;
    double sync_v;       /* depth; 0 is 0.3 V */
    double sync_width_s; /* 0 is 4.7 us */

    double sine_vpp, sine_hz; /* added during the picture, in the same phase on every line */
    bool sine_throughout;     /* unbroken instead, through sync and blanking */

    jungle_color color;
    double burst_vpp;  /* SECAM: the undeviated carrier of the red lines, 0.215 in a broadcast */
    double chroma_vpp; /* SECAM: 0.66 gives the deviation of 75 % red. BARS: 0 is as luma_v asks */
    double hue_deg;    /* from B-Y towards R-Y */
    double burst_deg;  /* added to the burst's own phase */
    double offset_hz;  /* of the subcarrier, whose phase runs on when this changes */
    bool no_luma;      /* leaves out the pattern's luma, as on a C input */
    bool secam_field_id; /* sends the identification lines */
} video;

void feed(rig *r, int pin, video signal);
#define FEED(r, pin, ...) feed(r, pin, (video){__VA_ARGS__})
/* What feed() last put on the pin, to be changed and fed again. */
video fed(rig *r, int pin);

/* A RAINBOW as two baseband colour-difference signals. */
void feed_rainbow_uv(rig *r, int u_pin, double u_vpp, int v_pin, double v_vpp);

enum {
    MOST_CARRIERS = 3
};

typedef struct {
    double hz;
    double dbuv;    /* RMS; with video, at the carrier's peak. 0 is off */
    double tone_hz; /* of the AM and FM */
    double am;      /* depth, 0 to 1 */
    double fm_hz;   /* peak deviation */
    /* How far 1 V of video, from sync tip to white, takes the carrier down from its peak: -0.875
     * for negative modulation, where sync is the peak, or 0.97 for positive, where white is. */
    double video_depth;
} carrier;

/* Carriers on an envelope pin, around center_hz, or as real signals on any other. Their phases run
 * on when they are fed again, so that a frequency can be swept. */
typedef struct {
    double center_hz;
    carrier carriers[MOST_CARRIERS];
    video video;
    double dc_v;
} radio;

void feed_radio(rig *r, int pin, radio signal);
#define FEED_RADIO(r, pin, ...) feed_radio(r, pin, (radio){__VA_ARGS__})

#endif
