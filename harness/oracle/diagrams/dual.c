/* No circle is tested for being empty, which would take quadratic time for many sites on one.
 *
 * Each edge of a cell, with the ways from its ends to the cell's site, bounds a piece. If no edge
 * runs backward, no piece is turned over. Their boundaries cancel but for the frame's, so they
 * cover the plane just once. The distance from the site of one's piece is then continuous, changes
 * no faster than one moves, and is zero on all sites. So it is the distance from the nearest site.
 */
#include "harness/oracle/diagrams/dual.h"

#include "harness/oracle/rings.h"
#include "harness/oracle/rough.h"

#include <stdlib.h>

enum { FRAME_CORNERS = 4 };

typedef struct checker {
    arena *memory;
    const diagram_witness *d;
    checked_dual *result;
    exact scratch;
    segment_tree points; /* of the witness; a site owns each */
    segment *pieces;     /* its segments, sorted, and owned likewise */
    size_t piece_count;

    const segment *current;
    segment *stops; /* the points on it */
    size_t stop_count;
} checker;

static nearlab_point scaled(const checker *c, nearlab_point p) {
    return (nearlab_point){p.x * c->d->scale, p.y * c->d->scale};
}

static size_t site_owning(const checker *c, const segment *s) {
    return (size_t)((const witness_site *)s->owner - c->d->sites);
}

/* The two sides of a segment are one. */
static size_t plain_site(const diagram_witness *d, size_t site) {
    return site < d->first_side ? site : site - (site - d->first_side) % 2;
}

/* Also notes the sites in use. */
static const char *check_links(const checker *c, bool *is_used) {
    const diagram_witness *d = c->d;
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1)
        if (site_of_edge(d, edge) >= d->site_count || twin_edge(d, edge) >= 4 * d->face_count ||
            twin_edge(d, edge) % 4 == 3)
            return "a face names a site or an edge that is not there";
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        const size_t twin = twin_edge(d, edge), site = plain_site(d, site_of_edge(d, edge));
        if (twin_edge(d, twin) != edge || site != plain_site(d, site_of_edge(d, next_edge(twin))) ||
            site == plain_site(d, site_of_edge(d, twin)))
            return "its faces do not fit together";
        is_used[site] = true;
    }
    return NULL;
}

static const char *list_sites(checker *c, const bool *is_used) {
    const diagram_witness *d = c->d;
    for (size_t site = 1; site < d->site_count; site++) {
        const witness_site *own = &d->sites[site];
        c->result->names[site] = (nearlab_site){NEARLAB_NONE, NEARLAB_NONE};
        if (!is_used[site])
            continue;
        if (is_point_site(*own) != (site < d->first_side) ||
            (site >= d->first_side &&
             (site + 1 == d->site_count || compare_by_xy(own->from, own[1].to) ||
              compare_by_xy(own->to, own[1].from))))
            return "a site is neither a point nor a segment with two sides";
        if (site < d->first_side)
            *APPEND(c->memory, c->points.items, c->points.count) =
                (segment){own->from, own->to, own};
        else
            *APPEND(c->memory, c->pieces, c->piece_count) =
                segment_between(own->from, own->to, own);
    }
    if (c->piece_count > 0)
        qsort(c->pieces, c->piece_count, sizeof *c->pieces, compare_edges);
    segment_tree_build(c->memory, &c->points);
    c->stops = arena_allocate(c->memory, 2 * c->points.count + 1, sizeof *c->stops);
    return NULL;
}

static void add_stop_inside(void *context, const segment *point) {
    checker *c = context;
    c->stops[c->stop_count] = *point;
    c->stop_count += is_inside_segment(&c->scratch, point->a, c->current);
}

static void add_stop(void *context, const segment *point) {
    checker *c = context;
    c->stops[c->stop_count] = *point;
    c->stop_count++;
}

/* False unless just one point site is there. */
static bool name_point(checker *c, nearlab_point at, nearlab_index index) {
    const size_t earlier = c->stop_count;
    segment_tree_visit(&c->points, (nearlab_box){at, at}, add_stop, c);
    if (c->stop_count != earlier + 1)
        return false;
    nearlab_index *name = &c->result->names[site_owning(c, &c->stops[earlier])].point;
    *name = index < *name ? index : *name;
    return true;
}

