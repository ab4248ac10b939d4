/* Methods C9 to C13: the SECAM decoder. */
#include "tests/datasheet/tb1261f/video_setups.h"

static void measure_channel(char name, int pin, int highest_bar, int lowest_bar)
{
    rig *r = settled(tb1261f_secam);
    const jungle_trace line = look(r, pin);
    const double up = bar(line, highest_bar) - bar(line, BLACK_BAR);
    const double down = bar(line, BLACK_BAR) - bar(line, lowest_bar);
    report(up + down, "v%cs", name);
    report(down / up, "lin_%c", name);

    const double edge_us = BARS_FROM_US + MAGENTA_BAR * BAR_US;
    report(step_time(line, edge_us - 0.5, edge_us + 5.5, 0.9) -
               step_time(line, edge_us - 0.5, edge_us + 5.5, 0.1),
           "trf_%c", name);

    FEED(r, CVBS1, .color = JUNGLE_COLOR_SECAM, .burst_vpp = 0.2);
    report(db(pp(r, pin) / (2 * sqrt(2) * (up + down))), "sn%c_s", name);
}

METHOD(secam_outputs, "v[br]s r_b_s lin_[br] trf_[br] sn[br]_s")
{
    measure_channel('b', CB_OUT, BLUE_BAR, YELLOW_BAR);
    measure_channel('r', CR_OUT, RED_BAR, CYAN_BAR);
    report(measured("vrs") / measured("vbs"), "r_b_s");
}
