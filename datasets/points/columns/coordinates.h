/* From the cells that were chosen to a point, and what stays doubtful about their numbers. */
#ifndef DATASETS_POINTS_COLUMNS_COORDINATES_H
#define DATASETS_POINTS_COLUMNS_COORDINATES_H

#include "datasets/points/collector.h"
#include "datasets/points/columns/names.h"

typedef struct coordinate_columns {
    size_t at[2]; /* the same one twice if its cells hold both coordinates */
    /* Outside the plane, these are the column of each axis, and `at` has the first and last of
     * them. */
    const size_t *axes;
    size_t axis_count;
    bool is_y_first; /* within a cell that holds both */
    coordinate_system system;
    char decimal_mark; /* 0 while either may be */
    /* By stored_bit: a program may have stored the number, with a point whatever the mark. */
    uint64_t stored_axes;
} coordinate_columns;

/* The last axes share one. */
static inline uint64_t stored_bit(size_t axis) {
    return UINT64_C(1) << (axis < 63 ? axis : 63);
}

static inline size_t column_of_axis(const coordinate_columns *columns, size_t axis) {
    return columns->axes ? columns->axes[axis] : columns->at[axis];
}

static inline size_t axes_in(const coordinate_columns *columns) {
    return columns->axes ? columns->axis_count : 2;
}

typedef struct mark_evidence {
    span example;    /* a coordinate with the mark, if there is one */
    bool is_decimal; /* some coordinate has it where it cannot part thousands */
} mark_evidence;

typedef struct number_evidence {
    mark_evidence point, comma;
    bool has_unmarked;
    span grouped;         /* an invalid cell that would be a number if the mark were known */
    span rounded_integer; /* one that no double holds */
    span in_hours;
    span of_other_axis; /* an angle, by its hemisphere */
} number_evidence;

/* A cell and a coordinate for each axis. */
bool coordinates_read(const coordinate_columns *columns, const span *cells, double *point,
                      number_evidence *seen);
/* Collects the invalid row for cells that hold no point. */
bool coordinates_reject(collector *into, const coordinate_columns *columns, const span *cells,
                        size_t line);

/* Adds what a later part of the file showed. */
void evidence_merge(number_evidence *seen, const number_evidence *later);
/* The decimal marks that the grouped number allows. */
const char *evidence_decimal_marks(const number_evidence *seen);
/* Notes each doubt, and refuses a mix of decimal marks. `favours_comma` is for a kind of file that
 * is usual where the point parts thousands. */
bool evidence_report(collector *into, const coordinate_columns *columns,
                     const number_evidence *seen, bool favours_comma);

#endif
