#include "algos/neighbours/search/task.h"

#include <stdlib.h>

static int compare_indexes(const void *left, const void *right) {
    const nl_entry *a = left, *b = right;
    return (a->index > b->index) - (a->index < b->index);
}

/* Many are sorted by a bit for each point, which takes the room of their places. */
void nl_sort_found_by_index(nl_query *q) {
    const size_t words = q->request->search->count / 64 + 1;
    if (q->count < 2)
        return;
    if (q->count < words || q->request->search->is_dynamic) {
        qsort(q->found, q->count, sizeof *q->found, compare_indexes);
        return;
    }
    uint64_t bits = 0;
    for (size_t word = 0; word < words; word++)
        memcpy(&q->found[word].at, &bits, sizeof bits);
    for (size_t i = 0; i < q->count; i++) {
        nl_point *word = &q->found[q->found[i].index / 64].at;
        memcpy(&bits, word, sizeof bits);
        bits |= UINT64_C(1) << q->found[i].index % 64;
        memcpy(word, &bits, sizeof bits);
    }
    q->count = 0;
    for (size_t word = 0; word < words; word++)
        for (memcpy(&bits, &q->found[word].at, sizeof bits); bits; bits &= bits - 1)
            q->found[q->count++].index = (nl_index)(64 * word) + (nl_index)__builtin_ctzll(bits);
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
