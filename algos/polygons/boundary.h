/* Polygons as the segments of their rings. */
#ifndef ALGOS_POLYGONS_BOUNDARY_H
#define ALGOS_POLYGONS_BOUNDARY_H

#include "algos/segments/task.h"

/* Where a segment came from. */
typedef struct nl_edge_origin {
    nl_index owner;     /* the caller's name for its ring, polygon or feature */
    nl_index low, high; /* the vertices */
    bool runs_forward;  /* its ring goes from `low` to `high` */
} nl_edge_origin;

/* It starts zeroed. */
typedef struct nl_boundary {
    NL_LIST(nl_segment) segments;
    NL_LIST(nl_edge_origin) origins;
} nl_boundary;

/* Gives an empty one room for so many edges, and then adding those cannot fail. False without
 * memory. */
bool nl_reserve_edges(nl_memory *memory, nl_boundary *boundary, size_t count);

/* Leaves out an edge without length. False without memory. */
bool nl_add_edge(nl_memory *memory, nl_boundary *boundary, const nl_point *vertices, nl_index from,
                 nl_index to, nl_index owner);
/* An edge starts at the first of several equal vertices in a row. */
bool nl_add_ring(nl_memory *memory, nl_boundary *boundary, const nl_point *vertices,
                 nearlab_ring ring, nl_index owner);

/* Drops all but the first so many. */
static inline void nl_keep_edges(nl_boundary *boundary, size_t count) {
    boundary->segments.count = count;
    boundary->origins.count = count;
}

static inline nearlab_status nl_sweep_boundary(nl_job *job, nl_sweep_solver *sweep,
                                               const nl_boundary *boundary, nl_event_visitor *visit,
                                               void *context) {
    return sweep(job, &(nl_sweep_request){boundary->segments.items,
                                          (nl_index)boundary->segments.count, visit, context});
}

/* Where a point is, by the even-odd rule. */
typedef struct nl_containment {
    bool is_on_boundary;
    bool is_inside_below; /* just below it, between the edges that arrive there and those that leave
                           */
} nl_containment;

nl_containment nl_containment_in(const nearlab_polygons *polygon, nl_point p);

static inline bool nl_polygon_holds(const nearlab_polygons *polygon, nl_point p) {
    const nl_containment found = nl_containment_in(polygon, p);
    return found.is_on_boundary || found.is_inside_below;
}

/* The rings of the polygon, or of the feature, that starts with that one. */
nearlab_polygons nl_polygon_from(const nearlab_polygons *all, size_t first_ring);
nearlab_polygons nl_feature_from(const nearlab_polygons *all, size_t first_ring);

#endif
