#include "harness/support/dataset.h"

#include "datasets/generators/clouds.h"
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

static bool is_planar(size_t dimension) {
    return dimension == 0 || dimension == 2;
}

const char *points_name_at(size_t dimension, size_t position) {
    if (is_planar(dimension))
        return generator_name_at(position);
    return cloud_generator_at(position) ? cloud_generator_at(position)->name : NULL;
}

bool is_points_name(size_t dimension, const char *name) {
    return is_planar(dimension) ? generator_named(name) != NULL
                                : cloud_generator_named(name) != NULL;
}

point_set points_generate(arena *memory, const char *name, size_t dimension, size_t count,
                          uint64_t seed) {
    return is_planar(dimension)
               ? generate(memory, generator_named(name), count, seed)
               : generate_cloud(memory, cloud_generator_named(name), dimension, count, seed);
}

bool dataset_load(arena *memory, const char *name, size_t count, uint64_t seed,
                  const read_options *options, point_set *set, program_error *error) {
    if (is_points_name(options->dimension, name)) {
        *set = points_generate(memory, name, options->dimension, count, seed);
        return true;
    }
    if (generator_named(name) && access(name, F_OK) != 0)
        return refuse(error, "the data set '%s' is only in the plane; see `nearlab list`", name);
    if (cloud_generator_named(name) && access(name, F_OK) != 0)
        return refuse(error, "the data set '%s' is not in the plane; give --dim 3", name);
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
