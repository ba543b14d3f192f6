/* The exact choice among a query's candidates, and its rows.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SEGMENTS_NEAREST_RANKING_TMPL_H
#define ALGOS_SEGMENTS_NEAREST_RANKING_TMPL_H

#include "algos/core/waves.h"
#include "algos/segments/gap_tmpl.h"
#include "algos/segments/nearest/task.h"

/* The candidates that are nearest so far. It starts with none. */
typedef struct ranking {
    nl_kernel *kernel;
    nl_point query;
    nl_index *indexes; /* with room for all candidates */
    size_t count;
    nl_index lowest;
    nl_segment segment; /* the lowest */
    gap nearest;        /* and its gap */
} ranking;

static inline void consider(ranking *r, nl_segment segment, nl_index index) {
    const bool is_twin = r->count > 0 && nl_same_ends(segment, r->segment);
    const gap own = is_twin ? r->nearest : gap_to_segment(r->kernel, r->query, segment);
    const int order = r->count > 0 ? compare_gaps(r->kernel, own, r->nearest) : 1;
    if (order < 0)
        return;
    if (order > 0 || index < r->lowest) {
        r->lowest = index;
        r->segment = segment;
        r->nearest = own;
    }
    r->count = order > 0 ? 1 : r->count + 1;
    r->indexes[r->count - 1] = index;
}

/* Its segment is NEARLAB_NONE if none is within the radius. */
static inline nearlab_near_segment
first_row(const ranking *r, const nl_nearest_segment_request *request, size_t query) {
    return r->count > 0 &&
                   compare_gap_to(r->kernel, r->nearest, request->radius) >= request->is_open
               ? (nearlab_near_segment){(nl_index)query, r->lowest, length_of_gap(r->nearest)}
               : (nearlab_near_segment){.segment = NEARLAB_NONE};
}

static inline void add_rows(const ranking *r, const nl_nearest_segment_request *request,
                            size_t query, nl_row_batch *batch) {
    nearlab_near_segment row = first_row(r, request, query);
    if (row.segment == NEARLAB_NONE)
        return;
    if (!request->all_ties) {
        nl_add_row(batch, &row, sizeof row);
        return;
    }
    nl_sort_indexes(r->indexes, r->count);
    for (size_t i = 0; i < r->count; i++) {
        row.segment = r->indexes[i];
        nl_add_row(batch, &row, sizeof row);
    }
}

static int hand_over(const void *context, const void *rows, size_t count) {
    const nl_nearest_segment_request *request = context;
    return request->receive(request->context, rows, count);
}

/* The request is the context of `answer`. */
static inline nearlab_status answer_all(nl_job *job, const nl_nearest_segment_request *request,
                                        void (*answer)(const void *, nl_kernel *, nl_range,
                                                       nl_row_batch *)) {
    return nl_answer_in_waves(job,
                              &(nl_waves){.query_count = request->index->count ? request->count : 0,
                                          .row_size = sizeof(nearlab_near_segment),
                                          .answer = answer,
                                          .hand_over = hand_over,
                                          .context = request,
                                          .stop = request->stop});
}

#endif
