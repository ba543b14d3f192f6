/* What the tasks share whose rows are pairs of an asker and a point. */
#ifndef HARNESS_TASKS_PAIRS_H
#define HARNESS_TASKS_PAIRS_H

#include "harness/tasks/task.h"

pair_list pairs_of(const answer *reply);
/* From row `first` on, if the answer takes distances. */
void measure_pairs(const problem *question, answer *reply, size_t first);
void draw_pairs(const problem *question, const answer *reply, sketch *picture, sketch_style style,
                const char *title);

#endif
