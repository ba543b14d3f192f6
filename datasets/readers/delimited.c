#include "datasets/readers/delimited.h"

#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"

#include <math.h>

typedef struct layout {
    bool has_header;
    size_t width, columns[2];
} layout;

static const char *const usual_names[][2] = {{"x", "y"}, {"longitude", "latitude"}, {"lon", "lat"}};

static bool is_number(csv_field field) {
    double value;
    return decimal_read(field.text, &value);
}

static const char *column_list(const csv_reader *first) {
    words names = {0};
    for (size_t i = 0; i < first->count; i++)
        *APPEND(first->memory, names.items, names.count) =
            csv_text(first->memory, first->fields[i]);
    return words_join(first->memory, &names, ", ");
}

static bool find_column(const csv_reader *first, const char *given, size_t *column,
                        fault *trouble) {
    uint64_t number;
    *column = parse_whole(span_of(given), &number) ? number - 1 : csv_find(first, given);
    return *column < first->count ||
           refuse(trouble, "%s: there is no column '%s'; line %zu has: %s", first->name, given,
                  first->line, column_list(first));
}

static bool find_columns(const csv_reader *first, const read_options *options, size_t columns[2],
                         fault *trouble) {
    if (options->x && options->y)
        return find_column(first, options->x, &columns[0], trouble) &&
               find_column(first, options->y, &columns[1], trouble);
    if (options->x || options->y)
        return refuse(trouble, "%s: give both --x and --y, or neither", first->name);
    for (size_t i = 0; i < COUNT_OF(usual_names); i++) {
        columns[0] = csv_find(first, usual_names[i][0]);
        columns[1] = csv_find(first, usual_names[i][1]);
        if (columns[0] < first->count && columns[1] < first->count)
            return true;
    }
    columns[0] = 0;
    columns[1] = 1;
    return first->count == 2 ||
           refuse(trouble, "%s: line %zu: choose the coordinates with --x and --y from: %s",
                  first->name, first->line, column_list(first));
}

static bool read_point(const csv_reader *reader, const layout *table, size_t row,
                       nearlab_point *point, fault *trouble) {
    if (reader->count != table->width)
        return refuse(trouble, "%s: row %zu (line %zu): %zu fields, where the first line has %zu",
                      reader->name, row, reader->line, reader->count, table->width);
    double *targets[] = {&point->x, &point->y};
    for (int axis = 0; axis < 2; axis++) {
        const span text = reader->fields[table->columns[axis]].text;
        if (!decimal_read(text, targets[axis]) || !isfinite(*targets[axis]))
            return refuse(trouble, "%s: row %zu (line %zu): %c is '%.*s', not a finite number",
                          reader->name, row, reader->line, "xy"[axis], SHOWN(text));
    }
    return true;
}

bool delimited_read(arena *memory, const input *file, const read_options *options, point_set *set,
                    fault *trouble) {
    csv_reader reader = csv_open(memory, file, ',');
    csv_step step = csv_next(&reader, trouble);
    if (step != CSV_RECORD)
        return step == CSV_END;
    layout table = {.width = reader.count};
    if (!find_columns(&reader, options, table.columns, trouble))
        return false;
    table.has_header =
        !is_number(reader.fields[table.columns[0]]) && !is_number(reader.fields[table.columns[1]]);
    if (table.has_header)
        step = csv_next(&reader, trouble);
    for (; step == CSV_RECORD; step = csv_next(&reader, trouble)) {
        const size_t row = set->count;
        if (!read_point(&reader, &table, row, APPEND(memory, set->points, set->count), trouble))
            return false;
    }
    return step == CSV_END;
}
