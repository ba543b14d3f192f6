#include "algos/spatial/avl_tree.h"

static int child_height(const nl_avl_node *nodes, nl_index item, int side) {
    return nodes[nodes[item].child[side]].height;
}

static void update_height(nl_avl_node *nodes, nl_index item) {
    const int before = child_height(nodes, item, NL_BEFORE);
    const int after = child_height(nodes, item, NL_AFTER);
    nodes[item].height = 1 + (before > after ? before : after);
}

static void adopt(nl_avl_node *nodes, nl_index parent, int side, nl_index child) {
    nodes[parent].child[side] = child;
    nodes[child].parent = parent;
}

/* Hangs `successor`, which may be 0, where `item` hangs. */
static void replace(nl_avl_tree *tree, nl_index item, nl_index successor) {
    nl_avl_node *nodes = tree->nodes;
    const nl_index parent = nodes[item].parent;
    if (parent) {
        adopt(nodes, parent, nodes[parent].child[NL_AFTER] == item, successor);
    } else {
        tree->root = successor;
        nodes[successor].parent = 0;
    }
}

/* Lifts the child on that side above the item, and returns it. */
static nl_index rotate(nl_avl_tree *tree, nl_index item, int side) {
    nl_avl_node *nodes = tree->nodes;
    const nl_index child = nodes[item].child[side];
    replace(tree, item, child);
    adopt(nodes, item, side, nodes[child].child[!side]);
    adopt(nodes, child, !side, item);
    update_height(nodes, item);
    update_height(nodes, child);
    return child;
}

static void rebalance_upward(nl_avl_tree *tree, nl_index item) {
    nl_avl_node *nodes = tree->nodes;
    for (; item; item = nodes[item].parent) {
        const int old_height = nodes[item].height;
        const int lean = child_height(nodes, item, NL_AFTER) - child_height(nodes, item, NL_BEFORE);
        if (lean < -1 || lean > 1) {
            const int side = lean > 0;
            const nl_index taller = nodes[item].child[side];
            if (child_height(nodes, taller, !side) > child_height(nodes, taller, side))
                rotate(tree, taller, !side);
            item = rotate(tree, item, side);
        } else {
            update_height(nodes, item);
        }
        if (nodes[item].height == old_height)
            return;
    }
}

void nl_avl_insert(nl_avl_tree *tree, nl_index anchor, nl_index item) {
    NL_ASSERT(item != 0 && item != anchor);
    nl_avl_node *nodes = tree->nodes;
    const nl_index next = nodes[anchor].neighbour[NL_AFTER];
    nodes[item] = (nl_avl_node){.neighbour = {anchor, next}, .height = 1};
    nodes[anchor].neighbour[NL_AFTER] = item;
    nodes[next].neighbour[NL_BEFORE] = item;
    /* Of two neighbours, one has no child on the side that faces the other. */
    if (anchor && !nodes[anchor].child[NL_AFTER])
        adopt(nodes, anchor, NL_AFTER, item);
    else if (next)
        adopt(nodes, next, NL_BEFORE, item);
    else
        tree->root = item;
    rebalance_upward(tree, nodes[item].parent);
}

void nl_avl_remove(nl_avl_tree *tree, nl_index item) {
    nl_avl_node *nodes = tree->nodes;
    const nl_index previous = nodes[item].neighbour[NL_BEFORE];
    const nl_index next = nodes[item].neighbour[NL_AFTER];
    NL_ASSERT(item != 0 && nodes[previous].neighbour[NL_AFTER] == item);
    nodes[previous].neighbour[NL_AFTER] = next;
    nodes[next].neighbour[NL_BEFORE] = previous;

    /* An item with two children cannot be cut out; the next one can, and then takes its place. */
    const nl_index cut = nodes[item].child[NL_BEFORE] && nodes[item].child[NL_AFTER] ? next : item;
    nl_index shortened = nodes[cut].parent;
    replace(tree, cut, nodes[cut].child[nodes[cut].child[NL_AFTER] != 0]);
    if (cut != item) {
        replace(tree, item, cut);
        adopt(nodes, cut, NL_BEFORE, nodes[item].child[NL_BEFORE]);
        adopt(nodes, cut, NL_AFTER, nodes[item].child[NL_AFTER]);
        nodes[cut].height = nodes[item].height;
        shortened = shortened == item ? cut : shortened;
    }
    rebalance_upward(tree, shortened);
}
