/* A problem outside the plane, as a picture shows it. */
#ifndef HARNESS_MODEL_PROJECTION_H
#define HARNESS_MODEL_PROJECTION_H

#include "harness/model/task.h"

/* A planar one stays as it is. The first three axes are seen from above and aside, in parallel
 * projection. A periodic box is seen along its third axis, so that its links can wrap. */
problem problem_projected(arena *memory, const problem *question);

#endif
