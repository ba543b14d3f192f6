/* The points that a name on the command line stands for. */
#ifndef HARNESS_SUPPORT_DATASET_H
#define HARNESS_SUPPORT_DATASET_H

#include "datasets/generators/generator.h"
#include "datasets/points/read.h"

/* A built-in set by name, or else all the points of a file. */
bool dataset_load(arena *memory, const char *name, size_t count, uint64_t seed,
                  const read_options *options, point_set *set, program_error *error);

/* The built-in sets of points in that dimension, where 0 stands for 2. Null past the end. */
const char *points_name_at(size_t dimension, size_t position);
bool is_points_name(size_t dimension, const char *name);
point_set points_generate(arena *memory, const char *name, size_t dimension, size_t count,
                          uint64_t seed);

#endif
