/* Whether a box may hold a point that a search wants, under any metric.
 *
 * Under a norm, the box's nearest point has double coordinates, so the kernel decides exactly.
 * On the sphere it has not, so a filter rules out the boxes that are surely too far, and the others
 * stay.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SPATIAL_PRUNING_TMPL_H
#define ALGOS_SPATIAL_PRUNING_TMPL_H

#include "algos/core/sort.h"
#include "algos/spatial/box.h"
#include "predicates/filters/metric_sides.h"
#include "predicates/kernel.h"

/* For code that is compiled once, and takes it as a pointer. */
static inline bool entry_ranks_before(nl_kernel *kernel, nl_point p, const nl_entry *a,
                                      const nl_entry *b) {
    return ranks_before(kernel, p, a->at, a->index, b->at, b->index);
}

/* Along one axis of a periodic box. False if the two ways round are too nearly equal to tell. */
static inline bool find_nearest_in_range(double *u, double low, double high, double start,
                                         double end) {
    if (*u >= low && *u <= high)
        return true;
    const bool is_below = *u < low;
    const double direct = is_below ? low - *u : *u - high,
                 wrapped = is_below ? (end - high) + (*u - start) : (end - *u) + (low - start);
    *u = is_below == (direct < wrapped) ? low : high;
    return low == high || nl_max(direct, wrapped) > NL_SLACK * nl_min(direct, wrapped);
}

/* False if the box's nearest point to p is not known. */
NL_INLINE bool find_nearest_in_box(const nl_metric *metric, nl_box box, nl_point p,
                                   nl_point *nearest) {
    const nl_box period = metric->period;
    if (!metric->wraps || metric->kind == NL_SPHERE) {
        *nearest = nl_nearest_in_box(box, p);
        return !metric->wraps || nl_same_place(box.low, box.high);
    }
    *nearest = p;
    return find_nearest_in_range(&nearest->x, box.low.x, box.high.x, period.low.x, period.high.x) &&
           find_nearest_in_range(&nearest->y, box.low.y, box.high.y, period.low.y, period.high.y);
}

static inline bool is_surely_beyond(const nl_metric *metric, nl_point p, nl_box box,
                                    nl_sides limit) {
    return compare_sides(metric->kind, limit, sides_to_box(metric, p, box)) == 1;
}

/* Whether a point of the box, which holds no lower index, may rank before the rival. */
NL_INLINE bool box_may_rank_before(nl_kernel *kernel, nl_point p, nl_box box, nl_index lowest_index,
                                   const nl_entry *rival) {
    const nl_metric *metric = metric_of(kernel);
    nl_point nearest;
    return find_nearest_in_box(metric, box, p, &nearest)
               ? ranks_before(kernel, p, nearest, lowest_index, rival->at, rival->index)
               : !is_surely_beyond(metric, p, box, sides_between(metric, p, rival->at));
}

/* The sign of `shorter` for the box's nearest point to p, against a and b. It is 1 if in doubt. */
NL_INLINE int box_is_shorter(nl_kernel *kernel, nl_point p, nl_box box, nl_point a, nl_point b) {
    const nl_metric *metric = metric_of(kernel);
    nl_point nearest;
    return find_nearest_in_box(metric, box, p, &nearest) ? shorter(kernel, p, nearest, a, b)
           : is_surely_beyond(metric, p, box, sides_between(metric, a, b)) ? -1
                                                                           : 1;
}

/* The radius is finite in these two. */
NL_INLINE bool box_may_be_within(nl_kernel *kernel, nl_point p, nl_box box, double radius) {
    const nl_metric *metric = metric_of(kernel);
    nl_point nearest;
    return find_nearest_in_box(metric, box, p, &nearest)
               ? in_radius(kernel, p, nearest, nl_length_operand(radius)) >= 0
               : !is_surely_beyond(metric, p, box, sides_of_radius(metric->kind, radius, 1));
}

static inline bool box_is_surely_within(nl_kernel *kernel, nl_point p, nl_box box, double radius) {
    const nl_metric *metric = metric_of(kernel);
    if (metric->wraps && !nl_same_place(box.low, box.high))
        return compare_sides(metric->kind, sides_across_box(metric, p, box),
                             sides_of_radius(metric->kind, radius, -1)) == 1;
    for (int corner = 0; corner < 4; corner++)
        if (in_radius(kernel, p, nl_box_corner(box, corner), nl_length_operand(radius)) < 0)
            return false;
    return true;
}

/* Which of two boxes to search first. */
NL_INLINE bool box_seems_nearer(nl_kernel *kernel, nl_point p, nl_box box, nl_box other) {
    const nl_metric *metric = metric_of(kernel);
    nl_point nearest[2];
    return find_nearest_in_box(metric, box, p, &nearest[0]) &&
                   find_nearest_in_box(metric, other, p, &nearest[1])
               ? closer(kernel, p, nearest[0], nearest[1]) > 0
               : is_surely_beyond(metric, p, other, sides_to_box(metric, p, box));
}

#endif
