/* A convex surface on some of the places is their hull if no other place is outside it. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/solids/surface.h"

/* The cones over a convex surface are a regular triangulation, so a walk through them ends. The
 * places come in the order of a k-d tree, which keeps it short. */
static void check_others(solid *s, const surface *skin, const point_set *set) {
    disc_search tree;
    disc_search_init(&tree, &s->memory, set, (metric_space){.dimension = 3});
    size_t face = 0;
    for (const place *item = tree.all.items; item < tree.all.items + tree.all.count; item++) {
        const nearlab_index point = tree.all.members[item->first], p = s->place_of[point];
        if (skin->is_used[p])
            continue;
        for (size_t edge; (edge = edge_towards(s, skin, face, &(centroid){{p}, 1})) != SIZE_MAX;)
            face = skin->twins[edge] / 3;
        const nearlab_index *corners = skin->corners + 3 * face;
        if (orientation(s, corners[0], corners[1], corners[2], p) > 0)
            verdict_wrong_row(&s->result, face, "point %u is outside the face %u,%u,%u", point,
                              solid_label(s, corners[0]), solid_label(s, corners[1]),
                              solid_label(s, corners[2]));
    }
    disc_search_clear(&tree);
}

/* A corner has three edges that bend. A facet is a fan from its lowest corner just if each edge
 * within it ends at the lowest of the four places around it. */
static void check_ties(solid *s, const surface *skin) {
    nearlab_index *bends = arena_allocate(&s->memory, s->all.count, sizeof *bends);
    for (size_t e = 0; e < 3 * skin->face_count; e++)
        bends[skin->corners[e]] += !skin->is_flat[e];
    for (nearlab_index p = 0; p < s->all.count; p++)
        if (skin->is_used[p] && bends[p] < 3)
            verdict_tie(&s->result, "point %u is on the hull, but is no corner", solid_label(s, p));
    for (size_t e = 0; e < 3 * skin->face_count; e++) {
        const nearlab_index from = skin->corners[e], to = skin->corners[next_edge(e)];
        if (skin->is_flat[e] && apex_of(skin, e) < from && apex_of(skin, e) < to)
            verdict_tie(&s->result, "the edge %u,%u cuts a facet, but not from its lowest corner",
                        solid_label(s, from), solid_label(s, to));
    }
}

verdict oracle_faces(const point_set *set, const nearlab_triangle *faces, size_t count) {
    solid s;
    solid_init(&s, set);
    surface skin = {.corners = arena_allocate(&s.memory, 3 * count, sizeof *skin.corners),
                    .face_count = count,
                    .are_rows = true};
    for (size_t i = 0; i < 3 * count; i++)
        skin.corners[i] = solid_corner(&s, ((const nearlab_index *)faces)[i]);
    if (count == 0 && find_simplex(&s, NULL, &skin.inside))
        verdict_wrong(&s.result, "there are no faces, but the points are not in one plane");
    if (count > 0 && is_convex_surface(&s, &skin)) {
        check_others(&s, &skin, set);
        check_ties(&s, &skin);
    }
    return solid_end(&s);
}
