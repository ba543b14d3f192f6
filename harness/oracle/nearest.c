/* A query's first row gives a distance, or else the radius does. A search finds all that is at most
 * so far, and that must be just what ties with the row. */
#include "harness/oracle/area_index.h"
#include "harness/oracle/gap.h"
#include "harness/oracle/oracle.h"
#include "harness/oracle/rough.h"

#include <stdlib.h>

typedef struct checker {
    nearest_inquiry asked;
    leniency allowed;
    verdict result;
    arena memory;
    exact scratch;
    nearest_row *sites; /* the row of each edge and lone point; they own the tree's segments */
    segment_tree tree;
    area_index area;

    nearlab_point query;
    bool is_bounded;
    squared_gap bound, own;
    long double reach; /* at least the bound */
    const nearest_row *nearer;
    nearest_row *ties;
    size_t tie_count;
} checker;

static void index_map(checker *c) {
    const map *m = c->asked.map;
    const map_segments all = segments_of_map(&c->memory, m);
    const size_t count = m->edge_count + m->lone.count;
    c->sites = arena_allocate(&c->memory, count, sizeof *c->sites);
    c->tree = (segment_tree){arena_allocate(&c->memory, count, sizeof(segment)), count};
    for (nearlab_index i = 0; i < count; i++) {
        const nearlab_site site = {i < m->edge_count ? i : NEARLAB_NONE, all.pairs[i].a};
        c->sites[i] =
            (nearest_row){.feature = map_feature_of_site(m, site), .segment = site.segment};
        c->tree.items[i] = segment_between(all.points.points[all.pairs[i].a],
                                           all.points.points[all.pairs[i].b], &c->sites[i]);
    }
    segment_tree_build(&c->memory, &c->tree);
    c->ties = arena_allocate(&c->memory, count + m->ring_count, sizeof *c->ties);
    const nearlab_polygons polygons = polygons_of(m);
    if (c->asked.counts_inside)
        c->area = area_index_of(&c->memory, &c->scratch, &polygons, map_parts(&c->memory, m, true));
}

/* Whether both boxes are surely out of reach in that direction. */
static bool are_beyond(const checker *c, const nearlab_box *boxes, rough_point direction) {
    const long double reach = c->reach * rough_length(direction);
    for (int i = 0; i < 2; i++) {
        const rough_point corner = rough_way(
            c->query, (nearlab_point){direction.x > 0 ? boxes[i].low.x : boxes[i].high.x,
                                      direction.y > 0 ? boxes[i].low.y : boxes[i].high.y});
        if (!(rough_dot(corner, direction) -
                  ROUGH_SHARE * rough_size(corner) * rough_size(direction) >
              reach))
            return false;
    }
    return true;
}

static rough_point toward_box(nearlab_point from, nearlab_box box) {
    return rough_way(from, (nearlab_point){fmin(fmax(from.x, box.low.x), box.high.x),
                                           fmin(fmax(from.y, box.low.y), box.high.y)});
}

/* The node's segments are within the hull of its two boxes. Its nearest point is on one of those,
 * or on a line from a corner of one to the same corner of the other. */
static bool is_out_of_reach(const checker *c, subtree node) {
    const nearlab_box *ends = subtree_end_boxes(&c->tree, node);
    if (are_beyond(c, ends, toward_box(c->query, subtree_box(&c->tree, node))))
        return true;
    if (boxes_meet(ends[0], ends[1]))
        return false;
    for (int side = 0; side < 2; side++) {
        const bool takes_low_y = side == (ends[0].low.x < ends[1].low.x);
        const bool takes_low_x = side != (ends[0].low.y < ends[1].low.y);
        const rough_point way =
            rough_way((nearlab_point){takes_low_x ? ends[0].low.x : ends[0].high.x,
                                      takes_low_y ? ends[0].low.y : ends[0].high.y},
                      (nearlab_point){takes_low_x ? ends[1].low.x : ends[1].high.x,
                                      takes_low_y ? ends[1].low.y : ends[1].high.y});
        if (are_beyond(c, ends,
                       side ? (rough_point){-way.y, way.x} : (rough_point){way.y, -way.x}) ||
            are_beyond(c, ends, toward_box(c->query, ends[side])))
            return true;
    }
    return false;
}

