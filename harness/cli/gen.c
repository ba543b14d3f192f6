#include "datasets/gdal/gis_output.h"
#include "datasets/generators/generator.h"
#include "datasets/generators/maps.h"
#include "datasets/io/output.h"
#include "datasets/maps/map.h"
#include "datasets/points/write.h"
#include "harness/cli/command.h"
#include "harness/inputs/operands.h"
#include "harness/support/dataset.h"

#include <unistd.h>

static exit_status write_operands(const arguments *given, const char *dataset) {
    const task *kind = argument_predicate(given, FLAG_OPERANDS_OF, NULL);
    if (!is_operand_dataset(dataset))
        die(EXIT_BAD_INPUT,
            "'%s' is no data set of a predicate's operands, such as near or hunt:rounding; see "
            "`nearlab list`",
            dataset);
    arguments_refuse(given, (const flag_id[]){READER_FLAGS, FLAG_ONE_ID, FLAG_END},
                     "with a built-in data set");
    if (dimension_in(&given->settings) != 2)
        die(EXIT_BAD_INPUT, "--dim has no use with a predicate's operands");
    argument_required(given, FLAG_N);
    require_format(given->values[FLAG_OUTPUT], "csv");
    const size_t calls =
        argument_whole(given, FLAG_N, 0, 0, NEARLAB_MAX_POINTS / points_per_row(kind));
    const point_set set =
        operands_generate(given->memory, kind, dataset, calls,
                          argument_whole(given, FLAG_SEED, DEFAULT_SEED, 0, UINT64_MAX));
    int *signs = arena_allocate(given->memory, calls, sizeof *signs);
    kind->predicate.ask_oracle(kind, set.points, calls, signs);
    output *file = output_open(given->values[FLAG_OUTPUT]);
    operands_write(kind->predicate.traits, &set, signs, file->stream);
    output_close(file);
    return EXIT_DONE;
}

static exit_status run(const arguments *given) {
    const char *name = given->operands.items[0];
    if (given->values[FLAG_OPERANDS_OF] || given->values[FLAG_FORMULA] ||
        (is_operand_dataset(name) && access(name, F_OK) != 0))
        return write_operands(given, name);
    const size_t dimension = dimension_in(&given->settings);
    const bool is_points = is_points_name(dimension, name),
               has_fixed_count = is_points && dimension == 2 && generator_named(name)->fixed_count;
    if (dimension != 2 && is_map_name(name))
        die(EXIT_BAD_INPUT, "'%s' is a map, which has two dimensions", name);
    if (is_points || is_map_name(name))
        arguments_refuse(given, (const flag_id[]){READER_FLAGS, FLAG_ONE_ID, FLAG_END},
                         "with a built-in data set");
    else if (is_same(name, "-") || access(name, F_OK) == 0)
        arguments_refuse(given, (const flag_id[]){FLAG_N, FLAG_SEED, FLAG_END},
                         "with a file, which is converted whole");
    if (is_map_name(name) || (is_points && !has_fixed_count))
        argument_required(given, FLAG_N);
    const uint64_t count = argument_whole(given, FLAG_N, 0, 0, NEARLAB_MAX_POINTS);
    const uint64_t seed = argument_whole(given, FLAG_SEED, DEFAULT_SEED, 0, UINT64_MAX);
    if (is_map_name(name)) {
        require_format(given->values[FLAG_OUTPUT], GEOJSON_FORMATS);
        output *file = gis_output_open(given->values[FLAG_OUTPUT], &(crs){0});
        map_generate(name, count, seed, file->stream);
        output_close(file);
        return EXIT_DONE;
    }
    const read_options options = argument_read_options(given);
    point_set set;
    program_error error;
    if (!dataset_load(given->memory, name, count, seed, &options, &set, &error))
        die_of(&error);
    points_write(&set, given->values[FLAG_OUTPUT]);
    return EXIT_DONE;
}

const command gen_command = {
    .name = "gen",
    .operands = "DATASET",
    .summary = "write a built-in data set",
    .details =
        "Prints x,y, or writes the format that the output is named for. A name, size and seed\n"
        "give the same bits on every machine. Given a file, converts all of its points.\n"
        "A built-in map is written as GeoJSON. With --task or --formula it writes a predicate's\n"
        "operands: a row for each call, with its exact sign.",
    .example = "nearlab gen rotated-grid -n 100k -o grid.npy",
    .least_operands = 1,
    .most_operands = 1,
    .settings = {&dimension_setting},
    .flags = {FLAG_N, FLAG_SEED, FLAG_OUTPUT, FLAG_OPERANDS_OF, FLAG_FORMULA, READER_FLAGS,
              FLAG_ONE_ID},
    .run = run,
};
