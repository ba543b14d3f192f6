/* The few points that can be in one query's answer, found with estimates alone. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_SHORTLIST_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_SHORTLIST_H

#include "algos/neighbours/search/task.h"
#include "algos/spatial/cell_tree.h"

/* A search's cost counts 1 for each inner cell, and this for each leaf. */
enum { NL_LEAF_COST = 3 };

/* The cost before a query is deferred, beyond what its answer needs. */
enum { NL_PATIENCE = 80 };

enum { NL_SHORTLIST_ROOM = 1024, NL_SHORTLIST_MOST_K = 512 };

typedef struct nl_shortlist {
    nl_index count;
    size_t most_cost; /* for the caller to set; each point within a radius allows 1 more */
    size_t cost;
    double squared_radius; /* on the scale of the estimates */
    bool is_ordered;       /* by distance, with no two near a tie */
    double estimate[NL_SHORTLIST_ROOM + NL_LEAF_SIZE];
    nl_index position[NL_SHORTLIST_ROOM + NL_LEAF_SIZE];
} nl_shortlist;

NL_INLINE bool nl_takes_shortlist(const nl_query_request *request) {
    return request->kind == NL_NEAREST ? request->k <= NL_SHORTLIST_MOST_K
                                       : request->kind == NL_WITHIN && !request->counts;
}

/* For k nearest or within a radius. `start` is any cell; it becomes one near the query, which saves
 * the next query most of the way down. False if too many cells are near; or, with a count beyond
 * its room, if estimates cannot tell enough points apart. */
NL_DECLARE_WIDE(bool, nl_make_shortlist,
                (const nl_cell_tree *tree, const nl_query_request *request, nl_entry query,
                 const nl_cell **start, nl_shortlist *list));

#endif
