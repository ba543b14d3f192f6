#include "harness/report/results/ratios.h"

#include <math.h>

sample_pairs pairs_by_round(arena *memory, sample_list subject, sample_list baseline) {
    sample_pairs pairs = {0};
    for (size_t s = 0, b = 0; s < subject.count && b < baseline.count;) {
        const int order = compare_rounds(&subject.items[s], &baseline.items[b]);
        if (order == 0)
            *APPEND(memory, pairs.items, pairs.count) =
                (sample_pair){&subject.items[s], &baseline.items[b]};
        s += order <= 0;
        b += order >= 0;
    }
    return pairs;
}

/* If the waiting of one cannot be taken off, that of the other must stay too. */
static double ratio_within(sample_pair pair, phase of_subject, phase of_baseline) {
    sample subject = *pair.subject, baseline = *pair.baseline;
    if (sample_is_disturbed(&subject) || sample_is_disturbed(&baseline)) {
        subject.waiting = 0;
        baseline.waiting = 0;
    }
    return sample_seconds(&subject, of_subject) / sample_seconds(&baseline, of_baseline);
}

estimate ratio_in_pairs(sample_pairs pairs, phase of_subject, phase of_baseline, double risk) {
    arena memory = {0};
    double *logs = NULL;
    size_t count = 0;
    for (size_t i = 0; i < pairs.count; i++) {
        const double logarithm = log(ratio_within(pairs.items[i], of_subject, of_baseline));
        if (isfinite(logarithm))
            *APPEND(&memory, logs, count) = logarithm;
    }
    const estimate centre = centre_of(logs, count, risk);
    arena_release(&memory);
    return (estimate){exp(centre.value), exp(centre.low), exp(centre.high)};
}

/* A launch's part in the relative error of a mean over all calls. */
static double influence(const sample *one, double seconds, double calls) {
    return one->calls * (one->mean / seconds - 1 / calls);
}

/* The interval is by the delta method, over the pairs. It is not taken in logarithms, where one
 * stall of the machine could put it far above 1. */
estimate ratio_of_means(sample_pairs pairs, double risk) {
    arena memory = {0};
    sample_pairs alike = {0};
    struct {
        double seconds, calls;
    } subject = {0}, baseline = {0};
    for (size_t i = 0; i < pairs.count; i++) {
        const sample_pair pair = pairs.items[i];
        if (sample_is_disturbed(pair.subject) != sample_is_disturbed(pair.baseline))
            continue;
        *APPEND(&memory, alike.items, alike.count) = pair;
        subject.seconds += pair.subject->calls * pair.subject->mean;
        subject.calls += pair.subject->calls;
        baseline.seconds += pair.baseline->calls * pair.baseline->mean;
        baseline.calls += pair.baseline->calls;
    }
    double squares = 0;
    for (size_t i = 0; i < alike.count; i++)
        squares += pow(influence(alike.items[i].subject, subject.seconds, subject.calls) -
                           influence(alike.items[i].baseline, baseline.seconds, baseline.calls),
                       2);
    arena_release(&memory);
    const double count = (double)alike.count;
    const double ratio = subject.seconds / subject.calls / (baseline.seconds / baseline.calls);
    if (alike.count < 2)
        return (estimate){ratio, (double)NAN, (double)NAN};
    const double reach = student_quantile(count - 1, risk) * sqrt(squares * count / (count - 1));
    return (estimate){ratio, ratio * fmax(1 - reach, 0), ratio * (1 + reach)};
}

estimate widened_to_precision(estimate ratio, double precision) {
    /* A little less, so that it is still within the precision once it has been printed. */
    const double most_drift = 0.02, factor = 1 + 0.99 * fmin(precision, most_drift);
    if (ratio.low > ratio.value / factor)
        ratio.low = ratio.value / factor;
    if (ratio.high < ratio.value * factor)
        ratio.high = ratio.value * factor;
    return ratio;
}

bool is_precise(estimate ratio, double precision) {
    return ratio.low >= ratio.value * (1 - precision) &&
           ratio.high <= ratio.value * (1 + precision);
}

bool ratio_wants_more(sample_pairs pairs, double precision) {
    return pairs.count < FEWEST_PRECISE_PAIRS ||
           !is_precise(ratio_in_pairs(pairs, WHOLE_TIME, WHOLE_TIME, SEQUENTIAL_RISK), precision);
}
