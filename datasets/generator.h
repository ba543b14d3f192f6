/* The built-in data sets: functions of (name, n, seed). */
#ifndef GENERATOR_H
#define GENERATOR_H

#include "datasets/generators/random.h"
#include "datasets/points.h"

typedef struct generator {
    const char *name, *summary;
    void (*fill)(nearlab_point *points, size_t count, random_source *random);
    size_t fixed_count; /* if not zero, the size whatever n is */
} generator;

#define GENERATOR(name) extern const generator name##_generator;
#include "datasets/generators.def"
#undef GENERATOR

enum { DEFAULT_SEED = 1 };

/* Null past the end. */
const generator *generator_at(size_t position);

/* Null if there is none. */
const generator *generator_named(const char *name);

point_set generate(arena *memory, const generator *source, size_t count, uint64_t seed);

/* A built-in set by name, or else all the points of a file. */
bool dataset_load(arena *memory, const char *name, size_t count, uint64_t seed,
                  const read_options *options, point_set *set, fault *trouble);

#endif
