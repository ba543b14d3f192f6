/* One sweep over both maps finds the pairs of features that share some area: each such area starts
 * at an event, between two edges that leave it. Each pair then gets an overlay of its own. */
#include "algos/polygons/feature_pairs.h"

#include "algos/polygons/covers.h"
#include "algos/polygons/overlay.h"

#include <stdlib.h>

typedef struct feature {
    nearlab_polygons polygons;
    nl_box box;
    size_t vertex_count;
} feature;

typedef struct pair_finder {
    nl_memory *memory;
    NL_LIST(feature) features; /* those of the first side, and then those of the second */
    nl_index first_count;
    nl_boundary boundary;
    nl_index_list pool;
    nl_cover *above;
    NL_LIST(nearlab_pair) pairs; /* with repeats */
} pair_finder;

static bool add_features(pair_finder *f, const nearlab_polygons *side) {
    for (size_t first = 0; first < side->ring_count;) {
        const nl_point start = side->vertices[side->rings[first].first];
        feature added = {nl_feature_from(side, first), {start, start}};
        for (const size_t end = first + added.polygons.ring_count; first < end; first++) {
            const nearlab_ring ring = side->rings[first];
            added.box = nl_box_union(added.box, nl_box_of(side->vertices + ring.first, ring.count));
            added.vertex_count += ring.count;
            if (!nl_add_ring(f->memory, &f->boundary, side->vertices, ring,
                             (nl_index)f->features.count))
                return false;
        }
        if (!NL_PUSH(f->memory, f->features, added))
            return false;
    }
    return true;
}

static void add_pairs_of(pair_finder *f, nl_cover cover) {
    const nl_index size = nl_cover_size(&f->pool, cover);
    for (nl_index i = 0; i < size; i++) {
        const nl_index a = nl_cover_member(&f->pool, cover, i);
        for (nl_index j = 0; a < f->first_count && j < size; j++)
            if (nl_cover_member(&f->pool, cover, j) >= f->first_count)
                NL_PUSH(f->memory, f->pairs,
                        (nearlab_pair){a, nl_cover_member(&f->pool, cover, j)});
    }
}

static nearlab_status note_pairs(void *context, const nl_sweep_event *e) {
    pair_finder *f = context;
    nl_cover_leaving(f->memory, &f->pool, f->boundary.origins.items, e, f->above);
    for (nl_index i = 1; i < e->leaving_count; i++)
        if (!e->leaving[i].overlaps_last)
            add_pairs_of(f, f->above[e->leaving[i - 1].segment]);
    return f->pool.out_of_memory || f->pairs.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

/* A bit for each side of the box that p is beyond. */
static unsigned outcode(nl_box box, nl_point p) {
    return (unsigned)((p.x < box.low.x) | (p.x > box.high.x) << 1 | (p.y < box.low.y) << 2 |
                      (p.y > box.high.y) << 3);
}

/* A stretch that stays beyond one side of the box becomes one edge, which changes nothing within
 * the box. */
static bool add_near(nl_memory *memory, nl_boundary *boundary, const nearlab_polygons *polygons,
                     nl_box box, nl_index owner) {
    const nl_point *at = polygons->vertices;
    for (const nearlab_ring *ring = polygons->rings; ring < polygons->rings + polygons->ring_count;
         ring++) {
        for (nl_index from = 0, to; from < ring->count; from = to) {
            unsigned beyond = outcode(box, at[ring->first + from]) &
                              outcode(box, at[ring->first + (from + 1) % ring->count]);
            for (to = from + 1;
                 to < ring->count &&
                 (beyond &= outcode(box, at[ring->first + (to + 1 < ring->count ? to + 1 : 0)]));)
                to++;
            if (!nl_add_edge(memory, boundary, at, ring->first + from,
                             ring->first + to % ring->count, owner))
                return false;
        }
    }
    return true;
}

static nearlab_status intersect_pair(nl_job *job, nl_sweep_solver *sweep, const nl_shape_sink *sink,
                                     const feature *a, const feature *b) {
    const nl_box near = (a->vertex_count < b->vertex_count ? a : b)->box;
    const struct nl_block *mark = job->memory.newest;
    nl_boundary boundary = {0};
    nl_exact_shape shape;
    nearlab_status status =
        add_near(&job->memory, &boundary, &a->polygons, near, NL_OF_FIRST) &&
                add_near(&job->memory, &boundary, &b->polygons, near, NL_OF_SECOND)
            ? nl_overlay(job, sweep, &boundary, &shape)
            : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK)
        status = nl_hand_over_shape(job, sink, shape, a->polygons.rings->feature,
                                    b->polygons.rings->feature);
    nl_memory_release_since(&job->memory, mark);
    return status;
}

nearlab_status nl_intersect_features(nl_job *job, nl_sweep_solver *sweep,
                                     const nl_intersect_request *request) {
    pair_finder f = {&job->memory};
    if (!add_features(&f, request->sides[0]))
        return NEARLAB_NO_MEMORY;
    f.first_count = (nl_index)f.features.count;
    if (!add_features(&f, request->sides[1]) ||
        !(f.above = nl_allocate(f.memory, f.boundary.segments.count, sizeof *f.above)))
        return NEARLAB_NO_MEMORY;
    nearlab_status status = nl_sweep_boundary(job, sweep, &f.boundary, note_pairs, &f);
    nl_job_built(job);
    const nearlab_pair *pairs = f.pairs.items;
    if (f.pairs.count > 1)
        qsort(f.pairs.items, f.pairs.count, sizeof *pairs, nl_compare_pairs);
    for (size_t i = 0; status == NEARLAB_OK && i < f.pairs.count; i++)
        if (i == 0 || nl_compare_pairs(&pairs[i - 1], &pairs[i]) != 0)
            status = intersect_pair(job, sweep, request->sink, &f.features.items[pairs[i].a],
                                    &f.features.items[pairs[i].b]);
    return status;
}
