/* Guibas and Stolfi's merge of two Delaunay triangulations that a line separates. Each hull edge
 * has a ghost outside it: a triangle whose third corner is at infinity. The words are those of a
 * vertical line; a horizontal one is the same, turned.
 *
 * A base edge rises from the lower common tangent to the upper. At each step each side removes the
 * edges that the other has invalidated, and has a candidate: the next corner of its hull. The one
 * whose circle through the base is empty wins, and the ghost beside it becomes the triangle above
 * the base. Invariant: all below the base is Delaunay.
 *
 *     left candidate          right candidate
 *          \    ghost     ghost    /
 *           l ------- base ------ r
 *
 * The piece of k vertices from vertex v on owns the 2 k - 2 faces from 2 (v - 1) on, which leaves a
 * gap of two between pieces for their merge. So disjoint pieces can be built at the same time.
 *
 * The including file need not define anything. */
#ifndef ALGOS_DELAUNAY_MERGE_TMPL_H
#define ALGOS_DELAUNAY_MERGE_TMPL_H

#include "algos/delaunay/cocircular_tmpl.h"
#include "algos/delaunay/ghosts.h"
#include "predicates/filters/base_edge.h"
#include "predicates/filters/rectangle.h"

enum { LEFT = 0, RIGHT = 1 };

/* A piece is known by the hull edge of any of its ghosts; NL_NO_EDGE means an inconsistency. */

/* The two or three vertices from `first` on, which are sorted, so that the middle one of
 * three on a line lies between the others. */
static inline nl_edge smallest_piece(nl_kernel *kernel, nl_mesh *mesh, nl_index first,
                                     nl_index count) {
    const nl_index face = 2 * (first - 1), a = first, b = first + 1, c = first + 2;
    const int turn = count == 3 ? orient(kernel, mesh->at[a], mesh->at[b], mesh->at[c]) : 0;
    if (turn != 0) {
        const nl_index second = turn > 0 ? b : c, third = turn > 0 ? c : b;
        const nl_edge inner = make_face(mesh, face, a, second, third);
        const nl_edge ghosts[] = {make_face(mesh, face + 1, second, a, NL_INFINITE),
                                  make_face(mesh, face + 2, third, second, NL_INFINITE),
                                  make_face(mesh, face + 3, a, third, NL_INFINITE)};
        for (nl_index i = 0; i < 3; i++) {
            nl_join(mesh, inner + i, ghosts[i]);
            chain_ghosts(mesh, ghosts[i == 2 ? 0 : i + 1], ghosts[i]);
        }
        return ghosts[0];
    }
    const nl_edge ab = nl_mesh_segment(mesh, face, a, b);
    if (count == 3)
        nl_chain_segments(mesh, ab, nl_mesh_segment(mesh, face + 2, b, c));
    return ab;
}

/* A side's ghost runs between its end of the base and its candidate. Ghosts go clockwise round a
 * piece, so the base's end is corner 1 on the left side and corner 0 on the right. */
NL_INLINE const nl_point *base_end_of(const nl_mesh *mesh, nl_edge ghost, int side) {
    return &mesh->at[face_at(mesh, ghost)->corner[side == LEFT]];
}

NL_INLINE const nl_point *candidate_of(const nl_mesh *mesh, nl_edge ghost, int side) {
    return &mesh->at[face_at(mesh, ghost)->corner[side != LEFT]];
}

/* The ghost whose end of the base is nearest to the other side. A hull has no other local best. */
NL_INLINE nl_edge innermost(const nl_mesh *mesh, nl_edge ghost, int side, nl_axis axis) {
    for (int clockwise = 0; clockwise < 2; clockwise++) {
        for (;;) {
            const nl_edge next = ghost_beside(mesh, ghost, clockwise);
            const nl_point here = *base_end_of(mesh, ghost, side),
                           there = *base_end_of(mesh, next, side);
            if (!(side == LEFT ? nl_precedes(here, there, axis) : nl_precedes(there, here, axis)))
                break;
            ghost = next;
        }
    }
    return ghost;
}

typedef struct merge {
    nl_kernel *kernel;
    nl_mesh *mesh;
    nl_edge ghost[2];
    base_edge base;
    bool has_filter;    /* a constant once inlined */
    int64_t steps_left; /* only inexact signs, which may go round in circles, use them up */
} merge;

