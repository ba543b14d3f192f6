/* The witness gives the true edges. They and the answer's lines are sorted by their two sites, and
 * compared pair by pair. */
#include "harness/oracle/diagrams/curves.h"
#include "harness/oracle/rough.h"

#include <float.h>
#include <stdlib.h>

/* A site, and a vertex that its cell has. All that border the frame have one more: SIZE_MAX. */
typedef struct incidence {
    nearlab_site site;
    size_t vertex;
} incidence;

typedef struct checker {
    arena memory;
    diagram_inquiry asked;
    checked_dual dual;
    curve_rules rules;
    true_edge *edges;
    size_t edge_count;
    incidence *incidences; /* sorted; made when they are first needed */
    size_t incidence_count;
} checker;

static int compare_sites(nearlab_site a, nearlab_site b) {
    if (a.segment != b.segment)
        return a.segment + 1 < b.segment + 1 ? -1 : 1;
    return (a.point > b.point) - (a.point < b.point);
}

/* Of anything that starts with two sites. */
static int compare_pairs(const void *left, const void *right) {
    const nearlab_site *a = left, *b = right;
    const int order = compare_sites(a[0], b[0]);
    return order ? order : compare_sites(a[1], b[1]);
}

/* The polygon's inside and outside take turns at each segment. */
static bool *find_inner_faces(checker *c) {
    const diagram_witness *d = c->dual.given;
    bool *is_inner = arena_allocate(&c->memory, d->face_count, sizeof *is_inner);
    bool *is_known = arena_allocate(&c->memory, d->face_count, sizeof *is_known);
    size_t *stack = arena_allocate(&c->memory, d->face_count, sizeof *stack), height = 0;
    for (size_t face = 0; face < d->face_count; face++) {
        is_known[face] = !is_finite_face(d, face);
        stack[height] = face;
        height += is_known[face];
    }
    while (height > 0) {
        height--;
        const size_t face = stack[height];
        for (size_t edge = 4 * face; edge % 4 < 3; edge++) {
            const size_t beyond = twin_edge(d, edge) / 4;
            if (is_known[beyond])
                continue;
            is_known[beyond] = true;
            is_inner[beyond] = is_inner[face] != is_end_edge(d, edge);
            stack[height] = beyond;
            height++;
        }
    }
    return is_inner;
}

static void add_true_edge(checker *c, true_edge e, nearlab_point from, nearlab_point to) {
    e.from = from;
    e.to = to;
    *APPEND(&c->memory, c->edges, c->edge_count) = e;
}

/* All that have a length, even if they round to a point. */
static void list_true_edges(checker *c) {
    const diagram_witness *d = c->dual.given;
    const bool *is_inner = c->asked.is_medial_axis ? find_inner_faces(c) : NULL;
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        const size_t twin = twin_edge(d, edge), own = site_of_edge(d, edge),
                     other = site_of_edge(d, twin);
        if (!c->dual.has_length[edge] || c->dual.is_frame[own] || c->dual.is_frame[other] ||
            compare_sites(c->dual.names[own], c->dual.names[other]) > 0 ||
            (is_inner && !(is_inner[edge / 4] && is_inner[twin / 4])))
            continue;
        const true_edge e = {.sites = {c->dual.names[own], c->dual.names[other]},
                             .edge = edge,
                             .is_parabola = !is_end_edge(d, edge) &&
                                            (own < d->first_side) != (other < d->first_side)};
        const nearlab_point from = c->dual.vertices[twin / 4], to = c->dual.vertices[edge / 4];
        add_true_edge(c, e, from, is_end_edge(d, edge) ? d->sites[own].from : to);
        if (is_end_edge(d, edge))
            add_true_edge(c, e, d->sites[own].from, to);
    }
    if (c->edge_count > 0)
        qsort(c->edges, c->edge_count, sizeof *c->edges, compare_pairs);
}

