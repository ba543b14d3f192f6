/* What the tasks on maps share. */
#ifndef HARNESS_TASKS_MAPS_MAPS_H
#define HARNESS_TASKS_MAPS_MAPS_H

#include "harness/model/task.h"

/* These make a map of bare points, so that every data set serves. A map stays as it is. The first
 * joins each point to its third nearest, and the second makes one simple polygon that is monotone
 * along y. */
void derive_segments_of_points(arena *memory, problem *question);
void derive_polygon(arena *memory, problem *question);

#endif
