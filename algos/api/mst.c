/* nearlab_mst. */
#include "algos/api/call.h"
#include "algos/mst/task.h"

nearlab_status nearlab_mst(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_pair *edges) {
    nl_call call;
    if (nl_call_begin(&call, NL_TASK_MST, points, count, options,
                      nl_unless_given(edges || count < 2)))
        call.status = ((nl_mst_solver *)call.solver)(
            &call.job, &(nl_mst_request){call.points, (nl_index)count, edges});
    return nl_call_end(&call);
}
