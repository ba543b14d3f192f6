/* Whatever a contestant does to its process becomes an outcome. */
#include "harness/measure/shrink.h"
#include "harness/report/results/statistics.h"
#include "tests/support/testing.h"

#include <signal.h>
#include <unistd.h>

static nearlab_status crash(const problem *question, const nearlab_options *options,
                            answer *reply) {
    signal(SIGSEGV, SIG_DFL);
    raise(SIGSEGV);
    return NEARLAB_OK;
}

static nearlab_status hang(const problem *question, const nearlab_options *options, answer *reply) {
    pause();
    return NEARLAB_OK;
}

static nearlab_status give_in(const problem *question, const nearlab_options *options,
                              answer *reply) {
    return NEARLAB_INCONSISTENT;
}

static nearlab_status last_of_ties(const problem *question, const nearlab_options *options,
                                   answer *reply) {
    memcpy(reply->rows, (nearlab_index[]){1, 2, 1}, 3 * sizeof(nearlab_index));
    reply->count = 3;
    return NEARLAB_OK;
}

static trial_status status_of(nearlab_status (*solve)(const problem *, const nearlab_options *,
                                                      answer *),
                              bool exact, double seconds) {
    task kind = ann_task;
    kind.solve = solve;
    const contestant who = {.task = &kind, .exact = exact};
    const problem question = problem_of(points_input(POINTS({0, 0}, {1, 0}, {2, 0})));
    return trial_run(&(trial){.who = &who, .question = &question, .seconds = seconds}).status;
}

Test(trial, names_each_way_of_ending) {
    cr_expect_eq(status_of(ann_task.solve, true, 600), TRIAL_OK);
    cr_expect_eq(status_of(crash, true, 600), TRIAL_CRASH);
    cr_expect_eq(status_of(hang, true, 0.05), TRIAL_TIMEOUT);
    cr_expect_eq(status_of(give_in, true, 600), TRIAL_FAILED);
    cr_expect_eq(status_of(last_of_ties, true, 600), TRIAL_WRONG);
    cr_expect_eq(status_of(last_of_ties, false, 600), TRIAL_OK);
}

Test(trial, shrinking_finds_the_three_points_that_matter) {
    const problem question = problem_of_points(memory, &ann_task, dataset("uniform", 60));
    for (size_t i = 0; i < 60; i++)
        question.inputs[0].set.points[i].x -= 1e9;
    question.inputs[0].set.points[7] = (nearlab_point){0, 0};
    question.inputs[0].set.points[20] = (nearlab_point){134217729, 0};
    question.inputs[0].set.points[41] = (nearlab_point){134217728, 16384};
    const contestant who = {.task = &ann_task, .algo = "kdtree", .arith = "double"};
    const trial setup = {.who = &who, .question = &question, .seconds = 600};
    const outcome failure = trial_run(&setup);
    cr_assert_eq(failure.status, TRIAL_WRONG);
    counterexample small = shrink(&setup, &failure, 600);
    cr_expect(small.minimal && points_of(&small.question)->count == 3 &&
              small.failure.ruling.wrong == 1);
    counterexample_release(&small);
}

/* The ranks are those of the published tables for the sign test. */
Test(statistics, the_median_interval_has_the_textbook_ranks) {
    static const size_t counts_and_ranks[][2] = {{1, 1},  {5, 1},  {8, 1},   {9, 2},
                                                 {12, 3}, {20, 6}, {100, 40}};
    for (size_t c = 0; c < COUNT_OF(counts_and_ranks); c++) {
        const size_t count = counts_and_ranks[c][0], rank = counts_and_ranks[c][1];
        double samples[100];
        for (size_t i = 0; i < count; i++)
            samples[i] = (double)(count - i);
        const estimate median = median_of(samples, count);
        cr_expect(median.value == (double)(count + 1) / 2 && median.low == (double)rank &&
                      median.high == (double)(count + 1 - rank),
                  "%zu samples", count);
    }
}
