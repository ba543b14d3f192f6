/* `divide`: split the sites at their median x, find the closest pair of each half, and then search
 * only a strip along the cut, in order of y. O(n log n).
 *
 * Invariant: each half comes back sorted by y, with no pair in it closer than the best so far.
 *
 * Bentley and Shamos, "Divide-and-conquer in multidimensional space". */
#include "algos/core/sort.h"
#include "algos/neighbours/closest/strip_tmpl.h"

#include <string.h>

static void merge_by_y(nl_entry *entries, nl_index half, nl_index count, nl_entry *room) {
    memcpy(room, entries, half * sizeof *entries);
    for (nl_index left = 0, right = half, out = 0; left < half;)
        entries[out++] = right < count && entries[right].at.y < room[left].at.y ? entries[right++]
                                                                                : room[left++];
}

/* Within each half no two points are nearer than the best pair, so few are in reach of any one. */
static void search_strip(const best_pair *best, const nl_entry *entries, nl_index count, double cut,
                         nl_entry *strip) {
    nl_index length = 0;
    for (nl_index i = 0; i < count; i++) {
        if (is_out_of_reach(best, entries[i].at.x, cut))
            continue;
        for (nl_index j = length;
             j-- > 0 && !is_out_of_reach(best, entries[i].at.y, strip[j].at.y);)
            offer_pair(best, entries[i].index, strip[j].index);
        strip[length++] = entries[i];
    }
}

static void conquer(const best_pair *best, nl_entry *entries, nl_index count, nl_entry *room) {
    if (count < 2)
        return;
    const nl_index half = count / 2;
    const double cut = entries[half].at.x;
    conquer(best, entries, half, room);
    conquer(best, entries + half, count - half, room);
    merge_by_y(entries, half, count, room);
    search_strip(best, entries, count, cut, room);
}

static nearlab_status solve_closest(nl_job *job, const nl_closest_request *request) {
    nl_sites sites;
    best_pair best;
    nl_entry *entries = nl_allocate(&job->memory, 2 * (size_t)request->count, sizeof *entries);
    if (!entries || !start_closest(job, request, &best, &sites))
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < sites.count; i++)
        entries[i] = (nl_entry){sites.at[i + 1], sites.label[i + 1]};
    conquer(&best, entries, sites.count, entries + sites.count);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "divide",
    .summary = "divide and conquer, merging by y",
    .solvers = {NL_SOLVES(closest, solve_closest)},
};
