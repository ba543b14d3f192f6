/* `fast`: branch and bound in the tree of hull_tree.h, the nearer half first. The search goes by
 * estimates, and keeps each segment that may be as near as the best. Only those are compared
 * exactly.
 *
 * Invariant: the nearest segment is no farther than `reach`, unless it is beyond the radius.
 *
 * The distance to a segment is that of section 5.5.2 of Klein, "Algorithmische Geometrie". */
#include "algos/segments/nearest/hull_tree.h"
#include "algos/segments/nearest/ranking_tmpl.h"

typedef struct search {
    nl_kernel *kernel;
    const nl_hull_tree *tree;
    nl_row_batch *batch; /* its scratch has the candidates' positions */
    bool all_ties;
    nl_point query;
    double reach;
    double least; /* no candidate is nearer */
} search;

typedef struct branch {
    size_t node;
    double distance; /* at most that of its nearest segment */
} branch;

static nearlab_status build(nl_job *job, nl_segment_index *index) {
    nl_hull_tree *tree = nl_allocate(&job->memory, 1, sizeof *tree);
    if (!tree ||
        (index->count && !nl_hull_tree_build(&job->memory, index->segments, index->count, tree)))
        return NEARLAB_NO_MEMORY;
    nl_free(&job->memory, index->segments);
    index->segments = NULL;
    index->structure = tree;
    return NEARLAB_OK;
}

NL_INLINE void offer(search *s, nl_index position) {
    const nl_segment_frame *frame = &s->tree->segments[position].frame;
    const nl_size_range distance = nl_distance_range(frame, nl_place_in(frame, s->query));
    if (distance.least > s->reach)
        return;
    if (distance.most < s->least)
        s->batch->scratch.count = 0;
    NL_PUSH(s->batch->memory, s->batch->scratch, position);
    s->reach = nl_min(s->reach, distance.most);
    s->least = nl_min(s->least, distance.least);
}

NL_INLINE branch branch_at(const search *s, size_t node) {
    const nl_point nearest = nl_nearest_in_box(s->tree->boxes[node], s->query);
    const double distance = nl_quick_length(nearest.x - s->query.x, nearest.y - s->query.y);
    return (branch){node, nl_min(distance, DBL_MAX) * (1 - 0x1p-50) - DBL_TRUE_MIN};
}

/* Whether all its segments are equally far, since they are equal or lead away from the query. */
static bool is_one_tie(const search *s, const nl_hull_bound *hull) {
    const nl_box ends = hull->other_ends;
    const nl_point foremost = {s->query.x > hull->hub.x ? ends.high.x : ends.low.x,
                               s->query.y > hull->hub.y ? ends.high.y : ends.low.y};
    return nl_same_place(ends.low, ends.high) ||
           agreement(s->kernel, hull->hub, s->query, hull->hub, foremost) <= 0;
}

/* Boxes that overlap say little about which half is nearer, so hulls have their say too. */
NL_INLINE void sharpen(const search *s, branch *b) {
    const nl_index hull = s->tree->hull_of[b->node];
    if (hull != NEARLAB_NONE && b->distance <= s->reach)
        b->distance = nl_max(b->distance, nl_distance_below(&s->tree->hulls.items[hull], s->query));
}

static bool ends_at_hub(search *s, size_t node) {
    const nl_index position = s->tree->hull_of[node];
    if (position == NEARLAB_NONE || s->all_ties)
        return false;
    const nl_hull_bound *hull = &s->tree->hulls.items[position];
    if (hull->lowest_at_hub == NEARLAB_NONE || !is_one_tie(s, hull))
        return false;
    offer(s, hull->lowest_at_hub);
    return true;
}

static void find_candidates(search *s) {
    const nl_hull_tree *tree = s->tree;
    const size_t first_leaf = (size_t)1 << tree->depth;
    branch waiting[8 * sizeof(nl_index)] = {{.node = 1}};
    for (size_t count = 1; count > 0; count--) {
        branch next = waiting[count - 1];
        while (next.distance <= s->reach && next.node < first_leaf && !ends_at_hub(s, next.node)) {
            branch halves[] = {branch_at(s, 2 * next.node), branch_at(s, 2 * next.node + 1)};
            sharpen(s, &halves[0]);
            sharpen(s, &halves[1]);
            const bool is_second_nearer = halves[1].distance < halves[0].distance;
            next = halves[is_second_nearer];
            waiting[count - 1] = halves[!is_second_nearer];
            count += waiting[count - 1].distance <= s->reach;
        }
        if (next.distance > s->reach || next.node < first_leaf)
            continue;
        const nl_index end = nl_first_in_leaf(tree, next.node - first_leaf + 1);
        for (nl_index i = nl_first_in_leaf(tree, next.node - first_leaf); i < end; i++)
            offer(s, i);
    }
}

static void answer(const void *context, nl_kernel *kernel, nl_range queries, nl_row_batch *batch) {
    const nl_nearest_segment_request *request = context;
    search s = {kernel, request->index->structure, batch, request->all_ties};
    for (size_t q = queries.first; q < queries.end; q++) {
        s.query = request->queries[q];
        s.reach = request->radius;
        s.least = HUGE_VAL;
        batch->scratch.count = 0;
        find_candidates(&s);
        ranking r = {kernel, s.query, batch->scratch.items};
        for (size_t i = 0; i < batch->scratch.count; i++) {
            const nl_tree_segment *found = &s.tree->segments[batch->scratch.items[i]];
            consider(&r, (nl_segment){found->frame.start, found->high}, found->index);
        }
        add_rows(&r, request, q, batch);
    }
}

static nearlab_status solve(nl_job *job, const nl_nearest_segment_request *request) {
    return answer_all(job, request, answer);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "branch and bound in a tree of boxes and convex hulls",
    .solvers = {NL_SOLVES(segment_index, build), NL_SOLVES(nearest_segment, solve)},
};
