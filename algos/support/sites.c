#include "algos/support/sites.h"

#include "algos/support/order.h"
#include "algos/support/random.h"

/* The entries are one place's points, by index. */
static void pair_duplicates(const nl_entry *group, nl_index size, nl_index *nearest) {
    nearest[group[0].index] = size > 1 ? group[1].index : NEARLAB_NONE;
    for (nl_index i = 1; i < size; i++)
        nearest[group[i].index] = group[0].index;
}

bool nl_collect_sites(nl_job *job, nl_sites *sites, nl_index *nearest) {
    nl_entry *entries = nl_entries_of(&job->heap, job->points, job->count);
    sites->at = nl_allocate(&job->heap, job->count + 1, sizeof *sites->at);
    sites->label = nl_allocate(&job->heap, job->count + 1, sizeof *sites->label);
    if (!entries || !sites->at || !sites->label)
        return false;
    nl_sort_entries(entries, job->count);

    sites->at[NL_NO_SITE] = (nl_point){0, 0};
    sites->label[NL_NO_SITE] = NEARLAB_NONE;
    sites->count = 0;
    for (nl_index first = 0, end = 0; first < job->count; first = end) {
        while (end < job->count && nl_same_place(entries[end].at, entries[first].at))
            end++;
        sites->count++;
        sites->at[sites->count] = entries[first].at;
        sites->label[sites->count] = entries[first].index;
        if (nearest)
            pair_duplicates(entries + first, end - first, nearest);
    }
    nl_free(&job->heap, entries);
    return true;
}

void nl_answer_from_sites(const nl_sites *sites, const nl_index *nearest_site, nl_index *nearest) {
    for (nl_index site = 1; site <= sites->count; site++)
        if (nearest[sites->label[site]] == NEARLAB_NONE)
            nearest[sites->label[site]] = sites->label[nearest_site[site]];
}

static void shuffle(nl_index *order, nl_index count) {
    uint64_t random = 1;
    for (nl_index left = count; left > 1; left--) {
        const nl_index chosen = nl_random_below(&random, left), held = order[chosen];
        order[chosen] = order[left - 1];
        order[left - 1] = held;
    }
}

nl_index *nl_order_sites(nl_job *job, const nl_sites *sites, nl_site_order kind) {
    nl_index *order = nl_allocate_zeroed(&job->heap, job->count, sizeof *order);
    if (!order)
        return NULL;
    for (nl_index site = 1; site <= sites->count; site++)
        order[kind == NL_INPUT_ORDER ? sites->label[site] : site - 1] = site;
    /* In input order, duplicates leave gaps. */
    for (nl_index from = 0, to = 0; to < sites->count; from++)
        if (order[from] != NL_NO_SITE)
            order[to++] = order[from];
    if (kind == NL_RANDOM_ORDER)
        shuffle(order, sites->count);
    return order;
}

bool nl_renumber_sites(nl_heap *heap, nl_sites *sites, nl_index *order) {
    nl_point *at = nl_allocate(heap, sites->count + 1, sizeof *at);
    nl_index *label = nl_allocate(heap, sites->count + 1, sizeof *label);
    if (!at || !label)
        return false;
    for (nl_index site = 0; site <= sites->count; site++) {
        at[site] = sites->at[site ? order[site - 1] : NL_NO_SITE];
        label[site] = sites->label[site ? order[site - 1] : NL_NO_SITE];
    }
    nl_free(heap, sites->at);
    nl_free(heap, sites->label);
    nl_free(heap, order);
    *sites = (nl_sites){at, label, sites->count};
    return true;
}

#define FIRST_OF_SITE (UINT32_C(1) << 31)

bool nl_map_sites(nl_job *job, nl_sites *sites, nl_index **site_of) {
    nl_index *map = *site_of = nl_allocate(&job->heap, job->count, sizeof *map);
    if (!map || !nl_collect_sites(job, sites, map))
        return false;
    /* So far a duplicate has its lowest equal point, and that one a higher. */
    for (nl_index site = 1; site <= sites->count; site++)
        map[sites->label[site]] = site | FIRST_OF_SITE;
    for (nl_index i = 0; i < job->count; i++)
        map[i] = map[i] & FIRST_OF_SITE ? map[i] & ~FIRST_OF_SITE : map[map[i]];
    return true;
}
