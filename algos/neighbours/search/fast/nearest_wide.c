/* Each lane keeps its two least estimates of predicates/filters/squared_distance.h. At an extreme
 * scale they all tie, so nothing is sure. */
#include "algos/neighbours/search/fast/nearest.h"
#include "algos/spatial/turned_boxes.h"
#include "predicates/wide.h"

typedef struct lanes {
    wide best, second;
    wide position; /* of the best, as the bits of an integer */
    double limit;
    const nl_cell *leaf; /* that gave the limit */
    const nl_turned_box *turned;
} lanes;

/* A leaf is read as if it were full. */
NL_INLINE void scan_leaf(const nl_cell_tree *tree, const nl_cell *leaf, nl_point p, lanes *seen) {
    static const int64_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    wide_bits position;
    memcpy(&position, numbers, sizeof position);
    position += leaf->first;
    const wide_bits end = (wide_bits){0} + ((int64_t)leaf->first + leaf->count);
    __builtin_prefetch(tree->label + leaf->first + NL_LEAF_SIZE / 4);
#pragma GCC unroll 16
    for (int i = 0; i < NL_LEAF_SIZE; i += LANES, position += LANES) {
        wide x, y;
        wide_load_points(tree->at + leaf->first + i, &x, &y);
        x -= p.x;
        y -= p.y;
        const wide estimate =
            wide_choose(position < end, wide_multiply_add(x, x, y * y), wide_of(HUGE_VAL));
        seen->position = wide_choose(estimate < seen->best, (wide)position, seen->position);
        seen->second = wide_min(seen->second, wide_max(seen->best, estimate));
        seen->best = wide_min(seen->best, estimate);
    }
    const double limit = surely_beyond(wide_least(seen->best));
    seen->leaf = limit < seen->limit ? leaf : seen->leaf;
    seen->limit = nl_min(seen->limit, limit);
}

/* No other cell has a point strictly inside this one's box. */
NL_INLINE bool holds_all_that_matters(nl_box box, nl_point p, double limit) {
    const double margin = nl_min(nl_min(p.x - box.low.x, box.high.x - p.x),
                                 nl_min(p.y - box.low.y, box.high.y - p.y));
    return (margin > 0) & (margin * margin > limit);
}

/* The nearer child first. Returns the cost, or one above the most. */
NL_INLINE size_t visit(const nl_cell_tree *tree, const nl_cell *root, nl_point p, size_t most_cost,
                       lanes *seen) {
    const nl_cell *pending[NL_MAX_PART_DEPTH + 2];
    pending[0] = root;
    size_t cost = 0;
    for (size_t count = 1; count > 0 && cost <= most_cost;) {
        const nl_cell *cell = pending[--count];
        double gap = nl_estimate_to_cell(seen->turned, cell, p);
        for (; cell->children && gap <= seen->limit; cost++) {
            const double gaps[] = {nl_estimate_to_cell(seen->turned, &cell->children[0], p),
                                   nl_estimate_to_cell(seen->turned, &cell->children[1], p)};
            const bool near = gaps[1] < gaps[0];
            pending[count] = &cell->children[!near];
            count += nl_max(gaps[0], gaps[1]) <= seen->limit;
            cell = &cell->children[near];
            gap = gaps[near];
        }
        if (gap > seen->limit)
            continue;
        scan_leaf(tree, cell, p, seen);
        cost += NL_LEAF_COST;
    }
    return cost;
}

bool NL_WIDE(nl_find_nearest)(const nl_cell_tree *tree, const nl_cell **start, size_t most_cost,
                              nl_nearest *nearest) {
    const nl_point p = nearest->query;
    lanes seen = {.best = wide_of(HUGE_VAL),
                  .second = wide_of(HUGE_VAL),
                  .limit = nearest->limit,
                  .turned = tree->turned};
    const nl_cell *cell =
        nearest->starts_there ? *start : nl_first_leaf(tree, seen.turned, *start, p);
    seen.leaf = cell;
    scan_leaf(tree, cell, p, &seen);
    size_t cost = 0;
    for (; cell->parent && !holds_all_that_matters(cell->box, p, seen.limit); cell = cell->parent) {
        if (nl_estimate_to_cell(seen.turned, nl_sibling(cell), p) <= seen.limit)
            cost += visit(tree, nl_sibling(cell), p, most_cost - cost, &seen);
        if (cost > most_cost)
            break;
    }
    *start = seen.leaf;
    nearest->cost = cost + NL_LEAF_COST;
    if (cost > most_cost)
        return false;
    const double least = wide_least(seen.best);
    if (least > nearest->limit)
        return true;
    const unsigned best_lanes = wide_at_most(seen.best, wide_of(seen.limit));
    nearest->is_sure = __builtin_popcount(best_lanes) == 1 && nearest->least > seen.limit &&
                       !wide_at_most(seen.second, wide_of(seen.limit));
    nearest->limit = seen.limit;
    nearest->least = nl_min(nearest->least, least);
    if (nearest->is_sure) {
        const nl_index position = tag_of(seen.position[__builtin_ctz(best_lanes)]);
        nearest->found = (nl_entry){tree->at[position], tree->label[position]};
    }
    return true;
}
