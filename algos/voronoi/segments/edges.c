#include "algos/voronoi/segments/edges.h"

#include "algos/voronoi/segments/circles_tmpl.h"
#include "algos/voronoi/segments/parabola.h"
#include "predicates/filters/scale.h"

#include <stdlib.h>

enum { EDGES_A_CALL = 4096, MOST_CHORDS = 1 << 24 };

/* An edge of the cell at hand, counter-clockwise round it. */
typedef struct arc {
    nl_index other; /* the rank of the site beyond it */
    nl_point from, to;
    nl_edge edge;
    bool is_parabola;
} arc;

typedef struct lister {
    nl_job *job;
    const nl_segment_diagram *d;
    const nl_edge_listing *asked;
    nl_point *vertices; /* by face, rounded */
    bool *is_wanted;    /* by face */
    NL_LIST(arc) arcs;
    NL_LIST(nearlab_voronoi_edge) edges;
    NL_LIST(nl_point) corners;
    nearlab_voronoi_edge current; /* it has no corners until the line enters the box */
} lister;

/* In the order of the answer. NEARLAB_NONE for the frame. */
static nl_index rank_of(const lister *l, nl_index site) {
    return l->d->labels[site] + (nl_is_side(l->d, site) ? l->asked->point_count : 0);
}

static nearlab_site site_at(const nl_edge_listing *asked, nl_index rank) {
    return rank < asked->point_count
               ? (nearlab_site){.segment = NEARLAB_NONE, .point = asked->first_index + rank}
               : (nearlab_site){.segment = asked->first_index + rank - asked->point_count,
                                .point = NEARLAB_NONE};
}

/* From the outside in. Each edge that changes sides crosses the polygon's boundary. */
static bool find_inner_faces(lister *l) {
    const nl_mesh *mesh = &l->d->mesh;
    nl_index *queue = nl_allocate(&l->job->memory, mesh->face_count, sizeof *queue);
    bool *is_reached = nl_allocate_zeroed(&l->job->memory, mesh->face_count, sizeof *is_reached);
    if (!queue || !is_reached)
        return false;
    queue[0] = nl_face_of(mesh->leaving[NL_INFINITE]);
    is_reached[queue[0]] = true;
    for (size_t next = 0, end = 1; next < end; next++) {
        for (nl_edge edge = nl_first_edge(queue[next]); edge % 4 < 3; edge++) {
            const nl_index beyond = nl_face_of(nl_twin(mesh, edge));
            if (is_reached[beyond])
                continue;
            is_reached[beyond] = true;
            l->is_wanted[beyond] = l->is_wanted[queue[next]] != nl_changes_side(l->d, edge);
            queue[end] = beyond;
            end++;
        }
    }
    return true;
}

/* False if one is not finite. */
static bool round_vertices(lister *l) {
    const nl_segment_diagram *d = l->d;
    for (nl_index face = 0; face < d->mesh.face_count; face++) {
        int framing = 0;
        for (int i = 0; i < 3; i++) {
            const nl_index site = d->mesh.faces[face].corner[i];
            framing += !nl_is_side(d, site) && d->labels[site] == NEARLAB_NONE;
        }
        l->is_wanted[face] = framing < 2 && !nl_is_ghost(&d->mesh.faces[face]) &&
                             (l->is_wanted[face] || !l->asked->is_medial_axis);
        if (!l->is_wanted[face])
            continue;
        const nl_circle circle = circle_of(d, face);
        l->vertices[face] = nl_rounded_centre(d->circles, &circle);
        if (!isfinite(l->vertices[face].x) || !isfinite(l->vertices[face].y))
            return false;
    }
    return true;
}

/* A parabola may be so narrow that its ends round to one point, though it is long. */
static void add_arc(lister *l, arc a) {
    if (a.is_parabola || !nl_same_place(a.from, a.to))
        NL_PUSH(&l->job->memory, l->arcs, a);
}

