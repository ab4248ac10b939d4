#include "models/chips/tb1261f/scan_display.h"

#include "models/chips/tb1261f/pins.h"

display_desc tb1261f_display(double black_v, double white_v, double video_delay_s)
{
    return (display_desc){
        .rgb_pins = {TB1261F_PIN_R_OUT, TB1261F_PIN_G_OUT, TB1261F_PIN_B_OUT},
        .black_v = black_v,
        .white_v = white_v,
        .video_delay_s = video_delay_s,
        .flyback_phase_s = -0.55e-6,
        .line =
            {
                .drive_pin = TB1261F_PIN_H_OUT,
                .drive_threshold_v = 2.375,
                .storage_s = 3e-6,
                .flyback_pin = TB1261F_PIN_FBP_IN,
                .flyback_s = 10.4e-6,
                .flyback_v = 7,
            },
        .field = {.pin = TB1261F_PIN_VD_OUT,
                  .threshold_v = 1.5,
                  .rising = true,
                  .lines = 29.0 / 64},
        /* The tube is matched to the power-on geometry, so that is the neutral set-up. */
        .yoke =
            {
                .vertical_pin = TB1261F_PIN_V_OUT,
                .center = 5,
                .half_height = 0.98,
                .east_west_pin = TB1261F_PIN_EW_OUT,
                .width = 700e-6 * 31 / 63,
                .whole_width = 4e-3,
                .parabola = 480e-6 * 64 / 127 * 0.98 * 0.98,
            },
        /* The limiter starts at 5.9 V, which is a little over half of a white raster's current. */
        .abcl = {TB1261F_PIN_ABCL_IN, .dark_v = 6.5, .white_v = 5.5},
        .eht = {TB1261F_PIN_EHT_IN, .dark_v = 6, .white_v = 4.5},
    };
}
