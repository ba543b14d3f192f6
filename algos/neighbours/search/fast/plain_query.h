/* One query in a tree of the plane, by estimates alone: the nl_plain_solver of `fast`. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_PLAIN_QUERY_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_PLAIN_QUERY_H

#include "algos/neighbours/search/task.h"
#include "algos/spatial/cell_tree.h"

size_t nl_find_plainly(const nl_cell_tree *tree, const nl_query_request *request, nl_isa isa,
                       nl_plain_answer *found);

#endif
