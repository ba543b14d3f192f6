/* The problems on polygons. Each solver gets one polygon that has been checked, or two features. */
#ifndef ALGOS_POLYGONS_TASK_H
#define ALGOS_POLYGONS_TASK_H

#include "algos/polygons/boundary.h"

typedef struct nl_triangulate_request {
    const nl_point *vertices;
    const nl_boundary *boundary;
    nearlab_triangle *triangles; /* counter-clockwise, in any order */
    size_t count, room;
} nl_triangulate_request;

typedef nearlab_status nl_triangulate_solver(nl_job *job, nl_triangulate_request *request);
static const nl_task nl_triangulate_task = {.key = "triangulate",
                                            .name = "triangulate",
                                            .needs = NL_SWEEP_NEEDS,
                                            .default_algorithm = "monotone"};

/* An exact result. The rings' vertices are its corners, and may repeat. It starts zeroed. */
typedef struct nl_exact_shape {
    NL_LIST(nl_implicit_point) corners;
    NL_LIST(nearlab_ring) rings;
} nl_exact_shape;

typedef struct nl_polygon_request {
    nearlab_polygons polygon; /* as nl_oriented_polygon makes it; for `kernel` it is simple */
    bool is_simple;
    nl_point viewpoint; /* of `visibility`; the polygon holds it */
    /* The corners that follow the solver's last ring, if there are any, make one more. */
    nl_exact_shape *result;
} nl_polygon_request;

typedef nearlab_status nl_visibility_solver(nl_job *job, const nl_polygon_request *request);
/* The same, from a method that takes any valid polygon. */
typedef nl_visibility_solver nl_visibility_with_holes_solver;
typedef nl_visibility_solver nl_kernel_solver;
static const nl_task nl_visibility_task = {
    .key = "visibility", .name = "visibility", .adds_points = true, .default_algorithm = "stack"};
static const nl_task nl_kernel_task = {.key = "kernel",
                                       .name = "kernel",
                                       .needs = NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_SIDE),
                                       .default_algorithm = "half-planes"};

/* What rounds results, and hands them to the caller. */
typedef struct nl_shape_sink {
    nl_sweep_solver *exact_sweep;
    nearlab_shape_receiver *receive;
    void *context;
    bool keeps_lines; /* a result of one or two corners is handed over as it is */
} nl_shape_sink;

/* Rounds the shape, and mends it if need be. It does nothing for one without rings. */
nearlab_status nl_hand_over_shape(nl_job *job, const nl_shape_sink *sink, nl_exact_shape shape,
                                  nl_index feature, nl_index other);

typedef struct nl_parted_polygons {
    const nearlab_polygons *polygons;
    const nl_index *parts; /* by ring, as nearlab.h has them; null if each feature is one */
} nl_parted_polygons;

typedef struct nl_intersect_request {
    nl_parted_polygons sides[2];
    const nl_shape_sink *sink;
} nl_intersect_request;

typedef nearlab_status nl_intersect_solver(nl_job *job, const nl_intersect_request *request);
static const nl_task nl_intersect_task = {
    .key = "intersect", .name = "intersect", .needs = NL_SWEEP_NEEDS, .adds_points = true};

#endif
