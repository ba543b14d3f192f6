#include "datasets/points/geometry_table.h"

#include "datasets/io/json_write.h"
#include "datasets/points/columns/names.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { SAMPLE_RECORDS = 200 };
#define GEOMETRY_NAMES "geometry geom the_geom wkt wkb wkb_geometry shape"

static bool holds_points(const geometry *shape) {
    return shape->type == GEOMETRY_POINT || shape->type == GEOMETRY_MULTI_POINT ||
           (shape->type == GEOMETRY_COLLECTION && shape->part_count > 0 &&
            holds_points(shape->parts));
}

/* False if the record has no geometry. */
static bool choose_column(const csv_reader *row, bool wants_points, geometry_table *table,
                          size_t *other) {
    arena memory = {0};
    size_t found = 0;
    for (size_t c = 0; c < row->count; c++) {
        geometry shape;
        if (!geometry_read_cell(&memory, row->fields[c].text, &shape) || geometry_is_empty(&shape))
            continue;
        const bool is_better = found == 0 || (table->has_points != wants_points &&
                                              holds_points(&shape) == wants_points);
        if (found > 0)
            *other = is_better ? table->column : c;
        found++;
        if (is_better)
            *table = (geometry_table){.column = c,
                                      .has_points = holds_points(&shape),
                                      .srid = shape.srid,
                                      .first_type = geometry_forms[shape.type].name};
    }
    arena_release(&memory);
    return found > 0;
}

/* 0 if it cannot be the header. Titles leave cells empty, and a name for geometry outweighs all. */
static size_t promise_as_header(const csv_reader *record, size_t width, size_t column) {
    if (record->count != width || record->fields[column].text.length == 0)
        return 0;
    size_t filled = 0;
    for (size_t c = 0; c < width; c++)
        filled += record->fields[c].text.length > 0;
    return span_is_among(record->fields[column].text, GEOMETRY_NAMES) ? width + 1 : filled;
}

/* The header is the likeliest record above the first with a geometry. Without one, the rows start
 * at the first that is as wide. */
static void take_header(arena *memory, csv_reader top, const csv_reader *first_row,
                        geometry_table *table) {
    const size_t width = first_row->count;
    table->names = (words){arena_allocate(memory, width, sizeof(char *)), width};
    for (size_t c = 0; c < width; c++)
        table->names.items[c] = arena_format(memory, "%zu", c + 1);
    program_error ignored;
    table->rows = csv_fork(top);
    bool has_start = false;
    for (size_t best = 0; csv_next(&top, &ignored) == CSV_RECORD && top.line < first_row->line;) {
        const size_t promise = promise_as_header(&top, width, table->column);
        has_start |= top.count == width;
        if (promise > best || !has_start)
            table->rows = csv_fork(top);
        for (size_t c = 0; promise > best && c < width; c++)
            table->names.items[c] = csv_text(memory, top.fields[c]);
        best = promise > best ? promise : best;
    }
}

static bool has_named_coordinates(const geometry_table *table) {
    uint64_t families[2] = {0};
    for (size_t c = 0; c < table->names.count; c++) {
        const name_meaning meaning = axis_meaning(table->names.items[c]);
        if (c == table->column)
            continue;
        if (pair_meaning(table->names.items[c]).rank >= RANK_USUAL && !table->other_column)
            return true;
        if (meaning.rank > RANK_OTHER_QUANTITY)
            families[meaning.axis] |= UINT64_C(1) << meaning.family;
    }
    return families[0] & families[1];
}

static bool has_plain_points(const geometry_table *table) {
    arena memory = {0};
    csv_reader row = csv_fork(table->rows);
    program_error ignored;
    bool is_plain = true;
    for (int i = 0; is_plain && i < SAMPLE_RECORDS && csv_next(&row, &ignored) == CSV_RECORD; i++) {
        const span cell = table->column < row.count ? row.fields[table->column].text : span_of("");
        geometry shape;
        is_plain = !geometry_read_cell(&memory, cell, &shape) ||
                   (shape.type == GEOMETRY_POINT && isalpha((unsigned char)cell.start[0]));
    }
    arena_release(&memory);
    return is_plain;
}

static bool find_with(arena *memory, csv_reader top, bool wants_points, geometry_table *table) {
    csv_reader row = csv_fork(top);
    program_error ignored;
    for (int i = 0; i < SAMPLE_RECORDS && csv_next(&row, &ignored) == CSV_RECORD; i++) {
        size_t other = SIZE_MAX;
        if (!choose_column(&row, wants_points, table, &other))
            continue;
        take_header(memory, top, &row, table);
        table->other_column = other < row.count ? table->names.items[other] : NULL;
        table->names_coordinates = has_named_coordinates(table);
        table->has_plain_points = has_plain_points(table);
        return true;
    }
    return false;
}

