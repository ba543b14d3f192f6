/* A sweep's queue: a binary heap of events, with at most one event per site. An event is
 * kept as the three sites that define it and is never computed, so its order is exact.
 *
 * The including file defines is_earlier. */
#ifndef ALGOS_SPATIAL_EVENT_QUEUE_TMPL_H
#define ALGOS_SPATIAL_EVENT_QUEUE_TMPL_H

#include "predicates/kernel.h"

/* Where the bisectors on either side of `site` meet. */
typedef struct event {
    nl_index below, site, above;
} event;

typedef struct event_queue {
    nl_kernel *kernel;
    const nl_point *at;
    event *heap;    /* from slot 1 */
    nl_index *slot; /* by site; 0 without an event */
    nl_index count;
} event_queue;

static bool is_earlier(const event_queue *queue, event u, event v);

static void put_event(event_queue *queue, nl_index slot, event e) {
    queue->heap[slot] = e;
    queue->slot[e.site] = slot;
}

/* Fills a vacant slot with the event, moving it up or down to where it belongs. */
static void settle_event(event_queue *queue, nl_index vacant, event e) {
    nl_index slot = vacant;
    for (; slot > 1 && is_earlier(queue, e, queue->heap[slot / 2]); slot /= 2)
        put_event(queue, slot, queue->heap[slot / 2]);
    while (slot >= vacant && 2 * slot <= queue->count) {
        nl_index child = 2 * slot;
        if (child < queue->count && is_earlier(queue, queue->heap[child + 1], queue->heap[child]))
            child++;
        if (!is_earlier(queue, queue->heap[child], e))
            break;
        put_event(queue, slot, queue->heap[child]);
        slot = child;
    }
    put_event(queue, slot, e);
}

/* Replaces the site's event, if it has one. */
static void schedule_event(event_queue *queue, event e) {
    settle_event(queue, queue->slot[e.site] ? queue->slot[e.site] : ++queue->count, e);
}

static void cancel_event(event_queue *queue, nl_index site) {
    const nl_index slot = queue->slot[site];
    if (!slot)
        return;
    queue->slot[site] = 0;
    const event last = queue->heap[queue->count--];
    if (last.site != site)
        settle_event(queue, slot, last);
}

#endif
