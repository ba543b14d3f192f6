/* A piece of an edge bounds the intersection if just one of its sides is inside both features. A
 * ray from its middle tells what its lower side is inside. */
#include "harness/oracle/polygons/arrangement.h"
#include "harness/oracle/polygons/shapes.h"

#include <math.h>

typedef struct feature {
    nearlab_index number;
    nearlab_box box;
    segment_tree edges;
} feature;

typedef struct checker {
    arena memory;
    shape_checker shapes;
    const feature *pair[2];
    segment_tree near; /* the edges of the pair, as far as they meet the other one's box */
    rational_point middle;
} checker;

static void count_crossing(void *is_inside, const segment *edge, int side) {
    *(bool *)is_inside ^= side > 0;
}

static void try_piece(void *context, const rational_point *from, const rational_point *to,
                      unsigned parities) {
    checker *c = context;
    bool below[2] = {false, false};
    rational_midpoint(&c->middle, from, to);
    for (int i = 0; i < 2; i++)
        cast_ray(&c->pair[i]->edges, &c->middle, -HUGE_VAL, count_crossing, &below[i]);
    if ((below[0] && below[1]) != (below[0] != (parities & 1) && below[1] != (parities >> 1)))
        expect_edge(&c->shapes, from, to);
}

static void take_first(void *context, const segment *s) {
    checker *c = context;
    add_edge(&c->shapes.memory, &c->near, s->a, s->b, NULL);
}

static void take_second(void *context, const segment *s) {
    checker *c = context;
    add_edge(&c->shapes.memory, &c->near, s->a, s->b, c);
}

static void check_pair(checker *c, const feature *a, const feature *b) {
    c->pair[0] = a;
    c->pair[1] = b;
    c->near = (segment_tree){0};
    segment_tree_visit(&a->edges, b->box, take_first, c);
    segment_tree_visit(&b->edges, a->box, take_second, c);
    visit_pieces(&c->shapes.scratch, c->near, try_piece, c);
    expect_shape(&c->shapes, a->number, b->number);
}

static size_t list_features(arena *memory, const nearlab_polygons *side, feature **features) {
    size_t count = 0;
    *features = NULL;
    for (size_t first = 0; first < side->ring_count;) {
        const nearlab_polygons rings = rings_from(side, first, true);
        feature *added = APPEND(memory, *features, count);
        *added = (feature){rings.rings->feature, box_of_rings(&rings), edges_of(memory, &rings)};
        segment_tree_build(memory, &added->edges);
        first += rings.ring_count;
    }
    return count;
}

verdict oracle_intersections(const nearlab_polygons *first, const nearlab_polygons *second,
                             shape_list given) {
    checker c = {0};
    shape_checker_init(&c.shapes, given);
    rational_init(&c.middle);
    feature *these, *those;
    const size_t these_count = list_features(&c.memory, first, &these),
                 those_count = list_features(&c.memory, second, &those);
    for (size_t a = 0; a < these_count; a++)
        for (size_t b = 0; b < those_count; b++)
            if (boxes_meet(these[a].box, those[b].box))
                check_pair(&c, &these[a], &those[b]);
    rational_clear(&c.middle);
    arena_release(&c.memory);
    return shape_checker_finish(&c.shapes);
}
