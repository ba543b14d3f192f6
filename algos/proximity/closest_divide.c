/* The closest pair by divide and conquer, as in Kobbelt's slides. Each half comes back sorted by y,
 * and only a strip along the cut is searched. O(n log n). */
#include "algos/proximity/pairs.h"
#include "algos/support/order.h"

#include <string.h>

static void merge_by_y(nl_entry *entries, nl_index half, nl_index count, nl_entry *room) {
    memcpy(room, entries, half * sizeof *entries);
    for (nl_index left = 0, right = half, out = 0; left < half;)
        entries[out++] = right < count && entries[right].at.y < room[left].at.y ? entries[right++]
                                                                                : room[left++];
}

/* Within each half no two points are nearer than the best pair, so few are in reach of any one. */
static void search_strip(nl_job *job, const nl_entry *entries, nl_index count, double cut,
                         nl_entry *strip) {
    nl_index length = 0;
    for (nl_index i = 0; i < count; i++) {
        if (is_out_of_reach(job, entries[i].at.x, cut))
            continue;
        for (nl_index j = length; j-- > 0 && !is_out_of_reach(job, entries[i].at.y, strip[j].at.y);)
            offer_pair(job, entries[i].index, strip[j].index, SHORTEST);
        strip[length++] = entries[i];
    }
}

static void conquer(nl_job *job, nl_entry *entries, nl_index count, nl_entry *room) {
    if (count < 2)
        return;
    const nl_index half = count / 2;
    const double cut = entries[half].at.x;
    conquer(job, entries, half, room);
    conquer(job, entries + half, count - half, room);
    merge_by_y(entries, half, count, room);
    search_strip(job, entries, count, cut, room);
}

static nearlab_status solve_closest(nl_job *job) {
    nl_sites sites;
    nl_entry *entries = nl_allocate(&job->heap, 2 * (size_t)job->count, sizeof *entries);
    if (!entries || !start_closest(job, &sites))
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < sites.count; i++)
        entries[i] = (nl_entry){sites.at[i + 1], sites.label[i + 1]};
    conquer(job, entries, sites.count, entries + sites.count);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "divide",
    .summary = "divide and conquer, merging by y",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_CLOSEST] = solve_closest},
};
