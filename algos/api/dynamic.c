/* The dynamic index of nearlab.h. Setting a call up costs more than a single change or query, so
 * those go without where they can. */
#include "algos/api/search.h"
#include "algos/neighbours/dynamic/binary_structure.h"

static nearlab_dynamic *create_index(const nl_call *call, const nearlab_search *draft) {
    nearlab_dynamic *index = nl_allocate_zeroed(draft->memory, 1, sizeof *index);
    if (!index || !nl_keep_draft(draft, &index->search))
        return NULL;
    index->search.metric = call->choice.metric;
    index->search.structure = index;
    index->takes_any_point = !call->arithmetic->whole_bits && !call->choice.metric.wraps;
    index->isa = call->job.kernel.isa;
    ((nl_updates_solver *)call->solver)(index);
    nl_dynamic_init(index);
    return index;
}

nearlab_status nearlab_dynamic_create(const nearlab_options *options, nearlab_dynamic **index) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory, .is_dynamic = true};
    const bool fits = nl_draft_search(&draft, options);
    nearlab_dynamic *result = NULL;
    nl_call call;
    if (nl_call_begin(&call, &nl_updates_task, NULL, 0, options,
                      fits ? nl_unless_given(index) : "a name is too long") &&
        !(result = create_index(&call, &draft)))
        call.status = NEARLAB_NO_MEMORY;
    nl_memory_release(&memory);
    if (index)
        *index = result;
    return nl_call_end(&call);
}

void nearlab_dynamic_free(nearlab_dynamic *index) {
    if (index) {
        nl_dynamic_release(index);
        nl_memory_release(index->search.memory);
    }
}

const nearlab_search *nearlab_dynamic_search(const nearlab_dynamic *index) {
    return index ? &index->search : NULL;
}

size_t nearlab_dynamic_count(const nearlab_dynamic *index) {
    return index ? index->search.count : 0;
}

nearlab_point nearlab_dynamic_point(const nearlab_dynamic *index, nearlab_index id) {
    const nl_member *member = index ? nl_dynamic_member(index, id) : NULL;
    return member ? member->at : (nearlab_point){(double)NAN, (double)NAN};
}

static nearlab_cost *cost_wanted(const nearlab_options *options) {
    return options && options->size > offsetof(nearlab_options, cost) ? options->cost : NULL;
}

static bool needs_no_call(const nearlab_dynamic *index, nl_point p,
                          const nearlab_options *options) {
    return index->takes_any_point && isfinite(p.x) && isfinite(p.y) && nl_floating_is_default() &&
           !cost_wanted(options);
}

static const char *check_room(const nearlab_dynamic *index, size_t count) {
    return !index ? nl_unless_given(false)
           : count > NEARLAB_MAX_POINTS - index->search.count
               ? "the index would hold more than NEARLAB_MAX_POINTS"
           : count > NEARLAB_NONE - index->next_id ? "the index has used up its ids"
                                                   : NULL;
}

nearlab_status nearlab_dynamic_insert(nearlab_dynamic *index, const nearlab_point *points,
                                      size_t count, const nearlab_options *given,
                                      nearlab_index *first_id) {
    const char *cause = check_room(index, count);
    if (index && first_id)
        *first_id = index->next_id;
    if (!cause && points && count == 1 && needs_no_call(index, points[0], given) &&
        nl_dynamic_try_adding(index, points[0]))
        return NEARLAB_OK;
    const nearlab_options options = nl_options_of_search(nearlab_dynamic_search(index), given);
    nl_call call;
    if (nl_call_begin(&call, &nl_updates_task, points, count, &options, cause) && count > 0 &&
        !(count == 1 && nl_dynamic_try_adding(index, call.points[0])) &&
        !nl_dynamic_insert(&call.job, index, call.points, (nl_index)count))
        call.status = NEARLAB_NO_MEMORY;
    return nl_call_end(&call);
}

/* Returns how many of the ids, from the first on, are those of distinct points. */
static size_t count_sound_ids(const nearlab_dynamic *index, const nearlab_index *ids, size_t count,
                              nl_member **last) {
    size_t sound = 0;
    for (; sound < count && (*last = nl_dynamic_member(index, ids[sound])) && !(*last)->is_leaving;
         sound++)
        (*last)->is_leaving = true;
    for (size_t i = 0; sound < count && i < sound; i++)
        nl_dynamic_member(index, ids[i])->is_leaving = false;
    return sound;
}

/* Without memory it does no harm to wait for the next removal. */
static void rebuild(nearlab_dynamic *index, const nearlab_options *given) {
    nearlab_options options = nl_options_of_search(&index->search, given);
    options.isa = NULL;
    options.error = NULL;
    nl_call call;
    if (nl_call_begin(&call, &nl_updates_task, NULL, 0, &options, NULL)) {
        call.job.team.size = nl_thread_count(options.threads, index->search.count);
        nl_dynamic_insert(&call.job, index, NULL, 0);
    }
    nl_call_end(&call);
}

nearlab_status nearlab_dynamic_remove(nearlab_dynamic *index, const nearlab_index *ids,
                                      size_t count, const nearlab_options *given) {
    const bool all_given = index && (ids || count == 0);
    nl_member *last = NULL;
    const size_t sound = all_given ? count_sound_ids(index, ids, count, &last) : 0;
    if (!all_given || sound < count) {
        nearlab_error error = {.point = all_given ? (nl_index)sound : NEARLAB_NONE},
                      *wanted = nl_complete_options(given).error;
        if (all_given)
            nl_explain(&error, "the id %u is not in the index, or is given twice", ids[sound]);
        else
            nl_explain(&error, "%s", nl_unless_given(false));
        if (wanted)
            *wanted = error;
        return NEARLAB_BAD_ARGUMENT;
    }
    nearlab_cost *cost = cost_wanted(given);
    const double started_at = cost ? seconds_now() : 0;
    if (cost)
        *cost = (nearlab_cost){0};
    for (size_t i = 0; i < count; i++)
        nl_dynamic_remove(index, i + 1 < count ? nl_dynamic_member(index, ids[i]) : last);
    if (nl_dynamic_wants_rebuilding(index))
        rebuild(index, given);
    if (cost)
        *cost = (nearlab_cost){0, seconds_now() - started_at, cost->peak_bytes};
    return NEARLAB_OK;
}

nearlab_status nearlab_dynamic_nearest(const nearlab_dynamic *index, nearlab_point query,
                                       const nearlab_options *options, nearlab_index *id) {
    if (id)
        *id = index && nl_is_plane(&index->search.metric) && needs_no_call(index, query, options)
                  ? nl_dynamic_plainly_nearest(index, query)
                  : NEARLAB_NONE;
    return id && *id != NEARLAB_NONE
               ? NEARLAB_OK
               : nearlab_knn_arrays(nearlab_dynamic_search(index), &query, 1, 1, options, id, NULL);
}
