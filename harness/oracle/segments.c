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

static bool boxes_meet(nearlab_box a, nearlab_box b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static int compare_x(const void *left, const void *right) {
    return compare_by_xy(((const segment *)left)->a, ((const segment *)right)->a);
}

static int compare_y(const void *left, const void *right) {
    const segment *s = left, *t = right;
    return (s->a.y > t->a.y) - (s->a.y < t->a.y);
}

/* One sort serves for two levels. */
static void build(nearlab_box *boxes, size_t node, segment *items, size_t count, bool sorts) {
    nearlab_box box = box_of_segment(items);
    for (size_t i = 1; i < count; i++)
        box = box_joined(box, box_of_segment(&items[i]));
    boxes[node] = box;
    if (count <= LEAF_SEGMENTS)
        return;
    if (sorts)
        qsort(items, count, sizeof *items,
              box.high.x - box.low.x >= box.high.y - box.low.y ? compare_x : compare_y);
    build(boxes, 2 * node, items, count / 2, !sorts);
    build(boxes, 2 * node + 1, items + count / 2, count - count / 2, !sorts);
}

void segment_tree_build(arena *memory, segment_tree *tree) {
    tree->boxes = arena_allocate(memory, 4 * tree->count / LEAF_SEGMENTS + 2, sizeof *tree->boxes);
    if (tree->count > 0)
        build(tree->boxes, 1, tree->items, tree->count, true);
}

typedef struct visit {
    const nearlab_box *boxes;
    nearlab_box near;
    void (*visitor)(void *context, const segment *found);
    void *context;
} visit;

static void visit_node(const visit *v, size_t node, const segment *items, size_t count) {
    if (count == 0 || !boxes_meet(v->boxes[node], v->near))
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

void segment_tree_visit(const segment_tree *tree, nearlab_box near,
                        void (*visitor)(void *context, const segment *found), void *context) {
    visit_node(&(visit){tree->boxes, near, visitor, context}, 1, tree->items, tree->count);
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
