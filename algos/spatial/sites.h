/* The distinct places among the points, for algorithms that cannot take duplicates. */
#ifndef ALGOS_SPATIAL_SITES_H
#define ALGOS_SPATIAL_SITES_H

#include "algos/core/memory.h"
#include "predicates/catalog.h"

/* Sites count from 1, which leaves 0 to mean "none", or a mesh's vertex at infinity. */
enum { NL_NO_SITE = 0 };

typedef struct nl_sites {
    nl_point *at;    /* sorted by (x, y), until they are renumbered */
    nl_index *label; /* the lowest index among the points at that place */
    nl_index count;
    nl_index point_count;
} nl_sites;

/* Unless `originals` is null, it gets the lowest equal point of each duplicate, and NEARLAB_NONE
 * for the other points. False without memory. */
bool nl_collect_sites(nl_memory *memory, const nl_point *points, nl_index count, nl_sites *sites,
                      nl_index *originals);

/* Turns those originals into the nearest neighbour of every point that has an equal. The others
 * keep NEARLAB_NONE. */
void nl_pair_duplicates(nl_index *originals, nl_index count);

typedef enum nl_site_order { NL_RANDOM_ORDER, NL_INPUT_ORDER, NL_SORTED_ORDER } nl_site_order;

/* The parameter of an algorithm that takes any of them. */
#define NL_ORDER_PARAMETER                                                                         \
    {                                                                                              \
        .name = "order", .words = {                                                                \
            [NL_RANDOM_ORDER] = "random",                                                          \
            [NL_INPUT_ORDER] = "input",                                                            \
            [NL_SORTED_ORDER] = "sorted"                                                           \
        }                                                                                          \
    }

/* The sites' numbers in that order. Null without memory. */
nl_index *nl_order_sites(nl_memory *memory, const nl_sites *sites, nl_site_order order);

/* Makes site order[i] site i + 1, and frees the order. False without memory. */
bool nl_renumber_sites(nl_memory *memory, nl_sites *sites, nl_index *order);

/* The sites, and in `site_of` the site of each point. False without memory. */
bool nl_map_sites(nl_memory *memory, const nl_point *points, nl_index count, nl_sites *sites,
                  nl_index **site_of);

#endif
