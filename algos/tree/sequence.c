#include "algos/tree/sequence.h"

static int child_height(const nl_link *links, nl_index item, int side) {
    return links[links[item].child[side]].height;
}

static void update_height(nl_link *links, nl_index item) {
    const int before = child_height(links, item, NL_BEFORE);
    const int after = child_height(links, item, NL_AFTER);
    links[item].height = 1 + (before > after ? before : after);
}

static void adopt(nl_link *links, nl_index parent, int side, nl_index child) {
    links[parent].child[side] = child;
    links[child].parent = parent;
}

/* Hangs `successor`, which may be 0, where `item` hangs. */
static void replace(nl_sequence *sequence, nl_index item, nl_index successor) {
    nl_link *links = sequence->links;
    const nl_index parent = links[item].parent;
    if (parent) {
        adopt(links, parent, links[parent].child[NL_AFTER] == item, successor);
    } else {
        sequence->root = successor;
        links[successor].parent = 0;
    }
}

/* Lifts the child on that side above the item, and returns it. */
static nl_index rotate(nl_sequence *sequence, nl_index item, int side) {
    nl_link *links = sequence->links;
    const nl_index child = links[item].child[side];
    replace(sequence, item, child);
    adopt(links, item, side, links[child].child[!side]);
    adopt(links, child, !side, item);
    update_height(links, item);
    update_height(links, child);
    return child;
}

static void rebalance_upward(nl_sequence *sequence, nl_index item) {
    nl_link *links = sequence->links;
    for (; item; item = links[item].parent) {
        const int old_height = links[item].height;
        const int lean = child_height(links, item, NL_AFTER) - child_height(links, item, NL_BEFORE);
        if (lean < -1 || lean > 1) {
            const int side = lean > 0;
            const nl_index taller = links[item].child[side];
            if (child_height(links, taller, !side) > child_height(links, taller, side))
                rotate(sequence, taller, !side);
            item = rotate(sequence, item, side);
        } else {
            update_height(links, item);
        }
        if (links[item].height == old_height)
            return;
    }
}

void nl_sequence_insert(nl_sequence *sequence, nl_index anchor, nl_index item) {
    nl_link *links = sequence->links;
    const nl_index next = links[anchor].neighbour[NL_AFTER];
    links[item] = (nl_link){.neighbour = {anchor, next}, .height = 1};
    links[anchor].neighbour[NL_AFTER] = links[next].neighbour[NL_BEFORE] = item;
    /* Of two neighbours, one has no child on the side that faces the other. */
    if (anchor && !links[anchor].child[NL_AFTER])
        adopt(links, anchor, NL_AFTER, item);
    else if (next)
        adopt(links, next, NL_BEFORE, item);
    else
        sequence->root = item;
    rebalance_upward(sequence, links[item].parent);
}

void nl_sequence_remove(nl_sequence *sequence, nl_index item) {
    nl_link *links = sequence->links;
    const nl_index previous = links[item].neighbour[NL_BEFORE];
    const nl_index next = links[item].neighbour[NL_AFTER];
    links[previous].neighbour[NL_AFTER] = next;
    links[next].neighbour[NL_BEFORE] = previous;

    /* An item with two children cannot be cut out; the next one can, and then takes its place. */
    const nl_index cut = links[item].child[NL_BEFORE] && links[item].child[NL_AFTER] ? next : item;
    nl_index shortened = links[cut].parent;
    replace(sequence, cut, links[cut].child[links[cut].child[NL_AFTER] != 0]);
    if (cut != item) {
        replace(sequence, item, cut);
        adopt(links, cut, NL_BEFORE, links[item].child[NL_BEFORE]);
        adopt(links, cut, NL_AFTER, links[item].child[NL_AFTER]);
        links[cut].height = links[item].height;
        shortened = shortened == item ? cut : shortened;
    }
    rebalance_upward(sequence, shortened);
}
