/* What two features share. The including file need not define anything.
 *
 * Only the edges of each that come near the other go into the overlay. The other feature's bound is
 * the window. A stretch of a ring that stays off the window gives way to its chord, which changes
 * nothing within the window, and stays within the feature's own bound. A ring that stays off it
 * altogether only says whether it encloses the window. Two features cannot both enclose the other's
 * bound, so one side of the overlay stays bounded. */
#ifndef ALGOS_POLYGONS_INTERSECT_PAIR_TMPL_H
#define ALGOS_POLYGONS_INTERSECT_PAIR_TMPL_H

#include "algos/polygons/intersect/feature_pairs.h"
#include "algos/polygons/overlay.h"
#include "algos/polygons/ray_tmpl.h"

/* An edge in the overlay takes about as long as so many tests of bounds. */
enum { TESTS_AN_EDGE = 16 };

typedef struct intersector {
    nl_job *job;
    nl_sweep_solver *sweep;
    const nl_shape_sink *sink;
    nl_feature_index maps[2];
    size_t useful, wasted; /* tests of bounds, for pairs that share some area and for others */

    /* Of the pair at hand. */
    nl_index_list near_rings;
    nl_boundary boundary;
    NL_LIST(nl_overlay_part) parts;
    size_t tests;
} intersector;

typedef struct ring_clipper {
    intersector *x;
    const nl_bound *window;
    const nl_point *vertices;
    nl_index chord_start, chord_end; /* the stretch off the window that has no edge yet */
    nl_box chord_box;
    bool comes_near;
} ring_clipper;

static inline bool may_meet_window(void *context, const nl_bound *bound) {
    const ring_clipper *c = context;
    c->x->tests++;
    return nl_bounds_may_meet(bound, c->window);
}

static void add_edge_up_to(ring_clipper *c, nl_index end) {
    nl_add_edge(&c->x->job->memory, &c->x->boundary, c->vertices, c->chord_start, end,
                (nl_index)c->x->parts.count);
    c->chord_start = end;
    c->chord_end = end;
}

/* It joins the stretch before it, if the two stay off the window together. */
static void pass_over(ring_clipper *c, nl_index end, nl_box box) {
    const bool is_open = c->chord_start < c->chord_end;
    const nl_box both = is_open ? nl_box_union(c->chord_box, box) : box;
    const bool joins = !is_open || !nl_boxes_meet(both, c->window->box);
    if (!joins)
        add_edge_up_to(c, c->chord_end);
    c->chord_box = joins ? both : box;
    c->chord_end = end;
}

static inline void clip_stretch(void *context, nl_index first, nl_index end,
                                const nl_bound *passed_over) {
    ring_clipper *c = context;
    if (passed_over) {
        pass_over(c, end, passed_over->box);
        return;
    }
    for (nl_index i = first; i < end; i++) {
        const nl_box box = nl_box_of(c->vertices + i, 2);
        if (!nl_boxes_meet(box, c->window->box)) {
            pass_over(c, i + 1, box);
            continue;
        }
        add_edge_up_to(c, i);
        add_edge_up_to(c, i + 1);
        c->comes_near = true;
    }
}

/* Adds what is left of the ring. Returns whether nothing is, and it encloses the other feature. */
static bool clip_ring(intersector *x, const nl_ring_index *index, nl_index ring,
                      const nl_strip_item *other) {
    const size_t first_edge = x->boundary.origins.count;
    ring_clipper c = {.x = x, .window = &other->bound, .vertices = index->rings[ring].vertices};
    nl_chain_visit(&index->rings[ring], index->nodes[ring], may_meet_window, clip_stretch, &c);
    add_edge_up_to(&c, c.chord_end);
    if (c.comes_near)
        return false;
    unsigned met = 0;
    for (size_t i = first_edge; i < x->boundary.origins.count; i++) {
        const nl_segment chord = x->boundary.segments.items[i];
        met ^= ray_against(&x->job->kernel, other->vertices[0], chord.low, chord.high);
    }
    nl_keep_edges(&x->boundary, first_edge);
    return met & RAY_CROSSES;
}