/* The segment must be a chain of sites, with one between each two points on it. */
static const char *name_sites_of(checker *c, map_segments all, nearlab_index number) {
    const nearlab_pair ends = all.pairs[number];
    const nearlab_point a = scaled(c, all.points.points[ends.a]),
                        b = scaled(c, all.points.points[ends.b]);
    const segment whole = segment_between(a, b, NULL);
    c->current = &whole;
    c->stop_count = 0;
    if (a.x / c->d->scale != all.points.points[ends.a].x ||
        a.y / c->d->scale != all.points.points[ends.a].y ||
        b.x / c->d->scale != all.points.points[ends.b].x ||
        b.y / c->d->scale != all.points.points[ends.b].y)
        return "its scale rounds a point";
    if (!name_point(c, a, ends.a) || !name_point(c, b, ends.b))
        return "it lacks a point, or has it twice";
    if (compare_by_xy(a, b) == 0)
        return NULL;
    segment_tree_visit_along(&c->points, &c->scratch, &whole, add_stop_inside, c);
    qsort(c->stops, c->stop_count, sizeof *c->stops, compare_edges);
    for (size_t i = 1; i < c->stop_count; i++) {
        const segment wanted = {c->stops[i - 1].a, c->stops[i].a};
        const segment *piece = c->piece_count ? bsearch(&wanted, c->pieces, c->piece_count,
                                                        sizeof wanted, compare_edges)
                                              : NULL;
        if (!piece)
            return "it lacks a segment";
        nearlab_site *names = &c->result->names[site_owning(c, piece)];
        names[0].segment = number < names[0].segment ? number : names[0].segment;
        names[1] = names[0];
    }
    return NULL;
}

static nearlab_point frame_corner(nearlab_box frame, size_t corner) {
    return (nearlab_point){(corner + 1) % 4 >= 2 ? frame.high.x : frame.low.x,
                           corner % 4 >= 2 ? frame.high.y : frame.low.y};
}

/* The faces at infinity go once round a rectangle, whose corners are farther from the box than the
 * box's diagonal is long. */
static const char *check_frame(checker *c, nearlab_box box) {
    const diagram_witness *d = c->d;
    if (c->points.count == 0)
        return "it has no frame";
    const nearlab_box frame = subtree_box(&c->points, subtree_of_all(&c->points));
    const rough_point sides = rough_way(scaled(c, box.low), scaled(c, box.high)),
                      below = rough_way(frame.low, scaled(c, box.low)),
                      above = rough_way(scaled(c, box.high), frame.high);
    if (!(fminl(fminl(below.x, below.y), fminl(above.x, above.y)) > 1.5L * fmaxl(sides.x, sides.y)))
        return "its frame is too near";
    size_t seen = 0, count = 0;
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        if (site_of_edge(d, edge) != 0)
            continue;
        const size_t later = site_of_edge(d, next_edge(edge)),
                     earlier = site_of_edge(d, next_edge(next_edge(edge)));
        for (size_t k = 0; k < FRAME_CORNERS && later < d->first_side && earlier < d->first_side;
             k++)
            seen |= (size_t)(!compare_by_xy(d->sites[earlier].from, frame_corner(frame, k)) &&
                             !compare_by_xy(d->sites[later].from, frame_corner(frame, k + 1)))
                    << k;
        c->result->is_frame[later] = true;
        count++;
    }
    return seen == (1U << FRAME_CORNERS) - 1 && count == FRAME_CORNERS
               ? NULL
               : "its faces at infinity are not those of a frame";
}

bool centre_of_face(const checked_dual *dual, size_t face, real_centre *centre) {
    const nearlab_index *corner = dual->given->faces[face].corner;
    const witness_site *sites = dual->given->sites;
    return find_centre(dual->tape,
                       (const witness_site[]){sites[corner[0]], sites[corner[1]], sites[corner[2]]},
                       centre);
}

static const char *find_vertices(const checker *c) {
    real_tape *t = c->result->tape;
    for (size_t face = 0; face < c->d->face_count; face++) {
        real_centre centre;
        real_begin(t);
        if (!is_finite_face(c->d, face))
            continue;
        if (!centre_of_face(c->result, face, &centre))
            return "a face has no circle";
        c->result->vertices[face].x = real_rounded_quotient(t, centre.x, centre.weight) + 0;
        c->result->vertices[face].y = real_rounded_quotient(t, centre.y, centre.weight) + 0;
    }
    return NULL;
}

/* The sign of the way from one face's centre to another's, in that direction or in that turned
 * left. */
static int advance(const checker *c, size_t from, size_t to, witness_site direction,
                   bool is_turned) {
    const nearlab_point u = c->result->vertices[from], v = c->result->vertices[to];
    const rough_point way = rough_way(direction.from, direction.to);
    const long double rough =
        rough_dot(rough_way(u, v), is_turned ? (rough_point){-way.y, way.x} : way);
    if (fabsl(rough) >
        (ROUGH_SHARE * (rough_size(rough_of(u)) + rough_size(rough_of(v))) + 0x1p-1070L) *
            rough_size(way))
        return rough > 0 ? 1 : -1;
    real_tape *t = c->result->tape;
    real_centre first, second;
    real_begin(t);
    centre_of_face(c->result, from, &first);
    centre_of_face(c->result, to, &second);
    const real before = real_product(
        t, centre_along(t, first, direction.from, direction, is_turned), second.weight);
    const real after = real_product(
        t, centre_along(t, second, direction.from, direction, is_turned), first.weight);
    return real_sign(t, real_difference(t, after, before));
}

