/* The answers of a batch of queries wait in a pool of fixed size until all can go out in order. A
 * batch whose answers outgrow it starts again, smaller. So memory does not grow with the output. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_ANSWER_POOL_H
#define ALGOS_NEIGHBOURS_SEARCH_ANSWER_POOL_H

#include "algos/neighbours/search/task.h"

#include <stdatomic.h>

/* An answer of one point stands in `first` itself. */
typedef struct nl_slot {
    nl_index first, count;
} nl_slot;

typedef struct nl_answer_pool {
    const nl_query_request *request;
    nl_index first, count; /* the queries of the batch */
    nl_slot *slots;        /* by a query's number within the batch */
    nl_index *indexes;
    size_t size;
    _Alignas(64) _Atomic size_t used;
} nl_answer_pool;

/* Gives each query of the batch its slot, or its entry of the request's counts. */
typedef nearlab_status nl_batch_solver(void *context, nl_answer_pool *pool);

/* Passes the answers on in order. */
nearlab_status nl_answer_in_batches(nl_job *job, const nl_query_request *request,
                                    nl_batch_solver *solve, void *context);

static inline bool nl_is_stopped(const nl_query_request *request) {
    return request->stop && __atomic_load_n(request->stop, __ATOMIC_RELAXED);
}

/* Whether the batch's answers will not be used. */
static inline bool nl_is_abandoned(const nl_answer_pool *pool) {
    return atomic_load_explicit(&pool->used, memory_order_relaxed) > pool->size ||
           nl_is_stopped(pool->request);
}

/* Null if there is no room. */
static inline nl_index *nl_take_room(nl_answer_pool *pool, size_t count) {
    const size_t first =
        count ? atomic_fetch_add_explicit(&pool->used, count, memory_order_relaxed) : 0;
    return first + count <= pool->size ? pool->indexes + first : NULL;
}

/* Notes the size of one query's answer. Returns where its indexes go, or null if they are not
 * wanted. */
static inline nl_index *nl_room_for_answer(nl_answer_pool *pool, nl_index number, size_t count) {
    nl_slot *slot = &pool->slots[number];
    if (pool->request->counts) {
        pool->request->counts[pool->first + number] = (uint32_t)count;
        slot->count = 0;
        return NULL;
    }
    slot->count = (nl_index)count;
    if (count == 1)
        return &slot->first;
    nl_index *room = nl_take_room(pool, count);
    slot->first = room ? (nl_index)(room - pool->indexes) : 0;
    return room;
}

#endif
