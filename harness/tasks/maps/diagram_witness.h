#ifndef HARNESS_TASKS_MAPS_DIAGRAM_WITNESS_H
#define HARNESS_TASKS_MAPS_DIAGRAM_WITNESS_H

#include "harness/model/task.h"

/* The library's diagram of the segments, for the oracle to check and then to check by. It is right
 * within the box and that of the segments. */
diagram_witness diagram_witness_for(arena *memory, map_segments all, nearlab_box box,
                                    bool cuts_at_crossings);

#endif
