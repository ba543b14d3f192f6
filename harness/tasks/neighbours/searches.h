/* What the tasks share that build an index and then ask it. */
#ifndef HARNESS_TASKS_NEIGHBOURS_SEARCHES_H
#define HARNESS_TASKS_NEIGHBOURS_SEARCHES_H

#include "harness/tasks/neighbours/pairs.h"

/* `ann` with all ties is a search for the one nearest. */
extern const task ann_with_all_ties;

/* That of `within`. The limit of `knn` has the same name. */
extern const task_setting radius_setting;

typedef nearlab_status search_asker(const nearlab_search *search, const problem *question,
                                    const nearlab_options *options, answer *reply);
/* Builds the index and asks it. The cost is that of both. */
nearlab_status solve_by_search(search_asker *ask, const problem *question,
                               const nearlab_options *given, answer *reply);

#endif
