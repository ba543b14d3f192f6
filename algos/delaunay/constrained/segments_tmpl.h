/* The order in which many constraints go in.
 *
 * The given order is usually quickest, as one segment is near the last. But it can make each
 * segment cross the edges that the one before has made, so once it has taken too many steps, the
 * rest go in at random. Shewchuk and Brown, "Fast segment insertion and incremental construction of
 * constrained Delaunay triangulations", bound that by O(n log^2 n). The result does not depend on
 * the order, unless segments cross.
 *
 * The including file need not define anything. */
#ifndef ALGOS_DELAUNAY_CONSTRAINED_SEGMENTS_TMPL_H
#define ALGOS_DELAUNAY_CONSTRAINED_SEGMENTS_TMPL_H

#include "algos/core/random.h"
#include "algos/delaunay/constrained/constraints_tmpl.h"

typedef struct segment_list {
    const nearlab_pair *items; /* of points */
    nl_index count;
    const nl_index *site_of;
    /* It is told of each insertion in the given order, and of the others unless they are blocked.
     */
    nearlab_status (*after)(void *context, nl_index segment, insertion done);
    void *context;
} segment_list;

/* Finding the first triangle takes a turn round the start, so the end with fewer edges starts. */
static inline insertion insert_from_lesser_end(cdt *t, nl_index a, nl_index b) {
    const nl_mesh *mesh = &t->surface.mesh;
    nl_edge from_a = mesh->leaving[a], from_b = mesh->leaving[b];
    do {
        from_a = nl_around(mesh, from_a);
        from_b = nl_around(mesh, from_b);
    } while (from_a != mesh->leaving[a] && from_b != mesh->leaving[b]);
    return from_a == mesh->leaving[a] ? insert_constraint(t, a, b) : insert_constraint(t, b, a);
}

static inline nearlab_status finish_insertion(cdt *t, const segment_list *list, nl_index segment,
                                              insertion done) {
    return done.outcome == CONTRADICTED || !restore_delaunay(t)
               ? NEARLAB_INCONSISTENT
               : list->after(list->context, segment, done);
}

/* NEARLAB_STOPPED if one is blocked. */
static inline nearlab_status insert_at_random(cdt *t, const segment_list *list, nl_index first) {
    const nl_index count = list->count - first;
    nl_index *order = nl_allocate(t->memory, count, sizeof *order);
    if (!order)
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < count; i++)
        order[i] = first + i;
    nl_shuffle(order, count);
    nearlab_status status = NEARLAB_OK;
    for (nl_index i = 0; i < count && status == NEARLAB_OK; i++) {
        const nearlab_pair ends = list->items[order[i]];
        const insertion done =
            insert_from_lesser_end(t, list->site_of[ends.a], list->site_of[ends.b]);
        status =
            done.outcome == BLOCKED ? NEARLAB_STOPPED : finish_insertion(t, list, order[i], done);
    }
    nl_free(t->memory, order);
    return status;
}

/* With `may_shuffle`, NEARLAB_STOPPED says that segments cross. The caller then starts again
 * without it, since which of them gives way must follow from the given order. */
static inline nearlab_status insert_segments(cdt *t, const segment_list *list, bool may_shuffle) {
    enum { STEPS_PER_ITEM = 4 };
    const uint64_t most_steps =
        STEPS_PER_ITEM * ((uint64_t)t->surface.mesh.face_count + list->count);
    nearlab_status status = NEARLAB_OK;
    for (nl_index i = 0; i < list->count && status == NEARLAB_OK; i++) {
        if (may_shuffle && t->steps > most_steps)
            return insert_at_random(t, list, i);
        const nearlab_pair ends = list->items[i];
        status = finish_insertion(
            t, list, i, insert_constraint(t, list->site_of[ends.a], list->site_of[ends.b]));
    }
    return status;
}

static inline void free_cdt(cdt *t) {
    nl_free(t->memory, t->is_on_edge);
    nl_constrained_mesh_free(&t->surface, t->memory);
}

#endif
