#include "algos/spatial/sites.h"

#include "algos/core/random.h"
#include "algos/core/sort.h"

bool nl_collect_sites(nl_memory *memory, const nl_point *points, nl_index count, nl_sites *sites,
                      nl_index *originals) {
    nl_entry *entries = nl_entries_of(memory, points, count);
    sites->at = nl_allocate(memory, count + 1, sizeof *sites->at);
    sites->label = nl_allocate(memory, count + 1, sizeof *sites->label);
    if (!entries || !sites->at || !sites->label)
        return false;
    nl_sort_entries(entries, count);

    sites->at[NL_NO_SITE] = (nl_point){0, 0};
    sites->label[NL_NO_SITE] = NEARLAB_NONE;
    sites->count = 0;
    sites->point_count = count;
    for (nl_index first = 0, end = 0; first < count; first = end) {
        while (end < count && nl_same_place(entries[end].at, entries[first].at))
            end++;
        sites->count++;
        sites->at[sites->count] = entries[first].at;
        sites->label[sites->count] = entries[first].index;
        for (nl_index i = first; originals && i < end; i++)
            originals[entries[i].index] = i == first ? NEARLAB_NONE : entries[first].index;
    }
    nl_free(memory, entries);
    return true;
}

/* Downward, so that each original is left with its lowest duplicate. */
void nl_pair_duplicates(nl_index *originals, nl_index count) {
    for (nl_index i = count; i-- > 0;)
        if (originals[i] < i)
            originals[originals[i]] = i;
}

nl_index *nl_order_sites(nl_memory *memory, const nl_sites *sites, nl_site_order kind) {
    nl_index *order = nl_allocate_zeroed(memory, sites->point_count, sizeof *order);
    if (!order)
        return NULL;
    for (nl_index site = 1; site <= sites->count; site++)
        order[kind == NL_INPUT_ORDER ? sites->label[site] : site - 1] = site;
    /* In input order, duplicates leave gaps. */
    for (nl_index from = 0, to = 0; to < sites->count; from++)
        if (order[from] != NL_NO_SITE)
            order[to++] = order[from];
    if (kind == NL_RANDOM_ORDER)
        nl_shuffle(order, sites->count);
    return order;
}

bool nl_renumber_sites(nl_memory *memory, nl_sites *sites, nl_index *order) {
    nl_point *at = nl_allocate(memory, sites->count + 1, sizeof *at);
    nl_index *label = nl_allocate(memory, sites->count + 1, sizeof *label);
    if (!at || !label)
        return false;
    for (nl_index site = 0; site <= sites->count; site++) {
        at[site] = sites->at[site ? order[site - 1] : NL_NO_SITE];
        label[site] = sites->label[site ? order[site - 1] : NL_NO_SITE];
    }
    nl_free(memory, sites->at);
    nl_free(memory, sites->label);
    nl_free(memory, order);
    *sites = (nl_sites){at, label, sites->count, sites->point_count};
    return true;
}

bool nl_map_sites(nl_memory *memory, const nl_point *points, nl_index count, nl_sites *sites,
                  nl_index **site_of) {
    nl_index *map = *site_of = nl_allocate(memory, count, sizeof *map);
    if (!map || !nl_collect_sites(memory, points, count, sites, map))
        return false;
    /* A flag tells the sites' numbers from the originals, which come before their duplicates. */
    const nl_index is_site = UINT32_C(1) << 31;
    for (nl_index site = 1; site <= sites->count; site++)
        map[sites->label[site]] = site | is_site;
    for (nl_index i = 0; i < count; i++)
        map[i] = map[i] & is_site ? map[i] & ~is_site : map[map[i]];
    return true;
}
