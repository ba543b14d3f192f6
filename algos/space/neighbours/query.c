/* The search goes depth first, to the query's side before the other. It passes over a node if it
 * would not want the nearest place of the node's box, even with the node's lowest index. While the
 * k nearest are sought, those found are a heap with the worst on top.
 *
 * Friedman, Bentley and Finkel, "An algorithm for finding best matches in logarithmic expected
 * time". */
#include "algos/space/neighbours/query.h"

#include "predicates/filters/space_estimate.h"

int nl_compare_neighbours(const nl_space_query *q, nl_space_point a, nl_space_point b) {
    return q->filters_ties && nl_has_same_sides(q->kernel->setup->space, q->point, a, q->point, b)
               ? 0
               : nl_space_closer(q->kernel, q->point, a, b);
}

static bool ranks_before(const nl_space_query *q, nl_space_point a, nl_space_point b) {
    const int sign = nl_compare_neighbours(q, a, b);
    return sign > 0 || (sign == 0 && a.index < b.index);
}

bool nl_is_within_radius(const nl_space_query *q, nl_space_point p) {
    return isinf(q->request->radius) ||
           nl_space_in_radius(q->kernel, q->point, p, q->request->radius) >= q->request->is_open;
}

static void sink(const nl_space_query *q, nl_space_point *heap, size_t count, size_t place) {
    const nl_space_point held = heap[place];
    for (size_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && ranks_before(q, heap[child], heap[child + 1]);
        if (!ranks_before(q, held, heap[child]))
            break;
        heap[place] = heap[child];
    }
    heap[place] = held;
}

static void make_heap(const nl_space_query *q, nl_space_point *heap, size_t count) {
    for (size_t place = count / 2; place-- > 0;)
        sink(q, heap, count, place);
}

static void swap_with_top(nl_space_point *heap, size_t other) {
    const nl_space_point top = heap[0];
    heap[0] = heap[other];
    heap[other] = top;
}

void nl_rank_by_distance(const nl_space_query *q, nl_space_point *points, size_t count,
                         size_t wanted) {
    wanted = wanted < count ? wanted : count;
    make_heap(q, points, wanted);
    for (size_t i = wanted; i < count; i++) {
        if (ranks_before(q, points[i], points[0])) {
            swap_with_top(points, i);
            sink(q, points, wanted, 0);
        }
    }
    for (; wanted > 1; wanted--) {
        swap_with_top(points, wanted - 1);
        sink(q, points, wanted - 1, 0);
    }
}

static bool is_full(const nl_space_query *q) {
    return q->request->k && !q->last.at && q->found.count == q->request->k;
}

static bool wants(const nl_space_query *q, nl_space_point p) {
    return is_full(q)   ? ranks_before(q, p, q->found.items[0])
           : q->last.at ? nl_compare_neighbours(q, p, q->last) >= 0
                        : nl_is_within_radius(q, p);
}

static void take(nl_space_query *q, nl_space_point p) {
    if (is_full(q)) {
        q->found.items[0] = p;
        sink(q, q->found.items, q->found.count, 0);
    } else if (NL_PUSH(q->memory, q->found, p) && is_full(q)) {
        make_heap(q, q->found.items, q->found.count);
    }
}

/* In a pile, the points after an unwanted one are no better. */
static void offer_leaf(nl_space_query *q, const nl_space_node *leaf) {
    if (q->request->counts && leaf->is_pile) {
        q->counted += wants(q, nl_point_in_leaf(q->tree, leaf, leaf->first)) ? leaf->count : 0;
        return;
    }
    for (nl_index position = leaf->first; position < leaf->first + leaf->count; position++) {
        const nl_space_point p = nl_point_in_leaf(q->tree, leaf, position);
        if (q->request->counts)
            q->counted += wants(q, p);
        else if (p.index == q->point.index)
            continue;
        else if (wants(q, p))
            take(q, p);
        else if (leaf->is_pile)
            break;
    }
}

static void traverse(nl_space_query *q) {
    const nl_space_tree *tree = q->tree;
    q->found.count = 0;
    q->counted = 0;
    q->pending[0] = 0;
    for (size_t count = 1; count > 0;) {
        const nl_index number = q->pending[--count];
        const nl_space_node *node = &tree->nodes[number];
        if (number > 0 && !wants(q, nl_nearest_of_node(tree, q->kernel->setup->space, number,
                                                       q->point, q->place)))
            continue;
        q->kernel->tallies[NL_NODES_VISITED]++;
        if (!node->children) {
            offer_leaf(q, node);
            continue;
        }
        const nl_index nearer = nl_nearer_child(node, q->point);
        q->pending[count++] = nl_other_child(nearer);
        q->pending[count++] = nearer;
    }
}

void nl_search_by_kernel(nl_space_query *q) {
    q->last.at = NULL;
    traverse(q);
    if (q->request->all_ties && is_full(q)) {
        q->last = q->found.items[0];
        traverse(q);
    }
    if (!q->request->is_by_index)
        nl_rank_by_distance(q, q->found.items, q->found.count, q->found.count);
}
