/* The statistics of a pattern, and a Monte Carlo test against complete spatial randomness. */
#ifndef HARNESS_TASKS_NEIGHBOURS_PATTERN_H
#define HARNESS_TASKS_NEIGHBOURS_PATTERN_H

#include "harness/model/task.h"

enum { PATTERN_RADII = 101 };
#define PATTERN_LEVEL 0.05

typedef struct pattern_survey {
    nearlab_box window;
    const nearlab_polygons *polygons; /* unless it is null, the window, and the box is theirs */
    bool spans_window; /* the window is the points' bounding box, so the random ones span it too */
    double radius;     /* the last of the radii */
    size_t simulations;
    uint64_t seed;
} pattern_survey;

typedef struct pattern_numbers {
    nearlab_pattern_summary summary;
    double radii[PATTERN_RADII], g[PATTERN_RADII], k[PATTERN_RADII];
} pattern_numbers;

typedef struct pattern_test {
    pattern_numbers low, high; /* the envelope: the least and the greatest of the random patterns */
    double p_value;
    int direction; /* 1 if clustered and -1 if regular at PATTERN_LEVEL, else 0 */
    double radius; /* where K shows that, if the nearest neighbours alone do not; otherwise NaN */
    double usual_distance; /* to the nearest neighbour, in the random patterns */
    double filled_share;   /* of the window, if that is too little for a verdict; otherwise NaN */
} pattern_test;

typedef struct pattern_row {
    pattern_numbers observed;
    pattern_test test; /* only the command makes it */
} pattern_row;

nearlab_status pattern_measure(const point_set *set, const pattern_survey *survey,
                               const nearlab_options *options, pattern_numbers *found);
/* Tests what the row has observed. Ends the program without memory. */
void pattern_test_run(const point_set *set, const pattern_survey *survey,
                      const nearlab_options *given, pattern_row *row);
/* `curves` names a further file, or is null. */
void pattern_print(const input_value *points, pattern_survey survey, const pattern_row *row,
                   printing to, const char *curves);

#endif
