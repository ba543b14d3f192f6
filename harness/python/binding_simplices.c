/* The methods of Python's Delaunay and ConvexHull that walk from simplex to simplex. */
#include "harness/python/binding.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The corners of a facet, in descending order and then zeros. Facet f lies opposite simplices[f].
 */
typedef struct facet_key {
    int corners[3];
} facet_key;

static facet_key key_of(const int *simplices, size_t corners, size_t facet) {
    facet_key key = {0};
    const size_t first = facet - facet % corners;
    for (size_t i = first; i < first + corners; i++) {
        int corner = i == facet ? 0 : simplices[i];
        for (int place = 0; place < 3; place++) {
            const int held = key.corners[place];
            key.corners[place] = held > corner ? held : corner;
            corner = held > corner ? corner : held;
        }
    }
    return key;
}

static size_t slot_of(facet_key key, size_t slots) {
    uint64_t hash = 0;
    for (int place = 0; place < 3; place++)
        hash = (hash ^ hash >> 29 ^ (uint64_t)key.corners[place]) * UINT64_C(0x9e3779b97f4a7c15);
    return (hash >> 16) % slots;
}

int binding_neighbors(const int *simplices, size_t count, size_t corners, int *neighbors) {
    const size_t facets = count * corners, slots = facets + 1;
    size_t *table = calloc(slots, sizeof *table); /* a facet plus 1, or 0 */
    for (size_t facet = 0; table && facet < facets; facet++) {
        const facet_key key = key_of(simplices, corners, facet);
        size_t slot = slot_of(key, slots);
        for (; table[slot]; slot = slot + 1 < slots ? slot + 1 : 0) {
            const facet_key other = key_of(simplices, corners, table[slot] - 1);
            if (memcmp(&key, &other, sizeof key) == 0)
                break;
        }
        neighbors[facet] = table[slot] ? (int)((table[slot] - 1) / corners) : -1;
        if (table[slot])
            neighbors[table[slot] - 1] = (int)(facet / corners);
        table[slot] = facet + 1;
    }
    const int is_done = table != NULL;
    free(table);
    return is_done;
}

/* Whether the simplex turns inside out when the query takes that corner's place. */
static bool is_beyond(const nearlab_cloud *points, const int *simplex, size_t corner,
                      const double *query) {
    const double *at[4] = {query, query, query, query};
    for (size_t i = 0; i <= points->dimension; i++)
        at[i] = i == corner ? query : points->coordinates + points->dimension * (size_t)simplex[i];
    if (points->dimension == 3)
        return nearlab_orient3d(at[0], at[1], at[2], at[3]) > 0;
    return nearlab_orient((nearlab_point){at[0][0], at[0][1]}, (nearlab_point){at[1][0], at[1][1]},
                          (nearlab_point){at[2][0], at[2][1]}) < 0;
}

/* In a Delaunay triangulation, such a walk never comes back to where it was. */
void binding_find_simplices(const nearlab_cloud *points, const int *simplices, const int *neighbors,
                            const nearlab_cloud *queries, int *found) {
    const size_t corners = points->dimension + 1;
    for (size_t q = 0; q < queries->count; q++) {
        const double *query = queries->coordinates + q * queries->dimension;
        for (size_t corner = 0; found[q] >= 0 && corner < corners;) {
            const size_t first = corners * (size_t)found[q];
            const bool goes_on = is_beyond(points, simplices + first, corner, query);
            found[q] = goes_on ? neighbors[first + corner] : found[q];
            corner = goes_on ? 0 : corner + 1;
        }
    }
}
