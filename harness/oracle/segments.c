#include "harness/oracle/segments.h"

#include <math.h>
#include <stdlib.h>

enum { LEAF_SEGMENTS = 8 };

segment segment_between(nearlab_point a, nearlab_point b, const void *owner) {
    return compare_by_xy(a, b) <= 0 ? (segment){a, b, owner} : (segment){b, a, owner};
}

nearlab_box box_of_segment(const segment *s) {
    return (nearlab_box){{s->a.x, fmin(s->a.y, s->b.y)}, {s->b.x, fmax(s->a.y, s->b.y)}};
}

nearlab_box box_joined(nearlab_box a, nearlab_box b) {
    return (nearlab_box){{fmin(a.low.x, b.low.x), fmin(a.low.y, b.low.y)},
                         {fmax(a.high.x, b.high.x), fmax(a.high.y, b.high.y)}};
}

bool boxes_meet(nearlab_box a, nearlab_box b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static int compare_x(const void *left, const void *right) {
    return compare_by_xy(((const segment *)left)->a, ((const segment *)right)->a);
}

static int compare_y(const void *left, const void *right) {
    const segment *s = left, *t = right;
    return (s->a.y > t->a.y) - (s->a.y < t->a.y);
}

typedef struct segment_node {
    nearlab_box ends[2]; /* of the segments' first ends, and of their second */
} segment_node;

/* One sort serves for two levels. */
static void build(segment_node *nodes, size_t node, segment *items, size_t count, bool sorts) {
    nearlab_box firsts = {items->a, items->a}, seconds = {items->b, items->b};
    for (const segment *s = items; s < items + count; s++) {
        firsts = box_joined(firsts, (nearlab_box){s->a, s->a});
        seconds = box_joined(seconds, (nearlab_box){s->b, s->b});
    }
    nodes[node] = (segment_node){{firsts, seconds}};
    if (count <= LEAF_SEGMENTS)
        return;
    if (sorts)
        qsort(items, count, sizeof *items,
              firsts.high.x - firsts.low.x >= firsts.high.y - firsts.low.y ? compare_x : compare_y);
    build(nodes, 2 * node, items, count / 2, !sorts);
    build(nodes, 2 * node + 1, items + count / 2, count - count / 2, !sorts);
}

void segment_tree_build(arena *memory, segment_tree *tree) {
    tree->nodes = arena_allocate(memory, 4 * tree->count / LEAF_SEGMENTS + 2, sizeof *tree->nodes);
    if (tree->count > 0)
        build(tree->nodes, 1, tree->items, tree->count, true);
}

typedef struct visit {
    const segment_node *nodes;
    nearlab_box near;
    segment_visitor *visitor;
    void *context;
    exact *scratch;
    const segment *line; /* may be null */
} visit;

/* 1 if the box is wholly left of the line, -1 if right, and else 0. */
static int side_of_box(exact *scratch, const segment *line, nearlab_box box) {
    const bool rises = line->a.y < line->b.y;
    if (exact_orient(scratch, line->a, line->b,
                     (nearlab_point){rises ? box.high.x : box.low.x, box.low.y}) > 0)
        return 1;
    return -(exact_orient(scratch, line->a, line->b,
                          (nearlab_point){rises ? box.low.x : box.high.x, box.high.y}) < 0);
}

/* Only long segments are worth the test against the line. */
static bool misses(const visit *v, const nearlab_box ends[2]) {
    return !boxes_meet(box_joined(ends[0], ends[1]), v->near) ||
           (v->line && !boxes_meet(ends[0], ends[1]) &&
            side_of_box(v->scratch, v->line, ends[0]) * side_of_box(v->scratch, v->line, ends[1]) >
                0);
}

static void visit_node(const visit *v, size_t node, const segment *items, size_t count) {
    if (count == 0 || misses(v, v->nodes[node].ends))
        return;
    if (count > LEAF_SEGMENTS) {
        visit_node(v, 2 * node, items, count / 2);
        visit_node(v, 2 * node + 1, items + count / 2, count - count / 2);
        return;
    }
    for (const segment *s = items; s < items + count; s++)
        if (boxes_meet(box_of_segment(s), v->near))
            v->visitor(v->context, s);
}

void segment_tree_visit(const segment_tree *tree, nearlab_box near, segment_visitor *visitor,
                        void *context) {
    visit_node(&(visit){tree->nodes, near, visitor, context}, 1, tree->items, tree->count);
}

void segment_tree_visit_along(const segment_tree *tree, exact *scratch, const segment *line,
                              segment_visitor *visitor, void *context) {
    visit_node(&(visit){tree->nodes, box_of_segment(line), visitor, context, scratch, line}, 1,
               tree->items, tree->count);
}

bool is_on_segment(exact *scratch, nearlab_point p, const segment *s) {
    return !compare_by_xy(p, s->a) || !compare_by_xy(p, s->b) || is_inside_segment(scratch, p, s);
}

bool is_inside_segment(exact *scratch, nearlab_point p, const segment *s) {
    return compare_by_xy(s->a, p) < 0 && compare_by_xy(p, s->b) < 0 &&
           boxes_meet(box_of_segment(s), (nearlab_box){p, p}) &&
           exact_orient(scratch, s->a, s->b, p) == 0;
}

static bool straddles(exact *scratch, const segment *s, const segment *line) {
    return exact_orient(scratch, line->a, line->b, s->a) *
               exact_orient(scratch, line->a, line->b, s->b) <
           0;
}

bool segments_cross(exact *scratch, const segment *s, const segment *t) {
    const bool share_an_end = !compare_by_xy(s->a, t->a) || !compare_by_xy(s->a, t->b) ||
                              !compare_by_xy(s->b, t->a) || !compare_by_xy(s->b, t->b);
    return !share_an_end && straddles(scratch, s, t) && straddles(scratch, t, s);
}
