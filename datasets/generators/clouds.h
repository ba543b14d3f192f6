/* The built-in data sets outside the plane: functions of (name, dimension, n, seed). */
#ifndef DATASETS_GENERATORS_CLOUDS_H
#define DATASETS_GENERATORS_CLOUDS_H

#include "datasets/generators/random.h"
#include "datasets/points/point_set.h"

typedef struct cloud_generator {
    const char *name, *summary;
    void (*fill)(const point_set *set, random_source *random);
} cloud_generator;

/* Null past the end. */
const cloud_generator *cloud_generator_at(size_t position);
/* Null if there is none. */
const cloud_generator *cloud_generator_named(const char *name);

point_set generate_cloud(arena *memory, const cloud_generator *source, size_t dimension,
                         size_t count, uint64_t seed);

#endif