/* Counter-clockwise round its origin, an edge leads from its twin's face to its own. Along a
 * segment's side that is from `to` back to `from`. */
static const char *check_edge(checker *c, size_t edge, size_t *passes) {
    const diagram_witness *d = c->d;
    const size_t twin = twin_edge(d, edge), site = site_of_edge(d, edge);
    const witness_site own = d->sites[site], other = d->sites[site_of_edge(d, next_edge(edge))];
    if (is_end_edge(d, edge)) {
        if (!is_point_site(own))
            passes[site]++;
        c->result->has_length[edge] =
            advance(c, twin / 4, edge / 4, is_point_site(own) ? other : own, true) != 0;
        return is_point_site(own) || (is_point_site(other) && !compare_by_xy(own.to, other.from))
                   ? NULL
                   : "a cell changes sides elsewhere than at an end";
    }
    const int sign = !is_point_site(own)     ? advance(c, edge / 4, twin / 4, own, false)
                     : !is_point_site(other) ? advance(c, twin / 4, edge / 4, other, false)
                                             : advance(c, twin / 4, edge / 4,
                                                       (witness_site){own.from, other.from}, true);
    c->result->has_length[edge] = sign > 0;
    if (is_point_site(own))
        passes[site] |= sign > 0;
    if (is_point_site(own) != is_point_site(other) &&
        site_ends_at(is_point_site(own) ? other : own, is_point_site(own) ? own.from : other.from))
        return "a cell keeps its side at an end";
    return sign < 0 ? "an edge runs backward" : NULL;
}

/* Each side of a segment is entered once. A point has an edge with a length, or ends a segment. */
static const char *check_edges(checker *c) {
    const diagram_witness *d = c->d;
    size_t *passes = arena_allocate(c->memory, d->site_count, sizeof *passes);
    bool *ends_segment = arena_allocate(c->memory, d->site_count, sizeof *ends_segment);
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        if (!is_finite_face(d, edge / 4) || !is_finite_face(d, twin_edge(d, edge) / 4))
            continue;
        const char *fault = check_edge(c, edge, passes);
        if (fault)
            return fault;
        ends_segment[site_of_edge(d, edge)] |= is_end_edge(d, edge);
    }
    for (const segment *point = c->points.items; point < c->points.items + c->points.count;
         point++) {
        const size_t site = site_owning(c, point);
        const bool is_named = c->result->names[site].point != NEARLAB_NONE;
        if (!c->result->is_frame[site] && !ends_segment[site] && (!passes[site] || !is_named))
            return "a point has no cell, or is not in the input";
    }
    for (const segment *piece = c->pieces; piece < c->pieces + c->piece_count; piece++) {
        const size_t site = site_owning(c, piece);
        if (passes[site] != 1 || passes[site + 1] != 1 ||
            c->result->names[site].segment == NEARLAB_NONE)
            return "a segment's cell does not go once round it, or it is not in the input";
    }
    return NULL;
}

const char *check_dual(arena *memory, const diagram_witness *given, map_segments segments,
                       nearlab_box box, checked_dual *result) {
    *result = (checked_dual){
        .given = given,
        .tape = arena_allocate(memory, 1, sizeof *result->tape),
        .names = arena_allocate(memory, given->site_count, sizeof *result->names),
        .is_frame = arena_allocate(memory, given->site_count, sizeof(bool)),
        .vertices = arena_allocate(memory, given->face_count, sizeof *result->vertices),
        .has_length = arena_allocate(memory, 4 * given->face_count, sizeof(bool))};
    if (!(given->scale > 0) || frexp(given->scale, &(int){0}) != 0.5)
        return "there is none";
    checker c = {.memory = memory, .d = given, .result = result};
    bool *is_used = arena_allocate(memory, given->site_count, sizeof *is_used);
    exact_init(&c.scratch);
    const char *fault = check_links(&c, is_used);
    fault = fault ? fault : list_sites(&c, is_used);
    fault = fault ? fault : check_frame(&c, box);
    for (nearlab_index number = 0; !fault && number < segments.count; number++)
        fault = name_sites_of(&c, segments, number);
    fault = fault ? fault : find_vertices(&c);
    fault = fault ? fault : check_edges(&c);
    exact_clear(&c.scratch);
    return fault;
}
