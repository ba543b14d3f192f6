/* Two features can share an area only if their edges meet elsewhere than at a common end, or if one
 * holds an edge of the other. For each such pair, the edges are cut into pieces. A piece bounds the
 * intersection if just one of its sides is inside both features. */
#include "harness/oracle/area_index.h"
#include "harness/oracle/polygons/arrangement.h"
#include "harness/oracle/polygons/shapes.h"

#include <stdlib.h>

typedef struct feature {
    nearlab_index number;
    nearlab_box box;
    area_index area;
    bool has_several_parts;
    nearlab_point *last_corners; /* by edge: where the pieces that go straight along it began */
    const struct feature *last_partner;
} feature;

typedef struct side {
    const nearlab_polygons *polygons;
    area_index area; /* of all its features */
    feature *features;
    size_t *feature_of; /* by ring */
} side;

typedef struct feature_pair {
    feature *of[2];
} feature_pair;

typedef struct checker {
    arena memory;
    shape_checker shapes;
    side sides[2];
    feature_pair *pairs; /* with repeats */
    size_t pair_count;
    rational_point middle;

    /* While the pairs are found: the edge at hand, and whether some other has one of its ends. */
    int own_side;
    feature *own;
    segment edge;
    bool has_met_end;

    /* While a pair is checked. */
    feature_pair pair;
    segment_tree near; /* its edges, as far as they meet the other one's box */
} checker;

static side side_of(checker *c, parted_polygons layer) {
    const nearlab_polygons *all = layer.polygons;
    side made = {.polygons = all,
                 .area = area_index_of(&c->memory, &c->shapes.scratch, all, layer.parts),
                 .feature_of = arena_allocate(&c->memory, all->ring_count, sizeof(size_t))};
    for (size_t r = 0, count = 0; r < all->ring_count;) {
        const nearlab_polygons rings = rings_from(all, r, true);
        *APPEND(&c->memory, made.features, count) = (feature){
            .number = rings.rings->feature,
            .box = box_of_rings(&rings),
            .area = rings.ring_count == all->ring_count
                        ? made.area
                        : area_index_of(&c->memory, &c->shapes.scratch, &rings, layer.parts + r)};
        feature *added = &made.features[count - 1];
        added->has_several_parts = added->area.part_of[rings.ring_count - 1] > 0;
        added->last_corners =
            arena_allocate(&c->memory, added->area.edges.count, sizeof(nearlab_point));
        for (const size_t end = r + rings.ring_count; r < end; r++)
            made.feature_of[r] = count - 1;
    }
    return made;
}

static void add_partner(checker *c, size_t ring) {
    const side *others = &c->sides[!c->own_side];
    feature *other = &others->features[others->feature_of[ring]];
    if (other->last_partner == c->own)
        return;
    other->last_partner = c->own;
    feature_pair *added = APPEND(&c->memory, c->pairs, c->pair_count);
    added->of[c->own_side] = c->own;
    added->of[!c->own_side] = other;
}

static void try_contact(void *context, const segment *other) {
    checker *c = context;
    exact *scratch = &c->shapes.scratch;
    const segment *own = &c->edge;
    c->has_met_end |= segments_share_an_end(own, other);
    if (compare_edges(own, other) == 0 || segments_cross(scratch, own, other) ||
        is_inside_segment(scratch, own->a, other) || is_inside_segment(scratch, own->b, other) ||
        is_inside_segment(scratch, other->a, own) || is_inside_segment(scratch, other->b, own))
        add_partner(c, (size_t)((const nearlab_ring *)other->owner -
                                c->sides[!c->own_side].polygons->rings));
}

static void add_holders_of_edge(checker *c) {
    area_index *others = &c->sides[!c->own_side].area;
    rational_middle_of(&c->middle, c->edge.a, c->edge.b);
    area_index_find(others, &c->middle);
    for (size_t i = 0; i < others->found_count; i++)
        add_partner(c, others->found[i].first_ring);
}

/* A feature that meets none of a ring's edges but at their ends can begin to hold them only at such
 * an end. */
static void add_partners_of_ring(checker *c, const nearlab_point *at, size_t count) {
    bool is_first = true;
    for (size_t i = 0; i < count; i++) {
        c->edge = segment_between(at[i], at[(i + 1) % count], NULL);
        if (compare_by_xy(c->edge.a, c->edge.b) == 0)
            continue;
        c->has_met_end = false;
        const bool has_passed_end = segment_tree_visit_along(
            &c->sides[!c->own_side].area.edges, &c->shapes.scratch, &c->edge, try_contact, c);
        if (is_first || has_passed_end || c->has_met_end)
            add_holders_of_edge(c);
        is_first = false;
    }
}

static int compare_pairs(const void *left, const void *right) {
    const feature_pair *p = left, *q = right;
    const int which = p->of[0] == q->of[0];
    return (p->of[which] > q->of[which]) - (p->of[which] < q->of[which]);
}