/* Those to later sites. An edge that changes sides is two, which meet at the point. */
static void add_arcs_of(lister *l, nl_index site, nl_index rank) {
    const nl_segment_diagram *d = l->d;
    NL_FOR_EDGES_FROM (edge, &d->mesh, site) {
        const nl_index other = nl_target(&d->mesh, edge), other_rank = rank_of(l, other);
        const nl_index first = nl_face_of(nl_twin(&d->mesh, edge)), last = nl_face_of(edge);
        if (other_rank <= rank || other_rank == NEARLAB_NONE || !l->is_wanted[first] ||
            !l->is_wanted[last])
            continue;
        const nl_point from = l->vertices[first], to = l->vertices[last];
        if (nl_changes_side(d, edge)) {
            add_arc(l, (arc){other_rank, from, d->sites[site].from, edge});
            add_arc(l, (arc){other_rank, d->sites[site].from, to, edge});
        } else {
            add_arc(l,
                    (arc){other_rank, from, to, edge, nl_is_side(d, site) != nl_is_side(d, other)});
        }
    }
}

static int compare_places(nl_point a, nl_point b) {
    return nl_precedes(b, a, NL_X) - nl_precedes(a, b, NL_X);
}

static int compare_arcs(const void *left, const void *right) {
    const arc *a = left, *b = right;
    if (a->other != b->other)
        return a->other < b->other ? -1 : 1;
    const int order = compare_places(a->from, b->from);
    return order ? order : compare_places(a->to, b->to);
}

static void sort_arcs(arc *arcs, size_t count) {
    if (count > 16) {
        qsort(arcs, count, sizeof *arcs, compare_arcs);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const arc held = arcs[i];
        size_t at = i;
        for (; at > 0 && compare_arcs(&held, &arcs[at - 1]) < 0; at--)
            arcs[at] = arcs[at - 1];
        arcs[at] = held;
    }
}

static void add_corner(lister *l, nl_point p) {
    const nl_point corner = scaled_by(p, 1 / l->asked->scale);
    if (l->current.count > 0 && nl_same_place(corner, l->corners.items[l->corners.count - 1]))
        return;
    l->current.count +=
        (nl_index)NL_PUSH(&l->job->memory, l->corners, (nl_point){corner.x + 0, corner.y + 0});
}

static void end_line(lister *l) {
    l->current.first = (nl_index)l->corners.count - l->current.count;
    if (l->current.count > 1)
        NL_PUSH(&l->job->memory, l->edges, l->current);
    else
        l->corners.count = l->current.first;
    l->current.count = 0;
}

/* Moves p toward q until it is within the box along that axis. False if neither gets there. */
static bool clip_end(nl_box box, nl_axis axis, nl_point *p, nl_point q) {
    const double own = nl_coordinate(*p, axis), other = nl_coordinate(q, axis);
    const double side = nl_coordinate(nl_nearest_in_box(box, *p), axis);
    if (side == own)
        return true;
    if (own < side ? other < side : other > side)
        return false;
    const double share = (side - other) / (own - other);
    *p = axis == NL_X ? (nl_point){side, q.y + share * (p->y - q.y)}
                      : (nl_point){q.x + share * (p->x - q.x), side};
    return true;
}

static void add_chord(lister *l, nl_point from, nl_point to) {
    const nl_box box = l->asked->box;
    const bool ends_inside = nl_box_holds(box, to);
    if (!ends_inside || !nl_box_holds(box, from)) {
        for (nl_axis axis = NL_X; axis <= NL_Y; axis++) {
            if (!clip_end(box, axis, &from, to) || !clip_end(box, axis, &to, from)) {
                end_line(l);
                return;
            }
        }
    }
    add_corner(l, nl_nearest_in_box(box, from));
    add_corner(l, nl_nearest_in_box(box, to));
    if (!ends_inside)
        end_line(l);
}

/* Positive if the face's centre is ahead of the focus. Rounding moves it by far less than the
 * margin. */
static int side_of_focus(const lister *l, nl_index face, const nl_parabola *curve, nl_side line) {
    const nl_point p = l->vertices[face];
    const nl_place_in_frame place = nl_place_in(&curve->frame, p);
    const int sign = nl_sign_beyond(place.along, place.error + 0x1p-50 * (fabs(p.x) + fabs(p.y)));
    return sign != NL_UNSURE ? sign : centre_ahead(l->d, face, curve->frame.start, line);
}

/* The arc's own site is the focus. The chords use most of the tolerance, and leave the rest to
 * rounding. False if wrong signs have made it absurd. */
