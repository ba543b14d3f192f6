/* The k nearest, or all within a radius, for a whole group of queries at once. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_GROUP_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_GROUP_H

#include "algos/neighbours/search/task.h"
#include "algos/spatial/cell_tree.h"

/* Answers those queries that estimates alone can settle. `start` is any cell, and becomes one near
 * the group. */
NL_DECLARE_WIDE(void, nl_search_group,
                (const nl_cell_tree *tree, const nl_query_request *request, const nl_cell **start,
                 nl_query_group *group));

#endif
