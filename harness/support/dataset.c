#include "harness/support/dataset.h"

#include "datasets/generators/maps.h"
#include "datasets/generators/outlines.h"
#include "harness/support/suggest.h"

#include <unistd.h>

static const char *generator_name_at(size_t position) {
    return generator_at(position) ? generator_at(position)->name : NULL;
}

static const char *dataset_name_at(size_t position) {
    static const char *(*const lists[])(size_t) = {generator_name_at, map_name_at, outline_name_at};
    for (size_t l = 0; l < COUNT_OF(lists); l++)
        for (size_t i = 0; lists[l](i); i++)
            if (position-- == 0)
                return lists[l](i);
    return NULL;
}

bool dataset_load(arena *memory, const char *name, size_t count, uint64_t seed,
                  const read_options *options, point_set *set, program_error *error) {
    const generator *source = generator_named(name);
    if (source) {
        *set = generate(memory, source, count, seed);
        return true;
    }
    if (is_map_name(name) && access(name, F_OK) != 0)
        return refuse(error, "'%s' is a map, which only the tasks on maps take, such as simplify",
                      name);
    if (is_outline_name(name) && access(name, F_OK) != 0)
        return refuse(error, "'%s' has segments, which only the task constrained takes", name);
    if (!is_same(name, "-") && access(name, F_OK) != 0)
        return refuse(error, "'%s' is neither a file nor a data set; see `nearlab list`", name) ||
               suggest_among(error, name, dataset_name_at);
    return points_read(memory, name, options, set, error);
}
