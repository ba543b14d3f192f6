/* Queries in an R-tree, with the pruning of section 3.3 of Birn's report. MINDIST and MINMAXDIST
 * are distances to points with double coordinates, so `closer` compares them exactly. */
#include "algos/query/finds.h"
#include "algos/tree/rtree.h"

static nl_point nearer_of(const nl_finder *f, nl_point a, nl_point b) {
    return closer(f->kernel, f->query.at, a, b) >= 0 ? a : b;
}

/* Each side of a tight box touches a point, so one is no farther than either end of a near side. */
static nl_point minmax_corner(const nl_finder *f, nl_box box) {
    const bool low_x =
        closer(f->kernel, f->query.at, box.low, (nl_point){box.high.x, box.low.y}) >= 0;
    const bool low_y =
        closer(f->kernel, f->query.at, box.low, (nl_point){box.low.x, box.high.y}) >= 0;
    return nearer_of(f, (nl_point){low_x ? box.low.x : box.high.x, low_y ? box.high.y : box.low.y},
                     (nl_point){low_x ? box.high.x : box.low.x, low_y ? box.low.y : box.high.y});
}

/* Lists the children that may matter, by MINDIST. The first rule holds only for the one nearest. */
static nl_index list_branches(const nl_finder *f, const nl_rtree_node *node, nl_entry *branches) {
    const bool has_bound = f->question->k == 1 && !f->question->each_point;
    nl_point bound = has_bound ? minmax_corner(f, node->children[0].box) : f->query.at;
    for (nl_index i = 1; has_bound && i < node->count; i++)
        bound = nearer_of(f, bound, minmax_corner(f, node->children[i].box));
    nl_index count = 0;
    for (nl_index i = 0; i < node->count; i++) {
        const nl_point nearest = nl_nearest_in_box(node->children[i].box, f->query.at);
        if (has_bound && closer(f->kernel, f->query.at, bound, nearest) > 0)
            continue;
        nl_index place = count++;
        for (; f->question->k && place > 0 &&
               closer(f->kernel, f->query.at, nearest, branches[place - 1].at) > 0;
             place--)
            branches[place] = branches[place - 1];
        branches[place] = (nl_entry){nearest, i};
    }
    return count;
}

static void visit(nl_finder *f, const nl_rtree_node *node) {
    if (!wants_from(f, node->box, node->lowest_index))
        return;
    if (!node->children) {
        for (nl_index i = 0; i < node->count; i++)
            offer(f, node->entries[i]);
        return;
    }
    nl_entry branches[NL_RTREE_FANOUT];
    for (nl_index i = 0, count = list_branches(f, node, branches); i < count; i++)
        visit(f, &node->children[branches[i].index]);
}

static void find(const void *structure, nl_finder *f) {
    visit(f, structure);
    sort_finds(f);
}

static nearlab_status build(nl_job *job) {
    nl_rtree_node *root = nl_rtree_build(&job->heap, job->points, job->count);
    return root ? nl_keep_search(job, root) : NEARLAB_NO_MEMORY;
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find, job->question->search->structure, false);
}

NL_ALGORITHM = {
    .name = "rtree",
    .summary = "a bulk-loaded R-tree, pruned by MINDIST and MINMAXDIST",
    .arithmetic = &arithmetic,
    .solve = {NL_SEARCH_SOLVERS(build, answer)},
};
