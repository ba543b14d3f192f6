/* Every triangle has all three colours, so the vertices of the rarest colour see all triangles.
 *
 * Along the ring, a triangle's side from its first vertex to its last spans the other two sides,
 * and borders the triangle that is its parent in the dual tree. So in order of falling span, each
 * triangle finds that side coloured already.
 *
 * Section 4.3.3 of Klein, "Algorithmische Geometrie"; Fisk, "A short proof of Chvátal's watchman
 * theorem". */
#include "algos/polygons/guards.h"

#include <stdlib.h>
#include <string.h>

enum { COLOURS = 3, UNCOLOURED = COLOURS };

static nearlab_index last_of(const nearlab_triangle *t) {
    return t->b > t->c ? t->b : t->c;
}

static int compare_spans(const void *left, const void *right) {
    const nearlab_triangle *s = left, *t = right;
    return (last_of(s) - s->a < last_of(t) - t->a) - (last_of(s) - s->a > last_of(t) - t->a);
}

bool nl_add_guards(nl_memory *memory, nearlab_ring ring, nearlab_triangle *triangles,
                   size_t triangle_count, nearlab_index *guards, size_t *count) {
    unsigned char *colour = nl_allocate(memory, ring.count, 1);
    if (!colour)
        return false;
    memset(colour, UNCOLOURED, ring.count);
    qsort(triangles, triangle_count, sizeof *triangles, compare_spans);
    for (const nearlab_triangle *t = triangles; t < triangles + triangle_count; t++) {
        unsigned char *first = &colour[t->a - ring.first], *last = &colour[last_of(t) - ring.first];
        if (t == triangles)
            *last = (*first = 0) + 1;
        colour[t->b + t->c - last_of(t) - ring.first] =
            (unsigned char)((2 * COLOURS - *first - *last) % COLOURS);
    }
    size_t uses[COLOURS + 1] = {0};
    for (nearlab_index i = 0; i < ring.count; i++)
        uses[colour[i]]++;
    int rarest = 0;
    for (int other = 1; other < COLOURS; other++)
        rarest = uses[other] < uses[rarest] ? other : rarest;
    for (nearlab_index i = 0; i < ring.count; i++)
        if (colour[i] == rarest)
            guards[(*count)++] = ring.first + i;
    return true;
}
