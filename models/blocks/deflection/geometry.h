/* The waveforms that are shaped from the vertical sawtooth. `place` is its value, from -1 at the
 * top to 1 at the bottom. */
#ifndef MODELS_BLOCKS_DEFLECTION_GEOMETRY_H
#define MODELS_BLOCKS_DEFLECTION_GEOMETRY_H

/* In the unit of the output pin. */
typedef struct {
    double center, half_swing;
    double linearity;    /* the lower half grows, and the upper shrinks, by this share */
    double s_correction; /* both ends are drawn in by this share */
} vertical_shape;

static inline double vertical_output(const vertical_shape *shape, double place)
{
    const double bend = 1 + place * (shape->linearity - place * shape->s_correction);
    return shape->center + shape->half_swing * place * bend;
}

/* In the unit of the output pin; more is wider. */
typedef struct {
    double width;
    double parabola;                  /* what top and bottom lose */
    double corner_top, corner_bottom; /* and what each loses besides, to the fourth power */
    double apex;                      /* the place at which it is widest */
} east_west_shape;

static inline double east_west_output(const east_west_shape *shape, double place)
{
    const double corner = place < 0 ? shape->corner_top : shape->corner_bottom;
    const double off_apex = place - shape->apex;
    const double square = place * place;
    return shape->width - shape->parabola * off_apex * off_apex - corner * square * square;
}

/* Seconds by which the flyback is delayed. */
typedef struct {
    double phase_s;
    double bow_s;           /* more in the middle than at top and bottom */
    double parallelogram_s; /* more at the bottom, and as much less at the top */
} line_phase_shape;

static inline double line_phase_s(const line_phase_shape *shape, double place)
{
    return shape->phase_s + shape->bow_s * (1 - place * place) + shape->parallelogram_s * place;
}

/* A control that is 0 at its centre code and runs straight from there to a figure at each end. */
static inline double centered_control(int code, int center, int top_code, double at_0,
                                      double at_top)
{
    return code < center ? at_0 * (center - code) / center
                         : at_top * (code - center) / (top_code - center);
}

#endif
