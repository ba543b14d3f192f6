/* `sweep`: a plane sweeps along the first axis. The points within the least distance so far behind
 * it are active, and a new point need be set only against those in a small box. The book leaves the
 * structure for that box open. Here it is a k-d tree over the other axes, whose nodes count their
 * active points.
 *
 * Invariant: the best pair is the closest among the points that the plane has passed.
 *
 * Section 2.4.1 of Klein, "Algorithmische Geometrie". */
#include "algos/core/merge_sort.h"
#include "algos/space/kd_tree.h"
#include "algos/space/pairs.h"
#include "algos/space/task.h"
#include "predicates/constructions/metric_distance.h"

enum { LEAF_SIZE = 4 };

typedef struct sweep {
    nl_job *job;
    const nl_cloud *points;
    nl_cloud projected;
    nl_space_tree tree;
    nl_index *leaf_of; /* by point */
    bool *is_active;   /* likewise */
    nl_index *actives; /* by node */
    nl_index *pending;
    nl_link best;
    double reach; /* at least its distance. Rounding is monotonic, so a computed difference that
                     exceeds it does so exactly */
} sweep;

static bool is_lower(void *context, nl_index first, nl_index second) {
    const nl_cloud *points = context;
    return nl_is_lower(nl_row(points, first), nl_row(points, second), points->dimension);
}

static void offer(sweep *s, nl_index a, nl_index b) {
    const nl_link link = {nl_cloud_point(s->points, a), nl_cloud_point(s->points, b)};
    if (!nl_is_before(&s->job->kernel, &link, &s->best))
        return;
    s->best = link;
    s->reach = nl_surely_above(nl_space_distance(nl_job_space(s->job), link.from, link.to));
}

static void set_active(const sweep *s, nl_index point, bool is_active) {
    s->is_active[point] = is_active;
    for (nl_index node = s->leaf_of[point];; node = s->tree.nodes[node].parent) {
        s->actives[node] += is_active ? 1 : UINT32_MAX;
        if (node == 0)
            break;
    }
}

static bool is_in_reach(const sweep *s, const double *at, const double *low, const double *high) {
    size_t axis = 0;
    while (axis < s->tree.dimension &&
           nl_max(low[axis] - at[axis], at[axis] - high[axis]) <= s->reach)
        axis++;
    return axis == s->tree.dimension;
}

static void offer_box(sweep *s, nl_index point) {
    const double *at = nl_row(&s->projected, point);
    s->pending[0] = 0;
    for (size_t count = 1; count > 0;) {
        const nl_index number = s->pending[--count];
        const nl_space_node *node = &s->tree.nodes[number];
        const double *box = nl_box_of_node(&s->tree, number);
        if (s->actives[number] == 0 || !is_in_reach(s, at, box, box + s->tree.dimension))
            continue;
        s->job->kernel.tallies[NL_NODES_VISITED]++;
        for (nl_index half = 0; node->children && half < 2; half++)
            s->pending[count++] = node->children + half;
        for (nl_index i = node->first; !node->children && i < node->first + node->count; i++) {
            const nl_index other = s->tree.label[i];
            const double *its = nl_row(&s->projected, other);
            if (s->is_active[other] && is_in_reach(s, at, its, its))
                offer(s, other, point);
        }
    }
}

/* False without memory. A single axis is its own projection. */
static bool build_status(sweep *s) {
    nl_memory *memory = &s->job->memory;
    s->projected = *s->points;
    s->projected.coordinates += s->points->dimension > 1;
    s->projected.dimension -= s->points->dimension > 1;
    if (!nl_space_tree_build(s->job, &s->projected,
                             (nl_tree_shape){.leaf_size = LEAF_SIZE, .cuts_piles = true}, &s->tree))
        return false;
    s->leaf_of = nl_allocate(memory, s->points->count, sizeof *s->leaf_of);
    s->is_active = nl_allocate_zeroed(memory, s->points->count, sizeof *s->is_active);
    s->actives = nl_allocate_zeroed(memory, s->tree.node_count, sizeof *s->actives);
    s->pending = nl_allocate(memory, s->tree.depth + 2, sizeof *s->pending);
    if (!s->leaf_of || !s->is_active || !s->actives || !s->pending)
        return false;
    for (nl_index number = 0; number < s->tree.node_count; number++) {
        const nl_space_node *node = &s->tree.nodes[number];
        for (nl_index i = node->first; !node->children && i < node->first + node->count; i++)
            s->leaf_of[s->tree.label[i]] = number;
    }
    return true;
}

/* Equal points would crowd the box. They follow each other in the order, and end the search. */
static nearlab_status solve(nl_job *job, const nl_cloud *points, nearlab_pair *pair) {
    nl_cloud own = *points;
    sweep s = {.job = job, .points = points, .best = nl_no_link, .reach = HUGE_VAL};
    const nl_index *order =
        nl_sorted_indexes(&job->memory, (nl_index)points->count, is_lower, &own);
    if (!order || !build_status(&s))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    for (size_t i = 1; i < points->count; i++)
        if (nl_same_coordinates(nl_row(points, order[i - 1]), nl_row(points, order[i]),
                                points->dimension))
            offer(&s, order[i - 1], order[i]);
    const bool has_equal_points = s.best.from.at;
    for (size_t next = 0, oldest = 0; !has_equal_points && next < points->count; next++) {
        for (; *nl_row(points, order[next]) - *nl_row(points, order[oldest]) > s.reach; oldest++)
            set_active(&s, order[oldest], false);
        offer_box(&s, order[next]);
        set_active(&s, order[next], true);
    }
    *pair = nl_ends_of(&s.best);
    return s.best.from.at ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a sweep plane, with a k-d tree of the points behind it",
    .solvers = {NL_SOLVES(cloud_closest, solve)},
};
