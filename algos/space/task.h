/* The tasks in any dimension, and the two in three. */
#ifndef ALGOS_SPACE_TASK_H
#define ALGOS_SPACE_TASK_H

#include "algos/neighbours/search/task.h"
#include "algos/space/cloud.h"

#define NL_SPACE_TASK(task, title, predicates)                                                     \
    static const nl_task nl_##task##_task = {.key = #task,                                         \
                                             .name = title " in this dimension",                   \
                                             .needs = (predicates),                                \
                                             .takes_metrics = true,                                \
                                             .measures_in_space = true}

typedef nearlab_status nl_cloud_ann_solver(nl_job *job, const nl_cloud *points, nl_index *nearest);
NL_SPACE_TASK(cloud_ann, "ann", 0);

/* Of at least two points. */
typedef nearlab_status nl_cloud_closest_solver(nl_job *job, const nl_cloud *points,
                                               nearlab_pair *pair);
NL_SPACE_TASK(cloud_closest, "closest", NL_BIT(NL_SHORTER));

/* Likewise. */
typedef nearlab_status nl_cloud_mst_solver(nl_job *job, const nl_cloud *points,
                                           nearlab_pair *edges);
NL_SPACE_TASK(cloud_mst, "mst", NL_BIT(NL_SHORTER));

/* The structure is in the job's memory. */
typedef nearlab_status nl_cloud_search_solver(nl_job *job, const nl_cloud *points,
                                              void **structure);
NL_SPACE_TASK(cloud_search, "a search", 0);

typedef nl_knn_solver nl_cloud_knn_solver, nl_cloud_within_solver;
NL_SPACE_TASK(cloud_knn, "knn", 0);
NL_SPACE_TASK(cloud_within, "within", NL_BIT(NL_IN_RADIUS));

typedef nearlab_status nl_cloud_box_solver(nl_job *job, const nearlab_search *search,
                                           const double *box, nl_index *inside, size_t *count);
NL_SPACE_TASK(cloud_box, "box", 0);

typedef nearlab_status nl_cloud_hull_solver(nl_job *job, const nl_cloud *points,
                                            nearlab_triangle *faces, size_t *count);
static const nl_task nl_cloud_hull_task = {
    .key = "cloud_hull", .name = "hull in space", .needs = NL_BIT(NL_ORIENT3D)};

struct nl_tetrahedra;
typedef nearlab_status nl_cloud_delaunay_solver(nl_job *job, const nl_cloud *points,
                                                struct nl_tetrahedra *mesh);
static const nl_task nl_cloud_delaunay_task = {.key = "cloud_delaunay",
                                               .name = "delaunay in space",
                                               .needs = NL_BIT(NL_ORIENT3D) | NL_BIT(NL_INSPHERE)};

#endif
