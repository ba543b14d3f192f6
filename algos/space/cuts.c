/* Cutting a cloud into the nodes of a k-d tree. Each pass sorts a node's points into buckets,
 * stably. The calling thread makes the first passes, and the subtrees that they leave are shared
 * out. The tree does not depend on the number of threads, but for the numbers of its nodes. */
#include "algos/core/list.h"
#include "algos/space/cut_rules.h"

enum { SHARES_PER_THREAD = 16, CACHE_LINE = 64 };

typedef NL_LIST(nl_space_node) node_list;

/* One thread's. While the tree grows, a node's `lowest` is its depth. */
typedef struct cutter {
    node_list nodes;
    nl_cuts cuts;
    nl_index starts[NL_MOST_BUCKETS + 1];
    double *boxes; /* the node's, room for a second, and the root's */
    char *room;
    size_t room_bytes;
} cutter;

/* A subtree, whose nodes are a range of one cutter's. The first of them is its root. */
typedef struct share {
    nl_index root;
    const cutter *maker;
    size_t first, end;
} share;

typedef struct builder {
    nl_job *job;
    const nl_cloud *cloud;
    nl_tree_shape shape;
    nl_space_tree *tree;
    cutter *cutters; /* by worker, and then the one of the first passes */
    NL_LIST(share) shares;
} builder;

static bool make_room(nl_memory *memory, cutter *c, size_t bytes) {
    if (bytes > c->room_bytes) {
        nl_free(memory, c->room);
        c->room = nl_allocate(memory, bytes, 1);
        c->room_bytes = c->room ? bytes : 0;
    }
    c->nodes.out_of_memory |= !c->room;
    return c->room;
}

/* The root's box, less what each cut above the node has taken off. */
static const double *cell_of(const cutter *c, nl_index node, size_t dimension) {
    double *cell = c->boxes + 2 * dimension, *whole = cell + 2 * dimension;
    if (node == 0)
        memcpy(whole, c->boxes, 2 * dimension * sizeof *cell);
    memcpy(cell, whole, 2 * dimension * sizeof *cell);
    for (; node > 0; node = c->nodes.items[node].parent) {
        const nl_space_node *parent = &c->nodes.items[c->nodes.items[node].parent];
        double *low = &cell[parent->axis], *high = low + dimension;
        if (node == parent->children)
            *high = nl_min(*high, parent->split);
        else
            *low = nl_max(*low, parent->split);
    }
    return cell;
}

static void choose_cuts(const builder *b, cutter *c, nl_index node) {
    const size_t dimension = b->tree->dimension;
    const nl_discriminator rule = b->shape.discriminator;
    if (rule == NL_SLIDING_MIDPOINT)
        nl_cut_by_sliding(&c->cuts, cell_of(c, node, dimension));
    else if (rule == NL_CYCLIC)
        nl_cut_at_median(&c->cuts, c->nodes.items[node].lowest % dimension, (double *)c->room);
    else if (rule == NL_WIDEST_SPREAD ||
             !nl_cut_by_grid(&c->cuts, (b->shape.leaf_size + 1) / 2, c->boxes + 2 * dimension))
        nl_cut_at_median(&c->cuts, nl_widest_axis(c->boxes, dimension), (double *)c->room);
}

/* Without labels, the points are the caller's. */
NL_INLINE void scatter(const nl_space_tree *tree, size_t dimension, nl_cuts *cuts,
                       const nl_index *labels) {
    const nl_cloud points = cuts->points;
    const uint16_t *keys = cuts->keys;
    double *at = tree->at;
    nl_index *label = tree->label;
    for (size_t i = 0; i < points.count; i++) {
        const size_t position = cuts->sizes[keys[i]]++;
        if (!labels) {
            nl_prefetch_for_writing(at + position * dimension, 2 * (size_t)CACHE_LINE);
            nl_prefetch_for_writing(label + position, CACHE_LINE / 4);
        }
        memcpy(at + position * dimension, nl_row(&points, i), dimension * sizeof *at);
        label[position] = labels ? labels[i] : (nl_index)i;
    }
}

