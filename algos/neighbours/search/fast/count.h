/* How many points of a tree lie in a disc of the plane, and perhaps which. Whole cells are taken at
 * once. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_COUNT_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_COUNT_H

#include "algos/neighbours/search/fast/shortlist.h"

typedef struct nl_disc_count {
    nl_point centre;
    double radius; /* moderate */
    /* Decides for the points that estimates leave in doubt. Without it, such a point ends the
     * count. */
    bool (*is_within)(const nl_query *query, nl_point p);
    const nl_query *query;
    size_t most_cost; /* each point that is counted allows 1 more */
    nl_index *labels; /* null, or room for so many */
    size_t room;
    size_t cost, count;
} nl_disc_count;

NL_INLINE bool nl_has_listed_all(const nl_disc_count *disc) {
    return disc->labels && disc->count + NL_LISTING_EXCESS < disc->room;
}

/* Adds to the cost and the count. False if it has given up. */
NL_DECLARE_WIDE(bool, nl_count_in_disc, (const nl_cell_tree *tree, nl_disc_count *disc));

#endif
