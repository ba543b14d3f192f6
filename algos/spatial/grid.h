/* One radix pass over points: a rule that puts each in a bucket.
 *
 * The buckets are numbered so that halving their range, again and again, always cuts the plane
 * along an axis: every point of the lower half precedes every point of the upper. The rule rounds,
 * but rounding is monotonic, so that holds exactly. Equal points always share a bucket. */
#ifndef ALGOS_SPATIAL_GRID_H
#define ALGOS_SPATIAL_GRID_H

#include "algos/spatial/box.h"
#include "predicates/metrics/metric.h"

enum { NL_GRID_BITS = 10, NL_GRID_BUCKETS = 1 << NL_GRID_BITS };

typedef struct nl_grid {
    int bits;
    nl_axis cuts[NL_GRID_BITS]; /* the axis of each halving, from the first */

    /* Either columns and rows over a frame, with outliers in the border cells, */
    nl_point origin, scale, last_cell;
    int column_bits;
    /* or strips by the exponent, for points that crowd toward the origin over many scales, */
    bool is_logarithmic;
    uint64_t least_rank;
    int rank_shift;
    /* or the three sides of a pivot: before it, equal to it, after it. */
    bool has_pivot;
    nl_point pivot;
} nl_grid;

/* A grid with about `bucket_size` points a bucket that parts at least two of the points. With
 * `balanced`, it roughly halves them whatever their spread. The cells are nearly square under that
 * kind of metric. False if all the points are equal. */
bool nl_grid_choose(nl_grid *grid, const nl_point *points, nl_index count, nl_index bucket_size,
                    bool balanced, nl_metric_kind kind);

/* Writes each point's key, and adds to `counts` by key. Keys run row by row, not in bucket order.
 */
void nl_grid_count(const nl_grid *grid, const nl_point *points, size_t count, uint16_t *keys,
                   nl_index *counts);

/* The key of each bucket. */
void nl_grid_keys_in_order(const nl_grid *grid, uint16_t *keys);

#endif
