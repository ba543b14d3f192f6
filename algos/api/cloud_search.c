/* The searches of nearlab.h in any dimension. */
#include "algos/api/cloud_call.h"
#include "algos/api/search.h"

/* The search takes over the job's memory. */
static nearlab_status build(nl_cloud_call *own, nearlab_search *draft, nearlab_search **result) {
    nl_job *job = &own->call.job;
    const size_t sides = own->space.periods ? 2 * own->space.dimension : 0;
    const nearlab_status status =
        ((nl_cloud_search_solver *)own->call.solver)(job, &own->cloud, &draft->structure);
    double *periods = nl_allocate(&job->memory, sides, sizeof *periods);
    if (status != NEARLAB_OK || !periods)
        return status != NEARLAB_OK ? status : NEARLAB_NO_MEMORY;
    draft->count = (nl_index)own->cloud.count;
    draft->metric = own->call.choice.metric;
    draft->dimension = own->space.dimension;
    draft->periods = sides ? memcpy(periods, own->space.periods, sides * sizeof *periods) : NULL;
    nl_memory_move_all(&job->memory, draft->memory);
    return nl_finish_search(job, draft, result);
}

/* Not inlined, so that its frame and that of the planar function do not add up. */
__attribute__((noinline)) static nearlab_status
build_in_space(const nearlab_cloud *points, const nearlab_options *given, nearlab_search **search) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory};
    const bool fits = nl_draft_search(&draft, given);
    nl_cloud_call own;
    if (nl_cloud_call_begin(&own, &nl_cloud_search_task, points, given,
                            fits ? nl_unless_given(search) : "a name is too long"))
        own.call.status = build(&own, &draft, search);
    nl_call_end(&own.call);
    nl_memory_release(&memory);
    return own.call.status;
}

nearlab_status nearlab_cloud_search_build(const nearlab_cloud *points,
                                          const nearlab_options *options, nearlab_search **search) {
    nl_planar planar;
    if (search)
        *search = NULL;
    return nl_is_planar(points, options)
               ? NL_IN_PLANE(
                     planar, points, options,
                     nearlab_search_build(planar.points, planar.count, &planar.options, search))
               : build_in_space(points, options, search);
}

static size_t dimension_of(const nearlab_search *search) {
    return search && search->dimension ? search->dimension : 2;
}

__attribute__((noinline)) static nearlab_status
ask_in_space(nl_query_request request, const nearlab_cloud *queries, const nearlab_options *given) {
    const nearlab_search *search = request.search;
    const nearlab_options options = nl_options_of_search(search, given);
    const char *cause = nl_check_query(&request);
    if (!cause && queries && queries->dimension != dimension_of(search))
        cause = "the queries must have the dimension of the search";
    nl_cloud_call own;
    if (!nl_cloud_call_begin(&own, request.k ? &nl_cloud_knn_task : &nl_cloud_within_task,
                             queries ? queries
                                     : &(nearlab_cloud){.dimension = dimension_of(search)},
                             &options, cause))
        return nl_call_end(&own.call);
    request.k = request.k < NEARLAB_MAX_POINTS ? request.k : NEARLAB_MAX_POINTS;
    request.each_point = !queries;
    request.cloud = &own.cloud;
    request.count = queries ? (nl_index)queries->count : search->count;
    request.stop = options.stop;
    nl_call_expect(&own.call, request.count * search->dimension);
    own.call.status = ((nl_cloud_knn_solver *)own.call.solver)(&own.call.job, &request);
    return nl_call_end(&own.call);
}

static nearlab_status ask(const nl_query_request *request, const nearlab_cloud *queries,
                          const nearlab_options *given) {
    const nearlab_search *search = request->search;
    if (!search || search->dimension ||
        (queries && (nl_check_cloud(queries) || queries->dimension != 2)))
        return ask_in_space(*request, queries, given);
    if (!queries)
        return nl_ask(*request, NULL, NEARLAB_EACH_POINT, given);
    if (nl_with_stride(queries).stride == 2)
        return nl_ask(*request, (const nl_point *)queries->coordinates, queries->count, given);
    nl_planar planar;
    const nearlab_options options = nl_options_of_search(search, given);
    return NL_IN_PLANE(planar, queries, &options,
                       nl_ask(*request, planar.points, planar.count, given));
}

nearlab_status nearlab_cloud_knn(const nearlab_search *search, const nearlab_cloud *queries,
                                 size_t k, double radius, unsigned rules,
                                 const nearlab_options *options, nearlab_pair_receiver *receive,
                                 void *context) {
    const nl_query_request request = nl_nearest_request(search, k, radius, rules, receive, context);
    return ask(&request, queries, options);
}

nearlab_status nearlab_cloud_within(const nearlab_search *search, const nearlab_cloud *queries,
                                    double radius, unsigned rules, const nearlab_options *options,
                                    nearlab_pair_receiver *receive, void *context) {
    return ask(&(nl_query_request){.kind = NL_WITHIN,
                                   .search = search,
                                   .radius = radius,
                                   .is_by_index = rules & NEARLAB_BY_INDEX,
                                   .receive = receive,
                                   .context = context},
               queries, options);
}

nearlab_status nearlab_pairs_within(const nearlab_search *search, double radius,
                                    const nearlab_options *options, nearlab_pair_receiver *receive,
                                    void *context) {
    return ask(&(nl_query_request){.kind = NL_WITHIN,
                                   .search = search,
                                   .radius = radius,
                                   .is_by_index = true,
                                   .only_later = true,
                                   .receive = receive,
                                   .context = context},
               NULL, options);
}

nearlab_status nearlab_cloud_within_count(const nearlab_search *search,
                                          const nearlab_cloud *queries, double radius,
                                          const nearlab_options *options, uint32_t *counts) {
    uint32_t unused;
    const bool has_queries = queries ? queries->count > 0 : search && search->count > 0;
    return ask(&(nl_query_request){.kind = NL_WITHIN,
                                   .search = search,
                                   .radius = radius,
                                   .counts = has_queries ? counts : &unused},
               queries, options);
}

static const char *check_box(const double *box, size_t dimension) {
    for (size_t axis = 0; axis < dimension; axis++)
        if (!nl_is_at_most(box[axis], box[dimension + axis]))
            return "the box must not have a low side above its high one, or NaN";
    return NULL;
}

__attribute__((noinline)) static nearlab_status
find_in_space(const nearlab_search *search, const double *box, const nearlab_options *given,
              nearlab_index *inside, size_t *inside_count) {
    const nearlab_options options = nl_options_of_search(search, given);
    const bool all_given = search && box && inside_count && (inside || search->count == 0);
    nl_cloud_call own;
    if (nl_cloud_call_begin(&own, &nl_cloud_box_task,
                            &(nearlab_cloud){.dimension = dimension_of(search)}, &options,
                            all_given ? check_box(box, search->dimension) : nl_unless_given(false)))
        own.call.status = ((nl_cloud_box_solver *)own.call.solver)(&own.call.job, search, box,
                                                                   inside, inside_count);
    return nl_call_end(&own.call);
}

nearlab_status nearlab_cloud_in_box(const nearlab_search *search, const double *box,
                                    const nearlab_options *options, nearlab_index *inside,
                                    size_t *inside_count) {
    return search && box && !search->dimension
               ? nearlab_in_box(search, (nearlab_box){{box[0], box[1]}, {box[2], box[3]}}, options,
                                inside, inside_count)
               : find_in_space(search, box, options, inside, inside_count);
}
