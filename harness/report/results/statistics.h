#ifndef HARNESS_REPORT_RESULTS_STATISTICS_H
#define HARNESS_REPORT_RESULTS_STATISTICS_H

#include <math.h>
#include <stddef.h>

/* A value and its 95% interval. NaN throughout if nothing was measured. */
typedef struct estimate {
    double value, low, high;
} estimate;

static const estimate no_estimate = {(double)NAN, (double)NAN, (double)NAN};

/* Sorts the samples. The interval is the distribution-free one, between two of the samples. With
 * fewer than six none reaches 95%, and it is their whole range. */
estimate median_of(double *samples, size_t count);

/* Sorts the samples, and gives the median of the means of any two (Hodges and Lehmann). Outliers
 * hardly move it, and it is nearly as sharp as the mean. Its interval misses with the chance
 * `risk`. That is Wilcoxon's, which holds for any symmetric noise; Student's if the samples are too
 * few for that; and NaN for one sample. */
estimate centre_of(double *samples, size_t count, double risk);

/* Of positive figures that were measured apart. Their distances to the ends of their intervals add
 * up as independent errors do. */
estimate geometric_mean(const estimate *figures, size_t count);

/* The interval covers every quotient of the two intervals. */
estimate ratio_of(estimate numerator, estimate denominator);

/* The value that |T| exceeds with that chance, for Student's T. */
double student_quantile(double degrees, double risk);

/* The standard deviation of the logarithms of two or more positive samples. */
double deviation_of_logs(const double *samples, size_t count);

/* The ratio of the geometric means of two sets of positive samples, with Welch's interval on their
 * logarithms, which misses with the chance `risk`. With a single sample the interval is NaN. */
estimate ratio_of_samples(const double *numerator, size_t numerator_count,
                          const double *denominator, size_t denominator_count, double risk);

#endif
