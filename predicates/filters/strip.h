/* A filter that tells two sets of points apart by the strips that hold them.
 *
 * A strip is the points p with low <= normal . p <= high. The normal's parts add up to at most a
 * little over 1/4 in size, so no product or difference below can overflow. Let u = 2^-53, and let M
 * be the largest coordinate of the set's box in size. Within that box, a computed normal . p is off
 * by less than u M + 2^-1074, and so is the product with the difference of two normals, but for a
 * further u M from rounding that difference. Each strip is widened by 32 u M + DBL_MIN. That covers
 * the error of finding its sides, and those of any one test at points of the box. */
#ifndef PREDICATES_FILTERS_STRIP_H
#define PREDICATES_FILTERS_STRIP_H

#include "predicates/catalog.h"

typedef struct nl_strip {
    nl_point normal;
    double low, high;
} nl_strip;

NL_INLINE double nl_height_over(nl_point normal, nl_point p) {
    return normal.x * p.x + normal.y * p.y;
}

/* It holds nothing yet. A direction that is zero or not finite gives one that will hold all. */
static inline nl_strip nl_strip_along(nl_point direction) {
    const double size = fabs(direction.x) + fabs(direction.y);
    const nl_point normal = size > 0 && size <= DBL_MAX
                                ? (nl_point){-direction.y / size / 4, direction.x / size / 4}
                                : (nl_point){0, 0};
    return (nl_strip){.normal = normal, .low = HUGE_VAL, .high = -HUGE_VAL};
}

/* To be followed by nl_strip_widened. */
NL_INLINE nl_strip nl_strip_with(nl_strip strip, const nl_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double height = nl_height_over(strip.normal, points[i]);
        strip.low = nl_min(strip.low, height);
        strip.high = nl_max(strip.high, height);
    }
    return strip;
}

/* The box holds all its points. */
static inline nl_strip nl_strip_widened(nl_strip strip, nearlab_box box) {
    const double largest = nl_max(nl_max(-box.low.x, box.high.x), nl_max(-box.low.y, box.high.y));
    const double margin = 0x1p-48 * largest + DBL_MIN;
    return (nl_strip){strip.normal, strip.low - margin, strip.high + margin};
}

/* True only if p, which is in the set's box, is outside the set's convex hull. */
NL_INLINE bool nl_strip_misses_point(nl_strip strip, nl_point p) {
    const double height = nl_height_over(strip.normal, p);
    return (height < strip.low) | (height > strip.high);
}

/* The same for a box within the set's. */
NL_INLINE bool nl_strip_misses_box(nl_strip strip, nearlab_box box) {
    const double left = strip.normal.x * box.low.x, right = strip.normal.x * box.high.x;
    const double bottom = strip.normal.y * box.low.y, top = strip.normal.y * box.high.y;
    const double least = nl_min(left, right) + nl_min(bottom, top);
    const double most = nl_max(left, right) + nl_max(bottom, top);
    return (most < strip.low) | (least > strip.high);
}

/* True only if the hulls of two sets share no point of a box that is within the boxes of both. A
 * point of both strips is also in their difference, which parts strips that are nearly parallel. */
NL_INLINE bool nl_strips_miss(nl_strip a, nl_strip b, nearlab_box box) {
    const nl_strip difference = {
        {a.normal.x - b.normal.x, a.normal.y - b.normal.y}, a.low - b.high, a.high - b.low};
    return nl_strip_misses_box(a, box) || nl_strip_misses_box(b, box) ||
           nl_strip_misses_box(difference, box);
}

#endif
