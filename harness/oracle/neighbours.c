/* A list of neighbours is right if it is in order and of the right length, and the disc that it
 * reaches holds no point that it lacks. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/graph.h"

#include <math.h>

enum { MOST_LINKS_TO_TRY = 1024, USUAL_NODES = 200 };

typedef struct checker {
    inquiry asked;
    disc_search search;
    arena *memory;
    witness unchecked; /* empty once `mesh` has been made of it */
    graph mesh;
    const nearlab_index *place_of; /* null without the mesh */
    nearlab_index *listed_for;     /* by point: the last query that listed it, plus 1 */
    nearlab_index query, last;
    bool wants_boundary; /* every point on it must be listed */
    size_t found;
    verdict result;
} checker;

static const double *query_point(const checker *c) {
    return coordinates_of(c->asked.queries ? c->asked.queries : c->asked.set, c->query);
}

static size_t query_count(inquiry asked) {
    return (asked.queries ? asked.queries : asked.set)->count;
}

static bool is_self(const checker *c, nearlab_index point) {
    return !c->asked.queries && point == c->query;
}

static bool look_for_unlisted(void *context, const place *found, bool on_boundary) {
    checker *c = context;
    const nearlab_index *member = c->search.all.members + found->first,
                        *end = member + found->count;
    while (member < end && (is_self(c, *member) || c->listed_for[*member] == c->query + 1))
        member++;
    if (member == end)
        return true;
    if (!on_boundary || c->wants_boundary) {
        verdict_wrong_row(&c->result, c->query, "query %u: point %u is missing", c->query, *member);
        return false;
    }
    if (*member < c->last)
        verdict_tie(&c->result, "query %u: %u is as near as %u", c->query, *member, c->last);
    return true;
}

static bool has_few_links(const graph *g, nearlab_index place_number) {
    return g->first[place_number + 1] - g->first[place_number] <= MOST_LINKS_TO_TRY;
}

/* Whether all at that place are listed, or it is outside the disc. */
static bool is_accounted_for(checker *c, nearlab_index place_number) {
    const place *item = &c->mesh.all.items[place_number];
    return (item->count == 1 &&
            c->listed_for[graph_label(&c->mesh, place_number)] == c->query + 1) ||
           disc_side(&c->search, place_coordinates(&c->mesh.all, item)) > 0;
}

/* The places in a disc are connected in the Delaunay graph. So it holds no others if none is a
 * neighbour of a listed one. */
static bool has_no_way_out(checker *c, pair_list rows) {
    const graph *g = &c->mesh;
    for (size_t i = 0; i < rows.count; i++) {
        const nearlab_index own = c->place_of[rows.pairs[i].b];
        if (!has_few_links(g, own) || !is_accounted_for(c, own))
            return false;
        for (size_t e = g->first[own]; e < g->first[own + 1]; e++)
            if (!is_accounted_for(c, g->links[e].to))
                return false;
    }
    return true;
}

