#ifndef DATASETS_POINTS_WRITE_H
#define DATASETS_POINTS_WRITE_H

#include "datasets/io/output.h"
#include "datasets/points/point_set.h"

/* As NumPy or Triangle's .node if the name says so, else as CSV. A null path is standard output. */
void points_write(const point_set *set, const char *path);

/* Whether it ends in .ply or .obj. */
bool is_mesh_name(const char *path);
/* Points in three dimensions with triangles on them, in the format of that name. */
void mesh_write(const point_set *set, const nearlab_triangle *faces, size_t count,
                const output *file);

#endif
