#include "algos/spatial/rtree.h"

#include <math.h>

static nl_index nodes_for(nl_index count) {
    return (count + NL_RTREE_FANOUT - 1) / NL_RTREE_FANOUT;
}

static void transpose(nl_entry *entries, nl_index count) {
    for (nl_index i = 0; i < count; i++)
        entries[i].at = nl_transposed(entries[i].at);
}

static void tile(nl_entry *entries, nl_index count) {
    const nl_index slice = NL_RTREE_FANOUT * (nl_index)ceil(sqrt(nodes_for(count)));
    nl_sort_entries(entries, count);
    transpose(entries, count);
    for (nl_index first = 0; first < count; first += slice)
        nl_sort_entries(entries + first, count - first < slice ? count - first : slice);
    transpose(entries, count);
}

static void include(nl_rtree_node *node, nl_box box, nl_index lowest_index) {
    const bool is_first = node->count++ == 0;
    node->box = is_first ? box : nl_box_union(node->box, box);
    node->lowest_index =
        is_first || lowest_index < node->lowest_index ? lowest_index : node->lowest_index;
}

/* Frees the level, having copied its nodes in their parents' order. */
static nl_rtree_node *level_above(nl_memory *memory, nl_rtree_node *level, nl_index count) {
    nl_entry *centres = nl_allocate(memory, count, sizeof *centres);
    nl_rtree_node *children = nl_allocate(memory, count, sizeof *children);
    nl_rtree_node *parents = nl_allocate_zeroed(memory, nodes_for(count), sizeof *parents);
    if (!centres || !children || !parents)
        return NULL;
    for (nl_index i = 0; i < count; i++) {
        const nl_box box = level[i].box;
        centres[i] =
            (nl_entry){{box.low.x / 2 + box.high.x / 2, box.low.y / 2 + box.high.y / 2}, i};
    }
    tile(centres, count);
    for (nl_index i = 0; i < count; i++) {
        children[i] = level[centres[i].index];
        parents[i / NL_RTREE_FANOUT].children = children + i - i % NL_RTREE_FANOUT;
        include(&parents[i / NL_RTREE_FANOUT], children[i].box, children[i].lowest_index);
    }
    nl_free(memory, centres);
    nl_free(memory, level);
    return parents;
}

nl_rtree_node *nl_rtree_build(nl_memory *memory, const nl_point *points, nl_index count) {
    nl_entry *entries = nl_entries_of(memory, points, count);
    nl_rtree_node *level =
        entries ? nl_allocate_zeroed(memory, nodes_for(count), sizeof *level) : NULL;
    if (!level)
        return NULL;
    tile(entries, count);
    for (nl_index i = 0; i < count; i++) {
        level[i / NL_RTREE_FANOUT].entries = entries + i - i % NL_RTREE_FANOUT;
        include(&level[i / NL_RTREE_FANOUT], (nl_box){entries[i].at, entries[i].at},
                entries[i].index);
    }
    for (count = nodes_for(count); level && count > 1; count = nodes_for(count))
        level = level_above(memory, level, count);
    return level;
}
