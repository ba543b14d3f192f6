#include "harness/oracle/solids/surface.h"

#include <stdlib.h>

typedef struct keyed_edge {
    nearlab_index low, high;
    size_t edge;
} keyed_edge;

static int compare_ends(const void *left, const void *right) {
    const keyed_edge *a = left, *b = right;
    return a->low != b->low ? (a->low > b->low) - (a->low < b->low)
                            : (a->high > b->high) - (a->high < b->high);
}

static bool refuse_face(solid *s, const surface *skin, size_t face, const char *fault) {
    const nearlab_index *corners = skin->corners + 3 * face;
    verdict_wrong_row(&s->result, skin->are_rows ? face : NO_ROW, "the outer face %u,%u,%u %s",
                      solid_label(s, corners[0]), solid_label(s, corners[1]),
                      solid_label(s, corners[2]), fault);
    return false;
}

static bool find_twins(solid *s, surface *skin) {
    const size_t count = 3 * skin->face_count;
    keyed_edge *edges = arena_allocate(&s->memory, count, sizeof *edges);
    for (size_t e = 0; e < count; e++) {
        const nearlab_index from = skin->corners[e], to = skin->corners[next_edge(e)];
        edges[e] = (keyed_edge){from < to ? from : to, from < to ? to : from, e};
        skin->is_used[from] = true;
    }
    qsort(edges, count, sizeof *edges, compare_ends);
    for (const keyed_edge *e = edges; e < edges + count; e += 2) {
        if (e + 1 == edges + count || compare_ends(e, e + 1) != 0)
            return refuse_face(s, skin, e->edge / 3,
                               "has an edge without a face on its other side");
        if (skin->corners[e[0].edge] == skin->corners[e[1].edge] ||
            (e + 2 < edges + count && compare_ends(e, e + 2) == 0))
            return refuse_face(s, skin, e->edge / 3,
                               "has an edge that another has in the same direction");
        skin->twins[e[0].edge] = e[1].edge;
        skin->twins[e[1].edge] = e[0].edge;
    }
    arena_free(&s->memory, edges);
    return true;
}

static bool bends_outwards(solid *s, surface *skin, size_t face) {
    const nearlab_index *corners = skin->corners + 3 * face;
    if (orientation_with(s, corners[0], corners[1], &(centroid){{corners[2]}, 1}, &skin->inside) >=
        0)
        return refuse_face(s, skin, face, "has no area, or does not face outwards");
    for (size_t e = 3 * face; e < 3 * face + 3; e++) {
        if (skin->twins[e] < e)
            continue;
        const int side =
            orientation(s, corners[0], corners[1], corners[2], apex_of(skin, skin->twins[e]));
        if (side > 0)
            return refuse_face(s, skin, face, "bends inwards at an edge");
        skin->is_flat[e] = side == 0;
        skin->is_flat[skin->twins[e]] = side == 0;
    }
    return true;
}

size_t edge_towards(solid *s, const surface *skin, size_t face, const centroid *point) {
    for (size_t e = 3 * face; e < 3 * face + 3; e++)
        if (orientation_with(s, skin->corners[e], skin->corners[next_edge(e)], point,
                             &skin->inside) > 0)
            return e;
    return SIZE_MAX;
}

bool is_convex_surface(solid *s, surface *skin) {
    skin->twins = arena_allocate(&s->memory, 3 * skin->face_count, sizeof *skin->twins);
    skin->is_flat = arena_allocate(&s->memory, 3 * skin->face_count, sizeof *skin->is_flat);
    skin->is_used = arena_allocate(&s->memory, s->all.count, sizeof *skin->is_used);
    if (!find_twins(s, skin))
        return false;
    if (!find_simplex(s, skin->is_used, &skin->inside)) {
        verdict_wrong(&s->result, "the outer faces enclose no volume");
        return false;
    }
    for (size_t face = 0; face < skin->face_count; face++)
        if (!bends_outwards(s, skin, face))
            return false;
    const centroid middle = {{skin->corners[0], skin->corners[1], skin->corners[2]}, 3};
    for (size_t face = 1; face < skin->face_count; face++)
        if (edge_towards(s, skin, face, &middle) == SIZE_MAX)
            return refuse_face(s, skin, face, "covers another, as seen from inside");
    return true;
}
