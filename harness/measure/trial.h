/* Calls of one contestant in a child process, so that a crash or a hang is just an outcome. */
#ifndef HARNESS_MEASURE_TRIAL_H
#define HARNESS_MEASURE_TRIAL_H

#include "harness/contestants/audit.h"
#include "harness/measure/machine.h"
#include "harness/support/status.h"

/* Answers to one problem that the oracle has seen. Exact variants all give the same one. */
typedef struct judged_answers {
    arena *memory;
    struct judged_answer {
        const task *task;
        uint64_t hash;
        verdict ruling;
    } * items;
    size_t count;
} judged_answers;

typedef struct trial {
    const contestant *who;
    const problem *question;
    bool counting, warm_up, with_distances;
    bool counts_properties; /* of a right answer */
    bool audits;            /* each predicate call; only for our algorithms */
    bool rehearses;         /* the warm-up is then a whole run */
    uint64_t repeats;       /* for trial_run; 0 counts as 1 */
    double seconds;         /* for each call; the oracle is not limited */
    double slack;
    uint64_t memory_bytes;      /* 0 for no limit */
    const machine *host;        /* null not to pin */
    judged_answers *judged;     /* may be null */
    const nl_size_range *range; /* unless it is null, a search for other calls stays within it */
} trial;

/* Of one call. */
typedef struct outcome {
    trial_status status;
    measurement measured;
    double waiting;    /* the part of its time that was spent waiting for a core; NaN if unknown */
    double lost_bytes; /* that a plug-in did not give back; NaN for a launch's first whole call */
    uint64_t hash;
    /* After a launch's first call only. The calibration is 0 unless it was warmed up. */
    uint64_t rss_bytes;
    double calibration;
    verdict ruling;
    double extent;    /* of the problem, if the ruling has an error */
    audit calls;      /* if the trial audits */
    bool varies;      /* trial_run's repetitions gave different answers */
    char reason[512]; /* unless the status is TRIAL_OK */
} outcome;

static inline double outcome_seconds(const outcome *result) {
    return result->measured.cost.build_seconds + result->measured.cost.query_seconds;
}

/* A process that makes one call each time that it is asked. */
typedef struct launch {
    trial setup;
    pid_t process; /* 0 once it has ended */
    int channel;
    struct mailbox *box;
    size_t calls;
} launch;

launch launch_start(const trial *setup);
/* After an outcome without an answer, only launch_end may follow. */
outcome launch_call(launch *running);
void launch_end(launch *running);

/* One call. With repeats, that many in one process, where a call meets what the earlier ones have
 * left, and then the first call again in fresh processes. It stops at the first that is not right.
 */
outcome trial_run(const trial *setup);
/* Then the reason goes on with this. */
#define IN_A_REPEATED_CALL ", in a repeated call"

#endif
