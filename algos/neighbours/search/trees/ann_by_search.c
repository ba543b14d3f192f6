#include "algos/neighbours/search/trees/ann_by_search.h"

static int note_nearest(void *context, const nearlab_pair *pairs, size_t count) {
    nl_index *nearest = context;
    for (size_t i = 0; i < count; i++)
        nearest[pairs[i].a] = pairs[i].b;
    return 0;
}

nearlab_status nl_ann_by_search(nl_job *job, const nl_ann_request *request, nl_search_solver *build,
                                nl_knn_solver *answer) {
    nl_memory own;
    nl_memory_init(&own, &job->memory.allocator);
    nearlab_search search = {.memory = &own, .count = request->count};
    nearlab_status status =
        build(job, &(nl_search_request){request->points, request->count, &search});
    nl_memory_move_all(&own, &job->memory);
    nl_memory_release(&own);
    nl_job_built(job);
    if (request->count == 1)
        request->nearest[0] = NEARLAB_NONE;
    if (status == NEARLAB_OK)
        status = answer(job, &(nl_query_request){.kind = NL_NEAREST,
                                                 .queries = request->points,
                                                 .count = request->count,
                                                 .search = &search,
                                                 .each_point = true,
                                                 .k = 1,
                                                 .radius = HUGE_VAL,
                                                 .receive = note_nearest,
                                                 .context = request->nearest});
    return status;
}
