/* The places that wait to be tried: in buckets by the logarithm of their cost, first come first
 * served, or on the list of a vertex that is in their way. Nothing here needs the kernel. */
#ifndef ALGOS_SIMPLIFY_AGENDA_H
#define ALGOS_SIMPLIFY_AGENDA_H

#include "algos/support/heap.h"
#include "predicates/catalog.h"

typedef struct nl_ticket {
    nl_index place, version; /* it is void once the place has a later version */
    nl_index next;
} nl_ticket;

typedef struct nl_agenda {
    nl_heap *heap;
    nl_ticket *tickets; /* from 1 */
    size_t used, capacity;
    nl_index unused;
    struct nl_queue {
        nl_index first, last;
    } * buckets;
    size_t bucket_count, current, steps;
    nl_index *waiting; /* by site */
    bool out_of_memory;
} nl_agenda;

/* With `steps` buckets to each doubling. False without memory. */
bool nl_agenda_init(nl_agenda *agenda, nl_heap *heap, size_t steps, nl_index sites);

/* A cost below the current bucket's joins that bucket. Costs are at most about 8. */
void nl_agenda_add(nl_agenda *agenda, nl_ticket ticket, double cost);
/* False when none is left; the next ones then start from the lowest bucket again. */
bool nl_agenda_take(nl_agenda *agenda, nl_ticket *ticket);

void nl_agenda_wait_for(nl_agenda *agenda, nl_ticket ticket, nl_index site);
/* Returns those who waited for the site to the current bucket. */
void nl_agenda_release(nl_agenda *agenda, nl_index site);

#endif
