/* The tetrahedra in the order of an answer: by a counting sort on their lowest index, and then
 * within each such group. */
#include "algos/space/delaunay/tetrahedra.h"

#include "algos/delaunay/triangles.h"

#include <stdlib.h>

enum { LONG_GROUP = 64, LOOK_AHEAD = 16 };

/* An even permutation brings the lowest index to the front, and a swap turns the orientation. */
NL_INLINE nearlab_tetrahedron listed_form(const nl_vertex *vertices, const nl_tetrahedron *t) {
    nl_index labels[4];
    uint64_t least = UINT64_MAX;
#pragma GCC unroll 4
    for (unsigned i = 0; i < 4; i++) {
        labels[i] = vertices[t->corner[i]].label;
        const uint64_t tagged = (uint64_t)labels[i] << 2 | i;
        least = tagged < least ? tagged : least;
    }
    const unsigned lowest = least & 3;
    const nearlab_triangle rest =
        nl_lowest_first(labels[lowest ^ 1], labels[lowest ^ 3], labels[lowest ^ 2]);
    return (nearlab_tetrahedron){labels[lowest], rest.a, rest.b, rest.c};
}

static int compare_within_group(const void *left, const void *right) {
    const nearlab_tetrahedron *s = left, *t = right;
    return nl_compare_triangles(&(nearlab_triangle){s->b, s->c, s->d},
                                &(nearlab_triangle){t->b, t->c, t->d});
}

/* Two tetrahedra cannot share their first three corners, in that order. */
NL_INLINE uint64_t key_of(const nearlab_tetrahedron *t) {
    return (uint64_t)t->b << 32 | t->c;
}

static void sort_group(nearlab_tetrahedron *group, size_t count) {
    if (count > LONG_GROUP) {
        qsort(group, count, sizeof *group, compare_within_group);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const nearlab_tetrahedron held = group[i];
        size_t place = i;
        for (; place > 0 && key_of(&group[place - 1]) > key_of(&held); place--)
            group[place] = group[place - 1];
        group[place] = held;
    }
}

/* The listed forms first take the place of the mesh's own, which are twice as large. */
nearlab_tetrahedron *nl_list_tetrahedra(nl_tetrahedra *mesh, size_t *count) {
    nl_index *ends = nl_allocate_zeroed(mesh->memory, mesh->vertex_count + 1, sizeof *ends);
    if (!ends)
        return NULL;
    nearlab_tetrahedron *unsorted = (nearlab_tetrahedron *)mesh->items;
    size_t total = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        const nl_tetrahedron own = mesh->items[i];
        if (nl_is_ghost_tetrahedron(&own))
            continue;
        const nearlab_tetrahedron listed = listed_form(mesh->vertices, &own);
        memcpy(&unsorted[total++], &listed, sizeof listed);
        ends[listed.a + 1]++;
    }
    nearlab_tetrahedron *sorted = nl_allocate(mesh->memory, total, sizeof *sorted);
    if (!sorted)
        return NULL;
    for (nl_index i = 0; i < mesh->vertex_count; i++)
        ends[i + 1] += ends[i];
    for (size_t i = 0; i < total; i++) {
        if (i + LOOK_AHEAD < total)
            __builtin_prefetch(&sorted[ends[unsorted[i + LOOK_AHEAD].a]], 1);
        sorted[ends[unsorted[i].a]++] = unsorted[i];
    }
    nl_free(mesh->memory, mesh->items);
    for (nl_index i = 0, first = 0; i < mesh->vertex_count; first = ends[i++])
        sort_group(sorted + first, ends[i] - first);
    *count = total;
    return sorted;
}
