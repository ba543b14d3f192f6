/* What `voronoi` shares with the tasks that it hands maps to. */
#ifndef HARNESS_TASKS_MAPS_SEGMENT_VORONOI_H
#define HARNESS_TASKS_MAPS_SEGMENT_VORONOI_H

#include "harness/model/task.h"

extern const task segment_voronoi_task, medial_axis_task;
extern const task_setting voronoi_box_setting, medial_axis_flag;

/* Unless the problem has a box, it gets that of the points with a margin. False if the user's has
 * no area. */
bool settle_voronoi_box(problem *question, const point_set *points, program_error *error);

#endif
