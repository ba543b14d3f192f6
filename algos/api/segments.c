/* nearlab_find_crossings and nearlab_envelope. */
#include "algos/api/call.h"
#include "algos/api/edges.h"
#include "algos/segments/task.h"

#include <stdlib.h>

/* By counting on a, and then by b within each of the short runs. */
static nearlab_status hand_over_sorted(nl_job *job, const nl_crossings_request *request,
                                       nearlab_crossing_receiver *receive, void *context) {
    const nearlab_crossing *found = request->found.items;
    const size_t count = request->found.count;
    size_t *next = nl_allocate_zeroed(&job->memory, (size_t)request->count + 1, sizeof *next);
    nearlab_crossing *sorted = nl_allocate(&job->memory, count, sizeof *sorted);
    if (!next || !sorted || request->found.out_of_memory)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(found[i].at.x) || !isfinite(found[i].at.y))
            return NEARLAB_INCONSISTENT;
        next[found[i].a + 1]++;
    }
    for (nl_index a = 0; a < request->count; a++)
        next[a + 1] += next[a];
    for (size_t i = 0; i < count; i++)
        sorted[next[found[i].a]++] = found[i];
    for (size_t a = 0, first = 0; a < request->count; first = next[a++])
        if (next[a] - first > 1)
            qsort(sorted + first, next[a] - first, sizeof *sorted, nl_compare_pairs);
    return count ? NL_HAND_OVER(job, receive(context, sorted, count)) : NEARLAB_OK;
}

nearlab_status nearlab_find_crossings(const nearlab_point *points, size_t count,
                                      const nearlab_pair *segments, size_t segment_count,
                                      unsigned rules, const nearlab_options *options,
                                      nearlab_crossing_receiver *receive, void *context) {
    nl_call call;
    nl_crossings_request request = {nl_begin_with_segments(&call, &nl_crossings_task, points, count,
                                                           segments, segment_count, options,
                                                           nl_unless_given(receive)),
                                    (nl_index)segment_count, rules & NEARLAB_SKIP_EQUAL};
    if (request.segments) {
        nl_rounder_init(&request.rounder);
        call.status = ((nl_crossings_solver *)call.solver)(&call.job, &request);
        nl_rounder_clear(&request.rounder);
    }
    if (call.status == NEARLAB_OK)
        call.status = hand_over_sorted(&call.job, &request, receive, context);
    return nl_call_end(&call);
}

nearlab_status nearlab_envelope(const nearlab_point *points, size_t count,
                                const nearlab_pair *segments, size_t segment_count,
                                const nearlab_options *options, nearlab_piece_receiver *receive,
                                void *context) {
    nl_call call;
    nl_envelope_request request = {nl_begin_with_segments(&call, &nl_envelope_task, points, count,
                                                          segments, segment_count, options,
                                                          nl_unless_given(receive)),
                                   (nl_index)segment_count};
    if (request.segments) {
        nl_rounder_init(&request.rounder);
        call.status = ((nl_envelope_solver *)call.solver)(&call.job, &request);
        nl_rounder_clear(&request.rounder);
    }
    if (request.pieces.out_of_memory)
        call.status = NEARLAB_NO_MEMORY;
    if (call.status == NEARLAB_OK && request.pieces.count > 0)
        call.status =
            NL_HAND_OVER(&call.job, receive(context, request.pieces.items, request.pieces.count));
    return nl_call_end(&call);
}
