/* The hull by Andrew's monotone chain, and the diameter by rotating calipers round it. The
 * including file defines `candidates`. */
#ifndef ALGOS_PROXIMITY_HULL_H
#define ALGOS_PROXIMITY_HULL_H

#include "algos/proximity/pairs.h"
#include "algos/support/order.h"

/* The points that may be corners. Null without memory. */
static nl_entry *candidates(nl_job *job, nl_index *count);

/* The lower chain from left to right, then the upper back. Returns the number of corners. */
static nl_index chain(nl_kernel *kernel, const nl_entry *sorted, nl_index count,
                      nl_entry *corners) {
    nl_index length = 0;
    for (nl_index step = 0, kept = 1; step + 1 < 2 * count; step++) {
        const nl_entry next = sorted[step < count ? step : 2 * count - 2 - step];
        kept = step == count ? length : kept;
        while (length > kept &&
               orient(kernel, corners[length - 2].at, corners[length - 1].at, next.at) <= 0)
            length--;
        corners[length++] = next;
    }
    return length - (length > 1);
}

static nl_entry *find_corners(nl_job *job, nl_index *corner_count) {
    nl_index count, distinct = 0;
    nl_entry *sorted = candidates(job, &count);
    nl_entry *corners = sorted ? nl_allocate(&job->heap, 2 * (size_t)count, sizeof *corners) : NULL;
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

static nearlab_status solve_hull(nl_job *job) {
    nl_index count;
    const nl_entry *corners = find_corners(job, &count);
    if (!corners || count > job->count)
        return corners ? NEARLAB_INCONSISTENT : NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < count; i++)
        job->hull.corners[i] = corners[i].index;
    *job->hull.count = count;
    return NEARLAB_OK;
}

/* For each edge, the far caliper moves on while the hull still leads away from it. The ends of a
 * diameter have parallel tangents that touch nothing else, so they meet here. */
static nearlab_status solve_diameter(nl_job *job) {
    nl_index count;
    const nl_entry *c = find_corners(job, &count);
    if (!c)
        return NEARLAB_NO_MEMORY;
    if (count == 1 && job->count > 1)
        offer_pair(job, 0, 1, LONGEST);
    for (nl_index i = 0, far = 1; count > 1 && i < count; i++) {
        const nl_entry from = c[i], to = c[(i + 1) % count];
        far = far > i ? far : i + 1;
        while (far + 1 < i + count && turn_between(&job->kernel, from.at, to.at, c[far % count].at,
                                                   c[(far + 1) % count].at) > 0)
            far++;
        offer_pair(job, from.index, c[far % count].index, LONGEST);
        offer_pair(job, to.index, c[far % count].index, LONGEST);
    }
    return NEARLAB_OK;
}

#endif
