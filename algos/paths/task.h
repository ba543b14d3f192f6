/* Ways from a start to a goal among obstacles. */
#ifndef ALGOS_PATHS_TASK_H
#define ALGOS_PATHS_TASK_H

#include "algos/polygons/task.h"
#include "algos/segments/nearest/task.h"

/* What a walker must not cross. */
typedef struct nl_obstacles {
    nl_boundary edges; /* each belongs to a polygon, counted from 0, or to none: NEARLAB_NONE */
    nl_index polygon_count;
    NL_LIST(nl_point) posts;
    /* Of a start on the edge of its polygon: the place just below it, as in nl_containment, is not
     * floor. */
    bool is_blocked_below;
} nl_obstacles;

typedef NL_LIST(nl_point) nl_point_list;

typedef struct nl_path_request {
    const nl_obstacles *obstacles;
    /* Unless it is null, the floor is this simple polygon, counter-clockwise, and has no walls. */
    const nearlab_polygons *simple_floor;
    nl_point start, goal;
    nl_point_list *corners; /* it stays empty if there is no way */
} nl_path_request;

typedef nearlab_status nl_path_solver(nl_job *job, const nl_path_request *request);
/* The same, from a method that takes any floor. */
typedef nl_path_solver nl_path_among_holes_solver;
static const nl_task nl_path_task = {.key = "path",
                                     .name = "path",
                                     .default_algorithm = "funnel",
                                     .needs = NL_SWEEP_NEEDS,
                                     .adds_points = true};

typedef struct nl_path_tree_request {
    const nearlab_polygons *polygon; /* simple and counter-clockwise; it holds the start */
    nl_point start;
    nl_index *parents; /* by vertex */
} nl_path_tree_request;

typedef nearlab_status nl_path_tree_solver(nl_job *job, const nl_path_tree_request *request);
static const nl_task nl_path_tree_task = {.key = "path_tree",
                                          .name = "path-tree",
                                          .default_algorithm = "funnel",
                                          .needs = NL_SWEEP_NEEDS,
                                          .adds_points = true};

typedef struct nl_disc_path_request {
    nl_path_request way;
    double radius;
    nl_sweep_solver *exact_sweep;
    double *largest_radius;
} nl_disc_path_request;

typedef nearlab_status nl_disc_path_solver(nl_job *job, const nl_disc_path_request *request);
static const nl_task nl_disc_path_task = {.key = "disc_path",
                                          .name = "disc-path",
                                          .default_algorithm = "retraction",
                                          .needs = NL_GAP_NEEDS,
                                          .adds_points = true};

static inline void nl_reverse_points(nl_point *points, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const nl_point held = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = held;
    }
}

#endif
