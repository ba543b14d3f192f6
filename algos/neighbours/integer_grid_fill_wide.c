/* Lays a grid over the queries' box, takes the tree's points in it, and sorts them by cell. */
#include "algos/neighbours/candidates.h"
#include "algos/neighbours/integer_grid.h"
#include "predicates/filters/integer_distance.h"

/* In spacings. The nearest point is farther than this for one query in a hundred. */
static const double row_height = 1.2;

/* False if it has too many cells. */
static bool choose_frame(nl_integer_grid *grid, nl_box box, double spacing) {
    const double height = nl_max(box.high.y - box.low.y, spacing);
    const double rows = floor(height / (row_height * spacing) + 0.5);
    grid->origin = box.low;
    grid->scale = (rows * (1 << NL_ROW_BITS) - 1) / height;
    const double right = nl_place_on_grid(grid->origin, grid->scale, box.high).x;
    const double columns = floor(right / (1 << NL_COLUMN_BITS)) + 1 + NL_COLUMNS_BESIDE;
    if (!((rows + 2) * columns < grid->most_cells))
        return false;
    grid->rows = (int)rows + 2;
    grid->columns = (int)columns;
    return true;
}

static nl_box box_on_grid(const nl_integer_grid *grid, nl_box box) {
    return (nl_box){nl_place_on_grid(grid->origin, grid->scale, box.low),
                    nl_place_on_grid(grid->origin, grid->scale, box.high)};
}

/* Nearly all of the frame, unless the doubles are too coarse for that. */
static nl_box reach_around(const nl_integer_grid *grid, nl_box box) {
    const nl_box reach = nl_box_widened(box, ((1 << NL_ROW_BITS) - 2) / grid->scale);
    const nl_box frame = {{0, 0}, {grid->columns << NL_COLUMN_BITS, grid->rows << NL_ROW_BITS}};
    return nl_box_surrounds(frame, box_on_grid(grid, reach)) ? reach : box;
}

static bool take_range(nl_integer_grid *grid, const nl_cell_tree *tree, nl_index first,
                       nl_index count) {
    if (count > grid->most_points - grid->count)
        return false;
    memcpy(grid->at + grid->count, tree->at + first, count * sizeof *grid->at);
    memcpy(grid->label + grid->count, tree->label + first, count * sizeof *grid->label);
    grid->count += count;
    return true;
}

static bool take_from_leaf(nl_integer_grid *grid, const nl_cell_tree *tree, const nl_cell *leaf,
                           nl_box reach) {
    nl_index *const start = grid->label + grid->count; /* positions stand there for now */
    const nl_index *end = list_in_reach(start, grid->label + grid->most_points, tree, leaf, reach);
    if (!end)
        return false;
    nl_point *at = grid->at + grid->count;
    for (nl_index *taken = start; taken < end; taken++) {
        *at++ = tree->at[*taken];
        *taken = tree->label[*taken];
    }
    grid->count += (nl_index)(end - start);
    return true;
}

static bool take_from_cell(nl_integer_grid *grid, const nl_cell_tree *tree, const nl_cell *root,
                           nl_box reach) {
    nl_cell_stack pending;
    bool fits = true;
    for (nl_start_at(&pending, root); fits && pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (!meets(reach, &cell->box))
            continue;
        if (!nl_is_pile(cell) && nl_box_surrounds(reach, cell->box))
            fits = take_range(grid, tree, cell->first, cell->count);
        else if (cell->children)
            nl_push_children(&pending, cell, false);
        else
            fits = take_from_leaf(grid, tree, cell, reach);
    }
    return fits;
}

/* No other cell has a point strictly inside a cell's box, so the climb ends at one that surrounds
 * the reach. */
static bool take_from_others(nl_integer_grid *grid, const nl_cell_tree *tree, const nl_cell *cell,
                             nl_box reach) {
    for (; cell->parent && !nl_box_surrounds(cell->box, reach); cell = cell->parent)
        if (!take_from_cell(grid, tree, nl_sibling(cell), reach))
            return false;
    return true;
}

/* A cell whose surroundings are too crowded does without them. */
static bool take_points(nl_integer_grid *grid, const nl_grid_request *request) {
    const nl_cell *cell = request->cell;
    const nl_box reach = reach_around(grid, request->box);
    grid->count = 0;
    grid->known = box_on_grid(grid, reach);
    if (!(request->is_own ? take_range(grid, request->tree, cell->first, cell->count)
                          : take_from_cell(grid, request->tree, cell, reach)))
        return false;
    if (take_from_others(grid, request->tree, cell, reach))
        return true;
    grid->count = request->count;
    grid->known = box_on_grid(grid, request->box);
    return request->is_own;
}

/* Returns how many pairs share a cell. */
static size_t sort_by_cell(const nl_integer_grid *grid, const nl_point *at, size_t count,
                           nl_cell_order order) {
    const nl_point origin = grid->origin;
    const double scale = grid->scale;
    const int columns = grid->columns;
    uint32_t *unsorted = grid->unsorted;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const nl_point place = nl_place_on_grid(origin, scale, (nl_point){at[i].x, at[i].y});
        const int32_t x = (int32_t)place.x, y = (int32_t)place.y;
        order.cell[i] = (uint16_t)((y >> NL_ROW_BITS) * columns + (x >> NL_COLUMN_BITS));
        unsorted[i] = packed(x, y);
    }
    const size_t cells = (size_t)grid->rows * (size_t)columns + 1;
    size_t pairs = 0;
    memset(order.start, 0, cells * sizeof *order.start);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        pairs += order.start[order.cell[i]]++;
    uint16_t total = 0;
#pragma GCC unroll 8
    for (size_t cell = 0; cell < cells; cell++) {
        total = (uint16_t)(total + order.start[cell]);
        order.start[cell] = total;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const uint16_t rank = --order.start[order.cell[i]];
        order.rank[i] = rank;
        order.number[rank] = (nl_grid_number)i;
        order.packed[rank] = unsorted[i];
    }
    return pairs;
}

bool NL_WIDE(nl_fill_grid)(nl_integer_grid *grid, const nl_grid_request *request) {
    enum { MOST_PAIRS_PER_POINT = 2 };
    if (!choose_frame(grid, request->box, request->spacing) || !take_points(grid, request))
        return false;
    const size_t pairs = sort_by_cell(grid, grid->at, grid->count, grid->points);
    if (request->is_own)
        return true;
    const size_t cells = (size_t)grid->rows * (size_t)grid->columns;
    if (pairs > MOST_PAIRS_PER_POINT * (size_t)grid->count || 3 * (size_t)grid->count < cells)
        return false;
    sort_by_cell(grid, request->queries, request->count, grid->queries);
    return true;
}
