#include "algos/api/call.h"

#include "predicates/chain.h"
#include "predicates/stages/stages.h"

/* A thread that has fewer points costs more to start than it saves. */
enum { POINTS_PER_THREAD = 4096 };

nearlab_options nl_complete_options(const nearlab_options *given) {
    nearlab_options options = nearlab_default_options();
    if (given) {
        memcpy(&options, given, given->size < sizeof options ? given->size : sizeof options);
        options.size = given->size < sizeof options.size ? given->size : sizeof options;
    }
    return options;
}

nearlab_options nl_with_defaults_of_method(const nearlab_options *given) {
    nearlab_options options = nl_complete_options(given);
    options.algorithm = options.arithmetic = NULL;
    options.predicates = NULL;
    options.on_call = NULL;
    options.on_count = NULL;
    return options;
}

static bool is_whole_within(double value, int bits) {
    return fabs(value) <= nl_power_of_two(bits) && value == floor(value);
}

typedef struct point_check {
    const nl_point *points;
    size_t count;
    const nl_metric *metric;
    _Atomic bool all_plain; /* they are finite, and canonical as they are */
} point_check;

/* Strictly inside the period, and off the poles. */
static bool are_all_inside(const nl_metric *metric, const nl_point *points, nl_range batch) {
    nl_box inside = metric->period;
    if (metric->kind == NL_SPHERE)
        inside.low.y = -(inside.high.y = 90);
    return nl_box_surrounds(inside, nl_box_of(points + batch.first, batch.end - batch.first));
}

/* Only infinity and NaN carry out of the exponent when it is raised by one. */
static void check_batch(void *context, const nl_worker *worker, size_t item) {
    point_check *check = context;
    const nl_range batch = nl_batch(check->count, item);
    const char *bytes = (const char *)check->points;
    uint64_t carries = 0;
#pragma omp simd reduction(| : carries)
    for (size_t i = 2 * batch.first; i < 2 * batch.end; i++) {
        uint64_t bits;
        memcpy(&bits, bytes + i * sizeof bits, sizeof bits);
        carries |= (bits & UINT64_MAX >> 1) + (UINT64_C(1) << 52);
    }
    if (carries >> 63 ||
        (check->metric->wraps && !are_all_inside(check->metric, check->points, batch)))
        check->all_plain = false;
}

bool nl_call_takes(nl_call *call, nl_point p) {
    const int bits = call->arithmetic->whole_bits;
    if (!isfinite(p.x) || !isfinite(p.y))
        nl_explain(&call->job.error, "a coordinate is not finite");
    else if (bits && !(is_whole_within(p.x, bits) && is_whole_within(p.y, bits)))
        nl_explain(&call->job.error,
                   "%s takes only whole numbers within +-2^%d, not (%.17g, %.17g)",
                   call->arithmetic->name, bits, p.x, p.y);
    else if (!nl_metric_takes(&call->choice.metric, p))
        nl_explain_place(&call->choice.metric, p, &call->job.error);
    else
        return true;
    call->status = NEARLAB_BAD_POINT;
    return false;
}

static bool make_canonical(nl_call *call, size_t count) {
    call->copy = nl_allocate(&call->job.memory, count, sizeof *call->copy);
    if (!call->copy) {
        call->status = NEARLAB_NO_MEMORY;
        return false;
    }
    for (size_t i = 0; i < count; i++)
        call->copy[i] = nl_canonical(&call->choice.metric, call->points[i]);
    call->points = call->copy;
    return true;
}

/* Not inlined, so that no arithmetic moves across the change of the floating-point modes. */
__attribute__((noinline)) static bool check_points(nl_call *call, const nl_point *points,
                                                   size_t count) {
    point_check check = {points, count, &call->choice.metric, true};
    nl_parallel_for(&call->job.team, nl_batch_count(count), check_batch, &check);
    for (nl_index i = 0; (call->arithmetic->whole_bits || !check.all_plain) && i < count; i++) {
        if (!nl_call_takes(call, points[i])) {
            call->job.error.point = i;
            return false;
        }
    }
    return check.all_plain || make_canonical(call, count);
}

static void report_counts(const nl_job *job, const nl_arithmetic *arithmetic,
                          const nearlab_options *options) {
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const uint64_t *calls = job->kernel.calls[predicate];
        for (int stage = 0; calls[0] && stage < NL_MAX_STAGES && arithmetic->stages[stage]; stage++)
            options->on_count(options->count_context, nl_predicates[predicate].name,
                              arithmetic->stages[stage], calls[stage]);
    }
    for (int tally = 0; tally < NL_TALLY_COUNT; tally++)
        if (job->kernel.tallies[tally])
            options->on_count(options->count_context, nl_tally_names[tally], NL_TALLY_STAGE,
                              job->kernel.tallies[tally]);
}

int nl_thread_count(size_t allowed, size_t points) {
    const size_t useful = 1 + points / POINTS_PER_THREAD;
    allowed = allowed || useful == 1 ? allowed : nl_usable_cores();
    allowed = allowed && allowed < useful ? allowed : useful;
    return allowed < NL_MAX_THREADS ? (int)allowed : NL_MAX_THREADS;
}

