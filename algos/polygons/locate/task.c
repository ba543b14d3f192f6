#include "algos/polygons/locate/task.h"

#include <stdlib.h>

/* So many batches are answered before they are handed over, which bounds the memory. */
enum { BATCH_QUERIES = 1024, WAVE_BATCHES = 256 };

typedef struct batch {
    _Alignas(64) nl_hits hits;
    NL_LIST(nearlab_location) rows;
} batch;

typedef struct wave {
    const nl_locate_request *request;
    nl_hit_finder *find;
    size_t first_query;
    batch *batches;
} wave;

static void sort_hits(nl_index *hits, size_t count) {
    enum { FEW = 16 };
    if (count > FEW)
        qsort(hits, count, sizeof *hits, nl_compare_indexes);
    for (size_t i = 1; count <= FEW && i < count; i++) {
        const nl_index hit = hits[i];
        size_t place = i;
        for (; place > 0 && hits[place - 1] > hit; place--)
            hits[place] = hits[place - 1];
        hits[place] = hit;
    }
}

/* Polygons come in the order of their features, and the inside of one outweighs the boundary of
 * another. */
static void add_rows(batch *b, const nl_index *feature_of, nl_index query) {
    const nl_index_list *hits = &b->hits.list;
    sort_hits(hits->items, hits->count);
    for (size_t first = 0, end = 0; first < hits->count; first = end) {
        const nl_index polygon = hits->items[first] / 2;
        while (end < hits->count && hits->items[end] / 2 == polygon)
            end++;
        const nearlab_location row = {query, feature_of[polygon], hits->items[end - 1] % 2};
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
    const size_t first = w->first_query + item * BATCH_QUERIES;
    b->rows.count = 0;
    for (size_t q = first; q < first + BATCH_QUERIES && q < request->count; q++) {
        b->hits.list.count = 0;
        w->find(worker->kernel, request->locator, request->queries[q], &b->hits);
        add_rows(b, request->locator->feature_of, (nl_index)q);
    }
}

static int hand_over(const wave *w, size_t batch_count) {
    for (const batch *b = w->batches; b < w->batches + batch_count; b++)
        if (b->rows.count > 0 &&
            w->request->receive(w->request->context, b->rows.items, b->rows.count) != 0)
            return 1;
    return 0;
}

nearlab_status nl_locate_all(nl_job *job, const nl_locate_request *request, nl_hit_finder *find) {
    size_t left = ((size_t)request->count + BATCH_QUERIES - 1) / BATCH_QUERIES;
    wave w = {request, find, 0,
              nl_allocate(&job->memory, left < WAVE_BATCHES ? left : WAVE_BATCHES, sizeof(batch))};
    if (!w.batches)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < left && i < WAVE_BATCHES; i++)
        w.batches[i] = (batch){{&job->memory}};
    nearlab_status status = NEARLAB_OK;
    while (status == NEARLAB_OK && left > 0) {
        const size_t count = left < WAVE_BATCHES ? left : WAVE_BATCHES;
        nl_parallel_for(&job->team, count, answer_batch, &w);
        for (size_t i = 0; i < count; i++)
            if (w.batches[i].rows.out_of_memory || w.batches[i].hits.list.out_of_memory)
                return NEARLAB_NO_MEMORY;
        status = request->stop && *request->stop ? NEARLAB_STOPPED
                                                 : NL_HAND_OVER(job, hand_over(&w, count));
        w.first_query += count * BATCH_QUERIES;
        left -= count;
    }
    return status;
}
