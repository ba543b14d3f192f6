/* From the cuts to the tree: the leaves' coordinates by axis, and the boxes. */
#include "algos/space/kd_tree.h"

#include "predicates/filters/space_estimate.h"

enum { NODES_PER_ITEM = 1024 };

typedef struct finisher {
    nl_space_tree *tree;
    double *rooms; /* by worker */
    size_t room;
} finisher;

NL_INLINE void finish_leaf(const nl_space_tree *tree, size_t dimension, nl_index node,
                           double *restrict rows) {
    nl_space_node *leaf = &tree->nodes[node];
    double *restrict at = tree->at + dimension * leaf->first;
    const nl_cloud own = {rows, leaf->is_pile ? 1 : leaf->count, dimension, dimension};
    const size_t stride = leaf->is_pile ? 0 : dimension, count = leaf->count;
    memcpy(rows, at, own.count * dimension * sizeof *at);
    nl_box_of_cloud(&own, dimension, tree->boxes + 2 * dimension * node);
    nl_index lowest = NEARLAB_NONE;
    for (size_t i = 0; i < count; i++) {
        const nl_index label = tree->label[leaf->first + i];
        lowest = label < lowest ? label : lowest;
#pragma GCC unroll 3
        for (size_t axis = 0; axis < dimension; axis++)
            at[axis * count + i] = rows[i * stride + axis];
    }
    leaf->lowest = lowest;
}

static void finish_leaves(void *context, const nl_worker *worker, size_t item) {
    const finisher *f = context;
    const nl_space_tree *tree = f->tree;
    double *rows = f->rooms + (size_t)worker->number * f->room;
    for (size_t node = item * NODES_PER_ITEM;
         node < tree->node_count && node < (item + 1) * NODES_PER_ITEM; node++) {
        if (tree->nodes[node].children)
            continue;
        if (tree->dimension == 3)
            finish_leaf(tree, 3, (nl_index)node, rows);
        else
            finish_leaf(tree, tree->dimension, (nl_index)node, rows);
    }
}

static void join_children(const nl_space_tree *tree, size_t node) {
    const size_t dimension = tree->dimension;
    nl_space_node *own = &tree->nodes[node];
    const nl_space_node *children = &tree->nodes[own->children];
    const double *lower = nl_box_of_node(tree, own->children), *upper = lower + 2 * dimension;
    double *box = tree->boxes + 2 * dimension * node;
    for (size_t axis = 0; axis < dimension; axis++) {
        box[axis] = nl_min(lower[axis], upper[axis]);
        box[dimension + axis] = nl_max(lower[dimension + axis], upper[dimension + axis]);
    }
    own->lowest = children[children[1].lowest < children[0].lowest].lowest;
    own->split = lower[dimension + own->axis] / 2 + upper[own->axis] / 2;
}

bool nl_space_tree_build(nl_job *job, const nl_cloud *cloud, nl_tree_shape shape,
                         nl_space_tree *tree) {
    if (!nl_cut_cloud(job, cloud, shape, tree) ||
        (shape.turns_boxes && !nl_turn_cuboids(job, tree)))
        return false;
    const size_t longest = shape.leaf_size < tree->count ? shape.leaf_size : tree->count;
    finisher f = {.tree = tree, .room = longest * tree->dimension};
    f.rooms = nl_allocate(&job->memory, (size_t)job->team.size * f.room, sizeof *f.rooms);
    tree->boxes = nl_allocate(&job->memory, tree->node_count, 2 * tree->dimension * sizeof(double));
    if (!f.rooms || !tree->boxes)
        return false;
    nl_parallel_for(&job->team, (tree->node_count + NODES_PER_ITEM - 1) / NODES_PER_ITEM,
                    finish_leaves, &f);
    nl_free(&job->memory, f.rooms);
    for (size_t node = tree->node_count; node-- > 0;)
        if (tree->nodes[node].children)
            join_children(tree, node);
    return true;
}

/* Of the two ends of a range that does not hold the coordinate: the nearer round the period. If
 * estimates cannot tell, it is the coordinate itself. */
static double nearer_end(double at, double low, double high, double start, double end) {
    const double to_low = nl_side_of((nl_stretch){start, nl_min(at, low), nl_max(at, low), end}),
                 to_high = nl_side_of((nl_stretch){start, nl_min(at, high), nl_max(at, high), end});
    return low == high || to_low * NL_SLACK < to_high ? low
           : to_high * NL_SLACK < to_low              ? high
                                                      : at;
}

nl_space_point nl_nearest_of_node(const nl_space_tree *tree, const nl_space *space, nl_index node,
                                  nl_space_point p, double *room) {
    const size_t dimension = tree->dimension;
    const double *low = nl_box_of_node(tree, node), *high = low + dimension,
                 *periods = space->periods;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double at = nl_along(p, axis);
        room[axis] = nl_min(nl_max(at, low[axis]), high[axis]);
        if (periods && room[axis] != at && !isinf(periods[axis]))
            room[axis] =
                nearer_end(at, low[axis], high[axis], periods[axis], periods[dimension + axis]);
    }
    return (nl_space_point){room, 1, tree->nodes[node].lowest};
}
