/* One run of one contestant in a child process, so that a crash or a hang is just an outcome. */
#ifndef TRIAL_H
#define TRIAL_H

#include "harness/measure/machine.h"
#include "harness/tasks/contestant.h"

typedef enum trial_status {
    TRIAL_OK,
    TRIAL_WRONG,
    TRIAL_FAILED, /* the algorithm gave up */
    TRIAL_CRASH,
    TRIAL_TIMEOUT,
    TRIAL_MEMORY,
    TRIAL_SKIPPED /* not run, or the input is outside what the contestant takes */
} trial_status;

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
    bool counting, warm_up;
    bool rehearses;         /* the warm-up is then a whole run */
    double seconds;         /* for solving; the oracle is not limited */
    uint64_t memory_bytes;  /* 0 for no limit */
    const machine *host;    /* null not to pin */
    judged_answers *judged; /* may be null */
} trial;

typedef struct outcome {
    trial_status status;
    measurement measured;
    uint64_t rss_bytes, hash;
    uint64_t instructions; /* 0 unless the caller adds them */
    verdict ruling;
    char reason[256]; /* unless the status is TRIAL_OK */
} outcome;

outcome trial_run(const trial *setup);

const char *trial_status_name(trial_status status);
trial_status trial_status_named(const char *name);

/* Whether there was an answer, and so a time. */
bool trial_finished(trial_status status);

#endif
