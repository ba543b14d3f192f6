/* The columns that could be a table's coordinates, each pair with the rank of its evidence. */
#ifndef DATASETS_POINTS_COLUMNS_CANDIDATES_H
#define DATASETS_POINTS_COLUMNS_CANDIDATES_H

#include "datasets/points/columns/coordinates.h"
#include "datasets/points/columns/head.h"

typedef struct candidate {
    coordinate_columns columns;
    rank rank;
} candidate;

typedef struct candidates {
    candidate *items;
    size_t count;
} candidates;

candidates candidates_of(arena *memory, const table_head *head);
/* How these columns are to be read. */
coordinate_columns columns_at(const table_head *head, size_t x, size_t y);
/* In at least half of its filled cells. */
bool holds_numbers(const table_head *head, size_t column);
bool holds_pairs(const table_head *head, size_t column);

/* Whether a line of these words would be a header that names coordinates, or something like them.
 */
bool names_coordinates(const words *names);

#endif
