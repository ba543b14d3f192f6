/* One map of an intersection, indexed once for all its pairs. Features count from 0 here, and only
 * those with rings are counted. */
#ifndef ALGOS_POLYGONS_INTERSECT_FEATURE_INDEX_H
#define ALGOS_POLYGONS_INTERSECT_FEATURE_INDEX_H

#include "algos/polygons/ring_index.h"
#include "algos/polygons/task.h"

typedef struct nl_feature_index {
    const nearlab_ring *given;
    nl_ring_index rings;
    nl_index *part_of, *feature_of; /* by ring; a part goes by the position of its first ring */
    nl_index count;
    nl_strip_item *features;
    nl_strip_tree *ring_trees; /* by feature */
    size_t vertex_count;
} nl_feature_index;

/* False without memory. */
bool nl_feature_index_build(nl_memory *memory, nl_parted_polygons map, nl_feature_index *index);

/* The caller's number for that feature. */
static inline nl_index nl_feature_number(const nl_feature_index *index, nl_index feature) {
    return index->given[index->ring_trees[feature].order[0]].feature;
}

#endif
