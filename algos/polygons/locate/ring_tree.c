#include "algos/polygons/locate/ring_tree.h"

/* A part is sparse if a query tests more bounds than this for each time that it is inside. */
enum { MOST_TESTS_A_HIT = 64 };
/* An edge that crosses no other has two rays, and a crossing adds four. */
enum { MOST_RAYS_AN_EDGE = 8 };

static bool is_sparse(const nl_ring_index *index, const nearlab_ring *given, nl_index first,
                      nl_index end) {
    double tested = 0, inside = 0;
    for (nl_index r = first; r < end; r++) {
        const nl_strip_item *ring = &index->rings[r];
        inside += copysign(nl_ring_area(ring), given[r].is_hole ? -1 : 1);
        tested += nl_bound_area(&ring->bound);
        for (size_t node = 0; node < nl_chain_node_count(ring->count); node++)
            tested += nl_bound_area(&index->nodes[r][node]);
    }
    return tested > MOST_TESTS_A_HIT * inside;
}

/* Puts the rings of the other parts at the front of the numbers, and returns how many they are. */
static nl_index put_sparse_last(const nl_locator *locator, nl_ring_index *index) {
    nl_index front = 0, back = index->count;
    for (nl_index first = 0, end = 0; first < index->count; first = end) {
        while (end < index->count && locator->part_of[end] == locator->part_of[first])
            end++;
        const bool goes_last = is_sparse(index, locator->polygons->rings, first, end);
        for (nl_index r = first; r < end; r++) {
            back -= goes_last;
            index->numbers[goes_last ? back : front] = r;
            front += !goes_last;
        }
    }
    return front;
}

/* If it gives up, it has freed all that it took. */
static nearlab_status build_slabs(nl_job *job, nl_sweep_solver *sweep, const nl_locator *locator,
                                  nl_index first, nl_ring_tree *rings) {
    const struct nl_block *mark = job->memory.newest;
    nl_boundary boundary = {0};
    for (nl_index i = first; i < rings->index.count; i++) {
        const nl_index r = rings->index.numbers[i];
        if (!nl_add_indexed_ring(&job->memory, &boundary, &rings->index.rings[r],
                                 locator->part_of[r]))
            return NEARLAB_NO_MEMORY;
    }
    const nearlab_status status = nl_slab_tree_build(
        job, sweep, &boundary, MOST_RAYS_AN_EDGE * boundary.segments.count, &rings->slabs);
    if (status == NEARLAB_STOPPED) {
        nl_memory_release_since(&job->memory, mark);
        rings->slabs = (nl_slab_tree){0};
    }
    return status;
}

nearlab_status nl_ring_tree_build(nl_job *job, nl_sweep_solver *sweep, const nl_locator *locator,
                                  nl_ring_tree *rings) {
    nl_ring_index *index = &rings->index;
    if (!nl_ring_index_build(&job->memory, locator->polygons, index))
        return NEARLAB_NO_MEMORY;
    const nl_index dense = put_sparse_last(locator, index);
    const nearlab_status status =
        dense < index->count ? build_slabs(job, sweep, locator, dense, rings) : NEARLAB_OK;
    if (status != NEARLAB_OK && status != NEARLAB_STOPPED)
        return status;
    rings->tree = (nl_strip_tree){.items = index->rings,
                                  .order = index->numbers,
                                  .count = status == NEARLAB_OK ? dense : index->count};
    return nl_strip_tree_build(&job->memory, &rings->tree) ? NEARLAB_OK : NEARLAB_NO_MEMORY;
}
