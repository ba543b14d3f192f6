/* The locator of nearlab.h. It is a search whose structure is an nl_locator. */
#include "algos/api/edges.h"
#include "algos/api/search.h"
#include "algos/polygons/locate/task.h"

struct nearlab_locator {
    nearlab_search search;
};

static bool starts_part(const nearlab_ring *rings, const nl_index *parts, nl_index r) {
    if (!parts)
        return !rings[r].is_hole;
    return r == 0 || rings[r].feature != rings[r - 1].feature || parts[r] != parts[r - 1];
}

static nearlab_status build(nl_call *call, const nearlab_polygons *polygons, const nl_index *parts,
                            nearlab_search *draft) {
    nl_memory *memory = &call->job.memory;
    nl_locator *locator = nl_allocate(memory, 1, sizeof *locator);
    if (!locator)
        return NEARLAB_NO_MEMORY;
    draft->structure = locator;
    *locator =
        (nl_locator){.polygons = polygons,
                     .part_of = nl_allocate(memory, polygons->ring_count, sizeof(nl_index)),
                     .feature_of = nl_allocate(memory, polygons->ring_count, sizeof(nl_index))};
    if (!locator->part_of || !locator->feature_of ||
        !nl_reserve_edges(memory, &locator->boundary, polygons->vertex_count))
        return NEARLAB_NO_MEMORY;
    for (nl_index r = 0, count = 0; r < polygons->ring_count; r++) {
        count += starts_part(polygons->rings, parts, r);
        locator->part_of[r] = count - 1;
        locator->feature_of[count - 1] = polygons->rings[r].feature;
        nl_add_ring(memory, &locator->boundary, polygons->vertices, polygons->rings[r], count - 1);
    }
    const nearlab_status status = ((nl_locator_solver *)call->solver)(&call->job, locator);
    locator->polygons = NULL;
    nl_memory_move_all(memory, draft->memory);
    return status;
}

nearlab_status nearlab_locator_build_parts(const nearlab_polygons *polygons,
                                           const nearlab_index *parts,
                                           const nearlab_options *options,
                                           nearlab_locator **locator) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory, .metric = nl_plane}, *result = NULL;
    const char *error =
        nl_draft_search(&draft, options) ? nl_check_rings(polygons) : "a name is too long";
    const nearlab_polygons given = error ? (nearlab_polygons){0} : *polygons;
    nl_call call;
    if (nl_call_begin(&call, &nl_locator_task, given.vertices, given.vertex_count, options,
                      error ? error : nl_unless_given(locator)) &&
        (call.status = build(&call, &given, parts, &draft)) == NEARLAB_OK)
        call.status = nl_finish_search(&call.job, &draft, &result);
    nl_call_end(&call);
    nl_memory_release(&memory);
    if (locator)
        *locator = (nearlab_locator *)result;
    return call.status;
}

nearlab_status nearlab_locator_build(const nearlab_polygons *polygons,
                                     const nearlab_options *options, nearlab_locator **locator) {
    return nearlab_locator_build_parts(polygons, NULL, options, locator);
}

void nearlab_locator_free(nearlab_locator *locator) {
    nearlab_search_free((nearlab_search *)locator);
}

nearlab_status nearlab_locate(const nearlab_locator *locator, const nearlab_point *queries,
                              size_t query_count, const nearlab_options *given,
                              nearlab_location_receiver *receive, void *context) {
    const nearlab_options options = nl_options_of_search((const nearlab_search *)locator, given);
    nl_call call;
    if (nl_call_begin(&call, &nl_locate_task, queries, query_count, &options,
                      nl_unless_given(locator && receive)) &&
        locator)
        call.status = ((nl_locate_solver *)call.solver)(
            &call.job, &(nl_locate_request){locator->search.structure, queries,
                                            (nl_index)query_count, receive, context, options.stop});
    return nl_call_end(&call);
}
