/* nearlab_delaunay and nearlab_constrained. */
#include "algos/api/call.h"
#include "algos/api/edges.h"
#include "algos/delaunay/constrained/task.h"
#include "algos/delaunay/triangles.h"

static nearlab_status end_with_triangles(nl_call *call, const nl_triangulation *result,
                                         size_t count, nearlab_triangle *triangles,
                                         size_t *triangle_count) {
    if (call->status == NEARLAB_OK)
        call->status = nl_list_triangles(&call->job, result, count, triangles, triangle_count);
    return nl_call_end(call);
}

nearlab_status nearlab_delaunay(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_triangle *triangles,
                                size_t *triangle_count) {
    nl_triangulation result;
    nl_call call;
    if (nl_call_begin(&call, &nl_delaunay_task, points, count, options,
                      nl_unless_given(triangle_count && (triangles || count == 0))))
        call.status = ((nl_delaunay_solver *)call.solver)(
            &call.job, &(nl_delaunay_request){points, (nl_index)count, NULL, &result});
    NL_ASSERT(call.status != NEARLAB_OK || !call.job.exact || nl_mesh_is_valid(&result.mesh));
    nl_job_built(&call.job);
    return end_with_triangles(&call, &result, count, triangles, triangle_count);
}

static bool takes_holes(nl_call *call, const nearlab_outline *outline) {
    for (size_t i = 0; i < outline->hole_count; i++)
        if (!nl_call_takes(call, outline->holes[i]))
            return false;
    return true;
}

nearlab_status nearlab_constrained(const nearlab_point *points, size_t count,
                                   const nearlab_outline *outline, const nearlab_options *options,
                                   nearlab_triangle *triangles, size_t *triangle_count) {
    const nearlab_outline given = outline ? *outline : (nearlab_outline){0};
    const char *error = nl_unless_given(outline && triangle_count && (triangles || count == 0));
    error = error ? error : nl_check_edges(given.segments, given.segment_count, count);
    error = error ? error : nl_check_extra_points(given.holes, given.hole_count, count);
    nl_triangulation result;
    nl_call call;
    if (nl_call_begin(&call, &nl_constrained_task, points, count, options, error) &&
        takes_holes(&call, &given))
        call.status = ((nl_constrained_solver *)call.solver)(
            &call.job, &(nl_constrained_request){points, (nl_index)count, &given, &result});
    return end_with_triangles(&call, &result, count, triangles, triangle_count);
}
