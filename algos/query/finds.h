/* Gathering one query's answer with the kernel alone, whatever the question and the tree. While k
 * nearest are sought, those found are a heap with the worst on top. */
#ifndef ALGOS_QUERY_FINDS_H
#define ALGOS_QUERY_FINDS_H

#include "algos/query/search.h"
#include "predicates/kernel.h"

#include <math.h>
#include <stdlib.h>

NL_INLINE bool is_worse(const nl_finder *f, const nl_entry *a, const nl_entry *b) {
    return ranks_before(f->kernel, f->query.at, b->at, b->index, a->at, a->index);
}

NL_INLINE bool is_within(const nl_finder *f, nl_point p) {
    return isinf(f->question->radius) ||
           in_radius(f->kernel, f->query.at, p, f->question->radius) >= 0;
}

static inline bool wants(const nl_finder *f, nl_entry entry) {
    const nl_question *q = f->question;
    if (q->task == NL_TASK_KNN)
        return f->count < q->k || is_worse(f, &f->found[0], &entry);
    return q->task == NL_TASK_BOX ? nl_box_holds(q->box, entry.at) : is_within(f, entry.at);
}

/* Whether it may want a point of a box that holds no lower index. */
NL_INLINE bool wants_from(const nl_finder *f, nl_box box, nl_index lowest_index) {
    if (f->question->task == NL_TASK_BOX)
        return nl_boxes_meet(f->question->box, box);
    return wants(f, (nl_entry){nl_nearest_in_box(box, f->query.at), lowest_index});
}

static inline void sink(nl_finder *f, size_t place, size_t count) {
    const nl_entry held = f->found[place];
    for (size_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && is_worse(f, &f->found[child + 1], &f->found[child]);
        if (!is_worse(f, &f->found[child], &held))
            break;
        f->found[place] = f->found[child];
    }
    f->found[place] = held;
}

static inline void make_heap(nl_finder *f) {
    for (size_t place = f->count / 2; place-- > 0;)
        sink(f, place, f->count);
}

/* False if the entry is not wanted, though not left out either. */
static inline bool offer(nl_finder *f, nl_entry entry) {
    if (entry.index == f->query.index)
        return true;
    if (!wants(f, entry))
        return false;
    if (f->question->counts) {
        f->count++;
    } else if (f->question->k && f->count == f->question->k) {
        f->found[0] = entry;
        sink(f, 0, f->count);
    } else {
        nl_finder_add(f, entry);
        if (f->count == f->question->k)
            make_heap(f);
    }
    return true;
}

static inline int compare_indexes(const void *left, const void *right) {
    const nl_entry *a = left, *b = right;
    return (a->index > b->index) - (a->index < b->index);
}

static inline void sort_finds(nl_finder *f) {
    if (f->question->counts || f->count < 2)
        return;
    if (f->question->task == NL_TASK_BOX) {
        qsort(f->found, f->count, sizeof *f->found, compare_indexes);
        return;
    }
    make_heap(f);
    for (size_t end = f->count - 1; end > 0; end--) {
        const nl_entry worst = f->found[0];
        f->found[0] = f->found[end];
        f->found[end] = worst;
        sink(f, 0, end);
    }
}

#endif
