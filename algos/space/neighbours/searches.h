/* What the searches by a k-d tree share. They differ in the tree's shape, and in what decides. */
#ifndef ALGOS_SPACE_NEIGHBOURS_SEARCHES_H
#define ALGOS_SPACE_NEIGHBOURS_SEARCHES_H

#include "algos/space/kd_tree.h"
#include "algos/space/task.h"

/* The first three are the words of the parameter `scan`. */
typedef enum nl_search_mode {
    NL_SCAN_IF_QUICKER,
    NL_NEVER_SCAN,
    NL_ALWAYS_SCAN,
    NL_BY_KERNEL /* the others go by estimates, and need the shape below */
} nl_search_mode;

nl_tree_shape nl_shape_for_estimates(void);

nearlab_status nl_build_space_search(nl_job *job, const nl_cloud *points, nl_tree_shape shape,
                                     void **structure);
nearlab_status nl_answer_space_queries(nl_job *job, const nl_query_request *request,
                                       nl_search_mode mode);
nearlab_status nl_find_all_nearest(nl_job *job, const nl_cloud *points, nl_tree_shape shape,
                                   nl_search_mode mode, nl_index *nearest);
nl_cloud_box_solver nl_find_in_space_box;

#define NL_SPACE_SEARCH_SOLVERS(ann, build, answer)                                                \
    NL_SOLVES(cloud_ann, ann), NL_SOLVES(cloud_search, build), NL_SOLVES(cloud_knn, answer),       \
        NL_SOLVES(cloud_within, answer), NL_SOLVES(cloud_box, nl_find_in_space_box)

#endif
