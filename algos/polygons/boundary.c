#include "algos/polygons/boundary.h"

bool nl_reserve_edges(nl_memory *memory, nl_boundary *boundary, size_t count) {
    boundary->segments.items = nl_allocate(memory, count, sizeof(nl_segment));
    boundary->origins.items = nl_allocate(memory, count, sizeof(nl_edge_origin));
    boundary->segments.capacity = boundary->origins.capacity = count;
    return boundary->segments.items && boundary->origins.items;
}

bool nl_add_edge(nl_memory *memory, nl_boundary *boundary, const nl_point *vertices, nl_index from,
                 nl_index to, nl_index owner) {
    const bool runs_forward = nl_precedes(vertices[from], vertices[to], NL_X);
    const nl_index low = runs_forward ? from : to, high = runs_forward ? to : from;
    return nl_same_place(vertices[from], vertices[to]) ||
           (NL_PUSH(memory, boundary->segments, (nl_segment){vertices[low], vertices[high]}) &&
            NL_PUSH(memory, boundary->origins, (nl_edge_origin){owner, low, high, runs_forward}));
}

bool nl_add_ring(nl_memory *memory, nl_boundary *boundary, const nl_point *vertices,
                 nearlab_ring ring, nl_index owner) {
    for (nl_index i = 0, from = ring.first; i < ring.count; i++) {
        const nl_index to = ring.first + (i + 1 < ring.count ? i + 1 : 0);
        if (!nl_add_edge(memory, boundary, vertices, from, to, owner))
            return false;
        from = nl_same_place(vertices[from], vertices[to]) ? from : to;
    }
    return true;
}

nl_containment nl_containment_in(const nearlab_polygons *polygon, nl_point p) {
    nl_containment found = {0};
    for (const nearlab_ring *ring = polygon->rings; ring < polygon->rings + polygon->ring_count;
         ring++) {
        const nl_point *at = polygon->vertices + ring->first;
        for (nl_index i = 0; i < ring->count; i++) {
            const nl_segment s = nl_segment_between(at[i], at[(i + 1) % ring->count]);
            if (nl_precedes(p, s.low, NL_X) || nl_precedes(s.high, p, NL_X) ||
                nl_same_place(s.low, s.high))
                continue;
            const int side = nearlab_orient(s.low, s.high, p);
            found.is_on_boundary |= side == 0;
            found.is_inside_below ^= side > 0;
        }
    }
    return found;
}

static nearlab_polygons rings_from(const nearlab_polygons *all, size_t first, bool takes_shells) {
    size_t end = first + 1;
    while (end < all->ring_count && all->rings[end].feature == all->rings[first].feature &&
           (takes_shells || all->rings[end].is_hole))
        end++;
    return (nearlab_polygons){all->vertices, all->vertex_count, all->rings + first, end - first};
}

nearlab_polygons nl_polygon_from(const nearlab_polygons *all, size_t first_ring) {
    return rings_from(all, first_ring, false);
}

nearlab_polygons nl_feature_from(const nearlab_polygons *all, size_t first_ring) {
    return rings_from(all, first_ring, true);
}
