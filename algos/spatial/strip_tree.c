#include "algos/spatial/strip_tree.h"

#include "algos/core/sort.h"

double nl_bound_area(const nl_bound *bound) {
    const nl_point sides = {bound->box.high.x - bound->box.low.x,
                            bound->box.high.y - bound->box.low.y};
    const nl_point normal = bound->strip.normal;
    const double along = fabs(normal.y) * sides.x + fabs(normal.x) * sides.y;
    return fmin(sides.x * sides.y,
                (bound->strip.high - bound->strip.low) * along / nl_height_over(normal, normal));
}

static nl_point sum_of(nl_point a, nl_point b) {
    return (nl_point){a.x + b.x, a.y + b.y};
}

static nl_strip_item bounded(const nl_point *vertices, nl_index count, nl_point direction,
                             nl_box box) {
    const nl_strip strip = nl_strip_with(nl_strip_along(direction), vertices, count);
    return (nl_strip_item){.vertices = vertices,
                           .count = count,
                           .direction = direction,
                           .bound = {box, nl_strip_widened(strip, box)}};
}

static nl_strip_item short_chain(const nl_point *vertices, nl_index count) {
    nl_point direction = {0, 0};
    for (nl_index i = 1; i < count; i++) {
        const nl_point a = vertices[i - 1], b = vertices[i];
        const double half = nl_precedes(a, b, NL_X) ? 0.5 : -0.5;
        direction = sum_of(direction, (nl_point){half * b.x - half * a.x, half * b.y - half * a.y});
    }
    return bounded(vertices, count, direction, nl_box_of(vertices, count));
}

nl_strip_item nl_items_joined(const nl_strip_item *items, nl_index count) {
    if (count == 1)
        return *items;
    nl_point direction = {0, 0};
    nl_box box = items->bound.box;
    for (nl_index i = 0; i < count; i++) {
        direction = sum_of(direction, items[i].direction);
        box = nl_box_union(box, items[i].bound.box);
    }
    const nl_strip_item *last = &items[count - 1];
    return bounded(items->vertices, (nl_index)(last->vertices - items->vertices) + last->count,
                   direction, box);
}

static nl_strip_item build_chain(const nl_point *vertices, nl_index count, nl_leaf_range range,
                                 nl_bound *nodes) {
    nl_strip_item whole;
    if (range.end - range.first == 1) {
        const nl_index first = range.first * NL_EDGES_A_LEAF, left = count - first;
        whole = short_chain(vertices + first, left <= NL_EDGES_A_LEAF ? left : NL_EDGES_A_LEAF + 1);
    } else {
        const nl_index middle = nl_middle_leaf(range);
        const nl_strip_item halves[] = {
            build_chain(vertices, count, (nl_leaf_range){range.first, middle}, nodes),
            build_chain(vertices, count, (nl_leaf_range){middle, range.end}, nodes)};
        whole = nl_items_joined(halves, 2);
    }
    nodes[nl_node_over(range)] = whole.bound;
    return whole;
}

size_t nl_chain_node_count(nl_index vertex_count) {
    const nl_index leaves = nl_leaves_for(vertex_count - 1, NL_EDGES_A_LEAF);
    return leaves > 1 ? 2 * (size_t)leaves - 1 : 0;
}

nl_strip_item nl_chain_build(const nl_point *vertices, nl_index count, nl_bound *nodes) {
    const nl_leaf_range all = {0, nl_leaves_for(count - 1, NL_EDGES_A_LEAF)};
    return all.end > 1 ? build_chain(vertices, count, all, nodes) : short_chain(vertices, count);
}

/* The left or the right end of the diagonal of its box along which it runs. */
static nl_point end_of(const nl_strip_item *item, bool is_right) {
    const nl_box box = item->bound.box;
    return (nl_point){is_right ? box.high.x : box.low.x,
                      is_right == (item->direction.y >= 0) ? box.high.y : box.low.y};
}

