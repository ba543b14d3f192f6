#include "harness/oracle/area_index.h"

#include <math.h>
#include <stdlib.h>

typedef struct shadow {
    nearlab_point from, to; /* in order of (x, y) */
    size_t part;
    double reach; /* the greatest x of those that a binary search has left when it comes here */
} shadow;

typedef struct shadow_list {
    bool is_made;
    shadow *items; /* by `from` */
    size_t count;
} shadow_list;

static area_index index_with(arena *memory, exact *scratch, segment_tree edges, size_t ring_count) {
    return (area_index){
        .memory = memory,
        .scratch = scratch,
        .edges = edges,
        .shadows = arena_allocate(memory, segment_tree_node_count(&edges), sizeof(shadow_list)),
        .place_of = arena_allocate(memory, ring_count, sizeof(size_t)),
        .found = arena_allocate(memory, ring_count, sizeof(part_state))};
}

area_index area_index_of_edges(arena *memory, exact *scratch, segment_tree edges) {
    return index_with(memory, scratch, edges, 1);
}

area_index area_index_of(arena *memory, exact *scratch, const nearlab_polygons *polygons,
                         const nearlab_index *parts) {
    segment_tree edges = edges_of(memory, polygons);
    segment_tree_build(memory, &edges);
    area_index index = index_with(memory, scratch, edges, polygons->ring_count);
    const nearlab_ring *rings = polygons->rings;
    index.rings = rings;
    index.part_of = arena_allocate(memory, polygons->ring_count, sizeof *index.part_of);
    for (size_t r = 1; r < polygons->ring_count; r++) {
        const bool goes_on =
            parts && parts[r] == parts[r - 1] && rings[r].feature == rings[r - 1].feature;
        index.part_of[r] = goes_on ? index.part_of[r - 1] : r;
    }
    return index;
}

static size_t part_of_edge(const area_index *index, const segment *edge) {
    return index->rings ? index->part_of[(const nearlab_ring *)edge->owner - index->rings] : 0;
}

typedef struct edge_end {
    size_t part;
    nearlab_point at;
} edge_end;

static int compare_ends(const void *left, const void *right) {
    const edge_end *a = left, *b = right;
    return a->part != b->part ? (a->part > b->part) - (a->part < b->part)
                              : compare_by_xy(a->at, b->at);
}

static int compare_shadows(const void *left, const void *right) {
    return compare_by_xy(((const shadow *)left)->from, ((const shadow *)right)->from);
}

static double note_reach(shadow *items, size_t count) {
    if (count == 0)
        return -HUGE_VAL;
    shadow *middle = &items[count / 2];
    middle->reach = fmax(
        middle->to.x, fmax(note_reach(items, count / 2), note_reach(middle + 1, (count - 1) / 2)));
    return middle->reach;
}

/* Each end changes the parity of its part, so equal ends cancel, and the others pair up in order.
 */
static shadow_list shadows_of(const area_index *index, subtree node) {
    edge_end *ends = arena_allocate(index->memory, 2 * node.count, sizeof *ends);
    for (size_t i = 0; i < node.count; i++) {
        const size_t part = part_of_edge(index, &node.items[i]);
        ends[2 * i] = (edge_end){part, node.items[i].a};
        ends[2 * i + 1] = (edge_end){part, node.items[i].b};
    }
    qsort(ends, 2 * node.count, sizeof *ends, compare_ends);
    size_t kept = 0;
    for (size_t i = 0; i < 2 * node.count; i++) {
        const bool cancels = kept > 0 && compare_ends(&ends[kept - 1], &ends[i]) == 0;
        ends[kept] = ends[i];
        kept = cancels ? kept - 1 : kept + 1;
    }
    const shadow_list list = {.is_made = true,
                              .items = arena_allocate(index->memory, kept / 2, sizeof(shadow)),
                              .count = kept / 2};
    for (size_t i = 0; i < list.count; i++)
        list.items[i] =
            (shadow){.from = ends[2 * i].at, .to = ends[2 * i + 1].at, .part = ends[2 * i].part};
    arena_free(index->memory, ends);
    qsort(list.items, list.count, sizeof *list.items, compare_shadows);
    note_reach(list.items, list.count);
    return list;
}

