/* The descent that `fast` shares between all nearest neighbours and queries. A group of queries has
 * a box, its reach, and every point of the tree in there is gathered as a candidate for all of
 * them.
 *
 * Which cells and points are in reach is hard to predict, so each step adds to a list without a
 * branch: first the cells, then their points' positions, and then the points.
 *
 * For files that are compiled for each instruction set. */
#ifndef ALGOS_NEIGHBOURS_CANDIDATES_H
#define ALGOS_NEIGHBOURS_CANDIDATES_H

#include "algos/spatial/cell_tree.h"
#include "predicates/filters/metric_estimate.h"

enum {
    MOST_CANDIDATES = 448,
    CANDIDATE_ROOM = MOST_CANDIDATES + 2 * NL_LEAF_SIZE,
    MOST_CELLS = 256
};

typedef struct candidates {
    nl_box reach;
    bool has_pile; /* a large leaf of equal points, of which only the lowest index was taken */
    nl_index count;
    nl_index label[CANDIDATE_ROOM];
    _Alignas(64) double x[CANDIDATE_ROOM], y[CANDIDATE_ROOM];
    _Alignas(64) double stretch[CANDIDATE_ROOM]; /* only on the sphere */
} candidates;

/* The queries of a leaf or a group, with room for spare lanes. */
typedef struct query_lanes {
    _Alignas(64) double x[NL_LEAF_SIZE + 2 * LANES], y[NL_LEAF_SIZE + 2 * LANES],
        stretch[NL_LEAF_SIZE + 2 * LANES];
} query_lanes;

/* Those that meet the reach. */
typedef struct cell_lists {
    size_t inner_count, leaf_count;
    const nl_cell *inner[MOST_CELLS + 2]; /* their children */
    const nl_cell *leaves[MOST_CELLS + 2];
} cell_lists;

NL_INLINE bool meets(nl_box reach, const nl_box *box) {
#if LANES >= 4
    const __m256d sides =
        _mm256_xor_pd(_mm256_loadu_pd(&box->low.x), _mm256_setr_pd(0, 0, -0.0, -0.0));
    const __m256d limits = _mm256_setr_pd(reach.high.x, reach.high.y, -reach.low.x, -reach.low.y);
    return _mm256_movemask_pd(_mm256_cmp_pd(sides, limits, _CMP_GT_OQ)) == 0;
#else
    return nl_boxes_meet(reach, *box);
#endif
}

NL_INLINE void list_cell(cell_lists *cells, nl_box reach, const nl_cell *cell) {
    const bool is_wanted = meets(reach, &cell->box), is_leaf = !cell->children;
    cells->inner[cells->inner_count] = cell->children;
    cells->leaves[cells->leaf_count] = cell;
    cells->inner_count += is_wanted & !is_leaf;
    cells->leaf_count += is_wanted & is_leaf;
}

/* No other cell has a point strictly inside a cell's box, so the climb ends at one that surrounds
 * the reach. False if there are too many. */
NL_INLINE bool list_leaves(cell_lists *cells, nl_box reach, const nl_cell *start, bool with_start) {
    _Static_assert((int)MOST_CELLS > (int)NL_MAX_PART_DEPTH, "the climb needs no check");
    cells->inner_count = cells->leaf_count = 0;
    if (with_start)
        list_cell(cells, reach, start);
    for (const nl_cell *cell = start; cell->parent && !nl_box_surrounds(cell->box, reach);
         cell = cell->parent)
        list_cell(cells, reach, nl_sibling(cell));
    for (size_t i = 0; i < cells->inner_count; i++) {
        if (cells->inner_count + cells->leaf_count > MOST_CELLS)
            return false;
        const nl_cell *children = cells->inner[i];
        list_cell(cells, reach, &children[0]);
        list_cell(cells, reach, &children[1]);
    }
    return true;
}

/* A bit for each of a leaf's points that is in reach. It is read as if it were full. */
NL_INLINE uint32_t points_in_reach(const nl_point *at, nl_box reach) {
    uint32_t outside = 0;
#pragma GCC unroll 16
    for (int i = 0; i < NL_LEAF_SIZE; i += LANES) {
        wide x, y;
        wide_load_points(at + i, &x, &y);
        outside |= wide_lanes_of((x < reach.low.x) | (x > reach.high.x) | (y < reach.low.y) |
                                 (y > reach.high.y))
                   << i;
    }
    return ~outside;
}