static void try_segment(checker *c, const segment *s) {
    const long double distance = rough_distance(rough_of(c->query), rough_of(s->a), rough_of(s->b));
    const long double size =
        rough_size(rough_way(s->a, c->query)) + rough_size(rough_way(s->a, s->b));
    if (distance - ROUGH_SHARE * size > c->reach)
        return;
    gap_of_segment(&c->scratch, &c->own, c->query, s);
    const int order = c->is_bounded ? gap_compare(&c->scratch, &c->own, &c->bound) : -1;
    if (order < 0)
        c->nearer = s->owner;
    if (order == 0) {
        c->ties[c->tie_count] = *(const nearest_row *)s->owner;
        c->tie_count++;
    }
}

static void search(checker *c, subtree node) {
    if (c->nearer || node.count == 0 || is_out_of_reach(c, node))
        return;
    for (size_t i = 0; subtree_is_leaf(node) && i < node.count; i++)
        try_segment(c, &node.items[i]);
    for (int half = 0; !subtree_is_leaf(node) && half < 2; half++)
        search(c, subtree_half(node, half));
}

/* The order of the answer. */
static int compare_rows(const void *left, const void *right) {
    const nearest_row *a = left, *b = right;
    if (a->segment != b->segment)
        return a->segment < b->segment ? -1 : 1;
    return (a->feature > b->feature) - (a->feature < b->feature);
}

/* Leaves their rows as the only ties. */
static void find_polygons_round(checker *c) {
    c->tie_count = 0;
    if (!c->asked.counts_inside)
        return;
    area_index_find_at(&c->area, c->query);
    for (const part_state *part = c->area.found; part < c->area.found + c->area.found_count;
         part++) {
        c->ties[c->tie_count] = (nearest_row){.feature = c->area.rings[part->first_ring].feature,
                                              .segment = NEARLAB_NONE};
        c->tie_count += !part->has_on_edge;
    }
}

/* After the bound has changed. */
static void set_reach(checker *c) {
    const double below = gap_rounded_down(&c->bound, 0);
    c->is_bounded = true;
    c->reach = nextafter(below, HUGE_VAL) * (1 + ROUGH_SHARE);
}

/* False if the row has no segment. */
static bool find_distance(checker *c, const nearest_row *row) {
    const map *m = c->asked.map;
    if (row->segment != NEARLAB_NONE) {
        const nearlab_pair edge = m->edges[row->segment];
        gap_of_segment(&c->scratch, &c->bound, c->query,
                       &(segment){m->vertices.points[edge.a], m->vertices.points[edge.b]});
        return true;
    }
    return false;
}

/* A row without a segment names a feature, which may have very many lone points. So the least
 * distance of all is found, the nearer half first, and the row must then be among the ties. */
static void find_least_distance(checker *c, subtree node) {
    if (node.count == 0 || is_out_of_reach(c, node))
        return;
    if (!subtree_is_leaf(node)) {
        const subtree halves[] = {subtree_half(node, false), subtree_half(node, true)};
        const bool is_second_nearer =
            rough_size(toward_box(c->query, subtree_box(&c->tree, halves[1]))) <
            rough_size(toward_box(c->query, subtree_box(&c->tree, halves[0])));
        find_least_distance(c, halves[is_second_nearer]);
        find_least_distance(c, halves[!is_second_nearer]);
        return;
    }
    for (const segment *s = node.items; s < node.items + node.count; s++) {
        c->nearer = NULL;
        c->tie_count = 0;
        try_segment(c, s);
        if (!c->nearer)
            continue;
        gap_of_segment(&c->scratch, &c->bound, c->query, s);
        set_reach(c);
    }
}

static bool is_near(checker *c, double distance) {
    const double below = gap_rounded_down(&c->bound, 0);
    if (mpf_sgn(c->bound.numerator) == 0)
        return distance <= c->allowed.distance && distance >= 0;
    return fabs(distance - below) <= c->allowed.distance ||
           (distance > 0 && distance >= nextafter(below, 0) &&
            distance <= nextafter(nextafter(below, HUGE_VAL), HUGE_VAL));
}

