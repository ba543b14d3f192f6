/* The points of a set that are outermost along the diagonals. Under the Manhattan norm, one of them
 * is the nearest to any place that has the whole set in one quadrant. A box would be too short a
 * bound for points along a diagonal. */
#ifndef ALGOS_SPATIAL_CORNERS_H
#define ALGOS_SPATIAL_CORNERS_H

#include "algos/spatial/box.h"
#include "predicates/stages/error_free.h"

/* Bit 0 of a direction is set toward the right, and bit 1 upward. */
typedef struct nl_corners {
    nl_index position[4];
} nl_corners;

/* Whether no sum of coordinates overflows. */
static inline bool nl_can_find_corners(nl_box box) {
    return nl_box_surrounds((nl_box){{-0x1p1020, -0x1p1020}, {0x1p1020, 0x1p1020}}, box);
}

/* Rounding is monotonic, so two rounded sums decide unless they are equal. */
NL_INLINE bool nl_is_farther_along(int direction, nl_point a, nl_point b) {
    const double x = direction & 1 ? 1 : -1, y = direction & 2 ? 1 : -1;
    const double first = x * a.x + y * a.y, second = x * b.x + y * b.y;
    if (NL_LIKELY(first != second))
        return first > second;
    return nl_two_sum(x * a.x, y * a.y).tail > nl_two_sum(x * b.x, y * b.y).tail;
}

NL_INLINE nl_corners nl_corners_of_both(nl_corners a, nl_corners b, const nl_point *at) {
#pragma GCC unroll 4
    for (int direction = 0; direction < 4; direction++) {
        const nl_index held = a.position[direction], other = b.position[direction];
        a.position[direction] = nl_is_farther_along(direction, at[other], at[held]) ? other : held;
    }
    return a;
}

static inline nl_corners nl_corners_of(const nl_point *at, nl_index first, nl_index count) {
    nl_corners corners = {{first, first, first, first}};
    for (nl_index i = first + 1; i < first + count; i++)
        corners = nl_corners_of_both(corners, (nl_corners){{i, i, i, i}}, at);
    return corners;
}

/* The box of the nearest point alone where that is known, and otherwise the set's. */
NL_INLINE nl_box nl_nearest_corner(const nl_corners *corners, const nl_point *at, nl_box box,
                                   nl_point p) {
    const bool is_right = p.x >= box.high.x, is_above = p.y >= box.high.y;
    const nl_point corner = at[corners->position[is_right + 2 * is_above]];
    return (is_right || p.x <= box.low.x) && (is_above || p.y <= box.low.y)
               ? (nl_box){corner, corner}
               : box;
}

#endif
