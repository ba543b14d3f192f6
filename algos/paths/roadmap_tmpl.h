/* A Voronoi diagram of segments as the roads of a disc. The clearance of a place is its distance
 * from the nearest obstacle.
 *
 * Along an edge the clearance either rises throughout, or the edge is a saddle: it falls to half
 * the gap between the edge's sites, and rises again. At most one edge rises from a vertex. So a
 * route never has its least clearance at a vertex, and only saddles can stop a disc. Their gaps
 * have no roots of roots.
 *
 * The including file need not define anything. */
#ifndef ALGOS_PATHS_ROADMAP_TMPL_H
#define ALGOS_PATHS_ROADMAP_TMPL_H

#include "algos/voronoi/segments/circles_tmpl.h"
#include "algos/voronoi/segments/parabola.h"

/* The two sites of an edge. On a parabola they are named for their parts. */
typedef struct site_pair {
    nl_side origin, target;
    bool is_parabola, has_lines; /* the second is false for two points */
    nl_point focus;
    nl_side directrix;
} site_pair;

static inline site_pair sites_of(const nl_segment_diagram *d, nl_edge edge) {
    const nl_index origin = nl_origin(&d->mesh, edge), target = nl_target(&d->mesh, edge);
    const bool starts_at_line = nl_is_side(d, origin);
    return (site_pair){.origin = d->sites[origin],
                       .target = d->sites[target],
                       .is_parabola = starts_at_line != nl_is_side(d, target),
                       .has_lines = starts_at_line || nl_is_side(d, target),
                       .focus = d->sites[starts_at_line ? target : origin].from,
                       .directrix = d->sites[starts_at_line ? origin : target]};
}

/* Whether the clearance rises from the edge's face along it. That way leads clockwise round the
 * edge's origin: in the direction of that site if it is a segment, and against that of the target.
 */
static inline bool rises(const nl_segment_diagram *d, nl_edge edge) {
    const site_pair s = sites_of(d, edge);
    const nl_index face = nl_face_of(edge);
    if (!s.has_lines)
        return centre_beside(d, face, s.origin.from, (nl_side){s.origin.from, s.target.from}) < 0;
    if (!s.is_parabola)
        return turn(d->circles->kernel, s.origin.from, s.origin.to, s.target.from, s.target.to) < 0;
    const int ahead = centre_ahead(d, face, s.focus, s.directrix);
    return nl_is_side(d, nl_origin(&d->mesh, edge)) ? ahead > 0 : ahead < 0;
}

/* Two segments that make a saddle are parallel. */
static inline gap gap_of_saddle(const nl_segment_diagram *d, nl_edge edge) {
    const site_pair s = sites_of(d, edge);
    return s.is_parabola ? (gap){s.focus, {s.directrix.from, s.directrix.to}}
                         : (gap){s.origin.from, {s.target.from, s.target.to}};
}

/* A place on an edge. On a parabola, the side is positive if it is ahead of the focus. */
typedef struct waypoint {
    nl_point at;
    int side;
} waypoint;

static inline waypoint waypoint_of_face(const nl_segment_diagram *d, nl_edge edge) {
    const site_pair s = sites_of(d, edge);
    const nl_circle circle = circle_of(d, nl_face_of(edge));
    return (waypoint){nl_rounded_centre(d->circles, &circle),
                      s.is_parabola ? centre_ahead(d, nl_face_of(edge), s.focus, s.directrix) : 0};
}

/* Whether the ray from the edge's origin through p meets the edge. For a segment the ray is its
 * normal, and p's foot is on it. Just one edge of each cell is met. */
static inline bool is_behind(const nl_segment_diagram *d, nl_edge edge, nl_point p) {
    nl_kernel *kernel = d->circles->kernel;
    const nl_side own = d->sites[nl_origin(&d->mesh, edge)];
    if (nl_changes_side(d, edge))
        return false;
    if (nl_same_place(own.from, own.to))
        return is_hit(d, edge, (nl_side){own.from, p});
    if (orient(kernel, own.from, own.to, p) < 0)
        return false;
    const int first = centre_ahead(d, nl_face_of(edge), p, own);
    const int last = centre_ahead(d, nl_face_of(nl_twin(&d->mesh, edge)), p, own);
    return agreement(kernel, own.from, own.to, own.to, p) == 0 ? first < 0 && last >= 0
                                                               : first <= 0 && last > 0;
}

/* The edge or its twin: that whose face is reached from there without losing clearance. */
static inline nl_edge uphill_end(const nl_segment_diagram *d, nl_edge edge, nl_point p) {
    nl_kernel *kernel = d->circles->kernel;
    const nl_edge twin = nl_twin(&d->mesh, edge);
    const site_pair s = sites_of(d, edge);
    if (rises(d, edge) || rises(d, twin))
        return rises(d, edge) ? twin : edge;
    if (!s.is_parabola)
        return s.has_lines || orient(kernel, s.origin.from, s.target.from, p) >= 0 ? edge : twin;
    const int ahead = agreement(kernel, s.directrix.from, s.directrix.to, s.focus, p);
    return (nl_is_side(d, nl_origin(&d->mesh, edge)) ? ahead <= 0 : ahead >= 0) ? edge : twin;
}

/* How far beyond `foot` the ray in that direction is as far from the site as from the foot. */
static inline double radius_toward(nl_point foot, nl_point direction, nl_side site) {
    const nl_segment_frame frame =
        nl_frame_of(nl_same_place(site.from, site.to) ? foot : site.from, site.to);
    if (nl_same_place(site.from, site.to))
        return frame.length / (2 * (direction.x * frame.unit.x + direction.y * frame.unit.y));
    const double opening = nl_quick_length(direction.x + frame.unit.y, direction.y - frame.unit.x);
    return 2 * nl_place_in(&frame, foot).left / (opening * opening);
}

/* Where the ray of is_behind meets the edge. If that is ill-conditioned, the ray runs nearly along
 * the edge, and an error hardly changes the clearance. */
static inline waypoint projection_of(const nl_segment_diagram *d, nl_edge edge, nl_point p,
                                     double clearance) {
    const site_pair s = sites_of(d, edge);
    const bool is_from_point = nl_same_place(s.origin.from, s.origin.to);
    const nl_point unit = nl_frame_of(s.origin.from, is_from_point ? p : s.origin.to).unit;
    const nl_point direction = is_from_point ? unit : nl_quarter_turned(unit);
    const nl_point foot =
        is_from_point ? s.origin.from
                      : (nl_point){p.x - clearance * direction.x, p.y - clearance * direction.y};
    double most = 0;
    for (int end = 0; end < 2; end++) {
        const nl_point at = waypoint_of_face(d, end ? edge : nl_twin(&d->mesh, edge)).at;
        most = nl_max(most, length_of_gap((gap){at, {s.origin.from, s.origin.to}}));
    }
    const double radius = radius_toward(foot, direction, s.target);
    const double rise = nl_max((radius >= 0 ? nl_min(radius, most) : most) - clearance, 0);
    return (waypoint){
        {p.x + rise * direction.x, p.y + rise * direction.y},
        s.is_parabola ? agreement(d->circles->kernel, s.directrix.from, s.directrix.to, s.focus, p)
                      : 0};
}

#endif
