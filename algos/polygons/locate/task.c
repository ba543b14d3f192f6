#include "algos/polygons/locate/task.h"

#include "algos/core/waves.h"

typedef struct locating {
    const nl_locate_request *request;
    nl_hit_finder *find;
} locating;

/* Parts come in the order of their features, and the inside of one outweighs the boundary of
 * another. */
static void add_rows(nl_row_batch *batch, const nl_index_list *hits, const nl_index *feature_of,
                     nl_index query) {
    nearlab_location pending = {.feature = NEARLAB_NONE};
    nl_sort_indexes(hits->items, hits->count);
    for (size_t first = 0, end = 0; first < hits->count; first = end) {
        const nl_index part = hits->items[first] / 2;
        while (end < hits->count && hits->items[end] / 2 == part)
            end++;
        const nearlab_location row = {query, feature_of[part], hits->items[end - 1] % 2};
        if (!row.is_on_boundary && (end - first) % 2 == 0)
            continue;
        if (pending.feature == row.feature) {
            pending.is_on_boundary &= row.is_on_boundary;
            continue;
        }
        if (pending.feature != NEARLAB_NONE)
            nl_add_row(batch, &pending, sizeof pending);
        pending = row;
    }
    if (pending.feature != NEARLAB_NONE)
        nl_add_row(batch, &pending, sizeof pending);
}

static void answer(const void *context, nl_kernel *kernel, nl_range queries, nl_row_batch *batch) {
    const locating *work = context;
    const nl_locate_request *request = work->request;
    nl_hits hits = {batch->memory, batch->scratch};
    for (size_t q = queries.first; q < queries.end; q++) {
        hits.list.count = 0;
        work->find(kernel, request->locator, request->queries[q], &hits);
        add_rows(batch, &hits.list, request->locator->feature_of, (nl_index)q);
    }
    batch->scratch = hits.list;
}

static int hand_over(const void *context, const void *rows, size_t count) {
    const nl_locate_request *request = ((const locating *)context)->request;
    return request->receive(request->context, rows, count);
}

nearlab_status nl_locate_all(nl_job *job, const nl_locate_request *request, nl_hit_finder *find) {
    return nl_answer_in_waves(job, &(nl_waves){.query_count = request->count,
                                               .row_size = sizeof(nearlab_location),
                                               .answer = answer,
                                               .hand_over = hand_over,
                                               .context = &(locating){request, find},
                                               .stop = request->stop});
}
