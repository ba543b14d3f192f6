/* What the tasks share whose rows are pairs of an asker and a point. */
#ifndef HARNESS_TASKS_PAIRS_H
#define HARNESS_TASKS_PAIRS_H

#include "harness/tasks/task.h"

#define METRIC_SETTINGS "metric periodic"
#define NEIGHBOUR_SETTINGS METRIC_SETTINGS " ties"

pair_list pairs_of(const answer *reply);

/* Where a receiver puts its pairs. */
typedef struct delivery {
    const problem *question;
    answer *reply;
} delivery;

/* Adds them to the answer with their distances, and lets it drain. */
nearlab_pair_receiver deliver_pairs;

void measure_distances(const problem *question, const nearlab_pair *pairs, size_t count,
                       double *distances);
/* From row `first` on, if the answer takes distances. */
void fill_distances(const problem *question, answer *reply, size_t first);
void draw_pairs(const problem *question, const answer *reply, sketch *picture, sketch_style style,
                const char *title);

#endif
