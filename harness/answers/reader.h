/* What the readers of CSV and of GeoJSON share. */
#ifndef HARNESS_ANSWERS_READER_H
#define HARNESS_ANSWERS_READER_H

#include "harness/model/cells.h"

typedef struct answer_reader {
    arena memory;
    const problem *question;
    const input *text;
    answer *reply;
    double cells[MOST_COLUMNS]; /* of the row at hand, as the file has them */
    words unchecked;            /* the names of the file's other columns */
    bool is_geojson;
    program_error *error;
} answer_reader;

void reader_clear_cells(answer_reader *r);
/* Reads the text into the cell of the column of that name, or notes that nothing checks it. */
bool reader_take(answer_reader *r, span name, span text);
/* Adds the cells as a row. `shape` may be null. */
bool reader_add_row(answer_reader *r, const nearlab_polygons *shape);
/* Puts the file and the place before the error's message. It is false. */
bool reader_blame(const answer_reader *r, const char *unit, size_t number);

bool read_features(answer_reader *r, const map *given);
bool read_submap(answer_reader *r, const map *given);

#endif
