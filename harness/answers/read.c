/* Chooses the reader of an answer, and reads CSV. */
#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "datasets/points/columns/cells.h"
#include "datasets/points/delimited/sample.h"
#include "harness/answers/answers.h"
#include "harness/answers/reader.h"
#include "harness/support/names.h"

#include <math.h>

void reader_clear_cells(answer_reader *r) {
    for (size_t c = 0; c < MOST_COLUMNS; c++)
        r->cells[c] = (double)NAN;
}

bool reader_blame(const answer_reader *r, const char *unit, size_t number) {
    const program_error cause = *r->error;
    return refuse(r->error, "%s: %s %zu: %s", r->text->name, unit, number, cause.message);
}

/* NumPy's savetxt writes whole numbers as 1.000e+00, so all cells are read as doubles. */
static bool read_cell(answer_reader *r, size_t position, span text) {
    const answer_column *column = &r->reply->type->columns[position];
    double *cell = &r->cells[position];
    if (text.length == 0 || cell_number(text, cell) || decimal_read(text, cell))
        return true;
    span rest = span_of(column->choices ? column->choices : "");
    for (int choice = 0; rest.length > 0; choice++) {
        *cell = choice;
        if (spans_match(span_take(&rest, ','), text))
            return true;
    }
    return refuse(r->error, "%s is '%.*s', not %s%s", column->name, SHOWN(text),
                  column->choices ? "one of " : "a number", column->choices ? column->choices : "");
}

/* MOST_COLUMNS if there is none. */
static size_t column_named(answer_reader *r, span name) {
    const answer_type *type = r->reply->type;
    size_t c = 0;
    while (c < column_count(type) && !span_is(name, type->columns[c].name))
        c++;
    if (c == column_count(type) || type->columns[c].type == COLUMN_FEATURE_OF_SEGMENT ||
        type->columns[c].type == COLUMN_FEATURE_OF_SITE ||
        type->columns[c].type == COLUMN_MEASURE ||
        (is_derived(&type->columns[c]) && !r->is_geojson)) {
        const span shown = name.length ? name : span_of("a column without a name");
        char *copy = arena_copy(&r->memory, shown.start, shown.length);
        const size_t position = words_add(&r->memory, &r->unchecked, copy);
        if (r->unchecked.items[position] != copy)
            arena_free(&r->memory, copy);
    }
    return c < column_count(type) ? c : MOST_COLUMNS;
}

bool reader_take(answer_reader *r, span name, span text) {
    const size_t position = column_named(r, name);
    return position == MOST_COLUMNS || read_cell(r, position, text);
}

bool reader_add_row(answer_reader *r, const nearlab_polygons *shape) {
    const answer_column *columns = r->reply->type->columns;
    double cells[MOST_COLUMNS];
    memcpy(cells, r->cells, sizeof cells);
    for (size_t c = 0; c < column_count(r->reply->type); c++) {
        if (columns[c].type == COLUMN_DISTANCE)
            cells[c] *= unit_in(&r->question->settings);
        const input_value *source = input_at(r->question, columns[c].input);
        if (columns[c].type != COLUMN_POINT || !(cells[c] >= 0 && cells[c] < NEARLAB_NONE) ||
            cells[c] != floor(cells[c]))
            continue;
        cells[c] = point_of_row(&source->set, (nearlab_index)cells[c]);
        if (source->map && source->indexes && !r->is_geojson)
            cells[c] = cells[c] < (double)source->index_count ? source->indexes[(size_t)cells[c]]
                                                              : NEARLAB_NONE;
        if (cells[c] == NEARLAB_NONE && c == 0 && (columns->is_row_number || columns->lists_all))
            return isnan(cells[1]) || cells[1] == -1 ||
                   refuse(r->error, "a row without coordinates has a %s",
                          columns[1].type == COLUMN_POINT ? "neighbour" : columns[1].name);
    }
    return answer_add_cells(r->question, r->reply, cells, shape, r->error);
}

