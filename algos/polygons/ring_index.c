#include "algos/polygons/ring_index.h"

/* Returns how many vertices it has written. */
static nl_index copy_closed(const nl_point *from, nl_index count, nl_point *to) {
    nl_index kept = 1;
    to[0] = from[0];
    for (nl_index i = 1; i <= count; i++) {
        const nl_point p = from[i < count ? i : 0];
        if (nl_same_place(p, to[kept - 1]))
            continue;
        to[kept] = p;
        kept++;
    }
    return kept;
}

bool nl_ring_index_build(nl_memory *memory, const nearlab_polygons *polygons,
                         nl_ring_index *index) {
    const nl_index count = (nl_index)polygons->ring_count;
    size_t vertex_count = 0, node_count = 0;
    for (nl_index r = 0; r < count; r++) {
        vertex_count += polygons->rings[r].count + 1;
        node_count += nl_chain_node_count(polygons->rings[r].count + 1);
    }
    nl_point *vertices = nl_allocate(memory, vertex_count, sizeof *vertices);
    nl_bound *nodes = nl_allocate(memory, node_count, sizeof *nodes);
    *index = (nl_ring_index){.rings = nl_allocate(memory, count, sizeof(nl_strip_item)),
                             .nodes = nl_allocate(memory, count, sizeof(const nl_bound *)),
                             .numbers = nl_allocate(memory, count, sizeof(nl_index)),
                             .count = count};
    if (!vertices || !nodes || !index->rings || !index->nodes || !index->numbers)
        return false;
    for (nl_index r = 0; r < count; r++) {
        const nearlab_ring ring = polygons->rings[r];
        const nl_index kept = copy_closed(polygons->vertices + ring.first, ring.count, vertices);
        index->rings[r] = nl_chain_build(vertices, kept, nodes);
        index->nodes[r] = nodes;
        index->numbers[r] = r;
        vertices += kept;
        nodes += nl_chain_node_count(kept);
    }
    return true;
}

double nl_ring_area(const nl_strip_item *ring) {
    const nl_point *at = ring->vertices;
    double twice = 0;
    for (nl_index i = 1; i < ring->count; i++)
        twice += (at[i - 1].x - at[i].x) * (at[i - 1].y - at[0].y + (at[i].y - at[0].y));
    return twice / 2;
}

bool nl_add_indexed_ring(nl_memory *memory, nl_boundary *boundary, const nl_strip_item *ring,
                         nl_index owner) {
    return nl_add_ring(memory, boundary, ring->vertices, (nearlab_ring){.count = ring->count},
                       owner);
}
