/* Every reader of points. The first byte chooses the options, and the last a dialect and the
 * dimension. */
#include "datasets/points/point_set.h"
#include "datasets/points/read.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

static void try_input(arena *memory, input file) {
    static const char *const formats[16] = {NULL,    "csv",  "npy",  "tsplib", "node", "poly",
                                            "qhull", "pbbs", "json", "xyz",    "ply"};
    static const size_t dimensions[4] = {0, 3, 1, 5};
    if (file.bytes.length == 0)
        return;
    const unsigned bits = (unsigned char)file.bytes.start[0];
    const unsigned dialect = (unsigned char)file.bytes.start[file.bytes.length - 1] ^ '\n';
    read_options options = {.dimension = dimensions[dialect / 64],
                            .format = formats[bits % 16],
                            .skips_invalid = bits & 16,
                            .id = bits & 32 ? (bits & 128 ? "id" : "1") : NULL,
                            .x = bits & 64 ? (bits & 128 ? "x" : "3") : NULL,
                            .y = bits & 64 ? "2" : NULL,
                            .has_header = (tristate)(dialect % 3),
                            .has_quotes = (tristate)(dialect / 3 % 3),
                            .keeps_summary_rows = (tristate)(dialect / 9 % 3),
                            .decimal_mark = "\0.,"[dialect / 27 % 3],
                            .serves_two_files = true};
    for (size_t axis = 0; options.x && axis < options.dimension; axis++)
        *APPEND(memory, options.columns.items, options.columns.count) =
            axis == 0 ? options.x : arena_format(memory, "%zu", axis + 1);
    file.bytes = span_after(file.bytes, 1);
    file.bytes.length -= options.dimension && file.bytes.length > 0;
    if (gdal_recognises(file.bytes)) /* which is not our parser */
        return;
    point_set set;
    program_error error = {0};
    if (!points_parse(memory, file, &options, &set, &error)) {
        insist(error.status == EXIT_BAD_INPUT && error.message[0]);
        return;
    }
    for (size_t i = 0; i < set.count * dimension_of(&set); i++)
        insist(isfinite(set.coordinates[i]));
    for (nearlab_index i = 0; i < set.count; i++) {
        insist(point_of_row(&set, row_of_point(&set, i)) == i);
        insist(!options.id || set.source.ids[row_of_point(&set, i)]);
    }
    for (size_t i = 0; i < set.source.segment_count; i++)
        insist(set.source.segments[i].a < set.count && set.source.segments[i].b < set.count);
}
