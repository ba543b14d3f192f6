/* Cells and points are judged by the estimates of predicates/filters/squared_distance.h. */
#include "algos/neighbours/candidates.h"
#include "algos/neighbours/search/fast/count.h"

/* Estimates up to `inner` are surely in the disc, and those above `outer` surely not. */
typedef struct limits {
    double inner, outer;
} limits;

NL_INLINE double farthest_estimate(nl_box box, nl_point p) {
    const double x = nl_max(p.x - box.low.x, box.high.x - p.x),
                 y = nl_max(p.y - box.low.y, box.high.y - p.y);
    return x * x + y * y;
}

/* Until the end, positions stand in for the labels. */
NL_INLINE void take_whole(const nl_cell *cell, nl_disc_count *disc) {
    const nl_index first = cell->first,
                   count = disc->count + cell->count <= disc->room ? cell->count : 0;
    nl_index *positions = count ? disc->labels + disc->count : NULL;
#pragma omp simd
    for (nl_index i = 0; i < count; i++)
        positions[i] = first + i;
    disc->count += cell->count;
}

/* A leaf is read as if it were full. Where all points are equal, the first stands for all. */
NL_INLINE bool count_leaf(const nl_cell_tree *tree, const nl_cell *leaf, limits squared,
                          nl_disc_count *disc) {
    const nl_point *at = tree->at + leaf->first;
    uint32_t inside = 0, near = 0;
#pragma GCC unroll 16
    for (int i = 0; i < NL_LEAF_SIZE; i += LANES) {
        wide x, y;
        wide_load_points(at + i, &x, &y);
        x -= disc->centre.x;
        y -= disc->centre.y;
        const wide estimate = wide_multiply_add(x, x, y * y);
        inside |= wide_at_most(estimate, wide_of(squared.inner)) << i;
        near |= wide_at_most(estimate, wide_of(squared.outer)) << i;
    }
    const bool is_pile = nl_same_place(leaf->box.low, leaf->box.high);
    const uint32_t eligible = is_pile ? 1 : (uint32_t)((UINT64_C(1) << leaf->count) - 1);
    for (uint32_t doubtful = near & ~inside & eligible; doubtful; doubtful &= doubtful - 1) {
        if (!disc->is_within)
            return false;
        const int i = __builtin_ctz(doubtful);
        inside |= (uint32_t)disc->is_within(disc->query, at[i]) << i;
    }
    if (is_pile && inside & 1)
        take_whole(leaf, disc);
    if (is_pile)
        return true;
    if (nl_has_listed_all(disc))
        list_bits(disc->labels + disc->count, leaf->first, inside & eligible);
    disc->count += (size_t)__builtin_popcount(inside & eligible);
    return true;
}

bool NL_WIDE(nl_count_in_disc)(const nl_cell_tree *tree, nl_disc_count *disc) {
    const double square = disc->radius * disc->radius;
    const limits squared = {SURELY_WITHIN(square), surely_beyond(square)};
    const nl_point p = disc->centre;
    const nl_cell *pending[NL_MAX_PART_DEPTH + 2];
    pending[0] = tree->root;
    for (size_t count = 1; count > 0;) {
        const nl_cell *cell = pending[--count];
        const bool is_leaf = !cell->children || nl_same_place(cell->box.low, cell->box.high);
        disc->cost += is_leaf ? NL_LEAF_COST : 1;
        if (disc->cost > disc->most_cost + disc->count ||
            (is_leaf && !count_leaf(tree, cell, squared, disc)))
            return false;
        for (int i = 0; !is_leaf && i < 2; i++) {
            const nl_cell *child = &cell->children[i];
            const bool is_near =
                           squared_estimate(p, nl_nearest_in_box(child->box, p)) <= squared.outer,
                       is_inside = farthest_estimate(child->box, p) <= squared.inner;
            if (!disc->labels)
                disc->count += is_inside ? child->count : 0;
            else if (is_inside)
                take_whole(child, disc);
            pending[count] = child;
            count += is_near & !is_inside & (child->count > 0);
        }
    }
    nl_index *labels = nl_has_listed_all(disc) ? disc->labels : NULL;
    for (size_t i = 0, count = disc->count; labels && i < count; i++)
        labels[i] = tree->label[labels[i]];
    return true;
}
