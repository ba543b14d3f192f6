/* The functions of nearlab.h that take polygons one by one, and nearlab_intersect. The input is
 * checked and the output mended in the default arithmetic, whatever the call's own is. */
#include "algos/api/call.h"
#include "algos/api/edges.h"
#include "algos/delaunay/triangles.h"
#include "algos/polygons/guards.h"
#include "algos/polygons/task.h"
#include "algos/polygons/validity.h"

#include <stdlib.h>

/* What is asked of each polygon. */
typedef struct polygon_task {
    const nl_task *task;
    nearlab_status (*solve)(nl_call *call, struct polygon_task *asked,
                            const nearlab_polygons *polygon, nl_index position);
    const char *argument_error;
    nl_shape_sink sink;
    nl_point viewpoint;
    nearlab_triangle *triangles;
    nearlab_index *guards;
    size_t count; /* of those so far */
} polygon_task;

static bool begin(nl_call *call, polygon_task *asked, const nearlab_polygons *polygons,
                  const nearlab_options *options) {
    const char *error = asked->argument_error ? asked->argument_error : nl_check_rings(polygons);
    const nearlab_polygons given = error ? (nearlab_polygons){0} : *polygons;
    asked->sink.exact_sweep = (nl_sweep_solver *)nl_exact_solver("sweep");
    return nl_call_begin(call, asked->task, given.vertices, given.vertex_count, options, error);
}

static nearlab_status solve_each(polygon_task *asked, const nearlab_polygons *polygons,
                                 const nearlab_options *options) {
    nl_call call;
    if (begin(&call, asked, polygons, options) && asked->task == &nl_visibility_task)
        nl_call_takes(&call, asked->viewpoint);
    nl_index position = 0;
    for (size_t first = 0; call.status == NEARLAB_OK && first < polygons->ring_count;) {
        const nearlab_polygons polygon = nl_polygon_from(polygons, first);
        const struct nl_block *mark = call.job.memory.newest;
        position =
            first > 0 && polygon.rings[-1].feature == polygon.rings->feature ? position + 1 : 0;
        call.status = asked->solve(&call, asked, &polygon, position);
        nl_memory_release_since(&call.job.memory, mark);
        first += polygon.ring_count;
    }
    return nl_call_end(&call);
}

static nearlab_status triangulate(nl_call *call, polygon_task *asked,
                                  const nearlab_polygons *polygon, nl_index position) {
    nl_job *job = &call->job;
    nl_checked_polygon checked;
    nearlab_status status =
        nl_check_polygon(job, asked->sink.exact_sweep, polygon, asked->guards, &checked);
    const size_t room = 3 * checked.boundary.segments.count;
    nl_triangulate_request request = {polygon->vertices, &checked.boundary, .room = room};
    if (status != NEARLAB_OK)
        return status;
    request.triangles = asked->guards ? nl_allocate(&job->memory, room, sizeof(nearlab_triangle))
                                      : asked->triangles + asked->count;
    status = request.triangles ? ((nl_triangulate_solver *)call->solver)(job, &request)
                               : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK)
        return status;
    for (nearlab_triangle *t = request.triangles; t < request.triangles + request.count; t++)
        *t = nl_lowest_first(t->a, t->b, t->c);
    if (asked->guards)
        return nl_add_guards(&job->memory, *polygon->rings, request.triangles, request.count,
                             asked->guards, &asked->count)
                   ? NEARLAB_OK
                   : NEARLAB_NO_MEMORY;
    qsort(request.triangles, request.count, sizeof *request.triangles, nl_compare_triangles);
    asked->count += request.count;
    return NEARLAB_OK;
}

static nearlab_status list_each(polygon_task asked, const nearlab_polygons *polygons,
                                const nearlab_options *options, size_t *count) {
    asked.task = &nl_triangulate_task;
    asked.solve = triangulate;
    asked.argument_error = nl_unless_given(
        count && polygons && (asked.triangles || asked.guards || polygons->ring_count == 0));
    const nearlab_status status = solve_each(&asked, polygons, options);
    if (count)
        *count = asked.count;
    return status;
}