/* Writes `first` plus the number of each set bit, and perhaps four more. Returns the new end. */
NL_INLINE nl_index *list_bits(nl_index *end, nl_index first, uint32_t bits) {
    typedef nl_index four __attribute__((vector_size(4 * sizeof(nl_index))));
    static const four numbers[16] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                     {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                     {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    static const uint8_t counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
#pragma GCC unroll 8
    for (nl_index i = 0; i < NL_LEAF_SIZE; i += 4) {
        const four positions = numbers[bits >> i & 15] + (first + i);
        memcpy(end, &positions, sizeof positions);
        end += counts[bits >> i & 15];
    }
    return end;
}

/* Writes the positions of a leaf's points in reach, and returns the new end. Null once that passes
 * the limit, by at most NL_LISTING_EXCESS. */
NL_INLINE nl_index *list_in_reach(nl_index *end, const nl_index *limit, const nl_cell_tree *tree,
                                  const nl_cell *leaf, nl_box reach) {
    nl_index first = leaf->first, left = nl_eligible_count(leaf);
    for (; left > NL_LEAF_SIZE && end <= limit; left -= NL_LEAF_SIZE, first += NL_LEAF_SIZE)
        end = list_bits(end, first, points_in_reach(tree->at + first, reach));
    if (end > limit)
        return NULL;
    const uint32_t eligible = (uint32_t)((UINT64_C(1) << left) - 1);
    end = list_bits(end, first, points_in_reach(tree->at + first, reach) & eligible);
    return end <= limit ? end : NULL;
}

/* Adds the points in reach, with or without those of the leaf that it starts from. False if there
 * are too many, or if the reach wraps. */
static inline bool gather(candidates *c, const nl_cell_tree *tree, const nl_cell *start,
                          bool with_start) {
    const nl_box reach = c->reach;
    cell_lists cells;
    if (!is_unwrapped(&tree->metric, reach) || !list_leaves(&cells, reach, start, with_start))
        return false;
    nl_index *end = c->label + c->count; /* positions stand there for now */
    c->has_pile = false;
    for (size_t i = 0; i < cells.leaf_count; i++) {
        const nl_cell *leaf = cells.leaves[i];
        c->has_pile |= nl_is_pile(leaf);
        end = list_in_reach(end, c->label + MOST_CANDIDATES, tree, leaf, reach);
        if (!end)
            return false;
    }
    const nl_point *at = tree->at;
    const nl_index *label = tree->label;
    const size_t count = (size_t)(end - c->label);
    for (size_t i = c->count; i < count; i++) {
        const nl_index position = c->label[i];
        c->x[i] = at[position].x;
        c->y[i] = at[position].y;
        c->label[i] = label[position];
    }
    c->count = (nl_index)count;
    return true;
}

static inline void scale_coordinates(double *x, double *y, nl_index first, nl_index end,
                                     double scale) {
    for (nl_index i = first; scale != 1 && i < end; i++) {
        x[i] *= scale;
        y[i] *= scale;
    }
}

/* The arrays must end in a whole vector. */
static inline void find_stretches(nl_metric_kind kind, const double *y, double *stretch,
                                  nl_index count) {
    for (nl_index i = 0; kind == NL_SPHERE && i < count; i += LANES)
        wide_store(stretch + i, wide_stretch(kind, wide_load(y + i)));
}

/* One point in each lane. */
typedef struct wide_point {
    wide x, y, stretch;
} wide_point;

/* Of candidates or of query_lanes: LANES points from i on, or point i in every lane. */
#define POINTS_FROM(kind, arrays, i)                                                               \
    (wide_point) {                                                                                 \
        wide_load((arrays)->x + (i)), wide_load((arrays)->y + (i)),                                \
            (kind) == NL_SPHERE ? wide_load((arrays)->stretch + (i)) : wide_of(1)                  \
    }
#define POINT_AT(kind, arrays, i)                                                                  \
    (wide_point) {                                                                                 \
        wide_of((arrays)->x[i]), wide_of((arrays)->y[i]),                                          \
            wide_of((kind) == NL_SPHERE ? (arrays)->stretch[i] : 1)                                \
    }

/* Of points in a box that is unwrapped. `extra` is added. */
NL_INLINE wide estimates_between(nl_metric_kind kind, wide_point a, wide_point b, wide extra) {
    return wide_estimate(kind, a.x - b.x, a.y - b.y, a.stretch * b.stretch, extra);
}

/* Fills the last vector with points that are infinitely far, and finds the stretches. */
NL_INLINE void complete_candidates(nl_metric_kind kind, candidates *c) {
    wide_store(c->x + c->count, wide_of(HUGE_VAL));
    wide_store(c->y + c->count, wide_of(HUGE_VAL));
    find_stretches(kind, c->y, c->stretch, c->count);
    wide_store(c->stretch + c->count, wide_of(1));
}

#endif
