/* `bsp`: part the places by lines in any direction, and search the query's side first. A line is
 * given by two points with double coordinates, so `orient` tells the sides apart exactly. It passes
 * through the median across a random direction. If that leaves more than three quarters on one
 * side, a vertical line halves them instead, so the tree is less than 70 deep.
 *
 * Invariant: the far side is left out only if its line is farther than an upper bound on the
 * distance that the query still wants.
 *
 * Fuchs, Kedem and Naylor, "On visible surface generation by a priori tree structures", searched as
 * in Kobbelt's slides "Datenstrukturen und Algorithmen". */
#include "algos/core/random.h"
#include "algos/neighbours/search/results_tmpl.h"
#include "algos/neighbours/search/trees/ann_by_search.h"
#include "algos/neighbours/search/trees/site_tree.h"
#include "predicates/constructions/distance.h"

/* The first `left_count` of its places are left of the line or on it, and the others right of it or
 * on it. The node of the left side, if it needs one, is the next. */
typedef struct node {
    nl_point from, to;
    nl_index left_count, right_node;
} node;

typedef struct bsp_tree {
    nl_places places;
    node *nodes;
    nl_index count, leaf_size;
    uint64_t random;
} bsp_tree;

/* Rounding here can affect the tree's shape, but no answer. False if it gives no line. */
static bool choose_line(bsp_tree *tree, const nl_entry *entries, nl_index count, node *line) {
    enum { SAMPLE_SIZE = 15 };
    nl_entry sample[SAMPLE_SIZE];
    const nl_point a = entries[nl_random_below(&tree->random, count)].at,
                   b = entries[nl_random_below(&tree->random, count)].at;
    const nl_point along = {b.x - a.x, b.y - a.y};
    const double size = fabs(along.x) + fabs(along.y);
    for (int i = 0; i < SAMPLE_SIZE; i++) {
        const nl_index chosen = nl_random_below(&tree->random, count);
        const nl_point p = entries[chosen].at;
        const double height = (p.x - a.x) * (along.x / size) + (p.y - a.y) * (along.y / size);
        sample[i] = (nl_entry){{isnan(height) ? 0 : height, 0}, chosen};
    }
    nl_select_entry(sample, SAMPLE_SIZE, SAMPLE_SIZE / 2, NL_X);
    line->from = entries[sample[SAMPLE_SIZE / 2].index].at;
    line->to = (nl_point){line->from.x - along.y, line->from.y + along.x};
    return isfinite(line->to.x) && isfinite(line->to.y) && !nl_same_place(line->from, line->to);
}

static bool try_slanted_line(nl_kernel *kernel, bsp_tree *tree, nl_entry *entries, nl_index count,
                             node *line) {
    if (!choose_line(tree, entries, count, line))
        return false;
    line->left_count = 0;
    for (nl_index i = 0; i < count; i++) {
        const nl_entry entry = entries[i];
        if (orient(kernel, line->from, line->to, entry.at) >= 0) {
            entries[i] = entries[line->left_count];
            entries[line->left_count++] = entry;
        }
    }
    return line->left_count >= (count + 3) / 4 && count - line->left_count >= (count + 3) / 4;
}

static void build_node(nl_kernel *kernel, bsp_tree *tree, nl_entry *entries, nl_index count) {
    enum { TRIES = 6 };
    if (count <= tree->leaf_size)
        return;
    node *line = &tree->nodes[tree->count++];
    int tries = 0;
    while (tries < TRIES && !try_slanted_line(kernel, tree, entries, count, line))
        tries++;
    if (tries == TRIES) {
        nl_select_entry(entries, count, count / 2, NL_X);
        const double x = entries[count / 2].at.x;
        *line = (node){{x, 0}, {x, 1}, count / 2};
    }
    build_node(kernel, tree, entries, line->left_count);
    line->right_node = tree->count;
    build_node(kernel, tree, entries + line->left_count, count - line->left_count);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    bsp_tree *tree = nl_allocate_zeroed(&job->memory, 1, sizeof *tree);
    if (!tree || !nl_list_places(&job->memory, request, &tree->places) ||
        !(tree->nodes = nl_allocate(&job->memory, tree->places.count, sizeof *tree->nodes)))
        return NEARLAB_NO_MEMORY;
    tree->leaf_size = (nl_index)job->parameters[0];
    build_node(&job->kernel, tree, tree->places.entries, tree->places.count);
    return nl_keep_search(job, request, tree);
}

/* Whether the query may want a point on that side of the line, or on it: 1 is the left. The sides
 * of a box may be infinite, and are drawn in to the last doubles. */
static bool box_reaches(const nl_query *q, const node *line, int side) {
    for (int corner = 0; corner < 4; corner++) {
        const nl_point p = nl_nearest_in_box((nl_box){{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}},
                                             nl_box_corner(q->request->box, corner));
        if (side * orient(q->kernel, line->from, line->to, p) >= 0)
            return true;
    }
    return false;
}

static bool disc_reaches(const nl_query *q, const node *line) {
    const double reach = is_full(q)
                             ? nl_distance(q->point.at, q->found[0].at) * NL_SLACK + DBL_TRUE_MIN
                             : q->request->radius;
    return isinf(reach) ||
           near_line(q->kernel, q->point.at, line->from, line->to, nl_length_operand(reach)) >= 0;
}

static void visit(const bsp_tree *tree, nl_query *q, nl_index position, const nl_entry *entries,
                  nl_index count) {
    tally(q->kernel, NL_NODES_VISITED, 1);
    if (count <= tree->leaf_size) {
        for (nl_index i = 0; i < count; i++)
            offer_equal_points(q, entries[i], tree->places.next_equal);
        return;
    }
    const node *line = &tree->nodes[position];
    const bool is_box = q->request->kind == NL_IN_BOX;
    const int own_side =
        is_box || orient(q->kernel, line->from, line->to, q->point.at) >= 0 ? 1 : -1;
    for (int turn = 0, side = own_side; turn < 2; turn++, side = -side) {
        if (is_box ? !box_reaches(q, line, side) : side != own_side && !disc_reaches(q, line))
            continue;
        if (side > 0)
            visit(tree, q, position + 1, entries, line->left_count);
        else
            visit(tree, q, line->right_node, entries + line->left_count, count - line->left_count);
    }
}

static void find(const void *structure, nl_query *q) {
    const bsp_tree *tree = structure;
    visit(tree, q, 0, tree->places.entries, tree->places.count);
    sort_results(q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request,
                             (nl_query_method){find, request->search->structure, cut_results});
}

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    return nl_ann_by_search(job, request, build, answer);
}

NL_ALGORITHM = {
    .name = "bsp",
    .summary = "a binary space partition by lines in any direction",
    .parameters = {NL_LEAF_PARAMETER},
    .needs = NL_BIT(NL_NEAR_LINE),
    .adds_points = true,
    .solvers = {NL_SEARCH_SOLVERS(build, answer), NL_SOLVES(ann, solve_ann)},
};
