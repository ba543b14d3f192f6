/* Building and freeing the searches of nearlab.h. */
#include "algos/api/search.h"

#include <stdio.h>
#include <string.h>

static bool copy_name(char copy[NL_NAME_ROOM], const char *given, const char *usual) {
    return snprintf(copy, NL_NAME_ROOM, "%s", given ? given : usual) < NL_NAME_ROOM;
}

bool nl_draft_search(nearlab_search *draft, const nearlab_options *given) {
    const nearlab_options options = nl_complete_options(given);
    nl_memory_init(draft->memory, options.allocator);
    draft->predicates = options.predicates;
    return copy_name(draft->algorithm, options.algorithm, nl_default_algorithm(&nl_search_task)) &&
           copy_name(draft->arithmetic, options.arithmetic, "");
}

nearlab_options nl_options_of_search(const nearlab_search *search, const nearlab_options *given) {
    nearlab_options options = nl_complete_options(given);
    if (!search)
        return options;
    options.algorithm = search->algorithm;
    options.arithmetic = search->arithmetic[0] ? search->arithmetic : NULL;
    options.predicates = search->predicates;
    options.metric = nl_metric_name(search->metric.kind);
    options.periods = search->periods;
    options.periodic = search->metric.wraps && search->metric.kind != NL_SPHERE && !search->periods
                           ? &search->metric.period
                           : NULL;
    options.allocator = &search->memory->allocator;
    return options;
}

bool nl_keep_draft(const nearlab_search *draft, nearlab_search *kept) {
    nl_memory *memory = nl_allocate(draft->memory, 1, sizeof *memory);
    if (!memory)
        return false;
    *kept = *draft;
    nl_memory_init(kept->memory = memory, &draft->memory->allocator);
    nl_memory_move_all(draft->memory, memory);
    return true;
}

nearlab_status nl_finish_search(nl_job *job, const nearlab_search *draft, nearlab_search **result) {
    nearlab_search *kept = nl_allocate(draft->memory, 1, sizeof *kept);
    if (!kept || !nl_keep_draft(draft, kept))
        return NEARLAB_NO_MEMORY;
    *result = kept;
    job->kernel.tallies[NL_INDEX_BYTES] = kept->memory->bytes;
    nl_job_built(job);
    return NEARLAB_OK;
}

nearlab_status nearlab_search_build(const nearlab_point *points, size_t count,
                                    const nearlab_options *given, nearlab_search **search) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory, .count = (nl_index)count};
    const bool fits = nl_draft_search(&draft, given);
    nearlab_search *result = NULL;
    nl_call call;
    if (nl_call_begin(&call, &nl_search_task, points, count, given,
                      fits ? nl_unless_given(search) : "a name is too long")) {
        draft.metric = call.choice.metric;
        call.status = ((nl_search_solver *)call.solver)(
            &call.job, &(nl_search_request){call.points, (nl_index)count, &draft});
    }
    /* The search has taken over the job's memory, and made a copy of its own. */
    if (call.status == NEARLAB_OK && call.copy)
        nl_free(&memory, call.copy);
    if (call.has_extent) {
        draft.extent[draft.extent_corners++] = call.extent.low;
        draft.extent[draft.extent_corners++] = call.extent.high;
    }
    if (call.status == NEARLAB_OK && !nl_takes_plain_queries(&call))
        draft.find_plainly = NULL;
    if (call.status == NEARLAB_OK)
        call.status = nl_finish_search(&call.job, &draft, &result);
    nl_call_end(&call);
    nl_memory_release(&memory);
    if (search)
        *search = result;
    return call.status;
}

void nearlab_search_free(nearlab_search *search) {
    if (search)
        nl_memory_release(search->memory);
}
