#include "algos/neighbours/search/site_tree.h"

bool nl_list_places(nl_memory *memory, const nl_search_request *request, nl_places *places) {
    nl_entry *entries = nl_entries_of(memory, request->points, request->count);
    *places = (nl_places){entries, 0, nl_allocate(memory, request->count, sizeof(nl_index))};
    if (!entries || !places->next_equal)
        return false;
    nl_sort_entries(entries, request->count);
    for (nl_index i = 0; i < request->count; i++) {
        const nl_entry entry = entries[i];
        places->next_equal[entry.index] =
            i + 1 < request->count && nl_same_place(entry.at, entries[i + 1].at)
                ? entries[i + 1].index
                : NEARLAB_NONE;
        if (i == 0 || !nl_same_place(entry.at, entries[places->count - 1].at))
            entries[places->count++] = entry;
    }
    return true;
}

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
