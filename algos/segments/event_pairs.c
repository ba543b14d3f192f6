/* Which of the segments at an event cross there. Two that overlap do so where the later one starts,
 * and at none of their further events. */
#include "algos/segments/task.h"

typedef struct lister {
    nl_job *job;
    nl_crossings_request *request;
    const nl_sweep_event *event;
    nl_point at;
    bool is_rounded;
} lister;

static void add_pair(lister *l, nl_index s, nl_index t) {
    if (!l->is_rounded)
        l->at = nl_round(&l->request->rounder, l->event->at);
    l->is_rounded = true;
    nl_add_crossing(l->job, l->request, s, t, l->at);
}

/* It crosses whatever arrives from another direction or starts. Of two that pass, the upper lists
 * the pair. */
static void pair_passing(lister *l, nl_index own, nl_index first_overlapping, nl_index end) {
    const nl_sweep_event *e = l->event;
    const nl_index segment = e->arriving[own].segment;
    for (nl_index i = 0; i < first_overlapping; i++)
        add_pair(l, segment, e->arriving[i].segment);
    for (nl_index i = end; i < e->arriving_count; i++)
        if (!e->arriving[i].passes)
            add_pair(l, segment, e->arriving[i].segment);
    for (nl_index i = 0; i < e->leaving_count; i++)
        if (!e->leaving[i].passes)
            add_pair(l, segment, e->leaving[i].segment);
    for (nl_index i = 0; i < e->dot_count; i++)
        add_pair(l, segment, e->dots[i]);
}

static void pair_starting(lister *l, const nl_ray *own, const nl_ray *end) {
    const nl_segment *segments = l->request->segments;
    for (const nl_ray *other = own + 1; other < end; other++)
        if (!other->passes && !(l->request->skips_equal &&
                                nl_same_ends(segments[own->segment], segments[other->segment])))
            add_pair(l, own->segment, other->segment);
}

static nearlab_status list_pairs(void *context, const nl_sweep_event *e) {
    lister *l = context;
    l->event = e;
    l->is_rounded = false;
    for (nl_index first = 0, end; first < e->arriving_count; first = end) {
        end = nl_end_of_overlap(e->arriving, e->arriving_count, first);
        for (nl_index i = first; i < end; i++)
            if (e->arriving[i].passes)
                pair_passing(l, i, first, end);
    }
    for (nl_index first = 0, end; first < e->leaving_count; first = end) {
        end = nl_end_of_overlap(e->leaving, e->leaving_count, first);
        for (nl_index i = first; i < end; i++)
            if (!e->leaving[i].passes)
                pair_starting(l, e->leaving + i, e->leaving + end);
    }
    return l->request->found.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

nearlab_status nl_crossings_by_sweep(nl_job *job, nl_sweep_solver *sweep,
                                     nl_crossings_request *request) {
    lister l = {job, request};
    return sweep(job, &(nl_sweep_request){request->segments, request->count, list_pairs, &l});
}
