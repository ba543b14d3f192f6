/* The segment search of nearlab.h. It is a search whose structure is an nl_segment_index. */
#include "algos/api/edges.h"
#include "algos/api/search.h"
#include "algos/segments/nearest/task.h"

struct nearlab_segment_search {
    nearlab_search search;
};

static nearlab_status build(nl_call *call, nl_segment *segments, size_t count,
                            nearlab_search *draft) {
    nl_segment_index *index = nl_allocate(&call->job.memory, 1, sizeof *index);
    if (!index)
        return NEARLAB_NO_MEMORY;
    *index = (nl_segment_index){segments, (nl_index)count};
    draft->structure = index;
    const nearlab_status status = ((nl_segment_index_solver *)call->solver)(&call->job, index);
    nl_memory_move_all(&call->job.memory, draft->memory);
    return status;
}

nearlab_status nearlab_segment_search_build(const nearlab_point *points, size_t count,
                                            const nearlab_pair *pairs, size_t pair_count,
                                            const nearlab_options *options,
                                            nearlab_segment_search **search) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory, .metric = nl_plane}, *result = NULL;
    const char *error =
        nl_draft_search(&draft, options) ? nl_unless_given(search) : "a name is too long";
    nl_call call;
    nl_segment *segments = nl_begin_with_segments(&call, &nl_segment_index_task, points, count,
                                                  pairs, pair_count, options, error);
    if (segments)
        call.status = build(&call, segments, pair_count, &draft);
    if (call.status == NEARLAB_OK)
        call.status = nl_finish_search(&call.job, &draft, &result);
    nl_call_end(&call);
    nl_memory_release(&memory);
    if (search)
        *search = (nearlab_segment_search *)result;
    return call.status;
}

void nearlab_segment_search_free(nearlab_segment_search *search) {
    nearlab_search_free((nearlab_search *)search);
}

nearlab_status nearlab_nearest_segments(const nearlab_segment_search *search,
                                        const nearlab_point *queries, size_t query_count,
                                        double radius, unsigned rules, const nearlab_options *given,
                                        nearlab_near_segment_receiver *receive, void *context) {
    const nearlab_options options = nl_options_of_search((const nearlab_search *)search, given);
    const char *error = nl_is_at_most(0, radius) ? nl_unless_given(search && receive)
                                                 : "the radius must be at least 0";
    nl_call call;
    if (nl_call_begin(&call, &nl_nearest_segment_task, queries, query_count, &options, error) &&
        search)
        call.status = ((nl_nearest_segment_solver *)call.solver)(
            &call.job, &(nl_nearest_segment_request){.index = search->search.structure,
                                                     .queries = queries,
                                                     .count = (nl_index)query_count,
                                                     .radius = radius,
                                                     .all_ties = rules & NEARLAB_ALL_TIES,
                                                     .is_open = rules & NEARLAB_OPEN_DISC,
                                                     .receive = receive,
                                                     .context = context,
                                                     .stop = options.stop});
    return nl_call_end(&call);
}
