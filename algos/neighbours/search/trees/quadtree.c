/* `quadtree`: quarter a square until each part holds few places, and search the parts from the
 * nearest on. A square whose places all lie in one quarter shrinks to it without a node, so there
 * are fewer nodes than twice the places. The tree may still be 2,100 deep, so nothing here
 * recurses.
 *
 * Invariant: a node is left out only if the query wants no point that the box of its places could
 * hold.
 *
 * Finkel and Bentley, "Quad trees: a data structure for retrieval on composite keys", as in
 * Kobbelt's slides "Datenstrukturen und Algorithmen". */
#include "algos/neighbours/search/results_tmpl.h"
#include "algos/neighbours/search/trees/ann_by_search.h"
#include "algos/neighbours/search/trees/site_tree.h"

typedef struct node {
    nl_box square, box;
    nl_index first, count;
    nl_index first_child, child_count, parent;
} node;

typedef struct quadtree {
    nl_places places;
    node *nodes; /* the root first, and each node's children side by side */
    size_t count, capacity;
} quadtree;

/* What is above it goes to the upper half. It parts any two doubles in the end. */
static double middle_of(double low, double high) {
    const double middle = low / 2 + high / 2;
    return middle >= low && middle < high ? middle : low;
}

static nl_point centre_of(nl_box square) {
    return (nl_point){middle_of(square.low.x, square.high.x),
                      middle_of(square.low.y, square.high.y)};
}

/* Bit 0 is set in the east, and bit 1 in the north. */
static unsigned quarter_of(nl_point centre, nl_point p) {
    return (unsigned)(p.x > centre.x) | (unsigned)(p.y > centre.y) << 1;
}

static nl_box quarter_at(nl_box square, unsigned quarter) {
    const nl_point centre = centre_of(square);
    *(quarter & 1 ? &square.low.x : &square.high.x) = centre.x;
    *(quarter & 2 ? &square.low.y : &square.high.y) = centre.y;
    return square;
}

static bool add_node(quadtree *tree, nl_memory *memory, node added) {
    if (!(tree->nodes = nl_grow(memory, tree->nodes, tree->count, &tree->capacity, sizeof added)))
        return false;
    const nl_entry *entries = tree->places.entries + added.first;
    added.box = (nl_box){entries[0].at, entries[0].at};
    for (nl_index i = 1; i < added.count; i++)
        added.box = nl_box_with(added.box, entries[i].at);
    tree->nodes[tree->count++] = added;
    return true;
}

/* Moves those in the quarter to the front, and returns how many they are. */
static nl_index gather_quarter(nl_entry *entries, nl_index count, nl_point centre,
                               unsigned quarter) {
    nl_index gathered = 0;
    for (nl_index i = 0; i < count; i++) {
        const nl_entry entry = entries[i];
        if (quarter_of(centre, entry.at) == quarter) {
            entries[i] = entries[gathered];
            entries[gathered++] = entry;
        }
    }
    return gathered;
}

static bool split(quadtree *tree, nl_memory *memory, nl_index position) {
    node whole = tree->nodes[position];
    for (unsigned only; (only = quarter_of(centre_of(whole.square), whole.box.low)) ==
                        quarter_of(centre_of(whole.square), whole.box.high);)
        whole.square = quarter_at(whole.square, only);
    whole.first_child = (nl_index)tree->count;
    for (nl_index quarter = 0, first = whole.first; quarter < 4; quarter++) {
        const nl_index count =
            gather_quarter(tree->places.entries + first, whole.first + whole.count - first,
                           centre_of(whole.square), quarter);
        if (count > 0 && !add_node(tree, memory,
                                   (node){quarter_at(whole.square, quarter), .first = first,
                                          .count = count, .parent = position}))
            return false;
        whole.child_count += count > 0;
        first += count;
    }
    tree->nodes[position] = whole;
    return true;
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    quadtree *tree = nl_allocate_zeroed(&job->memory, 1, sizeof *tree);
    if (!tree || !nl_list_places(&job->memory, request, &tree->places) ||
        (request->count > 0 && !add_node(tree, &job->memory, (node){.count = tree->places.count})))
        return NEARLAB_NO_MEMORY;
    if (tree->count > 0) {
        const nl_box box = tree->nodes[0].box;
        const double side = nl_longer_side(box);
        tree->nodes[0].square = nl_box_with(
            box, (nl_point){nl_min(box.low.x + side, DBL_MAX), nl_min(box.low.y + side, DBL_MAX)});
    }
    for (nl_index i = 0; i < tree->count; i++)
        if (tree->nodes[i].count > job->parameters[0] && !split(tree, &job->memory, i))
            return NEARLAB_NO_MEMORY;
    return nl_keep_search(job, request, tree);
}

/* The child that is nearest to p. The others follow it round in turn. */
static nl_index first_to_visit(const quadtree *tree, const node *parent, nl_point p) {
    nl_index nearest = parent->first_child;
    for (nl_index i = nearest + 1; i < parent->first_child + parent->child_count; i++)
        nearest = nl_gap_to_box(tree->nodes[i].box, p) < nl_gap_to_box(tree->nodes[nearest].box, p)
                      ? i
                      : nearest;
    return nearest;
}

/* The next node after all that lie below this one, or 0 at the end. */
static nl_index after(const quadtree *tree, nl_index position, nl_point p) {
    for (; position != 0; position = tree->nodes[position].parent) {
        const node *parent = &tree->nodes[tree->nodes[position].parent];
        const nl_index next =
            parent->first_child + (position + 1 - parent->first_child) % parent->child_count;
        if (next != first_to_visit(tree, parent, p))
            return next;
    }
    return 0;
}

static void find(const void *structure, nl_query *q) {
    const quadtree *tree = structure;
    nl_index position = 0;
    do {
        const node *here = &tree->nodes[position];
        const bool is_wanted = wants_from(q, here->box, 0);
        tally(q->kernel, NL_NODES_VISITED, 1);
        for (nl_index i = 0; is_wanted && here->child_count == 0 && i < here->count; i++)
            offer_equal_points(q, tree->places.entries[here->first + i], tree->places.next_equal);
        position = is_wanted && here->child_count > 0 ? first_to_visit(tree, here, q->point.at)
                                                      : after(tree, position, q->point.at);
    } while (position != 0);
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
    .name = "quadtree",
    .summary = "a compressed quadtree",
    .parameters = {NL_LEAF_PARAMETER},
    .takes_metrics = true,
    .solvers = {NL_SEARCH_SOLVERS(build, answer), NL_SOLVES(ann, solve_ann)},
};
