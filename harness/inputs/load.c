#include "datasets/generators/maps.h"
#include "datasets/generators/outlines.h"
#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "datasets/points/delimited/sample.h"
#include "harness/inputs/inputs.h"
#include "harness/inputs/operands.h"
#include "harness/support/dataset.h"
#include "harness/support/names.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

/* Triangle's .poly files are maps of segments alone. */
static bool read_poly(arena *memory, const char *path, const read_options *reading, map *m,
                      program_error *error) {
    if (!points_read(memory, path, reading, &m->vertices, error))
        return false;
    m->edges = m->vertices.source.segments;
    m->edge_count = m->vertices.source.segment_count;
    m->vertices.source = (point_source){0};
    return true;
}

static bool load_map(arena *memory, const char *path, const read_options *reading,
                     input_value *value, program_error *error) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    const bool is_poly = reading->format
                             ? is_same(reading->format, "poly")
                             : has_suffix(path, ".poly") || has_suffix(path, ".poly.gz");
    const bool done =
        is_poly ? read_poly(memory, path, reading, m, error)
                : map_read(memory, path, (map_options){layer_of(reading), reading->skips_invalid},
                           m, error);
    *value = map_input(m);
    return done;
}

/* Finite numbers, so many in each record, perhaps after a header. A last column `sign` is left out.
 */
static bool read_numbers(arena *memory, const input *file, size_t width, double **numbers,
                         size_t *count, program_error *error) {
    csv_reader csv = open_delimited(memory, file);
    csv_step step = csv_next(&csv, error);
    const bool has_signs =
        step == CSV_RECORD && csv.count == width + 1 && span_is(csv.fields[width].text, "sign");
    if (step == CSV_RECORD && !decimal_read(csv.fields[0].text, &(double){0}))
        step = csv_next(&csv, error);
    for (; step == CSV_RECORD; step = csv_next(&csv, error)) {
        if (csv.count != width + has_signs)
            return refuse(error, "%s: line %zu has %zu fields, not %zu", file->name, csv.line,
                          csv.count, width + has_signs);
        for (size_t f = 0; f < width; f++) {
            double *number = APPEND(memory, *numbers, *count);
            if (!decimal_read(csv.fields[f].text, number) || !isfinite(*number))
                return refuse(error, "%s: line %zu: '%.*s' is not a finite number", file->name,
                              csv.line, SHOWN(csv.fields[f].text));
        }
    }
    return step == CSV_END;
}

static bool load_indexes(arena *memory, const char *path, input_value *value,
                         program_error *error) {
    input file;
    double *numbers = NULL;
    *value = (input_value){.is_given = true};
    if (!input_read_text(memory, path, &file, error) ||
        !read_numbers(memory, &file, 1, &numbers, &value->index_count, error))
        return false;
    nearlab_index *indexes = arena_allocate(memory, value->index_count, sizeof *indexes);
    for (size_t i = 0; i < value->index_count; i++) {
        if (numbers[i] < 0 || numbers[i] > NEARLAB_MAX_POINTS || numbers[i] != floor(numbers[i]))
            return refuse(error, "%s: %g is not an index", file.name, numbers[i]);
        indexes[i] = (nearlab_index)numbers[i];
    }
    value->indexes = indexes;
    return true;
}

/* A header that starts with the first coordinate's name says so, even below a title or with further
 * columns. */
static bool has_row_per_call(arena *memory, const input *text, const nl_predicate_traits *traits) {
    const char *first_name = arena_copy(memory, traits->columns, strcspn(traits->columns, ","));
    enum { ROWS_TO_LOOK_AT = 20 };
    csv_reader csv = open_delimited(memory, text);
    program_error ignored;
    for (int row = 0; row < ROWS_TO_LOOK_AT && csv_next(&csv, &ignored) == CSV_RECORD; row++)
        if ((row == 0 && csv.count == (size_t)traits->coordinates) ||
            span_is(csv.fields[0].text, first_name))
            return true;
    return false;
}

/* The columns go by position, so a header that has all their names must have them in order. */
static bool check_column_order(arena *memory, const input *text, const nl_predicate_traits *traits,
                               program_error *error) {
    const words wanted = words_split(memory, traits->columns);
    csv_reader csv = open_delimited(memory, text);
    if (csv_next(&csv, &(program_error){0}) != CSV_RECORD)
        return true;
    size_t named = 0, in_place = 0;
    for (size_t w = 0; w < wanted.count; w++) {
        size_t f = 0;
        while (f < csv.count && !span_is(csv.fields[f].text, wanted.items[w]))
            f++;
        named += f < csv.count;
        in_place += w < csv.count && span_is(csv.fields[w].text, wanted.items[w]);
    }
    return named < wanted.count || in_place == wanted.count ||
           refuse(error, "%s: its columns must come in the order %s", text->name, traits->columns);
}

