/* Point location: the index that is built, and the queries that are put to it. */
#ifndef ALGOS_POLYGONS_LOCATE_TASK_H
#define ALGOS_POLYGONS_LOCATE_TASK_H

#include "algos/polygons/covers.h"

/* It keeps all that the job has allocated and not freed. */
typedef struct nl_locator {
    const nearlab_polygons *polygons; /* the caller's, and only while it is built */
    nl_boundary boundary;             /* the owners are parts, counted from 0 */
    nl_index *part_of;                /* by ring */
    nl_index *feature_of;             /* by part */
    void *structure;                  /* the algorithm's own */
} nl_locator;

typedef nearlab_status nl_locator_solver(nl_job *job, nl_locator *locator);
static const nl_task nl_locator_task = {
    .key = "locator", .name = "locate", .needs = NL_SWEEP_NEEDS, .adds_points = true};

typedef struct nl_locate_request {
    const nl_locator *locator;
    const nl_point *queries;
    nl_index count;
    nearlab_location_receiver *receive;
    void *context;
    const volatile int *stop; /* may be null */
} nl_locate_request;

typedef nearlab_status nl_locate_solver(nl_job *job, const nl_locate_request *request);
static const nl_task nl_locate_task = {
    .key = "locate", .name = "locate", .needs = NL_SWEEP_NEEDS, .adds_points = true};

/* What one query has met. It is inside a part that was toggled an odd number of times, unless it
 * is on that one's boundary. */
typedef struct nl_hits {
    nl_memory *memory;
    nl_index_list list; /* 2 * part, and 1 more for its boundary */
} nl_hits;

NL_INLINE void nl_add_hit(nl_hits *hits, nl_index part, bool is_on_boundary) {
    NL_PUSH(hits->memory, hits->list, 2 * part + is_on_boundary);
}

NL_INLINE void nl_add_cover(nl_hits *hits, const nl_cover_pool *pool, nl_cover cover) {
    for (nl_index i = 0; i < nl_cover_size(pool, cover); i++)
        nl_add_hit(hits, nl_cover_member(pool, cover, i), false);
}

typedef void nl_hit_finder(nl_kernel *kernel, const nl_locator *locator, nl_point query,
                           nl_hits *hits);

/* Shares the queries among the threads, and hands the answers over in order. */
nearlab_status nl_locate_all(nl_job *job, const nl_locate_request *request, nl_hit_finder *find);

#endif
