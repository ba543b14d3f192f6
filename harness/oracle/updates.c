/* A round's answer is right if it is alive then, and its disc holds no other point that is. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/oracle.h"

typedef struct checker {
    disc_search search;
    bool *is_removed;
    nearlab_index end; /* the points from here on are still to come */
    nearlab_index rival;
} checker;

static bool is_alive(const checker *c, nearlab_index point) {
    return point < c->end && !c->is_removed[point];
}

/* The removed points at the front of a place are passed over for good. */
static bool look_for_better(void *context, const place *found, bool on_boundary) {
    checker *c = context;
    place *own = &c->search.all.items[found - c->search.all.items];
    const nearlab_index *members = c->search.all.members;
    for (; own->count > 1 && c->is_removed[members[own->first]]; own->count--)
        own->first++;
    if (!is_alive(c, members[own->first]))
        return true;
    if (!on_boundary || members[own->first] < c->rival)
        c->rival = members[own->first];
    return on_boundary;
}

verdict oracle_updates(inquiry asked, const nearlab_index *removals, const nearlab_index *nearest) {
    verdict result = {0};
    arena memory = {0};
    const size_t rounds = asked.queries->count;
    checker c = {.is_removed = arena_allocate(&memory, asked.set->count, sizeof(bool)),
                 .end = (nearlab_index)(asked.set->count - rounds)};
    disc_search_init(&c.search, &memory, asked.set, asked.space);
    for (size_t round = 0; round < rounds; round++) {
        c.end++;
        c.is_removed[removals[round]] = true;
        const nearlab_index given = c.rival = nearest[round];
        if (!is_alive(&c, given)) {
            verdict_wrong_row(&result, round, "round %zu: point %u is not in the index", round,
                              given);
            continue;
        }
        disc_through(&c.search, coordinates_of(asked.queries, round),
                     coordinates_of(asked.set, given));
        if (!disc_visit(&c.search, look_for_better, &c))
            verdict_wrong_row(&result, round, "round %zu: %u is nearer than %u", round, c.rival,
                              given);
        else if (c.rival != given)
            verdict_tie(&result, "round %zu: %u is as near as %u", round, c.rival, given);
    }
    disc_search_clear(&c.search);
    arena_release(&memory);
    return result;
}
