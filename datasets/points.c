#include "datasets/points.h"

#include "datasets/io/output.h"
#include "datasets/io/rows.h"
#include "datasets/npy.h"
#include "datasets/readers/delimited.h"

bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  fault *trouble) {
    *set = (point_set){0};
    if (span_starts_with(file.bytes, NPY_MAGIC))
        return npy_read(memory, &file, options, set, trouble);
    return input_as_text(memory, &file, trouble) &&
           delimited_read(memory, &file, options, set, trouble);
}

bool points_read(arena *memory, const char *path, const read_options *options, point_set *set,
                 fault *trouble) {
    arena bytes = {0};
    input file;
    const bool done = input_read(&bytes, path, &file, trouble) &&
                      points_parse(memory, file, options, set, trouble);
    arena_release(&bytes);
    return done;
}

static char *format_point(const void *context, size_t row, char *out) {
    const nearlab_point *points = context;
    out = decimal_write(out, points[row].x);
    *out++ = ',';
    out = decimal_write(out, points[row].y);
    *out++ = '\n';
    return out;
}

void points_write(const point_set *set, const char *path) {
    output *file = output_open(path);
    if (path && has_suffix(path, ".npy")) {
        npy_write_header(file->stream, 'f', sizeof(double), set->count, 2);
        if (set->count > 0)
            fwrite(set->points, sizeof *set->points, set->count, file->stream);
    } else {
        fputs("x,y\n", file->stream);
        write_rows(file->stream, set->count, 0, format_point, set->points);
    }
    output_close(file);
}
