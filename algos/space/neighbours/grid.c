#include "algos/space/neighbours/grid.h"

#include "predicates/filters/float_grid.h"

enum { POINTS_PER_CUBE = 10, LEAST_POINTS = 1000, MOST_BINS_PER_POINT = 3, POINTS_PER_ITEM = 4096 };

typedef struct layout {
    const double *low;
    double scale;
    double lengths[3]; /* scaled */
} layout;

static double volume_of(const double *box) {
    return (box[3] - box[0]) * (box[4] - box[1]) * (box[5] - box[2]);
}

/* Whether most points lie in leaves that are about as dense as the whole box. */
static bool is_even(const nl_space_tree *tree) {
    const double usual = volume_of(tree->boxes) / tree->count;
    size_t fitting = 0;
    for (nl_index node = 0; node < tree->node_count; node++) {
        const nl_space_node *own = &tree->nodes[node];
        const double each = volume_of(nl_box_of_node(tree, node)) / own->count;
        fitting += !own->children && each > usual / 4 && each < usual * 1.5 ? own->count : 0;
    }
    return 4 * fitting > 3 * (size_t)tree->count;
}

NL_INLINE float on_grid(const layout *plan, nl_space_point p, size_t axis) {
    return (float)((nl_along(p, axis) - plan->low[axis]) * plan->scale + 1);
}

NL_INLINE size_t bin_of(const nl_space_grid *grid, float x, float y, float z) {
    return ((size_t)(int)z * grid->columns_per_layer + (size_t)(int)y) * grid->bins_per_column +
           (size_t)(int)(x * NL_BINS_PER_UNIT);
}

/* The first pass counts, and leaves each bin's end. The second fills each bin from there back. In
 * the tree's order, both stay within the caches. */
NL_INLINE void sort_into_bins(const nl_space_grid *grid, const layout *plan, bool counts) {
    const nl_space_tree *tree = grid->tree;
    for (const nl_space_node *leaf = tree->nodes; leaf < tree->nodes + tree->node_count; leaf++) {
        for (nl_index i = leaf->first; !leaf->children && i < leaf->first + leaf->count; i++) {
            const nl_space_point p = nl_point_in_leaf(tree, leaf, i);
            const float x = on_grid(plan, p, 0), y = on_grid(plan, p, 1), z = on_grid(plan, p, 2);
            nl_index *start = &grid->starts[bin_of(grid, x, y, z)];
            *start = counts ? *start + 1 : *start - 1;
            if (counts)
                continue;
            grid->at[0][*start] = x;
            grid->at[1][*start] = y;
            grid->at[2][*start] = z;
            grid->label[*start] = tree->label[i];
        }
    }
}

/* One block, which `at[0]` starts. False without memory. */
static bool build(nl_memory *memory, nl_space_grid *grid, const layout *plan, size_t bins) {
    const size_t count = grid->tree->count, room = count + NL_SPARE_FLOATS;
    float *block = nl_allocate(memory, 4 * room + bins + 1, sizeof *block);
    if (!block)
        return false;
    for (size_t axis = 0; axis < 3; axis++) {
        grid->at[axis] = block + axis * room;
        memset(grid->at[axis] + count, 0, NL_SPARE_FLOATS * sizeof(float));
    }
    grid->label = (nl_index *)(block + 3 * room);
    grid->starts = memset(block + 4 * room, 0, (bins + 1) * sizeof *grid->starts);
    sort_into_bins(grid, plan, true);
    for (size_t bin = 0; bin < bins; bin++)
        grid->starts[bin + 1] += grid->starts[bin];
    sort_into_bins(grid, plan, false);
    return true;
}

static nl_range points_of_item(const nl_space_grid *grid, size_t item) {
    const size_t first = item * POINTS_PER_ITEM, end = first + POINTS_PER_ITEM;
    return (nl_range){first, end < grid->tree->count ? end : grid->tree->count};
}

/* Where the first points of an item tie, as on a lattice, so will the rest. */
static void search_item(void *context, const nl_worker *worker, size_t item) {
    enum { TRIAL = 64 };
    const nl_space_grid *grid = context;
    const nl_range all = points_of_item(grid, item);
    const size_t middle = all.first + TRIAL < all.end ? all.first + TRIAL : all.end;
    const bool goes_on = NL_FOR_ISA(nl_search_space_grid, worker->kernel->isa)(
                             grid, (nl_range){all.first, middle}) > TRIAL / 4;
    if (goes_on)
        NL_FOR_ISA(nl_search_space_grid, worker->kernel->isa)(grid, (nl_range){middle, all.end});
    for (size_t i = middle; !goes_on && i < all.end; i++)
        grid->is_left[grid->label[i]] = true;
}

bool *nl_settle_on_grid(nl_job *job, const nl_space_tree *tree, nl_index *nearest) {
    if (tree->count < LEAST_POINTS || !is_even(tree))
        return NULL;
    layout plan = {.low = tree->boxes,
                   .scale = cbrt(tree->count / volume_of(tree->boxes) / POINTS_PER_CUBE)};
    double bins = NL_BINS_PER_UNIT, longest = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        plan.lengths[axis] = floor((tree->boxes[3 + axis] - plan.low[axis]) * plan.scale) + 3;
        longest = nl_max(longest, plan.lengths[axis]);
        bins *= plan.lengths[axis];
    }
    if (!(bins <= (double)MOST_BINS_PER_POINT * tree->count && longest < 0x1p12))
        return NULL;
    nl_space_grid grid = {.tree = tree,
                          .bins_per_column = NL_BINS_PER_UNIT * (size_t)plan.lengths[0],
                          .columns_per_layer = (size_t)plan.lengths[1],
                          .margin = nl_grid_margin(longest),
                          .nearest = nearest,
                          .is_left = nl_allocate_zeroed(&job->memory, tree->count, sizeof(bool))};
    if (!grid.is_left || !build(&job->memory, &grid, &plan, (size_t)bins))
        return NULL;
    nl_parallel_for(&job->team, (tree->count + POINTS_PER_ITEM - 1) / POINTS_PER_ITEM, search_item,
                    &grid);
    nl_free(&job->memory, grid.at[0]);
    return grid.is_left;
}
