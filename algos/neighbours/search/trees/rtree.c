/* `rtree`: search an R-tree (spatial/rtree.h) from the top down, the children in order of MINDIST,
 * the distance to their box. MINMAXDIST is a distance within which a box surely has a point. Both
 * are distances to points with double coordinates, so `closer` compares them exactly.
 *
 * Invariant: a node is left out only if the query wants no point that its box could hold, or if
 * another box surely has a nearer one.
 *
 * Roussopoulos, Kelley and Vincent, "Nearest neighbor queries", after section 3.3 of Birn,
 * "Nächster-Nachbar-Suche mittels Knotenhierarchie in der Delaunay-Triangulierung". */
#include "algos/spatial/rtree.h"
#include "algos/neighbours/search/results_tmpl.h"

static nl_point nearer_of(const nl_query *q, nl_point a, nl_point b) {
    return closer(q->kernel, q->point.at, a, b) >= 0 ? a : b;
}

/* Each side of a tight box touches a point, so one is no farther than either end of a near side. */
static nl_point minmax_corner(const nl_query *q, nl_box box) {
    const bool low_x =
        closer(q->kernel, q->point.at, box.low, (nl_point){box.high.x, box.low.y}) >= 0;
    const bool low_y =
        closer(q->kernel, q->point.at, box.low, (nl_point){box.low.x, box.high.y}) >= 0;
    return nearer_of(q, (nl_point){low_x ? box.low.x : box.high.x, low_y ? box.high.y : box.low.y},
                     (nl_point){low_x ? box.high.x : box.low.x, low_y ? box.low.y : box.high.y});
}

/* Lists the children that may matter, by MINDIST. Pruning by MINMAXDIST holds only for the one
 * nearest point of a given query. */
static nl_index list_branches(const nl_query *q, const nl_rtree_node *node, nl_entry *branches) {
    const bool has_bound = q->request->k == 1 && !q->request->each_point;
    nl_point bound = has_bound ? minmax_corner(q, node->children[0].box) : q->point.at;
    for (nl_index i = 1; has_bound && i < node->count; i++)
        bound = nearer_of(q, bound, minmax_corner(q, node->children[i].box));
    nl_index count = 0;
    for (nl_index i = 0; i < node->count; i++) {
        const nl_point nearest = nl_nearest_in_box(node->children[i].box, q->point.at);
        if (has_bound && closer(q->kernel, q->point.at, bound, nearest) > 0)
            continue;
        nl_index place = count++;
        for (; q->request->k && place > 0 &&
               closer(q->kernel, q->point.at, nearest, branches[place - 1].at) > 0;
             place--)
            branches[place] = branches[place - 1];
        branches[place] = (nl_entry){nearest, i};
    }
    return count;
}

static void visit(nl_query *q, const nl_rtree_node *node) {
    if (!wants_from(q, node->box, node->lowest_index))
        return;
    if (!node->children) {
        for (nl_index i = 0; i < node->count; i++)
            offer(q, node->entries[i]);
        return;
    }
    nl_entry branches[NL_RTREE_FANOUT];
    for (nl_index i = 0, count = list_branches(q, node, branches); i < count; i++)
        visit(q, &node->children[branches[i].index]);
}

static void find(const void *structure, nl_query *q) {
    visit(q, structure);
    sort_results(q);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    nl_rtree_node *root = nl_rtree_build(&job->memory, request->points, request->count);
    return root ? nl_keep_search(job, request, root) : NEARLAB_NO_MEMORY;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request,
                             (nl_query_method){find, request->search->structure, cut_results});
}

NL_ALGORITHM = {
    .name = "rtree",
    .summary = "a bulk-loaded R-tree, pruned by MINDIST and MINMAXDIST",
    .solvers = {NL_SEARCH_SOLVERS(build, answer)},
};
