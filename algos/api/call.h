/* What every public function does around its solver: check the options and the points, choose the
 * algorithm, set the thread up, and afterwards report and clean up.
 *
 *     nl_call call;
 *     if (nl_call_begin(&call, &nl_ann_task, points, count, options, argument_error))
 *         call.status = ((nl_ann_solver *)call.solver)(&call.job, &request);
 *     return nl_call_end(&call);
 */
#ifndef ALGOS_API_CALL_H
#define ALGOS_API_CALL_H

#include "algos/api/registry.h"
#include "algos/spatial/box.h"

typedef struct nl_call {
    nearlab_options options;
    nearlab_status status;
    nl_choice choice;
    const nl_arithmetic *arithmetic; /* null unless the job was set up */
    nl_any_solver *solver;
    const nl_point *points; /* the caller's, or a copy that is canonical under the metric */
    nl_point *copy;         /* null if there is none */
    double started_at;
    bool has_extent; /* only a chain with the stage `extent` needs one */
    nl_box extent;
    nl_job job;
} nl_call;

/* Takes the points, their count, the options and an `argument_error`, which is what is wrong with
 * the task's own arguments, or null. False if the solver must not run. Either way the call must be
 * ended. */
#define nl_call_begin(call, task, ...) nl_call_begin_needing(call, task, (task)->needs, __VA_ARGS__)
/* The same, with the predicates that the arithmetic must have. */
bool nl_call_begin_needing(nl_call *call, const nl_task *task, unsigned needs,
                           const nl_point *points, size_t count, const nearlab_options *options,
                           const char *argument_error);
nearlab_status nl_call_end(nl_call *call);

/* Fills the options' error, if they have one, with no more than the status says. */
void nl_report_status(const nearlab_options *given, nearlab_status status);

/* Tells the stage `extent` of further operands, beside the points that the call began with. */
void nl_call_widen_extent(nl_call *call, const nl_point *points, size_t count);

/* Whether the arithmetic and the metric take the point. If not, the call has failed. */
bool nl_call_takes(nl_call *call, nl_point p);

/* The options of a caller built against an older header, with defaults for what it did not know. */
nearlab_options nl_complete_options(const nearlab_options *given);

/* The same, but with the default algorithm and arithmetic, and no counts: for an inner call. */
nearlab_options nl_with_defaults_of_method(const nearlab_options *given);

/* Adds the cost of building a search, and of one request to it, to what went before. The peak is
 * an upper bound: the request's own on top of the build's. */
static inline void nl_add_search_cost(nearlab_cost *total, nearlab_cost building,
                                      nearlab_cost asking) {
    const size_t peak = building.peak_bytes + asking.peak_bytes;
    total->build_seconds += building.build_seconds + building.query_seconds;
    total->query_seconds += asking.build_seconds + asking.query_seconds;
    total->peak_bytes = peak > total->peak_bytes ? peak : total->peak_bytes;
}

/* How many threads are worth starting for so many points. `allowed` is that of the options. */
int nl_thread_count(size_t allowed, size_t points);

/* Lets a call that has begun use the threads that so many points are worth. */
void nl_call_expect(nl_call *call, size_t points);

/* An `argument_error`. */
static inline const char *nl_unless_given(bool all_given) {
    return all_given ? NULL : "a pointer that must be given is null";
}

#endif