nearlab_status nearlab_triangulate(const nearlab_polygons *polygons, const nearlab_options *options,
                                   nearlab_triangle *triangles, size_t *triangle_count) {
    return list_each((polygon_task){.triangles = triangles}, polygons, options, triangle_count);
}

nearlab_status nearlab_guards(const nearlab_polygons *polygons, const nearlab_options *options,
                              nearlab_index *guards, size_t *guard_count) {
    return list_each((polygon_task){.guards = guards}, polygons, options, guard_count);
}

static nearlab_status construct(nl_call *call, polygon_task *asked, const nearlab_polygons *polygon,
                                nl_index position) {
    nl_job *job = &call->job;
    nl_checked_polygon checked;
    nearlab_status status = nl_check_polygon(job, asked->sink.exact_sweep, polygon,
                                             asked->task == &nl_kernel_task, &checked);
    if (status != NEARLAB_OK)
        return status;
    nl_exact_shape shape = {0};
    const nl_polygon_request request = {nl_oriented_polygon(&job->memory, polygon, &checked, NULL),
                                        checked.is_simple, asked->viewpoint, &shape};
    if (!request.polygon.rings)
        return NEARLAB_NO_MEMORY;
    status = ((nl_kernel_solver *)call->solver)(job, &request);
    const nearlab_ring last =
        shape.rings.count ? shape.rings.items[shape.rings.count - 1] : (nearlab_ring){0};
    const nl_index first = last.first + last.count;
    if (shape.corners.count > first)
        NL_PUSH(&job->memory, shape.rings,
                (nearlab_ring){first, (nl_index)shape.corners.count - first});
    if (shape.corners.out_of_memory || shape.rings.out_of_memory)
        return NEARLAB_NO_MEMORY;
    return status == NEARLAB_OK
               ? nl_hand_over_shape(job, &asked->sink, shape, polygon->rings->feature, position)
               : status;
}

static nearlab_status construct_if_held(nl_call *call, polygon_task *asked,
                                        const nearlab_polygons *polygon, nl_index position) {
    return nl_polygon_holds(polygon, asked->viewpoint) ? construct(call, asked, polygon, position)
                                                       : NEARLAB_OK;
}

nearlab_status nearlab_visibility(const nearlab_polygons *polygons, nearlab_point viewpoint,
                                  const nearlab_options *options, nearlab_shape_receiver *receive,
                                  void *context) {
    return solve_each(&(polygon_task){&nl_visibility_task,
                                      construct_if_held,
                                      nl_unless_given(receive),
                                      {NULL, receive, context},
                                      viewpoint},
                      polygons, options);
}

nearlab_status nearlab_kernel(const nearlab_polygons *polygons, const nearlab_options *options,
                              nearlab_shape_receiver *receive, void *context) {
    return solve_each(&(polygon_task){&nl_kernel_task,
                                      construct,
                                      nl_unless_given(receive),
                                      {NULL, receive, context, .keeps_lines = true}},
                      polygons, options);
}

nearlab_status nearlab_intersect_parts(const nearlab_polygons *first,
                                       const nearlab_index *first_parts,
                                       const nearlab_polygons *second,
                                       const nearlab_index *second_parts,
                                       const nearlab_options *options,
                                       nearlab_shape_receiver *receive, void *context) {
    polygon_task asked = {&nl_intersect_task,
                          NULL,
                          receive ? nl_check_rings(second) : nl_unless_given(false),
                          {NULL, receive, context}};
    nl_call call;
    begin(&call, &asked, first, options);
    for (size_t i = 0; call.status == NEARLAB_OK && i < second->vertex_count; i++)
        nl_call_takes(&call, second->vertices[i]);
    if (call.status == NEARLAB_OK)
        call.status = ((nl_intersect_solver *)call.solver)(
            &call.job,
            &(nl_intersect_request){{{first, first_parts}, {second, second_parts}}, &asked.sink});
    return nl_call_end(&call);
}

nearlab_status nearlab_intersect(const nearlab_polygons *first, const nearlab_polygons *second,
                                 const nearlab_options *options, nearlab_shape_receiver *receive,
                                 void *context) {
    return nearlab_intersect_parts(first, NULL, second, NULL, options, receive, context);
}
