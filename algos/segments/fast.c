/* `fast`: put the segments' boxes into a grid, and test the pairs within each cell. That is linear
 * for short segments that are spread out, as those of a map are. The work is known beforehand, and
 * where it would be more than a sweep's, the sweep does it.
 *
 * Invariant: two boxes that meet share the cell of their intersection's lower left corner, and the
 * pair is tested in that cell alone. */
#include "algos/segments/pair_tmpl.h"
#include "algos/segments/segment_grid.h"

/* A sweep spends about as long on a segment as this many tests of two boxes take. */
enum { MOST_PAIRS_A_SEGMENT = 150 };

static bool is_worth_it(const nl_segment_grid *grid, nl_index count) {
    double pairs = 0;
    for (size_t cell = 0; cell < nl_cell_count(&grid->raster); cell++) {
        const double entries = grid->first[cell + 1] - grid->first[cell];
        pairs += entries * (entries - 1) / 2;
    }
    return pairs <= (double)count * MOST_PAIRS_A_SEGMENT;
}

static void test_cell(nl_job *job, nl_crossings_request *request, const uint32_t *first,
                      const uint32_t *end) {
    for (const uint32_t *s = first; s + 1 < end; s++) {
        const nl_box box = nl_segment_box(request->segments[*s & NL_SEGMENT_BITS]);
        for (const uint32_t *t = s + 1; t < end; t++)
            if (nl_boxes_meet(box, nl_segment_box(request->segments[*t & NL_SEGMENT_BITS])) &
                ((*s | *t) >= (NL_IN_FIRST_COLUMN | NL_IN_FIRST_ROW)))
                test_pair(job, request, *s & NL_SEGMENT_BITS, *t & NL_SEGMENT_BITS);
    }
}

static nearlab_status solve(nl_job *job, nl_crossings_request *request) {
    nl_segment_grid grid;
    if (!nl_segment_grid_build(&job->memory, request->segments, request->count, &grid))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    if (!grid.first || !is_worth_it(&grid, request->count)) {
        nl_segment_grid_free(&job->memory, &grid);
        return nl_crossings_by_sweep(job, NL_SUBROUTINE(job, sweep), request);
    }
    for (size_t cell = 0; cell < nl_cell_count(&grid.raster); cell++)
        test_cell(job, request, grid.entries + grid.first[cell],
                  grid.entries + grid.first[cell + 1]);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the pairs within each cell of a grid, or the sweep where that is less work",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(crossings, solve)},
};
