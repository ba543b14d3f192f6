#include "algos/neighbours/search/task.h"

void nl_sort_found_by_index(nl_query *q) {
    nl_index *indexes = (nl_index *)q->found;
    for (size_t i = 0; i < q->count; i++)
        indexes[i] = q->found[i].index;
    nl_sort_found_indexes(q);
}

void nl_sort_found_indexes(nl_query *q) {
    nl_index *indexes = (nl_index *)q->found;
    if (q->count > 1)
        nl_sort_indexes_with_room(indexes, q->count, indexes + q->count);
    for (size_t i = q->count; i-- > 0;)
        q->found[i].index = indexes[i];
}

nearlab_status nl_keep_search(nl_job *job, const nl_search_request *request, void *structure) {
    nearlab_search *search = request->search;
    search->points = nl_allocate(&job->memory, request->count, sizeof *search->points);
    if (!search->points)
        return NEARLAB_NO_MEMORY;
    if (request->count > 0)
        memcpy(search->points, request->points, request->count * sizeof *search->points);
    search->structure = structure;
    nl_memory_move_all(&job->memory, search->memory);
    return NEARLAB_OK;
}
