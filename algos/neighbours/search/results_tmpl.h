/* Gathering one query's answer with the kernel alone, whatever its kind and the tree. While k
 * nearest are sought, those found are a heap with the worst on top.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_RESULTS_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_RESULTS_TMPL_H

#include "algos/neighbours/search/task.h"
#include "algos/spatial/cell_tree.h"
#include "algos/spatial/pruning_tmpl.h"

#include <math.h>

NL_INLINE bool is_worse(const nl_query *q, const nl_entry *a, const nl_entry *b) {
    return ranks_before(q->kernel, q->point.at, b->at, b->index, a->at, a->index);
}

NL_INLINE bool is_within(const nl_query *q, nl_point p) {
    return isinf(q->request->radius) ||
           in_radius(q->kernel, q->point.at, p, nl_length_operand(q->request->radius)) >= 0;
}

NL_INLINE bool is_full(const nl_query *q) {
    return q->request->kind == NL_NEAREST && q->count >= q->request->k;
}

static inline bool wants(const nl_query *q, nl_entry entry) {
    return is_full(q)                      ? is_worse(q, &q->found[0], &entry)
           : q->request->kind == NL_IN_BOX ? nl_box_holds(q->request->box, entry.at)
                                           : is_within(q, entry.at);
}

/* Whether it may want a point of a box that holds no lower index. */
NL_INLINE bool wants_from(const nl_query *q, nl_box box, nl_index lowest_index) {
    const nl_query_request *request = q->request;
    if (request->kind == NL_IN_BOX)
        return nl_boxes_meet(request->box, box);
    return is_full(q) ? box_may_rank_before(q->kernel, q->point.at, box, lowest_index, &q->found[0])
                      : isinf(request->radius) ||
                            box_may_be_within(q->kernel, q->point.at, box, request->radius);
}

static inline void sink(nl_query *q, size_t place, size_t count) {
    const nl_entry held = q->found[place];
    for (size_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && is_worse(q, &q->found[child + 1], &q->found[child]);
        if (!is_worse(q, &q->found[child], &held))
            break;
        q->found[place] = q->found[child];
    }
    q->found[place] = held;
}

static inline void make_heap(nl_query *q) {
    for (size_t place = q->count / 2; place-- > 0;)
        sink(q, place, q->count);
}

/* False if the entry is too far. The query's own point is passed over and gives true, so that
 * callers go on to its duplicates. */
static inline bool offer(nl_query *q, nl_entry entry) {
    if (entry.index == q->point.index)
        return true;
    if (!wants(q, entry))
        return false;
    if (q->request->counts) {
        q->count++;
    } else if (q->request->k && q->count == q->request->k) {
        q->found[0] = entry;
        sink(q, 0, q->count);
    } else {
        nl_query_add(q, entry);
        if (q->count == q->request->k)
            make_heap(q);
    }
    return true;
}

/* In a leaf of equal points, those after an unwanted one are no better. */
static inline void offer_leaf(nl_query *q, const nl_cell_tree *tree, const nl_cell *leaf) {
    for (nl_index i = leaf->first; i < leaf->first + leaf->count; i++)
        if (!offer(q, (nl_entry){tree->at[i], tree->label[i]}) && leaf->count > NL_LEAF_SIZE)
            break;
}

/* Offers the points at one place, from the lowest on, until one is not wanted. */
static inline void offer_equal_points(nl_query *q, nl_entry entry, const nl_index *next_equal) {
    while (entry.index != NEARLAB_NONE && offer(q, entry))
        entry.index = next_equal ? next_equal[entry.index] : NEARLAB_NONE;
}

static inline void sort_results(nl_query *q) {
    if (q->request->counts || q->count < 2)
        return;
    if (q->request->is_by_index) {
        nl_sort_found_by_index(q);
        return;
    }
    make_heap(q);
    for (size_t end = q->count - 1; end > 0; end--) {
        const nl_entry worst = q->found[0];
        q->found[0] = q->found[end];
        q->found[end] = worst;
        sink(q, 0, end);
    }
}

/* A method that has the search's points need not keep the places of those that it has found. */
NL_INLINE nl_point place_of_found(const nl_query *q, size_t position) {
    const nl_point *points = q->request->search->points;
    return points ? points[q->found[position].index] : q->found[position].at;
}

/* The `cut` of an nl_query_method. */
static inline void cut_results(nl_query *q, size_t k) {
    size_t kept = q->count < k ? q->count : k;
    while (q->request->all_ties && kept < q->count &&
           closer(q->kernel, q->point.at, place_of_found(q, k - 1), place_of_found(q, kept)) == 0)
        kept++;
    const double radius = q->request->radius;
    while (kept > 0 && !isinf(radius) &&
           in_radius(q->kernel, q->point.at, place_of_found(q, kept - 1),
                     nl_length_operand(radius)) < q->request->is_open)
        kept--;
    q->count = kept;
}

#endif