void nl_call_expect(nl_call *call, size_t points) {
    const bool calls_host = call->choice.setup.own || call->options.on_call;
    call->job.team.size = calls_host ? 1 : nl_thread_count(call->options.threads, points);
}

static bool set_up(nl_call *call, const nl_task *task, unsigned needs, size_t count) {
    const nearlab_options *options = &call->options;
    nl_job *job = &call->job;
    nl_choice *choice = &call->choice;
    nl_isa isa;
    /* Reading a real parameter depends on the rounding mode. */
    nl_job_resume(job);
    if (!nl_choose(task, options, choice, &job->error) ||
        !nl_choose_isa(options->isa, &isa, &job->error) ||
        !nl_can_pair(choice, needs, &job->error)) {
        nl_environment_leave(&job->host);
        return false;
    }
    call->arithmetic = &choice->setup.arithmetic;
    call->solver = choice->solver;
    memcpy(job->subroutines, choice->subroutines, sizeof job->subroutines);
    job->exact = choice->exact;
    memcpy(job->parameters, choice->parameters, sizeof job->parameters);
    nl_memory_init(&job->memory, options->allocator);
    nl_kernel_init(&job->kernel, &choice->setup, isa);
    nl_kernel_clear_counts(&job->kernel);
    job->team = (nl_team){.kernel = &job->kernel};
    nl_call_expect(call, count);
    call->started_at = job->built_at = options->cost ? seconds_now() : 0;
    return true;
}

void nl_call_widen_extent(nl_call *call, const nl_point *points, size_t count) {
    if (count == 0 || call->choice.algorithm->adds_points ||
        !nl_chain_has(&call->choice.setup, nl_extent_sign))
        return;
    const nl_box box = nl_box_of(points, count);
    call->extent = call->has_extent ? nl_box_union(call->extent, box) : box;
    call->has_extent = true;
    nl_set_extent(&call->choice.setup, call->extent);
}

bool nl_call_begin_needing(nl_call *call, const nl_task *task, unsigned needs,
                           const nl_point *points, size_t count, const nearlab_options *options,
                           const char *argument_error) {
    nearlab_error *error = &call->job.error;
    *error = (nearlab_error){.point = NEARLAB_NONE};
    call->options = nl_complete_options(options);
    call->status = NEARLAB_BAD_ARGUMENT;
    call->arithmetic = NULL;
    call->points = points;
    call->copy = NULL;
    call->has_extent = false;
    if (call->options.size < sizeof call->options.size)
        nl_explain(error, "the options did not come from nearlab_default_options()");
    else if (count > NEARLAB_MAX_POINTS)
        nl_explain(error, "%zu points are more than the limit of %d", count, NEARLAB_MAX_POINTS);
    else if (argument_error || (count > 0 && !points))
        nl_explain(error, "%s", argument_error ? argument_error : nl_unless_given(false));
    else if (set_up(call, task, needs, count) && check_points(call, points, count))
        call->status = NEARLAB_OK;
    if (call->status == NEARLAB_OK && !task->adds_points)
        nl_call_widen_extent(call, points, count);
    return call->status == NEARLAB_OK;
}

nearlab_status nl_call_end(nl_call *call) {
    const nearlab_options *options = &call->options;
    nl_job *job = &call->job;
    if (call->arithmetic) {
        nl_team_stop(&job->team);
        nl_memory_release(&job->memory);
        if (call->status == NEARLAB_OK && options->cost)
            *options->cost = (nearlab_cost){job->built_at - call->started_at,
                                            seconds_now() - job->built_at, job->memory.peak_bytes};
        nl_kernel_release(&job->kernel);
        nl_job_pause(job);
        if (call->status == NEARLAB_OK && options->on_count)
            report_counts(job, call->arithmetic, options);
    }
    if (call->status != NEARLAB_OK && options->error) {
        if (job->error.message[0])
            *options->error = job->error;
        else
            nl_report_status(options, call->status);
    }
    return call->status;
}

void nl_report_status(const nearlab_options *given, nearlab_status status) {
    nearlab_error *error = nl_complete_options(given).error;
    if (!error)
        return;
    *error = (nearlab_error){.point = NEARLAB_NONE};
    nl_explain(error, "%s", nearlab_status_text(status));
}

const char *nearlab_status_text(nearlab_status status) {
    switch (status) {
    case NEARLAB_OK:
        return "done";
    case NEARLAB_BAD_ARGUMENT:
        return "bad argument";
    case NEARLAB_BAD_POINT:
        return "bad point";
    case NEARLAB_NO_MEMORY:
        return "out of memory";
    case NEARLAB_INCONSISTENT:
        return "inconsistent: the inexact arithmetic contradicted itself";
    case NEARLAB_STOPPED:
        return "stopped by the receiver";
    }
    return "unknown status";
}
