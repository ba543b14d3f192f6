#include "algos/neighbours/search/trees/site_tree.h"

bool nl_list_places(nl_memory *memory, const nl_search_request *request, nl_places *places) {
    nl_entry *entries = nl_entries_of(memory, request->points, request->count);
    *places = (nl_places){entries, 0, nl_allocate(memory, request->count, sizeof(nl_index))};
    if (!entries || !places->next_equal)
        return false;
    nl_sort_entries(entries, request->count);
    for (nl_index i = 0; i < request->count; i++) {
        const nl_entry entry = entries[i];
        places->next_equal[entry.index] =
            i + 1 < request->count && nl_same_place(entry.at, entries[i + 1].at)
                ? entries[i + 1].index
                : NEARLAB_NONE;
        if (i == 0 || !nl_same_place(entry.at, entries[places->count - 1].at))
            entries[places->count++] = entry;
    }
    return true;
}
