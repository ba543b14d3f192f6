/* How points are spread over a box. These judgements round, and only choose between methods. */
#ifndef ALGOS_SPATIAL_SPREAD_H
#define ALGOS_SPATIAL_SPREAD_H

#include "algos/spatial/box.h"
#include "predicates/filters/scale.h"

/* The side of the square that each point has. */
NL_INLINE double nl_spacing_in(nl_box box, nl_index count) {
    return sqrt((box.high.x - box.low.x) * (box.high.y - box.low.y) / count);
}

/* Whether so many points would make several rows and columns, at a moderate scale. */
static inline bool nl_has_rows_and_columns(nl_box box, nl_index count) {
    enum { LEAST_ROWS = 8 };
    const double shorter = nl_min(box.high.x - box.low.x, box.high.y - box.low.y);
    return is_moderate(shorter) && shorter >= LEAST_ROWS * nl_spacing_in(box, count);
}

/* By four of them: whether the points lie along a line, as a short piece of a curve does. */
NL_INLINE bool nl_seems_straight(const nl_point *at, nl_index count, nl_box box) {
    const nl_point a = at[0], b = at[count - 1], c = at[count / 3], d = at[count * 2 / 3];
    const double areas = fabs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) +
                         fabs((b.x - a.x) * (d.y - a.y) - (b.y - a.y) * (d.x - a.x));
    return areas < 0x1p-9 * nl_longer_side(box) * nl_longer_side(box);
}

enum { NL_FEWEST_EVEN = 128 };

/* By a sample: whether its points share the cells of a coarse raster not much more often than
 * uniform ones would. */
static inline bool nl_is_evenly_filled(const nl_point *at, nl_index count, nl_box box) {
    enum {
        SIDE = 8,
        SAMPLE_SIZE = NL_FEWEST_EVEN,
        USUAL_PAIRS = SAMPLE_SIZE * SAMPLE_SIZE / 2 / (SIDE * SIDE),
        MOST_PAIRS = USUAL_PAIRS * 3 / 2
    };
    if (count < SAMPLE_SIZE || !nl_has_rows_and_columns(box, count))
        return false;
    const nl_point scale = {(SIDE - 0.01) / (box.high.x - box.low.x),
                            (SIDE - 0.01) / (box.high.y - box.low.y)};
    uint8_t counts[SIDE][SIDE] = {{0}};
    int pairs = 0;
    for (size_t i = 0; i < SAMPLE_SIZE && pairs <= MOST_PAIRS; i++) {
        const nl_point p = at[i * count / SAMPLE_SIZE];
        pairs += counts[(int)((p.y - box.low.y) * scale.y)][(int)((p.x - box.low.x) * scale.x)]++;
    }
    return pairs <= MOST_PAIRS;
}

#endif
