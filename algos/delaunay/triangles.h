/* Triangles in the one form that every answer has. */
#ifndef ALGOS_DELAUNAY_TRIANGLES_H
#define ALGOS_DELAUNAY_TRIANGLES_H

#include "algos/delaunay/task.h"

/* The finite triangles under their vertices' labels, which are below `point_count`: each with its
 * lowest index first, in sorted order. */
nearlab_status nl_list_triangles(nl_job *job, const nl_triangulation *triangulation,
                                 size_t point_count, nearlab_triangle *triangles,
                                 size_t *triangle_count);

/* For qsort. */
int nl_compare_triangles(const void *left, const void *right);

/* The least of the three edges, as numbers, starts at the lowest index. That takes no branch. */
NL_INLINE nearlab_triangle nl_lowest_first(nl_index a, nl_index b, nl_index c) {
    const uint64_t ab = (uint64_t)a << 32 | b, bc = (uint64_t)b << 32 | c,
                   ca = (uint64_t)c << 32 | a;
    const uint64_t lesser = ab < bc ? ab : bc, least = lesser < ca ? lesser : ca;
    const nl_index first = (nl_index)(least >> 32), second = (nl_index)least;
    return (nearlab_triangle){first, second, a ^ b ^ c ^ first ^ second};
}

#endif
