#include "harness/oracle/places.h"

#include <stdlib.h>

int compare_by_xy(nearlab_point a, nearlab_point b) {
    if (a.x != b.x)
        return a.x < b.x ? -1 : 1;
    return (a.y > b.y) - (a.y < b.y);
}

static int compare_single_points(const void *left, const void *right) {
    const place *a = left, *b = right;
    const int order = compare_by_xy(a->at, b->at);
    return order ? order : (a->first > b->first) - (a->first < b->first);
}

places places_of(arena *memory, const point_set *set) {
    places all = {.items = arena_allocate(memory, set->count, sizeof *all.items),
                  .members = arena_allocate(memory, set->count, sizeof *all.members)};
    /* Until they are merged, each item is one point, and `first` is its index. */
    for (nearlab_index i = 0; i < set->count; i++)
        all.items[i] = (place){set->points[i], i, 1};
    qsort(all.items, set->count, sizeof *all.items, compare_single_points);
    for (nearlab_index i = 0; i < set->count; i++) {
        const place single = all.items[i];
        all.members[i] = single.first;
        if (all.count > 0 && compare_by_xy(all.items[all.count - 1].at, single.at) == 0)
            all.items[all.count - 1].count++;
        else
            all.items[all.count++] = (place){single.at, i, 1};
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