static size_t root_of(size_t *parents, size_t face) {
    for (; parents[face] != face; face = parents[face])
        parents[face] = parents[parents[face]];
    return face;
}

static int compare_incidences(const void *left, const void *right) {
    const incidence *a = left, *b = right;
    const int order = compare_sites(a->site, b->site);
    return order ? order : (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

/* Faces that an edge without length joins are one vertex. */
static void list_incidences(checker *c) {
    const diagram_witness *d = c->dual.given;
    size_t *parents = arena_allocate(&c->memory, d->face_count, sizeof *parents);
    for (size_t face = 0; face < d->face_count; face++)
        parents[face] = face;
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1)
        if (!c->dual.has_length[edge] && is_finite_face(d, edge / 4) &&
            is_finite_face(d, twin_edge(d, edge) / 4))
            parents[root_of(parents, edge / 4)] = root_of(parents, twin_edge(d, edge) / 4);
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        const nearlab_site site = c->dual.names[site_of_edge(d, edge)];
        if (!is_finite_face(d, edge / 4))
            continue;
        *APPEND(&c->memory, c->incidences, c->incidence_count) =
            (incidence){site, root_of(parents, edge / 4)};
        if (c->dual.is_frame[site_of_edge(d, next_edge(edge))])
            *APPEND(&c->memory, c->incidences, c->incidence_count) = (incidence){site, SIZE_MAX};
    }
    qsort(c->incidences, c->incidence_count, sizeof *c->incidences, compare_incidences);
}

/* The position of the site's first. */
static size_t first_incidence(const checker *c, nearlab_site site) {
    size_t before = 0;
    for (size_t left = c->incidence_count; left > 0; left /= 2)
        before +=
            compare_sites(c->incidences[before + left / 2].site, site) < 0 ? (left + 1) / 2 : 0;
    return before;
}

/* Whether two cells without an edge in the witness may still be neighbours in a dual: they share a
 * vertex, or the frame may have taken their edge. It goes through the lists of both at once, so a
 * hub costs nothing. */
static bool may_be_neighbours(checker *c, const nearlab_site *sites) {
    if (!c->incidences)
        list_incidences(c);
    size_t next[] = {first_incidence(c, sites[0]), first_incidence(c, sites[1])};
    for (int turn = 0; next[turn] < c->incidence_count &&
                       !compare_sites(c->incidences[next[turn]].site, sites[turn]);
         turn = !turn) {
        const incidence wanted = {sites[!turn], c->incidences[next[turn]].vertex};
        if (bsearch(&wanted, c->incidences, c->incidence_count, sizeof wanted, compare_incidences))
            return true;
        next[turn]++;
    }
    return false;
}

static const char *check_pair(checker *c, const true_edge *edges, size_t edge_count,
                              const voronoi_line *lines, size_t line_count, verdict *result) {
    size_t bare = 0;
    for (size_t i = 0; i < line_count; i++)
        bare += lines[i].count == 0;
    if (bare == 0 || bare < line_count || !c->rules.is_foreign)
        return compare_curves(&c->rules, edges, edge_count, lines, line_count);
    verdict_note(result, "rows without a line were checked only as pairs of neighbours");
    return edge_count > 0 || may_be_neighbours(c, lines->sites) ? NULL
                                                                : "their cells are no neighbours";
}

static void compare_all(checker *c, const voronoi_line *lines, size_t count, verdict *result) {
    for (size_t edge = 0, line = 0; edge < c->edge_count || line < count;) {
        const bool has_edge = line == count || (edge < c->edge_count &&
                                                compare_pairs(&c->edges[edge], &lines[line]) <= 0);
        const nearlab_site *sites = has_edge ? c->edges[edge].sites : lines[line].sites;
        const size_t first_edge = edge, first_line = line;
        while (edge < c->edge_count && compare_pairs(&c->edges[edge], sites) == 0)
            edge++;
        while (line < count && compare_pairs(&lines[line], sites) == 0)
            line++;
        const char *fault = check_pair(c, c->edges + first_edge, edge - first_edge,
                                       lines + first_line, line - first_line, result);
        const bool is_point[] = {sites[0].segment == NEARLAB_NONE,
                                 sites[1].segment == NEARLAB_NONE};
        if (fault)
            verdict_wrong_row(result, line > first_line ? lines[first_line].row : NO_ROW,
                              "%s %u and %s %u: %s", is_point[0] ? "vertex" : "segment",
                              is_point[0] ? sites[0].point : sites[0].segment,
                              is_point[1] ? "vertex" : "segment",
                              is_point[1] ? sites[1].point : sites[1].segment, fault);
    }
}

