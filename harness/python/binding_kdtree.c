/* The methods of Python's KDTree, whose answers have SciPy's forms. */
#include "harness/python/binding.h"

#include <math.h>
#include <string.h>

typedef struct table {
    const nearlab_point *points, *queries;
    size_t point_count, query_count, k;
    const nearlab_options *options;
    intptr_t *indexes;
    double *distances;
    size_t next; /* the first cell that is not filled */
} table;

static void pad_up_to(table *t, size_t cell) {
    while (t->next < cell)
        t->indexes[t->next++] = (intptr_t)t->point_count;
}

/* The first so many of the distances from that cell on are those of the pairs, side by side. They
 * move to their cells from the last one back, which overwrites none that is still needed. */
static void spread_distances(const table *t, size_t first, size_t count) {
    for (size_t cell = t->next; cell > first + count; cell--)
        t->distances[cell - 1] = t->indexes[cell - 1] == (intptr_t)t->point_count
                                     ? HUGE_VAL
                                     : t->distances[first + --count];
}

static int fill_table(void *context, const nearlab_pair *pairs, size_t count) {
    table *t = context;
    const size_t first = t->next;
    nearlab_distances(t->queries, t->query_count, t->points, t->point_count, pairs, count,
                      t->options, t->distances + first);
    for (size_t i = 0; i < count; i++) {
        pad_up_to(t, pairs[i].a * t->k);
        t->indexes[t->next++] = pairs[i].b;
    }
    spread_distances(t, first, count);
    return 0;
}

nearlab_status binding_nearest(const nearlab_search *search, const nearlab_point *points,
                               size_t point_count, const nearlab_point *queries, size_t query_count,
                               size_t k, double bound, const nearlab_options *options,
                               intptr_t *indexes, double *distances) {
    table t = {points, queries, point_count, query_count, k, options, indexes, distances, 0};
    const nearlab_status status = nearlab_knn_within(search, queries, query_count, k, bound,
                                                     NEARLAB_OPEN_DISC, options, fill_table, &t);
    const size_t filled = t.next;
    pad_up_to(&t, status == NEARLAB_OK ? query_count * k : 0);
    spread_distances(&t, filled, 0);
    return status;
}

typedef struct ball_lists {
    uint32_t *counts;
    binding_list *found;
} ball_lists;

static int add_to_lists(void *context, const nearlab_pair *pairs, size_t count) {
    const ball_lists *lists = context;
    if (!binding_make_room(lists->found, count, sizeof(nearlab_index)))
        return 1;
    nearlab_index *end = (nearlab_index *)lists->found->items + lists->found->count;
    for (size_t i = 0; i < count; i++) {
        end[i] = pairs[i].b;
        lists->counts[pairs[i].a]++;
    }
    lists->found->count += count;
    return 0;
}

/* Queries in a row that share a radius share a call. */
nearlab_status binding_within(const nearlab_search *search, const nearlab_point *queries,
                              size_t query_count, const double *radii, size_t radius_count,
                              const nearlab_options *options, uint32_t *counts,
                              binding_list *found) {
    for (size_t first = 0, end; first < query_count; first = end) {
        for (end = radius_count == 1 ? query_count : first + 1;
             end < query_count && radii[end] == radii[first];)
            end++;
        memset(counts + first, 0, (end - first) * sizeof *counts);
        const nearlab_status status =
            found ? nearlab_within_by_index(search, queries + first, end - first, radii[first],
                                            options, add_to_lists,
                                            &(ball_lists){counts + first, found})
                  : nearlab_within_count(search, queries + first, end - first, radii[first],
                                         options, counts + first);
        if (status == NEARLAB_BAD_POINT)
            options->error->point += (nearlab_index)first;
        if (status != NEARLAB_OK)
            return status;
    }
    return NEARLAB_OK;
}

typedef struct short_list {
    nearlab_index *items;
    size_t count, room;
} short_list;

static int add_to_short_list(void *context, const nearlab_pair *pairs, size_t count) {
    short_list *list = context;
    for (size_t i = 0; i < count && list->count + i < list->room; i++)
        list->items[list->count + i] = pairs[i].b;
    list->count += count;
    return 0;
}

int binding_within_one(const nearlab_search *search, double x, double y, double radius,
                       nearlab_index *found, int room) {
    short_list list = {.items = found, .room = (size_t)room};
    return nearlab_within_by_index(search, &(nearlab_point){x, y}, 1, radius, NULL,
                                   add_to_short_list, &list) == NEARLAB_OK
               ? (int)list.count
               : -1;
}

typedef struct histogram {
    const nearlab_point *points, *queries;
    nearlab_point period; /* infinite if there is none */
    double p, error;      /* of a distance, beside its relative one */
    const double *radii;
    size_t radius_count;
    uint64_t *counts;
    char *is_doubtful;
} histogram;

static double side_between(double u, double v, double period) {
    const double direct = fabs(u - v), wrapped = period - direct;
    return direct < wrapped ? direct : wrapped;
}

/* No pair is beyond the last radius, so its distance cannot overflow. */
static int add_to_histogram(void *context, const nearlab_pair *pairs, size_t count) {
    const histogram h = *(const histogram *)context;
    for (const nearlab_pair *pair = pairs; pair < pairs + count; pair++) {
        const double x = side_between(h.queries[pair->a].x, h.points[pair->b].x, h.period.x),
                     y = side_between(h.queries[pair->a].y, h.points[pair->b].y, h.period.y);
        const double distance = h.p == 2 ? sqrt(x * x + y * y) : h.p == 1 ? x + y : x > y ? x : y;
        const double low = distance * (1 - 0x1p-48) - h.error,
                     high = distance * (1 + 0x1p-48) + h.error;
        size_t first = 0;
        for (size_t left = h.radius_count; left > 1; left -= left / 2)
            first += h.radii[first + left / 2 - 1] < low ? left / 2 : 0;
        h.counts[first]++;
        for (; first < h.radius_count && h.radii[first] <= high; first++)
            h.is_doubtful[first] = 1;
    }
    return 0;
}

nearlab_status binding_histogram(const nearlab_search *search, const nearlab_point *points,
                                 const nearlab_point *queries, size_t query_count, double p,
                                 const double *radii, size_t radius_count,
                                 const nearlab_options *options, uint64_t *counts,
                                 char *is_doubtful) {
    const nearlab_box *box = options->periodic;
    histogram h = {.points = points,
                   .queries = queries,
                   .period = box ? box->high : (nearlab_point){HUGE_VAL, HUGE_VAL},
                   .p = p,
                   .error = 0x1p-500 + (box ? 0x1p-50 * (box->high.x + box->high.y) : 0),
                   .radii = radii,
                   .radius_count = radius_count,
                   .counts = counts,
                   .is_doubtful = is_doubtful};
    return nearlab_within_by_index(search, queries, query_count, radii[radius_count - 1], options,
                                   add_to_histogram, &h);
}
