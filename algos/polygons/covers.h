/* The cover of a place is the set of parts that it is inside. Crossing an edge toggles that edge's
 * owner. */
#ifndef ALGOS_POLYGONS_COVERS_H
#define ALGOS_POLYGONS_COVERS_H

#include "algos/polygons/boundary.h"

/* A position in a pool of indexes, where a count is followed by the members. Sets never change, so
 * they may be shared. 0 is the empty one, and needs no pool. */
typedef size_t nl_cover;

/* Each toggle copies a set, so deep overlaps fill a pool fast. Beyond its limit it takes no more.
 */
typedef struct nl_cover_pool {
    nl_index_list list;
    size_t limit;
} nl_cover_pool;

/* How many indexes a pool with a limit may spend on each toggle, on average. */
enum { NL_USUAL_DEPTH = 8 };

static inline bool nl_pool_is_full(const nl_cover_pool *pool) {
    return pool->list.count > pool->limit;
}

static inline nl_index nl_cover_size(const nl_cover_pool *pool, nl_cover cover) {
    return cover ? pool->list.items[cover - 1] : 0;
}

static inline nl_index nl_cover_member(const nl_cover_pool *pool, nl_cover cover,
                                       nl_index position) {
    return pool->list.items[cover + position];
}

/* It is empty if the pool is full, or out of memory. */
static inline nl_cover nl_toggled(nl_memory *memory, nl_cover_pool *pool, nl_cover cover,
                                  nl_index owner) {
    const nl_index size = nl_cover_size(pool, cover);
    if ((size == 1 && nl_cover_member(pool, cover, 0) == owner) || nl_pool_is_full(pool))
        return 0;
    NL_PUSH(memory, pool->list, 0);
    const nl_cover result = pool->list.count;
    for (nl_index i = 0; i < size; i++)
        if (nl_cover_member(pool, cover, i) != owner)
            NL_PUSH(memory, pool->list, nl_cover_member(pool, cover, i));
    if (pool->list.count - result == size)
        NL_PUSH(memory, pool->list, owner);
    if (pool->list.out_of_memory)
        return 0;
    pool->list.items[result - 1] = (nl_index)(pool->list.count - result);
    return result;
}

#define NL_NO_LIMIT SIZE_MAX

/* The cover above each segment that a sweep line cuts. */
typedef struct nl_swept_covers {
    const nl_boundary *boundary;
    nl_cover_pool pool;
    nl_cover *above;
    size_t rays, most_rays; /* at all events together; the latter may be NL_NO_LIMIT */
} nl_swept_covers;

/* `above` is null without memory. */
static inline nl_swept_covers nl_covers_for(nl_memory *memory, const nl_boundary *boundary,
                                            size_t most_rays) {
    return (nl_swept_covers){.boundary = boundary,
                             .above =
                                 nl_allocate(memory, boundary->segments.count, sizeof(nl_cover)),
                             .most_rays = most_rays};
}

/* Gives each segment that leaves the event its cover. With a limit, it is NEARLAB_STOPPED once the
 * edges have crossed too often, or the parts overlap too deeply. */
static inline nearlab_status nl_cover_leaving(nl_memory *memory, nl_swept_covers *covers,
                                              const nl_sweep_event *e) {
    covers->rays += (size_t)e->arriving_count + e->leaving_count;
    covers->pool.limit = covers->most_rays == NL_NO_LIMIT
                             ? NL_NO_LIMIT
                             : NL_USUAL_DEPTH * (covers->rays + covers->boundary->segments.count);
    nl_cover cover = e->below == NEARLAB_NONE ? 0 : covers->above[e->below];
    for (const nl_ray *ray = e->leaving; ray < e->leaving + e->leaving_count; ray++) {
        cover = nl_toggled(memory, &covers->pool, cover,
                           covers->boundary->origins.items[ray->segment].owner);
        covers->above[ray->segment] = cover;
    }
    if (covers->pool.list.out_of_memory)
        return NEARLAB_NO_MEMORY;
    return covers->rays > covers->most_rays || nl_pool_is_full(&covers->pool) ? NEARLAB_STOPPED
                                                                              : NEARLAB_OK;
}

#endif
