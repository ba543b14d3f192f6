/* The problems on segments: their crossings, their lower envelope, and the sweep that others build
 * on. */
#ifndef ALGOS_SEGMENTS_TASK_H
#define ALGOS_SEGMENTS_TASK_H

#include "algos/core/algorithm.h"
#include "algos/core/list.h"
#include "algos/segments/segment.h"

/* The predicates of the sweep, beyond `orient`. */
#define NL_SWEEP_NEEDS                                                                             \
    (NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_X) | NL_BIT(NL_CROSSING_SIDE) | NL_BIT(NL_CROSSING_ORDER))

typedef struct nl_crossings_request {
    const nl_segment *segments;
    nl_index count;
    bool skips_equal;
    nl_rounder rounder;
    NL_LIST(nearlab_crossing) found; /* in any order */
} nl_crossings_request;

typedef nearlab_status nl_crossings_solver(nl_job *job, nl_crossings_request *request);
static const nl_task nl_crossings_task = {
    .key = "crossings", .name = "crossings", .needs = NL_SWEEP_NEEDS};

static inline void nl_add_crossing(nl_job *job, nl_crossings_request *request, nl_index s,
                                   nl_index t, nl_point at) {
    NL_PUSH(&job->memory, request->found, (nearlab_crossing){s < t ? s : t, s < t ? t : s, at});
}

typedef struct nl_envelope_request {
    const nl_segment *segments;
    nl_index count;
    nl_rounder rounder;
    NL_LIST(nearlab_piece) pieces;
} nl_envelope_request;

typedef nearlab_status nl_envelope_solver(nl_job *job, nl_envelope_request *request);
static const nl_task nl_envelope_task = {.key = "envelope",
                                         .name = "envelope",
                                         .needs = NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_X) |
                                                  NL_BIT(NL_CROSSING_ORDER),
                                         .default_algorithm = "divide"};

/* One segment at a point where the sweep stops. */
typedef struct nl_ray {
    nl_index segment;
    bool passes;        /* the point is not one of its ends */
    bool overlaps_last; /* it runs along the one before it in the list */
} nl_ray;

/* Each point that is an end or a crossing is one event, however many segments meet there. The lists
 * go from the bottom up. */
typedef struct nl_sweep_event {
    nl_implicit_point at;
    const nl_ray *arriving, *leaving; /* a segment that passes is in both */
    nl_index arriving_count, leaving_count;
    nl_index below;       /* the nearest segment under the point that misses it, or NEARLAB_NONE */
    const nl_index *dots; /* the segments without length */
    nl_index dot_count;
} nl_sweep_event;

/* Anything but NEARLAB_OK ends the sweep with that status. */
typedef nearlab_status nl_event_visitor(void *context, const nl_sweep_event *event);

typedef struct nl_sweep_request {
    const nl_segment *segments;
    nl_index count;
    nl_event_visitor *visit;
    void *context;
} nl_sweep_request;

/* It frees its own memory. A segment that arrives has left an earlier event, whatever the signs. */
typedef nearlab_status nl_sweep_solver(nl_job *job, const nl_sweep_request *request);

/* The end of the run of rays that overlap the one at `first`. */
static inline nl_index nl_end_of_overlap(const nl_ray *rays, nl_index count, nl_index first) {
    while (++first < count && rays[first].overlaps_last)
        continue;
    return first;
}

/* Lists the pairs at each event of that sweep. */
nearlab_status nl_crossings_by_sweep(nl_job *job, nl_sweep_solver *sweep,
                                     nl_crossings_request *request);

#endif
