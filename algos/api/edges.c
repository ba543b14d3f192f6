#include "algos/api/edges.h"

const char *nl_check_edges(const nearlab_pair *edges, size_t count, size_t point_count) {
    for (size_t i = 0; edges && i < count; i++)
        if (edges[i].a >= point_count || edges[i].b >= point_count)
            return "an edge or a segment ends at an index that is no point";
    return count > 3 * (size_t)NEARLAB_MAX_POINTS ? "there are too many edges"
                                                  : nl_unless_given(edges || count == 0);
}

const char *nl_check_extra_points(const nearlab_point *points, size_t count, size_t others) {
    /* The constrained mesh has room for twice the usual faces. */
    if (count > NEARLAB_MAX_POINTS / 2 || others > NEARLAB_MAX_POINTS / 2 - count)
        return "with edges, the limit is half of NEARLAB_MAX_POINTS";
    for (size_t i = 0; points && i < count; i++)
        if (!isfinite(points[i].x) || !isfinite(points[i].y))
            return "a hole or a kept point is not finite";
    return nl_unless_given(points || count == 0);
}

const char *nl_check_rings(const nearlab_polygons *polygons) {
    if (!polygons || (!polygons->rings && polygons->ring_count > 0) ||
        (!polygons->vertices && polygons->vertex_count > 0))
        return nl_unless_given(false);
    if (polygons->vertex_count > NEARLAB_MAX_POINTS / 2)
        return "with edges, the limit is half of NEARLAB_MAX_POINTS";
    for (size_t i = 0, end = 0; i < polygons->ring_count; i++) {
        const nearlab_ring ring = polygons->rings[i];
        if (ring.count == 0 || ring.first < end ||
            (end = (size_t)ring.first + ring.count) > polygons->vertex_count)
            return "each ring needs vertices of its own, after those of the ring before it";
        if (ring.feature == NEARLAB_NONE ||
            (i > 0 && ring.feature < polygons->rings[i - 1].feature))
            return "the rings' features must ascend, and not be NEARLAB_NONE";
        if (ring.is_hole && (i == 0 || ring.feature != polygons->rings[i - 1].feature))
            return "a feature starts with a hole";
    }
    return NULL;
}

nl_segment *nl_begin_with_segments(nl_call *call, const nl_task *task, const nearlab_point *points,
                                   size_t count, const nearlab_pair *pairs, size_t pair_count,
                                   const nearlab_options *options, const char *argument_error) {
    const char *error = pair_count > NEARLAB_MAX_POINTS
                            ? "there are more segments than NEARLAB_MAX_POINTS"
                            : nl_check_edges(pairs, pair_count, count);
    if (!nl_call_begin(call, task, points, count, options, error ? error : argument_error))
        return NULL;
    nl_segment *segments = nl_allocate(&call->job.memory, pair_count, sizeof *segments);
    for (size_t i = 0; segments && i < pair_count; i++)
        segments[i] = nl_segment_between(points[pairs[i].a], points[pairs[i].b]);
    call->status = segments ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    return segments;
}
