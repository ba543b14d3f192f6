/* A node has two boxes: one for the first ends of its segments, and one for their second ends. Its
 * segments lie within the hull of the two, which is narrow for long ones that run alike. */
#include "harness/oracle/segments.h"

#include <math.h>

enum { LEAF_SEGMENTS = 8 };

typedef struct segment_node {
    nearlab_box ends[2];
} segment_node;

subtree subtree_of_all(const segment_tree *tree) {
    return (subtree){.number = 1, .items = tree->items, .count = tree->count};
}

bool subtree_is_leaf(subtree node) {
    return node.count <= LEAF_SEGMENTS;
}

subtree subtree_half(subtree node, bool is_second) {
    const size_t first_count = node.count / 2;
    return (subtree){.number = 2 * node.number + is_second,
                     .items = is_second ? node.items + first_count : node.items,
                     .count = is_second ? node.count - first_count : first_count};
}

const nearlab_box *subtree_end_boxes(const segment_tree *tree, subtree node) {
    return tree->nodes[node.number].ends;
}

nearlab_box subtree_box(const segment_tree *tree, subtree node) {
    return box_joined(tree->nodes[node.number].ends[0], tree->nodes[node.number].ends[1]);
}

/* The coordinates are a.x, a.y, b.x and b.y. */
static double coordinate_of(const segment *s, int which) {
    const nearlab_point end = which < 2 ? s->a : s->b;
    return which % 2 ? end.y : end.x;
}

/* Hoare's selection, with pivots from a fixed sequence. */
static void put_median_in_place(segment *items, size_t count, int which) {
    const ptrdiff_t middle = (ptrdiff_t)count / 2;
    uint64_t state = count;
    for (ptrdiff_t first = 0, last = (ptrdiff_t)count - 1; first < last;) {
        state = state * 6364136223846793005U + 1;
        const double pivot =
            coordinate_of(&items[first + (ptrdiff_t)(state >> 33) % (last - first + 1)], which);
        ptrdiff_t low = first, high = last;
        for (; low <= high; low++, high--) {
            while (coordinate_of(&items[low], which) < pivot)
                low++;
            while (coordinate_of(&items[high], which) > pivot)
                high--;
            if (low > high)
                break;
            const segment held = items[low];
            items[low] = items[high];
            items[high] = held;
        }
        first = high < middle ? low : first;
        last = middle < low ? high : last;
    }
}

static void build(segment_node *nodes, subtree node) {
    nearlab_box ends[2] = {{node.items->a, node.items->a}, {node.items->b, node.items->b}};
    for (const segment *s = node.items; s < node.items + node.count; s++) {
        ends[0] = box_joined(ends[0], (nearlab_box){s->a, s->a});
        ends[1] = box_joined(ends[1], (nearlab_box){s->b, s->b});
    }
    nodes[node.number] = (segment_node){{ends[0], ends[1]}};
    if (subtree_is_leaf(node))
        return;
    const segment least = {ends[0].low, ends[1].low}, most = {ends[0].high, ends[1].high};
    int widest = 0;
    for (int which = 1; which < 4; which++)
        if (coordinate_of(&most, which) - coordinate_of(&least, which) >
            coordinate_of(&most, widest) - coordinate_of(&least, widest))
            widest = which;
    put_median_in_place(node.items, node.count, widest);
    build(nodes, subtree_half(node, false));
    build(nodes, subtree_half(node, true));
}

size_t segment_tree_node_count(const segment_tree *tree) {
    return 4 * tree->count / LEAF_SEGMENTS + 2;
}

void segment_tree_build(arena *memory, segment_tree *tree) {
    tree->nodes = arena_allocate(memory, segment_tree_node_count(tree), sizeof *tree->nodes);
    if (tree->count > 0)
        build(tree->nodes, subtree_of_all(tree));
}

/* Whether all of the box is on that side of the line, where 1 is the left, which is above. */
static bool is_box_on_side(exact *scratch, const segment *line, nearlab_box box, int side) {
    const bool takes_right = (line->a.y < line->b.y) == (side > 0);
    const nearlab_point nearest = {takes_right ? box.high.x : box.low.x,
                                   side > 0 ? box.low.y : box.high.y};
    return exact_orient(scratch, line->a, line->b, nearest) == side;
}

/* The slanted edge of the hull on that side. False where the two boxes share some height, as then
 * it cuts off little. */
