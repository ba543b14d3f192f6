#include "harness/tasks/neighbours/workload.h"

#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/neighbours/searches.h"

#include <math.h>

#define WORKLOAD .type = VALUE_LENGTH, .role = ROLE_WORKLOAD
const task_setting holding_setting = {.name = "holding", WORKLOAD, .fallback = "10"};
const task_setting square_setting = {.name = "square", WORKLOAD};
const task_setting spread_setting = {.name = "spread", WORKLOAD, .fallback = "1"};

/* The bounding box or its square, enlarged by 5% as in Birn's report, as far as the metric allows.
 */
static const double *sides_of_queries(arena *memory, const problem *question) {
    const metric_space space = space_of(question);
    double *sides = sides_around(memory, points_of(question), 0.025);
    nearlab_box *planar = (nearlab_box *)sides;
    if (space.dimension == 2 && value_of(question, &square_setting)->numbers[0] > 0)
        *planar = square_around(*planar);
    if (space.kind == SPHERE) {
        planar->low.y = fmax(planar->low.y, -90);
        planar->high.y = fmin(planar->high.y, 90);
    }
    for (size_t side = 0; side < 2 * space.dimension; side++)
        if (is_periodic_along(&space, side % space.dimension))
            sides[side] = space.periods[side];
    return sides;
}

/* Of a Euclidean disc that holds so many, if the points are uniform in their bounding box. */
static double disc_radius(const problem *question, double holding, double count) {
    nearlab_box box = box_around(points_of(question), 0);
    const bool is_sphere = space_of(question).kind == SPHERE;
    if (is_sphere && box.high.x / 2 - box.low.x / 2 > 180) {
        box.low.x = -180;
        box.high.x = 180;
    }
    const double share = sqrt(holding / M_PI / count);
    return 2 * share * sqrt(box.high.x / 2 - box.low.x / 2) * sqrt(box.high.y / 2 - box.low.y / 2) *
           (is_sphere ? NL_METRES_PER_DEGREE : 1);
}

/* The same for a ball. It is rounded to a few bits, as logarithms differ between machines. */
static double ball_radius(arena *memory, const point_set *set, double holding, double count) {
    const size_t dimension = dimension_of(set);
    const double *sides = sides_around(memory, set, 0), half = (double)dimension / 2;
    double log_volume = log(holding / count) - half * log(M_PI) + lgamma(half + 1);
    for (size_t axis = 0; axis < dimension; axis++)
        log_volume += log(sides[dimension + axis] / 2 - sides[axis] / 2) + M_LN2;
    int exponent;
    const double fraction = frexp(exp(log_volume / (double)dimension), &exponent);
    return ldexp(round(fraction * 1024) / 1024, exponent);
}

void derive_queries(arena *memory, problem *question) {
    const size_t dimension = dimension_of(points_of(question));
    const double holding = value_of(question, &holding_setting)->numbers[0],
                 count = fmax(1, (double)points_of(question)->count);
    problem_default(question, number_value(&radius_setting,
                                           dimension == 2 ? disc_radius(question, holding, count)
                                                          : ball_radius(memory, points_of(question),
                                                                        holding, count)));
    if (is_set(question, &query_count_setting) && query_count_of(question) == 0)
        return;
    const double *sides = sides_of_queries(memory, question);
    const point_set *queries = add_uniform_queries(memory, question, query_count_of(question));
    const double spread = fmin(value_of(question, &spread_setting)->numbers[0], 1),
                 inset = (1 - spread) / 2;
    for (size_t i = 0; i < queries->count; i++) {
        double *p = coordinates_of(queries, i);
        for (size_t axis = 0; axis < dimension; axis++)
            p[axis] = between(sides[axis], sides[dimension + axis], inset + spread * p[axis]);
    }
}
