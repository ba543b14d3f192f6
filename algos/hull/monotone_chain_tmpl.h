/* The hull by the monotone chain (chain_tmpl.h). Then the diameter, by rotating calipers round that
 * hull.
 *
 * The including file need not define anything. */
#ifndef ALGOS_HULL_MONOTONE_CHAIN_TMPL_H
#define ALGOS_HULL_MONOTONE_CHAIN_TMPL_H

#include "algos/core/best_pair_tmpl.h"
#include "algos/hull/chain_tmpl.h"
#include "algos/hull/task.h"

/* Lists the points that may be corners, and changes `count` to their number. Null without memory.
 */
typedef nl_entry *candidate_filter(nl_memory *memory, const nl_point *points, nl_index *count);

static nl_entry *find_corners(nl_job *job, const nl_point *points, nl_index count,
                              candidate_filter *candidates, nl_index *corner_count) {
    nl_index distinct = 0;
    nl_entry *sorted = candidates(&job->memory, points, &count);
    nl_entry *corners =
        sorted ? nl_allocate(&job->memory, 2 * (size_t)count, sizeof *corners) : NULL;
    if (!corners)
        return NULL;
    nl_sort_entries(sorted, count);
    for (nl_index i = 0; i < count; i++)
        if (i == 0 || !nl_same_place(sorted[i].at, sorted[i - 1].at))
            sorted[distinct++] = sorted[i];
    nl_job_built(job);
    *corner_count = chain(&job->kernel, sorted, distinct, corners);
    return corners;
}

static nearlab_status find_hull(nl_job *job, const nl_hull_request *request,
                                candidate_filter *candidates) {
    nl_index count;
    const nl_entry *corners =
        find_corners(job, request->points, request->count, candidates, &count);
    if (!corners || count > request->count)
        return corners ? NEARLAB_INCONSISTENT : NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < count; i++)
        request->corners[i] = corners[i].index;
    *request->corner_count = count;
    return NEARLAB_OK;
}

/* For each edge, the far caliper moves on while the hull still leads away from it. The ends of a
 * diameter have parallel tangents that touch nothing else, so they meet here. */
static nearlab_status find_diameter(nl_job *job, const nl_diameter_request *request,
                                    candidate_filter *candidates) {
    const best_pair best = {&job->kernel, request->points, request->pair, LONGEST};
    nl_index count;
    const nl_entry *c = find_corners(job, request->points, request->count, candidates, &count);
    if (!c)
        return NEARLAB_NO_MEMORY;
    if (count == 1 && request->count > 1)
        offer_pair(&best, 0, 1);
    for (nl_index i = 0, far = 1; count > 1 && i < count; i++) {
        const nl_entry from = c[i], to = c[(i + 1) % count];
        far = far > i ? far : i + 1;
        while (far + 1 < i + count &&
               turn(&job->kernel, from.at, to.at, c[far % count].at, c[(far + 1) % count].at) > 0)
            far++;
        offer_pair(&best, from.index, c[far % count].index);
        offer_pair(&best, to.index, c[far % count].index);
    }
    return NEARLAB_OK;
}

#endif
