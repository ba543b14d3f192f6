/* The cover of a place is the set of polygons or features that it is inside. Crossing an edge
 * toggles that edge's owner. */
#ifndef ALGOS_POLYGONS_COVERS_H
#define ALGOS_POLYGONS_COVERS_H

#include "algos/polygons/boundary.h"

/* A position in a pool of indexes, where a count is followed by the members. Sets never change, so
 * they may be shared. 0 is the empty one, and needs no pool. */
typedef size_t nl_cover;

static inline nl_index nl_cover_size(const nl_index_list *pool, nl_cover cover) {
    return cover ? pool->items[cover - 1] : 0;
}

static inline nl_index nl_cover_member(const nl_index_list *pool, nl_cover cover,
                                       nl_index position) {
    return pool->items[cover + position];
}

/* Without memory it is empty, and the pool is short. */
static inline nl_cover nl_toggled(nl_memory *memory, nl_index_list *pool, nl_cover cover,
                                  nl_index owner) {
    const nl_index size = nl_cover_size(pool, cover);
    if (size == 1 && nl_cover_member(pool, cover, 0) == owner)
        return 0;
    NL_PUSH(memory, *pool, 0);
    const nl_cover result = pool->count;
    for (nl_index i = 0; i < size; i++)
        if (nl_cover_member(pool, cover, i) != owner)
            NL_PUSH(memory, *pool, nl_cover_member(pool, cover, i));
    if (pool->count - result == size)
        NL_PUSH(memory, *pool, owner);
    if (pool->out_of_memory)
        return 0;
    pool->items[result - 1] = (nl_index)(pool->count - result);
    return result;
}

/* Gives each segment that leaves the event the cover above it. */
static inline void nl_cover_leaving(nl_memory *memory, nl_index_list *pool,
                                    const nl_edge_origin *origins, const nl_sweep_event *e,
                                    nl_cover *above) {
    nl_cover cover = e->below == NEARLAB_NONE ? 0 : above[e->below];
    for (const nl_ray *ray = e->leaving; ray < e->leaving + e->leaving_count; ray++)
        above[ray->segment] = cover = nl_toggled(memory, pool, cover, origins[ray->segment].owner);
}

#endif
