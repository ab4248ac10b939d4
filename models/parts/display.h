/* Everything that a board has behind a chip's RGB and deflection pins: the line output stage, and
 * the raster or the tube.
 *
 * In each span: the chip puts its line drive; display_deflect feeds back the flyback; the chip
 * runs; display_run takes the picture. */
#ifndef MODELS_PARTS_DISPLAY_H
#define MODELS_PARTS_DISPLAY_H

#include "models/parts/beam_load.h"
#include "models/parts/line_output.h"
#include "models/parts/raster.h"
#include "models/parts/yoke.h"
#include "sim/circuit.h"

#include "models/blocks/sync/comparator.h"

/* The edge that begins a field. A board may put it on a pin number that its chip does not use. */
typedef struct {
    int pin;
    double threshold_v;
    bool rising;
    double lines; /* after the start of the input's vertical sync; good to a quarter of a line */
} field_pulse_desc;

typedef struct {
    int rgb_pins[3];
    /* On those pins at the neutral set-up, for blanking level and for 700 mV above it. */
    double black_v, white_v;
    double video_delay_s;   /* from the video input to those pins */
    double flyback_phase_s; /* from 0H at the video input to the flyback, at the neutral set-up */
    /* Each line of the input is swept twice at twice the speed. The two times above are then from
     * the doubled signal's 0H, and `field.lines` is less by the doubler's delay. */
    bool double_scan;
    line_output_desc line;
    field_pulse_desc field;
    /* For the tube. Any other picture draws no beam current. */
    yoke_desc yoke;
    beam_sense abcl, eht;
} display_desc;

/* The frame in progress. */
typedef struct {
    bool open; /* false until the first field after the run-in */
    int64_t number;
    double began_ticks;
    bool is_60_hz;
    bool in_second_field;
    int first_parity; /* of the first field's rows; -1 until one is seen */
    int rows_drawn;
    bool drawn[RASTER_MAX_ROWS];
} display_frame;

typedef struct {
    display_desc desc;
    sample_clock clock;
    jungle_picture picture;
    bool fields;
    jungle_pedestal pedestal;
    int64_t run_in_ticks;
    jungle_reception reception;

    edge_timer field_timer;
    double field_ticks; /* when this field began */
    int64_t field_deadline;
    double flyback_ticks; /* of the last line to be counted */
    bool counting;
    int half_line; /* that line's, from the start of vertical sync */
    int row;
    line_place place;
    display_frame frame;

    line_output line;
    beam_load load;
    double abcl_v, eht_v;
    sweep beam;
} display;

/* A circuit must give this as its circuit_class.picture_size. */
size_t display_memory_size(const jungle_board_options *options);
void display_init(display *screen, const display_desc *desc, const jungle_board_options *options,
                  sample_clock clock);
/* At every update of the circuit. The chip's reception sets the frame's height and the pedestal. */
void display_update(display *screen, jungle_reception reception);
/* Feeds the flyback, ABCL and EHT pins. */
void display_deflect(display *screen, const circuit_port *port, const span *now);
/* Reads the RGB and vertical pins, and hands finished frames to on_frame. */
void display_run(display *screen, const circuit_port *port, const span *now);
void display_flush(display *screen, const circuit_port *port);

#endif
