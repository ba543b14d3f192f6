/* nearlab_hull and nearlab_diameter. */
#include "algos/api/call.h"
#include "algos/hull/task.h"

nearlab_status nearlab_hull(const nearlab_point *points, size_t count,
                            const nearlab_options *options, nearlab_index *corners,
                            size_t *corner_count) {
    nl_call call;
    if (nl_call_begin(&call, &nl_hull_task, points, count, options,
                      nl_unless_given(corner_count && (corners || count == 0))))
        call.status = ((nl_hull_solver *)call.solver)(
            &call.job, &(nl_hull_request){points, (nl_index)count, corners, corner_count});
    return nl_call_end(&call);
}

nearlab_status nearlab_diameter(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_pair *pair) {
    if (pair)
        *pair = (nearlab_pair){NEARLAB_NONE, NEARLAB_NONE};
    nl_call call;
    if (nl_call_begin(&call, &nl_diameter_task, points, count, options, nl_unless_given(pair)))
        call.status = ((nl_diameter_solver *)call.solver)(
            &call.job, &(nl_diameter_request){points, (nl_index)count, pair});
    return nl_call_end(&call);
}
