#include "algos/mesh/triangles.h"

#include <stdlib.h>

enum { INSERTION_SORT_LIMIT = 24 };

int nl_compare_triangles(const void *left, const void *right) {
    const nearlab_triangle *s = left, *t = right;
    if (s->a != t->a)
        return s->a < t->a ? -1 : 1;
    if (s->b != t->b)
        return s->b < t->b ? -1 : 1;
    return (s->c > t->c) - (s->c < t->c);
}

/* The triangles of one fan share `a` and differ in `b`. */
static void sort_fan(nearlab_triangle *fan, nl_index count) {
    if (count > INSERTION_SORT_LIMIT) {
        qsort(fan, count, sizeof *fan, nl_compare_triangles);
        return;
    }
    for (nl_index i = 1; i < count; i++) {
        const nearlab_triangle held = fan[i];
        nl_index place = i;
        for (; place > 0 && fan[place - 1].b > held.b; place--)
            fan[place] = fan[place - 1];
        fan[place] = held;
    }
}

static nearlab_triangle labelled(const nl_face *face, const nl_index *label) {
    return nl_lowest_first(label[face->corner[0]], label[face->corner[1]], label[face->corner[2]]);
}

/* A counting sort by the lowest index, then a sort of each fan. */
nearlab_status nl_answer_with_triangles(nl_job *job, const nl_mesh *mesh, const nl_index *label) {
    nearlab_triangle *triangles = job->delaunay.triangles;
    nl_index *fan_end = nl_allocate_zeroed(&job->heap, job->count + 1, sizeof *fan_end);
    if (!fan_end)
        return NEARLAB_NO_MEMORY;
    for (nl_index f = 0; f < mesh->face_count; f++)
        if (!nl_is_ghost(&mesh->faces[f]))
            fan_end[labelled(&mesh->faces[f], label).a + 1]++;
    for (nl_index i = 0; i < job->count; i++)
        fan_end[i + 1] += fan_end[i];
    for (nl_index f = 0; f < mesh->face_count; f++) {
        if (!nl_is_ghost(&mesh->faces[f])) {
            const nearlab_triangle triangle = labelled(&mesh->faces[f], label);
            triangles[fan_end[triangle.a]++] = triangle;
        }
    }
    for (nl_index i = 0, start = 0; i < job->count; start = fan_end[i++])
        sort_fan(triangles + start, fan_end[i] - start);
    *job->delaunay.count = fan_end[job->count];
    return NEARLAB_OK;
}
