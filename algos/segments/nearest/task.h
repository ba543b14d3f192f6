/* The nearest segment: the index that is built, and the queries that are put to it. */
#ifndef ALGOS_SEGMENTS_NEAREST_TASK_H
#define ALGOS_SEGMENTS_NEAREST_TASK_H

#include "algos/core/algorithm.h"
#include "algos/segments/segment.h"

/* The predicates of gap_tmpl.h. */
#define NL_GAP_NEEDS                                                                               \
    (NL_BIT(NL_TURN) | NL_BIT(NL_IN_RADIUS) | NL_BIT(NL_NEAR_LINE) | NL_BIT(NL_LINE_CLOSER) |      \
     NL_BIT(NL_LINE_SHORTER))

/* It keeps all that the job has allocated and not freed. */
typedef struct nl_segment_index {
    nl_segment *segments; /* an algorithm may reorder them */
    nl_index count;
    void *structure; /* the algorithm's own */
} nl_segment_index;

typedef nearlab_status nl_segment_index_solver(nl_job *job, nl_segment_index *index);
static const nl_task nl_segment_index_task = {
    .key = "segment_index", .name = "nearest", .needs = NL_GAP_NEEDS, .adds_points = true};

typedef struct nl_nearest_segment_request {
    const nl_segment_index *index;
    const nl_point *queries;
    nl_index count;
    double radius;
    bool all_ties, is_open;
    nearlab_near_segment_receiver *receive;
    void *context;
    const volatile int *stop; /* may be null */
} nl_nearest_segment_request;

typedef nearlab_status nl_nearest_segment_solver(nl_job *job,
                                                 const nl_nearest_segment_request *request);
static const nl_task nl_nearest_segment_task = {
    .key = "nearest_segment", .name = "nearest", .needs = NL_GAP_NEEDS, .adds_points = true};

#endif
