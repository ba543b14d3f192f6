#include "datasets/points/npy.h"

#include "datasets/io/binary.h"
#include "datasets/points/formats.h"

#include <string.h>

enum { MAGIC_LENGTH = sizeof NPY_MAGIC - 1, HEADER_ALIGNMENT = 64 };

typedef struct matrix {
    binary_type type;
    bool by_column;
    uint64_t rows, columns;
    span items;
} matrix;

/* What follows the key's colon, to the end of the dictionary. Empty if the key is absent. */
static span value_of(span dictionary, const char *key) {
    const char *found = memmem(dictionary.start, dictionary.length, key, strlen(key));
    span rest =
        span_after(dictionary, found ? (size_t)(found - dictionary.start) : dictionary.length);
    span_take(&rest, ':');
    return span_trimmed(rest);
}

static bool parse_type(const input *file, span value, matrix *array, program_error *error) {
    if (!span_starts_with(value, "'") && !span_starts_with(value, "\""))
        return refuse(error, "%s: the items are not plain numbers", file->name);
    span rest = span_after(value, 1);
    const span type = span_take(&rest, value.start[0]);
    const bool has_order = type.length > 0 && strchr("<>|=", type.start[0]);
    if (type.length == 2 + (size_t)has_order) {
        array->type.byte_order =
            (char)(has_order && strchr("<>", type.start[0]) ? type.start[0] : NATIVE_ORDER);
        array->type.kind = type.start[has_order];
        array->type.size = (uint64_t)(type.start[has_order + 1] - '0');
    }
    const bool is_wide = array->type.size == 2 || array->type.size == 4 || array->type.size == 8;
    const bool is_whole = array->type.kind == 'i' || array->type.kind == 'u';
    return (array->type.kind == 'f' && is_wide) ||
           (is_whole && (is_wide || array->type.size == 1)) ||
           refuse(error, "%s: the item type '%.*s' is not an integer or a float of up to 64 bits",
                  file->name, SHOWN(type));
}

/* Python 2 wrote an L after long integers. */
static bool parse_extent(span text, uint64_t *extent) {
    return parse_whole(span_trimmed(span_take(&text, 'L')), extent);
}

static bool parse_shape(const input *file, span value, size_t dimension, matrix *array,
                        program_error *error) {
    span_take(&value, '(');
    const span shape = span_take(&value, ')');
    span rest = shape;
    if (parse_extent(span_take(&rest, ','), &array->rows)) {
        const span second = span_trimmed(span_take(&rest, ','));
        array->columns = dimension; /* of an empty array or a line, whose shape may be just (n,) */
        if (span_trimmed(rest).length == 0 &&
            (second.length ? parse_extent(second, &array->columns)
                           : array->rows == 0 || dimension == 1) &&
            array->columns >= dimension)
            return true;
    }
    return refuse(error, "%s: the shape is (%.*s), but points need (n, %zu)", file->name,
                  SHOWN(shape), dimension);
}

static bool parse_header(const input *file, size_t dimension, matrix *array, program_error *error) {
    if (!span_starts_with(file->bytes, NPY_MAGIC))
        return refuse(error, "%s does not start as a NumPy file does", file->name);
    span rest = span_after(file->bytes, MAGIC_LENGTH);
    if (rest.length < 6)
        return refuse(error, "%s: the NumPy header is cut short", file->name);
    const int version = (unsigned char)rest.start[0];
    if (version < 1 || version > 3)
        return refuse(error, "%s: NumPy format version %d is not 1, 2 or 3", file->name, version);
    const size_t length_size = version == 1 ? 2 : 4;
    const uint64_t length = unsigned_at(rest.start + 2, length_size, '<');
    rest = span_after(rest, 2 + length_size);
    if (length > rest.length)
        return refuse(error, "%s: the NumPy header is cut short", file->name);
    const span dictionary = {rest.start, length}, order = value_of(dictionary, "fortran_order");
    array->items = span_after(rest, length);
    array->by_column = span_starts_with(order, "True");
    if (!array->by_column && !span_starts_with(order, "False"))
        return refuse(error, "%s: the NumPy header does not give the memory order", file->name);
    return parse_type(file, value_of(dictionary, "descr"), array, error) &&
           parse_shape(file, value_of(dictionary, "shape"), dimension, array, error);
}

