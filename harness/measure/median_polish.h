/* The typical call of launches that took turns. A shared machine changes its speed from one call to
 * the next, and rivals meet the same speed only within a turn. So each time is taken as a launch's
 * typical one times a factor for the turn, as in Tukey's median polish. For two launches, the ratio
 * of the typical calls is then the median of the turns' ratios. */
#ifndef HARNESS_MEASURE_MEDIAN_POLISH_H
#define HARNESS_MEASURE_MEDIAN_POLISH_H

#include <stddef.h>

typedef struct call_series {
    double *seconds; /* by turn, from the first */
    size_t count;
    double typical;
} call_series;

/* Sets `typical`, which is NaN without a call. */
void median_polish(call_series *const *launches, size_t count);

#endif
