/* The answers of a batch of queries wait in a pool of fixed size until all can go out in order. A
 * batch whose answers outgrow it starts again, smaller. So memory does not grow with the output. */
#include "algos/query/search.h"
#include "algos/radix/spatial_order.h"
#include "algos/support/team.h"

#include <stdatomic.h>

enum {
    MOST_QUERIES = 1 << 20,
    POOL_INDEXES = 1 << 24,
    WORTH_SORTING = 1024,
    QUERIES_PER_ITEM = 256,
    PAIRS_PER_CALL = 1 << 16
};

typedef struct slot {
    nl_index first, count;
} slot;

typedef struct batch {
    nl_job *job;
    nl_find *find;
    const void *structure;
    nl_finder *finders; /* by worker */
    nl_index first, count;
    const nl_point *at;
    const nl_index *label; /* from `first`; null if they are in order */
    slot *slots;
    nl_index *pool;
    size_t pool_size;
    _Alignas(64) _Atomic size_t used;
} batch;

static void answer_item(void *context, const nl_worker *worker, size_t item) {
    batch *b = context;
    nl_finder *f = &b->finders[worker->number];
    const nl_question *question = f->question;
    f->kernel = worker->kernel;
    for (size_t i = item * QUERIES_PER_ITEM; i < b->count && i < (item + 1) * QUERIES_PER_ITEM;
         i++) {
        const nl_index query = b->label ? b->label[i] : (nl_index)i;
        f->query = (nl_entry){b->at[i], question->each_point ? b->first + query : NEARLAB_NONE};
        f->count = 0;
        if (atomic_load_explicit(&b->used, memory_order_relaxed) > b->pool_size)
            return;
        if (question->search->count > 0)
            b->find(b->structure, f);
        if (question->counts) {
            question->counts[b->first + query] = (uint32_t)f->count;
            continue;
        }
        const size_t first = atomic_fetch_add_explicit(&b->used, f->count, memory_order_relaxed);
        b->slots[query] = (slot){(nl_index)first, (nl_index)f->count};
        for (size_t j = 0; j < f->count && first + j < b->pool_size; j++)
            b->pool[first + j] = f->found[j].index;
    }
}

static bool answer_batch(batch *b, bool in_spatial_order) {
    nl_job *job = b->job;
    nl_division sorted = {0};
    if (in_spatial_order && b->count >= WORTH_SORTING &&
        !nl_spatial_order(job, job->points + b->first, b->count, &sorted))
        return false;
    b->at = sorted.at ? sorted.at + 1 : job->points + b->first;
    b->label = sorted.at ? sorted.label + 1 : NULL;
    b->used = 0;
    nl_share_out(job, (b->count + QUERIES_PER_ITEM - 1) / QUERIES_PER_ITEM, answer_item, b);
    if (sorted.at) {
        nl_free(&job->heap, sorted.at);
        nl_free(&job->heap, sorted.label);
    }
    for (int worker = 0; worker < job->threads; worker++)
        if (b->finders[worker].out_of_memory)
            return false;
    return true;
}

/* False if the receiver wants no more. */
static bool pass_on(const batch *b, nearlab_pair *pairs) {
    enum { LOOK_AHEAD = 16 };
    const nl_question *question = b->job->question;
    size_t count = 0;
    for (nl_index query = 0; query < b->count; query++) {
        if (query + LOOK_AHEAD < b->count)
            __builtin_prefetch(b->pool + b->slots[query + LOOK_AHEAD].first);
        const slot own = b->slots[query];
        for (nl_index j = 0; j < own.count; j++) {
            pairs[count++] = (nearlab_pair){b->first + query, b->pool[own.first + j]};
            if (count == PAIRS_PER_CALL && question->receive(question->context, pairs, count) != 0)
                return false;
            count %= PAIRS_PER_CALL;
        }
    }
    return count == 0 || question->receive(question->context, pairs, count) == 0;
}

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

nearlab_status nl_answer_queries(nl_job *job, nl_find *find, const void *structure,
                                 bool in_spatial_order) {
    const nl_question *question = job->question;
    const size_t longest = least_of(question->k ? question->k : SIZE_MAX, question->search->count);
    const size_t wanted = question->counts ? 0 : longest * least_of(job->count, MOST_QUERIES);
    batch b = {.job = job,
               .find = find,
               .structure = structure,
               .pool_size = least_of(wanted, POOL_INDEXES + longest)};
    b.finders = nl_allocate(&job->heap, (size_t)job->threads, sizeof *b.finders);
    b.slots = nl_allocate(&job->heap, least_of(job->count, MOST_QUERIES), sizeof *b.slots);
    b.pool = nl_allocate(&job->heap, b.pool_size, sizeof *b.pool);
    nearlab_pair *pairs =
        nl_allocate(&job->heap, least_of(b.pool_size, PAIRS_PER_CALL), sizeof *pairs);
    if (!b.finders || !b.slots || !b.pool || !pairs)
        return NEARLAB_NO_MEMORY;
    for (int worker = 0; worker < job->threads; worker++)
        b.finders[worker] = (nl_finder){.question = question, .heap = &job->heap};
    size_t size = question->k && longest ? b.pool_size / longest : MOST_QUERIES;
    while (b.first < job->count) {
        b.count = (nl_index)least_of(least_of(size, MOST_QUERIES), job->count - b.first);
        if (!answer_batch(&b, in_spatial_order))
            return NEARLAB_NO_MEMORY;
        if (b.used > b.pool_size) {
            size = (b.count + 15) / 16;
            continue;
        }
        if (!question->counts && !pass_on(&b, pairs))
            return NEARLAB_STOPPED;
        b.first += b.count;
        size = b.used < b.pool_size / 4 ? 2 * (size_t)b.count : b.count;
    }
    return NEARLAB_OK;
}