/* Finds each field's column. */
static bool read_header(answer_reader *r, csv_reader *csv, bool has_names, size_t *positions) {
    const answer_type *type = r->reply->type;
    bool is_there[MOST_COLUMNS + 1] = {false};
    for (size_t f = 0, next = 0; f < csv->count; f++, next++) {
        while (next < column_count(type) && is_derived(&type->columns[next]))
            next++;
        positions[f] =
            has_names ? column_named(r, csv->fields[f].text)
            : next < column_count(type)
                ? next
                : column_named(r, span_of(arena_format(&r->memory, "column %zu", f + 1)));
        if (is_there[positions[f]] && positions[f] < MOST_COLUMNS)
            return refuse(r->error, "the column '%s' comes twice",
                          type->columns[positions[f]].name);
        is_there[positions[f]] = true;
    }
    for (size_t c = 0; c < column_count(type); c++) {
        const answer_column *column = &type->columns[c];
        if (!is_there[c] && !is_optional(column))
            return refuse(r->error, "there is no column '%s'", column->name);
    }
    return true;
}

static bool read_record(answer_reader *r, const csv_reader *csv, const size_t *positions,
                        size_t width) {
    if (csv->count != width)
        return refuse(r->error, "%zu fields, where the first line has %zu", csv->count, width);
    reader_clear_cells(r);
    for (size_t f = 0; f < width; f++)
        if (positions[f] < MOST_COLUMNS && !read_cell(r, positions[f], csv->fields[f].text))
            return false;
    return reader_add_row(r, NULL);
}

static bool read_table(answer_reader *r) {
    csv_reader csv = open_delimited(&r->memory, r->text);
    csv_step step = csv_next(&csv, r->error);
    if (step != CSV_RECORD)
        return step == CSV_END;
    const bool has_names = !decimal_read(csv.fields[0].text, &(double){0});
    const size_t width = csv.count;
    size_t *positions = arena_allocate(&r->memory, width, sizeof *positions);
    if (!read_header(r, &csv, has_names, positions))
        return reader_blame(r, "line", csv.line);
    if (has_names)
        step = csv_next(&csv, r->error);
    for (; step == CSV_RECORD; step = csv_next(&csv, r->error))
        if (!read_record(r, &csv, positions, width))
            return reader_blame(r, "line", csv.line);
    return step == CSV_END;
}

static bool read_keys(answer_reader *r) {
    csv_reader csv = open_delimited(&r->memory, r->text);
    csv_step step;
    reader_clear_cells(r);
    while ((step = csv_next(&csv, r->error)) == CSV_RECORD) {
        if (csv.count != 2)
            return refuse(r->error, "%s: line %zu is not key,value", r->text->name, csv.line);
        if (!span_is(csv.fields[0].text, "key") &&
            !reader_take(r, csv.fields[0].text, csv.fields[1].text))
            return reader_blame(r, "line", csv.line);
    }
    for (size_t c = 0; step == CSV_END && c < column_count(r->reply->type); c++)
        if (isnan(r->cells[c]))
            return refuse(r->error, "%s: there is no key '%s'", r->text->name,
                          r->reply->type->columns[c].name);
    return step == CSV_END && reader_add_row(r, NULL);
}

static bool read_any(answer_reader *r) {
    const answer_type *type = r->reply->type;
    const span text = span_trimmed(r->text->bytes);
    map given;
    if (type->form == FORM_KEYS)
        return read_keys(r);
    r->is_geojson = text.length > 0 && strchr("{[\x1e", text.start[0]);
    if (!r->is_geojson)
        return !type->has_shapes ? read_table(r)
                                 : refuse(r->error, "%s is not GeoJSON, which an answer to %s is",
                                          r->text->name, r->question->task->name);
    return map_parse(&r->memory, r->text, &given, r->error) &&
           (type->form == FORM_SUBMAP ? read_submap : read_features)(r, &given);
}

bool answer_read(const problem *question, const input *text, answer *reply, program_error *error) {
    answer_reader r = {.question = question, .text = text, .reply = reply, .error = error};
    answer_begin_foreign(question, reply);
    reply->is_from_file = true;
    const bool is_read = read_any(&r);
    if (r.unchecked.count > 0)
        verdict_note(&reply->form, arena_format(&r.memory, "not checked: %s",
                                                words_join(&r.memory, &r.unchecked, ", ")));
    arena_release(&r.memory);
    return is_read;
}
