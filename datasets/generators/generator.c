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
