/* Points of any dimension, as the methods of this folder get them. */
#ifndef ALGOS_SPACE_CLOUD_H
#define ALGOS_SPACE_CLOUD_H

#include "algos/core/algorithm.h"
#include "predicates/space/space.h"

/* Its stride is never 0. */
typedef nearlab_cloud nl_cloud;

NL_INLINE const double *nl_row(const nl_cloud *cloud, size_t i) {
    return cloud->coordinates + i * cloud->stride;
}

NL_INLINE nl_space_point nl_cloud_point(const nl_cloud *cloud, nl_index i) {
    return (nl_space_point){nl_row(cloud, i), 1, i};
}

NL_INLINE const nl_space *nl_job_space(const nl_job *job) {
    return job->kernel.setup->space;
}

NL_INLINE bool nl_same_coordinates(const double *a, const double *b, size_t dimension) {
    size_t axis = 0;
    while (axis < dimension && a[axis] == b[axis])
        axis++;
    return axis == dimension;
}

/* By the first coordinate in which they differ. */
NL_INLINE bool nl_is_lower(const double *a, const double *b, size_t dimension) {
    size_t axis = 0;
    while (axis + 1 < dimension && a[axis] == b[axis])
        axis++;
    return a[axis] < b[axis];
}

/* Here a box is an array of its low sides and then its high ones. There must be a point. */
NL_INLINE void nl_box_of_cloud(const nl_cloud *cloud, size_t dimension, double *restrict box) {
    memcpy(box, cloud->coordinates, dimension * sizeof *box);
    memcpy(box + dimension, cloud->coordinates, dimension * sizeof *box);
    for (size_t i = 1; i < cloud->count; i++) {
#pragma GCC unroll 3
        for (size_t axis = 0; axis < dimension; axis++) {
            box[axis] = nl_min(box[axis], nl_row(cloud, i)[axis]);
            box[dimension + axis] = nl_max(box[dimension + axis], nl_row(cloud, i)[axis]);
        }
    }
}

#endif