/* Items that are near each other in both ends lie alike. So they are halved by whichever of those
 * four coordinates varies most. */
static void build_node(const nl_strip_tree *tree, nl_entry *entries, nl_leaf_range range) {
    nl_entry *own = entries + (size_t)range.first * NL_ITEMS_A_LEAF;
    const nl_index end = range.end * NL_ITEMS_A_LEAF;
    const nl_index count = (end < tree->count ? end : tree->count) - range.first * NL_ITEMS_A_LEAF;
    const nl_box none = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    nl_box box = none, ends[2] = {none, none};
    nl_point direction = {0, 0};
    for (nl_index i = 0; i < count; i++) {
        const nl_strip_item *item = &tree->items[own[i].index];
        direction = sum_of(direction, item->direction);
        box = nl_box_union(box, item->bound.box);
        ends[0] = nl_box_with(ends[0], end_of(item, false));
        ends[1] = nl_box_with(ends[1], end_of(item, true));
    }
    const bool by_right = nl_longer_side(ends[1]) > nl_longer_side(ends[0]);
    nl_strip strip = nl_strip_along(direction);
    for (nl_index i = 0; i < count; i++) {
        const nl_strip_item *item = &tree->items[own[i].index];
        strip = nl_strip_with(strip, item->vertices, item->count);
        own[i].at = end_of(item, by_right);
    }
    tree->nodes[nl_node_over(range)] = (nl_bound){box, nl_strip_widened(strip, box)};
    if (range.end - range.first == 1)
        return;
    const nl_box spread = ends[by_right];
    const nl_index middle = nl_middle_leaf(range);
    nl_select_entry(own, count, (middle - range.first) * NL_ITEMS_A_LEAF,
                    spread.high.x - spread.low.x >= spread.high.y - spread.low.y ? NL_X : NL_Y);
    build_node(tree, entries, (nl_leaf_range){range.first, middle});
    build_node(tree, entries, (nl_leaf_range){middle, range.end});
}

bool nl_strip_tree_build(nl_memory *memory, nl_strip_tree *tree) {
    const nl_index leaves = nl_leaves_for(tree->count, NL_ITEMS_A_LEAF);
    if (leaves <= 1)
        return true;
    tree->nodes = nl_allocate(memory, 2 * (size_t)leaves - 1, sizeof *tree->nodes);
    nl_entry *entries = nl_allocate(memory, tree->count, sizeof *entries);
    if (!tree->nodes || !entries)
        return false;
    for (nl_index i = 0; i < tree->count; i++)
        entries[i].index = tree->order[i];
    build_node(tree, entries, (nl_leaf_range){0, leaves});
    for (nl_index i = 0; i < tree->count; i++)
        tree->order[i] = entries[i].index;
    nl_free(memory, entries);
    return true;
}

typedef struct finder {
    const nl_strip_tree *tree;
    const nl_bound *near;
    nl_memory *memory;
    nl_index_list *found;
    size_t tests;
} finder;

static inline bool may_meet(void *context, const nl_bound *bound) {
    finder *f = context;
    f->tests++;
    return nl_bounds_may_meet(bound, f->near);
}

static inline void add_items(void *context, nl_index first, nl_index end,
                             const nl_bound *passed_over) {
    finder *f = context;
    for (nl_index i = first; !passed_over && i < end; i++)
        if (may_meet(f, &f->tree->items[f->tree->order[i]].bound))
            NL_PUSH(f->memory, *f->found, f->tree->order[i]);
}

size_t nl_strip_tree_find(const nl_strip_tree *tree, const nl_bound *near, nl_memory *memory,
                          nl_index_list *found) {
    finder f = {.tree = tree, .near = near, .memory = memory, .found = found};
    nl_strip_tree_visit(tree, may_meet, add_items, &f);
    nl_sort_indexes(found->items, found->count);
    return f.tests;
}
