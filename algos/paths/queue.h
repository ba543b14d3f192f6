/* A binary heap for Dijkstra's algorithm. Equal keys leave in the order in which they came. */
#ifndef ALGOS_PATHS_QUEUE_H
#define ALGOS_PATHS_QUEUE_H

#include "algos/core/list.h"
#include "predicates/catalog.h"

typedef struct nl_queued {
    double key;
    nl_index item, arrival;
} nl_queued;

/* It starts zeroed. */
typedef struct nl_queue {
    NL_LIST(nl_queued) heap;
    nl_index arrivals;
} nl_queue;

NL_INLINE bool nl_leaves_before(nl_queued a, nl_queued b) {
    return a.key < b.key || (a.key == b.key && a.arrival < b.arrival);
}

static inline void nl_enqueue(nl_memory *memory, nl_queue *queue, double key, nl_index item) {
    const nl_queued added = {key, item, queue->arrivals};
    queue->arrivals++;
    if (!NL_PUSH(memory, queue->heap, added))
        return;
    nl_queued *heap = queue->heap.items;
    size_t slot = queue->heap.count - 1;
    for (; slot > 0 && nl_leaves_before(added, heap[(slot - 1) / 2]); slot = (slot - 1) / 2)
        heap[slot] = heap[(slot - 1) / 2];
    heap[slot] = added;
}

/* It must not be empty. */
static inline nl_queued nl_dequeue(nl_queue *queue) {
    nl_queued *heap = queue->heap.items;
    queue->heap.count--;
    const size_t count = queue->heap.count;
    const nl_queued first = heap[0], last = heap[count];
    size_t slot = 0;
    for (size_t child = 1; child < count; child = 2 * slot + 1) {
        child += child + 1 < count && nl_leaves_before(heap[child + 1], heap[child]);
        if (!nl_leaves_before(heap[child], last))
            break;
        heap[slot] = heap[child];
        slot = child;
    }
    heap[slot] = last;
    return first;
}

#endif