static void compare_with_ties(checker *c, size_t query, const nearest_row *rows, size_t count) {
    qsort(c->ties, c->tie_count, sizeof *c->ties, compare_rows);
    size_t distinct = 0;
    for (size_t i = 0; i < c->tie_count; i++) {
        c->ties[distinct] = c->ties[i];
        distinct += distinct == 0 || compare_rows(&c->ties[distinct - 1], &c->ties[i]) != 0;
    }
    const size_t wanted = c->asked.all_ties ? distinct : 1;
    for (size_t i = 0; i < count; i++) {
        const nearest_row *tie =
            bsearch(&rows[i], c->ties, distinct, sizeof *c->ties, compare_rows);
        if (!tie || (i > 0 && compare_rows(&rows[i - 1], &rows[i]) >= 0)) {
            verdict_wrong_row(&c->result, query,
                              "query %zu: a row is not of what is nearest, or comes twice", query);
            return;
        }
        if (!isnan(rows[i].distance) && !is_near(c, rows[i].distance)) {
            verdict_wrong_row(&c->result, query, "query %zu: the distance is %.17g, not %.17g",
                              query, gap_rounded_down(&c->bound, 0), rows[i].distance);
            return;
        }
        if (count == wanted && tie != &c->ties[i])
            verdict_tie(&c->result, "query %zu: a lower segment or feature is just as near", query);
    }
    if (count != wanted)
        verdict_wrong_row(&c->result, query, "query %zu has %zu rows, not %zu", query, count,
                          wanted);
}

static void check_query(checker *c, size_t query, const nearest_row *rows, size_t count) {
    c->query = c->asked.queries->points[query];
    c->is_bounded = false;
    c->reach = HUGE_VALL;
    if (count > 0 && find_distance(c, rows))
        set_reach(c);
    else if (count > 0)
        find_least_distance(c, subtree_of_all(&c->tree));
    find_polygons_round(c);
    const bool is_inside = c->tie_count > 0, has_radius = isfinite(c->asked.radius);
    if (is_inside || (count == 0 && has_radius)) {
        gap_of_length(&c->bound, is_inside ? 0 : c->asked.radius);
        set_reach(c);
    }
    c->nearer = NULL;
    search(c, subtree_of_all(&c->tree));
    if (has_radius)
        gap_of_length(&c->own, c->asked.radius);
    if (count == 0 && (c->nearer || c->tie_count > 0))
        verdict_wrong_row(&c->result, query, "query %zu has no row", query);
    else if (c->nearer && c->nearer->segment != NEARLAB_NONE)
        verdict_wrong_row(&c->result, query, "query %zu: segment %u is nearer", query,
                          c->nearer->segment);
    else if (c->nearer)
        verdict_wrong_row(&c->result, query, "query %zu: a point of feature %u is nearer", query,
                          c->nearer->feature);
    else if (count > 0 && has_radius && gap_compare(&c->scratch, &c->bound, &c->own) > 0)
        verdict_wrong_row(&c->result, query, "query %zu: its row is beyond the largest distance",
                          query);
    else if (count > 0)
        compare_with_ties(c, query, rows, count);
}

verdict oracle_nearest(nearest_inquiry asked, const nearest_row *rows, size_t count,
                       leniency allowed) {
    checker c = {.asked = asked, .allowed = allowed};
    exact_init(&c.scratch);
    gap_init(&c.bound);
    gap_init(&c.own);
    index_map(&c);
    size_t end = 0;
    for (size_t query = 0; query < asked.queries->count; query++) {
        const size_t first = end;
        while (end < count && rows[end].query == query)
            end++;
        check_query(&c, query, rows + first, end - first);
    }
    if (end < count)
        verdict_wrong(&c.result, "the rows are not in the order of their queries");
    gap_clear(&c.bound);
    gap_clear(&c.own);
    exact_clear(&c.scratch);
    arena_release(&c.memory);
    return c.result;
}
