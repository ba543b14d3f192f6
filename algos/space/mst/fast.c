/* `fast`: in each round every component takes its shortest link to another. Each point searches a
 * k-d tree for a link that beats its component's best, and passes over the nodes that lie within
 * the component. A link that it found stays its best until it leads into its own component, and a
 * search in vain leaves a lower bound.
 *
 * Invariant: the links taken so far are a forest within the tree.
 *
 * Boruvka, "O jistem problemu minimalnim"; Bentley and Friedman, "Fast algorithms for constructing
 * minimal spanning trees in coordinate spaces". */
#include "algos/mst/disjoint_sets.h"
#include "algos/space/kd_tree.h"
#include "algos/space/mst/edges.h"
#include "algos/space/task.h"

enum { LEAF_SIZE = 12 };

#define MIXED NEARLAB_NONE /* as a node's component */

typedef struct member {
    nl_index leaf;
    nl_index nearest; /* the position of its nearest in another component, or NEARLAB_NONE */
    double least;     /* the estimate of a link that is no longer than that one */
} member;

typedef struct best_link {
    nl_link link;
    nl_index from, to; /* positions */
} best_link;

typedef struct forest {
    nl_kernel *kernel;
    const nl_space *space;
    nl_space_tree tree;
    member *members; /* by position, as are the next two */
    int32_t *parent;
    nl_index *component; /* numbered anew in each round */
    nl_index *node_component;
    best_link *best; /* by component */
    nl_index *pending;
    double *place;
    nl_link *links;
    nl_index link_count;
} forest;

static nl_space_point point_at(const forest *f, nl_index position) {
    return nl_point_in_leaf(&f->tree, &f->tree.nodes[f->members[position].leaf], position);
}

NL_INLINE bool offer(const forest *f, best_link *best, best_link offered) {
    const bool is_better = nl_is_before_by_estimates(f->kernel, &offered.link, &best->link);
    if (is_better)
        *best = offered;
    return is_better;
}

/* In a pile, only the first point of another component matters. */
static void offer_leaf(const forest *f, const nl_space_node *leaf, nl_index from,
                       nl_space_point p) {
    const nl_index own = f->component[from];
    for (nl_index to = leaf->first; to < leaf->first + leaf->count; to++) {
        if (f->component[to] == own)
            continue;
        const nl_link link = nl_link_between(f->space, p, nl_point_in_leaf(&f->tree, leaf, to));
        offer(f, &f->best[own], (best_link){link, from, to});
        if (leaf->is_pile)
            break;
    }
}

static bool may_hold_better(const forest *f, nl_index node, nl_space_point p, const nl_link *best) {
    const size_t dimension = f->tree.dimension;
    const double gap = nl_gap_estimate(f->space, p, nl_box_of_node(&f->tree, node));
    return gap <= nl_beyond(dimension, best->estimate) &&
           (nl_beyond(dimension, gap) < best->estimate ||
            nl_is_before_near_tie(
                f->kernel, &(nl_link){p, nl_nearest_of_node(&f->tree, f->space, node, p, f->place)},
                best));
}

static void search_subtree(const forest *f, nl_index root, nl_index from, nl_space_point p) {
    const nl_index own = f->component[from];
    f->pending[0] = root;
    for (size_t count = 1; count > 0;) {
        const nl_index number = f->pending[--count];
        const nl_space_node *node = &f->tree.nodes[number];
        if (f->node_component[number] == own || !may_hold_better(f, number, p, &f->best[own].link))
            continue;
        if (!node->children) {
            offer_leaf(f, node, from, p);
            continue;
        }
        const nl_index nearer = nl_nearer_child(node, p);
        f->pending[count++] = nl_other_child(nearer);
        f->pending[count++] = nearer;
    }
}

/* From the point's leaf upward, until its ball lies within a box. */
static void search(const forest *f, nl_index from) {
    member *own = &f->members[from];
    const best_link *best = &f->best[f->component[from]];
    const nl_space_point p = point_at(f, from);
    search_subtree(f, own->leaf, from, p);
    for (nl_index node = own->leaf;
         node > 0 && nl_margin_estimate(f->space, p, nl_box_of_node(&f->tree, node)) <=
                         nl_beyond(f->tree.dimension, best->link.estimate);
         node = f->tree.nodes[node].parent)
        search_subtree(f, nl_other_child(node), from, p);
    own->nearest = best->from == from ? best->to : NEARLAB_NONE;
    own->least = best->link.estimate;
}

