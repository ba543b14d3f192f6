#include "algos/polygons/intersect/feature_index.h"

static void number_rings(nl_parted_polygons map, nl_feature_index *index) {
    for (nl_index r = 0; r < index->rings.count; r++) {
        const bool starts_feature =
            r == 0 || index->given[r].feature != index->given[r - 1].feature;
        const bool starts_part = starts_feature || (map.parts && map.parts[r] != map.parts[r - 1]);
        index->count += starts_feature;
        index->feature_of[r] = index->count - 1;
        index->part_of[r] = starts_part ? r : index->part_of[r - 1];
        index->vertex_count += index->given[r].count;
    }
}

bool nl_feature_index_build(nl_memory *memory, nl_parted_polygons map, nl_feature_index *index) {
    const size_t ring_count = map.polygons->ring_count;
    *index = (nl_feature_index){.given = map.polygons->rings,
                                .part_of = nl_allocate(memory, ring_count, sizeof(nl_index)),
                                .feature_of = nl_allocate(memory, ring_count, sizeof(nl_index))};
    if (!index->part_of || !index->feature_of ||
        !nl_ring_index_build(memory, map.polygons, &index->rings))
        return false;
    number_rings(map, index);
    index->features = nl_allocate(memory, index->count, sizeof *index->features);
    index->ring_trees = nl_allocate(memory, index->count, sizeof *index->ring_trees);
    if (!index->features || !index->ring_trees)
        return false;
    for (nl_index feature = 0, first = 0; feature < index->count; feature++) {
        const nl_index count = (nl_index)nl_feature_from(map.polygons, first).ring_count;
        index->features[feature] = nl_items_joined(index->rings.rings + first, count);
        index->ring_trees[feature] = (nl_strip_tree){
            .items = index->rings.rings, .order = index->rings.numbers + first, .count = count};
        if (!nl_strip_tree_build(memory, &index->ring_trees[feature]))
            return false;
        first += count;
    }
    return true;
}
