/* nearlab_voronoi and nearlab_empty_circle. */
#include "algos/api/call.h"
#include "algos/voronoi/task.h"

nearlab_status nearlab_voronoi(const nearlab_point *points, size_t count, nearlab_box box,
                               const nearlab_options *options, uint32_t *starts,
                               nearlab_point *corners) {
    const char *error = nl_is_proper_box(box)
                            ? nl_unless_given(starts && (corners || count == 0))
                            : "the box must be finite, with its low sides below its high ones";
    nl_call call;
    if (nl_call_begin(&call, &nl_voronoi_task, points, count, options, error))
        call.status = ((nl_voronoi_solver *)call.solver)(
            &call.job, &(nl_voronoi_request){points, (nl_index)count, box, starts, corners});
    return nl_call_end(&call);
}

nearlab_status nearlab_empty_circle(const nearlab_point *points, size_t count,
                                    const nearlab_options *options, nearlab_circle *circle) {
    nl_call call;
    if (nl_call_begin(&call, &nl_empty_circle_task, points, count, options,
                      nl_unless_given(circle)))
        call.status = ((nl_empty_circle_solver *)call.solver)(
            &call.job, &(nl_empty_circle_request){points, (nl_index)count, circle});
    return nl_call_end(&call);
}
