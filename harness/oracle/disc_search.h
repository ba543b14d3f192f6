/* Finds the places in a closed disc or ball, by a k-d tree of the oracle's own. */
#ifndef HARNESS_ORACLE_DISC_SEARCH_H
#define HARNESS_ORACLE_DISC_SEARCH_H

#include "harness/oracle/length.h"
#include "harness/oracle/places.h"

typedef struct rank_range {
    nearlab_index first, last;
} rank_range;

typedef struct disc_search {
    places all;     /* reordered by the tree */
    double *boxes;  /* by node: the low sides, and then the high ones */
    uint16_t *axes; /* by node: that of its cut */
    ruler ruler;
    double *centre, *nearest; /* the second is room for a box's nearest point */
    length radius;
    size_t nodes_visited;

    /* Unless they are null, a search passes over the places whose rank is among the `skipped`. */
    const nearlab_index *ranks; /* by the lowest point at the place */
    rank_range *node_ranks, skipped;
} disc_search;

/* Returns false to end the search. */
typedef bool place_visitor(void *context, const place *found, bool on_boundary);

void disc_search_init(disc_search *search, arena *memory, const point_set *set, metric_space space);
void disc_search_clear(disc_search *search);

void disc_search_rank(disc_search *search, arena *memory, const nearlab_index *ranks);

/* Sets the disc to the one about `centre` whose boundary passes through `rim`. */
void disc_through(disc_search *search, const double *centre, const double *rim);
void disc_around(disc_search *search, const double *centre, length radius);

/* Negative inside the disc, zero on its boundary. */
int disc_side(disc_search *search, const double *p);

/* Tries the places near the centre first. False if the visitor ended the search. */
bool disc_visit(disc_search *search, place_visitor *visitor, void *context);

#endif
