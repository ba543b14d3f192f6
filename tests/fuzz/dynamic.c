/* The dynamic index against a scan of all its points. Three bytes insert a point of a small
 * lattice, perhaps many times over, or remove one, or ask for the nearest. */
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <nearlab.h>

static nearlab_index nearest_by_scan(const nearlab_point *points, size_t count,
                                     nearlab_point query) {
    nearlab_index nearest = NEARLAB_NONE;
    for (nearlab_index id = 0; id < count; id++)
        if (!isnan(points[id].x) &&
            (nearest == NEARLAB_NONE || nearlab_closer(query, points[id], points[nearest]) > 0))
            nearest = id;
    return nearest;
}

static void try_input(arena *memory, input file) {
    enum { INSERT, INSERT_MANY, REMOVE, ASK, MANY = 40 };
    static const int exponents[8] = {0, 0, 0, 0, -3, -52, -1074, 1015};
    nearlab_point *points = NULL; /* by id; NaN once removed */
    size_t count = 0;
    nearlab_dynamic *index;
    insist(nearlab_dynamic_create(NULL, &index) == NEARLAB_OK);
    for (size_t i = 0; i + 3 <= file.bytes.length && i < 900; i += 3) {
        const unsigned char *bytes = (const unsigned char *)file.bytes.start + i;
        const int step = bytes[2] & 3, exponent = exponents[bytes[2] >> 2 & 7];
        const nearlab_point p = {ldexp(bytes[0], exponent), ldexp(bytes[1], exponent)};
        nearlab_index id = (bytes[0] * 256U + bytes[1]) % (count + 1);
        if (step == ASK) {
            insist(nearlab_dynamic_nearest(index, p, NULL, &id) == NEARLAB_OK &&
                   id == nearest_by_scan(points, count, p));
        } else if (step == REMOVE) {
            const bool is_there = id < count && !isnan(points[id].x);
            insist((nearlab_dynamic_remove(index, &id, 1, NULL) == NEARLAB_OK) == is_there);
            if (is_there)
                points[id].x = NAN;
        } else {
            const size_t first = count;
            for (int copy = 0; copy < (step == INSERT ? 1 : MANY); copy++)
                *APPEND(memory, points, count) = (nearlab_point){p.x + copy * (bytes[2] >> 7), p.y};
            insist(nearlab_dynamic_insert(index, points + first, count - first, NULL, &id) ==
                       NEARLAB_OK &&
                   id == first);
        }
    }
    nearlab_dynamic_free(index);
}