static void find_pairs(checker *c) {
    for (c->own_side = 0; c->own_side < 2; c->own_side++) {
        const side *own = &c->sides[c->own_side];
        for (size_t r = 0; r < own->polygons->ring_count; r++) {
            const nearlab_ring ring = own->polygons->rings[r];
            c->own = &own->features[own->feature_of[r]];
            add_partners_of_ring(c, own->polygons->vertices + ring.first, ring.count);
        }
    }
    if (c->pair_count > 1)
        qsort(c->pairs, c->pair_count, sizeof *c->pairs, compare_pairs);
}

typedef struct line_search {
    exact *scratch;
    const rational_point *at;
    const segment *first; /* of the edges that have the point */
    bool is_corner;       /* one of them ends there, or they are not on one line */
} line_search;

static void try_line(void *context, const segment *edge) {
    line_search *s = context;
    rational_point ends[2];
    for (int i = 0; i < 2; i++) {
        rational_init(&ends[i]);
        rational_set(&ends[i], i ? edge->b : edge->a);
    }
    const int after_a = rational_compare(s->at, &ends[0]),
              after_b = rational_compare(s->at, &ends[1]);
    if (after_a >= 0 && after_b <= 0 && rational_orient(&ends[0], &ends[1], s->at) == 0) {
        s->first = s->first ? s->first : edge;
        s->is_corner |= after_a == 0 || after_b == 0 ||
                        exact_orient(s->scratch, s->first->a, s->first->b, edge->a) != 0;
    }
    for (int i = 0; i < 2; i++)
        rational_clear(&ends[i]);
}

static bool is_within_part(area_index *area, const rational_point *p) {
    area_index_find(area, p);
    for (size_t k = 0; k < area->found_count; k++)
        if (!area->found[k].has_on_edge)
            return true;
    return false;
}

/* A feature's edges make no corner within another of its parts. Null if the point of the boundary
 * is a corner, and else the place for the last one before it. */
static nearlab_point *last_corner_before(checker *c, const rational_point *p) {
    for (int i = 0; i < 2; i++) {
        feature *own = c->pair.of[i], *other = c->pair.of[!i];
        if (!other->has_several_parts || !is_within_part(&other->area, p))
            continue;
        line_search s = {.scratch = &c->shapes.scratch, .at = p};
        segment_tree_visit_closely(&own->area.edges, s.scratch, rational_box(p), try_line, &s);
        return s.is_corner ? NULL : &own->last_corners[s.first - own->area.edges.items];
    }
    return NULL;
}

/* The pieces come from left to right. */
static void expect_piece(checker *c, const rational_point *from, const rational_point *to) {
    const nearlab_point *earlier = last_corner_before(c, from);
    const nearlab_point start = earlier ? *earlier : rational_rounded(from);
    nearlab_point *goes_on = last_corner_before(c, to);
    if (goes_on)
        *goes_on = start;
    else
        expect_rounded_edge(&c->shapes, start, rational_rounded(to));
}

static void try_piece(void *context, const rational_point *from, const rational_point *to,
                      bool is_odd) {
    checker *c = context;
    bool is_inside_below = true, is_inside_above = true;
    rational_midpoint(&c->middle, from, to);
    for (int i = 0; i < 2 && (is_inside_below || is_inside_above); i++) {
        area_index *area = &c->pair.of[i]->area;
        bool holds_below = false, holds_above = false;
        area_index_find(area, &c->middle);
        for (size_t k = 0; k < area->found_count; k++) {
            holds_below |= area->found[k].holds_below;
            holds_above |= area->found[k].holds_above;
        }
        is_inside_below &= holds_below;
        is_inside_above &= holds_above;
    }
    if (is_inside_below != is_inside_above)
        expect_piece(c, from, to);
}

static void take_edge(void *context, const segment *s) {
    checker *c = context;
    add_edge(&c->shapes.memory, &c->near, s->a, s->b, NULL);
}

static void check_pair(checker *c, feature_pair pair) {
    c->pair = pair;
    c->near = (segment_tree){0};
    for (int i = 0; i < 2; i++)
        segment_tree_visit_closely(&pair.of[i]->area.edges, &c->shapes.scratch, pair.of[!i]->box,
                                   take_edge, c);
    visit_pieces(&c->shapes.scratch, c->near, try_piece, c);
    expect_shape(&c->shapes, pair.of[0]->number, pair.of[1]->number);
}

verdict oracle_intersections(parted_polygons first, parted_polygons second, shape_list given) {
    checker c = {0};
    shape_checker_init(&c.shapes, given);
    rational_init(&c.middle);
    c.sides[0] = side_of(&c, first);
    c.sides[1] = side_of(&c, second);
    find_pairs(&c);
    for (size_t i = 0; i < c.pair_count; i++)
        if (i == 0 || compare_pairs(&c.pairs[i - 1], &c.pairs[i]) != 0)
            check_pair(&c, c.pairs[i]);
    rational_clear(&c.middle);
    arena_release(&c.memory);
    return shape_checker_finish(&c.shapes);
}
