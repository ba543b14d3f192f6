/* The rows and columns of an answer, as a file shows them. */
#ifndef HARNESS_ANSWERS_VIEW_H
#define HARNESS_ANSWERS_VIEW_H

#include "harness/model/cells.h"

typedef struct shown_column {
    const answer_column *of;
    const point_set *set; /* whose rows it names; null unless it names points */
    words choices;
    id_columns ids; /* under the names that the answer gives them */
    size_t id_count;
} shown_column;

typedef struct answer_view {
    const problem *question;
    const answer *reply;
    shown_column columns[MOST_COLUMNS];
    size_t width, count;
    double unit;
    /* Null unless some points without a row of the answer are shown. */
    struct listed_row {
        size_t row; /* NO_ROW for one of those */
        nearlab_index point_row;
    } * listed;
    size_t next_point_row; /* the first that has not been shown yet */
} answer_view;

answer_view answer_view_of(arena *memory, const problem *question, const answer *reply);

/* Makes its rows those that the answer holds now, which follow any that it has held before. */
void answer_view_take(answer_view *shown, arena *memory, bool is_last_piece);

/* The answer's row, or NO_ROW. */
static inline size_t shown_row(const answer_view *shown, size_t number) {
    return shown->listed ? shown->listed[number].row : number;
}

/* NaN if it is empty. */
double shown_cell(const answer_view *shown, size_t number, size_t column);

/* GDAL makes the last two of the GeoJSON. */
typedef enum feature_style { FOR_GEOJSON, FOR_GIS, FOR_WORKBOOK } feature_style;

void write_features(const answer_view *shown, feature_style style, FILE *stream);

#endif
