/* A table of text, as read from CSV or shown to the user. */
#ifndef HARNESS_REPORT_RESULTS_TABLE_H
#define HARNESS_REPORT_RESULTS_TABLE_H

#include "datasets/io/input.h"

#include <stdio.h>

typedef struct table {
    arena *memory;
    const char *name; /* for messages */
    words columns;
    struct table_row {
        const char **cells;
        size_t line; /* in the file */
    } * rows;
    size_t count;
} table;

/* The names are separated by commas. More may be added before the first row. */
table table_with_columns(arena *memory, const char *names);

/* Returns the new row's cells. They are copied from `cells`, or empty if that is null. */
const char **table_add(table *grid, const char *const *cells);

/* Empty if there is no such column. */
const char *table_get(const table *grid, size_t row, const char *column);
/* NaN, and 0, unless the field holds such a number. */
double table_number(const table *grid, size_t row, const char *column);
uint64_t table_whole(const table *grid, size_t row, const char *column);
/* In the last row. The column must be there. */
void table_set(table *grid, const char *column, const char *text);
/* The same; what is not finite leaves the field as it is. */
void table_set_number(table *grid, const char *column, double value, int decimals);

/* `required` lists the columns that must be there. */
bool table_parse(arena *memory, const input *file, const char *required, table *grid,
                 program_error *error);
bool table_load(arena *memory, const char *path, const char *required, table *grid,
                program_error *error);
void table_save(const table *grid, const char *path);
/* As CSV, from row `first` on, without the header. */
void table_write_rows(const table *grid, size_t first, FILE *stream);

/* Whether the column is set flush right. */
bool table_is_numeric(const table *grid, size_t column);

/* Aligned, for a terminal. */
void table_print(const table *grid, FILE *stream);

/* A copy with only those columns, which are named between commas. */
table table_columns(const table *grid, const char *names);
/* A copy without the columns that are empty in every row. */
table table_filled_columns(const table *grid);

#endif
