#include "harness/report/gate/timing.h"

#include <math.h>

enum { LOOKS = 7, FEWEST_REPEATS = 3 };

static const double shortest_repeated = 200e-6, shortest_alone = 20e-3;

double shortest_judged_seconds(const cell *is) {
    return is->repeats < FEWEST_REPEATS ? shortest_alone : shortest_repeated;
}

bool is_gross_slowdown(const cell *was, const cell *is, estimate least, double factor) {
    return least.low > factor * fmax(was->time.value, shortest_judged_seconds(is));
}

estimate least_time(const cell *c) {
    arena memory = {0};
    double *seconds = NULL;
    size_t count = 0;
    for (const sample *s = c->samples.items; s < c->samples.items + c->samples.count; s++)
        if (!sample_is_disturbed(s) || c->threads == 1)
            *APPEND(&memory, seconds, count) =
                sample_is_disturbed(s) ? fmin(s->cpu, s->elapsed) : sample_seconds(s, WHOLE_TIME);
    const estimate least = 2 * count > c->samples.count ? median_of(seconds, count) : no_estimate;
    arena_release(&memory);
    return least;
}

double usual_mean(const cell *c) {
    arena memory = {0};
    double *means = NULL;
    size_t count = 0, with_several_calls = 0;
    for (const sample *s = c->samples.items; s < c->samples.items + c->samples.count; s++) {
        if (sample_is_disturbed(s))
            continue;
        *APPEND(&memory, means, count) = s->mean;
        with_several_calls += s->calls > 1;
    }
    const double median = median_of(means, count).value;
    arena_release(&memory);
    return count >= FEWEST_REPEATS && with_several_calls > 0 ? median : (double)NAN;
}

static bool is_look(size_t pairs) {
    size_t look = FEWEST_PAIRS;
    while (look < pairs)
        look *= 2;
    return look == pairs;
}

static double risk_of_look(const paired_test *test) {
    const double half = COMPARISON_RISK / (double)test->cells / 2;
    return is_look(test->pairs.count) ? half / LOOKS : half;
}

bounded_ratio paired_ratio(const paired_test *test) {
    return (bounded_ratio){ratio_in_pairs(test->pairs, WHOLE_TIME, WHOLE_TIME, risk_of_look(test)),
                           1 + test->limit};
}

/* A base that is too short to judge counts as the shortest that is not. */
bounded_ratio paired_mean_ratio(const paired_test *test) {
    double base = 0;
    for (size_t i = 0; i < test->pairs.count; i++)
        base += test->pairs.items[i].baseline->mean / (double)test->pairs.count;
    return (bounded_ratio){ratio_of_means(test->pairs, risk_of_look(test)),
                           (1 + test->limit + FURTHER_RISE_OF_MEAN) *
                               fmax(shortest_repeated / base, 1)};
}

bool paired_test_applies(const paired_test *test) {
    size_t long_enough = 0;
    for (size_t i = 0; i < test->pairs.count; i++)
        long_enough +=
            sample_seconds(test->pairs.items[i].baseline, WHOLE_TIME) >= shortest_repeated;
    return 2 * long_enough > test->pairs.count;
}

bool paired_test_wants_more(const paired_test *test, bool has_budget) {
    const size_t pairs = test->pairs.count;
    if (pairs < FEWEST_PAIRS)
        return true;
    if (pairs >= MOST_PAIRS)
        return false;
    if (!is_look(pairs))
        return has_budget;
    const bounded_ratio mean = paired_mean_ratio(test);
    const bounded_ratio typical =
        paired_test_applies(test) ? paired_ratio(test) : (bounded_ratio){no_estimate};
    const bool has_failed = mean.figure.low > mean.most || typical.figure.low > typical.most;
    return !has_failed && (is_undecided(mean) || is_undecided(typical));
}
