/* A query of the tree of rings. The including file need not define anything. */
#ifndef ALGOS_POLYGONS_LOCATE_RING_TREE_TMPL_H
#define ALGOS_POLYGONS_LOCATE_RING_TREE_TMPL_H

#include "algos/polygons/locate/ring_tree.h"
#include "algos/polygons/locate/slab_tree_tmpl.h"
#include "algos/polygons/ray_tmpl.h"

/* A ring of so few edges is quicker to scan than to search. */
enum { MOST_EDGES_SCANNED = 48 };

typedef struct ring_search {
    nl_kernel *kernel;
    const nl_ring_tree *rings;
    const nl_index *part_of;
    nl_point query;
    nl_hits *hits;

    /* Of the ring at hand. */
    const nl_point *vertices;
    unsigned odd, any; /* what its edges have done to the ray, an odd number of times or at all */
} ring_search;

static inline bool may_hold_query(void *context, const nl_bound *bound) {
    return nl_bound_may_hold(bound, ((const ring_search *)context)->query);
}

NL_INLINE void cross_chord(ring_search *s, nl_index from, nl_index to) {
    const unsigned met = ray_against(s->kernel, s->query, s->vertices[from], s->vertices[to]);
    s->odd ^= met;
    s->any |= met;
}

/* Up to MOST_EDGES_SCANNED. Those wholly left or right of the query are sorted out without a
 * branch. */
NL_INLINE void scan_edges(ring_search *s, nl_index first, nl_index end) {
    uint64_t left = 0, right = 0; /* a bit for each vertex, from `first` on */
    for (nl_index i = end + 1; i > first; i--) {
        left = 2 * left + (s->vertices[i - 1].x < s->query.x);
        right = 2 * right + (s->vertices[i - 1].x > s->query.x);
    }
    const uint64_t all = (UINT64_C(1) << (end - first)) - 1;
    for (uint64_t rest = all & ~(left & left >> 1) & ~(right & right >> 1); rest;
         rest &= rest - 1) {
        const nl_index edge = first + (nl_index)__builtin_ctzll(rest);
        cross_chord(s, edge, edge + 1);
    }
}

/* A stretch whose bound misses the query is crossed as its chord is. */
static inline void cross_stretch(void *context, nl_index first, nl_index end,
                                 const nl_bound *passed_over) {
    if (passed_over)
        cross_chord(context, first, end);
    else
        scan_edges(context, first, end);
}

static void search_ring(ring_search *s, nl_index ring) {
    const nl_ring_index *index = &s->rings->index;
    s->vertices = index->rings[ring].vertices;
    s->odd = 0;
    s->any = 0;
    if (index->rings[ring].count - 1 <= MOST_EDGES_SCANNED)
        scan_edges(s, 0, index->rings[ring].count - 1);
    else
        nl_chain_visit(&index->rings[ring], index->nodes[ring], may_hold_query, cross_stretch, s);
    if (s->any & RAY_STARTS_ON || s->odd & RAY_CROSSES)
        nl_add_hit(s->hits, s->part_of[ring], s->any & RAY_STARTS_ON);
}

static inline void search_leaf(void *context, nl_index first, nl_index end,
                               const nl_bound *passed_over) {
    ring_search *s = context;
    const nl_strip_tree *tree = &s->rings->tree;
    for (nl_index i = first; !passed_over && i < end; i++)
        if (may_hold_query(s, &tree->items[tree->order[i]].bound))
            search_ring(s, tree->order[i]);
}

static void search_ring_tree(nl_kernel *kernel, const nl_locator *locator,
                             const nl_ring_tree *rings, nl_point query, nl_hits *hits) {
    ring_search s = {.kernel = kernel,
                     .rings = rings,
                     .part_of = locator->part_of,
                     .query = query,
                     .hits = hits};
    nl_strip_tree_visit(&rings->tree, may_hold_query, search_leaf, &s);
    if (rings->slabs.borders.count > 0)
        search_slab_tree(kernel, &rings->slabs, query, hits);
}

#endif