/* Adds the parts of one side. False if it has nothing within the window. */
static bool clip_feature(intersector *x, nl_index side, const nl_index pair[2]) {
    const nl_feature_index *own = &x->maps[side];
    const nl_strip_item *other = &x->maps[!side].features[pair[!side]];
    const size_t first_part = x->parts.count, first_edge = x->boundary.origins.count;
    x->near_rings.count = 0;
    x->tests += nl_strip_tree_find(&own->ring_trees[pair[side]], &other->bound, &x->job->memory,
                                   &x->near_rings);
    const nl_index *rings = x->near_rings.items;
    for (size_t i = 0; i < x->near_rings.count;) {
        nl_overlay_part part = {.side = side, .first_edge = (nl_index)x->boundary.origins.count};
        const nl_index first_ring = own->part_of[rings[i]];
        for (; i < x->near_rings.count && own->part_of[rings[i]] == first_ring; i++)
            part.is_inverted ^= clip_ring(x, &own->rings, rings[i], other);
        part.end_edge = (nl_index)x->boundary.origins.count;
        if (part.end_edge > part.first_edge) {
            NL_PUSH(&x->job->memory, x->parts, part);
        } else if (part.is_inverted) { /* it fills the window */
            x->parts.count = first_part;
            nl_keep_edges(&x->boundary, first_edge);
            return true;
        }
    }
    return x->parts.count > first_part;
}

/* The feature with more vertices goes first, as it is the likelier to settle the matter. */
static nearlab_status intersect_pair(intersector *x, nl_index a, nl_index b) {
    nl_memory *memory = &x->job->memory;
    const nl_index pair[] = {a, b};
    const nl_index larger = x->maps[1].features[b].count > x->maps[0].features[a].count;
    nl_keep_edges(&x->boundary, 0);
    x->parts.count = 0;
    x->tests = 0;
    const bool may_share = clip_feature(x, larger, pair) && clip_feature(x, !larger, pair);
    if (x->near_rings.out_of_memory || x->parts.out_of_memory ||
        x->boundary.segments.out_of_memory || x->boundary.origins.out_of_memory)
        return NEARLAB_NO_MEMORY;
    if (!may_share) {
        x->wasted += x->tests;
        return NEARLAB_OK;
    }
    const struct nl_block *mark = memory->newest;
    nl_exact_shape shape;
    nearlab_status status = nl_overlay(x->job, x->sweep, &x->boundary, x->parts.items,
                                       (nl_index)x->parts.count, &shape);
    if (status == NEARLAB_OK)
        status = nl_hand_over_shape(x->job, x->sink, shape, nl_feature_number(&x->maps[0], a),
                                    nl_feature_number(&x->maps[1], b));
    *(shape.rings.count > 0 ? &x->useful : &x->wasted) +=
        x->tests + TESTS_AN_EDGE * x->boundary.segments.count;
    nl_memory_release_since(memory, mark);
    return status;
}

static nearlab_status intersect_pairs(intersector *x, nl_pair_list pairs) {
    nearlab_status status = NEARLAB_OK;
    for (size_t i = 0; status == NEARLAB_OK && i < pairs.count; i++)
        status = intersect_pair(x, pairs.items[i].a, pairs.items[i].b);
    return status;
}

/* False without memory. */
static bool index_maps(nl_job *job, const nl_intersect_request *request, intersector *x) {
    *x = (intersector){.job = job, .sweep = NL_SUBROUTINE(job, sweep), .sink = request->sink};
    return nl_feature_index_build(&job->memory, request->sides[0], &x->maps[0]) &&
           nl_feature_index_build(&job->memory, request->sides[1], &x->maps[1]);
}

#endif
