/* An index, a question put to it, and one thread's work on one query. */
#ifndef ALGOS_QUERY_SEARCH_H
#define ALGOS_QUERY_SEARCH_H

#include "algos/job.h"
#include "algos/support/order.h"
#include "algos/tree/box.h"

enum { NL_NAME_ROOM = 128 };

struct nearlab_search {
    nl_heap *heap; /* it holds the index itself */
    char algorithm[NL_NAME_ROOM], arithmetic[NL_NAME_ROOM];
    nl_point *points; /* null if the algorithm is nearest_only */
    nl_index count;
    void *structure; /* the algorithm's own */
};

typedef struct nl_question {
    nl_task task;
    const nearlab_search *search;
    bool each_point; /* asks, and leaves itself out */
    size_t k;
    double radius;
    nl_box box;
    uint32_t *counts; /* if not null, they are the whole answer */
    nearlab_pair_receiver *receive;
    void *context;
} nl_question;

typedef struct nl_finder {
    _Alignas(64) const nl_question *question;
    nl_kernel *kernel;
    nl_heap *heap;
    nl_entry query; /* the index is the one to leave out */
    nl_entry *found;
    size_t count, capacity;
    bool out_of_memory;
    /* The algorithm's own, from query to query; null at first. */
    void *memo;
    const void *place;
} nl_finder;

/* Leaves the query's answer in `found`, in order, or just its size in `count`. */
typedef void nl_find(const void *structure, nl_finder *finder);

NL_INLINE void nl_finder_add(nl_finder *f, nl_entry entry) {
    nl_entry *room = NL_LIKELY(f->count < f->capacity)
                         ? f->found
                         : nl_grow(f->heap, f->found, f->count, &f->capacity, sizeof entry);
    f->out_of_memory |= !room;
    if (room) {
        f->found = room;
        room[f->count++] = entry;
    }
}

/* Makes the structure the index's, with everything that the job's heap holds, and a copy of the
 * points. */
nearlab_status nl_keep_search(nl_job *job, void *structure);

/* Answers the job's question in batches, on its threads, and passes the answers on in order. */
nearlab_status nl_answer_queries(nl_job *job, nl_find *find, const void *structure,
                                 bool in_spatial_order);

#define NL_SEARCH_SOLVERS(build, answer)                                                           \
    [NL_TASK_SEARCH] = build, [NL_TASK_KNN] = answer, [NL_TASK_WITHIN] = answer,                   \
    [NL_TASK_BOX] = answer

#endif
