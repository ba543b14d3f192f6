#include "datasets/points/point_set.h"

/* How many skipped rows come before that row, or before that point. */
static nearlab_index skipped_before(const point_source *source, nearlab_index index,
                                    bool is_point) {
    nearlab_index low = 0, high = (nearlab_index)source->skipped;
    while (low < high) {
        const nearlab_index middle = (low + high) / 2, row = source->skipped_rows[middle];
        if (is_point ? row - middle <= index : row < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

nearlab_index row_of_point(const point_set *set, nearlab_index point) {
    return point == NEARLAB_NONE ? point : point + skipped_before(&set->source, point, true);
}

nearlab_index point_of_row(const point_set *set, nearlab_index row) {
    const nearlab_index before = skipped_before(&set->source, row, false);
    const bool is_skipped = before < set->source.skipped && set->source.skipped_rows[before] == row;
    return is_skipped || row == NEARLAB_NONE ? NEARLAB_NONE : row - before;
}

point_set points_allocate(arena *memory, size_t count, size_t dimension) {
    return (point_set){.coordinates = arena_allocate(memory, count, dimension * sizeof(double)),
                       .count = count,
                       .dimension = dimension};
}

point_set planar_set(arena *memory, const point_set *set) {
    if (dimension_of(set) == 2)
        return *set;
    point_set planar = points_allocate(memory, set->count, 2);
    planar.source = set->source;
    for (size_t i = 0; i < set->count; i++)
        planar.points[i] = planar_point(set, i);
    return planar;
}

const char *axis_name(arena *memory, size_t axis, size_t dimension) {
    return dimension <= 3 ? arena_format(memory, "%c", "xyz"[axis])
                          : arena_format(memory, "x%zu", axis + 1);
}
