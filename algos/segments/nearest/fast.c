/* `fast`: branch and bound in the tree of hull_tree.h, for several queries at once. That goes by
 * estimates, and keeps each segment that may be as near as the best. Only those are compared
 * exactly. Where each query has at most one row, the queries are first put in spatial order.
 *
 * The distance to a segment is that of section 5.5.2 of Klein, "Algorithmische Geometrie". */
#include "algos/segments/nearest/hull_tree.h"
#include "algos/segments/nearest/ranking_tmpl.h"
#include "algos/spatial/spatial_order.h"

/* So many queries are ordered at a time, and fewer than the second not at all. */
enum { STRETCH = 1 << 20, FEWEST_TO_ORDER = 256, QUERIES_A_BATCH = 2048 };

static nearlab_status build(nl_job *job, nl_segment_index *index) {
    nl_hull_tree *tree = nl_allocate(&job->memory, 1, sizeof *tree);
    index->structure = tree;
    return tree && (index->count == 0 ||
                    nl_hull_tree_build(&job->memory, index->segments, index->count, tree))
               ? NEARLAB_OK
               : NEARLAB_NO_MEMORY;
}

static nl_segment_packet packet_for(const nl_nearest_segment_request *request, nl_memory *memory,
                                    nl_index_list *candidates) {
    return (nl_segment_packet){.tree = request->index->structure,
                               .radius = request->radius,
                               .all_ties = request->all_ties,
                               .memory = memory,
                               .candidates = candidates};
}

/* Takes some of the queries, and leaves room for their rankings after the candidates. False without
 * memory. */
static bool search_for(nl_kernel *kernel, nl_segment_packet *packet, const nl_point *queries,
                       size_t count) {
    nl_index_list *candidates = packet->candidates;
    packet->queries = queries;
    packet->count = count;
    NL_FOR_ISA(nl_find_near_segments, kernel->isa)(packet);
    packet->hint = candidates->count ? candidates->items[candidates->count - 2] : packet->hint;
    return NL_RESERVE(packet->memory, *candidates, candidates->count) && !candidates->out_of_memory;
}

NL_INLINE ranking rank_lane(nl_kernel *kernel, const nl_segment_packet *packet, size_t lane) {
    const nl_index_list *candidates = packet->candidates;
    ranking r = {kernel, packet->queries[lane],
                 candidates->count ? candidates->items + candidates->count : NULL};
    for (size_t i = 0; i < candidates->count; i += 2)
        if (candidates->items[i + 1] >> lane & 1)
            consider(&r, packet->tree->segments[candidates->items[i]],
                     packet->tree->indexes[candidates->items[i]]);
    return r;
}

static void answer_as_given(const void *context, nl_kernel *kernel, nl_range queries,
                            nl_row_batch *batch) {
    const nl_nearest_segment_request *request = context;
    nl_segment_packet packet = packet_for(request, batch->memory, &batch->scratch);
    for (size_t q = queries.first;
         q < queries.end && search_for(kernel, &packet, request->queries + q, queries.end - q);
         q += packet.count) {
        for (size_t lane = 0; lane < packet.count; lane++) {
            const ranking r = rank_lane(kernel, &packet, lane);
            add_rows(&r, request, q + lane, batch);
        }
    }
}

typedef struct stretch {
    nl_memory *memory;
    const nl_nearest_segment_request *request;
    size_t first, count;
    nl_partition ordered;
    nearlab_near_segment *rows; /* by query */
    _Atomic bool out_of_memory;
} stretch;

static void answer_in_order(void *context, const nl_worker *worker, size_t item) {
    stretch *s = context;
    const size_t first = item * QUERIES_A_BATCH,
                 end = first + QUERIES_A_BATCH < s->count ? first + QUERIES_A_BATCH : s->count;
    nl_index_list candidates = {0};
    nl_segment_packet packet = packet_for(s->request, s->memory, &candidates);
    for (size_t i = first; i < end && !(s->request->stop && *s->request->stop) &&
                           search_for(worker->kernel, &packet, s->ordered.at + 1 + i, end - i);
         i += packet.count) {
        for (size_t lane = 0; lane < packet.count; lane++) {
            const nl_index query = s->ordered.label[1 + i + lane];
            const ranking r = rank_lane(worker->kernel, &packet, lane);
            s->rows[query] = first_row(&r, s->request, s->first + query);
        }
    }
    if (candidates.out_of_memory)
        s->out_of_memory = true;
    nl_free(s->memory, candidates.items);
}

static nearlab_status answer_stretch(nl_job *job, stretch *s) {
    const nl_nearest_segment_request *request = s->request;
    if (!nl_sort_spatially(job, request->queries + s->first, (nl_index)s->count, &s->ordered))
        return NEARLAB_NO_MEMORY;
    nl_parallel_for(&job->team, (s->count + QUERIES_A_BATCH - 1) / QUERIES_A_BATCH, answer_in_order,
                    s);
    nl_free(s->memory, s->ordered.at);
    nl_free(s->memory, s->ordered.label);
    if (s->out_of_memory || (request->stop && *request->stop))
        return s->out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_STOPPED;
    size_t kept = 0;
    for (size_t i = 0; i < s->count; i++) {
        s->rows[kept] = s->rows[i];
        kept += s->rows[i].segment != NEARLAB_NONE;
    }
    return kept ? NL_HAND_OVER(job, hand_over(request, s->rows, kept)) : NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_nearest_segment_request *request) {
    if (request->all_ties || request->count < FEWEST_TO_ORDER || request->index->count == 0)
        return answer_all(job, request, answer_as_given);
    const size_t most = request->count < STRETCH ? request->count : STRETCH;
    stretch s = {&job->memory, request, .rows = nl_allocate(&job->memory, most, sizeof *s.rows)};
    nearlab_status status = s.rows ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    for (; status == NEARLAB_OK && s.first < request->count; s.first += s.count) {
        s.count = request->count - s.first < most ? request->count - s.first : most;
        status = answer_stretch(job, &s);
    }
    return status;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "branch and bound in a tree of boxes and convex hulls, for several queries at once",
    .solvers = {NL_SOLVES(segment_index, build), NL_SOLVES(nearest_segment, solve)},
};
