/* A filter for `closer` in vectors, where one minimum finds both the least distance and whose it
 * is.
 *
 * Let D be a true squared distance, under any metric. Its key is the estimate of metric_estimate.h
 * with the low 32 bits replaced by the candidate's index. So the key is
 * within 2^-19 D + 2^-1040 of D, underflow included. Let limit(k) = (1 + 2^-17) k + 2^-1000. For
 * any point at least as near as one with key k, both its D and its key are then below limit(k),
 * with room for the roundings in the limit and its root. Hence:
 *
 *  - a box that reaches sqrt(limit(best)) around the query holds every true nearest neighbour (its
 *    edges round, but rounding is monotonic and so passes no double);
 *  - if the second-best key exceeds limit(best), the best is strictly the nearest.
 *
 * Nothing overflows among points that are at most 2^403 apart. */
#ifndef PREDICATES_FILTERS_TAGGED_DISTANCE_H
#define PREDICATES_FILTERS_TAGGED_DISTANCE_H

#include "predicates/filters/metric_estimate.h"
#include "predicates/filters/scale.h"

/* Whether the filter serves points in a box of that size, and within four times that of it, once
 * they are scaled. Much smaller distances would all tie, and degrees cannot be scaled. */
NL_INLINE bool suits_tagged_keys(nl_metric_kind kind, double size, double scale) {
    return size * scale >= 0x1p-400 && size * scale <= 0x1p400 && (kind != NL_SPHERE || scale == 1);
}

/* So large that a point with this added to its key cannot win. */
#define FAR 0x1p900

/* Of one key, or of a vector of them. */
#define LIMIT_OF(key) ((key) * (1 + 0x1p-17) + 0x1p-1000)

/* No point with that key or a greater one has a lower estimate. It may be negative. */
#define BELOW_KEY(key) ((key) * (1 - 0x1p-17) - 0x1p-1000)

/* Whether the keys among these points, which lie in the box, order them by exact distance and then
 * by index. That is so on a lattice: if all coordinates are multiples of a power of two, and the
 * box is less than 2^10 of those across, a squared distance is computed exactly and has at most 21
 * bits, none of which the tag replaces. Under the Manhattan norm the box counts as twice as large.
 * The arrays end in a whole vector of infinities or such
 * points. */
static inline bool keys_are_exact(nl_metric_kind kind, const double *x, const double *y,
                                  nl_index count, nearlab_box box) {
    const double size =
        (kind == NL_MANHATTAN ? 2 : 1) * nl_max(box.high.x - box.low.x, box.high.y - box.low.y);
    const double farthest = size + nl_max(fabs(box.low.x), fabs(box.low.y));
    /* Adding this rounds anything below 2^51 units to whole units. */
    const double unit = 0x1p-9 / reciprocal_power(size * NL_SLACK), rounder = 0x1.8p52 * unit;
    unsigned are_whole = kind != NL_SPHERE && farthest < 0x1p50 * unit ? ALL_LANES : 0;
    for (nl_index i = 0; i < count && are_whole == ALL_LANES; i += LANES) {
        const wide u = wide_load(x + i), v = wide_load(y + i);
        are_whole = wide_equal(u + rounder - rounder, u) & wide_equal(v + rounder - rounder, v);
    }
    return are_whole == ALL_LANES;
}

#endif
