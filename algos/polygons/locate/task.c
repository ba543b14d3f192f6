#include "algos/polygons/locate/task.h"

/* A wave of queries is answered before its rows are handed over. It is as large as keeps those near
 * WAVE_ROWS, going by the wave before it, which bounds the memory. */
enum { WAVE_BATCHES = 256, FEWEST_BATCHES = 16, BATCH_QUERIES = 1024, WAVE_ROWS = 1 << 18 };

typedef struct batch {
    _Alignas(64) nl_hits hits;
    NL_LIST(nearlab_location) rows;
} batch;

typedef struct wave {
    const nl_locate_request *request;
    nl_hit_finder *find;
    size_t first_query, query_count, batch_count;
    batch *batches;
} wave;

/* Parts come in the order of their features, and the inside of one outweighs the boundary of
 * another. */
static void add_rows(batch *b, const nl_index *feature_of, nl_index query) {
    const nl_index_list *hits = &b->hits.list;
    nl_sort_indexes(hits->items, hits->count);
    for (size_t first = 0, end = 0; first < hits->count; first = end) {
        const nl_index part = hits->items[first] / 2;
        while (end < hits->count && hits->items[end] / 2 == part)
            end++;
        const nearlab_location row = {query, feature_of[part], hits->items[end - 1] % 2};
        if (!row.is_on_boundary && (end - first) % 2 == 0)
            continue;
        const size_t last = b->rows.count - 1;
        if (b->rows.count > 0 && b->rows.items[last].query == query &&
            b->rows.items[last].feature == row.feature)
            b->rows.items[last].is_on_boundary &= row.is_on_boundary;
        else
            NL_PUSH(b->hits.memory, b->rows, row);
    }
}

static void answer_batch(void *context, const nl_worker *worker, size_t item) {
    const wave *w = context;
    const nl_locate_request *request = w->request;
    batch *b = &w->batches[item];
    const nl_range own = nl_range_of(w->query_count, item, w->batch_count);
    b->rows.count = 0;
    for (size_t q = w->first_query + own.first; q < w->first_query + own.end; q++) {
        b->hits.list.count = 0;
        w->find(worker->kernel, request->locator, request->queries[q], &b->hits);
        add_rows(b, request->locator->feature_of, (nl_index)q);
    }
}

static int hand_over(const wave *w) {
    for (const batch *b = w->batches; b < w->batches + w->batch_count; b++)
        if (b->rows.count > 0 &&
            w->request->receive(w->request->context, b->rows.items, b->rows.count) != 0)
            return 1;
    return 0;
}

static size_t batches_for(size_t query_count) {
    const size_t full = (query_count + BATCH_QUERIES - 1) / BATCH_QUERIES;
    return (size_t)nl_min(nl_max((double)full, FEWEST_BATCHES), WAVE_BATCHES);
}

/* 0 without memory. A wave is at most 16 times the last, which may have been a poor sample. */
static size_t size_after(const wave *w) {
    size_t rows = w->query_count;
    for (const batch *b = w->batches; b < w->batches + w->batch_count; b++) {
        if (b->rows.out_of_memory || b->hits.list.out_of_memory)
            return 0;
        rows += b->rows.count;
    }
    return FEWEST_BATCHES + (size_t)((double)w->query_count * nl_min(WAVE_ROWS / (double)rows, 16));
}

nearlab_status nl_locate_all(nl_job *job, const nl_locate_request *request, nl_hit_finder *find) {
    const size_t most_batches = batches_for(request->count);
    wave w = {.request = request,
              .find = find,
              .batches = nl_allocate(&job->memory, most_batches, sizeof(batch))};
    if (!w.batches)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < most_batches; i++)
        w.batches[i] = (batch){.hits = {.memory = &job->memory}};
    nearlab_status status = NEARLAB_OK;
    for (size_t size = WAVE_BATCHES; status == NEARLAB_OK && w.first_query < request->count;
         w.first_query += w.query_count) {
        const size_t left = request->count - w.first_query;
        w.query_count = left < size ? left : size;
        w.batch_count = batches_for(w.query_count);
        nl_parallel_for(&job->team, w.batch_count, answer_batch, &w);
        size = size_after(&w);
        if (size == 0)
            return NEARLAB_NO_MEMORY;
        status =
            request->stop && *request->stop ? NEARLAB_STOPPED : NL_HAND_OVER(job, hand_over(&w));
    }
    return status;
}