/* Returns the box of the segments and of that which is asked for. */
static nearlab_box set_rules(checker *c, double scale, leniency allowed) {
    const map_segments all = c->asked.segments;
    nearlab_box whole = c->asked.box;
    for (const nearlab_pair *pair = all.pairs; pair < all.pairs + all.count; pair++) {
        const segment s =
            segment_between(all.points.points[pair->a], all.points.points[pair->b], NULL);
        whole = box_joined(whole, box_of_segment(&s));
    }
    const nearlab_box box = c->asked.box;
    const rough_point sides = rough_way(box.low, box.high);
    const long double largest =
        fmax(fmax(-whole.low.x, whole.high.x), fmax(-whole.low.y, whole.high.y));
    const long double least = fmaxl(0x1p-40L * largest, 32 * DBL_TRUE_MIN);
    const long double tolerance =
        c->asked.tolerance > 0 ? c->asked.tolerance : 1e-5L * fmaxl(sides.x, sides.y);
    c->rules = (curve_rules){
        .dual = &c->dual,
        .box = {{box.low.x * scale, box.low.y * scale}, {box.high.x * scale, box.high.y * scale}},
        .tolerance = fmaxl(tolerance, least) * scale,
        .rounding = fmaxl(allowed.distance, least / 8) * scale,
        .is_foreign = allowed.is_foreign};
    return whole;
}

static void put_in_order(voronoi_line *lines, size_t count, leniency allowed, verdict *result) {
    bool is_in_order = true;
    for (voronoi_line *line = lines; line < lines + count; line++) {
        const nearlab_site first = line->sites[0];
        if (compare_sites(first, line->sites[1]) > 0) {
            line->sites[0] = line->sites[1];
            line->sites[1] = first;
            is_in_order = false;
        }
        is_in_order &= line == lines || compare_pairs(line - 1, line) <= 0;
    }
    if (is_in_order)
        return;
    qsort(lines, count, sizeof *lines, compare_pairs);
    if (allowed.is_foreign)
        verdict_note(result, "its rows are in another order");
    else
        verdict_wrong(result, "the rows are not in the order of their sites");
}

void oracle_segment_voronoi(diagram_inquiry asked, const diagram_witness *dual, voronoi_line *lines,
                            size_t count, leniency allowed, verdict *result) {
    if (asked.segments.count == 0) {
        if (count > 0)
            verdict_wrong(result, "there are no sites, and so no edges");
        return;
    }
    checker c = {.asked = asked};
    const nearlab_box whole = set_rules(&c, dual->scale, allowed);
    const char *fault = check_dual(&c.memory, dual, asked.segments, whole, &c.dual);
    if (fault) {
        verdict_wrong(result, "the diagram that was to be the witness is wrong: %s", fault);
    } else {
        for (nearlab_site *name = c.dual.names + 1; name < c.dual.names + dual->site_count;
             name++) {
            name->segment += name->segment == NEARLAB_NONE ? 0 : asked.first_site.segment;
            name->point += name->point == NEARLAB_NONE ? 0 : asked.first_site.point;
        }
        put_in_order(lines, count, allowed, result);
        list_true_edges(&c);
        compare_all(&c, lines, count, result);
    }
    real_release(c.dual.tape);
    arena_release(&c.memory);
}
