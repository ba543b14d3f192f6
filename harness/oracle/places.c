#include "harness/oracle/places.h"

#include <stdlib.h>

int compare_by_xy(nearlab_point a, nearlab_point b) {
    if (a.x != b.x)
        return a.x < b.x ? -1 : 1;
    return (a.y > b.y) - (a.y < b.y);
}

int compare_coordinates(const double *a, const double *b, size_t dimension) {
    for (size_t axis = 0; axis < dimension; axis++)
        if (a[axis] != b[axis])
            return a[axis] < b[axis] ? -1 : 1;
    return 0;
}

static int compare_places(const places *all, const place *a, const place *b) {
    return compare_coordinates(place_coordinates(all, a), place_coordinates(all, b),
                               all->dimension);
}

static int compare_single_points(const void *left, const void *right, void *all) {
    const place *a = left, *b = right;
    const int order = compare_places(all, a, b);
    return order ? order : (a->first > b->first) - (a->first < b->first);
}

places places_of(arena *memory, const point_set *set) {
    places all = {.items = arena_allocate(memory, set->count, sizeof *all.items),
                  .dimension = dimension_of(set),
                  .members = arena_allocate(memory, set->count, sizeof *all.members)};
    /* Until they are merged, each item is one point, and `first` is its index. */
    for (nearlab_index i = 0; i < set->count; i++)
        all.items[i] = all.dimension == 2
                           ? (place){.at = set->points[i], .first = i, .count = 1}
                           : (place){.coordinates = coordinates_of(set, i), .first = i, .count = 1};
    qsort_r(all.items, set->count, sizeof *all.items, compare_single_points, &all);
    for (nearlab_index i = 0; i < set->count; i++) {
        place single = all.items[i];
        all.members[i] = single.first;
        single.first = i;
        if (all.count > 0 && compare_places(&all, &all.items[all.count - 1], &single) == 0)
            all.items[all.count - 1].count++;
        else
            all.items[all.count++] = single;
    }
    return all;
}

nearlab_index *place_numbers(arena *memory, const places *all, size_t point_count) {
    nearlab_index *numbers = arena_allocate(memory, point_count, sizeof *numbers);
    for (nearlab_index p = 0; p < all->count; p++)
        for (nearlab_index m = 0; m < all->items[p].count; m++)
            numbers[all->members[all->items[p].first + m]] = p;
    return numbers;
}

static int compare_with_place(const void *p, const void *item) {
    return compare_by_xy(*(const nearlab_point *)p, ((const place *)item)->at);
}

const place *place_at(const places *all, nearlab_point p) {
    return all->count ? bsearch(&p, all->items, all->count, sizeof *all->items, compare_with_place)
                      : NULL;
}