static void sort_into_buckets(const nl_space_tree *tree, cutter *c, nl_index first,
                              const nl_index *labels) {
    const size_t buckets = (size_t)1 << c->cuts.count;
    c->starts[0] = first;
    for (size_t key = 0; key < buckets; key++) {
        c->starts[key + 1] = c->starts[key] + c->cuts.sizes[key];
        c->cuts.sizes[key] = c->starts[key];
    }
    if (tree->dimension != 3)
        scatter(tree, tree->dimension, &c->cuts, labels);
    else if (labels)
        scatter(tree, 3, &c->cuts, labels);
    else
        scatter(tree, 3, &c->cuts, NULL);
}

/* The node has the buckets from `low` on that so many cuts leave. */
static void add_children(const builder *b, cutter *c, nl_index node, size_t low, int level) {
    const nl_space_node own = c->nodes.items[node];
    if (own.count <= b->shape.leaf_size || level == c->cuts.count)
        return;
    const size_t middle = low + ((size_t)1 << (c->cuts.count - level - 1));
    const nl_index lower = c->starts[middle] - own.first, children = (nl_index)c->nodes.count;
    if (lower == 0 || lower == own.count) {
        add_children(b, c, node, lower ? low : middle, level + 1);
        return;
    }
    for (int half = 0; half < 2; half++)
        if (!NL_PUSH(&b->job->memory, c->nodes,
                     (nl_space_node){.first = half ? own.first + lower : own.first,
                                     .count = half ? own.count - lower : lower,
                                     .parent = node,
                                     .lowest = own.lowest + 1}))
            return;
    c->nodes.items[node].children = children;
    c->nodes.items[node].axis = c->cuts.axes[level];
    c->nodes.items[node].split = c->cuts.split;
    add_children(b, c, children, low, level + 1);
    add_children(b, c, children + 1, middle, level + 1);
}

static void copy_unsorted(const builder *b) {
    const nl_space_tree *tree = b->tree;
    for (nl_index i = 0; i < tree->count; i++) {
        memcpy(tree->at + i * tree->dimension, nl_row(b->cloud, i),
               tree->dimension * sizeof *tree->at);
        tree->label[i] = i;
    }
}

static void cut(const builder *b, cutter *c, nl_index node) {
    const nl_space_tree *tree = b->tree;
    const nl_space_node own = c->nodes.items[node];
    const size_t dimension = tree->dimension, count = own.count;
    const bool is_root = count == tree->count;
    nl_cloud *points = &c->cuts.points;
    *points = is_root ? *b->cloud
                      : (nl_cloud){tree->at + own.first * dimension, count, dimension, dimension};
    if (dimension == 3)
        nl_box_of_cloud(points, 3, c->boxes);
    else
        nl_box_of_cloud(points, dimension, c->boxes);
    if (!b->shape.cuts_piles && nl_same_coordinates(c->boxes, c->boxes + dimension, dimension)) {
        c->nodes.items[node].is_pile = true;
        return;
    }
    const size_t row_bytes = count * (is_root ? 1 : dimension) * sizeof(double),
                 label_bytes = is_root ? 0 : count * sizeof(nl_index);
    if (!make_room(&b->job->memory, c, row_bytes + label_bytes + count * sizeof(uint16_t)))
        return;
    c->cuts.box = c->boxes;
    c->cuts.keys = (uint16_t *)(c->room + row_bytes + label_bytes);
    choose_cuts(b, c, node);
    const nl_index *labels = NULL;
    if (!is_root) {
        points->coordinates = memcpy(c->room, points->coordinates, row_bytes);
        labels = memcpy(c->room + row_bytes, tree->label + own.first, label_bytes);
    }
    sort_into_buckets(tree, c, own.first, labels);
    add_children(b, c, node, 0, 0);
}

static bool is_uncut(const builder *b, const nl_space_node *node) {
    return !node->children && !node->is_pile && node->count > b->shape.leaf_size;
}

static void cut_share(void *context, const nl_worker *worker, size_t item) {
    const builder *b = context;
    cutter *c = &b->cutters[worker->number];
    share *own = &b->shares.items[item];
    own->maker = c;
    own->first = c->nodes.count;
    NL_PUSH(&b->job->memory, c->nodes, b->cutters[b->job->team.size].nodes.items[own->root]);
    for (size_t node = own->first; node < c->nodes.count && !c->nodes.out_of_memory; node++)
        if (is_uncut(b, &c->nodes.items[node]))
            cut(b, c, (nl_index)node);
    own->end = c->nodes.count;
}

