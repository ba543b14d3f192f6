/* The exact stage of the three norms, in the plane and in a periodic box. */
#include "predicates/metrics/stages.h"

static void set_difference(mpq_t result, double u, double v, mpq_t scratch) {
    mpq_set_d(result, u);
    mpq_set_d(scratch, v);
    mpq_sub(result, result, scratch);
}

static void set_side(mpq_t side, const nl_metric *metric, const nl_point pair[2], nl_axis axis) {
    mpq_t wrapped, scratch;
    mpq_inits(wrapped, scratch, NULL);
    set_difference(side, nl_coordinate(pair[0], axis), nl_coordinate(pair[1], axis), scratch);
    mpq_abs(side, side);
    if (metric->wraps) {
        set_difference(wrapped, nl_coordinate(metric->period.high, axis),
                       nl_coordinate(metric->period.low, axis), scratch);
        mpq_sub(wrapped, wrapped, side);
        if (mpq_cmp(wrapped, side) < 0)
            mpq_swap(side, wrapped);
    }
    mpq_clears(wrapped, scratch, NULL);
}

/* Under the Euclidean norm it is the square. */
static void set_length(mpq_t length, const nl_metric *metric, const nl_point pair[2]) {
    mpq_t y;
    mpq_init(y);
    set_side(length, metric, pair, NL_X);
    set_side(y, metric, pair, NL_Y);
    if (metric->kind == NL_EUCLIDEAN) {
        mpq_mul(length, length, length);
        mpq_mul(y, y, y);
    }
    if (metric->kind != NL_CHEBYSHEV)
        mpq_add(length, length, y);
    else if (mpq_cmp(y, length) > 0)
        mpq_swap(length, y);
    mpq_clear(y);
}

int nl_norm_rational_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_metric *metric = &kernel->setup->metric;
    const nl_distances d = nl_distances_of(predicate, operands);
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    set_length(first, metric, d.first);
    if (predicate == NL_IN_RADIUS)
        set_length(second, &(nl_metric){metric->kind},
                   (const nl_point[]){{d.second[0].x, 0}, {0, 0}});
    else
        set_length(second, metric, d.second);
    const int order = mpq_cmp(second, first);
    mpq_clears(first, second, NULL);
    return (order > 0) - (order < 0);
}
