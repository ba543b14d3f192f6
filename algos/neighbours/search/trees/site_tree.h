/* What the trees share that hold each place once, with a list of the points there. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_TREES_SITE_TREE_H
#define ALGOS_NEIGHBOURS_SEARCH_TREES_SITE_TREE_H

#include "algos/neighbours/search/task.h"

typedef struct nl_places {
    nl_entry *entries; /* each with the lowest index there */
    nl_index count;
    nl_index *next_equal; /* by point; NEARLAB_NONE after the last */
} nl_places;

/* False without memory. */
bool nl_list_places(nl_memory *memory, const nl_search_request *request, nl_places *places);

#endif
