/* What the tasks on maps share: their input, and its picture. */
#ifndef HARNESS_TASKS_MAPS_MAPS_H
#define HARNESS_TASKS_MAPS_MAPS_H

#include "datasets/generators/maps.h"
#include "datasets/maps/features.h"
#include "harness/tasks/task.h"

problem problem_of_map(const map *m);

/* Triangle's .poly files are maps of segments alone. */
bool load_map(arena *memory, const char *path, const read_options *reading, problem *question,
              program_error *error);
problem pose_map(arena *memory, const task *kind, const char *dataset, size_t n, uint64_t seed);
#define ON_MAPS .has_dataset = is_map_name, .pose = pose_map, .load = load_map

/* These make a map of bare points, so that every data set serves. A map stays as it is. The first
 * joins each point to its third nearest, and the second makes one simple polygon that is monotone
 * along y. */
void complete_segments(arena *memory, const task *kind, problem *question);
void complete_polygon(arena *memory, const task *kind, problem *question);

/* Those of its polygons, or none if one is not valid. */
witness triangles_of(arena *memory, const map *m);

/* In place of the points. */
void draw_map(const map *m, sketch *picture, const char *title);

/* Adds the properties that name a feature of the first or the second map. */
void name_feature(feature_writer *w, const problem *question, int side, nearlab_index feature);

#endif
