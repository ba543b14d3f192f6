/* Each area that two features share starts at an event, between two edges that leave it. An edge's
 * owner is its part, and those of the second map count on from the first map's rings. */
#include "algos/polygons/intersect/feature_pairs.h"

#include <stdlib.h>

typedef struct pair_finder {
    nl_memory *memory;
    const nl_feature_index *maps;
    nl_swept_covers covers;
    nl_pair_list *pairs; /* with repeats */
} pair_finder;

static void add_pairs_of(pair_finder *f, nl_cover cover) {
    const nl_cover_pool *pool = &f->covers.pool;
    const nl_index size = nl_cover_size(pool, cover), offset = f->maps[0].rings.count;
    for (nl_index i = 0; i < size; i++) {
        const nl_index a = nl_cover_member(pool, cover, i);
        for (nl_index j = 0; a < offset && j < size; j++) {
            const nl_index b = nl_cover_member(pool, cover, j);
            if (b >= offset)
                NL_PUSH(
                    f->memory, *f->pairs,
                    (nearlab_pair){f->maps[0].feature_of[a], f->maps[1].feature_of[b - offset]});
        }
    }
}

static nearlab_status note_pairs(void *context, const nl_sweep_event *e) {
    pair_finder *f = context;
    const nearlab_status status = nl_cover_leaving(f->memory, &f->covers, e);
    for (nl_index i = 1; status == NEARLAB_OK && i < e->leaving_count; i++)
        if (!e->leaving[i].overlaps_last)
            add_pairs_of(f, f->covers.above[e->leaving[i - 1].segment]);
    return f->pairs->out_of_memory ? NEARLAB_NO_MEMORY : status;
}

static bool add_edges(nl_memory *memory, const nl_feature_index maps[2], nl_index first_feature,
                      nl_boundary *boundary) {
    if (!nl_reserve_edges(memory, boundary, maps[0].vertex_count + maps[1].vertex_count))
        return false;
    for (nl_index r = 0; r < maps[0].rings.count; r++)
        if (maps[0].feature_of[r] >= first_feature)
            nl_add_indexed_ring(memory, boundary, &maps[0].rings.rings[r], maps[0].part_of[r]);
    for (nl_index r = 0; r < maps[1].rings.count; r++)
        nl_add_indexed_ring(memory, boundary, &maps[1].rings.rings[r],
                            maps[0].rings.count + maps[1].part_of[r]);
    return true;
}

static void sort_without_repeats(nl_pair_list *pairs) {
    if (pairs->count < 2)
        return;
    qsort(pairs->items, pairs->count, sizeof *pairs->items, nl_compare_pairs);
    size_t last = 0;
    for (size_t i = 1; i < pairs->count; i++) {
        last += nl_compare_pairs(&pairs->items[last], &pairs->items[i]) != 0;
        pairs->items[last] = pairs->items[i];
    }
    pairs->count = last + 1;
}

nearlab_status nl_pairs_by_sweep(nl_job *job, nl_sweep_solver *sweep,
                                 const nl_feature_index maps[2], nl_index first_feature,
                                 size_t most_rays, nl_pair_list *pairs) {
    nl_memory *memory = &job->memory;
    const struct nl_block *mark = memory->newest;
    nl_boundary boundary = {0};
    *pairs = (nl_pair_list){0};
    if (!add_edges(memory, maps, first_feature, &boundary))
        return NEARLAB_NO_MEMORY;
    pair_finder f = {.memory = memory,
                     .maps = maps,
                     .covers = nl_covers_for(memory, &boundary, most_rays),
                     .pairs = pairs};
    const nearlab_status status = f.covers.above
                                      ? nl_sweep_boundary(job, sweep, &boundary, note_pairs, &f)
                                      : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK)
        sort_without_repeats(pairs);
    else
        nl_memory_release_since(memory, mark);
    return status;
}
