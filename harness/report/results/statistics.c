#include "harness/report/results/statistics.h"

#include <stdlib.h>

static int compare_doubles(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The most samples that can be cut from each end while the chance of having cut past the true
 * median stays within `risk`. Each sample falls below the median like a fair coin. */
static size_t samples_to_cut(size_t count, double risk) {
    double log_chance = -(double)count * log(2), tail = exp(log_chance);
    for (size_t cut = 0;; cut++) {
        log_chance += log((double)(count - cut) / (double)(cut + 1));
        tail += exp(log_chance);
        if (2 * tail > risk)
            return cut;
    }
}

estimate median_of(double *samples, size_t count) {
    if (count == 0)
        return no_estimate;
    qsort(samples, count, sizeof *samples, compare_doubles);
    const size_t cut = samples_to_cut(count, 0.05);
    return (estimate){(samples[(count - 1) / 2] + samples[count / 2]) / 2, samples[cut],
                      samples[count - 1 - cut]};
}

/* How many of the means of two samples, or of one with itself, are at most the limit. */
static size_t means_up_to(const double *sorted, size_t count, double limit) {
    size_t found = 0, end = count;
    for (size_t first = 0; first < end; first++) {
        while (end > first && (sorted[first] + sorted[end - 1]) / 2 > limit)
            end--;
        found += end - first;
    }
    return found;
}

/* The one of those means that has that rank, from 1. They are too many to list. */
static double mean_of_rank(const double *sorted, size_t count, size_t rank) {
    double low = sorted[0], high = sorted[count - 1];
    for (int halving = 0; halving < 60; halving++) {
        const double middle = (low + high) / 2;
        if (means_up_to(sorted, count, middle) < rank)
            low = middle;
        else
            high = middle;
    }
    return high;
}

/* The number of those means below the true centre is distributed as the sum of a random subset of 1
 * to `count`. Both functions give the highest rank that lies above the centre with at most half the
 * risk, or 0 if there is none. */
enum { MOST_TABULATED = 40, MOST_SUM = MOST_TABULATED * (MOST_TABULATED + 1) / 2 };

static size_t exact_end_rank(size_t count, double risk) {
    double subsets[MOST_SUM + 1] = {1};
    for (size_t term = 1; term <= count; term++)
        for (size_t sum = term * (term + 1) / 2; sum >= term; sum--)
            subsets[sum] += subsets[sum - term];
    const double allowed = ldexp(risk / 2, (int)count);
    size_t rank = 0;
    double tail = subsets[0];
    while (tail <= allowed) {
        rank++;
        tail += subsets[rank];
    }
    return rank;
}

/* The sum's tails are lighter than those of this normal curve, so the rank errs on the safe side.
 */
static size_t approximate_end_rank(size_t count, double risk) {
    const double n = (double)count, mean = n * (n + 1) / 4;
    const double deviation = sqrt(mean * (2 * n + 1) / 6);
    double low = 0, high = mean;
    while (high - low > 0.5) {
        const double middle = (low + high) / 2;
        if (erfc((mean - middle) / deviation / M_SQRT2) <= risk)
            low = middle;
        else
            high = middle;
    }
    return (size_t)low;
}

static estimate student_interval(double value, const double *samples, size_t count, double risk) {
    if (count < 2)
        return (estimate){value, (double)NAN, (double)NAN};
    const double n = (double)count;
    double mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        mean += samples[i] / n;
    for (size_t i = 0; i < count; i++)
        squares += pow(samples[i] - mean, 2);
    const double reach = student_quantile(n - 1, risk) * sqrt(squares / (n - 1) / n);
    return (estimate){value, fmin(mean - reach, value), fmax(mean + reach, value)};
}

estimate centre_of(double *samples, size_t count, double risk) {
    if (count == 0)
        return no_estimate;
    qsort(samples, count, sizeof *samples, compare_doubles);
    const size_t means = count * (count + 1) / 2;
    const double value = (mean_of_rank(samples, count, (means + 1) / 2) +
                          mean_of_rank(samples, count, means / 2 + 1)) /
                         2;
    const size_t rank =
        count <= MOST_TABULATED ? exact_end_rank(count, risk) : approximate_end_rank(count, risk);
    if (rank == 0)
        return student_interval(value, samples, count, risk);
    return (estimate){value, mean_of_rank(samples, count, rank),
                      mean_of_rank(samples, count, means + 1 - rank)};
}

estimate geometric_mean(const estimate *figures, size_t count) {
    double logs = 0, below = 0, above = 0;
    for (size_t i = 0; i < count; i++) {
        logs += log(figures[i].value);
        below += pow(log(figures[i].value / figures[i].low), 2);
        above += pow(log(figures[i].high / figures[i].value), 2);
    }
    const double n = (double)count;
    return (estimate){exp(logs / n), exp((logs - sqrt(below)) / n), exp((logs + sqrt(above)) / n)};
}

estimate ratio_of(estimate numerator, estimate denominator) {
    return (estimate){numerator.value / denominator.value, numerator.low / denominator.high,
                      numerator.high / denominator.low};
}

/* With T = sqrt(degrees) / tan(angle), the density of the angle is sin(angle)^(degrees - 1). */
static double mass_below(double angle, double degrees) {
    enum { STEPS = 400 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++)
        sum += pow(sin(angle * (i + 0.5) / STEPS), degrees - 1);
    return sum * angle;
}

double student_quantile(double degrees, double risk) {
    const double wanted = risk * mass_below(M_PI_2, degrees);
    double low = 0, high = M_PI_2;
    for (int halving = 0; halving < 40; halving++) {
        const double middle = (low + high) / 2;
        *(mass_below(middle, degrees) < wanted ? &low : &high) = middle;
    }
    return sqrt(degrees) / tan(high);
}

typedef struct log_mean {
    double value, variance, degrees;
} log_mean;

static log_mean log_mean_of(const double *samples, size_t count) {
    log_mean mean = {.degrees = (double)count - 1};
    for (size_t i = 0; i < count; i++)
        mean.value += log(samples[i]) / (double)count;
    for (size_t i = 0; i < count; i++)
        mean.variance += pow(log(samples[i]) - mean.value, 2) / mean.degrees / (double)count;
    return mean;
}

double deviation_of_logs(const double *samples, size_t count) {
    return sqrt(log_mean_of(samples, count).variance * (double)count);
}

estimate ratio_of_samples(const double *numerator, size_t numerator_count,
                          const double *denominator, size_t denominator_count, double risk) {
    const log_mean a = log_mean_of(numerator, numerator_count);
    const log_mean b = log_mean_of(denominator, denominator_count);
    const double variance = a.variance + b.variance, difference = a.value - b.value;
    const double degrees =
        variance * variance /
        (a.variance * a.variance / a.degrees + b.variance * b.variance / b.degrees);
    const double reach = variance > 0 ? student_quantile(degrees, risk) * sqrt(variance) : variance;
    return (estimate){exp(difference), exp(difference - reach), exp(difference + reach)};
}
