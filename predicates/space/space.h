/* Distances in any dimension, and the predicates that compare them. No formula of a fixed length
 * gives those, so their stages are loops. A call goes through the stages of its arithmetic by their
 * names, and is counted as in the plane. */
#ifndef PREDICATES_SPACE_SPACE_H
#define PREDICATES_SPACE_SPACE_H

#include "predicates/state.h"

/* Its coordinates are `step` doubles apart. */
typedef struct nl_space_point {
    const double *at;
    uint32_t step;
    nl_index index;
} nl_space_point;

NL_INLINE double nl_along(nl_space_point p, size_t axis) {
    return p.at[axis * p.step];
}

/* Its sign is positive if the first pair is nearer than the second. Where the second has null
 * points, the radius stands for its distance. */
typedef struct nl_comparison {
    nl_space_point pairs[2][2];
    double radius;
} nl_comparison;

typedef int nl_space_stage(nl_kernel *kernel, const nl_comparison *compared);

typedef struct nl_space {
    size_t dimension;
    nl_metric_kind kind;
    const double *periods;                /* as in nearlab_options */
    nl_space_stage *chain[NL_MAX_STAGES]; /* null for a filter that has no form here */
} nl_space;

/* A pair along one axis: low <= left <= right <= high. */
typedef struct nl_stretch {
    double low, left, right, high;
} nl_stretch;

NL_INLINE nl_stretch nl_stretch_between(const nl_space *space, nl_space_point a, nl_space_point b,
                                        size_t axis) {
    const double u = nl_along(a, axis), v = nl_along(b, axis);
    return (nl_stretch){space->periods ? space->periods[axis] : -HUGE_VAL, nl_min(u, v),
                        nl_max(u, v),
                        space->periods ? space->periods[space->dimension + axis] : HUGE_VAL};
}

/* A radius lies along the first axis. */
NL_INLINE nl_stretch nl_stretch_of(const nl_space *space, const nl_comparison *compared, int pair,
                                   size_t axis) {
    const nl_space_point *ends = compared->pairs[pair];
    return ends->at ? nl_stretch_between(space, ends[0], ends[1], axis)
                    : (nl_stretch){-HUGE_VAL, 0, axis == 0 ? compared->radius : 0, HUGE_VAL};
}

/* Fills the chain. False if the arithmetic's last stage has no form here. */
bool nl_set_up_space(const nl_arithmetic *arithmetic, nl_space *space);

/* In the kernel's space, counted as a call of that predicate. */
int nl_space_sign(nl_kernel *kernel, nl_predicate predicate, const nl_comparison *compared);
/* One exact sign outside any algorithm. The thread must have our environment. */
int nl_exact_space_sign(nl_space space, const nl_comparison *compared);

NL_INLINE int nl_space_closer(nl_kernel *kernel, nl_space_point p, nl_space_point a,
                              nl_space_point b) {
    return nl_space_sign(kernel, NL_CLOSER, &(nl_comparison){{{p, a}, {p, b}}});
}

NL_INLINE int nl_space_shorter(nl_kernel *kernel, nl_space_point a, nl_space_point b,
                               nl_space_point c, nl_space_point d) {
    return nl_space_sign(kernel, NL_SHORTER, &(nl_comparison){{{a, b}, {c, d}}});
}

/* The radius must be finite. */
NL_INLINE int nl_space_in_radius(nl_kernel *kernel, nl_space_point a, nl_space_point b,
                                 double radius) {
    return nl_space_sign(kernel, NL_IN_RADIUS, &(nl_comparison){{{a, b}}, radius});
}

#endif