/* These two take a copy of the base's ends, which lets the merge's own stay in registers. */

__attribute__((noinline)) static int exact_side(nl_kernel *kernel, const nl_point ends[2],
                                                const nl_point *p) {
    const nl_point l = ends[LEFT], r = ends[RIGHT];
    if (((p->x == l.x) | (p->y == r.y)) & ((p->y == l.y) | (p->x == r.x))) /* both products are 0 */
        return 0;
    return orient(kernel, l, r, *p);
}

__attribute__((noinline)) static bool exact_enclosure(nl_kernel *kernel, const nl_point ends[2],
                                                      const nl_point *c, const nl_point *d) {
    return is_plainly_rectangle(ends[LEFT], ends[RIGHT], *c, *d)
               ? settle_cocircular(kernel, ends[LEFT], ends[RIGHT], *c, *d)
               : is_in_circle(kernel, ends[LEFT], ends[RIGHT], *c, *d);
}

/* Positive above the base. */
NL_INLINE int side_of_base(const merge *m, subtended_angle p) {
    const nl_point l = m->base.end[LEFT], r = m->base.end[RIGHT];
    if (!m->has_filter)
        return orient(m->kernel, l, r, *p.at);
    if (NL_LIKELY(side_is_sure(&m->base, p)))
        return p.cross > 0 ? 1 : -1;
    return exact_side(m->kernel, (const nl_point[]){l, r}, p.at);
}

/* Whether the circle through the base and c, which is above it, holds d. */
NL_INLINE bool encloses(const merge *m, subtended_angle c, subtended_angle d) {
    const nl_point l = m->base.end[LEFT], r = m->base.end[RIGHT];
    if (!m->has_filter)
        return is_in_circle(m->kernel, l, r, *c.at, *d.at);
    const double estimate = incircle_estimate(c, d);
    if (NL_LIKELY(incircle_is_sure(&m->base, estimate)))
        return estimate > 0;
    return exact_enclosure(m->kernel, (const nl_point[]){l, r}, c.at, d.at);
}

NL_INLINE bool lower_base(merge *m, int side) {
    const nl_edge below = ghost_beside(m->mesh, m->ghost[side], side == LEFT);
    const nl_point *next = base_end_of(m->mesh, below, side);
    if (side_of_base(m, angle_at(&m->base, next)) >= 0)
        return false;
    m->ghost[side] = below;
    m->base.end[side] = *next;
    return true;
}

/* Removes the side's hull edge, so that the triangle behind it turns into a second ghost. The
 * ghost's edge between the base and infinity has no twin during a merge, and is left alone. For the
 * left side:
 *
 *         corner                     corner
 *         /    \                     /  far
 *      apex     \  near     =>     apex
 *         \      \                    \  near
 *          `----- l == base            `----- l == base
 */
NL_INLINE void remove_hull_edge(merge *m, int side, nl_edge behind, nl_index apex) {
    nl_mesh *mesh = m->mesh;
    const nl_edge near = m->ghost[side], onward = ghost_beside(mesh, near, side != LEFT);
    const nl_edge from_origin = nl_twin(mesh, nl_next(behind));
    const nl_edge to_target = nl_twin(mesh, nl_previous(behind));
    const nl_index corner = face_at(mesh, near)->corner[side != LEFT];
    face_at(mesh, near)->corner[side != LEFT] = apex;
    const nl_edge far = make_face(mesh, nl_face_of(behind), side == LEFT ? corner : apex,
                                  side == LEFT ? apex : corner, NL_INFINITE);
    nl_join(mesh, side == LEFT ? far : near, from_origin);
    nl_join(mesh, side == LEFT ? near : far, to_target);
    chain_ghosts(mesh, side == LEFT ? far : near, side == LEFT ? near : far);
    chain_ghosts(mesh, side == LEFT ? onward : far, side == LEFT ? far : onward);
}

/* Removes the hull edges that are no longer Delaunay. False if the side has no candidate above the
 * base. */
NL_INLINE bool find_candidate(merge *m, int side, subtended_angle *corner) {
    *corner = angle_at(&m->base, candidate_of(m->mesh, m->ghost[side], side));
    if (side_of_base(m, *corner) <= 0)
        return false;
    for (;;) {
        const nl_edge behind = face_at(m->mesh, m->ghost[side])->twin[0];
        const nl_index apex = nl_apex(m->mesh, behind);
        if (apex == NL_INFINITE)
            return true;
        const subtended_angle next = angle_at(&m->base, &m->mesh->at[apex]);
        if (!encloses(m, *corner, next) || --m->steps_left < 0)
            return true;
        remove_hull_edge(m, side, behind, apex);
        *corner = next;
    }
}