static bool choose_columns(const collector *into, const matrix *array, uint64_t *columns) {
    const read_options *options = into->options;
    const char *name = into->file->name;
    const bool are_given = options->x && options->y;
    if (array->columns != into->dimension && !are_given && into->dimension == 2)
        return refuse(into->error,
                      "%s: the shape is (%zu, %zu); number two columns with --x and --y%s", name,
                      (size_t)array->rows, (size_t)array->columns,
                      array->rows == 2 ? ", or save its transpose if the rows are x and y"
                                       : ", or give the dimension with --dim");
    if (array->columns != into->dimension && !are_given)
        return refuse(into->error,
                      "%s: the shape is (%zu, %zu); number %zu of the columns with --columns", name,
                      (size_t)array->rows, (size_t)array->columns, into->dimension);
    for (size_t axis = 0; axis < into->dimension; axis++) {
        const char *given = options->columns.count ? options->columns.items[axis]
                            : axis                 ? options->y
                                                   : options->x;
        columns[axis] = axis;
        if (given &&
            (!parse_whole(span_of(given), &columns[axis]) || --columns[axis] >= array->columns))
            return refuse(into->error, "%s: there is no column '%s'; they are numbered 1 to %zu",
                          name, given, (size_t)array->columns);
        for (size_t earlier = 0; earlier < axis; earlier++)
            if (columns[earlier] == columns[axis])
                return refuse(into->error, "%s: %s would be the same column", name,
                              into->dimension == 2 ? "x and y" : "two axes");
    }
    return true;
}

static bool read_row(collector *into, const matrix *array, const uint64_t *columns, size_t row) {
    for (size_t axis = 0; axis < into->dimension; axis++) {
        const size_t position = array->by_column ? columns[axis] * array->rows + row
                                                 : row * array->columns + columns[axis];
        const char *cause =
            binary_read(array->type, array->items.start + position * array->type.size,
                        into->options->rounds_integers, &into->coordinates[axis]);
        if (cause)
            return collect_invalid_row(into, 0, "%s %s",
                                       axis_name(&into->scratch, axis, into->dimension), cause);
    }
    return collect_point(into);
}

static bool read_npy(collector *into) {
    const input *file = into->file;
    program_error *error = into->error;
    matrix array = {0};
    uint64_t *columns = arena_allocate(&into->scratch, into->dimension, sizeof *columns);
    if (!parse_header(file, into->dimension, &array, error) ||
        !choose_columns(into, &array, columns))
        return false;
    const uint64_t rows_held = array.items.length / array.type.size / array.columns;
    if (rows_held < array.rows)
        return refuse(error, "%s: the header promises %zu rows, but the file ends after %zu",
                      file->name, (size_t)array.rows, (size_t)rows_held);
    if (array.items.length != array.rows * array.columns * array.type.size)
        return refuse(error, "%s: more data follows the array of %zu rows", file->name,
                      (size_t)array.rows);

    into->set->source.columns =
        into->dimension == 2 ? arena_format(into->memory, "the columns %zu and %zu",
                                            (size_t)columns[0] + 1, (size_t)columns[1] + 1)
                             : arena_format(into->memory, "%zu of its columns", into->dimension);
    bool fine = collector_reserve(into, array.rows);
    for (size_t row = 0; fine && row < array.rows; row++)
        fine = read_row(into, &array, columns, row);
    return fine;
}

const point_format npy_format = {.name = "npy",
                                 .other_names = "numpy",
                                 .has_columns = true,
                                 .is_binary = true,
                                 .read = read_npy};

void npy_write_header(FILE *stream, char kind, size_t item_size, size_t rows, size_t columns) {
    enum { LENGTH = 2 * HEADER_ALIGNMENT - MAGIC_LENGTH - 4 };
    char dictionary[LENGTH];
    snprintf(dictionary, sizeof dictionary,
             "{'descr': '%c%c%zu', 'fortran_order': False, 'shape': (%zu, %zu), }", NATIVE_ORDER,
             kind, item_size, rows, columns);
    fprintf(stream, "%s%c%c%c%c%-*s\n", NPY_MAGIC, 1, 0, LENGTH, 0, LENGTH - 1, dictionary);
}
