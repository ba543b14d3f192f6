/* What the features of a map enclose, where rings may cross and parts overlap. */
#ifndef HARNESS_TASKS_MAPS_AREAS_H
#define HARNESS_TASKS_MAPS_AREAS_H

#include "harness/model/shared_settings.h"

/* The union of its features, as nearlab_intersect would make it. */
nearlab_polygons united_features(arena *memory, const map *m);

/* The exact area of valid polygons, rounded toward zero. */
double area_of_polygons(const nearlab_polygons *polygons);
/* That of a feature. The parts go by the map's rings. */
double area_of_feature(const map *m, const nearlab_index *parts, nearlab_index feature);

/* In which two polygons of one MultiPolygon share some area. NEARLAB_NONE if there is none. */
nearlab_index first_feature_with_overlap(const map *m);

/* Unless --fill is given, it names a feature whose polygons overlap, as the rule then matters. It
 * serves as a task's `prepare`, and is always true. */
bool warn_of_overlapping_parts(arena *memory, problem *question, program_error *error);

#endif
