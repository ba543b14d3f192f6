/* Polygons that are broken although no two of their edges cross. */
#ifndef HARNESS_TASKS_MAPS_VALIDITY_H
#define HARNESS_TASKS_MAPS_VALIDITY_H

#include "harness/model/task.h"

/* Names the first few. It passes over the features whose own edges meet in one of the rows. */
void warn_of_invalid_polygons(const input_value *value, const nearlab_crossing *rows, size_t count);

#endif