/* A file has a call in each row if that has the fields for it, and else it has points. */
static bool load_operands(arena *memory, const nl_predicate_traits *traits, const char *path,
                          const read_options *reading, input_value *value, program_error *error) {
    input file;
    *value = (input_value){.is_given = true};
    if (!input_read(memory, path, &file, error))
        return false;
    input text = file;
    const bool is_text = !reading->x && input_unpack(memory, &text, error) &&
                         input_as_text(memory, &text, NULL, error);
    if (is_text && !check_column_order(memory, &text, traits, error))
        return false;
    if (!is_text || !has_row_per_call(memory, &text, traits)) {
        const bool is_read = points_parse(memory, file, reading, &value->set, error);
        if (is_read)
            points_tell_notes(&value->set, file.name);
        return is_read;
    }
    double *numbers = NULL;
    size_t count = 0;
    const size_t width = (size_t)traits->coordinates, operands = (size_t)traits->operands;
    if (!read_numbers(memory, &text, width, &numbers, &count, error))
        return false;
    value->set.count = count / width * operands;
    value->set.points = arena_allocate(memory, value->set.count, sizeof *value->set.points);
    for (size_t call = 0; call < count / width; call++)
        memcpy(value->set.points + call * operands, numbers + call * width,
               width * sizeof *numbers);
    arena_free(memory, numbers);
    return true;
}

bool input_load(arena *memory, const task *kind, int position, const char *path,
                const read_options *reading, input_value *value, program_error *error) {
    const input_type type = kind->inputs[position].type;
    if (is_map_type(type))
        return load_map(memory, path, reading, value, error);
    if (type == INPUT_INDEXES)
        return load_indexes(memory, path, value, error);
    if (type == INPUT_OPERANDS)
        return load_operands(memory, kind->predicate.traits, path, reading, value, error);
    *value = (input_value){.is_given = true};
    return points_read(memory, path, reading, &value->set, error);
}

bool task_has_dataset(const task *kind, const char *name) {
    const input_type type = kind->inputs[0].type;
    return is_map_type(type)       ? is_map_name(name)
           : type == INPUT_OUTLINE ? is_outline_name(name)
                                   : type == INPUT_OPERANDS && is_operand_dataset(name);
}

static const map *generated_map(arena *memory, const char *name, size_t n, uint64_t seed) {
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        die_of_memory();
    map_generate(name, n, seed, stream);
    map *m = arena_allocate(memory, 1, sizeof *m);
    program_error error;
    if (fclose(stream) != 0)
        die_of_memory();
    if (!map_parse(memory, &(input){name, {text, length}}, m, &error))
        die_of(&error);
    free(text); /* it is never written back */
    m->source = (span){0};
    return m;
}

problem task_dataset(arena *memory, const task *kind, const char *name, size_t n, uint64_t seed) {
    if (is_map_type(kind->inputs[0].type))
        return problem_of(map_input(generated_map(memory, name, n, seed)));
    if (takes_operands(kind))
        return problem_of(points_input(operands_generate(memory, kind, name, n, seed)));
    point_set outline = outline_generate(memory, name, n, seed);
    outline.source.is_generated = true;
    return problem_of(points_input(outline));
}

bool task_load_named(arena *memory, const task *kind, const char *name, size_t count, uint64_t seed,
                     const read_options *reading, problem *data, program_error *error) {
    if (kind && task_has_dataset(kind, name)) {
        *data = task_dataset(memory, kind, name, count, seed);
        return true;
    }
    *data = problem_of((input_value){.is_given = true});
    read_options own = *reading;
    if (kind && task_dimension(kind) != 2)
        own.dimension = task_dimension(kind);
    if (kind && task_dimension(kind) != 2 && own.x && own.columns.count != own.dimension)
        return refuse(error, "%s needs %zu columns, named by --columns", kind->name, own.dimension);
    const bool is_file =
        !is_points_name(own.dimension, name) && (is_same(name, "-") || access(name, F_OK) == 0);
    return kind && is_file
               ? input_load(memory, kind, 0, name, &own, data->inputs, error)
               : dataset_load(memory, name, count, seed, &own, &data->inputs[0].set, error);
}
