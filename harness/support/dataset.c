#include "harness/support/dataset.h"

#include "datasets/generators/maps.h"
#include "datasets/generators/outlines.h"
#include "harness/support/suggest.h"

#include <unistd.h>

static const char *generator_name_at(size_t position) {
    size_t count = 0;
    while (generator_at(count))
        count++;
    return position < count ? generator_at(position)->name : map_name_at(position - count);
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
               suggest_among(error, name, generator_name_at);
    return points_read(memory, name, options, set, error);
}
