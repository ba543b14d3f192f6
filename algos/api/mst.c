/* nearlab_mst and nearlab_tour. */
#include "algos/api/call.h"
#include "algos/mst/tour.h"

nearlab_status nearlab_mst(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_pair *edges) {
    nl_call call;
    if (nl_call_begin(&call, &nl_mst_task, points, count, options,
                      nl_unless_given(edges || count < 2)))
        call.status = ((nl_mst_solver *)call.solver)(
            &call.job, &(nl_mst_request){call.points, (nl_index)count, edges});
    return nl_call_end(&call);
}

nearlab_status nearlab_tour(const nearlab_point *points, size_t count,
                            const nearlab_options *options, nearlab_index *order) {
    nl_call call;
    if (nl_call_begin(&call, &nl_mst_task, points, count, options,
                      nl_unless_given(order || count == 0))) {
        const nl_mst_request tree = {call.points, (nl_index)count,
                                     nl_allocate(&call.job.memory, count, sizeof(nearlab_pair))};
        call.status =
            tree.edges ? ((nl_mst_solver *)call.solver)(&call.job, &tree) : NEARLAB_NO_MEMORY;
        if (call.status == NEARLAB_OK && !nl_walk_round_tree(&call.job.memory, &tree, order))
            call.status = NEARLAB_NO_MEMORY;
    }
    return nl_call_end(&call);
}