static bool add_parabola(lister *l, const arc *a) {
    const nl_mesh *mesh = &l->d->mesh;
    const nl_side line = l->d->sites[nl_target(mesh, a->edge)];
    const nl_parabola curve = nl_parabola_of(l->d->sites[nl_origin(mesh, a->edge)].from, line);
    const double first = nl_parameter_on(
        &curve, a->from, side_of_focus(l, nl_face_of(nl_twin(mesh, a->edge)), &curve, line));
    const double last =
        nl_parameter_on(&curve, a->to, side_of_focus(l, nl_face_of(a->edge), &curve, line));
    const double chords = ceil(fabs(last - first) / sqrt(3 * l->asked->tolerance));
    if (!(chords < MOST_CHORDS))
        return false;
    const nl_box reach = nl_box_with(nl_box_with((nl_box){a->from, a->from}, a->to),
                                     nl_point_of_tangents(&curve, first, last));
    nl_point from = a->from;
    for (int i = 1; i < chords && nl_boxes_meet(reach, l->asked->box); i++) {
        const double parameter = first + (last - first) * (i / chords);
        const nl_point to = nl_point_of_tangents(&curve, parameter, parameter);
        add_chord(l, from, to);
        from = to;
    }
    add_chord(l, from, a->to);
    return true;
}

static nearlab_status add_lines(lister *l, nl_index rank) {
    sort_arcs(l->arcs.items, l->arcs.count);
    for (size_t i = 0; i < l->arcs.count; i++) {
        const arc *a = &l->arcs.items[i];
        l->current = (nearlab_voronoi_edge){.left = site_at(l->asked, rank),
                                            .right = site_at(l->asked, a->other),
                                            .is_parabola = a->is_parabola};
        if (!a->is_parabola)
            add_chord(l, a->from, a->to);
        else if (!add_parabola(l, a))
            return NEARLAB_INCONSISTENT;
        end_line(l);
    }
    l->arcs.count = 0;
    return l->arcs.out_of_memory || l->edges.out_of_memory || l->corners.out_of_memory
               ? NEARLAB_NO_MEMORY
               : NEARLAB_OK;
}

static nearlab_status hand_over(lister *l) {
    const size_t count = l->edges.count;
    l->edges.count = 0;
    l->corners.count = 0;
    return count ? NL_HAND_OVER(l->job, l->asked->receive(l->asked->context, l->edges.items, count,
                                                          l->corners.items))
                 : NEARLAB_OK;
}

nearlab_status nl_list_voronoi_edges(nl_job *job, const nl_segment_diagram *d,
                                     const nl_edge_listing *asked) {
    nl_memory *memory = &job->memory;
    const nl_index ranks = asked->point_count + asked->segment_count;
    lister l = {job, d, asked, nl_allocate(memory, d->mesh.face_count, sizeof(nl_point)),
                nl_allocate_zeroed(memory, d->mesh.face_count, sizeof(bool))};
    /* The pieces of a segment have one rank. */
    nl_index *first_of_rank = nl_allocate_zeroed(memory, ranks, sizeof *first_of_rank);
    nl_index *next_of_rank = nl_allocate(memory, d->site_count, sizeof *next_of_rank);
    if (!l.vertices || !l.is_wanted || !first_of_rank || !next_of_rank ||
        (asked->is_medial_axis && !find_inner_faces(&l)))
        return NEARLAB_NO_MEMORY;
    for (nl_index site = 1; site < d->site_count; site += nl_is_side(d, site) ? 2 : 1) {
        const nl_index rank = rank_of(&l, site);
        if (rank == NEARLAB_NONE)
            continue;
        next_of_rank[site] = first_of_rank[rank];
        first_of_rank[rank] = site;
    }
    nearlab_status status = round_vertices(&l) ? NEARLAB_OK : NEARLAB_INCONSISTENT;
    for (nl_index rank = 0; status == NEARLAB_OK && rank < ranks; rank++) {
        for (nl_index site = first_of_rank[rank]; site; site = next_of_rank[site])
            add_arcs_of(&l, site, rank);
        status = add_lines(&l, rank);
        if (status == NEARLAB_OK && l.edges.count >= EDGES_A_CALL)
            status = hand_over(&l);
    }
    return status == NEARLAB_OK ? hand_over(&l) : status;
}