/* Makes the side's ghost the triangle above the base, and returns the new base. */
NL_INLINE nl_edge raise_base(merge *m, int side, nl_edge base, subtended_angle corner) {
    const nl_edge ghost = m->ghost[side];
    m->ghost[side] = ghost_beside(m->mesh, ghost, side != LEFT);
    m->base.end[side] = *corner.at;
    face_at(m->mesh, ghost)->corner[2] = face_at(m->mesh, m->ghost[!side])->corner[side != LEFT];
    nl_join(m->mesh, base, ghost + (side == LEFT ? TO_INFINITY : FROM_INFINITY));
    return ghost + (side == LEFT ? FROM_INFINITY : TO_INFINITY);
}

NL_INLINE nl_index base_vertex(const merge *m, int side) {
    return face_at(m->mesh, m->ghost[side])->corner[side == LEFT];
}

/* Two pieces that follow each other along the axis. `middle` is the right one's first vertex, and
 * `count` the size of both together. */
typedef struct piece_pair {
    nl_edge left, right;
    nl_index middle, count;
    nl_axis axis;
} piece_pair;

/* With `has_filter`, one error bound for the box round both pieces settles most tests. It works
 * at that scale; a constant 1 costs nothing. */
NL_INLINE nl_edge merge_pieces(nl_kernel *kernel, nl_mesh *mesh, piece_pair pieces, bool has_filter,
                               const nearlab_box *box, double scale) {
    if (pieces.left == NL_NO_EDGE || pieces.right == NL_NO_EDGE)
        return NL_NO_EDGE;
    const nl_edge left = innermost(mesh, pieces.left, LEFT, pieces.axis);
    const nl_edge right = innermost(mesh, pieces.right, RIGHT, pieces.axis);
    /* Each step passes a vertex, or removes or adds one of under three edges for each. */
    enum { STEPS_PER_VERTEX = 8 };
    merge m = {.kernel = kernel,
               .mesh = mesh,
               .ghost = {left, right},
               .base.end = {*base_end_of(mesh, left, LEFT), *base_end_of(mesh, right, RIGHT)},
               .base.scale = scale,
               .has_filter = has_filter,
               .steps_left = STEPS_PER_VERTEX * (int64_t)pieces.count};
    if (has_filter)
        bound_errors(&m.base, box, scale);
    do { /* down to the lower common tangent */
        while (lower_base(&m, LEFT) && --m.steps_left >= 0)
            continue;
    } while (lower_base(&m, RIGHT) && --m.steps_left >= 0);

    const nl_index gap = 2 * (pieces.middle - 2);
    const nl_edge bottom =
        make_face(mesh, gap, base_vertex(&m, RIGHT), base_vertex(&m, LEFT), NL_INFINITE);
    chain_ghosts(mesh, bottom, ghost_beside(mesh, m.ghost[LEFT], true));
    chain_ghosts(mesh, ghost_beside(mesh, m.ghost[RIGHT], false), bottom);
    /* The first triangle above the base becomes its twin. Until then it stands in itself. */
    nl_edge base = face_at(mesh, bottom)->twin[0] = bottom;
    while (--m.steps_left >= 0) {
        subtended_angle left_candidate, right_candidate;
        const bool has_left = find_candidate(&m, LEFT, &left_candidate);
        const bool has_right = find_candidate(&m, RIGHT, &right_candidate);
        if (!has_left && !has_right)
            break;
        if (!has_left || (has_right && encloses(&m, left_candidate, right_candidate)))
            base = raise_base(&m, RIGHT, base, right_candidate);
        else
            base = raise_base(&m, LEFT, base, left_candidate);
    }
    const nl_edge top =
        make_face(mesh, gap + 1, base_vertex(&m, LEFT), base_vertex(&m, RIGHT), NL_INFINITE);
    nl_join(mesh, base, top);
    chain_ghosts(mesh, m.ghost[LEFT], top);
    chain_ghosts(mesh, top, m.ghost[RIGHT]);
    return m.steps_left >= 0 ? top : NL_NO_EDGE;
}

#endif
