/* Where a table's rows start, and which of its columns matter. */
#ifndef DATASETS_POINTS_DELIMITED_LAYOUT_H
#define DATASETS_POINTS_DELIMITED_LAYOUT_H

#include "datasets/points/columns/coordinates.h"
#include "datasets/points/delimited/sample.h"

typedef struct layout {
    csv_reader rows;
    words names;        /* empty without a header */
    size_t width;       /* without any unnamed, empty columns at the end */
    size_t usual_width; /* less than that if the header is longer than most rows */
    coordinate_columns columns;
    size_t id_column;
} layout;

bool layout_find(collector *into, const sample *seen, layout *table);

/* Whether the record has a row's number of fields. */
static inline bool layout_fits(const layout *table, const csv_reader *row) {
    for (size_t c = table->width; c < row->count; c++)
        if (row->fields[c].text.length > 0)
            return false;
    /* Between spaces, a missing field may have been any of them. */
    return (row->count >= table->width || row->count == table->usual_width ||
            (row->count > table->usual_width && row->separator != ' ')) &&
           row->count > table->columns.at[0] && row->count > table->columns.at[1];
}

/* Empty if the record ends before it. */
static inline span field_text(const csv_reader *row, size_t column) {
    return column < row->count ? row->fields[column].text : span_of("");
}

/* One for each axis. */
static inline void layout_cells(const layout *table, const csv_reader *row, span *cells) {
    for (size_t axis = 0; axis < axes_in(&table->columns); axis++)
        cells[axis] = field_text(row, column_of_axis(&table->columns, axis));
}

/* It leaves the cells in `cells`. */
static inline bool layout_point(const layout *table, const csv_reader *row, span *cells,
                                double *point, number_evidence *seen) {
    layout_cells(table, row, cells);
    return coordinates_read(&table->columns, cells, point, seen);
}

#endif
