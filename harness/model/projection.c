#include "harness/model/projection.h"

#include <float.h>
#include <math.h>

static double kept_finite(double value) {
    return fmin(fmax(value, -DBL_MAX), DBL_MAX);
}

/* Turned by 30 degrees about the third axis, and then tilted by 20. */
static nearlab_point seen_from_aside(const double *p) {
    const double across = 0.8660254037844386 * p[0] - 0.5 * p[1],
                 away = 0.5 * p[0] + 0.8660254037844386 * p[1];
    const double up = 0.3420201433256687 * kept_finite(away) + 0.9396926207859084 * p[2];
    return (nearlab_point){kept_finite(across), kept_finite(up)};
}

static setting_value planar_period(const metric_space *space) {
    const double *lows = space->periods, *highs = lows + space->dimension;
    const bool has_y = space->dimension > 1;
    return box_value(&periodic_setting, (nearlab_box){{lows[0], has_y ? lows[1] : -HUGE_VAL},
                                                      {highs[0], has_y ? highs[1] : HUGE_VAL}});
}

problem problem_projected(arena *memory, const problem *question) {
    const metric_space space = space_of(question);
    problem flat = *question;
    if (space.dimension == 2)
        return flat;
    settings_put(&flat.settings, (setting_value){.of = &dimension_setting, .whole = 2});
    if (space.periods)
        settings_put(&flat.settings, planar_period(&space));
    for (size_t k = 0; k < MOST_INPUTS && question->inputs[k].is_given; k++) {
        const point_set *set = &question->inputs[k].set;
        flat.inputs[k].set = planar_set(memory, set);
        for (size_t i = 0; !space.periods && space.dimension > 2 && i < set->count; i++)
            flat.inputs[k].set.points[i] = seen_from_aside(coordinates_of(set, i));
    }
    return flat;
}
