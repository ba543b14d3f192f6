#include "datasets/generator.h"
#include "datasets/io/suggest.h"
#include "datasets/maps/map.h"

#include <unistd.h>

static const generator *const generators[] = {
#define GENERATOR(name) &name##_generator,
#include "datasets/generators.def"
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
    point_set set = {.count = source->fixed_count ? source->fixed_count : count};
    set.points = arena_allocate(memory, set.count, sizeof *set.points);
    random_source random = random_seeded(seed);
    source->fill(set.points, set.count, &random);
    return set;
}

static const char *generator_name_at(size_t position) {
    const size_t count = COUNT_OF(generators) - 1;
    return position < count ? generators[position]->name : map_name_at(position - count);
}

bool dataset_load(arena *memory, const char *name, size_t count, uint64_t seed,
                  const read_options *options, point_set *set, fault *trouble) {
    const generator *source = generator_named(name);
    if (source) {
        *set = generate(memory, source, count, seed);
        return true;
    }
    if (is_map_name(name) && access(name, F_OK) != 0)
        return refuse(trouble, "'%s' is a map, which only the task simplify takes", name);
    if (!is_same(name, "-") && access(name, F_OK) != 0)
        return refuse(trouble, "'%s' is neither a file nor a data set; see `nearlab list`", name) ||
               suggest_among(trouble, name, generator_name_at);
    return points_read(memory, name, options, set, trouble);
}
