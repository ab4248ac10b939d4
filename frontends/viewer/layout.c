#include "frontends/viewer/layout.h"

#include "frontends/viewer/ui/theme.h"

#include <math.h>

#define DESIGN_WIDTH 1280.0F
#define DESIGN_HEIGHT 720.0F
#define ASPECT (4.0F / 3.0F)
#define LEAST_SCOPE_HEIGHT 222.0F
#define TRANSPORT_HEIGHT 36.0F
#define CAPTION_HEIGHT 24.0F

float layout_scale(int width, int height, float density)
{
    /* Half of a larger window's gain goes to the lettering, and half to more room. */
    const float fit = fminf((float)width / DESIGN_WIDTH, (float)height / DESIGN_HEIGHT);
    const float scale = fminf(fit, fmaxf(density, (1 + fit) / 2));
    return fmaxf(floorf(scale * 16) / 16, 0.5F);
}

static void place_pictures(layout *plan, box area, bool comparing)
{
    if (!comparing) {
        plan->pictures[0] = box_fit(area, ASPECT);
        return;
    }
    cut_top(&area, CAPTION_HEIGHT);
    const box pair = box_fit(box_inset(area, GAP / 2, 0), 2 * ASPECT);
    for (int i = 0; i < 2; i++) {
        const box half = {pair.x - GAP / 2 + (float)i * (pair.w / 2 + GAP), pair.y, pair.w / 2,
                          pair.h};
        plan->pictures[i] = half;
        plan->captions[i] = (box){half.x, half.y - CAPTION_HEIGHT, half.w, CAPTION_HEIGHT};
    }
}

static float scope_height(box bench, layout_choices choices)
{
    const float pair_height =
        (bench.w - 3 * GAP) / (2 * ASPECT) + CAPTION_HEIGHT + TRANSPORT_HEIGHT + 2 * GAP;
    const float usual = choices.comparing ? bench.h - pair_height : 0.31F * bench.h;
    const float wanted = choices.scope_share > 0 ? choices.scope_share * bench.h : usual;
    return roundf(fmaxf(LEAST_SCOPE_HEIGHT, fminf(wanted, bench.h - 300)));
}

layout layout_of(box window, layout_choices choices)
{
    layout plan = {0};
    if (choices.picture_only) {
        place_pictures(&plan, window, choices.comparing);
        return plan;
    }
    box bench = box_inset(window, GAP, 0);
    plan.top_bar = cut_top(&bench, 44);
    cut_bottom(&bench, GAP);
    plan.sidebar = cut_right(&bench, 372);
    cut_right(&bench, GAP);
    plan.scope = cut_bottom(&bench, scope_height(bench, choices));
    plan.splitter = cut_bottom(&bench, GAP);

    if (choices.comparing) {
        plan.vectorscope = plan.spectrum = cut_right(&plan.scope, 232);
        cut_right(&plan.scope, GAP);
    } else {
        const float spare = bench.w - (bench.h - TRANSPORT_HEIGHT - GAP) * ASPECT - 3 * GAP;
        box column = cut_right(&bench, roundf(fmaxf(260, fminf(spare, 400))));
        cut_right(&bench, GAP);
        plan.vectorscope = cut_top(&column, roundf(fminf(column.h * 0.56F, column.w + 24)));
        cut_top(&column, GAP);
        plan.spectrum = column;
    }
    plan.monitor = bench;
    box inside = box_inset(bench, GAP, 0);
    cut_top(&inside, choices.comparing ? 2 : GAP);
    plan.transport = cut_bottom(&inside, TRANSPORT_HEIGHT);
    place_pictures(&plan, inside, choices.comparing);
    return plan;
}
