/* The one nearest point to a single query in the plane, by estimates alone. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_NEAREST_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_NEAREST_H

#include "algos/neighbours/search/fast/shortlist.h"

/* What the trees so far have shown. */
typedef struct nl_nearest {
    nl_point query;
    bool starts_there;   /* the start is a leaf that likely holds the answer */
    double least, limit; /* of the estimates; no point with a greater one matters */
    bool is_sure;        /* only one point is within the limit */
    nl_entry found;
    size_t cost; /* in the last tree */
} nl_nearest;

NL_INLINE nl_nearest nl_nothing_near(nl_point query) {
    return (nl_nearest){.query = query, .limit = HUGE_VAL, .least = HUGE_VAL};
}

/* `start` is any cell of the tree, and becomes the leaf of the nearest point. False if it would
 * cost more than `most_cost`. */
NL_DECLARE_WIDE(bool, nl_find_nearest,
                (const nl_cell_tree *tree, const nl_cell **start, size_t most_cost,
                 nl_nearest *nearest));

#endif
