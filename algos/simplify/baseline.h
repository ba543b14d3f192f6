/* Simplifying each border by itself, blind to the others. The including file defines how. */
#ifndef ALGOS_SIMPLIFY_BASELINE_H
#define ALGOS_SIMPLIFY_BASELINE_H

#include "algos/simplify/tolerance.h"

#include <string.h>

/* Sets `stays` for the places between the two that are to stay. `room` has an entry for each place,
 * twice over. */
static void choose_places(shortcut s, nl_index from, nl_index to, bool *stays, nl_index *room);

static nearlab_status solve(nl_job *job) {
    nl_borders b;
    if (!nl_borders_find_sites(job, &b) || !nl_borders_trace(job, &b, true))
        return NEARLAB_NO_MEMORY;
    bool *stays = nl_allocate(&job->heap, b.count, sizeof *stays);
    nl_index *room = nl_allocate(&job->heap, 2 * (size_t)b.count, sizeof *room);
    if (!stays || !room)
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    for (size_t level = 0; level < job->simplify.detail.level_count; level++) {
        memset(stays, 0, b.count * sizeof *stays);
        for (nl_index first = 0; first < b.count; first = b.places[first].end)
            choose_places(shortcut_at_level(job, &b, level), first, b.places[first].end - 1, stays,
                          room);
        for (nl_index i = 0; i < b.count; i++)
            if (b.places[i].is_free && !stays[i])
                b.levels[b.places[i].site] &= ~(UINT32_C(1) << level);
    }
    nl_borders_answer(job, &b);
    return NEARLAB_OK;
}

#endif
