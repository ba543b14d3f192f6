/* If all triangles are counter-clockwise, no directed edge is used twice, and the edges without a
 * twin are exactly those of the convex hull, then the triangles cover the hull exactly once. If
 * every place is also a corner, and every inner edge passes the circle test, then by Delaunay's
 * lemma every circle is empty. */
#include "harness/oracle/exact.h"
#include "harness/oracle/hull.h"
#include "harness/oracle/oracle.h"
#include "harness/oracle/places.h"

#include <stdlib.h>

/* Corners are positions among the sorted places. */
typedef struct edge {
    nearlab_index from, to, apex;
    nearlab_index row; /* of its triangle */
} edge;

typedef struct inspection {
    arena memory;
    exact scratch;
    places all;
    edge *edges; /* sorted */
    size_t edge_count;
    size_t *first_edge;          /* by place */
    nearlab_index *next_on_hull; /* by place; NEARLAB_NONE inside */
    bool has_area, checks_circles;
    verdict result;
} inspection;

static nearlab_point at(const inspection *s, nearlab_index corner) {
    return s->all.items[corner].at;
}

static nearlab_index label(const inspection *s, nearlab_index corner) {
    return s->all.members[s->all.items[corner].first];
}

static int turn(inspection *s, nearlab_index a, nearlab_index b, nearlab_index c) {
    return exact_orient(&s->scratch, at(s, a), at(s, b), at(s, c));
}

static void find_hull(inspection *s) {
    const nearlab_index count = (nearlab_index)s->all.count;

    s->next_on_hull = arena_allocate(&s->memory, count, sizeof *s->next_on_hull);
    for (nearlab_index p = 0; p < count; p++) {
        s->next_on_hull[p] = NEARLAB_NONE;
        s->has_area = s->has_area || (p >= 2 && turn(s, 0, 1, p) != 0);
    }
    size_t length;
    const nearlab_index *hull = hull_of(&s->memory, &s->scratch, &s->all, true, &length);
    for (size_t i = 0; s->has_area && i < length; i++)
        s->next_on_hull[hull[i]] = hull[(i + 1) % length];
}

static int compare_edges(const void *left, const void *right) {
    const edge *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static void check_form(inspection *s, const nearlab_triangle *triangles, size_t row, edge corners) {
    const nearlab_triangle t = triangles[row], before = triangles[row ? row - 1 : 0];
    if (t.a != label(s, corners.from) || t.b != label(s, corners.to) ||
        t.c != label(s, corners.apex))
        verdict_tie(&s->result, "triangle %u,%u,%u uses a duplicate of a lower point", t.a, t.b,
                    t.c);
    else if (t.a > t.b || t.a > t.c || before.a > t.a || (before.a == t.a && before.b > t.b))
        verdict_tie(&s->result, "triangle %u,%u,%u is not in sorted form", t.a, t.b, t.c);
}

static void collect_edges(inspection *s, size_t point_count, const nearlab_triangle *triangles,
                          size_t count) {
    const nearlab_index *place_of = place_numbers(&s->memory, &s->all, point_count);
    s->edges = arena_allocate(&s->memory, count, 3 * sizeof *s->edges);
    for (size_t row = 0; row < count; row++) {
        const nearlab_triangle t = triangles[row];
        if (t.a >= point_count || t.b >= point_count || t.c >= point_count) {
            verdict_wrong_row(&s->result, row, "triangle %u,%u,%u has a corner that is no point",
                              t.a, t.b, t.c);
            continue;
        }
        const nearlab_index a = place_of[t.a], b = place_of[t.b], c = place_of[t.c];
        const int sign = turn(s, a, b, c);
        if (sign <= 0) {
            verdict_wrong_row(&s->result, row, "triangle %u,%u,%u is %s", t.a, t.b, t.c,
                              sign ? "clockwise" : "flat");
            continue;
        }
        check_form(s, triangles, row, (edge){a, b, c});
        s->edges[s->edge_count++] = (edge){a, b, c, (nearlab_index)row};
        s->edges[s->edge_count++] = (edge){b, c, a, (nearlab_index)row};
        s->edges[s->edge_count++] = (edge){c, a, b, (nearlab_index)row};
    }
    qsort(s->edges, s->edge_count, sizeof *s->edges, compare_edges);
    s->first_edge = arena_allocate(&s->memory, s->all.count + 1, sizeof *s->first_edge);
    for (size_t p = 0, e = 0; p <= s->all.count; s->first_edge[p++] = e)
        while (e < s->edge_count && s->edges[e].from < p)
            e++;
}

static const edge *find_edge(const inspection *s, nearlab_index from, nearlab_index to) {
    const edge key = {from, to, 0};
    const size_t first = s->first_edge[from];
    return bsearch(&key, s->edges + first, s->first_edge[from + 1] - first, sizeof key,
                   compare_edges);
}

/* Of four cocircular places, the last by (x, y) counts as outside, so it ends no diagonal. */
static void check_circle(inspection *s, edge e, nearlab_index opposite) {
    const int sign =
        exact_incircle(&s->scratch, at(s, e.from), at(s, e.to), at(s, e.apex), at(s, opposite));
    if (sign > 0)
        verdict_wrong_row(&s->result, e.row, "point %u is inside the circle of triangle %u,%u,%u",
                          label(s, opposite), label(s, e.from), label(s, e.to), label(s, e.apex));
    else if (sign == 0 && e.to > e.apex && e.to > opposite)
        verdict_tie(&s->result, "edge %u-%u is the other diagonal of four cocircular points",
                    label(s, e.from), label(s, e.to));
}

static void check_edges(inspection *s) {
    for (size_t i = 0; i < s->edge_count; i++) {
        const edge e = s->edges[i], *twin = find_edge(s, e.to, e.from);
        if (i > 0 && compare_edges(&e, &s->edges[i - 1]) == 0)
            verdict_wrong_row(&s->result, e.row, "two triangles overlap along edge %u-%u",
                              label(s, e.from), label(s, e.to));
        else if (!twin && s->next_on_hull[e.from] != e.to)
            verdict_wrong(&s->result, "edge %u-%u has one triangle, but is not an edge of the hull",
                          label(s, e.from), label(s, e.to));
        else if (twin && e.from < e.to && s->checks_circles)
            check_circle(s, e, twin->apex);
    }
}

static void check_places(inspection *s) {
    for (nearlab_index p = 0; p < s->all.count && s->has_area; p++) {
        const nearlab_index next = s->next_on_hull[p];
        if (s->first_edge[p] == s->first_edge[p + 1])
            verdict_wrong(&s->result, "point %u is in no triangle", label(s, p));
        else if (next != NEARLAB_NONE && !find_edge(s, p, next))
            verdict_wrong(&s->result, "the hull's edge %u-%u is in no triangle", label(s, p),
                          label(s, next));
    }
}

verdict oracle_triangulation(const point_set *set, const nearlab_triangle *triangles, size_t count,
                             bool is_delaunay) {
    inspection s = {.checks_circles = is_delaunay};
    exact_init(&s.scratch);
    s.all = places_of(&s.memory, set);
    find_hull(&s);
    collect_edges(&s, set->count, triangles, count);
    check_places(&s);
    check_edges(&s);
    exact_clear(&s.scratch);
    arena_release(&s.memory);
    return s.result;
}

verdict oracle_delaunay(const point_set *set, const nearlab_triangle *triangles, size_t count) {
    return oracle_triangulation(set, triangles, count, true);
}