typedef struct ray {
    area_index *index;
    const rational_point *start; /* null if it is a point of doubles */
    nearlab_box around;          /* it holds the start */
} ray;

/* By (x, y): negative if the point comes before the ray's start. */
static int order_to_start(const ray *r, nearlab_point p) {
    if (!r->start || p.x < r->around.low.x || p.x > r->around.high.x)
        return compare_by_xy(p, r->around.low);
    rational_point exact_p;
    rational_init(&exact_p);
    rational_set(&exact_p, p);
    const int order = rational_compare(&exact_p, r->start);
    rational_clear(&exact_p);
    return order;
}

static part_state *state_of(area_index *index, size_t part) {
    if (!index->place_of[part]) {
        index->found[index->found_count] = (part_state){.first_ring = part};
        index->found_count++;
        index->place_of[part] = index->found_count;
    }
    return &index->found[index->place_of[part] - 1];
}

static void cross(area_index *index, size_t part) {
    part_state *state = state_of(index, part);
    state->holds_below ^= true;
    state->holds_above ^= true;
}

static void cross_shadows(const ray *r, const shadow *items, size_t count) {
    if (count == 0 || items[count / 2].reach < r->around.low.x)
        return;
    const shadow *middle = &items[count / 2];
    cross_shadows(r, items, count / 2);
    if (order_to_start(r, middle->from) > 0)
        return;
    if (order_to_start(r, middle->to) > 0)
        cross(r->index, middle->part);
    cross_shadows(r, middle + 1, (count - 1) / 2);
}

/* 1 if the start is above the edge, which reaches past it on both sides. */
static int side_of_edge(const ray *r, const segment *edge) {
    if (r->around.low.y > fmax(edge->a.y, edge->b.y))
        return 1;
    if (r->around.high.y < fmin(edge->a.y, edge->b.y))
        return -1;
    if (!r->start)
        return exact_orient(r->index->scratch, edge->a, edge->b, r->around.low);
    mpq_t area;
    mpq_init(area);
    rational_area(area, edge->a, edge->b, r->start);
    const int side = mpq_sgn(area);
    mpq_clear(area);
    return side;
}

static void try_edge(const ray *r, const segment *edge) {
    if (order_to_start(r, edge->a) > 0 || order_to_start(r, edge->b) < 0)
        return;
    const int side = side_of_edge(r, edge);
    if (side > 0)
        cross(r->index, part_of_edge(r->index, edge));
    if (side == 0) {
        part_state *state = state_of(r->index, part_of_edge(r->index, edge));
        state->has_on_edge = true;
        state->holds_above ^= true;
    }
}

static void cast_ray(const ray *r, subtree node) {
    const area_index *index = r->index;
    const nearlab_box box = subtree_box(&index->edges, node);
    if (box.high.x < r->around.low.x || box.low.x > r->around.high.x ||
        subtree_is_passed(&index->edges, node, index->scratch, r->around, -1))
        return;
    if (subtree_is_leaf(node)) {
        for (size_t i = 0; i < node.count; i++)
            try_edge(r, &node.items[i]);
    } else if (subtree_is_passed(&index->edges, node, index->scratch, r->around, 1)) {
        shadow_list *list = &index->shadows[node.number];
        *list = list->is_made ? *list : shadows_of(index, node);
        cross_shadows(r, list->items, list->count);
    } else {
        cast_ray(r, subtree_half(node, false));
        cast_ray(r, subtree_half(node, true));
    }
}

static void find(const ray *r) {
    area_index *index = r->index;
    index->found_count = 0;
    if (index->edges.count > 0)
        cast_ray(r, subtree_of_all(&index->edges));
    size_t kept = 0;
    for (size_t i = 0; i < index->found_count; i++) {
        const part_state state = index->found[i];
        index->place_of[state.first_ring] = 0;
        index->found[kept] = state;
        kept += state.holds_below || state.has_on_edge;
    }
    index->found_count = kept;
}

void area_index_find_at(area_index *index, nearlab_point p) {
    find(&(ray){.index = index, .around = {p, p}});
}

void area_index_find(area_index *index, const rational_point *p) {
    find(&(ray){.index = index, .start = p, .around = rational_box(p)});
}
