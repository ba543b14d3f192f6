#include "algos/simplify/agenda.h"

#include <math.h>

enum { LEAST_EXPONENT = -60, DOUBLINGS = 68 };

typedef struct nl_queue queue;

bool nl_agenda_init(nl_agenda *agenda, nl_heap *heap, size_t steps, nl_index sites) {
    *agenda = (nl_agenda){.heap = heap,
                          .used = 1,
                          .capacity = (size_t)sites + 1,
                          .steps = steps,
                          .bucket_count = DOUBLINGS * steps};
    agenda->tickets = nl_allocate(heap, agenda->capacity, sizeof *agenda->tickets);
    agenda->buckets = nl_allocate_zeroed(heap, agenda->bucket_count, sizeof *agenda->buckets);
    agenda->waiting = nl_allocate_zeroed(heap, sites + 1, sizeof *agenda->waiting);
    return agenda->tickets && agenda->buckets && agenda->waiting;
}

/* 0 without memory. */
static nl_index store(nl_agenda *agenda, nl_ticket ticket) {
    nl_index number = agenda->unused;
    if (number) {
        agenda->unused = agenda->tickets[number].next;
    } else {
        nl_ticket *room =
            nl_grow(agenda->heap, agenda->tickets, agenda->used, &agenda->capacity, sizeof *room);
        agenda->out_of_memory |= !room;
        if (!room)
            return 0;
        agenda->tickets = room;
        number = (nl_index)agenda->used++;
    }
    agenda->tickets[number] = ticket;
    return number;
}

static void enqueue(nl_agenda *agenda, size_t bucket, nl_index number) {
    queue *q = &agenda->buckets[bucket];
    agenda->tickets[number].next = 0;
    *(q->first ? &agenda->tickets[q->last].next : &q->first) = number;
    q->last = number;
}

void nl_agenda_add(nl_agenda *agenda, nl_ticket ticket, double cost) {
    int exponent;
    const double fraction =
        frexp(nl_min(nl_max(cost, nl_power_of_two(LEAST_EXPONENT)), 64), &exponent);
    const size_t bucket =
        (size_t)((exponent - LEAST_EXPONENT + 2 * fraction - 2) * (double)agenda->steps);
    const nl_index number = store(agenda, ticket);
    if (number)
        enqueue(agenda, bucket > agenda->current ? bucket : agenda->current, number);
}

bool nl_agenda_take(nl_agenda *agenda, nl_ticket *ticket) {
    while (!agenda->buckets[agenda->current].first) {
        if (++agenda->current == agenda->bucket_count) {
            agenda->current = 0;
            return false;
        }
    }
    queue *q = &agenda->buckets[agenda->current];
    const nl_index number = q->first;
    *ticket = agenda->tickets[number];
    q->first = ticket->next;
    agenda->tickets[number].next = agenda->unused;
    agenda->unused = number;
    return true;
}

void nl_agenda_wait_for(nl_agenda *agenda, nl_ticket ticket, nl_index site) {
    ticket.next = agenda->waiting[site];
    agenda->waiting[site] = store(agenda, ticket);
}

void nl_agenda_release(nl_agenda *agenda, nl_index site) {
    for (nl_index number = agenda->waiting[site], next; number; number = next) {
        next = agenda->tickets[number].next;
        enqueue(agenda, agenda->current, number);
    }
}
