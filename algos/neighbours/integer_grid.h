/* The nearest points to queries among evenly spread points, without a tree.
 *
 * The tree's points in and around the queries' box are cut to integers, and sorted by the cells of
 * a grid, row by row. The grid lasts for one box. A few queries in a row then share a window, whose
 * points are three runs of that order:
 *
 *     +---+---+---+---+---+---+---+---+
 *     |   |   |   |   |   |   |   |   |   the row above
 *     +---+---+---+---+---+---+---+---+
 *     |   |   | q |q q|   | q |   |   |   two cells more on either side
 *     +---+---+---+---+---+---+---+---+
 *     |   |   |   |   |   |   |   |   |   the row below
 *     +---+---+---+---+---+---+---+---+
 *
 * Invariant: an answer stands only by the margin of predicates/filters/integer_distance.h. Near
 * ties go on to doubles in vectors, and then to the kernel. */
#ifndef ALGOS_NEIGHBOURS_INTEGER_GRID_H
#define ALGOS_NEIGHBOURS_INTEGER_GRID_H

#include "algos/spatial/cell_tree.h"

/* A cell's height and width, in units. */
enum { NL_ROW_BITS = 11, NL_COLUMN_BITS = 10, NL_COLUMNS_BESIDE = 2 };

/* A run of a window is shorter, and the arrays by rank may be read so far beyond their end. */
enum { NL_LONGEST_RUN = 32 };

/* A point's number on the grid. The points of `own` come first, in the tree's order. */
typedef uint16_t nl_grid_number;
#define NL_NO_NUMBER UINT16_MAX

typedef struct nl_cell_order {
    uint16_t *start;        /* by cell: its first rank */
    uint16_t *cell, *rank;  /* by number */
    nl_grid_number *number; /* by rank */
    uint32_t *packed;       /* by rank */
} nl_cell_order;

/* Whether a comes before b from p, exactly. It is asked only about near ties. */
typedef bool nl_ranking(nl_kernel *kernel, nl_point p, const nl_entry *a, const nl_entry *b);

typedef struct nl_grid_request {
    const nl_cell_tree *tree;
    const nl_cell *cell; /* any, but best one near the box */
    bool is_own;         /* the queries are that cell's points, and each leaves itself out */
    const nl_point *queries;
    nl_index count;
    nl_box box;     /* of the queries */
    double spacing; /* of the tree's points there: the side of the square that each has */
    nl_kernel *kernel;
    nl_ranking *ranks_before;
} nl_grid_request;

/* A thread's own, from box to box. */
typedef struct nl_integer_grid {
    nl_index most_points, most_cells;
    nl_index count;
    nl_point *at; /* by number */
    nl_index *label;
    nl_point origin;
    double scale;
    int rows, columns;
    nl_box known; /* in units: every point of the tree strictly inside it is on the grid */
    nl_cell_order points, queries;
    uint32_t *unsorted;      /* by number: packed */
    nl_grid_number *nearest; /* by the query's rank */
    nl_grid_number *open;    /* the queries that the last search has left */
} nl_integer_grid;

/* How many of so many queries to take at once. A grid should stay in the cache, and take little
 * memory beside them. */
static inline nl_index nl_grid_part_size(nl_index queries) {
    enum { LEAST = 256, MOST = 9216, LEAST_PARTS = 8 };
    const nl_index share = queries / LEAST_PARTS;
    return share < LEAST ? LEAST : share > MOST ? MOST : share;
}

/* For boxes of at most so many queries, and about as many points. Null without memory. */
nl_integer_grid *nl_integer_grid_create(nl_memory *memory, nl_index most_queries, bool is_own);

/* False if the points do not fit, or if they are crowded and not the queries' own. */
NL_DECLARE_WIDE(bool, nl_fill_grid, (nl_integer_grid * grid, const nl_grid_request *request));

/* Writes the label of query i's nearest point to nearest[places[i] * stride]. If that point may lie
 * beyond the grid, the query is listed in `open` instead. Returns how many those are. */
NL_DECLARE_WIDE(nl_index, nl_search_grid,
                (nl_integer_grid * grid, const nl_grid_request *request, const nl_index *places,
                 nl_index *nearest, size_t stride));

/* In units. The box of the queries starts at the second row and the third column. */
NL_INLINE nl_point nl_place_on_grid(nl_point origin, double scale, nl_point p) {
    return (nl_point){(p.x - origin.x) * scale + (NL_COLUMNS_BESIDE << NL_COLUMN_BITS),
                      (p.y - origin.y) * scale + (1 << NL_ROW_BITS)};
}

#endif
