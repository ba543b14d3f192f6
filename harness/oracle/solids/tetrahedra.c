/* If all tetrahedra are positive, no face is used twice from one side, and the faces without a twin
 * are a convex surface, then the tetrahedra fill that surface exactly once. If every place is also
 * a corner, and every inner face passes the sphere test, then by Delaunay's lemma every sphere is
 * empty. */
#include "harness/oracle/solids/surface.h"

#include <stdlib.h>

/* Face f is that of tetrahedron f / 4 opposite corners[f]. It is counter-clockwise from outside. */
static const int face_corners[4][3] = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

typedef struct face {
    nearlab_index low, middle, high;
    bool is_reversed; /* from outside, that order is clockwise */
    size_t number;
} face;

typedef struct inspection {
    solid solid;
    nearlab_index *corners; /* places */
    size_t count;
    surface skin;
    size_t skin_corner_count;
} inspection;

static face face_at(const inspection *c, size_t number) {
    const nearlab_index *corners = c->corners + number / 4 * 4;
    const int *which = face_corners[number % 4];
    nearlab_index low = corners[which[0]], second = corners[which[1]], third = corners[which[2]];
    while (low > second || low > third) {
        const nearlab_index first = low;
        low = second;
        second = third;
        third = first;
    }
    return (face){.low = low,
                  .middle = second < third ? second : third,
                  .high = second < third ? third : second,
                  .is_reversed = second > third,
                  .number = number};
}

static int compare_faces(const void *left, const void *right) {
    const face *a = left, *b = right;
    return a->middle != b->middle ? (a->middle > b->middle) - (a->middle < b->middle)
                                  : (a->high > b->high) - (a->high < b->high);
}

/* Each place is lifted by an infinitesimal, beside which those of all earlier places vanish. So the
 * last place that matters decides: p itself goes outside, and a corner takes p inside if p is on
 * its side of the opposite face. */
static bool is_inside_by_rule(solid *s, const nearlab_index corners[4], nearlab_index p) {
    nearlab_index deciding = p;
    int side = -1;
    for (int i = 0; i < 4; i++) {
        if (corners[i] < deciding)
            continue;
        const int *which = face_corners[i];
        const int own = -orientation(s, corners[which[0]], corners[which[1]], corners[which[2]], p);
        deciding = own != 0 ? corners[i] : deciding;
        side = own != 0 ? own : side;
    }
    return side > 0;
}

static void check_sphere(inspection *c, size_t own, size_t twin) {
    solid *s = &c->solid;
    const nearlab_index *corners = c->corners + own / 4 * 4, apex = c->corners[twin];
    const int side = sphere_side(s, corners, apex);
    if (side > 0)
        verdict_wrong_row(&s->result, own / 4, "point %u is inside the sphere of tetrahedron %zu",
                          solid_label(s, apex), own / 4);
    else if (side == 0 && is_inside_by_rule(s, corners, apex))
        verdict_tie(&s->result, "point %u is on the sphere of tetrahedron %zu",
                    solid_label(s, apex), own / 4);
}

/* They have the same lowest corner. */
static void match_faces(inspection *c, face *faces, size_t count) {
    qsort(faces, count, sizeof *faces, compare_faces);
    for (size_t first = 0, end = 0; first < count; first = end) {
        const face *f = &faces[first];
        while (end < count && compare_faces(f, &faces[end]) == 0)
            end++;
        if (end - first == 2 && f[0].is_reversed != f[1].is_reversed)
            check_sphere(c, f[0].number, f[1].number);
        else if (end - first > 1)
            verdict_wrong_row(&c->solid.result, f->number / 4,
                              "tetrahedron %zu has a face that is used twice from one side",
                              f->number / 4);
        for (int i = 0; end - first == 1 && i < 3; i++)
            *APPEND(&c->solid.memory, c->skin.corners, c->skin_corner_count) =
                c->corners[f->number / 4 * 4 + (size_t)face_corners[f->number % 4][i]];
    }
}

static void match_all_faces(inspection *c) {
    arena *memory = &c->solid.memory;
    const size_t place_count = c->solid.all.count;
    size_t *ends = arena_allocate(memory, place_count + 1, sizeof *ends),
           *numbers = arena_allocate(memory, 4 * c->count, sizeof *numbers), most = 0;
    for (size_t f = 0; f < 4 * c->count; f++)
        ends[face_at(c, f).low + 1]++;
    for (size_t p = 0; p < place_count; p++) {
        most = ends[p + 1] > most ? ends[p + 1] : most;
        ends[p + 1] += ends[p];
    }
    for (size_t f = 0; f < 4 * c->count; f++)
        numbers[ends[face_at(c, f).low]++] = f;
    face *faces = arena_allocate(memory, most, sizeof *faces);
    for (size_t p = 0, first = 0; p < place_count; first = ends[p++]) {
        for (size_t i = first; i < ends[p]; i++)
            faces[i - first] = face_at(c, numbers[i]);
        match_faces(c, faces, ends[p] - first);
    }
    c->skin.face_count = c->skin_corner_count / 3;
}

static bool are_sound(inspection *c) {
    solid *s = &c->solid;
    bool *is_corner = arena_allocate(&s->memory, s->all.count, sizeof *is_corner);
    for (size_t row = 0; row < c->count; row++) {
        const nearlab_index *corners = c->corners + 4 * row;
        if (orientation(s, corners[0], corners[1], corners[2], corners[3]) <= 0)
            verdict_wrong_row(&s->result, row, "tetrahedron %zu is flat, or negatively oriented",
                              row);
        for (int i = 0; i < 4; i++)
            is_corner[corners[i]] = true;
    }
    for (nearlab_index p = 0; p < s->all.count; p++)
        if (!is_corner[p])
            verdict_wrong(&s->result, "point %u is in no tetrahedron", solid_label(s, p));
    return s->result.wrong == 0;
}

verdict oracle_tetrahedra(const point_set *set, const nearlab_tetrahedron *tetrahedra,
                          size_t count) {
    inspection c = {.count = count};
    solid *s = &c.solid;
    solid_init(s, set);
    c.corners = arena_allocate(&s->memory, 4 * count, sizeof *c.corners);
    for (size_t i = 0; i < 4 * count; i++)
        c.corners[i] = solid_corner(s, ((const nearlab_index *)tetrahedra)[i]);
    if (count == 0 && find_simplex(s, NULL, &c.skin.inside))
        verdict_wrong(&s->result, "there are no tetrahedra, but the points are not in one plane");
    if (count > 0 && are_sound(&c)) {
        match_all_faces(&c);
        is_convex_surface(s, &c.skin);
    }
    return solid_end(s);
}
