/* The Delaunay triangulation. A triangulator makes a mesh, and knows nothing of its uses. */
#ifndef ALGOS_DELAUNAY_TASK_H
#define ALGOS_DELAUNAY_TASK_H

#include "algos/core/algorithm.h"
#include "algos/delaunay/mesh.h"

/* Collinear points give a mesh of ghosts alone, and a single place none at all. A face that is out
 * of use has all its corners at infinity. The mesh's `leaving` need not be set. */
typedef struct nl_triangulation {
    nl_mesh mesh;
    /* By vertex: the lowest index among the points there, or NEARLAB_NONE if it is out of use. */
    nl_index *label;
    nl_index vertex_count;
} nl_triangulation;

typedef struct nl_delaunay_request {
    const nl_point *points;
    nl_index count;
    /* Unless it is null, it gets the lowest equal point of each duplicate, and NEARLAB_NONE for the
     * other points. */
    nl_index *originals;
    nl_triangulation *result; /* in the job's memory */
} nl_delaunay_request;

typedef nearlab_status nl_delaunay_solver(nl_job *job, const nl_delaunay_request *request);
static const nl_task nl_delaunay_task = {.key = "delaunay", .name = "delaunay"};

/* For an algorithm that builds on "delaunay". */
static inline nearlab_status nl_triangulate(nl_job *job, const nl_point *points, nl_index count,
                                            nl_index *originals, nl_triangulation *result) {
    const nearlab_status status =
        NL_SUBROUTINE(job, delaunay)(job, &(nl_delaunay_request){points, count, originals, result});
    NL_ASSERT(status != NEARLAB_OK || !job->exact || nl_mesh_is_valid(&result->mesh));
    nl_job_built(job);
    return status;
}

/* The same, for an algorithm that follows twins. Wrong signs can make a merge tear the mesh. */
static inline nearlab_status nl_triangulate_closed(nl_job *job, const nl_point *points,
                                                   nl_index count, nl_triangulation *result) {
    const nearlab_status status = nl_triangulate(job, points, count, NULL, result);
    return status == NEARLAB_OK && !job->exact && !nl_mesh_is_closed(&result->mesh)
               ? NEARLAB_INCONSISTENT
               : status;
}

#endif
