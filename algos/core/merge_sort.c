#include "algos/core/merge_sort.h"

void nl_merge_runs(const nl_index *from, nl_index *to, size_t count, size_t run,
                   nl_index_order *is_before, void *context) {
    for (size_t first = 0; first < count; first += 2 * run) {
        const size_t middle = first + run < count ? first + run : count,
                     end = middle + run < count ? middle + run : count;
        for (size_t i = first, j = middle, next = first; next < end; next++)
            to[next] =
                from[i == middle || (j < end && is_before(context, from[j], from[i])) ? j++ : i++];
    }
}

nl_index *nl_sorted_indexes(nl_memory *memory, nl_index count, nl_index_order *is_before,
                            void *context) {
    nl_index *sorted = nl_allocate(memory, count, sizeof *sorted),
             *room = nl_allocate(memory, count, sizeof *room);
    if (!sorted || !room)
        return NULL;
    for (nl_index i = 0; i < count; i++)
        sorted[i] = i;
    for (size_t run = 1; run < count; run *= 2) {
        nl_index *merged = room;
        nl_merge_runs(sorted, merged, count, run, is_before, context);
        room = sorted;
        sorted = merged;
    }
    nl_free(memory, room);
    return sorted;
}
