/* Checks for the tasks that take edges as well as points. Each returns what is wrong, or null. */
#ifndef ALGOS_API_EDGES_H
#define ALGOS_API_EDGES_H

#include "algos/api/call.h"
#include "algos/segments/segment.h"

const char *nl_check_edges(const nearlab_pair *edges, size_t count, size_t point_count);
/* Holes or kept points, beside so many `others`. */
const char *nl_check_extra_points(const nearlab_point *points, size_t count, size_t others);
const char *nl_check_rings(const nearlab_polygons *polygons);

/* As nl_call_begin. Returns the segments, or null if the call has failed. */
nl_segment *nl_begin_with_segments(nl_call *call, const nl_task *task, const nearlab_point *points,
                                   size_t count, const nearlab_pair *pairs, size_t pair_count,
                                   const nearlab_options *options, const char *argument_error);

#endif
