/* Methods UV1 to UV7: tint, saturation, the matrix and half-tone. */
#include "tests/datasheet/tb1261f/video_setups.h"

/* Positive when the picture's hues turn from B-Y towards R-Y, so that its axes turn back. */
METHOD(tint, "dtheta_*")
{
    rig *r = settled(tb1261f_pal);
    const double centre_deg = axis(r, B_OUT).phase_deg;
    set(r, "tint=127");
    report(centre_deg - axis(r, B_OUT).phase_deg, "dtheta_max");
    set(r, "tint=0");
    report(centre_deg - axis(r, B_OUT).phase_deg, "dtheta_min");
}

/* The B-Y bar over the R-Y bar, which gives no blue. At full gain the troughs are clipped. */
static double blue_crest(rig *r, const char *settings)
{
    set(r, "%s", settings);
    const jungle_trace line = look(r, B_OUT);
    return fabs(rainbow_bar(line, 0) - rainbow_bar(line, 3));
}

METHOD(saturation, "gcol_*")
{
    rig *r = settled(tb1261f_pal);
    const double centre = blue_crest(r, "color=64");
    report(db(blue_crest(r, "color=127") / centre), "gcol_max");
    report(db(blue_crest(r, "color=0") / centre), "gcol_min");
}

METHOD(colour_contrast, "gucc*")
{
    rig *r = settled(tb1261f_pal);
    const double centre = blue_crest(r, "contrast=64");
    report(db(blue_crest(r, "contrast=0") / centre), "gucc_min");
    report(db(blue_crest(r, "contrast=64") / centre), "gucc_cen");
    report(db(blue_crest(r, "contrast=127") / centre), "gucc_max");
    report(measured("gucc_max") - measured("gucc_min"), "gucc");
}

/* Dividing by each output's gain for white stands in for matching the drives. */
METHOD(matrix, "v[pn][12]_[rg]_b theta_[pn][12]_[rg]_b")
{
    static const char *const matrices[] = {"p1", "p2", "n1", "n2"};
    rig *white = settled(tb1261f_white_step);
    rig *r = settled(tb1261f_pal);
    for (int code = 0; code < COUNT(matrices); code++) {
        set(r, "demo_p=%d", code);
        const jungle_tone blue = axis(r, B_OUT);
        for (int pin = R_OUT; pin <= G_OUT; pin++) {
            const jungle_tone other = axis(r, pin);
            const double drive = swing(white, pin) / swing(white, B_OUT);
            const char name = pin == R_OUT ? 'r' : 'g';
            report(other.amplitude / blue.amplitude / drive, "v%s_%c_b", matrices[code], name);
            report(fmod(other.phase_deg - blue.phase_deg + 360, 360), "theta_%s_%c_b",
                   matrices[code], name);
        }
    }
}

METHOD(half_tone, "ghty ghtc")
{
    rig *r = settled(tb1261f_white_step);
    const double white = swing(r, B_OUT);
    hold(r, YS_YM, 1.5);
    report(db(swing(r, B_OUT) / white), "ghty");

    r = settled(tb1261f_pal);
    const double colour = axis(r, B_OUT).amplitude;
    hold(r, YS_YM, 1.5);
    report(db(axis(r, B_OUT).amplitude / colour), "ghtc");
}
