#include "harness/report/gate/compare_times.h"

#include "harness/report/gate/timing.h"
#include "harness/report/results/units.h"

/* A time of both builds, and their ratio. */
typedef struct timing {
    const char *figure;
    double was, is;
    estimate ratio;
    const char *remark;
} timing;

static void note_time(judge *j, change_kind kind, timing times, double limit) {
    arena *memory = j->found.memory;
    const char *size = isnan(times.ratio.low) ? as_estimate(memory, times.ratio, "x")
                                              : as_interval(memory, times.ratio, "x");
    note_change(
        j, (change){.kind = kind,
                    .gravity = (times.ratio.value - 1) / fmax(limit, 1e-6),
                    .figure = times.figure,
                    .before = as_duration(memory, times.was),
                    .after = as_duration(memory, times.is),
                    .size = arena_format(memory, "%s%s", size, times.remark ? times.remark : ""),
                    .was = times.was,
                    .is = times.is});
}

static timing typical_times(const judge *j, estimate ratio, const char *remark) {
    return (timing){"time", j->was->time.value, j->is->time.value, ratio, remark};
}

static bool is_gross(const judge *j) {
    return is_gross_slowdown(j->was, j->is, least_time(j->is), j->allowed.most[LIMIT_SLOWDOWN]);
}

static change_kind kind_of(bounded_ratio ratio) {
    return ratio.figure.low > ratio.most        ? REGRESSION
           : is_undecided(ratio)                ? UNDECIDED
           : ratio.figure.high < 1 / ratio.most ? IMPROVEMENT
                                                : TIMING;
}

/* The mean is shown only where it says more than the typical call has. */
static void compare_paired_means(judge *j, const paired_test *test, const char *remark,
                                 change_kind of_typical) {
    const bounded_ratio ratio = paired_mean_ratio(test);
    if (isnan(ratio.figure.low))
        return;
    j->current->judged[BY_MEAN_TIME] = paired_test_applies(test);
    const change_kind kind = kind_of(ratio);
    const double was = samples_mean(j->was->samples), is = samples_mean(j->is->samples);
    if (kind < of_typical && kind <= UNDECIDED)
        note_time(j, kind, (timing){"mean time", was, is, ratio.figure, remark}, ratio.most - 1);
}

/* False if the typical call could not be judged in pairs. */
static bool compare_paired_times(judge *j) {
    arena *memory = j->found.memory;
    if (!j->took_turns)
        return false;
    const paired_test test = {pairs_by_round(memory, j->is->samples, j->was->samples), j->pairs,
                              paired_limit(j->allowed)};
    const char *remark = arena_format(memory, " in %zu pairs", test.pairs.count);
    const bounded_ratio ratio = paired_ratio(&test);
    const bool applies = paired_test_applies(&test) && !isnan(ratio.figure.low);
    const change_kind kind = is_gross(j) ? REGRESSION : applies ? kind_of(ratio) : TIMING;
    j->current->judged[BY_PAIRED_TIME] = applies;
    compare_paired_means(j, &test, remark, kind);
    /* Once a cell has failed, it does not matter that its typical call is undecided. */
    const bool is_moot = kind == UNDECIDED && j->current->regressions > 0;
    if (applies)
        note_time(j, is_moot ? TIMING : kind, typical_times(j, ratio.figure, remark), test.limit);
    return applies;
}

/* Between separate runs, the mean is held to the gross limit alone. */
static void compare_separate_means(judge *j) {
    const double factor = j->allowed.most[LIMIT_SLOWDOWN], is = usual_mean(j->is);
    const double was = fmax(usual_mean(j->was), j->was->time.value);
    const estimate ratio = {is / was, (double)NAN, (double)NAN};
    if (!j->took_turns && is > factor * fmax(was, shortest_judged_seconds(j->is)))
        note_time(j, REGRESSION, (timing){"mean time", was, is, ratio}, factor - 1);
}

static bool is_mostly_disturbed(const cell *c) {
    size_t disturbed = 0;
    for (size_t i = 0; i < c->samples.count; i++)
        disturbed += sample_is_disturbed(&c->samples.items[i]);
    return 2 * disturbed >= c->samples.count;
}

static void compare_separate_times(judge *j) {
    static const char busy[] = "the machine was busy, and for code with several threads or "
                               "processes its share of the time is not known";
    arena *memory = j->found.memory;
    const cell *was = j->was, *is = j->is;
    const double limit = unpaired_limit(j->allowed), factor = j->allowed.most[LIMIT_SLOWDOWN];
    const estimate ratio = ratio_of_samples(is->times, is->repeats, was->times, was->repeats,
                                            COMPARISON_RISK / (double)j->pairs);
    const bool was_busy = is_mostly_disturbed(was) || is_mostly_disturbed(is);
    const char *obstacle = isnan(ratio.low) ? "one repetition gives no interval"
                           : was_busy       ? busy
                                            : differing(j, "compiler");
    if (obstacle && j->allowed.gates_time)
        note_gap(j, true, "times", obstacle);
    bool *judged = j->current->judged;
    judged[BY_GATED_TIME] = j->allowed.gates_time && !obstacle;
    if (is_gross(j)) {
        judged[BY_GROSS_TIME] = true;
        const estimate usual = {was->time.value, was->time.value, was->time.value};
        const estimate gross = is->repeats > 1 ? ratio_of(least_time(is), usual) : ratio;
        note_time(j, REGRESSION, typical_times(j, gross, NULL), factor - 1);
        return;
    }
    const double shortest = shortest_judged_seconds(is);
    /* On a busy machine, a time passes only if it does so with the waiting. */
    const bool is_hidden =
        is_mostly_disturbed(was) || (was_busy && is_gross_slowdown(was, is, is->time, factor));
    judged[BY_GROSS_TIME] = isfinite(factor) && was->time.value >= shortest && !is_hidden;
    if (is_hidden)
        note_gap(j, false, "times", busy);
    if (was->time.value < shortest && !judged[BY_GATED_TIME])
        note_gap(j, false, "times",
                 arena_format(memory, "under %s they are too short to judge%s",
                              as_duration(memory, shortest),
                              is->repeats < 3 ? " with fewer than three repetitions" : ""));
    const bool fails = judged[BY_GATED_TIME] && ratio.low > 1 + limit;
    note_time(j, fails ? REGRESSION : TIMING, typical_times(j, ratio, NULL), limit);
    if (!fails)
        compare_separate_means(j);
}

void compare_times(judge *j) {
    const cell *was = j->was, *is = j->is;
    if (!is_same(was->machine, is->machine))
        note_gap(j, j->allowed.gates_time, "times",
                 arena_format(j->found.memory, "the runs differ in processor (%s, then %s)",
                              was->machine, is->machine));
    else if (!(was->repeats && is->repeats && was->times[0] > 0 && is->times[0] > 0))
        note_gap(j, j->allowed.gates_time, "times", "some cells have none");
    else if (!compare_paired_times(j))
        compare_separate_times(j);
}
