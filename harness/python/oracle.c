/* The oracle as a program of its own, for nearlab.verify. It needs only GMP and MPFR, and if it
 * runs out of memory, Python goes on.
 *
 * Usage: oracle TASK, with a request on standard input and then its points, its queries and the
 * answer's indexes. It prints a line for each fault: its row or -1, a space, and the reason. */
#include "harness/oracle/pair_rows.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct request {
    uint64_t metric, is_periodic, point_count, has_queries, query_count, index_count, k;
    double radius;
    nearlab_box period;
} request;

typedef struct numbered_pair {
    nearlab_pair pair;
    size_t row;
    length distance;
} numbered_pair;

static struct {
    arena memory;
    ruler ruler;
    bool by_query;
    numbered_pair *sorted; /* null unless the oracle's rows are not the caller's */
} state;

static void *read_items(size_t count, size_t size) {
    void *items = arena_allocate(&state.memory, count, size);
    if (fread(items, size, count, stdin) != count)
        die(EXIT_BAD_INPUT, "the request is cut short");
    return items;
}

static void print_fault(size_t row, const char *reason) {
    printf("%td %s\n", row == NO_ROW ? -1 : (ptrdiff_t)(state.sorted ? state.sorted[row].row : row),
           reason);
}

static int compare_rows(const void *left, const void *right) {
    const numbered_pair *p = left, *q = right;
    return state.by_query && p->pair.a != q->pair.a
               ? (p->pair.a > q->pair.a) - (p->pair.a < q->pair.a)
               : length_compare(&state.ruler, &p->distance, &q->distance);
}

/* Other libraries give these rows in any order, and the oracle takes them by length. */
static numbered_pair *sort_by_length(nearlab_pair *pairs, size_t count, const point_set *from,
                                     const point_set *to) {
    numbered_pair *rows = arena_allocate(&state.memory, count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        const bool is_sound = pairs[i].a < from->count && pairs[i].b < to->count;
        const nearlab_point none = {0, 0};
        rows[i] =
            (numbered_pair){pairs[i], i,
                            length_between(&state.ruler, is_sound ? from->points[pairs[i].a] : none,
                                           is_sound ? to->points[pairs[i].b] : none)};
    }
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t i = 0; i < count; i++)
        pairs[i] = rows[i].pair;
    return rows;
}

static void judge(const char *task, inquiry asked, void *indexes, size_t count) {
    const point_set *set = asked.set;
    const pair_list pairs = {indexes, NULL, count / 2};
    state.by_query = is_same(task, "within");
    if (state.by_query)
        sort_by_length(indexes, pairs.count, asked.queries ? asked.queries : set, set);
    if (is_same(task, "mst"))
        state.sorted = sort_by_length(indexes, pairs.count, set, set);

    if (is_same(task, "ann"))
        oracle_ann(set, asked.space, indexes, NULL);
    else if (is_same(task, "knn") || is_same(task, "within"))
        oracle_neighbours(asked, pairs, (witness){0});
    else if (is_same(task, "delaunay"))
        oracle_delaunay(set, indexes, count / 3);
    else if (is_same(task, "hull"))
        oracle_hull(set, indexes, count);
    else if (is_same(task, "closest"))
        oracle_closest(set, asked.space, pairs, false);
    else if (is_same(task, "diameter"))
        oracle_diameter(set, pairs);
    else if (is_same(task, "mst"))
        oracle_mst(set, asked.space, pairs);
    else
        die(EXIT_BAD_INPUT, "unknown task '%s'", task);
}

int main(int argc, char **argv) {
    const request *asked = read_items(1, sizeof *asked);
    const metric_space space = {(metric_kind)asked->metric, asked->is_periodic, asked->period};
    const point_set set = {read_items(asked->point_count, sizeof(nearlab_point)),
                           asked->point_count};
    const point_set queries = {read_items(asked->query_count, sizeof(nearlab_point)),
                               asked->query_count};
    ruler_init(&state.ruler, space);
    verdict_listen(print_fault);
    judge(argc > 1 ? argv[1] : "",
          (inquiry){&set, asked->has_queries ? &queries : NULL, asked->k, asked->radius,
                    .space = space},
          read_items(asked->index_count, sizeof(nearlab_index)), asked->index_count);
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_CANNOT_FINISH;
}
