/* The methods of Python's KDTree, whose answers have SciPy's forms. */
#include "harness/python/binding.h"

#include <math.h>
#include <string.h>

typedef struct table {
    const nearlab_cloud *points, *queries;
    size_t k;
    const nearlab_options *options;
    intptr_t *indexes;
    double *distances;
    size_t next; /* the first cell that is not filled */
} table;

static void pad_up_to(table *t, size_t cell) {
    while (t->next < cell)
        t->indexes[t->next++] = (intptr_t)t->points->count;
}

/* The first so many of the distances from that cell on are those of the pairs, side by side. They
 * move to their cells from the last one back, which overwrites none that is still needed. */
static void spread_distances(const table *t, size_t first, size_t count) {
    for (size_t cell = t->next; cell > first + count; cell--)
        t->distances[cell - 1] = t->indexes[cell - 1] == (intptr_t)t->points->count
                                     ? HUGE_VAL
                                     : t->distances[first + --count];
}

static int fill_table(void *context, const nearlab_pair *pairs, size_t count) {
    table *t = context;
    const size_t first = t->next;
    nearlab_cloud_distances(t->queries, t->points, pairs, count, t->options, t->distances + first);
    for (size_t i = 0; i < count; i++) {
        pad_up_to(t, pairs[i].a * t->k);
        t->indexes[t->next++] = pairs[i].b;
    }
    spread_distances(t, first, count);
    return 0;
}

nearlab_status binding_nearest(const nearlab_search *search, const nearlab_cloud *points,
                               const double *queries, size_t query_count, size_t k, double bound,
                               const nearlab_options *options, intptr_t *indexes,
                               double *distances) {
    const nearlab_cloud asking = {
        .coordinates = queries, .count = query_count, .dimension = points->dimension};
    table t = {.points = points,
               .queries = &asking,
               .k = k,
               .options = options,
               .indexes = indexes,
               .distances = distances};
    const nearlab_status status =
        nearlab_cloud_knn(search, &asking, k, bound, NEARLAB_OPEN_DISC, options, fill_table, &t);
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
nearlab_status binding_within(const nearlab_search *search, const nearlab_cloud *queries,
                              const double *radii, size_t radius_count,
                              const nearlab_options *options, uint32_t *counts,
                              binding_list *found) {
    const size_t query_count = queries->count;
    for (size_t first = 0, end; first < query_count; first = end) {
        for (end = radius_count == 1 ? query_count : first + 1;
             end < query_count && radii[end] == radii[first];)
            end++;
        memset(counts + first, 0, (end - first) * sizeof *counts);
        const nearlab_cloud some = {.coordinates =
                                        queries->coordinates + first * queries->dimension,
                                    .count = end - first,
                                    .dimension = queries->dimension};
        const nearlab_status status =
            found
                ? nearlab_cloud_within(search, &some, radii[first], NEARLAB_BY_INDEX, options,
                                       add_to_lists, &(ball_lists){counts + first, found})
                : nearlab_cloud_within_count(search, &some, radii[first], options, counts + first);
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
    const double *points, *queries;
    size_t dimension;
    const double *periods;  /* by axis, and infinite if it has none; null if none has */
    double p, error, share; /* a distance may be off by the error and by that share of itself */
    const double *radii;
    size_t radius_count;
    uint64_t *counts;
    char *is_doubtful;
} histogram;

static inline double rough_distance(const histogram *h, const double *a, const double *b) {
    double total = 0;
    for (size_t axis = 0; axis < h->dimension; axis++) {
        const double direct = fabs(a[axis] - b[axis]),
                     wrapped = h->periods ? h->periods[axis] - direct : direct;
        const double side = direct < wrapped ? direct : wrapped;
        total = h->p == 2      ? total + side * side
                : h->p == 1    ? total + side
                : total > side ? total
                               : side;
    }
    return h->p == 2 ? sqrt(total) : total;
}

/* No pair is beyond the last radius, so its distance cannot overflow. */
static int add_to_histogram(void *context, const nearlab_pair *pairs, size_t count) {
    const histogram h = *(const histogram *)context;
    for (const nearlab_pair *pair = pairs; pair < pairs + count; pair++) {
        const double distance =
            rough_distance(&h, h.queries + pair->a * h.dimension, h.points + pair->b * h.dimension);
        const double low = distance * (1 - h.share) - h.error,
                     high = distance * (1 + h.share) + h.error;
        size_t first = 0;
        for (size_t left = h.radius_count; left > 1; left -= left / 2)
            first += h.radii[first + left / 2 - 1] < low ? left / 2 : 0;
        h.counts[first]++;
        for (; first < h.radius_count && h.radii[first] <= high; first++)
            h.is_doubtful[first] = 1;
    }
    return 0;
}

nearlab_status binding_histogram(const nearlab_search *search, const nearlab_cloud *points,
                                 const nearlab_cloud *queries, double p, const double *radii,
                                 size_t radius_count, const nearlab_options *options,
                                 uint64_t *counts, char *is_doubtful) {
    const double *sides = options->periodic ? (const double *)options->periodic : options->periods;
    histogram h = {.points = points->coordinates,
                   .queries = queries->coordinates,
                   .dimension = points->dimension,
                   .periods = sides ? sides + points->dimension : NULL,
                   .p = p,
                   .error = 0x1p-500,
                   .share = 0x1p-49 * (double)points->dimension,
                   .radii = radii,
                   .radius_count = radius_count,
                   .counts = counts,
                   .is_doubtful = is_doubtful};
    for (size_t axis = 0; h.periods && axis < h.dimension; axis++)
        h.error += isinf(h.periods[axis]) ? 0 : 0x1p-50 * h.periods[axis];
    return nearlab_cloud_within(search, queries, radii[radius_count - 1], NEARLAB_BY_INDEX, options,
                                add_to_histogram, &h);
}