/* A semicolon also ends an SRID, and cutting there would lose it. */
static bool is_likelier(const geometry_table *table, const geometry_table *other) {
    if ((table->srid > 0) != (other->srid > 0))
        return table->srid > 0;
    return table->names.count > other->names.count;
}

/* The separator is that which leaves a geometry whole, among the most fields. */
bool geometry_table_find(arena *memory, const input *file, bool wants_points,
                         geometry_table *table) {
    *table = (geometry_table){0};
    for (const char *separator = "\t;|,"; *separator; separator++) {
        geometry_table tried;
        if (find_with(memory, csv_open(memory, file, *separator), wants_points, &tried) &&
            is_likelier(&tried, table))
            *table = tried;
    }
    return table->names.count > 0;
}

span geometry_table_crs(arena *memory, const geometry_table *table) {
    return span_of(
        table->srid == 0 || table->srid == 4326
            ? ""
            : arena_format(memory,
                           "{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:"
                           "EPSG::%" PRIu64 "\"}}",
                           table->srid));
}

/* Null if it is sound. A row without a geometry gets the type GEOMETRY_ANY. */
static const char *read_row(arena *memory, const geometry_table *table, const csv_reader *row,
                            geometry *shape) {
    *shape = (geometry){0};
    for (size_t c = table->names.count; c < row->count; c++)
        if (row->fields[c].text.length > 0)
            return "it has more fields than the table";
    if (row->count <= table->column)
        return "it ends before its geometry";
    const span cell = row->fields[table->column].text;
    if (cell.length == 0 || span_is_among(cell, "NA NULL None nan \\N"))
        return NULL;
    if (!geometry_read_cell(memory, cell, shape))
        return arena_format(memory, "'%.*s' is no geometry in WKT or hex WKB", SHOWN(cell));
    if (shape->srid != table->srid && !geometry_is_empty(shape))
        return arena_format(memory, "its SRID is %" PRIu64 ", and that of the first row %" PRIu64,
                            shape->srid, table->srid);
    return geometry_has_arcs(shape) ? ARCS_ARE_REFUSED : NULL;
}

static void write_row(arena *memory, const geometry_table *table, const csv_reader *row,
                      const geometry *shape, FILE *stream) {
    fputs("\n{\"type\":\"Feature\",\"properties\":{", stream);
    for (size_t c = 0, written = 0; c < table->names.count && c < row->count; c++) {
        if (c == table->column)
            continue;
        fputs(written ? "," : "", stream);
        written++;
        json_write_string(stream, table->names.items[c]);
        fputc(':', stream);
        json_write_string(stream, csv_unguarded(csv_text(memory, row->fields[c])));
    }
    fputs("},\"geometry\":", stream);
    if (shape && shape->type != GEOMETRY_ANY)
        geometry_write(shape, stream);
    else
        fputs("null", stream);
    fputc('}', stream);
}

static bool write_rows_as_features(const geometry_table *table, bad_features *bad, FILE *stream,
                                   program_error *error) {
    csv_reader row = csv_fork(table->rows);
    csv_step step = csv_next(&row, error);
    for (size_t number = 0; step == CSV_RECORD; number++, step = csv_next(&row, error)) {
        arena memory = {0};
        geometry shape;
        const char *fault = read_row(&memory, table, &row, &shape);
        const bool goes_on =
            !fault || bad_feature_add(bad, row.name, error, "feature %zu (line %zu): %s", number,
                                      row.line, fault);
        fputs(number ? "," : "", stream);
        write_row(&memory, table, &row, fault ? NULL : &shape, stream);
        arena_release(&memory);
        if (!goes_on)
            return false;
    }
    return step == CSV_END;
}

bool geometry_table_convert(arena *memory, const geometry_table *table, bool skips_invalid,
                            input *file, conversion *result, program_error *error) {
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        die_of_memory();
    const span system = geometry_table_crs(memory, table);
    fprintf(stream, "{\"type\":\"FeatureCollection\",%s%.*s%s\"features\":[",
            system.length ? "\"crs\":" : "", (int)system.length, system.start,
            system.length ? "," : "");
    result->is_done = true;
    result->is_table = false;
    result->system = (crs_facts){.is_wgs84 = table->srid == 4326, .has_no_default = true};
    result->bad.are_skipped = skips_invalid;
    const bool is_written = write_rows_as_features(table, &result->bad, stream, error);
    fputs("\n]}\n", stream);
    if (fclose(stream) != 0)
        die_of_memory();
    file->bytes = (span){arena_copy(memory, text, length), length};
    free(text);
    if (table->other_column)
        words_add(memory, &result->notes,
                  arena_format(memory,
                               "the geometries are read from the column '%.40s', not '%.40s'",
                               table->names.items[table->column], table->other_column));
    return is_written;
}
