/* Guards for an art gallery, by Fisk's three-colouring of a triangulation. */
#ifndef ALGOS_POLYGONS_GUARDS_H
#define ALGOS_POLYGONS_GUARDS_H

#include "algos/core/memory.h"

#include <stdbool.h>

/* Adds those of a simple polygon to the `count` that are there, and reorders its triangles. Each
 * must have its lowest index first. False without memory. */
bool nl_add_guards(nl_memory *memory, nearlab_ring ring, nearlab_triangle *triangles,
                   size_t triangle_count, nearlab_index *guards, size_t *count);

#endif
