/* Distances under a metric, compared exactly. */
#ifndef HARNESS_ORACLE_LENGTH_H
#define HARNESS_ORACLE_LENGTH_H

#include "harness/oracle/exact.h"
#include "harness/oracle/metric.h"

/* That between two places, or a radius. */
typedef struct length {
    bool is_radius;
    const double *ends[2];
    double radius;
    double rough;
} length;

typedef struct ruler {
    metric_space space;
    exact scratch;
} ruler;

void ruler_init(ruler *r, metric_space space);
void ruler_clear(ruler *r);

/* The points must outlive it. */
length length_between(const ruler *r, const double *a, const double *b);
/* It must be finite. */
length length_of_radius(const ruler *r, double radius);

/* Negative if the first is shorter. At most one of them is a radius. */
int length_compare(ruler *r, const length *first, const length *second);

/* Whether a printed distance is as near to it as nearlab_distances promises. */
bool length_is_near(ruler *r, const length *exact_length, double distance);

/* `closer`, `shorter` or `in-radius` under the metric; in the plane, any predicate. */
int ruler_sign(ruler *r, const char *predicate, const nearlab_point *operands);

#endif