/* A sliding midpoint needs all the cuts above it, so its nodes are not shared out. */
static void cut_top(builder *b, cutter *top) {
    const size_t share_size = b->shape.discriminator == NL_SLIDING_MIDPOINT
                                  ? 0
                                  : b->tree->count / SHARES_PER_THREAD / (size_t)b->job->team.size;
    NL_PUSH(&b->job->memory, top->nodes, (nl_space_node){.count = b->tree->count});
    for (nl_index node = 0; node < top->nodes.count && !top->nodes.out_of_memory; node++) {
        if (!is_uncut(b, &top->nodes.items[node]))
            continue;
        if (top->nodes.items[node].count > share_size)
            cut(b, top, node);
        else
            NL_PUSH(&b->job->memory, b->shares, (share){.root = node});
    }
    if (top->nodes.count == 1)
        copy_unsorted(b);
}

static void adopt_share(nl_space_tree *tree, const share *own) {
    const nl_index shift = (nl_index)(tree->node_count - own->first - 1);
    for (size_t i = own->first; i < own->end; i++) {
        nl_space_node node = own->maker->nodes.items[i];
        node.children += node.children ? shift : 0;
        if (i > own->first)
            node.parent = node.parent == own->first ? own->root : node.parent + shift;
        tree->nodes[i == own->first ? own->root : tree->node_count++] = node;
    }
}

static bool gather_nodes(const builder *b, const cutter *top) {
    nl_space_tree *tree = b->tree;
    size_t count = 0;
    for (const cutter *c = b->cutters; c <= top; c++) {
        if (c->nodes.out_of_memory)
            return false;
        count += c->nodes.count;
    }
    tree->nodes = nl_allocate(&b->job->memory, count - b->shares.count, sizeof *tree->nodes);
    if (!tree->nodes)
        return false;
    memcpy(tree->nodes, top->nodes.items, top->nodes.count * sizeof *tree->nodes);
    tree->node_count = top->nodes.count;
    for (size_t i = 0; i < b->shares.count; i++)
        adopt_share(tree, &b->shares.items[i]);
    for (size_t node = 0; node < tree->node_count; node++)
        tree->depth =
            tree->nodes[node].lowest > tree->depth ? tree->nodes[node].lowest : tree->depth;
    return true;
}

bool nl_cut_cloud(nl_job *job, const nl_cloud *cloud, nl_tree_shape shape, nl_space_tree *tree) {
    nl_memory *memory = &job->memory;
    *tree = (nl_space_tree){.dimension = cloud->dimension, .count = (nl_index)cloud->count};
    if (cloud->count == 0)
        return true;
    const size_t coordinates = cloud->count * cloud->dimension,
                 cutters = (size_t)job->team.size + 1;
    builder b = {.job = job, .cloud = cloud, .shape = shape, .tree = tree};
    tree->at = nl_allocate(memory, coordinates + NL_SPARE_COORDINATES, sizeof *tree->at);
    tree->label = nl_allocate(memory, cloud->count, sizeof *tree->label);
    b.cutters = nl_allocate_zeroed(memory, cutters, sizeof *b.cutters);
    double *boxes = nl_allocate(memory, cutters, 6 * cloud->dimension * sizeof *boxes);
    if (!tree->at || !tree->label || !b.cutters || !boxes)
        return false;
    memset(tree->at + coordinates, 0, NL_SPARE_COORDINATES * sizeof *tree->at);
    for (size_t i = 0; i < cutters; i++)
        b.cutters[i].boxes = boxes + i * 6 * cloud->dimension;
    cutter *top = &b.cutters[cutters - 1];
    cut_top(&b, top);
    nl_free(memory, top->room);
    top->room = NULL;
    if (b.shares.out_of_memory)
        return false;
    nl_parallel_for(&job->team, b.shares.count, cut_share, &b);
    if (!gather_nodes(&b, top))
        return false;
    for (cutter *c = b.cutters; c <= top; c++) {
        nl_free(memory, c->nodes.items);
        nl_free(memory, c->room);
    }
    nl_free(memory, b.shares.items);
    nl_free(memory, b.cutters);
    nl_free(memory, boxes);
    return true;
}
