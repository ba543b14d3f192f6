#include "datasets/generators/generator.h"

point_set generate(arena *memory, const generator *source, size_t count, uint64_t seed) {
    point_set set = {.count = source->fixed_count ? source->fixed_count : count,
                     .source.is_generated = true};
    set.points = arena_allocate(memory, set.count, sizeof *set.points);
    random_source random = random_seeded(seed);
    source->fill(set.points, set.count, &random);
    return set;
}
