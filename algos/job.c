#include "algos/job.h"

#include "algos/registry.h"
#include "algos/support/clock.h"
#include "algos/support/team.h"

#include <math.h>
#include <omp.h>

/* A thread that has fewer points costs more to wake than it saves. */
enum { POINTS_PER_THREAD = 4096 };

void nl_job_built(nl_job *job) {
    job->built_at = seconds_now();
}

nearlab_options nl_complete_options(const nearlab_options *given) {
    nearlab_options options = nearlab_default_options();
    if (given) {
        memcpy(&options, given, given->size < sizeof options ? given->size : sizeof options);
        options.size = given->size;
    }
    return options;
}

static bool is_whole_within(double value, int bits) {
    return fabs(value) <= nl_power_of_two(bits) && value == floor(value);
}

typedef struct point_check {
    const nl_job *job;
    _Atomic bool all_finite;
} point_check;

/* Only infinity and NaN carry out of the exponent when it is raised by one. */
static void check_batch(void *context, const nl_worker *worker, size_t item) {
    point_check *check = context;
    const nl_stretch batch = nl_batch(check->job->count, item);
    const char *bytes = (const char *)check->job->points;
    uint64_t carries = 0;
#pragma omp simd reduction(| : carries)
    for (size_t i = 2 * batch.first; i < 2 * batch.end; i++) {
        uint64_t bits;
        memcpy(&bits, bytes + i * sizeof bits, sizeof bits);
        carries |= (bits & UINT64_MAX >> 1) + (UINT64_C(1) << 52);
    }
    if (carries >> 63)
        check->all_finite = false;
}

bool nl_is_in_domain(nl_job *job, const nl_arithmetic *arithmetic, nl_point p) {
    const int bits = arithmetic->whole_bits;
    if (!isfinite(p.x) || !isfinite(p.y))
        nl_explain(&job->error, "a coordinate is not finite");
    else if (bits && !(is_whole_within(p.x, bits) && is_whole_within(p.y, bits)))
        nl_explain(&job->error, "%s takes only whole numbers within +-2^%d, not (%.17g, %.17g)",
                   arithmetic->name, bits, p.x, p.y);
    return !job->error.message[0];
}

static nearlab_status check_points(nl_job *job, const nl_arithmetic *arithmetic) {
    point_check check = {job, true};
    nl_share_out(job, nl_batch_count(job->count), check_batch, &check);
    for (nl_index i = 0; (arithmetic->whole_bits || !check.all_finite) && i < job->count; i++) {
        if (!nl_is_in_domain(job, arithmetic, job->points[i])) {
            job->error.point = i;
            return NEARLAB_BAD_POINT;
        }
    }
    return NEARLAB_OK;
}

static void report_counts(const nl_job *job, const nl_arithmetic *arithmetic,
                          const nearlab_options *options) {
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const uint64_t *calls = job->kernel.calls[predicate];
        for (int stage = 0; calls[0] && stage < NL_MAX_STAGES && arithmetic->stages[stage]; stage++)
            options->on_count(options->count_context, nl_predicates[predicate].name,
                              arithmetic->stages[stage], calls[stage]);
    }
    static const char *const tallies[NL_TALLY_COUNT] = {"index-bytes", "index-edges",
                                                        "edges-examined", "vertices-left"};
    for (int tally = 0; tally < NL_TALLY_COUNT; tally++)
        if (job->kernel.tallies[tally])
            options->on_count(options->count_context, tallies[tally], NL_TALLY_STAGE,
                              job->kernel.tallies[tally]);
}

static nearlab_status solve(nl_job *job, nl_task task, const nl_algorithm *algorithm,
                            nl_solver *finish, nearlab_cost *cost) {
    const double start = job->built_at = seconds_now();
    nearlab_status status = check_points(job, algorithm->arithmetic);
    if (status == NEARLAB_OK)
        status = algorithm->solve[task](job);
    if (status == NEARLAB_OK && finish)
        status = finish(job);
    nl_heap_release(&job->heap);
    if (status == NEARLAB_OK && cost)
        *cost = (nearlab_cost){job->built_at - start, seconds_now() - job->built_at,
                               job->heap.peak_bytes};
    return status;
}

static int thread_count(size_t allowed, size_t points) {
    const size_t useful = 1 + points / POINTS_PER_THREAD;
    allowed = allowed ? allowed : (size_t)omp_get_max_threads();
    allowed = allowed < useful ? allowed : useful;
    return allowed < NL_MAX_THREADS ? (int)allowed : NL_MAX_THREADS;
}

static nearlab_status choose_and_solve(nl_job *job, nl_task task, const nearlab_options *options,
                                       nl_solver *finish) {
    nl_choice choice;
    nl_isa isa;
    if (!nl_choose(task, options->algorithm, options->arithmetic, &choice, &job->error) ||
        !nl_choose_isa(options->isa, &isa, &job->error) ||
        !nl_can_pair(choice.variant->timed,
                     task == NL_TASK_SIGNS ? NL_BIT(job->signs.predicate) : nl_task_needs(task),
                     &job->error))
        return NEARLAB_BAD_ARGUMENT;
    const nl_algorithm *algorithm =
        options->on_count ? choice.variant->counting : choice.variant->timed;
    job->exact = choice.exact;
    job->threads = thread_count(options->threads, job->count);
    memcpy(job->parameters, choice.algorithm_parameters, sizeof job->parameters);
    nl_heap_init(&job->heap, options->allocator);
    nl_kernel_init(&job->kernel, choice.arithmetic_parameters, isa);

    fenv_t callers;
    nl_floating_enter(&callers);
    const nearlab_status status = solve(job, task, algorithm, finish, options->cost);
    nl_floating_leave(&callers);

    nl_kernel_release(&job->kernel);
    if (status == NEARLAB_OK && options->on_count)
        report_counts(job, algorithm->arithmetic, options);
    return status;
}

nearlab_status nl_job_run(nl_job *job, nl_task task, const nl_point *points, size_t count,
                          const nearlab_options *given, const char *flaw, nl_solver *finish) {
    const nearlab_options options = nl_complete_options(given);
    job->error = (nearlab_error){.point = NEARLAB_NONE};
    job->points = points;
    job->count = (nl_index)count;

    nearlab_status status = NEARLAB_BAD_ARGUMENT;
    if (options.size < sizeof options.size)
        nl_explain(&job->error, "the options did not come from nearlab_default_options()");
    else if (count > NEARLAB_MAX_POINTS)
        nl_explain(&job->error, "%zu points are more than the limit of %d", count,
                   NEARLAB_MAX_POINTS);
    else if (flaw || (count > 0 && !points))
        nl_explain(&job->error, "%s", flaw ? flaw : nl_unless_given(false));
    else
        status = choose_and_solve(job, task, &options, finish);

    if (status != NEARLAB_OK && options.error) {
        if (!job->error.message[0])
            nl_explain(&job->error, "%s", nearlab_status_text(status));
        *options.error = job->error;
    }
    return status;
}