static bool find_slanted_edge(const segment_node *node, int side, segment *edge) {
    const nearlab_box a = node->ends[0], b = node->ends[1];
    const bool rises = a.high.y < b.low.y, takes_left = rises == (side > 0);
    *edge = (segment){.a = {takes_left ? a.low.x : a.high.x, side > 0 ? a.high.y : a.low.y},
                      .b = {takes_left ? b.low.x : b.high.x, side > 0 ? b.high.y : b.low.y}};
    return rises || b.high.y < a.low.y;
}

bool subtree_is_passed(const segment_tree *tree, subtree node, exact *scratch, nearlab_box box,
                       int side) {
    const nearlab_box own = subtree_box(tree, node);
    if (box.low.y > own.high.y || box.high.y < own.low.y)
        return (box.low.y > own.high.y) == (side > 0);
    segment edge;
    return find_slanted_edge(&tree->nodes[node.number], side, &edge) &&
           is_box_on_side(scratch, &edge, box, side);
}

typedef struct search {
    const segment_tree *tree;
    nearlab_box near;
    segment_visitor *visitor;
    void *context;
    exact *scratch;      /* null to go by boxes alone */
    const segment *line; /* may be null */
    bool has_met_end;
} search;

static bool is_just_an_end(nearlab_box box, const segment *line) {
    return !compare_by_xy(box.low, box.high) &&
           (!compare_by_xy(box.low, line->a) || !compare_by_xy(box.low, line->b));
}

/* Whether the node's segments stay on that side of the line, but for an end that they share with
 * it. */
static bool stays_on_side(search *s, const segment_node *node, int side) {
    const bool shares[] = {is_just_an_end(node->ends[0], s->line),
                           is_just_an_end(node->ends[1], s->line)};
    s->has_met_end |= shares[0] || shares[1];
    return !(shares[0] && shares[1]) &&
           (shares[0] || is_box_on_side(s->scratch, s->line, node->ends[0], side)) &&
           (shares[1] || is_box_on_side(s->scratch, s->line, node->ends[1], side));
}

static bool is_line_passed(search *s, subtree node, int side) {
    const segment_node *own = &s->tree->nodes[node.number];
    segment edge;
    if (find_slanted_edge(own, side, &edge) &&
        exact_orient(s->scratch, edge.a, edge.b, s->line->a) == side &&
        exact_orient(s->scratch, edge.a, edge.b, s->line->b) == side)
        return true;
    /* The line is worth a test if the node's segments are long, or if it is long beside them. */
    const nearlab_box box = subtree_box(s->tree, node);
    const bool is_long = box.high.x - box.low.x < s->near.high.x - s->near.low.x ||
                         box.high.y - box.low.y < s->near.high.y - s->near.low.y;
    return (is_long || !boxes_meet(own->ends[0], own->ends[1])) && stays_on_side(s, own, side);
}

static bool is_passed(search *s, subtree node, int side) {
    return s->line ? is_line_passed(s, node, side)
                   : subtree_is_passed(s->tree, node, s->scratch, s->near, side);
}

static void visit_node(search *s, subtree node) {
    if (node.count == 0 || !boxes_meet(subtree_box(s->tree, node), s->near))
        return;
    if (subtree_is_leaf(node)) {
        for (const segment *item = node.items; item < node.items + node.count; item++)
            if (boxes_meet(box_of_segment(item), s->near))
                s->visitor(s->context, item);
    } else if (!s->scratch || (!is_passed(s, node, 1) && !is_passed(s, node, -1))) {
        visit_node(s, subtree_half(node, false));
        visit_node(s, subtree_half(node, true));
    }
}

void segment_tree_visit(const segment_tree *tree, nearlab_box near, segment_visitor *visitor,
                        void *context) {
    segment_tree_visit_closely(tree, NULL, near, visitor, context);
}

void segment_tree_visit_closely(const segment_tree *tree, exact *scratch, nearlab_box near,
                                segment_visitor *visitor, void *context) {
    visit_node(
        &(search){
            .tree = tree, .near = near, .visitor = visitor, .context = context, .scratch = scratch},
        subtree_of_all(tree));
}

bool segment_tree_visit_along(const segment_tree *tree, exact *scratch, const segment *line,
                              segment_visitor *visitor, void *context) {
    search s = {.tree = tree,
                .near = box_of_segment(line),
                .visitor = visitor,
                .context = context,
                .scratch = scratch,
                .line = line};
    visit_node(&s, subtree_of_all(tree));
    return s.has_met_end;
}
