/* The one form in which a ring of corners is given out. */
#ifndef ALGOS_SPATIAL_RING_H
#define ALGOS_SPATIAL_RING_H

#include "algos/spatial/box.h"

static inline void nl_reverse_points(nl_point *first, nl_point *end) {
    for (; first + 1 < end; first++, end--) {
        const nl_point held = *first;
        *first = end[-1];
        end[-1] = held;
    }
}

/* Drops a last corner that repeats the first, and starts from the lowest by (x, y). Returns how
 * many are left. */
static inline size_t nl_start_from_lowest(nl_point *corners, size_t count) {
    nl_point *lowest = corners;
    count -= count > 1 && nl_same_place(corners[0], corners[count - 1]);
    for (size_t i = 1; i < count; i++)
        lowest = nl_precedes(corners[i], *lowest, NL_X) ? &corners[i] : lowest;
    nl_reverse_points(corners, lowest);
    nl_reverse_points(lowest, corners + count);
    nl_reverse_points(corners, corners + count);
    return count;
}

#endif
