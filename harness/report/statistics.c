#include "harness/report/statistics.h"

#include <math.h>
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
        return (estimate){(double)NAN, (double)NAN, (double)NAN};
    qsort(samples, count, sizeof *samples, compare_doubles);
    const size_t cut = samples_to_cut(count, 0.05);
    return (estimate){(samples[(count - 1) / 2] + samples[count / 2]) / 2, samples[cut],
                      samples[count - 1 - cut]};
}

estimate ratio_of(estimate numerator, estimate denominator) {
    return (estimate){numerator.value / denominator.value, numerator.low / denominator.high,
                      numerator.high / denominator.low};
}