/* It only steers the walk below. */
static double rough_distance(nearlab_point a, nearlab_point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* A place that no Delaunay neighbour is nearer than is the nearest. */
static bool is_plainly_empty(checker *c) {
    const graph *g = &c->mesh;
    const nearlab_point p = {query_point(c)[0], query_point(c)[1]};
    nearlab_index own = 0;
    for (nearlab_index last = NEARLAB_NONE; own != last && has_few_links(g, own);) {
        last = own;
        for (size_t e = g->first[last]; e < g->first[last + 1]; e++)
            if (rough_distance(p, graph_at(g, g->links[e].to)) <
                rough_distance(p, graph_at(g, own)))
                own = g->links[e].to;
    }
    for (size_t e = g->first[own]; e < g->first[own + 1]; e++)
        if (!has_few_links(g, own) ||
            exact_closer(&c->search.ruler.scratch, p, graph_at(g, g->links[e].to),
                         graph_at(g, own)) > 0)
            return false;
    return disc_side(&c->search, place_coordinates(&g->all, &g->all.items[own])) > 0;
}

/* Boxes fit a curve badly, so once they have cost too much, the witness is checked and tried first.
 */
static void check_disc(checker *c, pair_list rows) {
    const size_t usual = USUAL_NODES * ((size_t)c->query + c->asked.set->count / 8);
    if (c->unchecked.count > 0 && c->search.nodes_visited > usual) {
        if (graph_of(c->memory, c->asked.set, c->unchecked, &c->mesh, &c->result))
            c->place_of = place_numbers(c->memory, &c->mesh.all, c->asked.set->count);
        c->unchecked.count = 0;
    }
    if (!c->place_of || !(rows.count ? has_no_way_out(c, rows) : is_plainly_empty(c)))
        disc_visit(&c->search, look_for_unlisted, c);
}

/* Leaves the search with the disc through the last row's point. */
static bool check_rows(checker *c, pair_list rows) {
    disc_search *s = &c->search;
    for (size_t i = 0; i < rows.count; i++) {
        const nearlab_index point = rows.pairs[i].b;
        if (point >= c->asked.set->count || is_self(c, point) ||
            c->listed_for[point] == c->query + 1) {
            verdict_wrong_row(&c->result, c->query, "query %u: %u is no further point", c->query,
                              point);
            return false;
        }
        c->listed_for[point] = c->query + 1;
        const length before = s->radius;
        disc_through(s, query_point(c), coordinates_of(c->asked.set, point));
        const int order = i ? length_compare(&s->ruler, &s->radius, &before) : 1;
        const char *fault =
            order < 0                                           ? "nearer than the one before it"
            : order > 0 && c->asked.all_ties && i >= c->asked.k ? "no tie of the one before it"
            : rows.distances && !length_is_near(&s->ruler, &s->radius, rows.distances[i])
                ? "not at the distance given"
                : NULL;
        if (fault) {
            verdict_wrong_row(&c->result, c->query, "query %u: %u is %s", c->query, point, fault);
            return false;
        }
        if (order == 0 && point < c->last)
            verdict_tie(&c->result, "query %u: %u follows %u at the same distance", c->query, point,
                        c->last);
        c->last = point;
    }
    return true;
}

/* A list that is not full must reach as far as the radius. */
static void check_list(checker *c, pair_list rows) {
    disc_search *s = &c->search;
    const inquiry *asked = &c->asked;
    const size_t others = asked->set->count - !asked->queries,
                 full = asked->k && asked->k < others ? asked->k : others;
    const bool has_radius = (!asked->k || asked->is_capped) && !isinf(asked->radius);
    const length radius = length_of_radius(&s->ruler, has_radius ? asked->radius : 0);
    if (!check_rows(c, rows))
        return;
    c->wants_boundary = asked->all_ties || rows.count < full;
    if (rows.count < full ? !has_radius : rows.count > full && !asked->all_ties) {
        verdict_wrong_row(&c->result, c->query, "query %u has %zu neighbours, not %zu", c->query,
                          rows.count, full);
    } else if (has_radius && rows.count > 0 && length_compare(&s->ruler, &s->radius, &radius) > 0) {
        verdict_wrong_row(&c->result, c->query, "query %u: %u is beyond the radius", c->query,
                          c->last);
    } else if (rows.count < others) {
        if (rows.count < full)
            disc_around(s, query_point(c), radius);
        check_disc(c, rows);
    }
}

verdict oracle_neighbours(inquiry asked, pair_list rows, witness mesh) {
    arena memory = {0};
    checker c = {.asked = asked,
                 .memory = &memory,
                 .unchecked = mesh,
                 .listed_for = arena_allocate(&memory, asked.set->count, sizeof *c.listed_for)};
    disc_search_init(&c.search, &memory, asked.set, asked.space);
    size_t first = 0;
    for (size_t end = 0; c.query < query_count(asked); c.query++, first = end) {
        while (end < rows.count && rows.pairs[end].a == c.query)
            end++;
        check_list(&c, (pair_list){rows.pairs + first,
                                   rows.distances ? rows.distances + first : NULL, end - first});
    }
    if (first < rows.count)
        verdict_wrong(&c.result, "row %zu is out of order, or of no query", first);
    disc_search_clear(&c.search);
    arena_release(&memory);
    return c.result;
}

static bool count_members(void *context, const place *found, bool on_boundary) {
    ((checker *)context)->found += found->count;
    return true;
}

verdict oracle_counts(inquiry asked, const nearlab_index *counts) {
    arena memory = {0};
    checker c = {.asked = asked};
    disc_search_init(&c.search, &memory, asked.set, asked.space);
    for (; c.query < query_count(asked); c.query++) {
        c.found = isinf(asked.radius) ? asked.set->count : 0;
        if (!isinf(asked.radius)) {
            disc_around(&c.search, query_point(&c),
                        length_of_radius(&c.search.ruler, asked.radius));
            disc_visit(&c.search, count_members, &c);
        }
        if (counts[c.query] != c.found - !asked.queries)
            verdict_wrong_row(&c.result, c.query, "query %u has %zu neighbours, not %u", c.query,
                              c.found - !asked.queries, counts[c.query]);
    }
    disc_search_clear(&c.search);
    arena_release(&memory);
    return c.result;
}

verdict oracle_box(const point_set *set, const double *box, const nearlab_index *inside,
                   size_t count) {
    verdict result = {0};
    size_t row = 0;
    for (nearlab_index i = 0; i < set->count; i++) {
        const double *p = coordinates_of(set, i);
        bool is_inside = true;
        for (size_t axis = 0; axis < dimension_of(set); axis++)
            is_inside &= p[axis] >= box[axis] && p[axis] <= box[dimension_of(set) + axis];
        const bool is_listed = row < count && inside[row] == i;
        if (is_listed != is_inside)
            verdict_wrong(&result, "point %u is %s", i, is_listed ? "outside the box" : "missing");
        row += is_listed;
    }
    if (row < count)
        verdict_wrong(&result, "row %zu is out of order, or no point", row);
    return result;
}
