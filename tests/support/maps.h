/* Maps by hand and at random, on small lattices. */
#ifndef TESTS_SUPPORT_MAPS_H
#define TESTS_SUPPORT_MAPS_H

#include "tests/support/testing.h"

map *empty_map(void);
/* The features must not fall. */
void add_ring(map *m, point_set ring, nearlab_index feature, bool is_hole);
/* Each is a feature of its own. */
void add_line(map *m, point_set line);
void add_lone_point(map *m, nearlab_point p);
map *map_of_ring(point_set ring);

/* The lattice points and those half-way between them, and a border beyond. */
point_set half_lattice(size_t side);

/* Walls and a few lone points. They touch and overlap, and cross only if they may. */
map *random_walls(random_source *random, size_t count, size_t side, bool may_cross);
/* A valid polygon: a square with small triangular holes, which touch it and each other. */
map *random_floor(random_source *random, size_t attempts, size_t side);

/* A copy that is turned a little, or scaled, or far from the origin. Style 0 changes nothing. */
enum { PLACEMENTS = 6 };
nearlab_point placed(nearlab_point p, size_t style);
map *placed_map(const map *m, size_t style);

problem on_map(const task *kind, const map *m);

#endif
