#include "algos/neighbours/search/fast/frontier.h"

enum { LEAST_SIZE = 128 };

void nl_frontier_clear(nl_frontier *frontier) {
    frontier->heap_count = frontier->reached = 0;
    frontier->size = frontier->table ? LEAST_SIZE : 0;
    if (frontier->table)
        memset(frontier->table, 0, LEAST_SIZE * sizeof(const nl_point *));
}

/* Where the site is, or belongs. */
static const nl_point **place_of(const nl_point **table, size_t size, const nl_point *at) {
    size_t place = (size_t)((uint64_t)(uintptr_t)at * UINT64_C(0x9e3779b97f4a7c15) >> 32);
    while (table[place & (size - 1)] && table[place & (size - 1)] != at)
        place++;
    return &table[place & (size - 1)];
}

/* The table has room for twice its capacity, so that the old entries can wait behind the new. */
static bool grow(nl_frontier *f, nl_memory *memory) {
    const size_t size = f->size ? 2 * f->size : LEAST_SIZE, entry = sizeof(const nl_point *);
    if (size > f->capacity) {
        const nl_point **table = nl_allocate(memory, 2 * size, entry);
        nl_graph_site *heap = nl_allocate(memory, size / 2, sizeof *heap);
        if (!table || !heap)
            return false;
        if (f->table) {
            memcpy(table, f->table, f->size * entry);
            memcpy(heap, f->heap, f->heap_count * sizeof *heap);
            nl_free(memory, f->table);
            nl_free(memory, f->heap);
        }
        f->table = table;
        f->heap = heap;
        f->capacity = size;
    }
    const nl_point *const *old = memcpy(f->table + size, f->table, f->size * entry);
    memset(f->table, 0, size * entry);
    for (size_t i = 0; i < f->size; i++)
        if (old[i])
            *place_of(f->table, size, old[i]) = old[i];
    f->size = size;
    return true;
}

bool nl_frontier_reach(nl_frontier *frontier, nl_memory *memory, const nl_point *at) {
    if (2 * frontier->reached == frontier->size && !grow(frontier, memory)) {
        frontier->out_of_memory = true;
        return false;
    }
    const nl_point **place = place_of(frontier->table, frontier->size, at);
    const bool is_new = !*place;
    *place = at;
    frontier->reached += is_new;
    return is_new;
}
