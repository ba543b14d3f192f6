/* One call of the library, as a solver sees it: its memory, threads, predicates, clock and error.
 */
#ifndef ALGOS_CORE_JOB_H
#define ALGOS_CORE_JOB_H

#include "algos/core/clock.h"
#include "algos/core/memory.h"
#include "algos/core/threads.h"
#include "predicates/environment.h"

/* Stands for a solver of any task. It is cast back to that task's type to be called. */
typedef void nl_any_solver(void);

typedef struct nl_solver {
    const char *task;
    nl_any_solver *function;
} nl_solver;

enum { NL_MAX_SUBROUTINES = 3 };

typedef struct nl_job {
    double parameters[NL_MAX_PARAMETERS]; /* the algorithm's */
    bool exact; /* the algorithm in this arithmetic, with its parameters */
    nl_solver subroutines[NL_MAX_SUBROUTINES]; /* of the tasks that it builds on */

    nl_memory memory;
    nl_team team;
    nl_kernel kernel;    /* the calling thread's */
    nl_environment host; /* that thread's own settings, which the call puts back */
    nearlab_error error;
    double built_at;
} nl_job;

/* The solver of a task that the running method names in `builds_on`. */
#define NL_SUBROUTINE(job, task) ((nl_##task##_solver *)nl_subroutine(job, #task))
nl_any_solver *nl_subroutine(const nl_job *job, const char *task);

static inline const nl_metric *nl_job_metric(const nl_job *job) {
    return &job->kernel.setup->metric;
}

/* Marks where building ends and querying begins. callgrind finds it by name. */
void nl_job_built(nl_job *job);

/* Code of the host's runs between these two. It finds the host's settings, and no thread of ours,
 * so it may do whatever it could outside the call: even fork. */
static inline void nl_job_pause(nl_job *job) {
    nl_team_stop(&job->team);
    nl_environment_leave(&job->host);
}

static inline void nl_job_resume(nl_job *job) {
    nl_environment_enter(&job->host);
}

/* Runs `call`, which is that of a receiver and is not 0 if it asks for no more. */
#define NL_HAND_OVER(job, call) nl_resumed_with((nl_job_pause(job), (call)), job)

static inline nearlab_status nl_resumed_with(int wish, nl_job *job) {
    nl_job_resume(job);
    return wish == 0 ? NEARLAB_OK : NEARLAB_STOPPED;
}

#endif
