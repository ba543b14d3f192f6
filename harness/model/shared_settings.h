/* The settings that several tasks share, beside those of the metric. */
#ifndef HARNESS_MODEL_SHARED_SETTINGS_H
#define HARNESS_MODEL_SHARED_SETTINGS_H

#include "harness/model/task.h"

/* The flag that names the file of the queries, where each point asks without it, and where it is
 * required. */
extern const task_setting queries_flag, required_queries_flag;
/* How many `check` and `bench` make. */
extern const task_setting query_count_setting;

/* That of the triangulations. `verify` takes it with every task. */
extern const task_setting keep_outside_setting;

/* What the overlapping polygons of one feature mean. The two differ in their default. */
extern const task_setting fill_by_union, fill_by_even_odd;

bool unites_polygons(const problem *question);
/* Of one of its maps, as the library takes them. */
nearlab_index *parts_of_input(arena *memory, const problem *question, int position);

/* Gives the problem that many, uniform in the unit square or cube. */
point_set *add_uniform_queries(arena *memory, problem *question, size_t count);
/* That of the setting, or else as many as there are points. */
size_t query_count_of(const problem *question);

/* Of a task on a map: whether the time of nearlab's algorithms includes reading it. */
extern const task_setting read_setting;

#endif
