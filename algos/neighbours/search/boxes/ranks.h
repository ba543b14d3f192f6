/* The points in order along each axis. With ranks in place of coordinates, no two points share an x
 * or a y, as the textbook's trees for boxes assume. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_BOXES_RANKS_H
#define ALGOS_NEIGHBOURS_SEARCH_BOXES_RANKS_H

#include "algos/core/merge_sort.h"
#include "algos/neighbours/search/task.h"

typedef struct nl_ranks {
    nl_index count;
    nl_index *point[2]; /* by axis, and by rank along it */
    nl_index *other[2]; /* likewise: that point's rank along the other axis */
} nl_ranks;

/* False without memory. */
bool nl_rank_points(nl_memory *memory, const nl_search_request *request, nl_ranks *ranks);

/* The ranks along the axis that the query's box spans. */
nl_range nl_ranks_in_box(const nl_ranks *ranks, const nl_query *query, nl_axis axis);

/* How many powers of two are at most the count. */
static inline int nl_level_count(nl_index count) {
    return count ? 32 - __builtin_clz(count) : 0;
}

nl_index_order nl_is_lower_rank;

#endif
