/* One query of a k-d tree, answered by the kernel alone. */
#ifndef ALGOS_SPACE_NEIGHBOURS_QUERY_H
#define ALGOS_SPACE_NEIGHBOURS_QUERY_H

#include "algos/core/list.h"
#include "algos/space/kd_tree.h"
#include "algos/space/task.h"

/* One thread's current query. */
typedef struct nl_space_query {
    const nl_query_request *request;
    const nl_space_tree *tree;
    nl_kernel *kernel;
    nl_memory *memory;
    bool filters_ties; /* before the kernel is asked */
    nl_index *pending; /* room for the tree's depth, and two more */
    double *place;     /* room for one */

    nl_space_point point; /* the index is the one to leave out */
    nl_space_point last;  /* unless it is null, it limits the answer in place of k and the radius */
    NL_LIST(nl_space_point) found;
    size_t counted; /* in place of those, for a request with `counts`; the point itself is among
                       them */
} nl_space_query;

/* Leaves the answer in `found`, nearest first unless it goes by index. */
void nl_search_by_kernel(nl_space_query *q);

/* Brings the nearest so many of the points to the front, in the order of an answer. */
void nl_rank_by_distance(const nl_space_query *q, nl_space_point *points, size_t count,
                         size_t wanted);

bool nl_is_within_radius(const nl_space_query *q, nl_space_point p);

/* Positive if a is nearer to the query than b. */
int nl_compare_neighbours(const nl_space_query *q, nl_space_point a, nl_space_point b);

#endif
