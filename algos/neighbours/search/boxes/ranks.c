#include "algos/neighbours/search/boxes/ranks.h"

typedef struct along_axis {
    const nl_point *points;
    nl_axis axis;
} along_axis;

static bool is_lower(void *context, nl_index first, nl_index second) {
    const along_axis *a = context;
    return nl_coordinate(a->points[first], a->axis) < nl_coordinate(a->points[second], a->axis);
}

bool nl_is_lower_rank(void *context, nl_index first, nl_index second) {
    return first < second;
}

bool nl_rank_points(nl_memory *memory, const nl_search_request *request, nl_ranks *ranks) {
    const nl_index count = ranks->count = request->count;
    for (nl_axis axis = NL_X; axis <= NL_Y; axis++)
        if (!(ranks->point[axis] = nl_sorted_indexes(memory, count, is_lower,
                                                     &(along_axis){request->points, axis})) ||
            !(ranks->other[axis] = nl_allocate(memory, count, sizeof(nl_index))))
            return false;
    nl_index *y_rank_of = ranks->other[NL_Y];
    for (nl_index rank = 0; rank < count; rank++)
        y_rank_of[ranks->point[NL_Y][rank]] = rank;
    for (nl_index rank = 0; rank < count; rank++)
        ranks->other[NL_X][rank] = y_rank_of[ranks->point[NL_X][rank]];
    for (nl_index rank = 0; rank < count; rank++)
        ranks->other[NL_Y][ranks->other[NL_X][rank]] = rank;
    return true;
}

/* The number of points below the limit, or also at it. */
static size_t count_up_to(const nl_ranks *ranks, const nl_point *points, nl_axis axis, double limit,
                          bool or_at) {
    size_t first = 0;
    for (size_t left = ranks->count; left > 0; left /= 2) {
        const double value = nl_coordinate(points[ranks->point[axis][first + left / 2]], axis);
        first += value < limit || (or_at && value == limit) ? (left + 1) / 2 : 0;
    }
    return first;
}

nl_range nl_ranks_in_box(const nl_ranks *ranks, const nl_query *query, nl_axis axis) {
    const nl_point *points = query->request->search->points;
    const nl_box box = query->request->box;
    return (nl_range){count_up_to(ranks, points, axis, nl_coordinate(box.low, axis), false),
                      count_up_to(ranks, points, axis, nl_coordinate(box.high, axis), true)};
}
