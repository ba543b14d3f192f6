/* Whether a box may hold a point that a search wants, under any metric.
 *
 * Under a norm, the box's nearest point has double coordinates, so the kernel decides exactly.
 * Where the metric wraps, a filter rules out the boxes that are surely too far, and the others
 * stay.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SPATIAL_PRUNING_TMPL_H
#define ALGOS_SPATIAL_PRUNING_TMPL_H

#include "algos/core/sort.h"
#include "algos/spatial/box.h"
#include "predicates/filters/metric_sides.h"
#include "predicates/kernel.h"

NL_INLINE bool knows_nearest_point(const nl_kernel *kernel, nl_box box) {
    return !metric_of(kernel)->wraps || nl_same_place(box.low, box.high);
}

static inline bool is_surely_beyond(const nl_metric *metric, nl_point p, nl_box box,
                                    nl_sides limit) {
    return compare_sides(metric->kind, limit, sides_to_box(metric, p, box)) == 1;
}

/* Whether a point of the box, which holds no lower index, may rank before the rival. */
NL_INLINE bool box_may_rank_before(nl_kernel *kernel, nl_point p, nl_box box, nl_index lowest_index,
                                   const nl_entry *rival) {
    const nl_metric *metric = metric_of(kernel);
    return knows_nearest_point(kernel, box)
               ? ranks_before(kernel, p, nl_nearest_in_box(box, p), lowest_index, rival->at,
                              rival->index)
               : !is_surely_beyond(metric, p, box, sides_between(metric, p, rival->at));
}

/* Whether a point of the box may be as near to p as a is to b. */
NL_INLINE bool box_may_be_as_near(nl_kernel *kernel, nl_point p, nl_box box, nl_point a,
                                  nl_point b) {
    const nl_metric *metric = metric_of(kernel);
    return knows_nearest_point(kernel, box)
               ? shorter(kernel, p, nl_nearest_in_box(box, p), a, b) >= 0
               : !is_surely_beyond(metric, p, box, sides_between(metric, a, b));
}

/* The radius is finite in these two. */
NL_INLINE bool box_may_be_within(nl_kernel *kernel, nl_point p, nl_box box, double radius) {
    const nl_metric *metric = metric_of(kernel);
    return knows_nearest_point(kernel, box)
               ? in_radius(kernel, p, nl_nearest_in_box(box, p), radius) >= 0
               : !is_surely_beyond(metric, p, box, sides_of_radius(metric->kind, radius, 1));
}

static inline bool box_is_surely_within(nl_kernel *kernel, nl_point p, nl_box box, double radius) {
    const nl_metric *metric = metric_of(kernel);
    if (!knows_nearest_point(kernel, box))
        return compare_sides(metric->kind, sides_across_box(metric, p, box),
                             sides_of_radius(metric->kind, radius, -1)) == 1;
    for (int corner = 0; corner < 4; corner++)
        if (in_radius(kernel, p, nl_box_corner(box, corner), radius) < 0)
            return false;
    return true;
}

/* Which of two boxes to search first. */
NL_INLINE bool box_seems_nearer(nl_kernel *kernel, nl_point p, nl_box box, nl_box other) {
    const nl_metric *metric = metric_of(kernel);
    return metric->wraps
               ? is_surely_beyond(metric, p, other, sides_to_box(metric, p, box))
               : closer(kernel, p, nl_nearest_in_box(box, p), nl_nearest_in_box(other, p)) > 0;
}

#endif
