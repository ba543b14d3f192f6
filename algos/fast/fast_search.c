/* Queries, tuned: in spatial order, in the tree of cells. Estimates make a shortlist, and the
 * kernel settles only what they leave in doubt.
 *
 * Boxes fit a curve badly, so a query far from points on one must look at many leaves. Once that
 * has cost as much as building Birn's vertex hierarchy would, the hierarchy is built and takes over
 * the search for the one nearest point. */
#include "algos/fast/shortlist.h"
#include "algos/query/finds.h"
#include "algos/query/vertex_hierarchy.h"

enum {
    USUAL_LEAVES = 8,
    BUILDING_LEAVES_PER_POINT = 8,
    MOST_PROBES = 64,
    WORTH_COUNTING_WHOLE = 64
};

typedef struct fast_search {
    nl_cell_tree tree;
    pthread_mutex_t lock; /* over the rest */
    double wasted_leaves;
    nl_graph hierarchy; /* its sites are null until it is built */
} fast_search;

static bool is_all_within(const nl_finder *f, nl_box box) {
    for (int corner = 0; corner < 4; corner++)
        if (!is_within(f, nl_box_corner(box, corner)))
            return false;
    return true;
}

/* A query on the edge of a cell's box may be a point of that cell or of another. */
static bool can_count_whole(const nl_finder *f, const nl_cell *cell) {
    const nl_box box = cell->box, query = {f->query.at, f->query.at};
    return f->question->counts && cell->count >= WORTH_COUNTING_WHOLE &&
           (!f->question->each_point || !nl_boxes_meet(box, query) ||
            nl_box_surrounds(box, query) || nl_same_place(box.low, box.high)) &&
           is_all_within(f, box);
}

static void visit(const nl_cell_tree *tree, nl_finder *f, const nl_cell *cell) {
    if (!wants_from(f, cell->box, 0))
        return;
    if (can_count_whole(f, cell)) {
        f->count += cell->count - (f->question->each_point && nl_box_holds(cell->box, f->query.at));
    } else if (cell->children) {
        const nl_point p = f->query.at;
        const bool second_first =
            f->question->k && closer(f->kernel, p, nl_nearest_in_box(cell->children[1].box, p),
                                     nl_nearest_in_box(cell->children[0].box, p)) > 0;
        visit(tree, f, &cell->children[second_first]);
        visit(tree, f, &cell->children[!second_first]);
    } else {
        for (nl_index i = cell->first; i < cell->first + cell->count; i++)
            if (!offer(f, (nl_entry){tree->at[i], tree->label[i]}) && cell->count > NL_LEAF_SIZE)
                break; /* the rest of a pile is no better */
    }
}

static bool takes_shortlist(const nl_question *q) {
    return q->task == NL_TASK_KNN ? q->k <= NL_SHORTLIST_MOST_K
                                  : q->task == NL_TASK_WITHIN && !q->counts;
}

static void find(const void *structure, nl_finder *f) {
    const nl_cell_tree *tree = structure;
    const nl_question *q = f->question;
    const nl_cell *start = f->place ? f->place : tree->root;
    nl_shortlist list;
    if (!takes_shortlist(q) ||
        !NL_FOR_ISA(nl_make_shortlist, f->kernel->isa)(tree, q, f->query, &start, &list)) {
        visit(tree, f, tree->root);
        sort_finds(f);
        return;
    }
    f->place = start;
    for (nl_index i = 0; i < list.count; i++) {
        const nl_entry entry = {tree->at[list.position[i]], tree->label[list.position[i]]};
        if (q->k || q->radius * q->radius > surely_beyond(list.estimate[i]) ||
            is_within(f, entry.at))
            nl_finder_add(f, entry);
    }
    if (!list.is_ordered)
        sort_finds(f);
    f->count = q->k && q->k < f->count ? q->k : f->count;
}

/* How many leaves a query needs beyond the usual, on average over a sample. */
static double excess_leaves(const nl_job *job, const nl_cell_tree *tree) {
    const nl_index probes =
        1 + (job->count / MOST_PROBES < MOST_PROBES ? job->count / MOST_PROBES : MOST_PROBES - 1);
    double leaves = 0;
    for (nl_index i = 0; i < probes; i++) {
        const nl_entry query = {job->points[(size_t)i * job->count / probes], NEARLAB_NONE};
        const nl_cell *start = tree->root;
        nl_shortlist list;
        NL_FOR_ISA(nl_make_shortlist, job->kernel.isa)(tree, job->question, query, &start, &list);
        leaves += list.leaves_scanned;
    }
    return leaves / probes - USUAL_LEAVES;
}

/* For a moment the job's points are the index's, and not the queries. */
static nearlab_status add_hierarchy(nl_job *job, fast_search *index) {
    const nl_point *queries = job->points;
    const nl_index query_count = job->count;
    job->points = job->question->search->points;
    job->count = job->question->search->count;
    nl_graph graph;
    const nearlab_status status = build_vertex_hierarchy(job, true, &graph);
    job->points = queries;
    job->count = query_count;
    if (status == NEARLAB_OK) {
        nl_graph_keep(&job->heap, job->question->search->heap, &graph);
        index->hierarchy = graph;
    }
    return status;
}

static nearlab_status answer(nl_job *job) {
    const nl_question *q = job->question;
    fast_search *index = q->search->structure;
    const double excess = q->k == 1 && !q->each_point && job->count && q->search->count
                              ? excess_leaves(job, &index->tree)
                              : 0;
    if (excess <= 0)
        return nl_answer_queries(job, find, &index->tree, true);
    pthread_mutex_lock(&index->lock);

    index->wasted_leaves += excess * job->count;
    const bool pays = index->wasted_leaves > (double)BUILDING_LEAVES_PER_POINT * q->search->count;
    const nearlab_status status =
        pays && !index->hierarchy.sites.at ? add_hierarchy(job, index) : NEARLAB_OK;
    pthread_mutex_unlock(&index->lock);
    if (status != NEARLAB_OK)
        return status;
    return pays ? nl_answer_queries(job, find_in_vertex_hierarchy, &index->hierarchy, true)
                : nl_answer_queries(job, find, &index->tree, true);
}

static nearlab_status build(nl_job *job) {
    fast_search *index = nl_allocate(&job->heap, 1, sizeof *index);
    if (!index)
        return NEARLAB_NO_MEMORY;
    *index = (fast_search){.lock = PTHREAD_MUTEX_INITIALIZER};
    return job->count == 0 || nl_cells_build(job, job->points, job->count, &index->tree)
               ? nl_keep_search(job, index)
               : NEARLAB_NO_MEMORY;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "a radix-built tree, or the vertex hierarchy where that tree collapses",
    .arithmetic = &arithmetic,
    .solve = {NL_SEARCH_SOLVERS(build, answer)},
};
