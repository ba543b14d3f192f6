/* An answer cell by cell, whatever its task. A cell is a double, and NaN if it is empty. Files,
 * plug-ins and Python all give their rows in this form. */
#ifndef HARNESS_MODEL_CELLS_H
#define HARNESS_MODEL_CELLS_H

#include "harness/model/task.h"

static inline bool is_derived(const answer_column *column) {
    return column->type == COLUMN_FEATURE_OF_VERTEX || column->type == COLUMN_FEATURE_OF_SEGMENT ||
           column->type == COLUMN_FEATURE_OF_SITE || column->type == COLUMN_MEASURE;
}

static inline bool is_optional(const answer_column *column) {
    return column->is_optional || column->type == COLUMN_DISTANCE || is_derived(column);
}

double answer_cell(const problem *question, const answer *reply, size_t row,
                   const answer_column *column);

/* Makes it an empty answer of someone else's. */
void answer_begin_foreign(const problem *question, answer *reply);
/* A cell for each column. `shape` may be null. A row without a match may stand for a query
 * that has none, and is then dropped. False if a cell cannot be of its column. */
bool answer_add_cells(const problem *question, answer *reply, const double cells[MOST_COLUMNS],
                      const nearlab_polygons *shape, program_error *error);
/* The same without the derived columns. Cells past the count are empty. */
bool answer_add_given_cells(const problem *question, answer *reply, const double *cells,
                            size_t count, const nearlab_polygons *shape, program_error *error);

/* Brings someone else's answer into the order of ours. If it has an index that is out of range,
 * that is a fault of its `form`, and it must not be written or drawn. */
void answer_accept(const problem *question, answer *reply);

#define DEFAULT_SLACK 1e-9

/* Of ours, or of an accepted one. The slack is a share of the inputs' extent. */
verdict answer_judge(const problem *question, const answer *reply, double slack);
/* The longer side of the box of all the inputs' points. */
double problem_extent(const problem *question);

/* Gives an answer of pairs its distances, from row `first` on. */
void answer_measure(const problem *question, answer *reply, size_t first);
void measure_distances(const problem *question, const nearlab_pair *pairs, size_t count,
                       double *distances);

#endif
