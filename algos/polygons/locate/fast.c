/* `fast`: a grid of the edges, and the parity of those that a ray straight down from the query
 * crosses. A query looks only at the edges of its own cell. Where edges are too long for a grid,
 * parts overlap deeply, or a cell is crowded, the tree of ring_tree.h answers instead.
 *
 *      |     \ q |
 *      +------\--+
 *      |       v |
 *    --+--o---'  |
 *
 * An edge wholly below the cell is crossed if just one of its ends is left of q. So the parity is
 * one over their ends. Those left of the column do not depend on q, and are in the cell's cover.
 * Those in the column cancel in pairs, but for one such as v, where an edge of the cell goes on.
 *
 * Invariant: the rule that puts coordinates in cells is monotonic, so all of that holds exactly,
 * and no side of a cell is ever computed. */
#include "algos/polygons/locate/ring_tree_tmpl.h"
#include "algos/segments/segment_grid.h"

enum { CROWDED = 1024 };

typedef struct grid_index {
    nl_segment_grid grid;
    nl_cover_pool pool;
    nl_cover *covers;   /* by cell */
    nl_ring_tree rings; /* if some query needs it */
} grid_index;

/* Each column is walked from the bottom up. Returns whether some cell is crowded. */
static bool cover_cells(nl_memory *memory, const nl_locator *locator, grid_index *index) {
    const nl_segment_grid *grid = &index->grid;
    bool is_crowded = false;
    nl_cover cover = 0;
    for (size_t cell = 0, row = 0; cell < nl_cell_count(&grid->raster);
         cell++, row = row + 1 < grid->raster.rows ? row + 1 : 0) {
        index->covers[cell] = cover = row ? cover : 0;
        is_crowded |= grid->first[cell + 1] - grid->first[cell] > CROWDED;
        for (const uint32_t *entry = grid->entries + grid->first[cell];
             entry < grid->entries + grid->first[cell + 1]; entry++) {
            const nl_index edge = *entry & NL_SEGMENT_BITS;
            if (!(*entry & NL_IN_FIRST_COLUMN) &&
                nl_raster_cell_of(&grid->raster,
                                  nl_segment_box(locator->boundary.segments.items[edge]).high)
                        .row == row)
                cover = nl_toggled(memory, &index->pool, cover,
                                   locator->boundary.origins.items[edge].owner);
        }
    }
    return is_crowded;
}

static nearlab_status build(nl_job *job, nl_locator *locator) {
    nl_memory *memory = &job->memory;
    grid_index *index = locator->structure = nl_allocate_zeroed(memory, 1, sizeof *index);
    if (!index ||
        !nl_segment_grid_build(memory, locator->boundary.segments.items,
                               (nl_index)locator->boundary.segments.count, &index->grid) ||
        (index->grid.first && !(index->covers = nl_allocate(
                                    memory, nl_cell_count(&index->grid.raster), sizeof(nl_cover)))))
        return NEARLAB_NO_MEMORY;
    index->pool.limit = NL_USUAL_DEPTH * locator->boundary.segments.count;
    const bool is_crowded = index->grid.first && cover_cells(memory, locator, index);
    if (index->pool.list.out_of_memory)
        return NEARLAB_NO_MEMORY;
    if (nl_pool_is_full(&index->pool)) {
        nl_segment_grid_free(memory, &index->grid);
        nl_free(memory, index->covers);
        nl_free(memory, index->pool.list.items);
    }
    return is_crowded || !index->grid.first
               ? nl_ring_tree_build(job, NL_SUBROUTINE(job, sweep), locator, &index->rings)
               : NEARLAB_OK;
}

NL_INLINE void test_edge(nl_kernel *kernel, const nl_locator *locator, uint32_t entry, nl_point p,
                         nl_hits *hits) {
    const nl_segment s = locator->boundary.segments.items[entry & NL_SEGMENT_BITS];
    const nl_box box = nl_segment_box(s);
    const bool low_is_left = s.low.x <= p.x, high_is_left = s.high.x <= p.x;
    const int side = nl_box_holds(box, p) ? side_of_point(kernel, s, p) : p.y > box.high.y ? 1 : -1;
    const bool ends_below_on_left =
        !(entry & NL_IN_FIRST_ROW) &&
        (s.low.y < s.high.y ? low_is_left && entry & NL_IN_FIRST_COLUMN : high_is_left);
    if (side == 0 || (low_is_left != high_is_left && side > 0) != ends_below_on_left)
        nl_add_hit(hits, locator->boundary.origins.items[entry & NL_SEGMENT_BITS].owner, side == 0);
}

static void find(nl_kernel *kernel, const nl_locator *locator, nl_point query, nl_hits *hits) {
    const grid_index *index = locator->structure;
    const nl_segment_grid *grid = &index->grid;
    if (grid->first && !nl_box_holds(grid->raster.frame, query))
        return;
    const size_t cell =
        grid->first ? nl_cell_number(&grid->raster, nl_raster_cell_of(&grid->raster, query)) : 0;
    if (!grid->first || grid->first[cell + 1] - grid->first[cell] > CROWDED) {
        search_ring_tree(kernel, locator, &index->rings, query, hits);
        return;
    }
    nl_add_cover(hits, &index->pool, index->covers[cell]);
    for (uint32_t i = grid->first[cell]; i < grid->first[cell + 1]; i++)
        test_edge(kernel, locator, grid->entries[i], query, hits);
}

static nearlab_status answer(nl_job *job, const nl_locate_request *request) {
    return nl_locate_all(job, request, find);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary =
        "a grid whose cells know the polygons around them, or strip trees where it is crowded",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(locator, build), NL_SOLVES(locate, answer)},
};
