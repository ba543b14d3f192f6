/* Distances in long doubles, whose range no product of doubles leaves. They only pass over what is
 * far from mattering, or check what has a tolerance anyway. */
#ifndef HARNESS_ORACLE_ROUGH_H
#define HARNESS_ORACLE_ROUGH_H

#include "harness/oracle/segments.h"

#include <math.h>

/* Far more than the share of its terms that any of these computations loses. */
#define ROUGH_SHARE 0x1p-46L

typedef struct rough_point {
    long double x, y;
} rough_point;

static inline rough_point rough_of(nearlab_point p) {
    return (rough_point){p.x, p.y};
}

static inline rough_point rough_between(rough_point from, rough_point to) {
    return (rough_point){to.x - from.x, to.y - from.y};
}

static inline rough_point rough_way(nearlab_point from, nearlab_point to) {
    return rough_between(rough_of(from), rough_of(to));
}

static inline long double rough_dot(rough_point u, rough_point v) {
    return u.x * v.x + u.y * v.y;
}

static inline long double rough_length(rough_point u) {
    return sqrtl(rough_dot(u, u));
}

static inline long double rough_size(rough_point u) {
    return fabsl(u.x) + fabsl(u.y);
}

static inline rough_point rough_moved(rough_point p, rough_point way, long double share) {
    return (rough_point){p.x + share * way.x, p.y + share * way.y};
}

/* From p to the segment between a and b. */
static inline long double rough_distance(rough_point p, rough_point a, rough_point b) {
    const rough_point way = rough_between(a, b), offset = rough_between(a, p);
    const long double along = rough_dot(offset, way), square = rough_dot(way, way);
    return rough_length(rough_moved(offset, way,
                                    along <= 0        ? 0
                                    : along >= square ? -1
                                                      : -along / square));
}

/* The same as exact_orient, which it calls unless the sign is plain. */
static inline int quick_orient(exact *scratch, nearlab_point a, nearlab_point b, nearlab_point c) {
    const rough_point u = rough_way(a, b), v = rough_way(a, c);
    const long double left = u.x * v.y, right = u.y * v.x;
    if (fabsl(left - right) > ROUGH_SHARE * (fabsl(left) + fabsl(right)))
        return left > right ? 1 : -1;
    const bool has_zeros = (u.x == 0 || v.y == 0) && (u.y == 0 || v.x == 0);
    return has_zeros || (b.x == c.x && b.y == c.y) ? 0 : exact_orient(scratch, a, b, c);
}

#endif