/* Returns how many there are. */
static nl_index number_components(const forest *f) {
    nl_index count = 0;
    for (nl_index i = 0; i < f->tree.count; i++)
        if (f->parent[i] < 0)
            f->component[i] = count++;
    for (nl_index i = 0; i < f->tree.count; i++)
        f->component[i] = f->component[nl_root_of(f->parent, i)];
    for (size_t number = f->tree.node_count; number-- > 0;) {
        const nl_space_node *node = &f->tree.nodes[number];
        const nl_index *parts =
            node->children ? f->node_component + node->children : f->component + node->first;
        f->node_component[number] = parts[0];
        for (nl_index i = 1; i < (node->children ? 2 : node->count); i++)
            f->node_component[number] = parts[i] == parts[0] ? f->node_component[number] : MIXED;
    }
    return count;
}

/* In the tree's order, a component's best could improve a little with every point. So a sparse
 * sample goes first, and then ever denser ones. */
static void search_where_needed(const forest *f) {
    enum { DENSER = 16, SPARSEST = DENSER * DENSER * DENSER };
    for (size_t step = SPARSEST; step > 0; step /= DENSER) {
        for (size_t from = 0; from < f->tree.count; from += step) {
            const member *own = &f->members[from];
            const bool had_turn = step < SPARSEST && from % (DENSER * step) == 0;
            if (!had_turn && own->nearest == NEARLAB_NONE &&
                own->least <=
                    nl_beyond(f->tree.dimension, f->best[f->component[from]].link.estimate))
                search(f, (nl_index)from);
        }
    }
}

static void find_best_links(const forest *f) {
    for (nl_index from = 0; from < f->tree.count; from++) {
        const nl_index to = f->members[from].nearest;
        if (to != NEARLAB_NONE && f->component[to] != f->component[from])
            offer(f, &f->best[f->component[from]],
                  (best_link){
                      {point_at(f, from), point_at(f, to), f->members[from].least}, from, to});
        else
            f->members[from].nearest = NEARLAB_NONE;
    }
    search_where_needed(f);
}

/* False if it has joined none, which takes an inexact arithmetic. */
static bool run_round(forest *f) {
    const nl_index count = number_components(f), before = f->link_count;
    for (nl_index i = 0; i < count; i++)
        f->best[i] = (best_link){nl_no_link, NEARLAB_NONE, NEARLAB_NONE};
    find_best_links(f);
    for (const best_link *best = f->best; best < f->best + count; best++)
        if (best->link.from.at && nl_unite(f->parent, best->from, best->to))
            f->links[f->link_count++] = best->link;
    return f->link_count > before;
}

static bool plant(nl_job *job, const nl_cloud *points, forest *f) {
    nl_memory *memory = &job->memory;
    const size_t count = points->count;
    if (!nl_space_tree_build(job, points,
                             (nl_tree_shape){.discriminator = NL_GRID, .leaf_size = LEAF_SIZE},
                             &f->tree))
        return false;
    f->members = nl_allocate(memory, count, sizeof *f->members);
    f->parent = nl_allocate(memory, count, sizeof *f->parent);
    f->component = nl_allocate(memory, count, sizeof *f->component);
    f->node_component = nl_allocate(memory, f->tree.node_count, sizeof *f->node_component);
    f->best = nl_allocate(memory, count, sizeof *f->best);
    f->pending = nl_allocate(memory, f->tree.depth + 2, sizeof *f->pending);
    f->place = nl_allocate(memory, points->dimension, sizeof *f->place);
    f->links = nl_allocate(memory, count, sizeof *f->links);
    if (!f->members || !f->parent || !f->component || !f->node_component || !f->best ||
        !f->pending || !f->place || !f->links)
        return false;
    memset(f->parent, 0xff, count * sizeof *f->parent);
    for (nl_index number = 0; number < f->tree.node_count; number++) {
        const nl_space_node *node = &f->tree.nodes[number];
        for (nl_index i = node->first; !node->children && i < node->first + node->count; i++)
            f->members[i] = (member){.leaf = number, .nearest = NEARLAB_NONE};
    }
    return true;
}

static nearlab_status solve(nl_job *job, const nl_cloud *points, nearlab_pair *edges) {
    forest f = {.kernel = &job->kernel, .space = nl_job_space(job)};
    if (!plant(job, points, &f))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    while (f.link_count + 1 < points->count)
        if (!run_round(&f))
            return NEARLAB_INCONSISTENT;
    nl_free(&job->memory, f.best);
    return nl_list_links(job, f.links, f.link_count, edges);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "Boruvka's rounds over a k-d tree",
    .takes_metrics = true,
    .slowness = 3,
    .solvers = {NL_SOLVES(cloud_mst, solve)},
};
