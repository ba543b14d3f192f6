#include "harness/report/results/table.h"

#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "datasets/io/output.h"
#include "harness/support/names.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

table table_with_columns(arena *memory, const char *names) {
    return (table){.memory = memory, .name = "", .columns = words_split(memory, names)};
}

const char **table_add(table *grid, const char *const *cells) {
    const char **copy = arena_allocate(grid->memory, grid->columns.count, sizeof *copy);
    for (size_t c = 0; c < grid->columns.count; c++)
        copy[c] = cells ? cells[c] : "";
    APPEND(grid->memory, grid->rows, grid->count)->cells = copy;
    return copy;
}

const char *table_get(const table *grid, size_t row, const char *column) {
    const size_t position = words_find(&grid->columns, column);
    return position < grid->columns.count ? grid->rows[row].cells[position] : "";
}

double table_number(const table *grid, size_t row, const char *column) {
    double value;
    return decimal_read(span_of(table_get(grid, row, column)), &value) ? value : (double)NAN;
}

uint64_t table_whole(const table *grid, size_t row, const char *column) {
    uint64_t value;
    return parse_whole(span_of(table_get(grid, row, column)), &value) ? value : 0;
}

void table_set(table *grid, const char *column, const char *text) {
    grid->rows[grid->count - 1].cells[words_find(&grid->columns, column)] = text;
}

void table_set_number(table *grid, const char *column, double value, int decimals) {
    if (isfinite(value))
        table_set(grid, column, arena_format(grid->memory, "%.*f", decimals, value));
}

static bool has_columns(const table *grid, const char *required, program_error *error) {
    const words needed = words_split(grid->memory, required);
    for (size_t i = 0; i < needed.count; i++)
        if (words_find(&grid->columns, needed.items[i]) == grid->columns.count)
            return refuse(error, "%s: there is no column '%s'", grid->name, needed.items[i]);
    return true;
}

bool table_parse(arena *memory, const input *file, const char *required, table *grid,
                 program_error *error) {
    *grid = (table){.memory = memory, .name = file->name};
    csv_reader reader = csv_open(memory, file, ',');
    csv_step step = csv_next(&reader, error);
    for (size_t c = 0; step == CSV_RECORD && c < reader.count; c++)
        *APPEND(memory, grid->columns.items, grid->columns.count) =
            csv_text(memory, reader.fields[c]);
    if (step == CSV_BROKEN || !has_columns(grid, required, error))
        return false;
    while ((step = csv_next(&reader, error)) == CSV_RECORD) {
        if (reader.count != grid->columns.count)
            return refuse(error, "%s: line %zu: %zu fields, where the header has %zu", file->name,
                          reader.line, reader.count, grid->columns.count);
        const char **cells = table_add(grid, NULL);
        grid->rows[grid->count - 1].line = reader.line;
        for (size_t c = 0; c < reader.count; c++)
            cells[c] = csv_unguarded(csv_text(memory, reader.fields[c]));
    }
    return step == CSV_END;
}

bool table_load(arena *memory, const char *path, const char *required, table *grid,
                program_error *error) {
    input file;
    return input_read_text(memory, path, &file, error) &&
           table_parse(memory, &file, required, grid, error);
}

/* Row 0 is the header. */
static const char *const *line_of(const table *grid, size_t row) {
    return row ? grid->rows[row - 1].cells : grid->columns.items;
}

static void write_line(const table *grid, const char *const *cells, FILE *stream) {
    for (size_t c = 0; c < grid->columns.count; c++) {
        fputs(csv_field_of(grid->memory, cells[c]), stream);
        fputc(c + 1 < grid->columns.count ? ',' : '\n', stream);
    }
}

void table_write_rows(const table *grid, size_t first, FILE *stream) {
    for (size_t row = first; row < grid->count; row++)
        write_line(grid, grid->rows[row].cells, stream);
}

void table_save(const table *grid, const char *path) {
    output *file = output_open(path);
    write_line(grid, grid->columns.items, file->stream);
    table_write_rows(grid, 0, file->stream);
    output_close(file);
}

bool table_is_numeric(const table *grid, size_t column) {
    size_t numbers = 0, filled = 0;
    for (size_t row = 0; row < grid->count; row++) {
        const char *cell = grid->rows[row].cells[column];
        filled += cell[0] != '\0';
        numbers += isdigit((unsigned char)cell[0]) != 0;
    }
    return 2 * numbers > filled;
}

void table_print(const table *grid, FILE *stream) {
    const size_t width = grid->columns.count;
    int *widths = arena_allocate(grid->memory, width, sizeof *widths);
    for (size_t c = 0; c < width; c++) {
        for (size_t row = 0; row <= grid->count; row++) {
            const int length = (int)strlen(line_of(grid, row)[c]);
            widths[c] = length > widths[c] ? length : widths[c];
        }
        /* To printf, a negative width means flush left. */
        widths[c] = table_is_numeric(grid, c) ? widths[c] : c + 1 < width ? -widths[c] : 0;
    }
    for (size_t row = 0; row <= grid->count; row++)
        for (size_t c = 0; c < width; c++)
            fprintf(stream, "%*s%s", widths[c], line_of(grid, row)[c], c + 1 < width ? "  " : "\n");
}

static void copy_rows(const table *grid, table *part) {
    for (size_t row = 0; row < grid->count; row++) {
        const char **cells = table_add(part, NULL);
        for (size_t c = 0; c < part->columns.count; c++)
            cells[c] = table_get(grid, row, part->columns.items[c]);
    }
}

table table_columns(const table *grid, const char *names) {
    table part = table_with_columns(grid->memory, names);
    copy_rows(grid, &part);
    return part;
}

table table_filled_columns(const table *grid) {
    table part = table_with_columns(grid->memory, "");
    for (size_t c = 0; c < grid->columns.count; c++)
        for (size_t row = 0; row < grid->count; row++)
            if (grid->rows[row].cells[c][0])
                words_add(grid->memory, &part.columns, grid->columns.items[c]);
    copy_rows(grid, &part);
    return part;
}
