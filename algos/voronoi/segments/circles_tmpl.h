/* The circles of a diagram's faces, and where their centres lie.
 *
 * The including file need not define anything. */
#ifndef ALGOS_VORONOI_SEGMENTS_CIRCLES_TMPL_H
#define ALGOS_VORONOI_SEGMENTS_CIRCLES_TMPL_H

#include "algos/segments/gap_tmpl.h"
#include "algos/voronoi/segments/diagram.h"
#include "predicates/filters/segment_frame.h"

/* Of a point p, a segment that ends there, and a further site. */
NL_INLINE nl_circle circle_at_end(nl_point p, nl_side own, nl_side other) {
    const nl_circle_kind kind = nl_same_place(other.from, other.to) ? NL_END_AND_POINT
                                : nl_is_end_of(p, other)            ? NL_NO_RADIUS
                                                                    : NL_END_AND_LINE;
    return (nl_circle){kind, {p, own.from, own.to, other.from, other.to, p}};
}

/* The face must be finite. */
static inline nl_circle circle_of(const nl_segment_diagram *d, nl_index face) {
    const nl_index *corner = d->mesh.faces[face].corner;
    const bool is_side[] = {nl_is_side(d, corner[0]), nl_is_side(d, corner[1]),
                            nl_is_side(d, corner[2])};
    /* The points come first. */
    const int first = is_side[0] && !is_side[1] ? 1 : is_side[1] && !is_side[2] ? 2 : 0;
    const nl_side a = d->sites[corner[first]], b = d->sites[corner[(first + 1) % 3]],
                  c = d->sites[corner[(first + 2) % 3]];
    const nl_point p = a.from, q = b.from;
    switch (is_side[0] + is_side[1] + is_side[2]) {
    case 0:
        return (nl_circle){NL_THREE_POINTS, {p, q, c.from, p, p, p}};
    case 1:
        if (nl_is_end_of(p, c) || nl_is_end_of(q, c))
            return nl_is_end_of(p, c) ? circle_at_end(p, c, b) : circle_at_end(q, c, a);
        return (nl_circle){agreement(d->circles->kernel, p, q, c.from, c.to) > 0
                               ? NL_TWO_POINTS_ALONG
                               : NL_TWO_POINTS_AGAINST,
                           {p, q, c.from, c.to, p, p}};
    case 2:
        if (nl_is_end_of(p, b) || nl_is_end_of(p, c))
            return nl_is_end_of(p, b) ? circle_at_end(p, b, c) : circle_at_end(p, c, b);
        return (nl_circle){NL_TWO_LINES, {p, b.from, b.to, c.from, c.to, p}};
    default:
        return (nl_circle){NL_THREE_LINES, {a.from, a.to, b.from, b.to, c.from, c.to}};
    }
}

static inline const nl_circle_estimate *estimate_of(const nl_segment_diagram *d, nl_index face) {
    if (d->estimates[face].error < 0) {
        const nl_circle circle = circle_of(d, face);
        d->estimates[face] = nl_estimate_circle(d->circles, &circle);
    }
    return &d->estimates[face];
}

/* Positive if the face's centre is left of the line through p that has that direction. */
static inline int centre_beside(const nl_segment_diagram *d, nl_index face, nl_point p,
                                nl_side direction) {
    nl_kernel *kernel = d->circles->kernel;
    nl_segment_frame frame = nl_frame_of(direction.from, direction.to);
    frame.start = p;
    const nl_place_in_frame place = nl_centre_in(&frame, estimate_of(d, face));
    const int sign = nl_sign_beyond(place.left, place.error);
    tally(kernel, NL_CIRCLE_TESTS, 1);
    if (sign != NL_UNSURE)
        return sign;
    const nl_circle circle = circle_of(d, face);
    return circle.kind == NL_NO_RADIUS
               ? turn(kernel, direction.from, direction.to, p, *circle.operands)
               : nl_centre_beside(d->circles, &circle, p, direction.from, direction.to);
}

NL_INLINE nl_side normal_of(nl_side side) {
    return (nl_side){nl_quarter_turned(side.from), nl_quarter_turned(side.to)};
}

/* Positive if the face's centre is ahead of p in that direction. */
static inline int centre_ahead(const nl_segment_diagram *d, nl_index face, nl_point p,
                               nl_side direction) {
    return -centre_beside(d, face, p, normal_of(direction));
}

/* As seen from the point p, with angles counted counter-clockwise from `zero`: positive if the
 * face's centre comes after the direction, which is on that side of `zero`. */
static inline int compare_bearings(const nl_segment_diagram *d, nl_index face, nl_point p,
                                   nl_side zero, nl_side direction, int side) {
    const int own = centre_beside(d, face, p, zero);
    return own != side ? (own < side ? 1 : -1) : side ? centre_beside(d, face, p, direction) : 0;
}

/* Whether the ray in that direction from the edge's origin, a point, leaves its cell through that
 * edge. Of the edge's ends, the clockwise one counts. The edge must not change sides.
 *
 * It lies on a line or a parabola, so no ray that leads straight away from its other site meets it.
 * Angles are counted from there. */
static inline bool is_hit(const nl_segment_diagram *d, nl_edge edge, nl_side direction) {
    nl_kernel *kernel = d->circles->kernel;
    const nl_point p = d->sites[nl_origin(&d->mesh, edge)].from;
    const nl_index other = nl_target(&d->mesh, edge);
    const nl_side zero =
        nl_is_side(d, other) ? normal_of(d->sites[other]) : (nl_side){d->sites[other].from, p};
    const int side = turn(kernel, zero.from, zero.to, direction.from, direction.to);
    if (side == 0 && agreement(kernel, zero.from, zero.to, direction.from, direction.to) > 0)
        return false;
    return compare_bearings(d, nl_face_of(nl_twin(&d->mesh, edge)), p, zero, direction, side) <=
               0 &&
           compare_bearings(d, nl_face_of(edge), p, zero, direction, side) > 0;
}

#endif
