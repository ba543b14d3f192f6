#include "datasets/generators/generator.h"

static const generator *const generators[] = {
#define GENERATOR(name) &name##_generator,
#include "datasets/generators/generators.def"
#undef GENERATOR
    NULL};

const generator *generator_at(size_t position) {
    return position < COUNT_OF(generators) ? generators[position] : NULL;
}

const generator *generator_named(const char *name) {
    const generator *const *found = generators;
    while (*found && !is_same((*found)->name, name))
        found++;
    return *found;
}

point_set generate(arena *memory, const generator *source, size_t count, uint64_t seed) {
    point_set set = {.count = source->fixed_count ? source->fixed_count : count,
                     .source.is_generated = true};
    set.points = arena_allocate(memory, set.count, sizeof *set.points);
    random_source random = random_seeded(seed);
    source->fill(set.points, set.count, &random);
    return set;
}
