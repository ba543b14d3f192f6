/* Sorting and selecting points by their coordinates, which takes no arithmetic. */
#ifndef ALGOS_CORE_SORT_H
#define ALGOS_CORE_SORT_H

#include "algos/core/memory.h"
#include "predicates/catalog.h"

typedef struct nl_entry {
    nl_point at;
    nl_index index;
} nl_entry;

NL_INLINE bool nl_same_place(nl_point a, nl_point b) {
    return a.x == b.x && a.y == b.y;
}

/* By (x, y); along NL_Y by (y, -x), which is the same order after a quarter turn. */
NL_INLINE bool nl_precedes(nl_point a, nl_point b, nl_axis axis) {
    if (axis == NL_X)
        return NL_LIKELY(a.x != b.x) ? a.x < b.x : a.y < b.y;
    return NL_LIKELY(a.y != b.y) ? a.y < b.y : a.x > b.x;
}

/* Each point with its index. Null without memory. */
nl_entry *nl_entries_of(nl_memory *memory, const nl_point *points, nl_index count);

/* Both order equal points by index. */
void nl_sort_entries(nl_entry *entries, nl_index count);
/* Puts the entry of the given rank in its place, and the others on their side of it. */
void nl_select_entry(nl_entry *entries, nl_index count, nl_index rank, nl_axis axis);

void nl_sort_indexes(nl_index *indexes, size_t count);
/* Quicker, with room for as many again. */
void nl_sort_indexes_with_room(nl_index *indexes, size_t count, nl_index *room);

/* For qsort. Pairs go by (a, b), and may be any struct that starts with those. */
int nl_compare_indexes(const void *left, const void *right);
int nl_compare_pairs(const void *left, const void *right);

#endif
